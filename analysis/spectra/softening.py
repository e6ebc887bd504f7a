"""The stiffness that a load case takes from a part, as the forces that a displacement adds.

Compression pushes a bent member further aside. So does a weight on a lever that tilts, and a
pressure that turns with its wall. Buckling, second-order bending and the frequencies under load
all follow from this one matrix.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import bsr_array, coo_array, csr_array

from ...core.arrays import Floats, Indices
from ...core.materials import Material
from ...core.units import GRAVITY
from ...geometry.body import Body
from ...meshing.mesh import Mesh
from ..arrays import pieces, unit
from ..forces import nodal_forces
from ..loads import Force, Hydrostatic, Load, Moment, Pressure, Rotation
from ..patch import patch
from ..recovery import Recovery, hooke
from ..shapes import TRIANGLE_SLOPES, TRIANGLE_VALUES, TRIANGLE_WEIGHTS
from ..solver.system import Field
from .node_matrices import NodeMatrices


@dataclass(frozen=True, eq=False)
class Softening:
    matrices: NodeMatrices
    stress: Floats  # (elements, 4, 3, 3), at the quadrature points
    volumes: Floats
    pressures: bsr_array
    levers: Floats  # (turns, 3 x nodes): each adds its outer product with itself

    @property
    def mesh(self) -> Mesh:
        return self.matrices.mesh

    def __call__(self, displacement: Floats) -> Floats:
        turning = (self.pressures @ displacement.ravel()).reshape(-1, 3)
        return self._of_stress @ displacement + turning + self.of_levers(displacement)

    def of_levers(self, displacement: Floats) -> Floats:
        return ((self.levers @ displacement.ravel()) @ self.levers).reshape(-1, 3)

    def blocks(self) -> tuple[Indices, Floats]:
        """All but the levers, as pairs of nodes and their 3 x 3 blocks."""
        entries, turning = self._of_stress.tocoo(), self.pressures
        rows = np.arange(len(self.mesh.points)).repeat(np.diff(turning.indptr))
        pairs = np.c_[np.r_[entries.row, rows], np.r_[entries.col, turning.indices]]
        blocks = [entries.data[:, None, None] * np.eye(3), turning.data]
        return pairs, np.concatenate(blocks, dtype=float)

    def spinning(self, loads: Iterable[Load], density: float) -> Field:
        """The same, with the centrifugal force that grows as the metal moves outwards."""
        outward = np.zeros((3, 3))
        for load in loads:
            if isinstance(load, Rotation):
                axis = unit(np.array(load.axis, float))
                outward += load.speed**2 * (np.eye(3) - np.outer(axis, axis))
        if not outward.any():
            return self
        mass = self.matrices.mass(density)
        return lambda displacement: self(displacement) + mass @ displacement @ outward

    @cached_property
    def _of_stress(self) -> csr_array:
        return self.matrices.stress_stiffness(-self.stress, self.volumes)


def softening_of(
    body: Body, material: Material, matrices: NodeMatrices, loads: Iterable[Load], field: Recovery
) -> Softening:
    mesh, loads = matrices.mesh, tuple(loads)
    levers = [
        turn for load in loads if isinstance(load, Force) for turn in _lever(body, mesh, load)
    ]
    return Softening(
        matrices,
        hooke(field.gradients, material),
        field.volumes,
        _turning_pressures(mesh, _following_pressures(body, mesh, loads)),
        np.reshape(levers, (len(levers), mesh.points.size)),
    )


def _lever(body: Body, mesh: Mesh, load: Force) -> Iterator[Floats]:
    """A force's point of action swings with the mean turn of its faces, as on a rigid arm.

    An arm that steadies the part, as under a hanging weight, may be a rope and gets no credit.
    """
    if load.at is None:
        return
    centre = patch(mesh, body.faces_called(load.on), load.on).centre
    # The tractions that stand in for the force already swing on their own short arms.
    spread = nodal_forces(load, body, mesh, 0).T @ (mesh.points - centre)
    swing = np.outer(load.force, load.at - centre) - spread
    toppling, axes = np.linalg.eigh((swing + swing.T) / 2 - np.trace(swing) * np.eye(3))
    for moment, axis in zip(toppling, axes.T, strict=True):
        if moment > 0:
            yield moment**0.5 * nodal_forces(Moment(load.on, tuple(axis)), body, mesh, 0).ravel()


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
    """The symmetric part of how the forces -p n dA change as their facets move."""
    nodes, size = mesh.facets[pressures != 0], mesh.points.size
    tangents = np.einsum("qnd,fnx->dfqx", TRIANGLE_SLOPES, mesh.points[nodes])
    weights = np.einsum("q,qa,qbd->dqab", TRIANGLE_WEIGHTS, TRIANGLE_VALUES, TRIANGLE_SLOPES)
    axial = np.einsum("qab,fqx->fabx", weights[0], tangents[1])
    axial -= np.einsum("qab,fqx->fabx", weights[1], tangents[0])
    axial = pressures[pressures != 0, None, None, None] * (axial - axial.swapaxes(1, 2)) / 2
    blocks = np.cross(np.eye(3), axial[..., None, :])  # each times u is axial × u
    rows = 3 * nodes[:, :, None, None, None] + np.arange(3)[:, None]
    columns = 3 * nodes[:, None, :, None, None] + np.arange(3)
    places = tuple(own.ravel() for own in np.broadcast_arrays(rows, columns))
    return bsr_array(coo_array((blocks.ravel(), places), (size, size)).tobsr((3, 3)))
