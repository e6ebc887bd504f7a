"""The rotor, the shaft and the crank, each sized for the others."""

import math
from dataclasses import replace
from functools import partial

from ...core.machine_elements.series import round_up
from ...core.rotor.load_cases import SHORT_CIRCUIT_FACTOR, TO_ULTIMATE
from ...core.sizing.driver import Driver
from ..components.brake.parking import Parking
from ..components.brake.parking_variables import braked, size_parking
from ..components.brake.wind import runaway_speed
from ..components.rotor.cases import EXPOSURE, RUNNING, STORM, rotor_cases
from ..components.rotor.dimensions import RotorBrief
from ..components.rotor.solid.dimensions import SolidRotor
from ..components.rotor.solid.hub import Bore
from ..components.rotor.solid.variables import fit_rotor, lightest_rotor
from ..components.shaft.duty import Loads, Seat, SeatLoad, ShaftDuty
from ..components.shaft.retainers import retain
from ..components.shaft.variables import size_shaft
from ..tower.embedded import reach
from ..tower.head import BLADE_GAP
from .crank_fixings import fix_crank
from .dimensions import Drive
from .duty import Duty
from .head_frame import seating
from .linkage import Linkage
from .poses import Poses
from .variables import size_links

_FIRST_SEAT = Bore(50.0, 70.0, 40.0)  # of the crank, until the shaft is known
_COVER_ROOM = 15.0
_SPEED_ALLOWANCE = 1.05  # as the blades may still change a little
_ADVICE = "give shaft.diameter"


def size_drive(duty: Duty, driver: Driver) -> Drive:
    given, braking = duty.given, SHORT_CIRCUIT_FACTOR * duty.rotor.rated_torque
    # The pump hardly changes the blades' root chord, so that is chosen only once.
    plain = RotorBrief(duty.rotor, given.blade, given.hub, duty.rotor.radius, braking)
    alone = lightest_rotor(plain, driver)
    if not given.rotor.max_speed and (found := runaway_speed(alone)) > duty.rotor.max_speed:
        return size_drive(duty.built_for(_SPEED_ALLOWANCE * found), driver)
    seats = [_FIRST_SEAT]  # each crank is sized first on the last one's seat

    def carry(rotor: SolidRotor) -> tuple[Drive, Bore]:
        driven = duty.driven_by(rotor)

        def seated(guess: tuple[Bore, float]) -> tuple[tuple[Drive, Bore], tuple[Bore, float]]:
            seat, least = guess
            links = driver.once((seat, driven), partial(size_links, driven, seat, driver))
            brake = _size_brake(rotor, links, driver)
            asked = partial(_shaft_duty, rotor, links, brake, _loads(rotor, links, brake))
            shaft = size_shaft(asked, driver, least=least)
            hub, seats[0] = (Bore(s.diameter, s.length, s.key.length) for s in shaft.seats)
            following = guess if seats[0] == seat else (seats[0], shaft.diameter)
            held = (retain(shaft, driver, ("crank",)), fix_crank(links.crank, shaft, driver))
            return (Drive(rotor, shaft, links, brake, *held), hub), following

        return driver.converge(seated, (seats[0], 0.0), _ADVICE)

    def loaded(brief: RotorBrief, found: Drive) -> RotorBrief:
        """The rotor's loads only grow, so that the iteration ends."""
        brief = braked(brief, found.brake)
        # Stronger blades cannot mend a pump that does not start, so they are only checked for it.
        torque = max(brief.fault_torque, found.links.peak_torque * found.links.starts)
        if found.overhang <= brief.overhang and torque == brief.fault_torque:
            return brief
        overhang = max(brief.overhang, round_up(1.05 * found.overhang, 10))
        return replace(brief, overhang=overhang, fault_torque=torque)

    def fitted(brief: RotorBrief) -> tuple[Drive, RotorBrief]:
        found = fit_rotor(brief, driver, carry, alone)[1]
        return found, loaded(brief, found)

    found = driver.converge(fitted, loaded(replace(plain, overhang=0), carry(alone)[0]), _ADVICE)
    brief = replace(found.rotor.brief, fault_torque=max(found.links.peak_torque, braking))
    return replace(found, rotor=replace(found.rotor, brief=brief))


def _size_brake(rotor: SolidRotor, links: Linkage, driver: Driver) -> Parking:
    """A bent blade passes it, and the shelf that it hangs from."""
    driven = round_up(links.crank.rigid_body[2] / rotor.inertia + 0.05, 0.25)
    sized = partial(size_parking, rotor, "head_frame", links.duty.given.shaft.shoulders)
    brake = sized(corner := _corner(links), driven, driver)
    reach = brake.reach_on(brake.seat / 3)
    return brake if reach <= corner else sized(reach, driven, driver)


def _corner(links: Linkage) -> float:
    """From the shaft, of the first bearing's wall."""
    return math.hypot(seating(links).half, links.rise)


def _shaft_duty(
    rotor: SolidRotor, links: Linkage, brake: Parking, cases: dict[str, Loads], bore: float
) -> ShaftDuty:
    given, crank, hub, seat = links.duty.given, links.crank, rotor.hub, seating(links)
    # From a seat's middle to its bearing's, with room for the longest key that suits the shaft.
    share = 1.0 if given.shaft.shoulders else 1.25
    gap = round_up(max(share * bore, (bore + (given.key.length or 0)) / 2) + 10, 5)
    cover = _COVER_ROOM + bore / 30
    first = round_up(max(gap, brake.end + cover + 6 + bore / 7), 5)  # with half a bearing
    tower = reach(given.tower, seat.diameter, rotor.duty.radius - links.rise)
    overhang = round_up(tower + BLADE_GAP + links.duty.tip_room + 1.2 * rotor.depth, 10)
    beyond = gap + _COVER_ROOM
    second = max(overhang - crank.lever - crank.face - beyond, first + 2 * gap) // 1
    seats = (
        Seat(
            "rotor",
            0,
            hub.length,
            rotor.mass + brake.turning_mass,
            rotor.tilting_inertia,
            hub.material,
        ),
        Seat("crank", second + beyond, mass=crank.rigid_body[0], material=crank.material),
    )
    factored = {name: loads for name, loads in cases.items() if name != RUNNING}
    return ShaftDuty(
        (first, second), seats, rotor.duty.max_speed, cases[RUNNING], factored,
        service_factor=1.0, layout_keys="shaft.diameter", shaft=given.shaft, key=given.key,
        bearing=given.bearing, rating_factor=TO_ULTIMATE, reversed=(EXPOSURE,),
    )  # fmt: skip


def _loads(rotor: SolidRotor, links: Linkage, brake: Parking) -> dict[str, Loads]:
    """In each of the rotor's cases but the storm, the pump pulls down with its greatest force.

    The parking bolt holds the hub, but the whole shaft is checked for the parked rotor's torque.
    """
    arm, peak, found = links.crank.face + links.crank.lever, links.peak_torque, dict[str, Loads]()
    moving = Poses(links.cases).most(lambda forces: abs(forces.shaft))
    pulls = {True: max(abs(forces.shaft) for forces in links.at_rest), False: moving}
    for case in sorted(rotor_cases(rotor), key=lambda case: not case.swings):  # the worst first
        parked = case.name == STORM
        turned = case if parked else replace(case, torque=max(case.torque, peak))
        on_rotor, pull = brake.on_seat(turned, rotor), case.factor * pulls[parked]
        on_crank = SeatLoad((0.0, -pull, 0.0), (pull * arm, 0.0, -on_rotor.moment[2]))
        found[case.name] = {"rotor": on_rotor, "crank": on_crank}
    return found
