"""How the forces of a pressure change as its faces move.

A pressure turns with its faces, and a liquid's grows as they sink. But a pressure on open faces may
stand for a weight, so its resultant keeps its direction.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.sparse import bsr_array, coo_array, csr_array, kron, vstack

from ...core.arrays import Floats, Indices
from ...core.units import GRAVITY
from ...geometry.body import Body
from ...meshing.mesh import FACET_EDGES, Mesh
from ..arrays import pieces, scatter
from ..model.loads import Gravity, Hydrostatic, Pressure, Rotation
from ..problem import Loaded
from ..shapes import TRIANGLE_SLOPES, TRIANGLE_VALUES, TRIANGLE_WEIGHTS

_SIDES = np.insert(FACET_EDGES, 1, (3, 4, 5), axis=1)  # of a facet: start, middle and end


@dataclass(frozen=True, eq=False)
class Pressures:
    on_faces: bsr_array
    # Three rows for each free rim: what turning adds to the resultant, and where it is taken back.
    turning: csr_array
    rims: csr_array

    def exact(self, displacement: Floats) -> Floats:
        moved = displacement.ravel()
        return (self.on_faces @ moved - self.rims.T @ (self.turning @ moved)).reshape(-1, 3)

    def symmetric_at_rims(self, displacement: Floats) -> Floats:
        moved = displacement.ravel()
        both = self.rims.T @ (self.turning @ moved) + self.turning.T @ (self.rims @ moved)
        return -both.reshape(-1, 3) / 2

    @cached_property
    def symmetric_on_faces(self) -> bsr_array:
        return bsr_array((self.on_faces + self.on_faces.T) / 2, blocksize=(3, 3))


def pressures_of(body: Body, mesh: Mesh, loaded: Sequence[Loaded], held: Indices) -> Pressures:
    """`held` are the nodes on rigid supports."""
    alike: dict[Pressure | Hydrostatic, list[Indices]] = defaultdict(list)
    for load, _, _ in loaded:
        if isinstance(load, Pressure | Hydrostatic):
            alike[replace(load, on="")].append(mesh.facets_on(body.named_faces[load.on]))
    following, weights = np.zeros((2, len(mesh.facets)))
    turning, rims = ([csr_array((0, mesh.points.size))] for _ in range(2))
    on_surface = [own for own in loaded if not isinstance(own[0], Gravity | Rotation)]
    for load, chosen in alike.items():
        others = [own for own in on_surface if replace(own[0], on="") != load]
        pressures = np.bincount(np.concatenate(chosen), minlength=len(mesh.facets)).astype(float)
        if isinstance(load, Hydrostatic):
            depths = load.level - mesh.points[mesh.facets[:, 3:], 2].mean(axis=1)
            pressures *= load.density * GRAVITY * (depths > 0)
            weights += pressures
            pressures *= depths
        else:
            pressures *= load.pressure
        for piece in _curved_pieces(mesh, np.flatnonzero(pressures)):
            following[piece] += pressures[piece]
            for turn, rim in _free_rims(mesh, mesh.facets[piece], pressures[piece], held, others):
                turning.append(turn)
                rims.append(rim)
    on_faces = _on_faces(mesh, following, weights)
    return Pressures(on_faces, csr_array(vstack(turning)), csr_array(vstack(rims)))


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
    mesh: Mesh, facets: Indices, pressures: Floats, held: Indices, others: Sequence[Loaded]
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
        pulls += sum(forces.sum(axis=0) for _, on, forces in others if np.isin(nodes, on).all())
    a, b, c = points[facets[:, :3]].swapaxes(0, 1)
    forces = pressures[:, None] * np.cross(b - a, c - a) / 2
    noise = 1e-3 * np.linalg.norm(forces, axis=1).sum()
    both = np.maximum(np.stack([forces.sum(axis=0), pulls]) @ at_rims, 0)
    left = min(both.sum() / (at_rims @ at_rims + noise**2), 1)
    for along, shares in rims if left > 0.01 else ():
        turn = np.cross(np.eye(3), left * along[:, None]).swapaxes(0, 1)  # times u, it is dx × u
        yield csr_array(turn.reshape(3, -1)), csr_array(kron(csr_array(shares[None]), np.eye(3)))


def _on_faces(mesh: Mesh, pressures: Floats, weights: Floats) -> bsr_array:
    """How the forces -p n dA change. A liquid has a weight for each unit of depth and area."""
    pressed = (pressures != 0) | (weights != 0)
    nodes, size = mesh.facets[pressed], mesh.points.size
    tangents = np.einsum("qnd,fnx->dfqx", TRIANGLE_SLOPES, mesh.points[nodes])
    slopes = np.einsum("q,qa,qbd->dqab", TRIANGLE_WEIGHTS, TRIANGLE_VALUES, TRIANGLE_SLOPES)
    axial = np.einsum("qab,fqx->fabx", slopes[0], tangents[1])
    axial -= np.einsum("qab,fqx->fabx", slopes[1], tangents[0])
    axial *= pressures[pressed, None, None, None]
    blocks = np.cross(np.eye(3), axial[..., None, :])  # each times u is axial × u
    values = np.einsum("q,qa,qb->qab", TRIANGLE_WEIGHTS, TRIANGLE_VALUES, TRIANGLE_VALUES)
    normals = weights[pressed, None, None] * np.cross(*tangents)
    blocks[..., 2] += np.einsum("qab,fqx->fabx", values, normals)
    rows = 3 * nodes[:, :, None, None, None] + np.arange(3)[:, None]
    columns = 3 * nodes[:, None, :, None, None] + np.arange(3)
    places = tuple(own.ravel() for own in np.broadcast_arrays(rows, columns))
    return bsr_array(coo_array((blocks.ravel(), places), (size, size)).tobsr((3, 3)))
