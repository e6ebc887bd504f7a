"""What the cut-out wind does to a rotor that has lost its load."""

from ..rotor.aerodynamics import disc_force, strong_curves
from ..rotor.dimensions import Rotor

_LEAST_COEFFICIENT = 0.005  # of torque: a gust turns even blades that have no pitch


def driving_torque(rotor: Rotor) -> float:
    """The most at any speed, since a stop passes through all of them."""
    duty, blades = rotor.duty, strong_curves(rotor)
    most = max(blades.greatest_torque, abs(blades.torque(0.0)), _LEAST_COEFFICIENT)
    return most * disc_force(duty, duty.curve.cut_out) * duty.radius


def runaway_speed(rotor: Rotor) -> float:
    return strong_curves(rotor).runaway * rotor.duty.curve.cut_out / rotor.duty.radius
