"""Sizing what carries the shaft: housings, bedplate and tail, with room for the generator."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...core.errors import InputError
from ...core.machine_elements.bolts import stock_length
from ...core.machine_elements.series import round_up
from ...core.units import FACTORS
from ..components.gears.drive import SEAT, Drive
from ..components.rotor.cases import RotorCase, rotor_cases
from ..components.rotor.dimensions import Rotor
from ..components.rotor.layout import BLADE_BOLTS
from ..components.rotor.tail import size_tail
from .check_nacelle import bedplate_stress, housing_stresses
from .dimensions import GRADE, STEEL, Generator, Housing, Nacelle

_GAP = 10.0  # mm, round what turns
_TORQUE_DENSITY = 8e3 * FACTORS["N*m"] / FACTORS["m^3"]  # of a small generator, over its outline


def size_nacelle(rotor: Rotor, drive: Drive, yaw_diameter: float) -> Nacelle:
    """Raises `InputError` for the key "shaft" where the housings have no room."""
    cases, (first, second) = rotor_cases(rotor), drive.shaft.duty.bearings
    wheels = max(wheel.tip_diameter for wheel in drive.train.wheels)
    drum = _drum(rotor, drive)
    tube = size_tail(rotor, second, drive.shaft.end).tube
    drop = max(wheels / 2, drum / 2, tube + drive.shaft.diameter) + _GAP
    housing = next(_housings(rotor, drive, cases, drop))
    _require_room(rotor, drive, housing)
    (generator, drawn), axis = _generator(drive, housing, drum), rotor.brief.overhang
    behind = max(second + housing.thickness / 2, generator.span[1] if drawn else 0) + _GAP
    tail = size_tail(rotor, max(behind, axis + yaw_diameter / 4), drive.shaft.end)
    half = max(housing.foot_width, yaw_diameter) / 2
    nacelle = Nacelle(
        axis, yaw_diameter,
        (min(first - housing.thickness / 2, axis - yaw_diameter / 2),
         max(tail.start + 2 * tail.tube, axis + yaw_diameter / 2)),
        (-half, max(half, generator.side + generator.foot_width / 2 if drawn else 0)),
        1.0, housing, 0.0, generator, drawn, tail,
    )  # fmt: skip
    least = math.sqrt(bedplate_stress(rotor, drive, cases, nacelle).result / STEEL.allowable)
    length = stock_length(housing.foot_height + 1.2 * housing.bolt.diameter)
    thickness = round_up(max(least, length - housing.foot_height), 1)
    return replace(nacelle, thickness=thickness, bolt_length=length)


def _housings(
    rotor: Rotor, drive: Drive, cases: Sequence[RotorCase], drop: float
) -> Iterator[Housing]:
    """Those that pass, lightest first; and at last the strongest, for its checks to judge."""
    bearing, housing = drive.shaft.bearing, None
    width = round_up(1.35 * bearing.outside, 2)
    for bolt in BLADE_BOLTS[1:]:
        least = max(bearing.width + 10, 3 * bolt.diameter)
        height = round_up(max(drop, width / 2 + 2 * bolt.diameter), 5)
        for more in (1, 1.3, 1.6):
            housing = Housing(bearing.outside, width, round_up(more * least, 5), height, bolt)
            screws, block = housing_stresses(rotor, drive, cases, housing)
            if screws.result <= GRADE.allowable and block.result <= STEEL.allowable:
                yield housing
    assert housing is not None
    yield housing


def _require_room(rotor: Rotor, drive: Drive, housing: Housing) -> None:
    (first, second), seat, train = drive.shaft.duty.bearings, drive.shaft.seat(SEAT), drive.train
    half, last = housing.thickness / 2, len(train.stages) - 1
    reach = train.lay_shaft(last - 1)[1] if last else train.stages[0].length / 2
    front = -train.lay_shaft(0)[0] if last else reach
    for key, short in (
        ("overhang", max(rotor.depth, rotor.hub.length / 2) + _GAP + half - first),
        ("span", 2 * (seat.at + max(reach, front, seat.length / 2) + 2 + half - second)),
    ):
        if short > 0:
            raise InputError(
                f"the bearings' housings need {math.ceil(short)} mm more; raise shaft.{key}",
                "shaft",
            )


def _drum(rotor: Rotor, drive: Drive) -> float:
    """The diameter of a generator as long as it is wide."""
    volume = rotor.duty.rated_torque / drive.train.ratio / _TORQUE_DENSITY
    stub = drive.train.stages[-1].pinion.bore
    return round_up(max((4 / math.pi * volume) ** (1 / 3), 4 * stub, 50), 5)


def _beside(drive: Drive, housing: Housing, drum: float) -> tuple[float, float, float]:
    """The generator's side and start just behind its pinion, and the side that it needs there."""
    train, shaft, at = drive.train, drive.shaft, drive.shaft.seat(SEAT).at
    last, needed = len(train.stages) - 1, max(step.diameter for step in shaft.steps) / 2
    start = at + train.offset(last) + train.stages[-1].length / 2 + _GAP
    if last:
        start = max(start, at + train.lay_shaft(last - 1)[1] + 2)
    if start + drum > shaft.duty.bearings[1] - housing.thickness / 2 - 2:
        needed = housing.foot_width / 2
    return sum(stage.meshing.centres for stage in train.stages), start, needed + drum / 2 + 2


def crowding(rotor: Rotor, drive: Drive, housing: Housing) -> float:
    """By how much a single pair of gears is too small to set the generator beside the shaft."""
    side, _, needed = _beside(drive, housing, _drum(rotor, drive))
    return needed / side if len(drive.train.stages) == 1 else 1.0


def _generator(drive: Drive, housing: Housing, drum: float) -> tuple[Generator, bool]:
    """And whether it has room at its pinion. If not, it lies at the nearest place that has."""
    side, start, needed = _beside(drive, housing, drum)
    train, pinion = drive.train, drive.train.stages[-1].pinion
    stub = drive.shaft.seat(SEAT).at + train.offset(len(train.stages) - 1) - pinion.hub_length / 2
    span = (start, start + drum)
    return Generator(max(side, needed), drum, span, stub, pinion.key, housing.drop), side >= needed
