"""What is sized in a spur train: each pinion's bore, and each stage's module and face width."""

import math
from dataclasses import dataclass, replace

from ....core.errors import InputError
from ....core.machine_elements import gears, keys, shafts
from ....core.machine_elements.series import round_up
from ....core.materials import Material
from ....core.messages import msg
from ....core.sheet import Sheet
from ....core.sizing.driver import Driver
from ....core.sizing.margins import Margin
from ....core.sizing.problem import Choice, Problem, Size, Values
from ..shaft.duty import ShaftDuty
from ..shaft.key_fit import Key, check_key, fit_key
from .checks import check_pinion_shaft, check_proportions, check_teeth
from .dimensions import Stage, Train, Wheel, numbered, spoken
from .inputs import MOST_STAGES, GearTable
from .lay_shaft import LayShaft, bearings_for, check_lay_shaft

PINION_MARGIN = Margin(
    "pinion", 1.0, msg("Margin on the pinion's teeth"), ("pinion.*bending",), "pinion.stress"
)
PINION_TEETH = 20  # clear of undercut, with room for a bore
_FEWEST, _MOST = 18, 300  # teeth on a gear
_BORES = [bore for bore in shafts.DIAMETERS if bore <= keys.SECTIONS[-1].largest_shaft]
_LAY_BORES = [bore for bore in _BORES if bearings_for(bore)]
_LEAST_BASE = 0.85  # of its bore: the base radius of the smallest pinion that has a whole rim


@dataclass(frozen=True)
class TrainDuty:
    """The speed and the torques are the first gear's."""

    given: GearTable
    ratio: float
    speed: float
    key: Key  # the first gear's, which brings its bore and its torques
    obstacle: float  # the largest diameter that the first gear's shaft carries beside it
    main: ShaftDuty  # whose material and factors serve for the faster shafts too
    least_centres: float = 0.0  # of a single stage, which sets what it drives beside the shaft


def tooth_counts(given: GearTable, ratio: float) -> list[tuple[int, int]]:
    """Of each stage's gear and pinion. The last gear makes up what rounding lost."""
    if given.teeth and given.pinion_teeth:
        if given.teeth < given.pinion_teeth:
            raise InputError("the gear is the larger wheel; swap the two counts", "gear.teeth")
        return [(given.teeth, given.pinion_teeth)] * (given.stages or 1)
    ratio, most = max(ratio, 1.0), gears.USUAL_RATIO
    if given.teeth:
        most = min(most, max(given.teeth / _FEWEST, 1.01))
    elif given.pinion_teeth:
        most = min(most, _MOST / given.pinion_teeth)
    needed = max(math.ceil(math.log(ratio) / math.log(most) - 1e-3), 1)
    counts, stages = [], given.stages or min(needed, MOST_STAGES)
    for left in range(stages, 0, -1):
        share = ratio ** (1 / left)
        if given.teeth:
            teeth, pinion = given.teeth, min(max(math.ceil(given.teeth / share), 10), given.teeth)
        else:
            pinion = given.pinion_teeth or PINION_TEETH
            teeth = min(max(round(share * pinion), pinion, _FEWEST), _MOST)
        counts.append((teeth, pinion))
        ratio *= pinion / teeth
    return counts


def size_train(duty: TrainDuty, driver: Driver) -> Train:
    counts = tooth_counts(duty.given, duty.ratio)
    try:
        return Train(duty.given, _stages(duty, driver, counts, 0, peak=True))
    except InputError:  # the teeth that the file gives leave no room for such bores: a check fails
        return Train(duty.given, _stages(duty, driver, counts, 0, peak=False))


def _stages(
    duty: TrainDuty, driver: Driver, counts: list[tuple[int, int]], number: int, peak: bool
) -> tuple[Stage, ...]:
    """That stage and the faster ones, which come first since it must leave room for them."""
    (teeth, pinion_teeth), given, last = counts[number], duty.given, number + 1 == len(counts)
    hubs = {numbered("pinion", number): given.pinion_material}
    hubs |= {} if last else {numbered("gear", number + 1): given.material}
    ratio = teeth / pinion_teeth
    key, *next_key = _pinion_keys(duty, driver, number, hubs, ratio, peak)
    faster: tuple[Stage, ...] = ()
    if next_key:
        housing = 1.35 * bearings_for(key.shaft)[-1].outside + 2
        driven = replace(duty, speed=duty.speed * ratio, key=next_key[0], obstacle=housing)
        faster = _stages(driven, driver, counts, number + 1, peak)
    name, shift = numbered("gear", number), given.profile_shift
    shift = round_up(gears.least_shift(pinion_teeth), 0.01) if shift is None else shift

    def design(values: Values) -> Stage:
        module, width = values[f"{name}.module"], values[f"{name}.face_width"]
        gear = Wheel(module, teeth, 0.0, name, given.material, width, duty.key)
        named = numbered("pinion", number)
        pinion = Wheel(module, pinion_teeth, shift, named, given.pinion_material, width, key)
        stage = Stage(gear, pinion, duty.speed, duty.obstacle)
        if any(wheel.boss_diameter / 2 < wheel.keyway_corner + 0.5 for wheel in (gear, pinion)):
            raise InputError(
                f"the bores of {gear.bore:g} and {pinion.bore:g} mm that the torque needs cut "
                "through the teeth; write a larger module or more teeth, or leave them out",
                "gear.module",
            )
        if stage.meshing.centres < duty.least_centres:
            raise InputError("the pinion lies too near the shaft; write more", "gear.module")
        return stage

    def check(sheet: Sheet, stage: Stage) -> None:
        check_teeth(sheet, stage, given.hardness)
        check_proportions(sheet, stage, faster[0] if faster else None)

    def widths(choices: Values) -> list[float]:
        least, most = (n * choices[f"{name}.module"] for n in (gears.NARROWEST, gears.WIDEST))
        return sorted({min(width, most) for width in range(math.ceil(least), math.ceil(most) + 1)})

    variables = (
        Choice(f"{name}.module", gears.MODULES, given.module),
        Size(f"{name}.face_width", widths, given.face_width, {"*bending": 1, "*.surface": 1}),
    )
    return driver.lightest(Problem(variables, design, [check])), *faster


def _pinion_keys(
    duty: TrainDuty,
    driver: Driver,
    number: int,
    hubs: dict[str, Material],
    ratio: float,
    peak: bool,
) -> list[Key]:
    """Of the hubs on a pinion's shaft, the thinnest that holds. No power is lost on the way."""
    torques = (duty.key.design_torque / ratio, duty.key.peak_torque / ratio)
    given, pinion = duty.key.given.model_copy(update={"length": None}), next(iter(hubs))

    def design(bore: float) -> list[Key]:
        return [
            fit_key(
                f"{name}_key", spoken(name), given, (duty.main.shaft.material, hub), bore, torques
            )
            for name, hub in hubs.items()
        ]

    def check(sheet: Sheet, fitted: list[Key]) -> None:
        fitted = fitted if peak else [replace(key, peak_torque=0.0) for key in fitted]
        for key in fitted:
            check_pinion_shaft(sheet, pinion, key, duty.main.shaft)
            check_key(sheet, key)
        if len(fitted) > 1:  # the wheels are not known yet, so they are taken at their smallest
            (first, second), least = fitted, _LEAST_BASE * fitted[0].shaft
            hubs = (first.hub_length, second.hub_length)
            lengths = (max(hubs[0], duty.key.hub_length), hubs[1])
            wheels = ((first, second), (least, least), hubs, lengths)
            bearing = bearings_for(first.shaft)[-1]
            check_lay_shaft(
                sheet, LayShaft(number, duty.main, duty.speed * ratio, *wheels, bearing)
            )

    stock = _LAY_BORES if len(hubs) > 1 else _BORES
    return driver.first(f"{pinion}.bore", stock, None, design, check)


def size_lay_shaft(train: Train, number: int, main: ShaftDuty, driver: Driver) -> LayShaft:
    slow, fast = train.stages[number : number + 2]
    pinion, gear = slow.pinion, fast.gear
    wheels = (
        (pinion.key, gear.key), (pinion.base_radius, gear.base_radius),
        (pinion.hub_length, gear.hub_length), (slow.length, fast.length),
    )  # fmt: skip
    return driver.first(
        f"{numbered('lay_shaft', number)}.bearing", bearings_for(pinion.bore), None,
        lambda bearing: LayShaft(number, main, fast.speed, *wheels, bearing), check_lay_shaft,
    )  # fmt: skip
