"""The power curve of a rotor that follows the wind, and its mean over a Rayleigh wind."""

import math
from dataclasses import dataclass

from .. import si
from ..formulas import formula
from ..units import Energy, Ratio


@dataclass(frozen=True)
class PowerCurve:
    """The power rises with the cube of the wind up to `rated`, and is held from there on."""

    cut_in: float
    rated: float
    cut_out: float

    def share(self, wind: float) -> float:
        """Of the rated power."""
        return min(wind / self.rated, 1) ** 3 if self.cut_in <= wind <= self.cut_out else 0.0

    def running_share(self, mean: float) -> float:
        """Of the year."""
        return share_between(self.cut_in, self.cut_out, mean)

    def capacity_factor(self, mean: float, up_to: float = math.inf) -> float:
        """The year's mean power over the rated power, from the winds up to some speed."""
        top = min(up_to, self.cut_out)
        knee = min(self.rated, top)
        rising = _cubes_below(knee, mean) - _cubes_below(self.cut_in, mean)
        return rising / self.rated**3 + _exceeded(knee, mean) - _exceeded(top, mean)


def share_between(low: float, high: float, mean: float) -> float:
    """Of the year, in which the wind lies between those two."""
    return _exceeded(low, mean) - _exceeded(high, mean)


def _exceeded(wind: float, mean: float) -> float:
    return math.exp(-math.pi / 4 * (wind / mean) ** 2)


def _cubes_below(wind: float, mean: float) -> float:
    """The integral of v³ over the distribution: an incomplete gamma function of order 5/2."""
    scale = 2 * mean / math.sqrt(math.pi)
    x = wind / scale
    return scale**3 * (
        0.75 * math.sqrt(math.pi) * math.erf(x) - (x**2 + 1.5) * x * math.exp(-(x**2))
    )


@formula("A year of 365.25 days, with no standstill for repairs")
def yearly_energy(capacity_factor: Ratio, rated_power: si.Power) -> Energy:
    return capacity_factor * rated_power * 365.25 * 86400
