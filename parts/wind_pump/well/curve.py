"""The rotor's torque at any speed and wind, from its blades."""

from dataclasses import dataclass, field

from ....core.machine_elements.series import root
from ....core.rotor.torque import TorqueCurve, rotor_torque
from ...components.rotor.aerodynamics import Curves


@dataclass(frozen=True)
class BladeCurve(TorqueCurve):
    blades: Curves = field(compare=False)
    share: float  # of the blades' torque that counts, where the file gives a lower power

    def coefficient(self, wind: float, speed: float) -> float:
        ratio = speed * self.radius / wind
        if ratio >= self.blades.runaway:
            return 0.0
        return self.share * self.blades.torque(ratio) if ratio else self.starting_coefficient

    def runaway_speed(self, wind: float) -> float:
        return self.blades.runaway * wind / self.radius

    def wind_for(self, torque: float, speed: float) -> float:
        at_rest = (torque / rotor_torque(self.starting_coefficient, self.density, self.radius, 1)) ** 0.5
        if not speed:
            return at_rest
        idle = speed * self.radius / self.blades.runaway
        return root(lambda wind: self.torque(wind, speed) - torque, idle, 4 * (idle + at_rest), 30)
