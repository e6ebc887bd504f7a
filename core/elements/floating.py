"""A raft on two like pontoons with upright sides: Archimedes, and its stability at small angles."""

import math

from .. import si
from ..formulas import formula
from ..units import Angle, Force, Length, Stress

_METACENTRE = "The metacentre of a wall-sided hull"


@formula("Archimedes, on two pontoons")
def draught(mass: si.Mass, density: si.Density, length: si.Length, width: si.Length) -> si.Length:
    return mass / (density * 2 * length * width)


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


@formula("A long plate with clamped edges")
def plating_stress(pressure: Stress, span: Length, thickness: Length) -> Stress:
    return pressure * span**2 / (2 * thickness**2)
