"""The guyed pole's own formulas."""

import math

from ....core.formulas import formula
from ....core.units import (
    GRAVITY,
    Angle,
    Area,
    Density,
    Force,
    Length,
    Ratio,
    Stress,
    Torque,
    Volume,
)

SOIL = 1.6e-9  # its density


@formula("The outside diameter over the wall")
def wall_slenderness(outside: Length, wall: Length) -> Ratio:
    return outside / wall


@formula(
    "After EN 1993-1-1, table 5.2: a wall that yields before it buckles (recalled, not checked)"
)
def greatest_wall_slenderness(yield_strength: Stress) -> Ratio:
    return 90 * 235 / yield_strength


@formula("Geometry: the widest thing that the blades pass, and how far the pole bends to them")
def filled_radius(diameter: Length, bend: Length) -> Length:
    return diameter / 2 + bend


@formula("Geometry")
def gap_under_blades(lowest_tip: Length, top_guys: Length, dip: Length) -> Length:
    return lowest_tip - top_guys - dip


@formula("A ring that is pulled at one point and held by the shear in the pipe, after Roark")
def collar_stress(force: Force, outside: Length, pipe: Length, thickness: Length) -> Stress:
    width = (outside - pipe) / 2
    moment = 3 * force * (outside + pipe) / (16 * math.pi)
    return 6 * moment / (thickness * width**2) + force / (2 * thickness * width)


@formula("A plate as a cantilever that is bent both ways, at a corner of its root")
def plate_stress(
    axial: Force, in_plane: Torque, across: Torque, width: Length, thickness: Length
) -> Stress:
    return (axial + 6 * in_plane / width + 6 * across / thickness) / (width * thickness)


@formula("A fillet on each face of a plate, each taken as a line")
def plate_weld_stress(
    force: Force, in_plane: Torque, across: Torque, length: Length, thickness: Length, leg: Length
) -> Stress:
    return (force / 2 + 3 * in_plane / length + across / thickness) / (0.707 * leg * length)


@formula("A fillet round a pipe, taken as a line")
def pipe_weld_stress(
    axial: Force, moment: Torque, torque: Torque, outside: Length, leg: Length
) -> Stress:
    line = math.hypot(axial + 4 * moment / outside, 2 * torque / outside) / (math.pi * outside)
    return line / (0.707 * leg)


@formula("Radial strips from the neck to the pole's wall, which holds no moment")
def cap_stress(
    axial: Force, moment: Torque, neck: Length, pole: Length, thickness: Length
) -> Stress:
    line = (axial + 4 * moment / neck) / (math.pi * neck)
    return 3 * line * abs(pole - neck) / thickness**2


@formula("A strip from one ear to the centroid of half the pipe, bent also by the ear's side force")
def foot_stress(
    force: Force, side_moment: Torque, spacing: Length, pipe: Length, width: Length,
    thickness: Length,
) -> Stress:  # fmt: skip
    return 6 * (force * (spacing / 2 - pipe / math.pi) + side_moment) / (width * thickness**2)


@formula("After EN 1993-1-8, table 3.10: bending and shear together (recalled, not checked)")
def pin_utilisation(
    moment: Torque, shear: Force, diameter: Length, yield_strength: Stress, shear_limit: Force
) -> Ratio:
    moment_limit = 1.5 * math.pi * diameter**3 / 32 * yield_strength
    return math.hypot(moment / moment_limit, shear / shear_limit)


@formula("Geometry: one ear lifts by the play in its own hole and in its cheek's")
def free_rocking(play: Length, spacing: Length) -> Angle:
    return math.atan(2 * play / spacing)


@formula("Rankine's passive pressure at 30°, over 1.4 after EN 1997-1 (recalled, not checked)")
def passive_resistance(width: Length, depth: Length, soil: Density = SOIL) -> Force:
    return 3 * soil * GRAVITY * width * depth**2 / 2 / 1.4


@formula("Nine tenths of the block's weight; the soil's sides give nothing")
def uplift_resistance(weight: Force) -> Force:
    return 0.9 * weight


@formula("Friction under what is left of the weight, and the soil in front")
def block_sliding_resistance(
    weight: Force, uplift: Force, passive: Force, friction: Ratio = 0.4
) -> Force:
    return friction * max(0.9 * weight - uplift, 0) + passive


@formula("Statics, about the lower edge that is nearest to the pole")
def block_overturning(level: Force, height: Length, uplift: Force, lever: Length) -> Torque:
    return level * height + uplift * lever


@formula("Nine tenths of the weight, and the soil in front; the soil under the toe is at its limit")
def block_righting(
    weight: Force, width: Length, passive: Force, depth: Length, pressed: Force, bearing: Stress
) -> Torque:
    toe = pressed / (bearing * width)
    return 0.9 * weight * width / 2 + passive * depth / 3 - pressed * toe / 2


@formula("After EN 1992-4, edge failure in cracked concrete, simplified (recalled, not checked)")
def edge_resistance(concrete_strength: Stress, edge: Length) -> Force:
    return 1.7 * math.sqrt(concrete_strength) * edge**1.5 / 1.5


@formula("A load that spreads through the plate at 45°, on two thirds of the concrete's strength")
def strip_resistance(
    concrete_strength: Stress, length: Length, cheek: Length, plate: Length
) -> Force:
    return concrete_strength / 1.5 * length * (cheek + 2 * plate)


@formula("An estimated twentieth for gusts, and the worst harmonic of the flow round the pipe")
def blade_ripple(pipe: Length, overhang: Length) -> Ratio:
    """The share of its thrust with which a passing blade shakes the pole."""
    return 0.05 + 1.1 * (pipe / (2 * overhang)) ** 2


@formula("Beam theory")
def bending_range(moment: Torque, modulus: Volume) -> Stress:
    return moment / modulus


@formula("Statics")
def tension_range(force: Force, area: Area) -> Stress:
    return force / area
