"""The fewest stages for a ratio, each with the smallest module and face width that pass."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from ....core.checks import overall
from ....core.errors import InputError
from ....core.formulas import Working
from ....core.machine_elements import gears, keys, shaft_bending, shafts
from ....core.machine_elements.series import next_size, round_up
from ....core.materials import Material
from ....core.messages import msg
from ....core.sheet import Sheet, work
from ..shaft.inputs import KeyTable, ShaftTable, allowable_shear
from ..shaft.key_fit import Key, carries, fit_key
from .checks import check_proportions, check_teeth
from .dimensions import Stage, Train, Wheel, numbered, spoken
from .inputs import MOST_STAGES, GearTable

PINION_TEETH = 20  # clear of undercut, with room for a bore
_FEWEST, _MOST = 18, 300  # teeth on a gear
_Holds = Callable[[Key, Material], bool]  # whether a key and the shaft under it will do


@dataclass(frozen=True)
class TrainDuty:
    """The speed and the torques are the first gear's."""

    given: GearTable
    ratio: float
    speed: float
    key: Key  # the first gear's, which brings its bore and its torques
    obstacle: float  # the largest diameter that the first gear's shaft carries beside it
    shaft: ShaftTable  # whose material and factors serve for the faster shafts too
    reserve: float = 1.0  # of the first pinion


@dataclass(frozen=True)
class _Load:
    """On one stage."""

    number: int
    teeth: tuple[int, int]
    speed: float
    keys: tuple[Key, Key]  # of the gear and of the pinion
    obstacle: float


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


def size_train(duty: TrainDuty) -> Train:
    try:
        return _train(duty, _holds)
    except InputError:  # the teeth that the file gives leave no room for such bores: a check fails
        return _train(duty, lambda key, _: carries(replace(key, peak_torque=0.0)))


def _holds(key: Key, shaft: Material) -> bool:
    return carries(key) and keyway_stress(key).result <= shaft.allowable


def _train(duty: TrainDuty, holds: _Holds) -> Train:
    """From the fast end, since each stage must leave room for the next one's gear."""
    stages: list[Stage] = []
    for load in reversed(list(_loads(duty, holds))):
        stages.insert(0, _size_stage(duty, load, stages[0] if stages else None))
    return Train(duty.given, tuple(stages))


def _loads(duty: TrainDuty, holds: _Holds) -> Iterator[_Load]:
    """No power is taken as lost on the way."""
    counts, given = tooth_counts(duty.given, duty.ratio), duty.given
    key, speed, obstacle = duty.key, duty.speed, duty.obstacle
    for number, (teeth, pinion) in enumerate(counts):
        ratio = teeth / pinion
        hubs = {numbered("pinion", number): given.pinion_material}
        if number + 1 < len(counts):
            hubs[numbered("gear", number + 1)] = given.material
        torques = (key.design_torque / ratio, key.peak_torque / ratio)
        fitted = _keyed(duty.shaft, key.given, hubs, torques, holds)
        yield _Load(number, (teeth, pinion), speed, (key, fitted[0]), obstacle)
        key, speed, obstacle = fitted[-1], speed * ratio, fitted[0].shaft


def least_bore(shaft: ShaftTable, design_torque: float) -> float:
    allowed = allowable_shear(shaft).result
    return shafts.least_diameter(design_torque, allowed, shaft.shock_factor, shaft.bending_factor)


def keyway_stress(key: Key) -> Working:
    """In the shaft under a key, from the largest factored torque alone."""
    force = keys.force_on_key(key.peak_torque, key.shaft, 1)
    pressure = keys.flank_pressure(force, key.length, key.section.shaft_depth)
    terms = (key.peak_torque, key.shaft, *shaft_bending.KEYWAY_FACTORS, pressure)
    return work(shaft_bending.peak_stress, 0.0, 0.0, *terms)


def _keyed(
    shaft: ShaftTable,
    given: KeyTable,
    hubs: dict[str, Material],
    torques: tuple[float, float],
    holds: _Holds,
) -> list[Key]:
    """The keys of some hubs, on the thinnest shaft that carries the torque and holds them."""
    least = next_size(least_bore(shaft, torques[0]), shafts.DIAMETERS)
    given, fitted = given.model_copy(update={"length": None}), []
    for bore in (d for d in shafts.DIAMETERS if least <= d <= keys.SECTIONS[-1].largest_shaft):
        fitted = [
            fit_key(f"{n}_key", spoken(n), given, (shaft.material, hub), bore, torques)
            for n, hub in hubs.items()
        ]
        if all(holds(key, shaft.material) for key in fitted):
            break
    return fitted


def _size_stage(duty: TrainDuty, load: _Load, following: Stage | None) -> Stage:
    reserve = duty.reserve if load.number == 0 else 1.0
    stage = _smallest(duty, load, following, 0.0)
    if reserve <= 1:
        return stage
    # A tooth's stress falls with its face width times the square of its module.
    return _smallest(duty, load, following, reserve * stage.gear.face_width * stage.gear.module**2)


def _smallest(duty: TrainDuty, load: _Load, following: Stage | None, bulk: float) -> Stage:
    """Or else the nearest miss that can be drawn."""
    given, misses = duty.given, []
    for module in [given.module] if given.module else gears.MODULES:
        narrow = _stage(duty, load, module, given.face_width or gears.NARROWEST * module)
        check_teeth(sheet := Sheet(), narrow, given.hardness)
        needed = narrow.gear.face_width * max(1.0, *(check.utilisation for check in sheet.checks))
        needed = min(round_up(max(needed, bulk / module**2), 1), gears.WIDEST * module)
        stage = _stage(duty, load, module, given.face_width or needed)
        if any(w.boss_diameter / 2 < w.keyway_corner + 0.5 for w in (stage.gear, stage.pinion)):
            continue
        check_teeth(sheet := Sheet(), stage, given.hardness)
        check_proportions(sheet, stage, following)
        if overall(sheet.checks) == "pass" and stage.gear.face_width * module**2 >= bulk:
            return stage
        over = [check.utilisation for check in sheet.checks if check.verdict != "pass"]
        misses.append((len(over), max(over, default=-module), stage))
    if not misses:
        bores = msg(" and ").join(f"{key.shaft:g}" for key in load.keys)
        raise InputError(
            f"the bores of {bores} mm that the torque needs cut through the teeth; write a larger "
            "module or more teeth, or leave them out",
            "gear.module",
        )
    return min(misses, key=lambda miss: miss[:2])[2]


def _stage(duty: TrainDuty, load: _Load, module: float, width: float) -> Stage:
    given, (teeth, pinion_teeth), (gear_key, pinion_key) = duty.given, load.teeth, load.keys
    shift = given.profile_shift
    if shift is None:
        shift = round_up(gears.least_shift(pinion_teeth), 0.01)

    def wheel(name: str, count: int, shift: float, material: Material, key: Key) -> Wheel:
        name = numbered(name, load.number)
        return Wheel(module, count, shift, name, material, width, key, max(width, key.hub_length))

    gear = wheel("gear", teeth, 0.0, given.material, gear_key)
    pinion = wheel("pinion", pinion_teeth, shift, given.pinion_material, pinion_key)
    torques = (gear_key.design_torque, gear_key.peak_torque)
    return Stage(gear, pinion, load.speed, *torques, load.obstacle)
