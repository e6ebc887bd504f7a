"""What still or moving air and water do to a body."""

from .. import si
from ..formulas import formula
from ..units import GRAVITY, Flow, Force, Ratio


@formula("Dynamic pressure")
def dynamic_pressure(density: si.Density, speed: si.Speed) -> si.Pressure:
    return 0.5 * density * speed**2


@formula("Drag")
def drag(density: si.Density, drag_coefficient: Ratio, area: si.Area, speed: si.Speed) -> Force:
    """The speed is the fluid's, past the body."""
    return 0.5 * density * drag_coefficient * area * speed**2


@formula("An even pressure on an area")
def pressure_force(pressure: si.Pressure, area: si.Area) -> Force:
    return pressure * area


@formula("Hydrostatics")
def water_pressure(
    density: si.Density, depth: si.Length, gravity: si.Acceleration = GRAVITY
) -> si.Pressure:
    return density * gravity * depth


@formula("The flow of potential energy")
def head_power(
    density: si.Density, flow: Flow, head: si.Length, gravity: si.Acceleration = GRAVITY
) -> si.Power:
    return density * gravity * flow * head
