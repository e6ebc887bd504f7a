"""Where each piece and each bolt lies: the one source of the solids, the model and the cut list.

Braces lie outside the legs with their free flange uppermost. They are sawn square and drilled
alike at both ends, so the four of a bay are equal. So are two opposite legs.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ....core.units import Vector
from ....core.vectors import dot, mix, unit
from ..pieces import Piece, Side, leg
from .dimensions import BoltedLattice
from .laps import GAP

TOP = "frame"  # the head plate, with the top lengths of the legs welded to it


def on_leg(lattice: BoltedLattice, side: Side, hand: int, station: float) -> Vector:
    """A point of the bolts' line, on the outside of the leg's flange in that face."""
    own = leg(lattice, side.leg(hand))
    flange = own.flanges[1 - side.number % 2]
    return mix((1, own.heel), (station, own.axis), (lattice.laps.leg_gauge, flange))


def pieces(lattice: BoltedLattice) -> list[Piece]:
    """With the legs whole, as the frame's model takes them."""
    sides = [Side(lattice.outline, number) for number in range(4)]
    return [
        *(leg(lattice, number) for number in range(4)),
        *(brace(lattice, side, bay) for side in sides for bay in range(lattice.outline.bays)),
    ]


def brace(lattice: BoltedLattice, side: Side, bay: int) -> Piece:
    laps, hand, (low, high) = lattice.laps, side.hand(bay), lattice.brace_stations(bay)
    start, end = on_leg(lattice, side, hand, low), on_leg(lattice, side, -hand, high)
    axis, up, profile = unit(mix((1, end), (-1, start))), side.slope, lattice.brace_of(bay)
    down = unit(mix((dot(up, axis), axis), (-1, up)))
    cuts = (
        (mix((1, start), (-laps.end, axis)), mix((-1, axis))),
        (mix((1, end), (laps.end, axis)), axis),
    )
    heel, legs = mix((1, start), (-laps.gauge(profile), down)), (side.leg(hand), side.leg(-hand))
    return Piece(
        "diagonal", profile, heel, axis, (down, side.normal), cuts, side.number, bay, legs,
        (start, end),
    )  # fmt: skip


def braces(lattice: BoltedLattice) -> dict[str, Piece]:
    """One of each bay, by its part's name."""
    side = Side(lattice.outline, 0)
    return {f"brace_{n + 1}": brace(lattice, side, n) for n in range(lattice.outline.bays)}


@dataclass(frozen=True)
class LegLength:
    """Of legs 0 and 2, or of 1 and 3. Both flanges are drilled alike."""

    name: str  # of the part that it is, or that it is welded into
    pair: int
    stations: tuple[float, float]  # of its heel's ends
    level_ends: tuple[bool, bool]  # sawn level for a plate, and not square
    holes: tuple[tuple[float, float], ...]  # each one's station and diameter

    def overhangs(self, lattice: BoltedLattice, depth: float) -> tuple[float, float]:
        """By how much each end outruns the heel, where the two coordinates sum to `depth`."""
        axis = leg(lattice, 0).axis
        longer = depth * math.hypot(*axis[:2]) / axis[2] / math.sqrt(2)
        return -longer * self.level_ends[0], longer * self.level_ends[1]

    def length(self, lattice: BoltedLattice) -> float:
        """Over the long points."""
        profile, (low, high) = lattice.leg, self.stations
        return high - low + self.overhangs(lattice, profile.width + profile.thickness)[1]


def leg_lengths(lattice: BoltedLattice) -> list[LegLength]:
    """From the ground up, and so the top's two come last."""
    found = [own for pair in (0, 1) for own in _lengths_of(lattice, pair)]
    return sorted(found, key=lambda own: (own.level_ends[1], own.stations[0], own.pair))


def _lengths_of(lattice: BoltedLattice, pair: int) -> Iterator[LegLength]:
    laps, outline, splices = lattice.laps, lattice.outline, lattice.splices[pair]
    holes = [
        (lattice.brace_stations(bay)[(bay + pair) % 2], laps.bolt.hole)
        for bay in range(outline.bays)
    ]
    holes += ((at + step, laps.splice_bolt.hole) for at in splices for step in laps.splice_holes)
    ends = (0.0, *splices, outline.levels[-1] / outline.rise)
    for number, (low, high) in enumerate(pairwise(ends), 1):
        first, last = number == 1, number > len(splices)
        yield LegLength(
            TOP if last else f"leg_{number}{'ab'[pair]}", pair,
            (low + GAP / 2 * (not first), high - GAP / 2 * (not last)), (first, last),
            tuple(sorted(hole for hole in holes if low < hole[0] < high)),
        )  # fmt: skip
