"""What the file asks for, vetted: the rotor's torque, and the speeds that all must stand."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...core.errors import InputError
from ...core.machine_elements.piston_pump import LiftPump
from ...core.machine_elements.series import round_down, round_up
from ...core.machine_elements.slider_crank import shortest_rod
from ...core.rotor import torque
from ...core.rotor.energy import PowerCurve
from ...core.rotor.load_cases import DESIGN_OVER_MEAN
from ...core.rotor.torque import TorqueCurve
from ...inputs.entries import entries
from ..components.rotor.aerodynamics import curves
from ..components.rotor.checks import allowed_deflection, tip_room
from ..components.rotor.duty import RotorDuty, read_rotor
from ..components.rotor.inputs import RotorTable
from ..components.rotor.performance import computed_coefficient, reachable_coefficient
from ..components.rotor.site import metres_a_second
from ..components.rotor.solid.dimensions import SolidRotor
from .inputs import RADII, Inputs
from .rod import narrowest_end

SHORTEST_ROD = 500.0  # that has room for its two ends
_DEEPEST, _LEAST_BORE = 10_000.0, 50.0
_OFF_JAMMING = 1.05
_FEEBLEST = 1e-6  # of power coefficients


@dataclass(frozen=True)
class FreeRotorDuty(RotorDuty):
    """Nothing governs the rotor until it furls, so its rated wind is its cut-out."""

    @property
    def design_wind(self) -> float:
        """Of the running and yaw cases: the wind class's own, or the site's if that is more."""
        mean = max(self.site.class_mean, self.site.wind_speed)
        return min(DESIGN_OVER_MEAN * mean, self.curve.cut_out)

    @property
    def design_speed(self) -> float:
        """A pump hardly holds it back, and it furls by swinging at its fastest."""
        return self.max_speed


@dataclass(frozen=True)
class Duty:
    """It leaves out the crank's speed and acceleration, so a sweep over them sizes only once."""

    given: Inputs
    rotor: FreeRotorDuty
    curve: TorqueCurve  # by rule of thumb, until the blades are known
    link_speed: float  # gives the crank pin at least the acceleration that it ever has
    written: frozenset[str]  # the keys that the file gives, in which equal tables may differ

    @property
    def tip_room(self) -> float:
        """For a blade that bends as far as it may."""
        return tip_room(allowed_deflection(self.given.blade, self.rotor.radius))

    @property
    def starting_torque(self) -> float:
        return self.curve.torque(self.given.site.wind_speed, 0.0)

    def driven_by(self, rotor: SolidRotor) -> "Duty":
        """With the torque curve that these blades give."""
        share = min(reachable_coefficient(rotor) / max(computed_coefficient(rotor), _FEEBLEST), 1)
        at_rest = self.given.rotor.starting_coefficient or math.inf
        curve = TorqueCurve.of(curves(rotor), self.given.site.density, share, at_rest)
        return replace(self, curve=curve)

    def built_for(self, top: float) -> "Duty":
        """Where the blades run away faster than the rule of thumb says."""
        rotor = replace(self.rotor, given=self.rotor.given.model_copy(update={"max_speed": top}))
        return replace(self, rotor=rotor, link_speed=max(self.link_speed, top))

    def pump(self, bore: float) -> LiftPump:
        given = self.given.pump
        column = given.head if given.column_length is None else given.column_length
        seal = self.given.piston.seal_friction
        return LiftPump(bore, given.head, given.density, column, given.valve_loss, seal)


def read_duty(given: Inputs) -> Duty:
    for key, problem in _faults(given):
        raise InputError(problem, key)
    return duty_of(given)


def duty_of(given: Inputs) -> Duty:
    """Of keys that have been vetted."""
    site, rotor, crank = given.site, given.rotor, given.crank
    shared = rotor.model_dump(exclude={"starting_coefficient", "max_speed"})
    table = RotorTable.model_construct(
        rotor.model_fields_set & shared.keys(), **shared, cut_in_speed=0.0
    )
    read = read_rotor(site, table, given.blade)
    shape = (rotor.tip_speed_ratio, rotor.power_coefficient)
    greatest = torque.greatest_starting_coefficient(*shape)
    if (starting := rotor.starting_coefficient or greatest) > greatest * (1 + 1e-9):
        raise InputError(
            "with so much torque at rest, the rotor would pass its power coefficient at a lower "
            f"speed; write at most {round_down(greatest, 0.001):g}",
            "rotor.starting_coefficient",
        )
    curve = TorqueCurve(read.radius, site.density, torque.RUNAWAY * shape[0], (starting, 0.0))
    speed, furled = crank.speed or 0.0, rotor.cut_out_speed
    top = rotor.max_speed or max(curve.runaway_speed(furled), speed)
    table = table.model_copy(update={"max_speed": top})
    free = FreeRotorDuty(**vars(read) | {"given": table, "curve": PowerCurve(0.0, furled, furled)})
    still = crank.model_copy(update={"speed": None, "acceleration": None})
    hardest = (speed**4 + (crank.acceleration or 0.0) ** 2) ** 0.25
    given = given.model_copy(update={"crank": still})
    written = frozenset(entry.key for entry in entries(given) if entry.written)
    return Duty(given, free, curve, max(top, hardest), written)


def _faults(given: Inputs) -> Iterator[tuple[str, str]]:
    crank, rotor, sheet = given.crank, given.rotor, 'write blade.construction = "sheet"'
    if given.blade.construction == "carved":
        yield "blade.construction", f"carved blades are too narrow to start a pump; {sheet}"
    for key in sorted(given.furling.model_fields_set):
        yield f"furling.{key}", f"only a pump with sheet blades has a furling tail; {sheet}"
    if given.pump.head > _DEEPEST:
        yield "pump.head", f'this pump lifts by suction; write at most "10 m", or else {sheet}'
    if (given.pump.bore or _LEAST_BORE) < _LEAST_BORE:
        yield "pump.bore", f'the rod has no room in the piston; write at least "{_LEAST_BORE:g} mm"'
    if crank.rod_length:
        vet_rod(given, crank.radius or RADII[0], crank.rod_length)
    if rotor.cut_out_speed <= given.site.wind_speed:
        mean = metres_a_second(given.site.wind_speed)
        yield "rotor.cut_out_speed", f"write more than the mean wind, {mean}"
    if crank.speed and rotor.max_speed and crank.speed > rotor.max_speed:
        yield "crank.speed", "the crank turns with the rotor; write no more than rotor.max_speed"
    least = narrowest_end(crank.pin_diameter or 0)
    if (given.connecting_rod.end_width or least) < least:
        yield (
            "connecting_rod.end_width",
            f'there is no room for the crank pin; write at least "{least:g} mm"',
        )
    yield from material_faults(given)


def material_faults(given: Inputs) -> Iterator[tuple[str, str]]:
    """And the shelf, which no pump has room for."""
    crank = given.crank
    if given.tower.shelf:
        yield "tower.shelf", "its cross-member would stand in the rod's way; leave it out"
    if not crank.material.yields or crank.material.tensile_strength is None:
        yield "crank.material", 'the crank is welded; write a steel, such as "ST-37"'
    for name in ("connecting_rod", "piston", "cylinder"):
        if getattr(given, name).material.brittle:
            yield f"{name}.material", "the valves' shocks would crack it; write a tougher one"


def vet_rod(given: Inputs, radius: float, length: float) -> None:
    turning = round_up(_OFF_JAMMING * shortest_rod(radius, given.piston.friction), 1)
    for least, reason in (
        (radius + 1e-6, f"a rod no longer than its crank, {radius:g} mm, cannot follow it round"),
        (turning, "so short a rod leans until friction jams the piston against its wall"),
        (SHORTEST_ROD, "so short a rod has no room for its two ends"),
    ):
        if length < least:
            mend = f'write at least "{max(turning, SHORTEST_ROD):g} mm"'
            raise InputError(f"{reason}; {mend}", "crank.rod_length")
