"""Sizing what stands on the bedplate round a drive: the housings, the generator and the brake."""

import math
from dataclasses import replace

from ...core.errors import InputError
from ...core.sizing.driver import Driver
from ..components.brake.parking import Parking
from ..components.brake.parking_variables import place_parking
from ..components.gears.drive import SEAT, Drive
from ..components.gears.lay_shaft import LayShaft
from ..components.rotor.solid.dimensions import SolidRotor
from ..components.rotor.tail import size_tail
from ..components.shaft.retainers import WALKING
from ..components.shaft.statics import greatest_reactions
from .dimensions import Machinery
from .generator import drum_diameter, place_generator
from .housing import Borne, size_housing
from .inputs import Inputs

GAP = 10.0  # mm, round what turns


def size_machinery(
    rotor: SolidRotor, drive: Drive, brake: Parking | None, given: Inputs, driver: Driver
) -> Machinery:
    """Raises `InputError` where the housings have no room."""
    mass = given.generator.mass
    shaft, drum = drive.shaft, drum_diameter(drive, rotor.duty.rated_torque, mass)
    wheels = max(wheel.tip_diameter for wheel in drive.train.wheels)
    tube = size_tail(rotor, shaft.duty.bearings[1], shaft.end, driver).tube
    least = max(wheels / 2, drum / 2 + drum / 8, tube + shaft.diameter) + GAP
    running, *factored = greatest_reactions(shaft)
    borne = [
        Borne("", shaft.bearing, 0.0, shaft.duty.bearings, running, tuple(factored)),
        *(_lay_shaft(drive, lay) for lay in drive.lay_shafts),
    ]

    def level(drop: float) -> tuple[Machinery, float]:
        housings = tuple(size_housing(one, drop, driver) for one in borne)
        generator = place_generator(drive, housings, drum, mass, driver)
        highest = max(housing.drop for housing in housings)
        return Machinery(rotor, drive, housings, generator, brake), highest

    found = driver.converge(
        level, 5 * math.ceil(max(least, brake.seat if brake else 0) / 5), "give shaft.diameter"
    )
    if brake:
        # A given overhang pushes the brake towards the blades, until their clearance fails.
        short = brake.end - found.housings[0].ends[0] if given.shaft.overhang else 0
        at = max(brake.at - max(math.ceil(short), 0), brake.least_at)
        brake = place_parking(replace(brake, at=at), found.generator.drop, driver)
    _require_room(found := replace(found, brake=brake))
    return found


def _lay_shaft(drive: Drive, lay: LayShaft) -> Borne:
    at = drive.shaft.seat(SEAT).at + drive.train.offset(lay.number)
    side = sum(stage.meshing.centres for stage in drive.train.stages[: lay.number + 1])
    running, largest = (max(lay.reactions(torque)) for torque in (lay.running_torque, lay.torque))
    places = (at + lay.bearings[0], at + lay.bearings[1])
    return Borne(
        lay.name, lay.bearing, side, places, (running, 0.0), ((largest, WALKING * largest),)
    )


def _require_room(on: Machinery) -> None:
    (main, *lay), rotor, drive = on.housings, on.rotor, on.drive
    seat, (front, back) = drive.shaft.seat(SEAT), main.ends
    half = max(drive.train.stages[0].length, seat.length) / 2
    reach = max([half, *(abs(end - seat.at) for housing in lay for end in housing.ends)])
    behind = on.brake.end if on.brake else max(rotor.depth, rotor.hub.length / 2) + GAP
    for key, short in (
        ("overhang", behind - front),
        ("span", 2 * (seat.at + reach + 2 + main.thickness - back)),
    ):
        if short > 0:
            what = "the bearings' housings" + (
                " and the brake" if on.brake and key != "span" else ""
            )
            raise InputError(f"{what} need {math.ceil(short)} mm more; raise shaft.{key}", "shaft")
