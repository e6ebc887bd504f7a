"""The hand checks of a shaft's strength, each at the place where it is worst."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from ....core.formulas import Working
from ....core.machine_elements import keys, shaft_bending, shafts
from ....core.machine_elements.shaft_bending import KEYWAY_FACTORS, PRESS_FIT_FACTORS, SHIGLEY
from ....core.messages import msg, spelt_out
from ....core.sheet import Sheet, work
from ....core.strength import hold
from ....core.units import TORQUE
from .dimensions import KeyedSeat, Shaft
from .duty import RUNNING
from .inputs import allowable_shear, tensile
from .layout import BEARING_NAMES
from .statics import Statics

FATIGUE_SAFETY = 1.5
TORQUE_RIPPLE = 0.5  # the running torque swings by this share of itself, either way
THICKER = msg("Use a larger shaft.diameter or a stronger shaft.material, or shorten the overhang.")
Factors = tuple[float, float]  # of stress concentration, in bending and in torsion


@dataclass(frozen=True)
class Place:
    name: str
    at: tuple[float, ...]  # the worst moment and the worst torque among these act together
    diameter: float
    notch: Factors = (1.0, 1.0)
    fatigue_notch: Factors | None = None  # where it differs
    seat: KeyedSeat | None = None

    def loads(self, case: Statics) -> tuple[float, float]:
        return max(map(case.moment, self.at)), max(map(case.torque, self.at))

    def key_pressure(self, case: Statics) -> float:
        if (seat := self.seat) is None:
            return 0.0
        torque = sum(abs(torque) for at, torque in case.torques if at == seat.at)
        force = keys.force_on_key(torque, seat.diameter, 1)
        return keys.flank_pressure(force, seat.key.length, seat.key.section.shaft_depth)


def places(shaft: Shaft) -> Iterator[Place]:
    for name, at in zip(BEARING_NAMES, shaft.duty.bearings, strict=True):
        yield Place(
            msg("the {name}", name=spelt_out(name)), (at,), shaft.diameter,
            fatigue_notch=PRESS_FIT_FACTORS,
        )  # fmt: skip
    for seat in shaft.seats:
        at = (seat.start, seat.at, seat.end)
        yield Place(
            msg("the {name}'s keyway", name=spelt_out(seat.name)), at, seat.diameter,
            KEYWAY_FACTORS, seat=seat,
        )  # fmt: skip
    for s in shaft.shoulders:
        notch = shaft_bending.shoulder_factors(s.small, s.large, s.fillet)
        yield Place(
            msg("the {name}'s shoulder", name=spelt_out(s.name)), (s.at - s.rises * s.fillet, s.at),
            s.small, notch,
        )  # fmt: skip
    for step in shaft.steps:
        for eighth in (1, 3, 4, 5, 7):
            at = step.start + eighth / 8 * (step.end - step.start)
            yield Place(f"z = {at:.0f} mm", (at,), step.diameter)


def worst(shaft: Shaft, demand: Callable[[Place], Working]) -> tuple[str, Working]:
    found = ((place.name, demand(place)) for place in places(shaft))
    return max(found, key=lambda pair: pair[1].result)


def peak_stress(shaft: Shaft, case: Statics) -> tuple[str, Working]:
    def at(place: Place) -> Working:
        moment, torque = place.loads(case)
        terms = (moment, case.largest_thrust, torque, place.diameter, *place.notch)
        return work(shaft_bending.peak_stress, *terms, place.key_pressure(case))

    return worst(shaft, at)


def check_strength(sheet: Sheet, shaft: Shaft, cases: Mapping[str, Statics]) -> None:
    material = shaft.duty.shaft.material
    _check_sularso(sheet, shaft, cases[RUNNING])
    _check_fatigue(sheet, shaft, cases[RUNNING])
    for name in shaft.duty.factored:
        where, stress = peak_stress(shaft, cases[name])
        title = msg("Shaft at {where}, {name}", where=where, name=msg(name))
        hold(sheet, f"shaft.{name}.notch_stress", title, stress, material, THICKER)


def _check_sularso(sheet: Sheet, shaft: Shaft, running: Statics) -> None:
    given, service = shaft.duty.shaft, shaft.duty.service_factor
    shock, allowed = given.shock_factor, allowable_shear(given)
    torque = service * max(running.torque(seat.at) for seat in shaft.seats)
    sheet.state("shaft.design_torque", "Design torque of the shaft", torque, TORQUE, "computed")
    sheet.value(
        "shaft.min_diameter", "Least shaft diameter, from torsion alone",
        work(shafts.least_diameter, torque, allowed.result, shock, given.bending_factor),
    )  # fmt: skip

    def twisted(place: Place) -> Working:
        torque = service * place.loads(running)[1]
        return work(shafts.torsion_stress, torque, place.diameter, shock, given.bending_factor)

    def bent(place: Place) -> Working:
        return work(shaft_bending.bending_stress, place.loads(running)[0], place.diameter)

    def both(place: Place) -> Working:
        moment, torque = place.loads(running)
        terms = (moment, service * torque, place.diameter, given.moment_factor, shock)
        return work(shaft_bending.combined_shear, *terms)

    where, stress = worst(shaft, bent)
    sheet.value(
        "shaft.bending_stress",
        msg("Nominal bending stress at {where}, running", where=where),
        stress,
    )
    for id, how, demand in (
        ("torsion", msg("torsion"), twisted),
        ("combined", msg("bending and torsion"), both),
    ):
        where, stress = worst(shaft, demand)
        sheet.check(
            f"shaft.{id}", msg("Shaft in {how} at {where}", how=how, where=where), stress, allowed,
            advice=THICKER,
        )  # fmt: skip


def _check_fatigue(sheet: Sheet, shaft: Shaft, running: Statics) -> None:
    strength = tensile(shaft.duty.shaft.material, "shaft.material")

    def usage(place: Place) -> Working:
        moment, torque = place.loads(running)
        section = (place.diameter, *(place.fatigue_notch or place.notch))
        pressure = place.key_pressure(running)
        swing = (moment, 0.0, TORQUE_RIPPLE * torque, *section, TORQUE_RIPPLE * pressure)
        return work(
            shaft_bending.fatigue_usage,
            shaft_bending.peak_stress(*swing),
            shaft_bending.peak_stress(0.0, running.largest_thrust, torque, *section, pressure),
            shaft_bending.endurance_limit(strength, place.diameter),
            strength,
        )

    where, used = worst(shaft, usage)
    sheet.check(
        "shaft.fatigue", msg("Shaft in fatigue at {where}", where=where), used, 1 / FATIGUE_SAFETY,
        source=msg("A factor of safety of {fatigue_safety} on endless life. {shigley}",
                   fatigue_safety=FATIGUE_SAFETY, shigley=SHIGLEY),
        advice=THICKER,
    )  # fmt: skip
