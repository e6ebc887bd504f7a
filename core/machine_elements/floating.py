"""A raft on two like box pontoons: Archimedes, its stability at small angles, and its strength."""

import math
from collections.abc import Sequence

from .. import si
from ..formulas import formula
from ..messages import msg
from ..units import GRAVITY, Angle, Force, Length, Ratio, Stress
from .beams import PointLoad

_METACENTRE = msg("The metacentre of a wall-sided hull")
_STATIONS = 32  # along a hull, beside those at its loads
_HAIR = 1e-6  # mm, to either side of a load


@formula("Archimedes, on two pontoons")
def draught(mass: si.Mass, density: si.Density, length: si.Length, width: si.Length) -> si.Length:
    return mass / (density * 2 * length * width)


@formula("What two closed pontoons could bear beyond their load, over that load")
def reserve_buoyancy(height: si.Length, draught: si.Length) -> Ratio:
    return height / draught - 1


@formula("Bernoulli: how far the stream rises where it is stopped")
def velocity_head(speed: si.Speed, gravity: si.Acceleration = GRAVITY) -> si.Length:
    return speed**2 / (2 * gravity)


@formula("kincir's own estimate: on each bow, a wedge of water as long as the velocity head")
def wash_weight(
    density: si.Density,
    head: si.Length,
    freeboard: si.Length,
    width: si.Length,
    gravity: si.Acceleration = GRAVITY,
) -> Force:
    return density * gravity * max(head - freeboard, 0) * head * width


@formula("What stands above the water")
def freeboard(height: si.Length, draught: si.Length) -> si.Length:
    return height - draught


@formula(_METACENTRE)
def metacentre_across(
    draught: si.Length, width: si.Length, spacing: si.Length, gravity_height: si.Length
) -> si.Length:
    """GM against heel. The spacing is between the pontoons' middles, and heights from the keel."""
    return draught / 2 + (width**2 / 12 + spacing**2 / 4) / draught - gravity_height


@formula(_METACENTRE)
def metacentre_along(draught: si.Length, length: si.Length, gravity_height: si.Length) -> si.Length:
    """GM against trim."""
    return draught / 2 + length**2 / (12 * draught) - gravity_height


@formula("The righting moment at small angles")
def tilt(moment: si.Torque, weight: Force, metacentric_height: si.Length) -> Angle:
    """A raft with no metacentric height falls over."""
    return math.atan2(moment, weight * max(metacentric_height, 0))


@formula("The lowest corner of the deck")
def corner_freeboard(
    freeboard: si.Length, length: si.Length, trim: Angle, beam: si.Length, heel: Angle
) -> si.Length:
    return freeboard - length / 2 * math.sin(trim) - beam / 2 * math.sin(heel)


@formula("Statics: one line, at an angle to the stream")
def line_tension(wheel_drag: Force, hull_drag: Force, angle: Angle) -> Force:
    return (wheel_drag + hull_drag) / math.cos(angle)


@formula("Statics")
def line_pull(tension: Force, angle: Angle) -> Force:
    """Square to the stream."""
    return tension * math.sin(angle)


@formula("A long plate with clamped edges")
def plating_stress(pressure: Stress, span: Length, thickness: Length) -> Stress:
    return pressure * span**2 / (2 * thickness**2)


@formula("A clamped rectangle, at the middle of a long edge; after Roark (recalled, not checked)")
def panel_stress(pressure: Stress, short: Length, long: Length, thickness: Length) -> Stress:
    return pressure * short**2 / (2 * thickness**2 * (1 + 0.623 * (short / long) ** 6))


def box_modulus(width: float, height: float, thickness: float) -> float:
    hollow = (width - 2 * thickness) * (height - 2 * thickness) ** 3
    return (width * height**3 - hollow) / (6 * height)


def girder_actions(length: float, loads: Sequence[PointLoad]) -> tuple[float, float]:
    """The greatest moment and shear in a stiff, even hull. `loads` are placed from its middle.

    It sinks and trims until the buoyancy, which is linear along it, balances them. Its own weight
    is even, and bends nothing.
    """
    even = -sum(load.force for load in loads) / length
    slope = -12 * sum(load.force * load.at + load.couple for load in loads) / length**3
    at_bow, moment, shear = even - slope * length / 2, 0.0, 0.0
    places = [length * (n / _STATIONS - 0.5) for n in range(_STATIONS)]
    for x in (*places, *(load.at + side for load in loads for side in (-_HAIR, _HAIR))):
        s, behind = x + length / 2, [load for load in loads if load.at < x]
        own = sum(load.force * (x - load.at) - load.couple for load in behind)
        moment = max(moment, abs(own + at_bow * s**2 / 2 + slope * s**3 / 6))
        shear = max(shear, abs(sum(load.force for load in behind) + at_bow * s + slope * s**2 / 2))
    return moment, shear


@formula("Von Mises, with the stresses along and across the hull of opposite signs")
def hull_stress(along: Stress, across: Stress, shear: Stress) -> Stress:
    return math.sqrt(along**2 + along * across + across**2 + 3 * shear**2)


@formula("A long plate on hinged edges, after Timoshenko (recalled, not checked)")
def wall_buckling(
    compression: Stress,
    bending: Stress,
    shear: Stress,
    youngs_modulus: Stress,
    poisson_ratio: Ratio,
    thickness: Length,
    span: Length,
) -> Ratio:
    """The factor on an even compression, a bending in its plane and a shear, acting together."""
    euler = math.pi**2 * youngs_modulus / (12 * (1 - poisson_ratio**2)) * (thickness / span) ** 2
    pressed = compression / 4 + bending / 23.9
    return 2 * euler / (pressed + math.sqrt(pressed**2 + 4 * (shear / 5.34) ** 2))


@formula("A hinged plate under a point load on one edge: k is 2 or more (recalled, not checked)")
def bulkhead_buckling(
    force: Force, youngs_modulus: Stress, poisson_ratio: Ratio, thickness: Length, span: Length
) -> Ratio:
    rigidity = youngs_modulus * thickness**3 / (12 * (1 - poisson_ratio**2))
    return 2 * math.pi**2 * rigidity / (span * force)
