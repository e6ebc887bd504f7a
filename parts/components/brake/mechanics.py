"""The formulas of a band brake, and of a stop."""

import math

from ....core import si
from ....core.formulas import formula
from ....core.messages import msg
from ....core.units import (
    Density,
    Force,
    Length,
    Ratio,
    RotationSpeed,
    Stress,
    Temperature,
    Torque,
)

WRAP = 1.5 * math.pi
BAND = msg("After Shigley, Mechanical Engineering Design: a band brake")


@formula(BAND)
def band_torque(pull: Force, diameter: Length, friction: Ratio, wrap: Ratio = WRAP) -> Torque:
    """With `pull` on the tight end. The wrap is in radians."""
    return pull * diameter / 2 * (1 - math.exp(-friction * wrap))


@formula(BAND)
def lining_pressure(pull: Force, width: Length, diameter: Length) -> Stress:
    return 2 * pull / (width * diameter)


@formula("Friction under the greatest pressure")
def bond_shear(friction: Ratio, pressure: Stress) -> Stress:
    return friction * pressure


@formula("Force over area")
def strip_stress(pull: Force, width: Length, thickness: Length) -> Stress:
    return pull / (width * thickness)


@formula("A pin between two cheeks, with the lever's bars inside them and the band's eye between")
def pin_stress(
    lever_pull: Force, band_pull: Force, plate: Length, width: Length, diameter: Length
) -> Stress:
    moment = math.hypot(lever_pull * (plate / 2 + width / 4), band_pull * (1.5 * plate + width / 4))
    return 16 * moment / (math.pi * diameter**3)


@formula("Beam theory on two bars, through the hole of the band's pin")
def lever_stress(pull: Force, arm: Length, plate: Length, height: Length, hole: Length) -> Stress:
    return 3 * pull * arm * height / (plate * (height**3 - hole**3))


@formula("Beam theory at the foot of two cheeks")
def cheek_stress(lift: Force, moment: Torque, plate: Length, foot: Length) -> Stress:
    return (lift + 6 * moment / foot) / (2 * plate * foot)


@formula("A thin cylinder held at one edge, at twice its hoop stress; and its spin")
def rim_stress(
    pressure: Stress, diameter: Length, thickness: Length, density: Density, speed: RotationSpeed
) -> Stress:
    return pressure * diameter / thickness + density * (speed * diameter / 2) ** 2


@formula("Von Mises stress")
def web_stress(bending: Stress, twisting: Stress) -> Stress:
    return math.sqrt(bending**2 + twisting**2)


@formula("Statics, as if the joint had slipped")
def bolt_shear(torque: Torque, circle: Length, radial: Force, count: int) -> Force:
    return (2 * torque / circle + radial) / count


@formula("All the work of one stop, against the wind's torque, stays in the rim")
def temperature_rise(
    inertia: si.Inertia,
    speed: RotationSpeed,
    braking: si.Torque,
    driving: si.Torque,
    rim_mass: si.Mass,
    specific_heat: si.SpecificHeat,
) -> Temperature:
    return inertia * speed**2 / 2 * braking / (braking - driving) / (rim_mass * specific_heat)


@formula("A square bar in bending and shear, at its yield strength over the load model's 1.1")
def holding_torque(yield_strength: Stress, side: Length, arm: Length, radius: Length) -> Torque:
    return yield_strength / 1.1 * side**2 * radius / math.hypot(6 * arm / side, 1.5 * math.sqrt(3))


@formula("A bar in a socket: the pressure grows straight from the middle to the mouth")
def socket_pressure(force: Force, arm: Length, side: Length, length: Length) -> Stress:
    return force * (4 + 6 * arm / length) / (side * length)


@formula("A cantilever plate, bent both ways and twisted, and bent under a foot; von Mises stress")
def stand_stress(
    across: Force,
    lift: Force,
    moment: Torque,
    reach: Length,
    width: Length,
    foot: Length,
    thickness: Length,
) -> Stress:
    """`foot` is the sum of the two sides of what stands on it."""
    bent = 6 * reach * (lift / thickness + across / width) / (width * thickness)
    twisted = 3 * (moment + lift * width / 2) / (width * thickness**2)
    return math.sqrt((bent + 3 * moment / (foot * thickness**2)) ** 2 + 3 * twisted**2)


@formula("The load times its factor")
def factored_torque(factor: Ratio, torque: Torque) -> Torque:
    return factor * torque
