"""The mass of a part and of what it carries, as the forces that an acceleration takes."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array

from ...core.arrays import Floats
from ..discretisation.discretisation import Discretisation
from ..discretisation.shapes import TRIANGLE_VALUES
from ..model.loads import Force, Moment
from ..model.study import AddedMass
from .loads import nodal_forces

_AXES = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


@dataclass(frozen=True, eq=False)
class Inertia:
    """A sparse matrix, plus a mass for each of a few motions that involve many nodes."""

    spread: csr_array
    motions: Floats  # (motions, 3 x nodes): each is read from a displacement by a dot product
    masses: Floats

    def __call__(self, acceleration: Floats) -> Floats:
        rigid = (self.masses * (self.motions @ acceleration.ravel())) @ self.motions
        return self.spread @ acceleration + rigid.reshape(-1, 3)


def inertia_of(discretisation: Discretisation, spread: csr_array) -> Inertia:
    """A rigid body follows the mean motion of its faces, and does not stiffen them.

    `spread` is the solid's own mass. By virtual work, the nodal forces of a unit load on
    the body also read its motion.
    """
    mesh, rigid = discretisation.mesh, []
    for added in discretisation.model.study.masses:
        if added.at is None:
            spread = spread + _over_faces(discretisation, added)
        else:
            rigid += [(Force(added.on, axis, added.at), added.mass) for axis in _AXES]
        turns = zip(_AXES, added.inertia, strict=True)
        rigid += [(Moment(added.on, axis), moment) for axis, moment in turns if moment]
    motions = np.array([nodal_forces(load, discretisation) for load, _ in rigid])
    masses = np.array([mass for _, mass in rigid])
    return Inertia(spread, motions.reshape(len(rigid), mesh.points.size), masses)


def _over_faces(discretisation: Discretisation, added: AddedMass) -> csr_array:
    surface, mesh = discretisation.patch(added.on), discretisation.mesh
    masses = added.mass / surface.area * surface.areas
    blocks = np.einsum("fq,qa,qb->fab", masses, TRIANGLE_VALUES, TRIANGLE_VALUES)
    rows, columns = np.repeat(surface.nodes, 6, axis=1).ravel(), np.tile(surface.nodes, 6).ravel()
    return csr_array((blocks.ravel(), (rows, columns)), shape=(len(mesh.points),) * 2)


def floating(inertia: Inertia, points: Floats) -> tuple[Inertia, Floats, Floats]:
    """The inertia that is left once the part may drift so as to keep its momentum at zero.

    On statically determinate constraints that gives exactly the elastic modes of the free part.
    Also gives the six rigid motions, and the rows that read how much of each a shape holds.
    """
    arms = points - points.mean(axis=0)
    slides = [np.broadcast_to(axis, points.shape) for axis in _AXES]
    rigid = np.array([*slides, *(np.cross(axis, arms) for axis in _AXES)])
    momenta = np.array([inertia(motion).ravel() for motion in rigid])
    rigid = rigid.reshape(6, -1)
    scaling = np.linalg.inv(np.linalg.cholesky(rigid @ momenta.T))
    rigid, momenta = scaling @ rigid, scaling @ momenta
    motions, masses = np.vstack([inertia.motions, momenta]), np.r_[inertia.masses, -np.ones(6)]
    return replace(inertia, motions=motions, masses=masses), rigid, momenta
