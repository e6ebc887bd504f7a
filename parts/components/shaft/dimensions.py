"""A stepped shaft, with all that sits on it. Lengths are in mm, and places are values of z."""

from dataclasses import dataclass

from ....core.machine_elements import rounds
from ....core.machine_elements.bearings import BallBearing
from .duty import ShaftDuty
from .key_fit import Key

RING_CLEARANCE = 0.2  # by which a ring's chamfer passes the fillet


@dataclass(frozen=True)
class Segment:
    """A length of one diameter."""

    start: float
    end: float
    diameter: float

    @property
    def volume(self) -> float:
        return rounds.ring(self.diameter, 0, self.end - self.start)


@dataclass(frozen=True)
class KeyedSeat(Segment):
    name: str
    key: Key

    @property
    def at(self) -> float:
        return (self.start + self.end) / 2

    @property
    def length(self) -> float:
        return self.end - self.start


@dataclass(frozen=True)
class Shoulder:
    """With the spacer ring that lets its fillet be larger than the corner of what abuts it."""

    name: str  # of what abuts it
    at: float
    rises: int  # +1 where the shaft is thicker beyond it, -1 where before
    small: float
    large: float
    fillet: float
    ring_width: float
    ring_diameter: float

    @property
    def ring_volume(self) -> float:
        chamfer = self.fillet + RING_CLEARANCE
        cut = rounds.chamfer(self.small + 2 * chamfer / 3, chamfer)
        return rounds.ring(self.ring_diameter, self.small, self.ring_width) - cut


@dataclass(frozen=True)
class Shaft:
    duty: ShaftDuty
    bearing: BallBearing
    steps: tuple[Segment, ...]
    shoulders: tuple[Shoulder, ...]
    seats: tuple[KeyedSeat, ...]

    @property
    def diameter(self) -> float:
        """At the bearings."""
        return self.bearing.bore

    @property
    def start(self) -> float:
        return self.steps[0].start

    @property
    def end(self) -> float:
        return self.steps[-1].end

    @property
    def mass(self) -> float:
        slots = sum(seat.key.slot_volume for seat in self.seats)
        return self.duty.shaft.material.density * (sum(s.volume for s in self.steps) - slots)

    def seat(self, name: str) -> KeyedSeat:
        return next(seat for seat in self.seats if seat.name == name)

    def diameter_at(self, z: float) -> float:
        """At a shoulder, the smaller."""
        return min(step.diameter for step in self.steps if step.start <= z <= step.end)
