"""What the file asks for, vetted: the rotor's power and speeds, and the generator's speed."""

from dataclasses import dataclass, replace

from ...core.units import FACTORS
from ..components.rotor.duty import RotorDuty, read_rotor
from .inputs import Inputs

_USUAL_RATIO, _USUAL_SPEED = 5.0, 1500 * FACTORS["rpm"]
_LEAST_WANTED = 0.4  # of the power that is stated, for which slow blades are widened


@dataclass(frozen=True)
class Duty:
    given: Inputs
    rotor: RotorDuty
    ratio: float  # that is wanted of the gears


def read_duty(given: Inputs) -> Duty:
    generator = given.generator
    wanted = generator.power and generator.power / generator.efficiency
    rotor = read_rotor(given.site, given.rotor, wanted, "generator.power")
    least = _LEAST_WANTED * rotor.power(given.site.wind_speed)
    rotor = replace(rotor, wanted_power=max(rotor.wanted_power, least))
    if generator.speed:
        return Duty(given, rotor, generator.speed / rotor.rated_speed)
    return Duty(given, rotor, max(1.0, min(_USUAL_RATIO, _USUAL_SPEED / rotor.rated_speed)))
