"""The torque of a rotor that its load, and no controller, holds to a speed."""

import math
from dataclasses import dataclass
from typing import Self

from .. import si
from ..formulas import formula
from ..machine_elements.series import interpolate, root
from ..units import Ratio
from .blade_elements import Curves

RUNAWAY = 2.0  # with no load, over the best tip-speed ratio, by rule of thumb
_STEPS = 24
_FEEBLEST = 1e-6  # so that blades with no pitch have a starting wind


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
    """Straight between its points, which lie evenly from rest to the runaway tip-speed ratio."""

    radius: float
    density: float
    runaway: float
    coefficients: tuple[float, ...]  # the last is zero

    @classmethod
    def of(
        cls, blades: Curves, density: float, share: float = 1.0, most_at_rest: float = math.inf
    ) -> Self:
        """With that share of the turning blades' torque."""
        runaway = max(blades.runaway, _FEEBLEST)
        at_rest = min(blades.torque(0.0), most_at_rest)
        turning = (share * blades.torque(runaway * n / _STEPS) for n in range(1, _STEPS))
        coefficients = (max(found, _FEEBLEST) for found in (at_rest, *turning))
        return cls(blades.flow.radius, density, runaway, (*coefficients, 0.0))

    @property
    def starting_coefficient(self) -> float:
        return self.coefficients[0]

    def coefficient(self, wind: float, speed: float) -> float:
        last = len(self.coefficients) - 1
        place = last * speed * self.radius / (wind * self.runaway)
        return interpolate(place, range(last + 1), self.coefficients)

    def torque(self, wind: float, speed: float) -> float:
        return rotor_torque(self.coefficient(wind, speed), self.density, self.radius, wind)

    def runaway_speed(self, wind: float) -> float:
        return self.runaway * wind / self.radius

    def wind_for(self, torque: float, speed: float) -> float:
        """In which the rotor gives this torque at this speed."""
        wanted = max(torque, 0.0) / rotor_torque(1.0, self.density, self.radius, 1.0)
        if not speed:
            return math.sqrt(wanted / self.starting_coefficient)
        low = high = speed * self.radius / self.runaway
        while self.torque(high, speed) < torque:
            low, high = high, 1.5 * high
        return root(lambda wind: self.torque(wind, speed) - torque, low, high, 30)
