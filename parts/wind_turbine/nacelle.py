"""Sizing what carries the shaft: housings, bedplate and tail, with room for the generator."""

import math
from dataclasses import replace

from ...core.errors import InputError
from ...core.machine_elements.bolts import LENGTHS
from ...core.machine_elements.series import next_size, round_up
from ...core.sheet import Sheet
from ...core.sizing.driver import Driver
from ...core.sizing.problem import Choice, Problem, Size, Values
from ...core.units import FACTORS
from ..components.gears.drive import SEAT, Drive
from ..components.rotor.duty import RotorDuty
from ..components.rotor.solid.dimensions import SolidRotor
from ..components.rotor.inputs import BLADE_BOLTS
from ..components.rotor.tail import size_tail
from .check_nacelle import bedplate_stress, check_housing
from .dimensions import STEEL, Generator, Housing, Nacelle

_GAP = 10.0  # mm, round what turns
_TORQUE_DENSITY = 8e3 * FACTORS["N*m"] / FACTORS["m^3"]  # of a small generator, over its outline


def yaw_diameter(duty: RotorDuty) -> float:
    return round_up(max(0.16 * duty.radius, 80), 10)


def size_nacelle(rotor: SolidRotor, drive: Drive, driver: Driver) -> Nacelle:
    """Raises `InputError` where the housings have no room."""
    (first, second), axis = drive.shaft.duty.bearings, rotor.brief.overhang
    wheels = max(wheel.tip_diameter for wheel in drive.train.wheels)
    drum, ring = _drum(rotor, drive), yaw_diameter(rotor.duty)
    tube = size_tail(rotor, second, drive.shaft.end, driver).tube
    drop = max(wheels / 2, drum / 2, tube + drive.shaft.diameter) + _GAP
    housing = _size_housing(rotor, drive, drop, driver)
    _require_room(rotor, drive, housing)
    generator, drawn = _generator(drive, housing, drum)
    behind = max(second + housing.thickness / 2, generator.span[1] if drawn else 0) + _GAP
    tail = size_tail(rotor, max(behind, axis + ring / 4), drive.shaft.end, driver)
    front, half = min(first - housing.thickness / 2, axis - ring / 2), housing.foot_width / 2
    span, half = (front, max(tail.start + 2 * tail.tube, axis + ring / 2)), max(half, ring / 2)
    sides = (-half, max(half, generator.side + generator.foot_width / 2 if drawn else 0))
    length = next_size(housing.foot_height + 1.2 * housing.bolt.diameter, LENGTHS)
    thin = Nacelle(axis, ring, span, sides, 1.0, housing, length, generator, drawn, tail)
    # The bedplate's stress falls with the square of its thickness.
    least = math.sqrt(bedplate_stress(rotor, drive, thin).result / STEEL.allowable)
    return replace(thin, thickness=round_up(max(least, length - housing.foot_height), 1))


def _size_housing(rotor: SolidRotor, drive: Drive, drop: float, driver: Driver) -> Housing:
    bearing, width = drive.shaft.bearing, round_up(1.35 * drive.shaft.bearing.outside, 2)

    def thicknesses(choices: Values) -> range:
        least = max(bearing.width + 10, 3 * choices["housing.bolt_diameter"].diameter)
        return range(int(round_up(least, 5)), int(1.6 * least) + 5, 5)

    def design(values: Values) -> Housing:
        bolt = values["housing.bolt_diameter"]
        height = round_up(max(drop, width / 2 + 2 * bolt.diameter), 5)
        return Housing(bearing.outside, width, values["housing.thickness"], height, bolt)

    def check(sheet: Sheet, housing: Housing) -> None:
        check_housing(sheet, rotor, drive, housing)

    variables = (
        Choice("housing.bolt_diameter", BLADE_BOLTS[1:]),
        Size("housing.thickness", thicknesses, None, {"housing.bolt": 1, "housing.bending": 2}),
    )
    return driver.lightest(Problem(variables, design, [check], lambda housing: housing.volume))


def _require_room(rotor: SolidRotor, drive: Drive, housing: Housing) -> None:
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


def _drum(rotor: SolidRotor, drive: Drive) -> float:
    """The diameter of a generator as long as it is wide."""
    volume = rotor.duty.rated_torque / drive.train.ratio / _TORQUE_DENSITY
    stub = drive.train.stages[-1].pinion.bore
    return round_up(max((4 / math.pi * volume) ** (1 / 3), 4 * stub, 50), 5)


def _generator(drive: Drive, housing: Housing, drum: float) -> tuple[Generator, bool]:
    """And whether it has room behind its pinion. If not, it lies at the nearest place that has."""
    train, shaft, at = drive.train, drive.shaft, drive.shaft.seat(SEAT).at
    last, clear = len(train.stages) - 1, max(step.diameter for step in shaft.steps) / 2
    middle, pinion = at + train.offset(last), train.stages[-1].pinion
    start = middle + train.stages[-1].length / 2 + _GAP
    if last:
        start = max(start, at + train.lay_shaft(last - 1)[1] + 2)
    if start + drum > shaft.duty.bearings[1] - housing.thickness / 2 - 2:
        clear = housing.foot_width / 2
    side, needed = sum(stage.meshing.centres for stage in train.stages), clear + drum / 2 + 2
    stub, span = middle - pinion.hub_length / 2, (start, start + drum)
    return Generator(max(side, needed), drum, span, stub, pinion.key, housing.drop), side >= needed
