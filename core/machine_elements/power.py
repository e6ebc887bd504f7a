"""Power, torque and speed, and what a transmission makes of them."""

from .. import si
from ..formulas import formula
from ..messages import msg
from ..units import Force, Power, Ratio, RotationSpeed, Torque

SULARSO = msg("After Sularso and Suga, Dasar Perencanaan dan Pemilihan Elemen Mesin")


@formula(SULARSO)
def design_power(service_factor: Ratio, power: Power) -> Power:
    """The factor is 1.2 to 2.0 on mean power, 0.8 to 1.2 on peak and 1.0 to 1.5 on normal."""
    return service_factor * power


@formula(SULARSO)
def torque(power: Power, speed: RotationSpeed) -> Torque:
    return power / speed


@formula("Torque times speed")
def turning_power(torque: si.Torque, speed: RotationSpeed) -> si.Power:
    return torque * speed


@formula("Statics")
def lever_torque(force: Force, radius: si.Length) -> si.Torque:
    return force * radius


@formula("Definition of a transmission's ratio")
def geared_speed(ratio: Ratio, speed: RotationSpeed) -> RotationSpeed:
    return ratio * speed
