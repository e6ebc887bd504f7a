"""The stiffness that a load case takes from a part, as the forces that a displacement adds.

Compression pushes a bent member further aside. So does a weight on a lever that tilts, a pressure
that turns with its wall, and the centrifugal force on metal that moves outwards.
Buckling, second-order bending and the frequencies under load all follow from this one matrix.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import bsr_array, coo_array, csr_array, vstack

from ...core.arrays import Floats, Indices
from ...core.materials import Material
from ...core.units import GRAVITY
from ...geometry.body import Body
from ...meshing.mesh import Mesh
from ..arrays import pieces, unit
from ..bores import bores
from ..forces import couple, nodal_forces
from ..gradients import gradients
from ..loads import Bearing, BearingTorque, Force, Hydrostatic, Load, Pressure, Rotation
from ..patch import patch
from ..recovery import Recovery, hooke
from ..shapes import TRIANGLE_SLOPES, TRIANGLE_VALUES, TRIANGLE_WEIGHTS
from .node_matrices import NodeMatrices


@dataclass(frozen=True, eq=False)
class Softening:
    matrices: NodeMatrices
    stress: Floats  # (elements, 4, 3, 3), at the quadrature points
    volumes: Floats
    pressures: bsr_array
    levers: csr_array  # (turns, 3 x nodes): each adds its outer product with itself
    spin: Floats  # the centrifugal force on a unit volume, for a unit displacement

    @property
    def mesh(self) -> Mesh:
        return self.matrices.mesh

    def __call__(self, displacement: Floats) -> Floats:
        """Symmetric, as the solvers need it."""
        return self._forces(displacement, self._symmetric_pressures)

    def exact(self, displacement: Floats) -> Floats:
        """Symmetry costs a false line load round the rim of a pressed face that merely shifts."""
        return self._forces(displacement, self.pressures)

    def of_levers(self, displacement: Floats) -> Floats:
        return (self.levers.T @ (self.levers @ displacement.ravel())).reshape(-1, 3)

    def blocks(self) -> tuple[Indices, Floats]:
        """All but the levers, as pairs of nodes and their 3 x 3 blocks."""
        pressures = self._symmetric_pressures
        rows = np.arange(len(self.mesh.points)).repeat(np.diff(pressures.indptr))
        pairs, blocks = [np.c_[rows, pressures.indices]], [pressures.data]
        spinning = [(self.matrices.unit_mass, self.spin)] if self.spin.any() else []
        for matrix, block in ((self._of_stress, np.eye(3)), *spinning):
            entries = matrix.tocoo()
            pairs.append(np.c_[entries.row, entries.col])
            blocks.append(entries.data[:, None, None] * block)
        return np.concatenate(pairs), np.concatenate(blocks, dtype=float)

    def compression_in(self, shape: Floats) -> float:
        """The mean compressive stress in what turns as this shape buckles: F / A in a strut."""
        slopes = gradients(self.mesh, shape)[0]
        turns = np.vdot(((slopes - slopes.mT) ** 2).sum(axis=(2, 3)) / 8, self.volumes)
        return float(np.vdot(shape, self._of_stress @ shape) / turns)

    def _forces(self, displacement: Floats, pressures: bsr_array) -> Floats:
        forces = self._of_stress @ displacement + self.of_levers(displacement)
        if self.spin.any():
            forces += self.matrices.unit_mass @ displacement @ self.spin
        return forces + (pressures @ displacement.ravel()).reshape(-1, 3)

    @cached_property
    def _symmetric_pressures(self) -> bsr_array:
        return bsr_array((self.pressures + self.pressures.T) / 2, blocksize=(3, 3))

    @cached_property
    def _of_stress(self) -> csr_array:
        return self.matrices.stress_stiffness(-self.stress, self.volumes)


def softening_of(
    body: Body, material: Material, matrices: NodeMatrices, loads: Sequence[Load], field: Recovery
) -> Softening:
    mesh, spin = matrices.mesh, np.zeros((3, 3))
    for load in loads:
        if isinstance(load, Rotation):
            axis = unit(np.array(load.axis, float))
            spin += material.density * load.speed**2 * (np.eye(3) - np.outer(axis, axis))
    levers = [turn for load in loads for turn in _levers(body, mesh, load)]
    return Softening(
        matrices,
        hooke(field.gradients, material),
        field.volumes,
        _turning_pressures(mesh, _following_pressures(body, mesh, loads)),
        csr_array(vstack([csr_array((0, mesh.points.size)), *levers])),
        spin,
    )


def _levers(body: Body, mesh: Mesh, load: Load) -> Iterator[csr_array]:
    """A force's point of action swings with the mean turn of its faces, as on a rigid arm.

    A pin's is the centre of its bore. An arm that steadies the part, as under a hanging weight,
    may be a rope and gets no credit.
    """
    if isinstance(load, Bearing | BearingTorque):
        groups, at = [bore.faces for bore in bores(body.faces_called(load.on), load.on)], None
    elif isinstance(load, Force) and load.at is not None:
        groups, at = [body.faces_called(load.on)], load.at
    else:
        return
    forces = nodal_forces(load, body, mesh, 0)
    for faces in groups:
        surface = patch(mesh, faces, load.on)
        nodes = np.unique(surface.nodes)
        # The tractions that stand in for the force already swing on their own short arms.
        swing = forces[nodes].T @ ((surface.centre if at is None else at) - mesh.points[nodes])
        toppling, axes = np.linalg.eigh((swing + swing.T) / 2 - np.trace(swing) * np.eye(3))
        for moment, axis in zip(toppling, axes.T, strict=True):
            if moment > 0:
                turn = surface.nodal(couple(surface, axis), len(mesh.points))
                yield csr_array(moment**0.5 * turn.reshape(1, -1))


def _following_pressures(body: Body, mesh: Mesh, loads: Iterable[Load]) -> Floats:
    """On each facet. One on a lone flat patch may stand for a weight, and keeps its direction."""
    pressures, heights = np.zeros(len(mesh.facets)), mesh.points[mesh.facets[:, 3:], 2].mean(axis=1)
    for load in loads:
        if isinstance(load, Pressure):
            pressures[mesh.facets_on(body.named_faces[load.on])] += load.pressure
        elif isinstance(load, Hydrostatic):
            wet = mesh.facets_on(body.named_faces[load.on])
            pressures[wet] += load.density * GRAVITY * np.maximum(load.level - heights[wet], 0)
    pressed = np.flatnonzero(pressures)
    corners, normals = mesh.facets[pressed, :3], mesh.facet_normals[pressed, 3]
    piece = pieces(corners[:, :2].ravel(), corners[:, 1:].ravel(), mesh.corner_count)[corners[:, 0]]
    _, first, piece = np.unique(piece, return_index=True, return_inverse=True)
    bent = piece[(normals * normals[first[piece]]).sum(axis=1) < 1 - 1e-6]
    pressures[pressed[~np.isin(piece, bent)]] = 0
    return pressures


def _turning_pressures(mesh: Mesh, pressures: Floats) -> bsr_array:
    """How the forces -p n dA change as their facets move."""
    nodes, size = mesh.facets[pressures != 0], mesh.points.size
    tangents = np.einsum("qnd,fnx->dfqx", TRIANGLE_SLOPES, mesh.points[nodes])
    weights = np.einsum("q,qa,qbd->dqab", TRIANGLE_WEIGHTS, TRIANGLE_VALUES, TRIANGLE_SLOPES)
    axial = np.einsum("qab,fqx->fabx", weights[0], tangents[1])
    axial -= np.einsum("qab,fqx->fabx", weights[1], tangents[0])
    axial *= pressures[pressures != 0, None, None, None]
    blocks = np.cross(np.eye(3), axial[..., None, :])  # each times u is axial × u
    rows = 3 * nodes[:, :, None, None, None] + np.arange(3)[:, None]
    columns = 3 * nodes[:, None, :, None, None] + np.arange(3)
    places = tuple(own.ravel() for own in np.broadcast_arrays(rows, columns))
    return bsr_array(coo_array((blocks.ravel(), places), (size, size)).tobsr((3, 3)))
