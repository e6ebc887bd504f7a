"""The formulas of the hinge and the yaw bearing."""

import math

from ....core.formulas import formula
from ....core.units import Force, Length, Stress, Torque


@formula("Beam theory, for each of two lugs: in its plane, and across it under the tail's weight")
def lug_stress(
    moment: Torque, weight: Force, reach: Length, width: Length, thickness: Length
) -> Stress:
    return 3 * moment / (thickness * width**2) + 3 * weight * reach / (width * thickness**2)


@formula("A pin that is loaded beside its support, in bending and in shear")
def pin_stress(force: Force, lever: Length, diameter: Length) -> Stress:
    bending = 32 * force * lever / (math.pi * diameter**3)
    shear = 16 * force / (3 * math.pi * diameter**2)
    return max(bending, math.sqrt(3) * shear)


@formula("Two walls of the tube take it, each over a length that spreads from the stop")
def crushing_stress(force: Force, wall: Length, stop: Length) -> Stress:
    return force / (2 * wall * (stop / 2 + 5 * wall))


@formula("Statics: an even pressure, whose centre lies a sixth of the height from the boom")
def vane_bolt_force(force: Force, count: int, height: Length, side: Length) -> Force:
    return force / count * (1 + height / (3 * side))


@formula("Statics: two bearings hold the moment as a couple")
def bearing_force(moment: Torque, spacing: Length, level: Force) -> Force:
    return moment / spacing + level
