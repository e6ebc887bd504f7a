"""A section's lift and drag against its angle of attack, at any Reynolds number and past stall."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

from ..machine_elements.series import root
from . import polar_data
from .naca import Naca

Row = tuple[float, ...]
_STEPS = 24  # of the Reynolds number in each decade, so that curves can be kept


@dataclass(frozen=True)
class Curve:
    """At one Reynolds number. Beyond its rows it runs on to a flat plate's, after Viterna."""

    angles: Row
    lifts: Row
    drags: Row

    def at(self, angle: float, broadside: float) -> tuple[float, float]:
        """The lift and the drag. `broadside` is the blade's drag at a right angle."""
        angles, lifts, drags = self.angles, self.lifts, self.drags
        row = bisect_right(angles, angle)
        if 0 < row < len(angles):
            share = (angle - angles[row - 1]) / (angles[row] - angles[row - 1])
            lift, drag = lifts[row - 1], drags[row - 1]
            return lift + share * (lifts[row] - lift), drag + share * (drags[row] - drag)
        end = -1 if row else 0
        sine, cosine = math.sin(angle), math.cos(angle)
        lift, drag = broadside * sine * cosine, broadside * sine**2
        if max(abs(angle), abs(angles[end])) >= math.pi / 2:
            return lift, max(drag, self.least_drag)
        last_sine, last_cosine = math.sin(angles[end]), math.cos(angles[end])
        fading = cosine / last_cosine
        lift += (lifts[end] - broadside * last_sine * last_cosine) * fading**2 * last_sine / sine
        return lift, drag + (drags[end] - broadside * last_sine**2) * fading

    @cached_property
    def least_drag(self) -> float:
        return min(self.drags)

    @property
    def zero_lift_angle(self) -> float:
        """The nearest under that of the best glide ratio."""
        return root(lambda angle: self.at(angle, 1.0)[0], -math.pi / 4, self.best[0], 20)

    @cached_property
    def best(self) -> tuple[float, float]:
        """The angle of the best glide ratio, and the lift there."""
        rows = zip(self.angles, self.lifts, self.drags, strict=True)
        return max(rows, key=lambda row: row[1] / row[2])[:2]


def broadside_drag(aspect_ratio: float) -> float:
    """After Viterna and Corrigan."""
    return 1.11 + 0.018 * min(aspect_ratio, 50)


@dataclass(frozen=True)
class Polar:
    """A blend of the sections that kincir has computed, or else the user's one curve."""

    shares: tuple[tuple[str, float], ...] = ()
    given: Curve | None = None

    def at(self, reynolds: float) -> Curve:
        """Outside the Reynolds numbers that were computed, the nearest serves."""
        return self.given or _blend(self.shares, round(_STEPS * math.log10(max(reynolds, 1))))


FLAT_PLATE, CAMBERED_SHEET = Polar((("plate", 1.0),)), Polar((("sheet", 1.0),))


@lru_cache(maxsize=256)
def naca(foil: Naca) -> Polar:
    shares = dict[str, float]()
    for camber, first in _neighbours(foil.camber, polar_data.CAMBERS):
        for crest, second in _neighbours(foil.crest, polar_data.CRESTS) if camber else [(0, 1)]:
            for thickness, third in _neighbours(foil.thickness, polar_data.THICKNESSES):
                shares[f"{camber}{crest}{thickness:02}"] = first * second * third
    return Polar(tuple(shares.items()))


def _neighbours(x: float, rows: Sequence[float]) -> Iterator[tuple[float, float]]:
    """The rows on either side, each with its share in a linear interpolation."""
    row = min(max(bisect_right(rows, x), 1), len(rows) - 1)
    share = min(max((x - rows[row - 1]) / (rows[row] - rows[row - 1]), 0.0), 1.0)
    return (pair for pair in ((rows[row - 1], 1 - share), (rows[row], share)) if pair[1])


@cache
def _rows(section: str) -> list[list[int]]:
    return [list(map(int, row.split())) for row in polar_data.SECTIONS[section].strip().split("\n")]


@lru_cache(maxsize=4096)
def _blend(shares: tuple[tuple[str, float], ...], step: int) -> Curve:
    decades = [math.log10(number) for number in polar_data.REYNOLDS]
    parts = [
        (_rows(section), 2 * decades.index(decade), share * part)
        for section, share in shares
        for decade, part in _neighbours(step / _STEPS, decades)
    ]
    lifts, drags = (
        tuple(
            sum(share * rows[first + row][column] for rows, first, share in parts) / scale
            for column in range(len(polar_data.ANGLES))
        )
        for row, scale in ((0, 1e3), (1, 1e4))
    )
    return Curve(tuple(map(math.radians, polar_data.ANGLES)), lifts, drags)
