"""The chord that suits the rotor's speed, or the least above it that lasts; then the lightest arms.

The checks that judge a candidate are the ones that the report prints.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

from ...core.choosing import first_passing, usage
from ...core.errors import InputError
from ...core.machine_elements import bolts
from ...core.machine_elements.bolts import BOLTS, Bolt
from ...core.machine_elements.series import round_up
from ...core.rotor import darrieus
from ...core.sheet import Sheet
from .check_rotor import (
    CAGE,
    check_arm,
    check_blade,
    check_bolts,
    check_boss,
    check_lug,
    check_plate,
)
from .dimensions import Boss, Rotor
from .duty import Duty
from .loading import loading

_PLATES = (2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 35, *range(40, 301, 10))
_WIDTHS = (0.5, 0.7, 0.9, 1.2)  # of an arm, in chords
_CHORD_STEP, _CHORDS, _CHORDS_TRIED = 1.05, 16, 5
_GAIN = 0.9
_MOST_SOLIDITY = 2.0  # beyond it the blades close most of the circle
Checker = Callable[[Sheet, Rotor], None]


@dataclass(frozen=True)
class Floors:
    """The least of each sized dimension, which a failed study raises."""

    chord: float = 0.0
    lug: float = 0.0
    arm_width: float = 0.0
    arm_thickness: float = 0.0
    shaft: float = 0.0
    frequency: float = 0.0


def miss(r: Rotor, *checkers: Checker) -> float:
    """The sum of the logarithms of the failed utilisations: 0 is a pass."""
    sheet = Sheet()
    for check in checkers:
        check(sheet, r)
    return sum(math.log(c.utilisation) for c in sheet.checks if c.utilisation > 1)


def passing_rotor(
    duty: Duty, seats: tuple[Boss, ...], tilts: Mapping[str, float], floors: Floors
) -> Rotor | None:
    """`seats` are the bosses, less their diameters."""
    for bare in _bare_rotors(duty, seats, tilts, floors):
        for arm in sorted(_arms(bare, floors), key=lambda arm: arm.arm_section.area):
            # Its joints can only add to what the arm and the blade carry.
            if miss(arm, _check_bar) or miss(arm, check_blade):
                continue
            if not miss(cage := _joined(arm, floors), *CAGE):
                return cage
    return None


def nearest_miss(
    duty: Duty, seats: tuple[Boss, ...], tilts: Mapping[str, float], floors: Floors
) -> Rotor:
    best, least = None, math.inf
    for bare in _bare_rotors(duty, seats, tilts, floors):
        before = least
        bounds = ((miss(arm, _check_bar, check_blade), arm) for arm in _arms(bare, floors))
        for bound, arm in sorted(bounds, key=lambda pair: (pair[0], pair[1].arm_section.area)):
            # A heavier cage must miss by clearly less.
            if (
                bound < _GAIN * least
                and (missed := miss(cage := _joined(arm, floors), *CAGE)) < _GAIN * least
            ):
                best, least = cage, missed
        if least == before:
            break
    if best is None:
        raise InputError(
            f"between blades and hubs on a {duty.diameter:g} mm rotor there is no room for the "
            "arms and their bolts; write a larger rotor.diameter, or leave out the sizes of "
            "[blade], [arm], [bolt], [hub] and [shaft]",
            "rotor",
        )
    return best


def _bare_rotors(
    duty: Duty, seats: tuple[Boss, ...], tilts: Mapping[str, float], floors: Floors
) -> Iterator[Rotor]:
    """The first few chords that carry their own load, each with token arms; or else the widest."""
    chords, left = _chords(duty, floors), _CHORDS_TRIED
    for chord in chords:
        bare = Rotor(duty, loading(duty, chord), tilts, seats, chord, chord / 2, 2, 2, 2, BOLTS[0])
        bare = replace(bare, bosses=_bosses(bare))
        if chord == chords[-1] or not (_has_room(bare) and miss(bare, _check_chord)):
            yield bare
            if (left := left - 1) == 0:
                return


def _check_chord(sheet: Sheet, r: Rotor) -> None:
    check_blade(sheet, r, joint=False)


def _check_bar(sheet: Sheet, r: Rotor) -> None:
    check_arm(sheet, r, holes=False)


def _chords(duty: Duty, floors: Floors) -> list[float]:
    given, blades = duty.given.blade.chord, duty.given.rotor.blades
    most = min(_MOST_SOLIDITY / blades, 0.5) * duty.diameter
    if given and given > most:
        raise InputError(
            f"{blades} blades this wide crowd a rotor of {duty.diameter:g} mm (a solidity of "
            f"{darrieus.solidity(blades, given, duty.diameter):.2f}); write at most {most:.0f} mm",
            "blade.chord",
        )
    first = min(max(duty.suited_chord, floors.chord, 20.0), most)
    wider = (round_up(first * _CHORD_STEP**n, 2 if first < 150 else 5) for n in range(_CHORDS))
    return [given] if given else sorted({min(chord, math.floor(most)) for chord in wider})


def _bosses(r: Rotor) -> tuple[Boss, ...]:
    """The lower boss is as large as the upper one, so that both plates are drilled alike."""
    corner = max(boss.key.corner_radius(boss.bore) for boss in r.bosses)
    diameter = r.duty.given.hub.boss_diameter or round_up(2.4 * corner + 4, 2)
    if diameter < 2 * corner + 1:
        raise InputError(
            f"the keyway breaks through it; write at least {math.ceil(2.4 * corner)} mm",
            "hub.boss_diameter",
        )
    while True:
        bosses = tuple(replace(boss, diameter=diameter) for boss in r.bosses)
        strong = all(usage(lambda sheet, own: check_boss(sheet, r, own), b) <= 1 for b in bosses)
        if strong or r.duty.given.hub.boss_diameter or diameter > 6 * corner:
            return bosses
        diameter = round_up(1.04 * diameter, 2)


def _arms(bare: Rotor, floors: Floors) -> Iterator[Rotor]:
    """Each bar that has room, with the smallest bolts and the thinnest lugs and plates."""
    given = bare.duty.given
    least = max(floors.arm_width, 2.5 * (given.arm.thickness or 0))
    widths = {round_up(max(share * bare.chord, least), 5) for share in _WIDTHS}
    for width in (given.arm.width,) if given.arm.width else sorted(widths):
        thinnest = max(width / 14, floors.arm_thickness)
        stock = [t for t in _PLATES if thinnest <= t <= max(width / 2.5, 1.3 * thinnest)]
        for thickness in (given.arm.thickness,) if given.arm.thickness else stock:
            arm = replace(
                bare, arm_width=width, arm_thickness=thickness,
                lug_thickness=given.blade.lug_thickness or thickness,
                plate_thickness=given.hub.plate_thickness or thickness,
            )  # fmt: skip
            if _has_room(arm := replace(arm, bolt=_bolts(arm)[0])):
                yield arm


def _joined(r: Rotor, floors: Floors) -> Rotor:
    """The arm with the smallest bolts, lugs and plates that hold it."""
    given = r.duty.given
    thicker = [t for t in _PLATES if r.arm_thickness <= t <= 4 * r.arm_thickness] or [
        r.arm_thickness
    ]
    lugs = [t for t in thicker if t >= floors.lug] or [round_up(floors.lug, 1)]
    lugs = [given.blade.lug_thickness] if given.blade.lug_thickness else lugs
    plates = [given.hub.plate_thickness] if given.hub.plate_thickness else thicker
    fitting = [bolted for bolt in _bolts(r) if _has_room(bolted := replace(r, bolt=bolt))]
    found = r
    while fitting:
        bolted = first_passing(fitting, check_bolts)
        lugged = first_passing((replace(bolted, lug_thickness=t) for t in lugs), check_lug)
        found = first_passing((replace(lugged, plate_thickness=t) for t in plates), check_plate)
        if not miss(found, check_bolts):
            break
        # Thicker plates lever harder on the bolts.
        fitting = [replace(found, bolt=f.bolt) for f in fitting if f.hole > found.hole]
    return found


def _bolts(r: Rotor) -> list[Bolt]:
    wanted = r.duty.given.bolt.diameter
    # Smaller bolts than this would be lost in the arm, and only slow the search.
    least = 0 if wanted else min(r.arm_thickness / 2, r.lug_width / 4, BOLTS[-1].diameter)
    return [bolt for bolt in bolts.choices(wanted, "bolt.diameter") if bolt.diameter >= least]


def _has_room(r: Rotor) -> bool:
    """For the holes in the lug, the nuts on the arm's flat, and the lug beside the hub."""
    nut = 1.16 * r.bolt.head_diameter  # across its corners
    return (
        min(r.lug_width, r.arm_width) >= 2.4 * r.hole
        and r.arm_width - r.arm_thickness >= nut
        and r.lug_end > r.plate_diameter / 2
    )
