"""The formulas of the stub axle's frame."""

import math

from ....core.formulas import formula
from ....core.units import Force, Length, Stress, Torque


@formula("Statics: the screw holds its spacer from tipping over its rim")
def post_tension(shear: Force, length: Length, spacer: Length, pull: Force) -> Force:
    return pull + shear * length / (0.4 * spacer)


@formula("Thin-plate theory, with a couple on a rigid centre after Roark (recalled, not checked)")
def plate_stress(
    moment: Torque, thrust: Force, axle: Length, arm: Length, thickness: Length
) -> Stress:
    """Between two diameters."""
    bending = 6 * moment / (math.pi * axle) * (1 - (axle / arm) ** 2) + thrust * math.log(
        arm / axle
    )
    return bending / thickness**2 + 4 * math.sqrt(3) * moment / (math.pi * axle**2 * thickness) / 2


@formula("Beam theory on a flat bar, as a von Mises stress")
def bar_stress(
    in_plane: Torque, across: Torque, torque: Torque, width: Length, thickness: Length
) -> Stress:
    normal = 6 * in_plane / (thickness * width**2) + 6 * across / (width * thickness**2)
    thin, wide = min(width, thickness), max(width, thickness)
    return math.sqrt(normal**2 + 3 * (torque * (3 + 1.8 * thin / wide) / (wide * thin**2)) ** 2)
