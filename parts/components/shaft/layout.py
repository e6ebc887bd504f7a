"""The steps of a shaft that can be assembled.

It is thickest between the bearings and only gets thinner from there, so each part slides on from
the nearer end, over all the seats outside its own, until it meets its shoulder.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

from ....core.errors import InputError
from ....core.machine_elements.bearings import BallBearing
from ....core.machine_elements.keys import SMALLEST_SHAFT
from ....core.machine_elements.series import round_up
from .dimensions import KeyedSeat, Shaft, Shoulder, Step
from .duty import Seat, ShaftDuty
from .key_fit import fit_key

BEARING_NAMES = ("first_bearing", "second_bearing")
_GAP = 2.0  # the least between two neighbours


@dataclass(frozen=True)
class _Station:
    name: str
    at: float
    seat: Seat | None = None  # None at a bearing

    @property
    def largest(self) -> float:
        return self.seat.diameter if self.seat else math.inf


def fillet_on(diameter: float) -> float:
    return round_up(0.06 * diameter, 0.5)


def step_up(diameter: float) -> float:
    """High enough for the fillet and a flat beyond it."""
    return round_up(diameter + 2 * (fillet_on(diameter) + max(1.0, 0.04 * diameter)), 1)


def _step_down(diameter: float) -> float:
    for smaller in range(math.floor(diameter), int(SMALLEST_SHAFT) - 1, -1):
        if step_up(smaller) <= diameter:
            return float(smaller)
    raise InputError(
        "it is too thin to step down to a keyed seat; write a larger one, or shoulders = false",
        "shaft.diameter",
    )


def lay_out(duty: ShaftDuty, bearing: BallBearing) -> Shaft:
    """Raises `InputError` where the parts on a shaft of this size have no room."""
    stations = sorted(
        (
            *map(_Station, BEARING_NAMES, duty.bearings),
            *(_Station(s.name, s.at, s) for s in duty.seats),
        ),
        key=lambda station: station.at,
    )
    diameters, crest = _diameters(stations, bearing.bore, duty.shaft.shoulders)
    fits = [_fit(duty, bearing, *pair) for pair in zip(stations, diameters, strict=True)]
    shoulders, taken = [], [(fit.start, fit.end) for fit in fits]
    if duty.shaft.shoulders:
        thickest = step_up(max(diameters))
        profile = [*diameters[:crest], thickest, *diameters[crest:]]
        for n, (station, fit) in enumerate(zip(stations, fits, strict=True)):
            rises, large = (1, profile[n + 1]) if n < crest else (-1, profile[n])
            shoulders.append(shoulder := _shoulder(station, fit, rises, large, bearing))
            taken[n] = min(fit.start, shoulder.at), max(fit.end, shoulder.at)
    else:
        profile = [bearing.bore]
    _require_room(duty, bearing, stations, taken)
    start, end = _ends(duty, bearing, stations, fits)
    bounds = pairwise([start, *(shoulder.at for shoulder in shoulders), end])
    keyed = {fit.name: fit for fit in fits if isinstance(fit, KeyedSeat)}
    return Shaft(
        duty,
        bearing,
        tuple(Step(*span, diameter) for span, diameter in zip(bounds, profile, strict=True)),
        tuple(shoulders),
        tuple(keyed[seat.name] for seat in duty.seats),
    )


def _diameters(stations: list[_Station], bore: float, stepped: bool) -> tuple[list[float], int]:
    """At each station; and how many of them slide on from the low end."""
    first, second = (n for n, station in enumerate(stations) if station.seat is None)
    crest, diameters = first + 1 + (second - first) // 2, [float(bore)] * len(stations)
    if stepped:
        for n in reversed(range(first)):
            diameters[n] = min(_step_down(diameters[n + 1]), stations[n].largest)
        for n in range(first + 1, crest):
            diameters[n] = step_up(diameters[n - 1])
        for n in reversed(range(crest, second)):
            diameters[n] = step_up(diameters[n + 1])
        for n in range(second + 1, len(stations)):
            diameters[n] = min(_step_down(diameters[n - 1]), stations[n].largest)
    return diameters, crest


def _fit(duty: ShaftDuty, bearing: BallBearing, station: _Station, diameter: float) -> Step:
    at, seat = station.at, station.seat
    if seat is None:
        return Step(at - bearing.width / 2, at + bearing.width / 2, diameter)
    name = "key" if seat is duty.seats[0] else f"{seat.name}_key"
    around = (duty.shaft.material, *([seat.material] if seat.material else []))
    given = duty.key.model_copy(update={"length": seat.key_length or duty.key.length})
    key = fit_key(name, seat.name, given, around, diameter, duty.torques(seat.name))
    half = max(seat.length, key.hub_length) / 2
    return KeyedSeat(at - half, at + half, diameter, seat.name, key)


def _shoulder(
    station: _Station, fit: Step, rises: int, large: float, bearing: BallBearing
) -> Shoulder:
    fillet = fillet_on(fit.diameter)
    width = round_up(1.5 * fillet + 1, 1)
    # A bearing's ring may touch only its inner race.
    race = round(bearing.bore + 0.3 * (bearing.outside - bearing.bore), 1)
    outside = step_up(fit.diameter) if station.seat else race
    at = fit.end + width if rises > 0 else fit.start - width
    return Shoulder(station.name, at, rises, fit.diameter, large, fillet, width, outside)


def _require_room(
    duty: ShaftDuty,
    bearing: BallBearing,
    stations: list[_Station],
    taken: list[tuple[float, float]],
) -> None:
    for (one, (_, end)), (other, (start, _)) in pairwise(zip(stations, taken, strict=True)):
        if (short := end + _GAP - start) > 0:
            names = " and the ".join(s.name.replace("_", " ") for s in (one, other))
            raise InputError(
                f"on a shaft of {bearing.bore:g} mm the {names} need {math.ceil(short)} mm more "
                f"between them; raise {duty.layout_keys}",
                "shaft",
            )


def _ends(
    duty: ShaftDuty, bearing: BallBearing, stations: list[_Station], fits: list[Step]
) -> tuple[float, float]:
    """The shaft ends flush with a hub, and passes a bearing by enough for a circlip or a nut."""
    stub = round_up(bearing.bore / 3, 1)
    start = fits[0].start - (0 if stations[0].seat else stub)
    end = fits[-1].end + (0 if stations[-1].seat else stub)
    if (length := duty.shaft.length) is None:
        return start, end
    if length < end - start - 1e-6:
        raise InputError(
            f"a shaft of {bearing.bore:g} mm does not reach all that sits on it; write at least "
            f"{math.ceil(end - start)} mm",
            "shaft.length",
        )
    return start, max(start + length, end)
