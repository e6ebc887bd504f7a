"""The energy that reaches the sockets, and the ratings of what carries it there."""

from dataclasses import dataclass

from ...core.formulas import Working
from ...core.machine_elements import batteries
from ...core.machine_elements.series import next_size, round_up
from ...core.rotor.power import delivered_power
from ...core.sheet import work
from ...core.units import FACTORS
from .drive import Drive

MARGIN = 1.25
PEAK_OVER_MEAN = 4.0  # of the load, unless the file gives its peak
_W, _V, _AH, _HOUR = (FACTORS[unit] for unit in ("W", "V", "A*h", "h"))


@dataclass(frozen=True)
class Rating:
    needed: Working
    chosen: float  # the file's, or the next that is sold


@dataclass(frozen=True)
class Electrics:
    generated: Working  # in a day
    usable: Working
    load: float
    peak_power: float
    voltage: float
    generator: Rating
    inverter: Rating
    controller: Rating
    battery: Rating


def size_electrics(drive: Drive) -> Electrics:
    given, power = drive.duty.given, drive.generator.power.result
    battery, inverter = given.battery, given.inverter
    generated = work(batteries.daily_energy, power, given.bearing.hours_per_day * _HOUR)
    chain = (given.controller.efficiency, battery.efficiency, inverter.efficiency)
    usable = work(batteries.usable_energy, generated.result, *chain)
    load = given.load.daily_energy or usable.result
    peak = given.load.peak_power or PEAK_OVER_MEAN * load / (24 * _HOUR)
    voltage = battery.voltage or _V * (12 if power <= 300 * _W else 24 if power <= 900 * _W else 48)
    charging = delivered_power(given.controller.efficiency, power)
    current = work(batteries.needed_current, MARGIN, charging, voltage)
    drawn = (battery.days, inverter.efficiency, battery.depth_of_discharge, voltage)
    charge = work(batteries.needed_capacity, load, *drawn)
    return Electrics(
        generated,
        usable,
        load,
        peak,
        voltage,
        _rated(power, given.generator.rated_power),
        _rated(peak, inverter.rated_power),
        Rating(
            current, given.controller.current or _standard(current.result, batteries.CONTROLLERS)
        ),
        Rating(charge, battery.capacity or round_up(charge.result, batteries.CAPACITY_STEP * _AH)),
    )


def _rated(power: float, given: float | None) -> Rating:
    needed = work(batteries.needed_rating, MARGIN, power)
    return Rating(needed, given or _W * _standard(needed.result / _W, batteries.RATINGS))


def _standard(needed: float, series: tuple[float, ...]) -> float:
    """Beyond the series, several of the largest."""
    return max(next_size(needed, series), round_up(needed, series[-1]) * (needed > series[-1]))
