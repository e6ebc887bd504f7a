"""The rotor, the drive train and the nacelle, each sized for the others; and then the tower."""

from dataclasses import replace
from functools import partial

from ...core.errors import InputError
from ...core.machine_elements.gears import MODULES
from ...core.machine_elements.series import next_size, round_up
from ...core.rotor.load_cases import TO_ULTIMATE
from ...core.sizing.driver import Driver
from ..components.gears.drive import Drive, size_drive
from ..components.gears.inputs import GearTable
from ..components.rotor.cases import rotor_cases
from ..components.rotor.checks import allowed_deflection, tip_room
from ..components.rotor.dimensions import Rotor, RotorBrief
from ..components.rotor.duty import RotorDuty
from ..components.rotor.hub import Bore
from ..components.rotor.variables import fit_rotor
from ..components.shaft.duty import Seat, ShaftDuty
from ..tower import embedded as tower
from ..tower.head import BLADE_GAP
from .dimensions import Nacelle, Turbine
from .duty import Duty
from .head import head_of
from .inputs import Inputs
from .nacelle_search import crowding, size_nacelle

_HUB = "rotor"
_STRETCHES = (1.0, 1.4, 2.0, 3.0, 4.5)  # of the overhang and the span, until everything has room


def search(duty: Duty, reserves: Driver) -> Turbine:
    given, yaw_diameter = duty.given, round_up(max(0.16 * duty.rotor.radius, 80), 10)
    overhang = _yaw_axis(given, duty.rotor, yaw_diameter)
    brief = RotorBrief(duty.rotor, given.blade, given.hub, overhang)
    rotor, carried = fit_rotor(brief, reserves, partial(_carry, duty, reserves, yaw_diameter))
    turbine = Turbine(duty, rotor, *carried)
    if given.tower is None:
        return turbine
    return replace(turbine, tower=tower.search(given.tower, head_of(turbine), reserves))


def _yaw_axis(given: Inputs, duty: RotorDuty, yaw_diameter: float) -> float:
    """Far enough behind the rotor for a bent blade to pass the tower, or else a pole."""
    reach = tower.reach(given.tower, yaw_diameter, duty.radius) if given.tower else yaw_diameter / 2
    bend = tip_room(allowed_deflection(given.blade, duty.radius))
    widest = max(given.blade.tip_chord or 0, given.blade.root_chord or 0, 0.3 * duty.radius)
    clear = reach + BLADE_GAP + bend + 0.4 * widest
    return round_up(max(clear, (given.shaft.overhang or 0) + yaw_diameter / 2), 10)


def _carry(
    duty: Duty, reserves: Driver, yaw_diameter: float, rotor: Rotor
) -> tuple[tuple[Drive, Nacelle], Bore]:
    given = duty.given

    def at(stretch: float) -> tuple[tuple[Drive, Nacelle], Bore]:
        drive = _drive(duty, given.gear, reserves, rotor, stretch)
        nacelle = size_nacelle(rotor, drive, yaw_diameter)
        if (more := crowding(rotor, drive, nacelle.housing)) > 1 and not given.gear.module:
            # Larger teeth than their load needs move the generator away from the shaft.
            module = next_size(more * drive.train.stages[0].gear.module, MODULES)
            coarser = given.gear.model_copy(update={"module": module})
            drive = _drive(duty, coarser, reserves, rotor, stretch)
            drive = replace(drive, train=replace(drive.train, given=given.gear))
            nacelle = size_nacelle(rotor, drive, yaw_diameter)
        seat = drive.shaft.seat(_HUB)
        bore = Bore(seat.diameter, seat.length, seat.key.length)
        return (drive, nacelle), bore

    for stretch in () if given.shaft.overhang and given.shaft.span else _STRETCHES[:-1]:
        try:
            return at(stretch)
        except InputError as error:
            if error.key != "shaft":  # which is the key of every want of room
                raise
    return at(_STRETCHES[-1])


def _drive(duty: Duty, gear: GearTable, reserves: Driver, rotor: Rotor, stretch: float) -> Drive:
    given, radius, hub = duty.given, duty.rotor.radius, rotor.hub
    room = stretch * (0.04 * radius + 30)
    overhang = given.shaft.overhang or round_up(max(rotor.depth, hub.length / 2) + room, 10)
    span = given.shaft.span or round_up(stretch * max(0.35 * radius, 200), 10)
    running, *others = rotor_cases(rotor)
    asked = ShaftDuty(
        bearings=(overhang, overhang + span),
        seats=(Seat(_HUB, 0.0, hub.length, rotor.mass, rotor.tilting_inertia, hub.material),),
        speed=duty.rotor.rated_speed,
        running={_HUB: running.on_seat(rotor)},
        factored={case.name: {_HUB: case.on_seat(rotor)} for case in reversed(others)},
        service_factor=given.service_factor,
        top_speed=duty.rotor.max_speed,
        layout_keys="shaft.overhang or shaft.span",
        shaft=given.shaft,
        key=given.key,
        bearing=given.bearing,
        rating_factor=TO_ULTIMATE,
    )
    return size_drive(asked, gear, overhang + span / 2, duty.ratio, reserves)
