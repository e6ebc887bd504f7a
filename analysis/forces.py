"""From loads to forces at the nodes."""

from typing import assert_never

import numpy as np

from ..core.arrays import Floats
from ..core.errors import InputError
from ..core.units import GRAVITY
from ..geometry.body import Body
from ..meshing.mesh import Mesh
from .arrays import scatter, unit
from .bores import Bore, bores
from .gradients import quadrature_volumes
from .model.loads import (
    Bearing,
    BearingTorque,
    Force,
    Gravity,
    Hydrostatic,
    Load,
    Moment,
    Pressure,
    Rotation,
)
from .patch import Patch, patch
from .shapes import TET_VALUES


def nodal_forces(load: Load, body: Body, mesh: Mesh, density: float) -> Floats:
    """(nodes, 3), consistent with the elements' shape functions."""
    if isinstance(load, Gravity | Rotation):
        return _inertia(load, mesh, density)
    if isinstance(load, Bearing | BearingTorque):
        return _pins(load, body, mesh)
    surface = patch(mesh, body.faces_called(load.on), load.on)
    match load:
        case Pressure():
            traction = -load.pressure * surface.normals
        case Hydrostatic():
            depth = np.maximum(load.level - surface.points[..., 2:], 0)
            if not depth.any():
                lowest = f"whose lowest point is at z = {surface.points[..., 2].min():.4g} mm"
                raise InputError(f"raise `level`: it is below these faces, {lowest}", load.on)
            traction = -load.density * GRAVITY * depth * surface.normals
        case Moment():
            traction = couple(surface, np.array(load.moment))
        case Force():
            lever = np.zeros(3) if load.at is None else load.at - surface.centre
            moment = np.cross(lever, load.force)
            traction = np.array(load.force) / surface.area + couple(surface, moment)
        case _:
            assert_never(load)
    return surface.nodal(traction, len(mesh.points))


def couple(surface: Patch, moment: Floats) -> Floats:
    """The smallest traction with this moment and no force: beam theory's, on a plane section."""
    arms = surface.points - surface.centre
    return np.cross(_turn(arms.reshape(-1, 3), surface.areas.ravel(), moment), arms)


def _turn(arms: Floats, weights: Floats, moment: Floats) -> Floats:
    """The vector a for which the forces weight × (a × arm) have this moment."""
    spread = (arms.T * weights) @ arms
    return np.linalg.lstsq(np.trace(spread) * np.eye(3) - spread, moment, rcond=1e-12)[0]


def _pins(load: Bearing | BearingTorque, body: Body, mesh: Mesh) -> Floats:
    holes = bores(body.faces_called(load.on), load.on)
    surfaces = [patch(mesh, hole.faces, load.on) for hole in holes]
    areas = np.array([surface.area for surface in surfaces])
    if isinstance(load, Bearing):
        forces = np.outer(areas / areas.sum(), load.force)
    elif len(holes) < 2:
        raise InputError("pins carry a torque only in two bores or more", load.on)
    else:
        arms = np.array([surface.centre for surface in surfaces])
        arms -= areas @ arms / areas.sum()
        forces = areas[:, None] * np.cross(_turn(arms, areas, np.array(load.moment)), arms)
    total = np.zeros_like(mesh.points)
    for hole, surface, force in zip(holes, surfaces, forces, strict=True):
        total += surface.nodal(_bearing(hole, surface, force, load.on), len(total))
    return total


def _bearing(hole: Bore, surface: Patch, force: Floats, key: str) -> Floats:
    """A cosine pressure on the half that the pin touches, which also takes any axial force."""
    axial = (force @ hole.axis) * hole.axis
    size = float(np.linalg.norm(force - axial))
    if not size > 1e-6 * np.linalg.norm(force):
        raise InputError('the force runs along the bore; use type = "force" for that', key)
    ahead = (force - axial) / size
    frame = np.stack([ahead, np.cross(hole.axis, ahead)], axis=1)
    push = -surface.true_normals @ frame
    cosine = np.maximum(push[..., 0], 0)
    # A keyway or a cross hole spoils the symmetry. Tilting the pressure keeps the resultant true.
    modes = cosine[..., None] * np.stack([np.ones_like(cosine), push[..., 1]], axis=2)
    resultants = surface.total(push[..., :, None] * modes[..., None, :])
    level, tilt = np.linalg.lstsq(resultants, np.array([size, 0.0]), rcond=None)[0]
    if resultants[0, 0] < 0.1 * surface.area or abs(tilt) > level:
        raise InputError(
            f"{hole.faces[0]} lacks the half that this force pushes on; choose the whole bore, and "
            "do not cut the part through it",
            key,
        )
    pressure = modes @ np.array([level, tilt])
    return pressure[..., None] * push @ frame.T + cosine[..., None] * axial / surface.total(cosine)


def _inertia(load: Gravity | Rotation, mesh: Mesh, density: float) -> Floats:
    masses = density * quadrature_volumes(mesh)[..., None]
    if isinstance(load, Gravity):
        acceleration = GRAVITY * unit(np.array(load.direction, float))
    else:
        axis = unit(np.array(load.axis, float))
        arms = TET_VALUES @ mesh.points[mesh.tets] - load.through
        acceleration = load.speed**2 * (arms - (arms @ axis)[..., None] * axis)
    return scatter(mesh.tets, TET_VALUES.T @ (masses * acceleration), len(mesh.points))
