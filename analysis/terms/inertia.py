"""The mass of a part and of what it carries, as the forces that an acceleration takes."""

from dataclasses import dataclass, replace

import numpy as np

from ...core.arrays import Floats
from ..discretisation.discretisation import Discretisation
from ..discretisation.shapes import TRIANGLE_VALUES
from ..model.loads import Force, Moment
from ..model.study import AddedMass
from ..solver.node_matrix import NodeMatrix
from ..solver.stiffness import Stiffness
from .loads import nodal_forces

_AXES = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


@dataclass(frozen=True, eq=False)
class Inertia:
    """A sparse matrix, plus a mass for each of a few motions that involve many nodes."""

    spread: Stiffness
    motions: Floats  # (motions, 3 x nodes): each is read from a displacement by a dot product
    masses: Floats

    def __call__(self, accelerations: Floats) -> Floats:
        """Each is (nodes, 3)."""
        forces = self.spread(accelerations)
        if len(self.masses):
            rows = accelerations.reshape(-1, self.motions.shape[1])
            forces += (self.masses * (rows @ self.motions.T) @ self.motions).reshape(forces.shape)
        return forces


def inertia_of(discretisation: Discretisation, solid: NodeMatrix) -> Inertia:
    """A rigid body follows the mean motion of its faces, and does not stiffen them.

    `solid` is the part's own mass. By virtual work, the nodal forces of a unit load on
    the body also read its motion.
    """
    mesh, spread, rigid = discretisation.mesh, [solid], []
    for added in discretisation.model.study.masses:
        if added.at is None:
            spread.append(_over_faces(discretisation, added))
        else:
            rigid += [(Force(added.on, axis, added.at), added.mass) for axis in _AXES]
        turns = zip(_AXES, added.inertia, strict=True)
        rigid += [(Moment(added.on, axis), moment) for axis, moment in turns if moment]
    motions = np.array([nodal_forces(load, discretisation) for load, _ in rigid])
    masses = np.array([mass for _, mass in rigid])
    sparse = Stiffness(kronecker=tuple((matrix, np.eye(3)) for matrix in spread))
    return Inertia(sparse, motions.reshape(len(rigid), mesh.points.size), masses)


def _over_faces(discretisation: Discretisation, added: AddedMass) -> NodeMatrix:
    surface, mesh = discretisation.patch(added.on), discretisation.mesh
    masses = added.mass / surface.area * surface.areas
    blocks = np.einsum("fq,qa,qb->fab", masses, TRIANGLE_VALUES, TRIANGLE_VALUES)
    return NodeMatrix.of(surface.nodes, blocks, len(mesh.points))


def floating(inertia: Inertia, points: Floats) -> tuple[Inertia, Floats, Floats]:
    """The inertia that is left once the part may drift so as to keep its momentum at zero.

    On statically determinate constraints that gives exactly the elastic modes of the free part.
    Also gives the six rigid motions, and the rows that read how much of each a shape holds.
    """
    arms = points - points.mean(axis=0)
    slides = [np.broadcast_to(axis, points.shape) for axis in _AXES]
    rigid = np.array([*slides, *(np.cross(axis, arms) for axis in _AXES)])
    momenta = inertia(rigid).reshape(6, -1)
    rigid = rigid.reshape(6, -1)
    scaling = np.linalg.inv(np.linalg.cholesky(rigid @ momenta.T))
    rigid, momenta = scaling @ rigid, scaling @ momenta
    motions, masses = np.vstack([inertia.motions, momenta]), np.r_[inertia.masses, -np.ones(6)]
    return replace(inertia, motions=motions, masses=masses), rigid, momenta
