"""How the forces of a pressure change as its faces move.

A pressure turns with its faces, and a liquid's grows as they sink. But a pressure on open faces may
stand for a weight, so its resultant keeps its direction.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from scipy.sparse import bsr_array, csr_array, kron, vstack

from ...core.arrays import Floats, Indices
from ...core.units import GRAVITY
from ...meshing.mesh import FACET_EDGES, Mesh, pieces
from ..arrays import scatter
from ..discretisation.shapes import TRIANGLE_SLOPES, TRIANGLE_VALUES, TRIANGLE_WEIGHTS
from ..model.loads import Hydrostatic, Pressure
from ..solver.stiffness import Stiffness, cell_matrix
from .loads import DeadLoad
from .term import Term

_SIDES = np.insert(FACET_EDGES, 1, (3, 4, 5), axis=1)  # of a facet: start, middle and end
_CLOSED = 0.01  # of its rims' force; a pressure with a smaller resultant is that of a pipe


class PressureStiffness(Term):
    """It is not symmetric, so its residual is exact and its tangent is not."""

    def __init__(self, mesh: Mesh, loads: Sequence[DeadLoad], held: Indices) -> None:
        alike: dict[Pressure | Hydrostatic, list[DeadLoad]] = defaultdict(list)
        for term in loads:
            if isinstance(term.source, Pressure | Hydrostatic):
                alike[replace(term.source, on="")].append(term)
        following, weights = np.zeros((2, len(mesh.facets)))
        rims: list[tuple[csr_array, csr_array]] = []
        for load, terms in alike.items():
            others = [term for term in loads if len(term.facets) and term not in terms]
            facets = np.concatenate([term.facets for term in terms])
            pressures = np.bincount(facets, minlength=len(mesh.facets)).astype(float)
            if isinstance(load, Hydrostatic):
                depths = load.level - mesh.points[mesh.facets[:, 3:], 2].mean(axis=1)
                pressures *= load.density * GRAVITY * (depths > 0)
                weights += pressures
                pressures *= depths
            else:
                pressures *= load.pressure
            for piece in _curved_pieces(mesh, np.flatnonzero(pressures)):
                following[piece] += pressures[piece]
                rims += _free_rims(mesh, mesh.facets[piece], pressures[piece], held, others)
        self._exact = self._symmetric = Stiffness()
        if following.any() or weights.any():
            faces = -_on_faces(mesh, following, weights)
            symmetric = bsr_array((faces + faces.T) / 2, blocksize=(3, 3))
            self._exact, self._symmetric = (Stiffness(blocks=(own,)) for own in (faces, symmetric))
        if rims:
            # What turning adds to each resultant, and where on its rim that is taken back.
            turning, rim = (csr_array(vstack(rows)) for rows in zip(*rims, strict=True))
            self._exact += Stiffness(low_rank=((rim, turning),))
            self._symmetric += 0.5 * Stiffness(low_rank=((rim, turning), (turning, rim)))

    def residual(self, displacement: Floats) -> Floats:
        """Symmetry would cost a false line load round the rim of a face that merely shifts."""
        return -self._exact(displacement)

    def tangent(self, displacement: Floats) -> Stiffness:
        return self._symmetric


def _curved_pieces(mesh: Mesh, pressed: Indices) -> Iterator[Indices]:
    """On a flat piece the whole pressure keeps its direction, and not its resultant alone."""
    for own in _joined(mesh.facets[pressed, :3], mesh.corner_count):
        normals = mesh.facet_normals[pressed[own], 3]
        if (normals @ normals[0]).min() < 1 - 1e-6:
            yield pressed[own]


def _joined(corners: Indices, count: int) -> list[Indices]:
    """The rows, gathered by the corners that they share."""
    piece = pieces(corners[:, :-1].ravel(), corners[:, 1:].ravel(), count)[corners[:, 0]]
    return [np.flatnonzero(piece == number) for number in np.unique(piece)]


def _free_rims(
    mesh: Mesh, facets: Indices, pressures: Floats, held: Indices, others: Sequence[DeadLoad]
) -> Iterator[tuple[csr_array, csr_array]]:
    """A pressure's resultant is that on the area inside its rim, and turns as the rim does.

    Only so much of the rims' force is taken back as is left in the resultant, which in a pipe is
    none, or as other loads pull on the rim in the place of a cap.
    """
    points, sides = mesh.points, facets[:, _SIDES].reshape(-1, 3)
    free = (np.bincount(sides[:, 1])[sides[:, 1]] == 1) & ~np.isin(sides[:, 1], held)
    sides, at_sides = sides[free], pressures.repeat(3)[free]
    rims, at_rims, pulls = [], np.zeros(3), np.zeros(3)
    for own in _joined(sides[:, ::2], mesh.corner_count):
        nodes = np.r_[sides[own, :2], sides[own, 1:]]
        steps = np.diff(points[nodes], axis=1)[:, 0]
        lengths = np.linalg.norm(steps, axis=1)
        shares = np.bincount(nodes.ravel(), lengths.repeat(2), len(points)) / (2 * lengths.sum())
        # The area is half the sum of x × dx. Taken about the rim's middle, an open rim's has none
        # of its shift in it.
        along = scatter(nodes, np.stack([steps, steps], axis=1) / 2, len(points))
        along = at_sides[own].mean() * (along - np.outer(shares, along.sum(axis=0)))
        at_rims += np.cross(points, along).sum(axis=0) / 2
        rims.append((along, shares))
        pulls += sum(load.forces.sum(axis=0) for load in others if np.isin(nodes, load.nodes).all())
    a, b, c = points[facets[:, :3]].swapaxes(0, 1)
    forces = pressures[:, None] * np.cross(b - a, c - a) / 2
    noise = 1e-3 * np.linalg.norm(forces, axis=1).sum()
    both = np.maximum(np.stack([forces.sum(axis=0), pulls]) @ at_rims, 0)
    left = min(both.sum() / (at_rims @ at_rims + noise**2), 1)
    for along, shares in rims if left > _CLOSED else ():
        turn = np.cross(np.eye(3), left * along[:, None]).swapaxes(0, 1)  # times u, it is dx × u
        yield csr_array(turn.reshape(3, -1)), csr_array(kron(csr_array(shares[None]), np.eye(3)))


def _on_faces(mesh: Mesh, pressures: Floats, weights: Floats) -> bsr_array:
    """How the forces -p n dA change. A liquid has a weight for each unit of depth and area."""
    pressed = (pressures != 0) | (weights != 0)
    nodes = mesh.facets[pressed]
    tangents = np.einsum("qnd,fnx->dfqx", TRIANGLE_SLOPES, mesh.points[nodes])
    slopes = np.einsum("q,qa,qbd->dqab", TRIANGLE_WEIGHTS, TRIANGLE_VALUES, TRIANGLE_SLOPES)
    axial = np.einsum("qab,fqx->fabx", slopes[0], tangents[1])
    axial -= np.einsum("qab,fqx->fabx", slopes[1], tangents[0])
    axial *= pressures[pressed, None, None, None]
    blocks = np.cross(np.eye(3), axial[..., None, :])  # each times u is axial × u
    values = np.einsum("q,qa,qb->qab", TRIANGLE_WEIGHTS, TRIANGLE_VALUES, TRIANGLE_VALUES)
    normals = weights[pressed, None, None] * np.cross(*tangents)
    blocks[..., 2] += np.einsum("qab,fqx->fabx", values, normals)
    return cell_matrix(nodes, np.asarray(blocks, float), len(mesh.points))
