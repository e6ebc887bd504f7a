"""A shaft on two ball bearings, as a machine uses it: size it, then write it on the sheet."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

from ....core.errors import InputError
from ....core.items import Item
from ....core.machine_elements import bearings, keys
from ....core.machine_elements.bearings import BEARINGS, BallBearing
from ....core.machine_elements.keys import LONGEST_KEY, SHORTEST_KEY
from ....core.materials import ST_37
from ....core.messages import msg, spelt_out
from ....core.sheet import Sheet
from ....core.units import LENGTH
from ....inputs.entries import state_keys
from .bearing_checks import check_bearings
from .dimensions import Shaft
from .duty import ShaftDuty
from .key_fit import check_key
from .layout import lay_out
from .statics import statics
from .stiffness import check_stiffness, draw_diagrams
from .strength import TORQUE_RIPPLE, check_strength, peak_stress

T = TypeVar("T")
RING_MATERIAL = ST_37
_STUDY_MARGIN = 1.1  # Peterson's charts lie up to a tenth under a settled study

NOT_CHECKED = (
    "The bearings' housings, seals, grease and speed limit. Grease and seals wear out long before "
    "a lightly loaded bearing's years to fatigue.",
    "What holds the hubs and the locating bearing along the shaft: end screws, collars, circlips "
    "and their grooves.",
    "The shaft's torsional vibration, its buckling under thrust, and fatigue under corrosion or "
    "under the factored cases.",
)


def with_reserve(
    size: Callable[[float], T], shaft_of: Callable[[T], Shaft], reserves: Mapping[str, float]
) -> T:
    """What carries a shaft, sized again where its study failed. `size` takes its most stress."""
    first, reserve = size(math.inf), reserves.get("shaft", 1.0)
    return size(hand_stress(shaft_of(first)) / reserve) if reserve > 1 else first


def hand_stress(shaft: Shaft) -> float:
    """What the hand formula expects of the study. A reserve is taken on this."""
    return max(_stresses(shaft))


def _stresses(shaft: Shaft) -> Iterator[float]:
    for loads in (shaft.duty.factored or shaft.duty.cases).values():
        yield peak_stress(shaft, statics(shaft, loads))[1].result


def _is_sized(duty: ShaftDuty) -> bool:
    return duty.shaft.diameter is None and duty.bearing.designation is None


def thinnest(duty: ShaftDuty, least: float = 0.0, stress: float = math.inf) -> Shaft:
    # TEMPORARY, with `with_reserve` and `hand_stress`: call `variables.size_shaft`.
    """The thinnest shaft on the lightest bearings that passes, or else the nearest miss.

    A sized one is at least `least` at its bearings, and its hand stress at most `stress`.
    """
    if duty.shaft.material.brittle:
        raise InputError("a shaft must be ductile; write a steel", "shaft.material")
    stress = min(stress, duty.shaft.material.allowable / _STUDY_MARGIN)
    misses: list[Shaft] = []
    cramped: InputError | None = None
    for bearing in _choices(duty, least):
        try:
            shaft = lay_out(duty, bearing)
        except InputError as error:
            cramped = cramped or error
            continue
        overstressed = _is_sized(duty) and any(found > stress for found in _stresses(shaft))
        if not overstressed and not _failures(shaft):
            return shaft
        misses.append(shaft)
        cramped = None
    if cramped and not misses:
        raise cramped
    if cramped and _is_sized(duty) and (failed := _failures(misses[-1])):
        thinner = msg("a thinner shaft fails {failed}, and ", failed=", ".join(failed))
        raise InputError(thinner + cramped.problem, cramped.key)

    def badness(shaft: Shaft) -> tuple[int, float]:
        over = _failures(shaft).values()
        return len(over), round(max(over, default=hand_stress(shaft) / stress), 1)

    return min(misses, key=badness)


def _failures(shaft: Shaft) -> dict[str, float]:
    _check(sheet := Sheet(), shaft)
    return {check.id: check.utilisation for check in sheet.checks if check.verdict != "pass"}


def _choices(duty: ShaftDuty, least: float) -> list[BallBearing]:
    diameter, bearing = duty.shaft.diameter, duty.bearing.designation
    if bearing and diameter and abs(bearing.bore - diameter) > 1e-6:
        raise InputError(
            f"bearing {bearing.name} has a bore of {bearing.bore:g} mm and shaft.diameter is "
            f"{diameter:g} mm; make them agree, or leave one out",
            "bearing.designation",
        )
    if bearing:
        return [bearing]
    if diameter is None:
        return [b for b in BEARINGS if b.bore >= least]
    if fitting := [b for b in BEARINGS if abs(b.bore - diameter) < 1e-6]:
        return fitting
    bores = ", ".join(dict.fromkeys(f"{b.bore:g}" for b in BEARINGS))
    raise InputError(f"no bearing has this bore; write one of {bores} mm", "shaft.diameter")


def _check_statics(sheet: Sheet, shaft: Shaft) -> None:
    cases = {name: statics(shaft, loads) for name, loads in shaft.duty.cases.items()}
    check_strength(sheet, shaft, cases)
    for seat in shaft.seats:
        check_key(sheet, seat.key)
    check_bearings(sheet, shaft, cases)


CHECKS = (_check_statics, check_stiffness)


def _check(sheet: Sheet, shaft: Shaft) -> None:
    for check in CHECKS:
        check(sheet, shaft)


def check_shaft(sheet: Sheet, shaft: Shaft) -> None:
    """Its keys, dimensions, hand checks, diagrams and advice."""
    duty, key = shaft.duty, shaft.seats[0].key
    sized = {"diameter": shaft.diameter, "length": shaft.end - shaft.start}
    state_keys(sheet, duty.shaft, sized, "shaft.")
    pressure = keys.allowable_pressure(key.shaft)
    state_keys(sheet, duty.key, {"length": key.length, "allowable_pressure": pressure}, "key.")
    state_keys(sheet, duty.bearing, {}, "bearing.")
    for id, title, length in _dimensions(shaft):
        sheet.state(id, title, length, LENGTH, "sized")
    _check(sheet, shaft)
    draw_diagrams(sheet, shaft, {n: statics(shaft, loads) for n, loads in duty.cases.items()})
    for key in (seat.key for seat in shaft.seats if seat.key.given.length):
        if not SHORTEST_KEY <= (share := key.length / key.shaft) <= LONGEST_KEY:
            sheet.warnings.append(msg(
                "The {name} is {share:.2f} shaft diameters long; {low} to {high} is recommended.",
                name=spelt_out(key.name), share=share, low=SHORTEST_KEY, high=LONGEST_KEY,
            ))  # fmt: skip
    if shaft.diameter > bearings.LARGEST_CONFIRMED:
        sheet.warnings.append(msg(
            "The figures of bearing {name} are recalled, not checked. Confirm them in the maker's "
            "catalogue.", name=shaft.bearing.name,
        ))  # fmt: skip


def _dimensions(shaft: Shaft) -> Iterator[tuple[str, str, float]]:
    for seat in shaft.seats:
        id, name = f"shaft.{seat.name}", msg(seat.name)
        yield f"{id}_diameter", msg("Diameter of the {name}'s seat", name=name), seat.diameter
        yield f"{id}_length", msg("Length of the {name}'s seat", name=name), seat.length
    yield "shaft.largest_diameter", msg("Largest diameter"), max(s.diameter for s in shaft.steps)
    yield "key.width", msg("Key width"), shaft.seats[0].key.section.width
    yield "key.height", msg("Key height"), shaft.seats[0].key.section.height
    yield "bearing.outside_diameter", msg("Outside diameter of a bearing"), shaft.bearing.outside
    yield "bearing.width", msg("Width of a bearing"), shaft.bearing.width


def items(shaft: Shaft) -> dict[str, Item]:
    return {
        "shaft": Item(shaft.mass),
        "bearing": Item(shaft.bearing.mass, 2),
        **{seat.key.name: Item(seat.key.mass) for seat in shaft.seats},
        **{f"{s.name}_ring": Item(RING_MATERIAL.density * s.ring_volume) for s in shaft.shoulders},
    }


def assumptions(shaft: Shaft) -> tuple[str, ...]:
    duty = shaft.duty
    return (
        msg("The shaft is of {shaft} and the keys of {keys}. It rests on two bearings {bearing} "
            "({source}), which let it tilt; the {which} takes all the thrust.",
            shaft=duty.shaft.material.name, keys=duty.key.material.name, bearing=shaft.bearing.name,
            source=msg(bearings.SOURCE), which=(msg("first"), msg("second"))[duty.locating]),
        "A spacer ring covers each shoulder's fillet, so that the fillet can be larger than the "
        "corner of the bearing or hub that abuts it." if shaft.shoulders
        else "The shaft is a plain bar, so collars must hold all that sits on it.",
        msg("In fatigue the running moment reverses at each turn, the torque swings by "
            "{torque_ripple:.0%} either way, and a notch counts in full. The shaft's own weight, "
            "and that of a gear, take no load factor.", torque_ripple=TORQUE_RIPPLE),
        msg("Keys: {source}.", source=msg(keys.SOURCE)),
    )  # fmt: skip
