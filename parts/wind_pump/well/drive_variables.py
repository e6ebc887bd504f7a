"""The rotor, its brake, the shaft and the crank, each sized for the others."""

from dataclasses import replace
from functools import partial

from ....core.machine_elements.series import round_up
from ....core.machine_elements.slider_crank import Forces
from ....core.rotor.load_cases import TO_ULTIMATE
from ....core.sizing.driver import Driver
from ....core.units import GRAVITY
from ...components.brake.dimensions import Brake, BrakeDuty, Flange
from ...components.brake.variables import size_brake
from ...components.brake.wind import driving_torque
from ...components.rotor.cases import EXPOSURE, STORM, rotor_cases
from ...components.rotor.checks import tip_deflection, tip_room
from ...components.rotor.dimensions import RotorBrief
from ...components.rotor.rolled.dimensions import SheetRotor
from ...components.rotor.rolled.variables import draft_rotor, fit_rotor
from ...components.rotor.solid.hub import Bore
from ...components.shaft.duty import RUNNING, Loads, Seat, SeatLoad, ShaftDuty
from ...components.shaft.layout import step_up
from ...components.shaft.retainers import retain
from ...components.shaft.variables import size_shaft
from ...tower.embedded import reach
from ...tower.head import BLADE_GAP
from ..crank_fixings import fix_crank
from ..duty import Duty
from .drive import BRAKE_GAP, LIP, PARKED_WIND, Drive, behind_brake, turn_in
from .linkage import WellLinks
from .variables import Barrel, size_links

_ADVICE = "give shaft.diameter"
_CRANK_SEAT = 0.7  # of the bearings' bore, which the rotor decides
_BRAKED = (STORM, "braking")  # the cases in which the brake holds the rotor's torque


def first_seat(duty: Duty) -> Bore:
    """Of the crank, until the shaft is known."""
    diameter = round_up(duty.rotor.diameter / 55, 1)
    return Bore(diameter, 1.4 * diameter, diameter)


def size_drive(duty: Duty, barrel: Barrel, driver: Driver) -> Drive:
    """`duty` has the torque curve of these blades."""
    given, seats = duty.given, [first_seat(duty)]

    def links_on(seat: Bore) -> WellLinks:
        return driver.once((seat, duty), partial(size_links, duty, barrel, seat, driver))

    def carry(rotor: SheetRotor) -> tuple[Drive, Bore]:
        brake = size_brake(_brake_duty(rotor), driver)

        def seated(guess: tuple[Bore, float]) -> tuple[Drive, tuple[Bore, float]]:
            links = links_on(guess[0])
            asked = partial(_shaft_duty, rotor, brake, links, _loads(rotor, brake, links))
            shaft = size_shaft(asked, driver, least=guess[1])
            seat = shaft.seat("crank")
            seats[0] = Bore(seat.diameter, seat.length, seat.key.length)
            following = guess if seats[0] == guess[0] else (seats[0], shaft.diameter)
            held = retain(shaft, driver, ("crank",)), fix_crank(links.crank, shaft, driver)
            return Drive(rotor, brake, shaft, links, *held), following

        drive = driver.converge(seated, (seats[0], 0.0), _ADVICE)
        seat = drive.shaft.seat("rotor")
        # The brake's bracket and pin reach upwind of its drum, and must clear the struts.
        length = max(
            seat.key.hub_length, rotor.hub.back + rotor.hub.length / 2 + BRAKE_GAP - brake.span[0]
        )
        return drive, Bore(seat.diameter, round_up(length, 2), seat.key.length)

    def loaded(brief: RotorBrief, overhang: float, links: WellLinks, braking: float) -> RotorBrief:
        """The rotor's loads only grow, so that the iteration ends."""
        own = (brief.overhang, brief.fault_torque, brief.brake_torque)
        found = zip(own, (overhang, links.peak_torque, braking), (1.1, 1.05, 1.04), strict=True)
        overhang, fault, braking = (
            old if new <= old else round_up(by * new, 10) for old, new, by in found
        )
        return replace(
            brief,
            overhang=overhang,
            fault_torque=fault,
            brake_torque=braking,
            counterweight=links.counterweight,
        )

    def fitted(brief: RotorBrief) -> tuple[Drive, RotorBrief]:
        drive = fit_rotor(brief, driver, carry)[1]
        return drive, loaded(brief, drive.overhang, drive.links, drive.brake.greatest_torque)

    plain = RotorBrief(duty.rotor, given.blade, given.hub, 0.0)
    braking = size_brake(_brake_duty(draft_rotor(plain)), driver).greatest_torque
    brief = loaded(plain, 200 + duty.rotor.diameter / 8, links_on(seats[0]), braking)
    return driver.converge(fitted, brief, _ADVICE)


def parked_torque(rotor: SheetRotor, wind: float) -> float:
    """As in the storm's case, but in the part of the storm that the tail lets it meet."""
    storm = rotor_cases(rotor)[-1]
    return storm.torque * (min(wind, storm.wind) / storm.wind) ** 2


def _brake_duty(rotor: SheetRotor) -> BrakeDuty:
    hub, duty = rotor.hub, rotor.duty
    mount = Flange("hub", hub.flange, step_up(hub.bore.diameter) + 1, ("drum_screw",))
    return BrakeDuty(
        parked_torque(rotor, PARKED_WIND * duty.curve.cut_out), driving_torque(rotor),
        rotor.inertia, duty.max_speed, mount,
        "head_frame", duty.site.load_factor, least_inside=1.5 * hub.diameter,
    )  # fmt: skip


def _shaft_duty(
    rotor: SheetRotor, brake: Brake, links: WellLinks, cases: dict[str, Loads], bore: float
) -> ShaftDuty:
    given, crank, hub = links.duty.given, links.crank, rotor.hub
    # The housing begins behind the heads of the drum's screws, and the post stands behind the drum.
    half = 0.12 * bore + 5 + LIP  # from the middle of a bearing to its end of the housing
    first = round_up(hub.length / 2 + brake.web + hub.flange.bolt.diameter + 3 + half, 1)
    gap = round_up(max(0.75 * bore, (0.6 * bore + (given.key.length or 0)) / 2) + half + 6, 1)
    rise = 130 + links.sweep
    tower = reach(given.tower, 3.5 * bore, rotor.duty.radius - rise)
    lever = reach(given.tower, 3.5 * bore, brake.radius + brake.lever_length - rise)
    overhang = max(
        tower + BLADE_GAP + tip_room(tip_deflection(rotor)) + rotor.depth,
        lever + BLADE_GAP / 2 + behind_brake(rotor, brake),
    )
    second = max(
        overhang - crank.lever - crank.face - gap, first + 3 * bore,
        behind_brake(rotor, brake) + 2.5 * bore - half,
    )  # fmt: skip
    second, turning = round_up(second, 5), rotor.mass + brake.drum_mass
    seats = (
        Seat("rotor", 0, hub.length, turning, rotor.tilting_inertia, hub.material),
        Seat(
            "crank",
            second + gap,
            mass=crank.rigid_body[0],
            material=crank.material,
            diameter=round_up(_CRANK_SEAT * bore, 1),
        ),
    )
    factored = {name: loads for name, loads in cases.items() if name != RUNNING}
    return ShaftDuty(
        (first, second), seats, rotor.duty.max_speed, cases[RUNNING], factored,
        service_factor=1.0, layout_keys="shaft.diameter", shaft=given.shaft, key=given.key,
        bearing=given.bearing, rating_factor=TO_ULTIMATE, reversed=(EXPOSURE,),
    )  # fmt: skip


def _loads(rotor: SheetRotor, brake: Brake, links: WellLinks) -> dict[str, Loads]:
    """The pump pulls down with its greatest force, and the brake's band pulls the hub down too."""
    arm, found = links.crank.face + links.crank.lever, dict[str, Loads]()

    def on_shaft(forces: Forces) -> float:
        return abs(forces.shaft)

    for case in sorted(rotor_cases(rotor), key=lambda case: not case.swings):  # the worst first
        turn, braked = turn_in(links, case), case.name in _BRAKED
        torque = max(abs(forces.torque) for forces in turn)
        hub = replace(case, torque=torque if braked else max(case.torque, torque)).on_seat(rotor)
        band, (_, down, thrust), (tilt, _, torque) = (
            braked * brake.drum_force,
            hub.force,
            hub.moment,
        )
        down -= band + case.factor * brake.drum_mass * GRAVITY
        lever = rotor.hub.length / 2 + brake.middle
        hung = case.factor * (rotor.mass * GRAVITY + case.unbalance) * rotor.centre
        pull = case.factor * max(map(on_shaft, turn))
        found[case.name] = {
            "rotor": SeatLoad((0.0, down, thrust), (tilt + band * lever + hung, 0.0, torque)),
            "crank": SeatLoad((0.0, -pull, 0.0), (pull * arm, 0.0, -torque)),
        }
    return found
