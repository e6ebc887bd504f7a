"""What the wind offers a rotor, and the blade that takes it."""

import math
from functools import lru_cache
from typing import Annotated

from .. import si
from ..formulas import formula
from ..messages import msg
from ..units import Angle, Kind, Length, Ratio, RotationSpeed, Temperature

BETZ_LIMIT = 16 / 27
GAS_CONSTANT = 1e9 / 3.485  # of dry air, in mm²/(s²·K)
_GasConstant = Annotated[float, Kind("gas constant", "J/(kg*K)", "J/(kg*K)", '"287 J/(kg*K)"')]
_BETZ = msg("After Betz's optimum rotor (recalled, not checked)")


@formula("Dry air as an ideal gas")
def air_density(
    pressure: si.Pressure, temperature: Temperature, gas_constant: _GasConstant = GAS_CONSTANT
) -> si.Density:
    return pressure / (gas_constant * temperature)


@formula("Geometry")
def swept_area(diameter: si.Length) -> si.Area:
    return math.pi / 4 * diameter**2


@formula("The flow of kinetic energy")
def flow_power(density: si.Density, area: si.Area, speed: si.Speed) -> si.Power:
    return 0.5 * density * area * speed**3


@formula("Definition of the power coefficient")
def shaft_power(power_coefficient: Ratio, flow_power: si.Power) -> si.Power:
    return power_coefficient * flow_power


@formula("Definition of the tip-speed ratio")
def rotor_speed(tip_speed_ratio: Ratio, speed: si.Speed, radius: si.Length) -> RotationSpeed:
    return tip_speed_ratio * speed / radius


@formula("Definition of efficiency")
def delivered_power(efficiency: Ratio, shaft_power: si.Power) -> si.Power:
    return efficiency * shaft_power


@formula("The flow of kinetic energy")
def diameter_for(
    shaft_power: si.Power, power_coefficient: Ratio, density: si.Density, speed: si.Speed
) -> si.Length:
    return math.sqrt(8 * shaft_power / (math.pi * power_coefficient * density * speed**3))


@lru_cache(maxsize=64)
def ideal_power_coefficient(tip_speed_ratio: float) -> float:
    """The most that a rotor can take, with the swirl that it leaves behind (Schmitz, Glauert)."""
    rings, total = 200, 0.0
    for ring in range(rings):
        share = (ring + 0.5) / rings
        wind = math.atan(1 / (tip_speed_ratio * share))
        total += 4 * tip_speed_ratio * share**2 * math.sin(2 * wind / 3) ** 3 / math.sin(wind) ** 2
    return total / rings


@formula("After Schmitz's optimum rotor, with the swirl that it leaves behind")
def ideal_chord(radius: Length, blades: int, speed_ratio: Ratio, lift: Ratio) -> Length:
    """At a radius where the blade moves so many times faster than the wind."""
    return 16 * math.pi * radius * math.sin(math.atan(1 / speed_ratio) / 3) ** 2 / (blades * lift)


def unslowed_angle(tip_speed_ratio: float, share: float) -> float:
    """Of the free wind from the rotor's plane, as a blade meets it at a share of the radius."""
    return math.atan(1 / (tip_speed_ratio * share))


@formula(_BETZ)
def inflow_angle(tip_speed_ratio: Ratio, share: Ratio) -> Angle:
    """From the rotor's plane, at a share of the radius."""
    return math.atan(2 / (3 * tip_speed_ratio * share))


@formula(msg("{betz}, scaled to the power wanted, with a quarter lost to drag and at the tips",
             betz=_BETZ))  # fmt: skip
def needed_chord(
    radius: Length,
    blades: int,
    tip_speed_ratio: Ratio,
    power_coefficient: Ratio,
    lift: Ratio,
    share: Ratio,
) -> Length:
    wind = math.sqrt((tip_speed_ratio * share) ** 2 + 4 / 9)
    return 4 * math.pi * radius * power_coefficient / (blades * lift * tip_speed_ratio * wind)
