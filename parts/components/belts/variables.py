"""What a train of V-belts that speeds up declares to the sizing driver, stage by stage."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ....core.errors import InputError
from ....core.machine_elements import belts
from ....core.machine_elements.belts import PULLEYS, SECTIONS
from ....core.machine_elements.series import next_size
from ....core.sizing.driver import Driver
from ....core.sizing.problem import Choice, Problem, Values
from .inputs import MOST_BELTS, MOST_STAGES, BeltTable, PulleyTable
from .stage import BeltStage, check_stage, whole_ratio

_LARGEST_RATIO = 6.0  # that a sized stage aims at
_USUAL_BELTS = 6  # more share the pull badly, so they are a last resort


@dataclass(frozen=True)
class BeltDuty:
    belt: BeltTable
    pulley: PulleyTable
    ratio: float  # wanted
    speed: float  # of the first shaft
    design_torque: float  # on it, with the service factor
    largest_pulley: float  # that there is room for
    overspeed: float  # the top speed over the running one

    def __post_init__(self) -> None:
        given = self.pulley
        if not math.radians(31.9) < given.groove_angle < math.radians(40.1):
            raise InputError("a V-belt does not fit it; write 32 to 40 deg", "pulley.groove_angle")
        if given.small_diameter and given.small_diameter > (given.large_diameter or math.inf):
            raise InputError(
                "the drive speeds up; write at most large_diameter", "pulley.small_diameter"
            )
        if given.material.brittle:
            raise InputError(
                "the web's checks are for a ductile metal; write one", "pulley.material"
            )


def stage_count(duty: BeltDuty) -> Choice:
    """The fewest come first, since each stage loses power."""
    given = duty.pulley.large_diameter or duty.pulley.small_diameter
    # Fewer fall short of the ratio, even with pulleys that overshoot their aim by two sizes.
    fewest = 1 if given else math.ceil(math.log(max(duty.ratio, 2), 1.4 * _LARGEST_RATIO))
    counts = range(min(fewest, MOST_STAGES), MOST_STAGES + 1)
    return Choice("belt.stages", counts, duty.belt.stages, ("belt_*", "generator.speed_match"))


def size_belts(duty: BeltDuty, bores: Sequence[float], driver: Driver) -> tuple[BeltStage, ...]:
    """One stage for each pair of `bores`, which are those of the shafts in turn."""
    stages: tuple[BeltStage, ...] = ()
    for n in range(1, len(bores)):
        place = (n, len(bores) - n, whole_ratio(stages), (bores[n - 1], bores[n]))
        stages += (driver.once((duty, place), lambda p=place: driver.lightest(_stage(duty, *p))),)
    return stages


def _stage(
    duty: BeltDuty, number: int, left: int, so_far: float, bores: tuple[float, float]
) -> Problem[BeltStage]:
    """`left` stages, with this one, must make up what the ratio `so_far` lacks."""
    belt, given = duty.belt, duty.pulley
    wanted = min(max(duty.ratio / so_far, 1) ** (1 / left), _LARGEST_RATIO)
    keys = [f"belt_{number}.{key}" for key in ("section", "small_diameter", "large_diameter")]

    def least_pulley(values: Values, bore: float) -> float:
        return 1.7 * bore + 2 * values[keys[0]].groove.below + 8

    def smalls(values: Values) -> list[float]:
        least = max(least_pulley(values, bores[1]), values[keys[0]].least_pulley)
        return [d for d in PULLEYS if least <= d <= max(2 * least, 320)]

    def larges(values: Values) -> list[float]:
        """The two that come nearest to the ratio."""
        small = values[keys[1]]
        least = max(small, least_pulley(values, bores[0]))
        fitting = (d for d in PULLEYS if least <= d <= duty.largest_pulley)
        return sorted(fitting, key=lambda d: abs(math.log(d / small / wanted)))[:2]

    def design(values: Values) -> BeltStage:
        section, small, large = (values[key] for key in keys)
        # Enough for the wrap, for the pulleys, and for the bearings' housings.
        centres = max(large - small, 0.5 * (large + small) + 40, 2 * sum(bores) + 120)
        needed = belts.datum_length(centres, large, small)
        if small > large or needed > section.lengths[-1]:
            raise refusal
        single = BeltStage(
            number, section, large, small, next_size(needed, section.lengths), 1,
            duty.speed * so_far, duty.design_torque / so_far, duty.overspeed, belt.friction,
            given.groove_angle,
        )  # fmt: skip
        count = math.ceil(single.pull / max(single.rating.result, 1e-3))
        return replace(single, count=belt.count or min(count, MOST_BELTS))

    def bulk(stage: BeltStage) -> float:
        """It goes with mass and price. A wrong ratio is penalised most, and then many belts."""
        # Later stages make up for this one's ratio, so only the last must be close.
        off = max(abs(math.log(stage.ratio / wanted)) - (0.05 if left == 1 else 0.12), 0)
        penalty = 1e12 * off + 1e7 * (stage.count > _USUAL_BELTS)
        return (stage.large + stage.small) * (stage.width + 40) + penalty

    refusal = InputError(
        f"no standard belt and pulleys fit stage {number}, on shafts of {bores[0]:g} and "
        f"{bores[1]:g} mm with room for a pulley of {duty.largest_pulley:.0f} mm; leave the "
        "belt's and the pulleys' sizes out, or make the wheel larger",
        "belt",
    )
    variables = (
        Choice(keys[0], SECTIONS, belt.section),
        Choice(keys[1], smalls, given.small_diameter),
        Choice(keys[2], larges, given.large_diameter),
    )
    return Problem(variables, design, [check_stage], bulk, refusal=refusal)
