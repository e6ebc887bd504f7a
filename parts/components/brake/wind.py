"""What the wind does to a rotor that has lost its load."""

from ....core.machine_elements import fluids
from ..rotor.dimensions import Rotor


def driving_torque(rotor: Rotor) -> float:
    duty = rotor.duty
    pressure = fluids.dynamic_pressure(duty.site.storm_density, duty.curve.cut_out)
    return 1.2 * duty.given.power_coefficient / duty.given.tip_speed_ratio * pressure * duty.area * duty.radius


def runaway_speed(rotor: Rotor) -> float:
    return 2 * rotor.duty.speed(rotor.duty.curve.cut_out)
