"""The torque of a rotor that its load, and no controller, holds to a speed."""

import math
from dataclasses import dataclass

from .. import si
from ..formulas import formula
from ..units import Ratio

RUNAWAY = 2.0  # with no load, over the best tip-speed ratio


@formula("The wind's force square to each stalled strip, with no induction")
def torque_at_rest(
    blades: int,
    force_coefficient: Ratio,
    density: si.Density,
    wind: si.Speed,
    blade_area: si.Area,
    arm: si.Length,
) -> si.Torque:
    """The arm is the mean over the blade of the radius times the sine of the pitch."""
    return blades * force_coefficient * 0.5 * density * wind**2 * blade_area * arm


@formula("Definition of the torque coefficient")
def rotor_torque(
    torque_coefficient: Ratio, density: si.Density, radius: si.Length, wind: si.Speed
) -> si.Torque:
    return torque_coefficient * 0.5 * density * math.pi * radius**3 * wind**2


def greatest_starting_coefficient(tip_speed_ratio: float, power_coefficient: float) -> float:
    """With more, a slower rotor would give more than its best power."""
    return RUNAWAY * power_coefficient / tip_speed_ratio


@dataclass(frozen=True)
class TorqueCurve:
    """Two straight lines: from rest to the best tip-speed ratio, and on to none at twice that."""

    radius: float
    density: float
    tip_speed_ratio: float
    power_coefficient: float
    starting_coefficient: float

    @property
    def _best(self) -> float:
        return self.power_coefficient / self.tip_speed_ratio

    def coefficient(self, wind: float, speed: float) -> float:
        share = speed * self.radius / (wind * self.tip_speed_ratio)
        if share <= 1:
            return self.starting_coefficient + share * (self._best - self.starting_coefficient)
        return max(0.0, self._best * (RUNAWAY - share))

    def torque(self, wind: float, speed: float) -> float:
        return rotor_torque(self.coefficient(wind, speed), self.density, self.radius, wind)

    def runaway_speed(self, wind: float) -> float:
        return RUNAWAY * self.tip_speed_ratio * wind / self.radius

    def wind_for(self, torque: float, speed: float) -> float:
        """In which the rotor gives this torque at this speed. On each line it is a quadratic."""
        wanted = torque / rotor_torque(1.0, self.density, self.radius, 1.0)
        best_wind = speed * self.radius / self.tip_speed_ratio
        at_rest = RUNAWAY * self._best
        if wanted >= self._best * best_wind**2:
            at_rest = self.starting_coefficient
        half = (at_rest - self._best) * best_wind / (2 * at_rest)
        return half + math.sqrt(half**2 + wanted / at_rest)
