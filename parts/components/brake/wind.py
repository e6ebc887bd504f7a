"""What the cut-out wind does to a rotor that has lost its load."""

from ..rotor.aerodynamics import disc_force, strong_curves
from ..rotor.dimensions import Rotor


def driving_torque(rotor: Rotor) -> float:
    """The most at any speed, since a stop passes through all of them."""
    duty = rotor.duty
    return strong_curves(rotor).greatest_torque * disc_force(duty, duty.curve.cut_out) * duty.radius


def runaway_speed(rotor: Rotor) -> float:
    return strong_curves(rotor).runaway * rotor.duty.curve.cut_out / rotor.duty.radius
