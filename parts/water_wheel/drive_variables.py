"""The drive's variables: the number of belt stages, and each shaft with its bearings.

A thicker shaft needs longer hubs and larger pulleys, which move the bearings of every shaft. So
all the shafts are variables of one problem.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...core.machine_elements import shafts
from ...core.machine_elements.series import next_size
from ...core.sizing.driver import Driver
from ...core.sizing.problem import Problem, Size, Stock, Values
from ..components.belts.inputs import MOST_STAGES
from ..components.belts.variables import stage_count
from ..components.shaft.layout import lay_out
from ..components.shaft.variables import BY_SERIES, SERIES, given_bore
from .check_drive import check_belts, check_shafts
from .drive import Drive, part_name
from .drive_layout import SHAFTS, belt_duty, lay_out_drive
from .duty import Duty
from .shaft_loads import lay_duty, main_duty
from .wheel import Vanes

_KEYWAY = 2.5  # less than any keyway's notch factor in torsion


def size_drive(vanes: Vanes, rail: float, driver: Driver) -> Drive:
    """With the fewest stages that pass. `rail` is the width that is left for each rail."""
    stages = stage_count(belt_duty(vanes.duty))
    sizes = [_shaft(vanes.duty, number) for number in range(MOST_STAGES)]

    def design(values: Values) -> Drive:
        chosen = [(values[s.key], values[d.key]) for s, d in sizes[: values[stages.key]]]
        drive = lay_out_drive(vanes, [bore for _, bore in chosen], rail, driver)
        duties = (lay_duty(drive, n) if n else main_duty(drive) for n in range(len(chosen)))
        bearings = (BY_SERIES[choice] for choice in chosen)
        return replace(drive, shafts=tuple(map(lay_out, duties, bearings)))

    variables = [stages, *(size for pair in sizes for size in pair)]
    checks = (check_belts, check_shafts)
    return driver.lightest(Problem(variables, design, checks, _mass, patience=0, needs_room=True))


def _mass(drive: Drive) -> float:
    """Of the shafts alone: a smaller pulley is lighter, but its belts pull harder on the frame."""
    return sum(shaft.mass + 2 * shaft.bearing.mass for shaft in drive.shafts)


def _shaft(duty: Duty, number: int) -> tuple[Size, Size]:
    """The series of its bearings, and its diameter. Shaft 0 is the wheel's."""
    given, (shaft, bearing) = duty.given, (part_name(number, n) for n in ("shaft", "bearing"))
    keys = (part_name(number, "key"), f"large_pulley_{number + 1}_key")
    least, named, bore = SHAFTS[0], None, None
    if number == 0:
        keys += ("far_hub_key",)
        named = given.bearing.designation.name[:2] if given.bearing.designation else None
        bore = given_bore(given.shaft, given.bearing)
        # No shaft passes that is too thin for the flood's torque alone, in its keyway.
        shear = given.shaft.material.allowable / math.sqrt(3)
        least = next_size(shafts.least_diameter(duty.peak_torque, shear, _KEYWAY, 1.0), SHAFTS)

    def stock(sizes: Sequence[Any]) -> Stock:
        return lambda values: sizes if number < values["belt.stages"] else [None]

    series = Size(f"{bearing}.designation", stock(SERIES), named, {f"{bearing}.*": 0})
    relieves = {f"{name}.*": 3 for name in (shaft, bearing, *keys)}
    return series, Size(f"{shaft}.diameter", stock(SHAFTS[SHAFTS.index(least) :]), bore, relieves)
