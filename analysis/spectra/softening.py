"""The stiffness that a load case takes from a part, as the forces that a displacement adds.

Compression pushes a bent member further aside. So does a weight on a lever that tilts, a pressure
that turns with its wall, and the centrifugal force on metal that moves outwards.
Buckling, second-order bending and the frequencies under load all follow from this one matrix.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array, vstack

from ...core.arrays import Floats, Indices
from ...core.materials import Material
from ...geometry.body import Body
from ...meshing.mesh import Mesh
from ..arrays import scatter, unit
from ..bores import bores
from ..forces import couple
from ..gradients import gradients
from ..model.loads import Bearing, BearingTorque, Force, Rotation
from ..patch import patch
from ..problem import Loaded, Problem
from ..recovery import Recovery, hooke
from .node_matrices import NodeMatrices
from .pressures import Pressures, pressures_of


@dataclass(frozen=True, eq=False)
class Softening:
    matrices: NodeMatrices
    stress: Floats  # (elements, 4, 3, 3), at the quadrature points
    volumes: Floats
    pressures: Pressures
    levers: csr_array  # (turns, 3 x nodes): each adds its outer product with itself
    spin: Floats  # the centrifugal force on a unit volume, for a unit displacement

    @property
    def mesh(self) -> Mesh:
        return self.matrices.mesh

    def __call__(self, displacement: Floats) -> Floats:
        """Symmetric, as the solvers need it."""
        faces = self.pressures.symmetric_on_faces @ displacement.ravel()
        return self._inner(displacement) + faces.reshape(-1, 3) + self.remainder(displacement)

    def exact(self, displacement: Floats) -> Floats:
        """Symmetry costs a false line load round the rim of a pressed face that merely shifts."""
        outer = self._of_levers(displacement) + self.pressures.exact(displacement)
        return self._inner(displacement) + outer

    def remainder(self, displacement: Floats) -> Floats:
        """What `blocks` leaves out, since it joins nodes that lie far apart."""
        return self._of_levers(displacement) + self.pressures.symmetric_at_rims(displacement)

    def blocks(self) -> tuple[Indices, Floats]:
        """Pairs of nodes, and their 3 x 3 blocks."""
        pressures = self.pressures.symmetric_on_faces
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

    def _inner(self, displacement: Floats) -> Floats:
        forces = self._of_stress @ displacement
        if self.spin.any():
            forces += self.matrices.unit_mass @ displacement @ self.spin
        return forces

    def _of_levers(self, displacement: Floats) -> Floats:
        return (self.levers.T @ (self.levers @ displacement.ravel())).reshape(-1, 3)

    @cached_property
    def _of_stress(self) -> csr_array:
        return self.matrices.stress_stiffness(-self.stress, self.volumes)


def softening_of(
    body: Body, material: Material, problem: Problem, case: str, matrices: NodeMatrices,
    field: Recovery,
) -> Softening:  # fmt: skip
    mesh, loaded, spin = matrices.mesh, problem.loaded[case], np.zeros((3, 3))
    for load, _, _ in loaded:
        if isinstance(load, Rotation):
            axis = unit(np.array(load.axis, float))
            spin += material.density * load.speed**2 * (np.eye(3) - np.outer(axis, axis))
    levers = [turn for own in loaded for turn in _levers(body, mesh, own)]
    return Softening(
        matrices,
        hooke(field.gradients, material),
        field.volumes,
        pressures_of(body, mesh, loaded, problem.restraints.nodes),
        csr_array(vstack([csr_array((0, mesh.points.size)), *levers])),
        spin,
    )


def _levers(body: Body, mesh: Mesh, loaded: Loaded) -> Iterator[csr_array]:
    """A force's point of action swings with the mean turn of its faces, as on a rigid arm.

    A pin's lies on the axis of its bore. An arm that steadies the part, as under a hanging weight,
    may be a rope and gets no credit.
    """
    load, on, applied = loaded
    if isinstance(load, Bearing | BearingTorque):
        groups = [(bore.faces, bore.on_axis) for bore in bores(body.faces_called(load.on), load.on)]
    elif isinstance(load, Force) and load.at is not None:
        groups = [(body.faces_called(load.on), lambda _: np.array(load.at))]
    else:
        return
    forces = scatter(on, applied, len(mesh.points))
    for faces, acts_at in groups:
        surface = patch(mesh, faces, load.on)
        nodes = np.unique(surface.nodes)
        # The tractions that stand in for the force already swing on their own short arms.
        swing = forces[nodes].T @ (acts_at(surface.centre) - mesh.points[nodes])
        toppling, axes = np.linalg.eigh((swing + swing.T) / 2 - np.trace(swing) * np.eye(3))
        for moment, axis in zip(toppling, axes.T, strict=True):
            if moment > 0:
                turn = surface.nodal(couple(surface, axis), len(mesh.points))
                yield csr_array(moment**0.5 * turn.reshape(1, -1))
