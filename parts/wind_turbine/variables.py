"""The rotor, the drive train and the nacelle, each sized for the others; and then the tower."""

from dataclasses import dataclass, replace
from functools import partial

from ...core.errors import InputError
from ...core.machine_elements.series import round_up
from ...core.rotor.load_cases import TO_ULTIMATE
from ...core.sizing.driver import Driver
from ...core.units import FACTORS
from ..components.brake.parking import Parking
from ..components.brake.parking_variables import braked, size_parking
from ..components.gears.drive import size_drive
from ..components.rotor.cases import EXPOSURE, rotor_cases
from ..components.rotor.checks import allowed_deflection, tip_room
from ..components.rotor.dimensions import RotorBrief
from ..components.rotor.duty import RotorDuty, read_rotor
from ..components.rotor.solid.dimensions import SolidRotor
from ..components.rotor.solid.hub import Bore
from ..components.rotor.solid.variables import fit_rotor, lightest_rotor
from ..components.shaft.duty import Seat, ShaftDuty
from ..tower import embedded as tower
from ..tower.head import BLADE_GAP
from .dimensions import Machinery, Nacelle, Turbine
from .head import head_of
from .inputs import Inputs
from .machinery import size_machinery
from .nacelle import least_yaw_diameter, size_nacelle

HUB = "rotor"
_USUAL_RATIO, _USUAL_SPEED = 5.0, 1500 * FACTORS["rpm"]
_LEAST_WANTED = 0.4  # of the power that the file states, for which slow blades are widened
_IN_THE_BRAKES_ROOM = 25.0  # mm of the usual room behind a hub, which a brake brings with it
_STRETCHES = (1.0, 1.4, 2.0, 3.0, 4.5)  # of the overhang and the span, until everything has room


@dataclass(frozen=True)
class _Guess:
    """What each round hands to the next. Nothing in it ever falls, so the rounds end."""

    brief: RotorBrief
    reach: float  # from the shaft, of the brake and the plate under it
    driven: float  # the inertia of the drive, over the rotor's


def size_turbine(given: Inputs, driver: Driver) -> Turbine:
    duty = _duty(given)
    brief = RotorBrief(
        duty, given.blade, given.hub, _yaw_axis(given, duty, least_yaw_diameter(duty))
    )
    start = lightest_rotor(brief, driver)

    def step(guess: _Guess) -> tuple[Nacelle, _Guess]:
        carry = partial(_carry, given, guess, driver)
        nacelle = size_nacelle(fit_rotor(guess.brief, driver, carry, start)[1], driver)
        axis = max(guess.brief.overhang, _yaw_axis(given, duty, nacelle.ring.diameter))
        reach = brake.reach_on(nacelle.thickness) if (brake := nacelle.on.brake) else 0.0
        brief = replace(_braked(given, guess.brief, nacelle.on), overhang=axis)
        driven = max(guess.driven, round_up(nacelle.on.inertia / nacelle.on.rotor.inertia, 0.25))
        return nacelle, _Guess(brief, max(guess.reach, round_up(reach, 50)), driven)

    first = _Guess(brief, 0.25 * duty.radius, 0.25)
    first = replace(first, brief=_braked(given, brief, _carry(given, first, driver, start)[0]))
    nacelle = driver.converge(step, first, "give shaft.diameter")
    return Turbine(
        given, nacelle, given.tower and tower.size(given.tower, head_of(nacelle), driver)
    )


def _duty(given: Inputs) -> RotorDuty:
    for key in sorted(given.furling.model_fields_set):
        problem = 'a geared turbine does not furl; leave it out, or write drive = "direct"'
        raise InputError(problem, f"furling.{key}")
    if given.blade.construction != "solid":
        problem = 'a geared turbine has solid blades; leave it out, or write drive = "direct"'
        raise InputError(problem, "blade.construction")
    wanted = given.generator.power and given.generator.power / given.generator.efficiency
    duty = read_rotor(given.site, given.rotor, given.blade, wanted, "generator.power")
    least = _LEAST_WANTED * duty.power(given.site.wind_speed)
    return replace(duty, wanted_power=max(duty.wanted_power, least))


def _yaw_axis(given: Inputs, duty: RotorDuty, seat: float) -> float:
    """It lies far enough behind the rotor for a bent blade to pass a tower or a pole."""
    reach = tower.reach(given.tower, seat, duty.radius) if given.tower else seat / 2
    bend = tip_room(allowed_deflection(given.blade, duty.radius))
    widest = max(given.blade.tip_chord or 0, given.blade.root_chord or 0, 0.3 * duty.radius)
    axis = max(reach + BLADE_GAP + bend + 0.4 * widest, (given.shaft.overhang or 0) + seat / 2)
    return round_up(axis, 10)


def _braked(given: Inputs, brief: RotorBrief, on: Machinery) -> RotorBrief:
    if on.brake:
        return braked(brief, on.brake)
    shorted = (given.generator.short_circuit_torque or 0.0) * on.drive.train.ratio
    return replace(brief, brake_torque=max(brief.brake_torque, shorted))


def _carry(
    given: Inputs, guess: _Guess, driver: Driver, rotor: SolidRotor
) -> tuple[Machinery, Bore]:
    generator, rated, brake = given.generator, rotor.duty.rated_speed, None
    usual = max(1.0, min(_USUAL_RATIO, _USUAL_SPEED / rated))
    ratio = generator.speed / rated if generator.speed else usual
    if not generator.short_circuit_torque:
        brake = size_parking(
            rotor, "bedplate", given.shaft.shoulders, guess.reach, guess.driven, driver
        )

    def design(stretch: float) -> Machinery:
        def apart(centres: float) -> tuple[Machinery, float]:
            """Larger teeth than their load needs move the generator away from the shaft."""
            drive = size_drive(duty, given.gear, ratio, driver, centres)
            on = size_machinery(rotor, drive, brake, given, driver)
            needed = on.generator.least_side
            fixed = given.gear.module or len(drive.train.stages) > 1
            return on, centres if fixed or needed <= on.generator.side else max(centres, needed)

        duty = _shaft_duty(given, rotor, brake, stretch)
        return driver.converge(apart, 0.0, "give gear.module")

    key = "shaft.overhang" if given.shaft.span else "shaft.span"
    fixed = _STRETCHES[0] if given.shaft.overhang and given.shaft.span else None
    try:
        on = driver.first(key, _STRETCHES, fixed, design)
    except InputError:  # the refusal at the longest is the one that no stretch can remove
        on = design(_STRETCHES[-1])
    seat = on.drive.shaft.seat(HUB)
    return on, Bore(seat.diameter, seat.length, seat.key.length)


def _shaft_duty(
    given: Inputs, rotor: SolidRotor, brake: Parking | None, stretch: float
) -> ShaftDuty:
    radius, hub = rotor.duty.radius, rotor.hub
    room = stretch * (0.04 * radius + 30)
    behind = brake.end - _IN_THE_BRAKES_ROOM if brake else max(rotor.depth, hub.length / 2)
    overhang = given.shaft.overhang or round_up(behind + room, 10)
    span = given.shaft.span or round_up(stretch * max(0.35 * radius, 200), 10)
    steady, *factored = rotor_cases(rotor)
    # The controller holds the rated torque, whatever more the blades could give.
    running, *others = (
        (case.name, {HUB: brake.on_seat(case, rotor) if brake else case.on_seat(rotor)})
        for case in (replace(steady, torque=rotor.duty.rated_torque), *factored)
    )
    mass = rotor.mass + (brake.turning_mass if brake else 0)
    return ShaftDuty(
        bearings=(overhang, overhang + span),
        seats=(Seat(HUB, 0.0, hub.length, mass, rotor.tilting_inertia, hub.material),),
        speed=rotor.duty.rated_speed,
        running=running[1],
        factored=dict(reversed(others)),
        service_factor=given.service_factor,
        top_speed=rotor.duty.max_speed,
        reversed=(EXPOSURE,),
        layout_keys="shaft.overhang or shaft.span",
        shaft=given.shaft,
        key=given.key,
        bearing=given.bearing,
        rating_factor=TO_ULTIMATE,
    )
