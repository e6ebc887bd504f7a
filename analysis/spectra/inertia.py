"""The mass of a part and of what rides on it, as the forces that an acceleration takes."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array

from ...core.arrays import Floats
from ...core.errors import InputError
from ...geometry.body import Body
from ...meshing.mesh import Mesh
from ..forces import nodal_forces
from ..model.loads import Force, Moment
from ..model.study import AddedMass
from ..patch import patch
from ..result import Restraints
from ..shapes import TRIANGLE_VALUES
from .node_matrices import NodeMatrices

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


def inertia_of(
    body: Body, matrices: NodeMatrices, density: float, added: tuple[AddedMass, ...]
) -> Inertia:
    """A rigid body follows the mean motion of its faces, and does not stiffen them.

    By virtual work, the nodal forces of a unit load on the body also read its motion.
    """
    mesh, spread, rigid = matrices.mesh, matrices.mass(density), []
    for rider in added:
        if rider.at is None:
            spread = spread + _over_faces(body, mesh, rider)
        else:
            rigid += [(Force(rider.on, axis, rider.at), rider.mass) for axis in _AXES]
        turns = zip(_AXES, rider.inertia, strict=True)
        rigid += [(Moment(rider.on, axis), moment) for axis, moment in turns if moment]
    motions = np.array([nodal_forces(load, body, mesh, density) for load, _ in rigid])
    masses = np.array([mass for _, mass in rigid])
    return Inertia(spread, motions.reshape(len(rigid), mesh.points.size), masses)


def _over_faces(body: Body, mesh: Mesh, rider: AddedMass) -> csr_array:
    surface = patch(mesh, body.faces_called(rider.on), rider.on)
    masses = rider.mass / surface.area * surface.areas
    blocks = np.einsum("fq,qa,qb->fab", masses, TRIANGLE_VALUES, TRIANGLE_VALUES)
    rows, columns = np.repeat(surface.nodes, 6, axis=1).ravel(), np.tile(surface.nodes, 6).ravel()
    return csr_array((blocks.ravel(), (rows, columns)), shape=(len(mesh.points),) * 2)


def require_moving(body: Body, mesh: Mesh, rider: AddedMass, restraints: Restraints) -> None:
    if not all(0 <= size < np.inf for size in (rider.mass, *rider.inertia)):
        raise InputError("this mass or its inertia is negative or endless; give its size", rider.on)
    fixed = restraints.nodes[np.einsum("nii->n", restraints.projectors) > 2.5]
    if np.isin(patch(mesh, body.faces_called(rider.on), rider.on).nodes, fixed).all():
        raise InputError(
            "this mass lies wholly on faces that a support holds fixed, so it would never move; "
            "put the mass and the support on different faces",
            rider.on,
        )


def steadying(mesh: Mesh) -> Restraints:
    """For a part with no support: six restraints, which stop rigid motion and strain nothing."""
    corners = mesh.points[: mesh.corner_count]
    first = int(np.linalg.norm(corners - corners.mean(axis=0), axis=1).argmax())
    arms = corners - corners[first]
    second = int(np.linalg.norm(arms, axis=1).argmax())
    along = arms[second] / np.linalg.norm(arms[second])
    normals = np.cross(along, arms)
    third = int(np.linalg.norm(normals, axis=1).argmax())
    normal = normals[third] / np.linalg.norm(normals[third])
    held = np.array([np.eye(3), np.eye(3) - np.outer(along, along), np.outer(normal, normal)])
    no_springs = np.empty((0, 2), int), np.empty((0, 3, 3))
    return Restraints(np.array([first, second, third]), held, np.zeros((3, 3)), *no_springs)


def floating(inertia: Inertia, points: Floats) -> tuple[Inertia, Floats, Floats]:
    """The inertia that is left once the part may drift so as to keep its momentum at zero.

    On `steadying` restraints that gives exactly the elastic modes of the free part. Also gives
    the six rigid motions, and the rows that read from a shape how much of each it holds.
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
