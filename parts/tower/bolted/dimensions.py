"""A bolted lattice's holes and splices, which follow from its angles."""

import math
from dataclasses import dataclass
from functools import cache, cached_property

from ....core.errors import InputError
from ....core.machine_elements import lap_joints
from ....core.machine_elements.angles import Profile
from ....core.machine_elements.bolts import BOLTS, GRADES, Bolt, choices, stock_length
from ....core.machine_elements.series import round_up
from ..dimensions import Duty, Lattice
from ..inputs import TowerTable

GRADE = GRADES["8.8"]
GAP = 2.0  # between two lengths of a leg, whose ends do not bear
_USUAL = tuple(bolt for bolt in BOLTS if bolt.diameter in (6, 8, 10, 12, 16, 20, 24))
_FITTINGS = 0.3  # of a piece's greatest mass, kept for a foot plate


@dataclass(frozen=True)
class Fastener:
    """A bolt and its nut, with a washer under each. Its head is inside the tower."""

    bolt: Bolt
    grip: float  # the thickness of both laps

    @property
    def hole(self) -> float:
        return self.bolt.clearance_hole

    @property
    def washer(self) -> tuple[float, float]:
        """Its diameter and its thickness."""
        return _washer(self.bolt)

    @property
    def length(self) -> float:
        bolt = self.bolt
        return stock_length(self.grip + 2 * self.washer[1] + bolt.diameter + 2 * bolt.pitch)


def _washer(bolt: Bolt) -> tuple[float, float]:
    """The small series, after ISO 7092 (recalled, not checked)."""
    outside = {6: 11, 8: 15, 10: 18, 12: 20, 16: 28, 20: 34, 24: 39}.get(round(bolt.diameter))
    thickness = 1.6 if bolt.diameter <= 10 else round_up(bolt.diameter / 6.5, 0.5)
    return outside or bolt.head_diameter + 3, thickness


def _gauge(profile: Profile, bolt: Bolt) -> float:
    """From the heel to the bolts' line, with the washer clear of the root."""
    clear = profile.thickness + profile.root_radius + _washer(bolt)[0] / 2
    return math.ceil(max(0.55 * profile.width - 1e-9, clear))


def _leg_gauge(leg: Profile, bolt: Bolt) -> float:
    """The heads of the bolts in its two flanges must also clear each other."""
    head = leg.thickness + _washer(bolt)[1] + bolt.diameter
    return max(_gauge(leg, bolt), math.ceil(head + bolt.head_diameter / 2 + 0.5))


@cache
def _largest(profile: Profile, leg: bool) -> Bolt:
    """That leaves its edge distance, and is about a quarter of the flange."""
    gauge = _leg_gauge if leg else _gauge
    fitting = [
        bolt for bolt in _USUAL
        if bolt.diameter <= max(8, profile.width / 4)
        and profile.width - gauge(profile, bolt)
        >= lap_joints.least_edge_distance(bolt.clearance_hole)
    ]  # fmt: skip
    return fitting[-1] if fitting else _USUAL[0]


def _bolt(diameter: float | None, profile: Profile, leg: bool) -> Bolt:
    return choices(diameter, "")[0] if diameter else _largest(profile, leg)


@dataclass(frozen=True)
class Joints:
    """One bolt at each end of a brace. A splice has a plate outside each flange, on four bolts."""

    given: TowerTable
    leg: Profile
    brace: Profile

    @cached_property
    def bolt(self) -> Fastener:
        bolt = _bolt(self.given.bolt.diameter, self.brace, False)
        return Fastener(bolt, self.leg.thickness + self.brace.thickness)

    @cached_property
    def splice_bolt(self) -> Fastener:
        bolt = _bolt(self.given.splice.diameter, self.leg, True)
        return Fastener(bolt, self.leg.thickness + self.plate_thickness)

    @cached_property
    def brace_gauge(self) -> float:
        return _gauge(self.brace, self.bolt.bolt)

    @cached_property
    def leg_gauge(self) -> float:
        return max(_leg_gauge(self.leg, own.bolt) for own in (self.bolt, self.splice_bolt))

    @property
    def leg_holes(self) -> tuple[int, float]:
        """The most that one section of a leg loses: their number and their diameter."""
        return 2, max(self.bolt.hole, self.splice_bolt.hole)

    @property
    def end(self) -> float:
        """From a brace's bolt to its end."""
        return self.given.bolt.end_distance or math.ceil(1.5 * self.bolt.hole)

    @property
    def corner(self) -> float:
        """From that bolt to the farther corner of that end."""
        return math.hypot(self.end, max(self.brace_gauge, self.brace.width - self.brace_gauge))

    @property
    def fit(self) -> bool:
        """Whether the braces end short of the leg's heel, and so clear those of the next face."""
        return self.corner <= self.leg_gauge

    @property
    def spacing(self) -> float:
        """Along the leg, between the bolts of two braces, whose ends clear at any slope."""
        return round_up(math.hypot(2 * self.end, self.brace.width) + 3, 2)

    @property
    def plate_thickness(self) -> float:
        return self.given.splice.thickness or round_up(1.5 * self.leg.thickness, 2)

    @property
    def pitch(self) -> float:
        return self.given.splice.pitch or math.ceil(3 * self.splice_bolt.hole)

    @property
    def splice_end(self) -> float:
        """From a bolt to the end of a leg, or of a plate."""
        return math.ceil(1.8 * self.splice_bolt.hole)

    @property
    def splice_holes(self) -> tuple[float, ...]:
        """From the splice's middle."""
        near = GAP / 2 + self.splice_end
        return -near - self.pitch, -near, near, near + self.pitch

    @property
    def plate_length(self) -> float:
        return 2 * (self.splice_holes[-1] + self.splice_end)


@dataclass(frozen=True)
class BoltedLattice(Lattice):
    """A station is a distance along a leg's heel, from its foot."""

    joints: Joints
    splices: tuple[float, ...]  # the stations of their middles

    buckling_share = 1.0

    @property
    def inset(self) -> float:
        return self.joints.end

    @property
    def splice_heights(self) -> list[tuple[float, float]]:
        half, rise = self.joints.plate_length / 2, self.outline.rise
        return [(rise * (station - half), rise * (station + half)) for station in self.splices]

    def brace_stations(self, bay: int) -> tuple[float, float]:
        """Of the bolts at the lower and the upper end of its braces."""
        joints, outline = self.joints, self.outline
        low, high = (round(z / outline.rise) for z in outline.levels[bay : bay + 2])
        clear = math.ceil(joints.corner + outline.lean(0) * joints.leg_gauge)
        # The first and the last stay clear of a plate's weld, and of the anchors' nuts.
        weld = math.ceil(0.3 * self.leg.width + 3)
        return (
            low + joints.spacing / 2 if bay else clear + weld,
            high - joints.spacing / 2 if bay + 1 < outline.bays else high - clear - weld,
        )


def spliced(duty: Duty, whole: BoltedLattice) -> BoltedLattice:
    """With one splice as high as there is room for, and as few others as leave pieces to carry."""
    piece, places = duty.given.piece, _splice_places(whole)
    if not places or whole.outline.shortest_bay < 3 * whole.leg.width:
        raise InputError(
            "no bay has room for a splice between its braces; write fewer bays, or a smaller "
            "profile",
            duty.prefix + "bays",
        )
    line_mass = duty.given.material.density * whole.leg.area
    # A foot's level cut lengthens a leg a little beyond its heel.
    longest = min(piece.length - 0.4 * whole.leg.width, (1 - _FITTINGS) * piece.mass / line_mass)
    cuts = [0.0]
    while above := [place for place in places if place > cuts[-1]]:
        cuts.append(max((p for p in above if p - cuts[-1] <= longest), default=above[0]))
    return BoltedLattice(whole.outline, whole.leg, whole.brace, whole.joints, tuple(cuts[1:]))


def _splice_places(lattice: BoltedLattice) -> list[float]:
    """In each bay where the plates clear both its braces: as high as they do."""
    joints, outline, places = lattice.joints, lattice.outline, list[float]()
    for bay in range(outline.bays):
        low, high = lattice.brace_stations(bay)
        across = outline.width(outline.levels[bay + 1], 0) - 2 * joints.leg_gauge
        slope = (high - low) / across
        # How far along the leg a brace covers its flange.
        covered = (lattice.leg.width - joints.leg_gauge) * slope
        covered += max(joints.corner, joints.brace_gauge * math.hypot(1, slope)) + 3
        if high - low >= 2 * covered + joints.plate_length:
            places.append(math.floor(high - covered - joints.plate_length / 2))
    return places
