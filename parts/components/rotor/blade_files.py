"""The user's own blade: a table of its shape, and a polar."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from ....core.errors import InputError
from ....core.machine_elements.series import interpolate
from ....core.rotor.polars import Curve, Polar
from ....core.units import ANGLE, LENGTH, RATIO, Kind
from ....inputs.tabulated import read_csv
from .inputs import BladeTable

_TABLE, _POLAR = "blade.table", "blade.polar"
_NEAR_TIP, _NEAR_ROOT = 0.95, 0.5  # of the radius, within which a table must end and begin
_MOST_STATIONS, _CHORD_MISS, _MISS = 14, 0.02, math.radians(0.4)
_NEGATIVE_STALL = math.radians(-8)
_MOST_LIFT, _BEST_GLIDE = 2.5, 250  # which no section without flaps passes


@dataclass(frozen=True)
class Shape:
    """Straight between its stations. Beyond them, the nearest holds."""

    radii: tuple[float, ...]
    chords: tuple[float, ...]
    pitches: tuple[float, ...]

    def chord(self, radius: float) -> float:
        return interpolate(radius, self.radii, self.chords)

    def pitch(self, radius: float) -> float:
        return interpolate(radius, self.radii, self.pitches)

    def stations(self, radii: Sequence[float]) -> list[float]:
        """Those radii, and as many of its own between them as a drawn blade needs to follow it."""
        found = list(radii)
        while len(found) <= _MOST_STATIONS:
            drawn = Shape(tuple(found), *(tuple(map(of, found)) for of in (self.chord, self.pitch)))
            misses = {
                r: max(abs(drawn.chord(r) / c - 1) / _CHORD_MISS, abs(drawn.pitch(r) - p) / _MISS)
                for r, c, p in zip(self.radii, self.chords, self.pitches, strict=True)
                if found[0] < r < found[-1]
            }
            if max(misses.values(), default=0) <= 1:
                return found
            worst = max(misses, key=misses.__getitem__)
            # A loft swings between stations that all but coincide.
            near = [r for r in found[1:-1] if r in radii and abs(r - worst) < 0.04 * found[-1]]
            found = sorted({*found, worst} - {*near})
        raise InputError("its chord or twist is too uneven to draw; smooth it", _TABLE)


def _columns(path: Path, key: str, kinds: Mapping[str, Kind]) -> list[tuple[float, ...]]:
    try:
        return list(read_csv(path, kinds).columns.values())
    except InputError as error:
        raise error.located(key=key) from None


def read_shape(given: BladeTable) -> Shape | None:
    if given.table is None:
        return None
    for key in ("root_chord", "tip_chord", "pitch", "twist"):
        if getattr(given, key) is not None:
            raise InputError("blade.table decides it; leave one of the two out", f"blade.{key}")
    if given.section == "plate":
        raise InputError('a plate cannot follow blade.table; write "foil"', "blade.section")
    kinds = {"radius": LENGTH, "chord": LENGTH, "twist": ANGLE}
    shape = Shape(*_columns(given.table, _TABLE, kinds))
    for wrong, problem in (
        (shape.radii[0] < 0, "a radius is negative; measure each from the rotor's axis"),
        (min(shape.chords) < 5, "a chord is under 5 mm; check its unit, and cut the tip square"),
        (max(shape.chords) > shape.radii[-1], "a chord is longer than the blade; check the units"),
        (not all(-15 <= math.degrees(pitch) <= 80 for pitch in shape.pitches),
         "each twist must lie from -15 to 80 deg, from the rotor's plane; check its unit"),
        (shape.radii[0] > _NEAR_ROOT * shape.radii[-1],
         "the first row lies in the outer half of the blade; add one nearer the root"),
    ):  # fmt: skip
        if wrong:
            raise InputError(f"in {given.table.name}, {problem}", _TABLE)
    return shape


def vet_span(shape: Shape, radius: float) -> None:
    last = shape.radii[-1]
    if not _NEAR_TIP * radius <= last <= radius * (1 + 1e-6):
        raise InputError(
            f'blade.table ends at a radius of {last:g} mm; write "{2 * last:g} mm", or leave this '
            "out",
            "rotor.diameter",
        )


def read_polar(given: BladeTable) -> Polar | None:
    if given.polar is None:
        return None
    angles, lifts, drags = _columns(given.polar, _POLAR, {"alpha": ANGLE, "cl": RATIO, "cd": RATIO})
    first, last = math.degrees(angles[0]), math.degrees(angles[-1])
    working = [lift for angle, lift in zip(angles, lifts, strict=True) if abs(angle) < 0.2]
    for wrong, problem in (
        (first > 1e-6 or last < 8 - 1e-6, "the rows must reach from 0 to 8 deg at least; add some"),
        (max(-first, last) > 180.001, "an alpha is beyond 180 deg; check its unit"),
        (min(drags) <= 0, "each cd must be above zero"),
        (max(map(abs, (*lifts, *drags))) > _MOST_LIFT
         or any(lift > _BEST_GLIDE * drag for lift, drag in zip(lifts, drags, strict=True)),
         "no section has so much lift, or so much or so little drag; check cl and cd"),
        (max(lifts) <= 0 or (len(working) > 1 and all(a >= b for a, b in pairwise(working))),
         "cl must rise with alpha, to above zero; check their signs"),
    ):  # fmt: skip
        if wrong:
            raise InputError(f"in {given.polar.name}, {problem}", _POLAR)
    if angles[0] > _NEGATIVE_STALL:  # a rotor that runs away works there; thin-aerofoil theory
        lift = lifts[0] + math.tau * (_NEGATIVE_STALL - angles[0])
        angles, lifts, drags = (_NEGATIVE_STALL, *angles), (lift, *lifts), (drags[0], *drags)
    return Polar(given=Curve(angles, lifts, drags))
