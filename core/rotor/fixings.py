"""A blade's bolted root, and the boss that the roots bend."""

import math

from ..formulas import formula
from ..units import Area, Force, Length, Ratio, Stress, Torque


@formula("Statics: the two bolts hold the moment as a couple")
def bolt_tension(moment: Torque, spacing: Length) -> Force:
    return moment / spacing


@formula("Statics, as if the joint had slipped")
def bolt_shear(pull: Force, moment: Torque, spacing: Length) -> Force:
    return math.sqrt((pull / 2) ** 2 + (moment / spacing) ** 2)


@formula("Von Mises stress in the thread")
def bolt_stress(tension: Force, shear: Force, stress_area: Area) -> Stress:
    return math.sqrt(tension**2 + 3 * shear**2) / stress_area


@formula("The mean pressure on a pin's projected area")
def bearing_pressure(shear: Force, diameter: Length, thickness: Length) -> Stress:
    return shear / (diameter * thickness)


@formula("Statics")
def row_force(count: int, force: Force) -> Force:
    return count * force


@formula("An even pressure on the length of plate that lies about one bolt")
def clamp_pressure(tension: Force, width: Length, length: Length, hole: Length) -> Stress:
    return tension / (width * length - math.pi / 4 * hole**2)


@formula("Two cantilevers from the bolt, under that pressure, the longer way")
def clamp_stress(
    tension: Force, span: Length, breadth: Length, hole: Length, thickness: Length
) -> Stress:
    return 6 * tension * span / 8 / ((breadth - hole) * thickness**2)


@formula("A pin in a socket: the pressure grows straight from the middle to each end")
def bore_pressure(moment: Torque, force: Force, bore: Length, length: Length) -> Stress:
    return 4 / math.pi * (6 * moment / length + force) / (bore * length)


@formula("Thin-plate theory: a ring held at its bore, with a force and a moment round its edge")
def web_moment(
    thrust: Force, moment: Torque, outside: Length, inside: Length, poisson_ratio: Ratio
) -> Torque:
    """The sum, round the bore, of the radial moment. Both are radii."""
    spread = (1 + poisson_ratio) * outside**2 + (1 - poisson_ratio) * inside**2
    lever = 2 * (1 + poisson_ratio) * outside**2 * math.log(outside / inside)
    ends = (1 - poisson_ratio) * (outside**2 - inside**2)
    return inside * (2 * moment * outside + thrust * (lever + ends) / 2) / spread


@formula("Thin-plate theory, with a couple on a rigid centre after Roark (recalled, not checked)")
def web_stress(
    moment: Torque, tilt: Torque, pull: Force, inside: Length, thickness: Length
) -> Stress:
    """The pull is that of all the blades."""
    return (3 * (moment + tilt) / thickness + pull / 2) / (math.pi * inside * thickness)


@formula("A ring turned inside out (Timoshenko), pulled apart, and pressed in its bore (Lamé)")
def boss_stress(
    blades: int,
    flap: Torque,
    pull: Force,
    pressure: Stress,
    outside: Length,
    inside: Length,
    length: Length,
) -> Stress:
    """Both are radii, the inside one over the keyway's corners."""
    share = max(0.5, blades / (2 * math.pi))
    bending = 6 * share * flap / (length**2 * inside * math.log(outside / inside))
    hoop = 2 * share * pull / (length * (outside - inside))
    return bending + hoop + pressure * 2 * outside**2 / (outside**2 - inside**2)


@formula("The disc's moment, bending a wall that runs on from it; and a bearing's push on the ring")
def barrel_stress(
    moment: Torque, radius: Length, wall: Length, on_bearing: Force, width: Length, ring: Length
) -> Stress:
    """The disc's moment is the sum round the barrel, with the tilt. Two walls take the push."""
    return max(3 * moment / (math.pi * radius * wall**2), on_bearing / (width * ring))
