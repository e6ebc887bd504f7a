"""A train of V-belts that speeds up: standard pulleys, standard belts and true centres."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ....core.errors import InputError
from ....core.formulas import Working
from ....core.machine_elements import belts, shafts
from ....core.machine_elements.belts import PULLEYS, SECTIONS, BeltSection
from ....core.machine_elements.series import next_size
from ....core.sheet import work
from ....core.units import in_unit
from .inputs import MOST_BELTS, MOST_STAGES, BeltTable, PulleyTable

LARGEST_RATIO = 6.0  # of a sized stage
RATIO_TOLERANCE = 0.1
LEAST_WRAP = math.radians(120)
_USUAL_BELTS = 6  # more share the pull badly, so they are a last resort


@dataclass(frozen=True)
class BeltDuty:
    belt: BeltTable
    pulley: PulleyTable
    ratio: float  # wanted
    speed: float  # of the first shaft
    design_torque: float  # on it, with the service factor
    largest_pulley: float  # that there is room for


@dataclass(frozen=True)
class BeltStage:
    """The large pulley drives. Its speed and design torque are given; no torque is lost."""

    number: int  # from 1
    section: BeltSection
    large: float
    small: float
    length: float
    count: int
    speed: float
    design_torque: float
    friction: float
    groove_angle: float

    @property
    def name(self) -> str:
        return f"belt_{self.number}"

    @property
    def ratio(self) -> float:
        return belts.speed_ratio(self.large, self.small)

    @property
    def centres(self) -> float:
        return belts.centre_distance(self.length, self.large, self.small)

    @property
    def wrap(self) -> float:
        return belts.wrap_angle(self.large, self.small, self.centres)

    @property
    def pull(self) -> float:
        return shafts.tangential_force(self.design_torque, self.large)

    @property
    def shaft_load(self) -> float:
        """With the belts just tight enough to pass the design torque."""
        grip = belts.tension_ratio(self.friction, self.wrap, self.groove_angle)
        tight = belts.tight_tension(self.pull, grip)
        return belts.shaft_load(tight, belts.slack_tension(tight, self.pull), self.wrap)

    @property
    def rating(self) -> Working:
        speed = max(in_unit(belts.belt_speed(self.speed, self.large), "m/s"), belts.SLOWEST_RATED)
        pulley = min(self.small, self.section.rated_pulley)
        return work(belts.rated_pull, *self.section.rating_terms, speed, pulley, self.wrap)

    @property
    def overload(self) -> float:
        """Above 1 where a check of the stage fails."""
        return max(
            self.pull / self.count / max(self.rating.result, 1e-3),
            self.section.least_pulley / self.small,
            LEAST_WRAP / self.wrap,
        )

    @property
    def width(self) -> float:
        """Of its pulleys' rims."""
        return (self.count - 1) * self.section.groove.pitch + 2 * self.section.groove.edge

    @property
    def belt_mass(self) -> float:
        return self.section.mass_per_length * self.length


def whole_ratio(stages: Sequence[BeltStage]) -> float:
    return math.prod(stage.ratio for stage in stages)


def size_belts(duty: BeltDuty, bores: Sequence[float]) -> tuple[BeltStage, ...]:
    """The fewest stages that pass and give the ratio, or else the nearest miss.

    `bores` are those of the shafts in turn, as far as they are known.
    """
    _refuse_impossible(duty.pulley)
    counts = [duty.belt.stages] if duty.belt.stages else range(1, MOST_STAGES + 1)
    misses = []
    for count in counts:
        stages = _train(duty, count, bores)
        overload = max(1.0, *(stage.overload for stage in stages))
        off = abs(math.log(whole_ratio(stages) / max(duty.ratio, 1)))
        if overload == 1 and off <= math.log(1 + RATIO_TOLERANCE):
            return stages
        misses.append((round(overload, 1) + (overload > 1), round(off, 1), count, stages))
    return min(misses)[-1]


def _refuse_impossible(given: PulleyTable) -> None:
    if not math.radians(31.9) < given.groove_angle < math.radians(40.1):
        raise InputError("a V-belt does not fit it; write 32 to 40 deg", "pulley.groove_angle")
    if given.small_diameter and given.small_diameter > (given.large_diameter or math.inf):
        raise InputError(
            "the drive speeds up; write at most large_diameter", "pulley.small_diameter"
        )
    if given.material.brittle:
        raise InputError("the web's checks are for a ductile metal; write one", "pulley.material")


def _train(duty: BeltDuty, count: int, bores: Sequence[float]) -> tuple[BeltStage, ...]:
    stages: list[BeltStage] = []
    for number in range(1, count + 1):
        so_far, left = whole_ratio(stages), count - number + 1
        wanted = min(max(duty.ratio / so_far, 1) ** (1 / left), LARGEST_RATIO)
        driving, driven = [*bores[number - 1 : number + 1], 20.0, 20.0][:2]
        # Later stages make up for this one's ratio, so only the last must be close.
        slack = 0.05 if left == 1 else 0.12
        ranked = [
            (
                max(stage.overload, 1),
                max(abs(math.log(stage.ratio / wanted)), slack),
                stage.count > _USUAL_BELTS,
                (stage.large + stage.small) * (stage.width + 40),  # goes with mass and price
                stage,
            )
            for stage in _choices(duty, number, so_far, wanted, (driving, driven))
        ]
        if not ranked:
            raise InputError(
                f"no standard belt and pulleys fit stage {number}, on shafts of {driving:g} and "
                f"{driven:g} mm with room for a pulley of {duty.largest_pulley:.0f} mm; leave "
                "the belt's and the pulleys' sizes out, or make the wheel larger",
                "belt",
            )
        stages.append(min(ranked, key=lambda row: row[:-1])[-1])
    return tuple(stages)


def _choices(
    duty: BeltDuty, number: int, so_far: float, wanted: float, bores: tuple[float, float]
) -> Iterator[BeltStage]:
    belt, given = duty.belt, duty.pulley
    for section in [belt.section] if belt.section else SECTIONS:
        least_large, least_small = (1.7 * bore + 2 * section.groove.below + 8 for bore in bores)
        least_small = max(least_small, section.least_pulley)
        smalls = [d for d in PULLEYS if least_small <= d <= max(2 * least_small, 320)]
        for small in [given.small_diameter] if given.small_diameter else smalls:
            fitting = [d for d in PULLEYS if max(small, least_large) <= d <= duty.largest_pulley]
            near = sorted(fitting, key=lambda d, at=small * wanted: abs(math.log(d / at)))[:2]
            for large in [given.large_diameter] if given.large_diameter else near:
                # Enough for the wrap, for the pulleys, and for the bearings' housings.
                least = max(large - small, 0.5 * (large + small) + 40, 2 * sum(bores) + 120)
                needed = belts.datum_length(least, large, small)
                if small > large or needed > section.lengths[-1]:
                    continue
                sizes = (number, section, large, small, next_size(needed, section.lengths))
                work_ = (duty.speed * so_far, duty.design_torque / so_far)
                grip = (belt.friction, given.groove_angle)
                count = min(_belts_needed(BeltStage(*sizes, 1, *work_, *grip)), MOST_BELTS)
                yield BeltStage(*sizes, belt.count or count, *work_, *grip)


def _belts_needed(single: BeltStage) -> int:
    return math.ceil(single.pull / max(single.rating.result, 1e-3))
