"""The rotor, the shaft and the crank, each sized for the others."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

from ...core.errors import InputError, NoVerdictError
from ...core.machine_elements import shaft_bending, shafts
from ...core.machine_elements.bearings import BEARINGS
from ...core.machine_elements.series import round_up
from ...core.rotor.load_cases import SHORT_CIRCUIT_FACTOR, TO_ULTIMATE
from ...core.sizing.driver import Driver
from ..components.rotor.cases import RUNNING, STORM, rotor_cases
from ..components.rotor.dimensions import Rotor, RotorBrief
from ..components.rotor.hub import Bore
from ..components.rotor.variables import fit_rotor, lightest_rotor
from ..components.shaft.dimensions import Shaft
from ..components.shaft.duty import Loads, Seat, SeatLoad, ShaftDuty
from ..components.shaft.inputs import allowable_shear
from ..components.shaft.layout import step_up
from ..components.shaft.sizing import thinnest, with_reserve
from ..tower.embedded import reach
from ..tower.head import BLADE_GAP
from .duty import Duty
from .head_search import seating
from .link_search import Trial, reseated
from .linkage import Linkage
from .poses import Poses

_SERVICE_FACTOR = 1.0  # on the peak torque
_MOST_ROUNDS = 10


@dataclass(frozen=True)
class Carriage:
    rotor: Rotor
    shaft: Shaft
    links: Linkage

    @property
    def overhang(self) -> float:
        """From the hub to the yaw axis, which is in the rod's plane."""
        return self.shaft.seat("crank").at + self.links.crank.face + self.links.crank.lever


def size_carriage(trial: Trial, reserves: Mapping[str, float]) -> Carriage:
    return with_reserve(partial(_fitted, trial, reserves), lambda found: found.shaft, reserves)


def usual_rotor(duty: Duty, driver: Driver) -> Rotor:
    """The search for the blades' root chord is long, and the pump hardly changes its answer."""
    given, braking = duty.given, SHORT_CIRCUIT_FACTOR * duty.rotor.rated_torque
    brief = RotorBrief(duty.rotor, given.blade, given.hub, duty.rotor.radius, braking)
    return lightest_rotor(brief, driver)


def _fitted(trial: Trial, reserves: Mapping[str, float], stress: float) -> Carriage:
    links, duty = trial.links, trial.links.duty
    given, crank, usual = duty.given, links.crank, usual_rotor(duty, reserves)
    braking = usual.brief.fault_torque
    # Stronger blades cannot mend a pump that does not start, so they are only checked for it.
    fault = max(_peak_torque(links), braking) if links.starts else braking
    shortest = 4.8 * _gaps(usual, links)[0] + crank.web + crank.lever
    overhang = round_up(max(_clear(links) + 1.2 * usual.depth, shortest), 10)
    for _ in range(_MOST_ROUNDS):
        brief = RotorBrief(duty.rotor, given.blade, given.hub, overhang, fault)
        rotor, carriage = fit_rotor(brief, reserves, _Carrier(trial, stress).carry, usual)
        if carriage.overhang <= overhang + 1e-6:
            fault = max(_peak_torque(carriage.links), braking)
            brief = replace(brief, fault_torque=fault)
            return replace(carriage, rotor=replace(rotor, brief=brief))
        overhang = round_up(1.05 * carriage.overhang, 10)
    raise NoVerdictError("the rotor's overhang did not settle; give shaft.diameter")


def _clear(links: Linkage) -> float:
    """From the yaw axis to the blades."""
    depth = links.duty.rotor.radius - links.rise
    tower = reach(links.duty.given.tower, seating(links).diameter, depth)
    return tower + BLADE_GAP + links.duty.tip_room


def _peak_torque(links: Linkage) -> float:
    return Poses(links.cases).most(lambda forces: abs(forces.torque))


def _gaps(rotor: Rotor, links: Linkage) -> list[float]:
    """From a seat to its bearing: what the likely shaft needs, and what the largest would."""
    given = links.duty.given
    likely = round_up((given.shaft.diameter or _least_diameter(rotor, links)) + 25, 5)
    return [likely, 1.4 * BEARINGS[-1].bore + (given.key.length or 0) / 2]


@dataclass
class _Carrier:
    """Keeps the last links, so that the crank is sized again only for another seat."""

    trial: Trial
    stress: float  # that the shaft may have by hand

    def carry(self, rotor: Rotor) -> tuple[Carriage, Bore]:
        least, gaps = _least_diameter(rotor, self.trial.links), _gaps(rotor, self.trial.links)
        for _ in range(_MOST_ROUNDS):
            try:
                shaft = thinnest(self._duty(rotor, gaps[0]), least, self.stress)
            except InputError as error:
                if error.key != "shaft" or len(gaps) == 1:
                    raise
                gaps.pop(0)
                continue
            hub, crank = (Bore(s.diameter, s.length, s.key.length) for s in shaft.seats)
            if crank == self.trial.links.crank.bore:
                return Carriage(rotor, shaft, self.trial.links), hub
            self.trial, least = reseated(self.trial, crank), shaft.diameter
        raise NoVerdictError("the crank and its shaft did not settle; give shaft.diameter")

    def _duty(self, rotor: Rotor, gap: float) -> ShaftDuty:
        links, given = self.trial.links, self.trial.links.duty.given
        # A bent blade passes the corner of the first bearing's wall.
        corner = math.hypot(seating(links).half, links.rise) / rotor.duty.radius
        bent = min(max(corner, 0.3), 1) * links.duty.tip_room
        crank, behind = links.crank, rotor.depth + bent + max(20, 0.25 * links.crank.bore.diameter)
        first = round_up(max(gap, rotor.hub.length / 2 + 0.4 * gap, behind), 5)
        overhang = max(rotor.brief.overhang, round_up(_clear(links) + rotor.depth, 1))
        second = max(overhang - crank.lever - crank.face - gap, first + 2 * gap) // 1
        cases, hub = _loads(rotor, links), rotor.hub
        return ShaftDuty(
            (first, second),
            (
                Seat("rotor", 0, hub.length, rotor.mass, rotor.tilting_inertia, hub.material),
                Seat("crank", second + gap, mass=crank.rigid_body[0], material=crank.material),
            ),
            rotor.duty.max_speed, cases.pop(RUNNING), cases, _SERVICE_FACTOR,
            layout_keys="shaft.diameter", shaft=given.shaft, key=given.key, bearing=given.bearing,
            rating_factor=TO_ULTIMATE,
        )  # fmt: skip


def _loads(rotor: Rotor, links: Linkage) -> dict[str, Loads]:
    """In each of the rotor's cases but the storm, the pump pulls down with its greatest force.

    A brake may act anywhere on the shaft, so the parked rotor's torque goes as far as the crank.
    """
    arm, peak, found = links.crank.face + links.crank.lever, _peak_torque(links), dict[str, Loads]()
    pulls = {
        True: max(abs(forces.shaft) for forces in links.at_rest),
        False: Poses(links.cases).most(lambda forces: abs(forces.shaft)),
    }
    for case in sorted(rotor_cases(rotor), key=lambda case: not case.swings):  # the worst first
        parked = case.name == STORM
        turned = case if parked else replace(case, torque=max(case.torque, peak))
        on_rotor, pull = turned.on_seat(rotor), case.factor * pulls[parked]
        on_crank = SeatLoad((0.0, -pull, 0.0), (pull * arm, 0.0, -on_rotor.moment[2]))
        found[case.name] = {"rotor": on_rotor, "crank": on_crank}
    return found


def _least_diameter(rotor: Rotor, links: Linkage) -> float:
    """No thinner shaft can pass, so the search need not try one."""
    given, cases = links.duty.given.shaft, _loads(rotor, links)
    shear = allowable_shear(given).result
    torque = _SERVICE_FACTOR * cases.pop(RUNNING)["rotor"].moment[2]
    twisted = shafts.least_diameter(torque, shear, given.shock_factor, given.bending_factor)
    stress = max(
        shaft_bending.peak_stress(tilt, 0.0, twist, 1.0, *shaft_bending.KEYWAY_FACTORS)
        for loads in cases.values()
        for tilt, _, twist in (load.moment for load in loads.values())
    )
    seat = max(twisted, (stress / given.material.allowable) ** (1 / 3))
    return min(step_up(seat // 1) if given.shoulders else seat, BEARINGS[-1].bore)
