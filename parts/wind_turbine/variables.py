"""The rotor, the drive train and the nacelle, each sized for the others; and then the tower."""

from dataclasses import replace
from functools import partial

from ...core.errors import InputError
from ...core.machine_elements.series import round_up
from ...core.rotor.load_cases import TO_ULTIMATE
from ...core.sizing.driver import Driver
from ...core.units import FACTORS
from ..components.gears.drive import Drive, size_drive
from ..components.rotor.cases import rotor_cases
from ..components.rotor.checks import allowed_deflection, tip_room
from ..components.rotor.dimensions import RotorBrief
from ..components.rotor.duty import read_rotor
from ..components.rotor.solid.dimensions import SolidRotor
from ..components.rotor.solid.hub import Bore
from ..components.rotor.solid.variables import fit_rotor
from ..components.shaft.duty import Seat, ShaftDuty
from ..tower import embedded as tower
from ..tower.head import BLADE_GAP
from .dimensions import Nacelle, Turbine
from .head import head_of
from .inputs import Inputs
from .nacelle import size_nacelle, yaw_diameter

_HUB = "rotor"
_USUAL_RATIO, _USUAL_SPEED = 5.0, 1500 * FACTORS["rpm"]
_LEAST_WANTED = 0.4  # of the power that the file states, for which slow blades are widened
_STRETCHES = (1.0, 1.4, 2.0, 3.0, 4.5)  # of the overhang and the span, until everything has room


def size_turbine(given: Inputs, driver: Driver) -> Turbine:
    rotor, carried = fit_rotor(_brief(given), driver, partial(_carry, given, driver))
    turbine = Turbine(given, rotor, *carried)
    if given.tower is None:
        return turbine
    return replace(turbine, tower=tower.size(given.tower, head_of(turbine), driver))


def _brief(given: Inputs) -> RotorBrief:
    """The yaw axis lies far enough behind the rotor for a bent blade to pass a tower or a pole."""
    wanted = given.generator.power and given.generator.power / given.generator.efficiency
    duty = read_rotor(given.site, given.rotor, given.blade, wanted, "generator.power")
    least = _LEAST_WANTED * duty.power(given.site.wind_speed)
    duty, seat = replace(duty, wanted_power=max(duty.wanted_power, least)), yaw_diameter(duty)
    reach = tower.reach(given.tower, seat, duty.radius) if given.tower else seat / 2
    bend = tip_room(allowed_deflection(given.blade, duty.radius))
    widest = max(given.blade.tip_chord or 0, given.blade.root_chord or 0, 0.3 * duty.radius)
    axis = max(reach + BLADE_GAP + bend + 0.4 * widest, (given.shaft.overhang or 0) + seat / 2)
    return RotorBrief(duty, given.blade, given.hub, round_up(axis, 10))


def _carry(given: Inputs, driver: Driver, rotor: SolidRotor) -> tuple[tuple[Drive, Nacelle], Bore]:
    speed, rated = given.generator.speed, rotor.duty.rated_speed
    ratio = speed / rated if speed else max(1.0, min(_USUAL_RATIO, _USUAL_SPEED / rated))

    def design(stretch: float) -> tuple[Drive, Nacelle]:
        asked = (_shaft_duty(given, rotor, stretch), given.gear, ratio, driver)
        nacelle = size_nacelle(rotor, drive := size_drive(*asked), driver)
        if nacelle.generator_drawn or given.gear.module or len(drive.train.stages) > 1:
            return drive, nacelle
        # Larger teeth than their load needs move the generator away from the shaft.
        drive = size_drive(*asked, least_centres=nacelle.generator.side)
        return drive, size_nacelle(rotor, drive, driver)

    key = "shaft.overhang" if given.shaft.span else "shaft.span"
    fixed = _STRETCHES[0] if given.shaft.overhang and given.shaft.span else None
    try:
        drive, nacelle = driver.first(key, _STRETCHES, fixed, design)
    except InputError:  # the refusal at the longest is the one that no stretch can remove
        drive, nacelle = design(_STRETCHES[-1])
    seat = drive.shaft.seat(_HUB)
    return (drive, nacelle), Bore(seat.diameter, seat.length, seat.key.length)


def _shaft_duty(given: Inputs, rotor: SolidRotor, stretch: float) -> ShaftDuty:
    radius, hub = rotor.duty.radius, rotor.hub
    room = stretch * (0.04 * radius + 30)
    overhang = given.shaft.overhang or round_up(max(rotor.depth, hub.length / 2) + room, 10)
    span = given.shaft.span or round_up(stretch * max(0.35 * radius, 200), 10)
    running, *others = rotor_cases(rotor)
    return ShaftDuty(
        bearings=(overhang, overhang + span),
        seats=(Seat(_HUB, 0.0, hub.length, rotor.mass, rotor.tilting_inertia, hub.material),),
        speed=rotor.duty.rated_speed,
        running={_HUB: running.on_seat(rotor)},
        factored={case.name: {_HUB: case.on_seat(rotor)} for case in reversed(others)},
        service_factor=given.service_factor,
        top_speed=rotor.duty.max_speed,
        layout_keys="shaft.overhang or shaft.span",
        shaft=given.shaft,
        key=given.key,
        bearing=given.bearing,
        rating_factor=TO_ULTIMATE,
    )
