"""Rotor, clutch and shaft each depend on the others, so they are sized in turn until none moves."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...core.errors import InputError, NoVerdictError
from ...core.machine_elements import shafts
from ...core.machine_elements.bearings import BORES
from ...core.machine_elements.series import next_size
from ..clutch.dimensions import Clutch
from ..clutch.embedded import open_factors, size_embedded
from ..components.shaft.dimensions import Shaft
from ..components.shaft.layout import step_up
from ..components.shaft.sizing import thinnest
from .diameter_search import STEP, largest_allowed
from .dimensions import HUBS, Boss, Rotor, Turbine
from .duty import Duty
from .inputs import Inputs
from .rotor_search import Floors, nearest_miss, passing_rotor
from .shafting import (
    DRIVE,
    as_given,
    frequency,
    gives_way,
    least_frequency,
    shaft_duty,
    tilts,
    weak_at_the_clutch,
)

_PASSES = 60
_THICKEST_END = 0.75 * BORES[-1]  # that the largest shaft can step down to, or a size over
_STUDY_MARGIN = 1.05  # on the frequency, since the study's bearings give a little
_RIGID: Mapping[str, float] = dict.fromkeys(("running", "release", "runaway"), 0.0)
_Clutches = dict[
    tuple[float, float, float], Clutch
]  # by torque, speed and shaft: each is sized once


def search(duty: Duty, reserves: Mapping[str, float]) -> Turbine:
    given, clutches = duty.given, _Clutches()
    duty = largest_allowed(duty, duty.diameter)
    while True:
        turbine = _fitted(duty, Floors(), reserves, clutches)
        # Blades that had to be wider than suits them make the torque less even.
        over = turbine.rotor.loading.largest_torque / duty.limit
        if given.clutch.torque or over <= 1:
            break
        smaller = largest_allowed(duty, min(duty.diameter / over**0.5, duty.diameter - STEP))
        if smaller.diameter == duty.diameter:
            break
        duty = smaller
    floors = _floors(turbine, reserves)
    return turbine if floors == Floors() else _fitted(duty, floors, reserves, clutches)


def _floors(t: Turbine, reserves: Mapping[str, float]) -> Floors:
    """A study outranks the hand formulas, so a reserve is on the dimensions that those gave."""

    def raised(size: float, key: str, power: float) -> float:
        return size * reserves[key] ** power if reserves.get(key, 1) > 1 else 0.0

    r, shaft = t.rotor, t.shaft
    return Floors(
        raised(r.chord, "blade", 0.5),
        raised(r.lug_thickness, "blade", 0.5),
        raised(r.arm_width, "arm", 1),
        max(raised(r.arm_thickness, "arm", 0.25), raised(r.arm_thickness, "arm.buckling", 0.5)),
        max(raised(shaft.diameter, "shaft", 1 / 3), raised(shaft.diameter, "shaft.buckling", 0.25)),
        raised(frequency(shaft).result, "shaft.frequency", 1),
    )


def _fitted(
    duty: Duty, floors: Floors, reserves: Mapping[str, float], clutches: _Clutches
) -> Turbine:
    """The shaft only grows from pass to pass, and its tilts while it stays, so this ends."""
    given = duty.given
    sized = given.shaft.diameter is None and given.bearing.designation is None
    free_end = sized and given.shaft.shoulders and not given.clutch.shaft_diameter
    guess = given.shaft.diameter or max(0.04 * duty.diameter, 12.0)
    seats = tuple(Boss(name, 0.7 * guess, guess, guess, 0.0) for name in HUBS)
    shaft, tilted, least, seat_diameter = None, _RIGID, floors.shaft, 0.0
    for _ in range(_PASSES):
        rotor, racked = _rotor(duty, seats, tilted, floors)
        key = (rotor.loading.release_torque, duty.speed, seat_diameter)
        if key not in clutches:
            clutches[key] = size_embedded(given.clutch, _settled(duty, *key), reserves)
        clutch, before = clutches[key], shaft
        coupling = clutch.drive.shafting.diameter
        if before and sized:
            clear = _STUDY_MARGIN * least_frequency(duty, duty.runaway_speed)
            needed = max(clear, floors.frequency)
            stiffer = racked or frequency(before).result < needed
            least = before.diameter + (1 if stiffer else 0)
        least = max(least, step_up(coupling) if given.shaft.shoulders else coupling)
        asked = shaft_duty(rotor, clutch, before.diameter if before else guess)
        shaft = thinnest(asked, least=next_size(least, BORES))
        if (seat := shaft.seat(DRIVE).diameter) != coupling:
            seat_diameter = _forced(given, seat)
        elif free_end and coupling < _THICKEST_END and weak_at_the_clutch(shaft):
            # The clutch sizes its shafts in torsion alone, which a soft steel's keyway outdoes.
            seat_diameter, shaft = next_size(coupling + 1, shafts.DIAMETERS), before
            continue
        elif shaft == before:
            return Turbine(rotor, as_given(shaft, rotor), clutch)
        found = _RIGID if gives_way(shaft) else tilts(shaft, rotor)
        same = before is not None and before.diameter == shaft.diameter
        tilted = {name: max(tilt, tilted[name] * same) for name, tilt in found.items()}
        seats = _seats(shaft)
    raise NoVerdictError(
        f"the rotor and its shaft did not settle in {_PASSES} passes; give shaft.diameter and "
        "blade.chord"
    )


def _rotor(
    duty: Duty, seats: tuple[Boss, ...], tilted: Mapping[str, float], floors: Floors
) -> tuple[Rotor, bool]:
    """And whether it fails only because the shaft bends. It is then sized for one that does not."""
    if rotor := passing_rotor(duty, seats, tilted, floors):
        return rotor, False
    if tilted != _RIGID and (rotor := passing_rotor(duty, seats, _RIGID, floors)):
        return replace(rotor, tilts=tilted), True
    return replace(nearest_miss(duty, seats, _RIGID, floors), tilts=tilted), False


def _seats(shaft: Shaft) -> tuple[Boss, ...]:
    seats = map(shaft.seat, HUBS)
    return tuple(Boss(s.name, s.diameter, round(s.length, 6), s.key.length, 0.0) for s in seats)


def _settled(duty: Duty, torque: float, speed: float, shaft: float) -> dict[str, Any]:
    """The clutch's keys that follow from the turbine. Its shafts are judged as the rotor's is."""
    clutch, table = duty.given.clutch, duty.given.shaft
    factors = open_factors(clutch)
    own_material = "shaft_material" in clutch.model_fields_set
    return {
        "torque": torque,
        "speed": speed,
        "shaft_diameter": shaft or clutch.shaft_diameter,
        "shaft_material": clutch.shaft_material if own_material else table.material,
        "shaft": clutch.shaft.model_copy(update={key: getattr(table, key) for key in factors}),
    }


def _forced(given: Inputs, seat: float) -> float:
    if given.clutch.shaft_diameter:
        raise InputError(
            f"the shaft's end is {seat:g} mm, and the clutch must fit it; write that, or leave it "
            "out",
            "clutch.shaft_diameter",
        )
    return seat
