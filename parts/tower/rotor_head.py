"""What a tower sees of any head that carries a wind rotor, in the head's own axes."""

from collections.abc import Sequence

from ...core.machine_elements import fluids
from ...core.rotor.load_cases import PARKED_DRAG, greatest_thrust
from ...core.units import Vector
from ..components.rotor.cases import STORM, rotor_cases
from ..components.rotor.dimensions import Rotor
from . import head
from .head import HeadLoad


def rigid_body(lumps: Sequence[tuple[float, Vector]], rotor: Rotor) -> tuple[float, Vector, Vector]:
    """The mass, centre and inertia of masses in their places, of which the rotor's is one."""
    mass = sum(m for m, _ in lumps)
    x, y, z = centre = [sum(m * at[axis] for m, at in lumps) / mass for axis in range(3)]
    xx, yy, zz = (sum(m * (at[a] - centre[a]) ** 2 for m, at in lumps) for a in range(3))
    # The rotor is free to spin, so it adds nothing about its own axis.
    inertia = (yy + zz, xx + zz + rotor.tilting_inertia, xx + yy + rotor.tilting_inertia)
    return mass, (x, y, z), inertia


def rotor_loads(rotor: Rotor, hub: Vector, front: float) -> dict[str, HeadLoad]:
    """Its factored cases, the storm first. `front` is the area of what stands behind the hub."""
    density, (_, *factored) = rotor.duty.site.storm_density, rotor_cases(rotor)
    return {
        case.name: HeadLoad(
            (case.thrust + fluids.drag(density, PARKED_DRAG, front, case.wind), 0, -case.unbalance),
            hub,
            (case.torque, 0.0 if case.swings else case.tilt, 0.0),
            case.wind,
            case.factor,
            density,
            swing=case.tilt if case.swings else 0.0,
        )
        for case in sorted(factored, key=lambda case: case.name != STORM)
    }


def shaking_rotor(
    rotor: Rotor, speeds: tuple[float, float], working: tuple[float, float] | None
) -> head.Rotor:
    """Its top thrust is in the wind that gives its top speed at its best tip-speed ratio."""
    duty, running = rotor.duty, rotor_cases(rotor)[0]
    top = greatest_thrust(duty.site.storm_density, duty.max_speed / duty.speed(1.0), duty.area)
    return head.Rotor(speeds, rotor.hub.arms, working, duty.max_speed, top, running.thrust)
