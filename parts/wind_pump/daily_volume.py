"""The least rotor that lifts the water which the file asks for."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ...core.errors import InputError
from ...core.machine_elements import fluids
from ...core.machine_elements.series import steps
from ...core.rotor import power
from ...core.sheet import Sheet
from ...core.sizing.driver import Driver
from ...core.sizing.problem import Problem, Size
from ..machine import Sizing
from .balance import Balance
from .check_output import check_daily_volume, check_start
from .inputs import Inputs, with_defaults

_KEY, _CHECK = "rotor.diameter", "pump.daily_volume"
_SMALLEST, _LARGEST, _STEP = 1000.0, 6000.0, 100.0
_BEST = 0.4  # no pump gives the water more of the power that the mean wind has


def _starts(sheet: Sheet, balance: Balance) -> None:
    check_start(sheet, balance.links)


def for_daily_volume(
    given: Inputs,
    driver: Driver,
    size: Callable[[Inputs, Driver], Sizing[Any]],
    estimate: Callable[[Inputs, Driver], Balance],
) -> Sizing[Any]:
    """`estimate` is quick, and proposes a diameter. The whole machine of `size` must confirm it."""
    pump, site = given.pump, given.site
    if not pump.daily_volume or "diameter" in given.rotor.model_fields_set:
        return size(given, driver)
    useful = fluids.head_power(pump.density, pump.daily_volume, pump.head)
    if (least := power.diameter_for(useful, _BEST, site.density, site.wind_speed)) > _LARGEST:
        raise InputError(
            f"in this wind that takes a rotor of over {math.floor(least / 1000)} m, and kincir "
            f"sizes up to {_LARGEST / 1000:g} m; ask for less water or head",
            _CHECK,
        )
    plain = driver.before_studies()

    def design(values: Any) -> Balance:
        tried = with_defaults(given, values)
        return plain.once((_KEY, values[_KEY]), lambda: estimate(tried, plain))

    def step(least: float) -> tuple[Sizing[Any], float]:
        variable = Size(_KEY, steps(least, _LARGEST, _STEP), None, {_CHECK: 2, "pump.start": 3})
        found = plain.lightest(Problem([variable], design, [check_daily_volume, _starts]))
        diameter = found.links.duty.rotor.diameter
        sizing = size(with_defaults(given, {_KEY: diameter}), driver)
        short = any(check.id == _CHECK and check.verdict != "pass" for check in sizing.checks)
        return sizing, diameter + _STEP if short and diameter < _LARGEST else least

    sizing = driver.converge(step, max(least, _SMALLEST), f"give {_KEY}")
    values = (replace(v, origin="sized") if v.id == _KEY else v for v in sizing.values)
    return replace(sizing, values=tuple(values))
