"""The search for the lightest clutch that passes, or else for the one that misses by least.

For each standard ball it walks the pitch circle outwards from the least that could carry the
torque, trying counts, springs, shafts and bolts, until that has stopped paying. For the best few
balls it then tries more counts and springs on the neighbouring circles. The checks that judge a
candidate are the ones that the report prints.
"""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ...core.checks import HOPELESS
from ...core.errors import InputError
from ...core.formulas import Working
from ...core.items import total_mass
from ...core.machine_elements import bolts, hertz
from ...core.machine_elements.series import round_up
from ...core.sheet import Sheet
from .check_detent import check_detent
from .check_drive import check_bolts, check_shafting, check_walls
from .check_frame import check_frame
from .check_torque import check_overshoot
from .detent_search import Station, most_balls, size_detent, size_station
from .dimensions import Clutch, Detent, Drive, Joint
from .drive_search import shaftings, size_drive, size_joint
from .duty import Duty
from .layout import lay_out, least_circle
from .masses import items

LARGEST_CIRCLE, MOST_BALLS = 2000.0, 100
_RISES = (0.35, 0.15, 0.25, 0.5)  # the first serves for the walk
_STRIDE, _PATIENCE = 1.04, 2
_NEAR = 1.15  # a candidate within this of the lightest is worth a closer look
_POLISHED = 3  # balls
_SHAFTINGS, _JOINTS = 5, 2  # how many are kept, and how many bolt sizes for each

Score = tuple[float, float]  # the miss, then the mass
_UNBUILDABLE: Score = (math.inf, math.inf)


class _Tally(Sheet):
    """Keeps only how far the checks miss: the sum of the logarithms of the failed utilisations."""

    miss = 0.0

    def value(self, id: str, title: str, working: Working, unit: str | None = None) -> float:
        return working.result

    def check(
        self, id: str, title: str, demand: Working, limit: Working | float, **words: Any
    ) -> None:
        needed, there = demand.result, limit.result if isinstance(limit, Working) else limit
        if words.get("at_least"):
            needed, there = there, needed
        if needed > there:
            # The constant keeps the nearest of misses behind any pass, also once it is rounded.
            self.miss += 0.01 + math.log(needed / there if there > 0 else HOPELESS)


@dataclass(frozen=True)
class _End:
    """A shaft with all that is sized by it, and one size of bolt."""

    drive: Drive
    joint: Joint
    miss: float


@dataclass
class _Search:
    duty: Duty
    ends: list[_End] = field(default_factory=list)
    best: Clutch | None = None
    score: Score = _UNBUILDABLE
    leaders: dict[float, tuple[Score, Station, Detent]] = field(default_factory=dict)  # by ball
    refusals: dict[int, InputError] = field(default_factory=dict)  # the first at each stage

    def find_ends(self) -> None:
        duty, drives = self.duty, []
        for shafting in shaftings(duty):
            check_shafting(tally := _Tally(), duty, shafting)
            drives.append((tally.miss, shafting))
            if sum(miss == 0 for miss, _ in drives) == _SHAFTINGS:
                break
        drives.sort(key=lambda option: option[0])
        sizes = bolts.choices(duty.given.bolt.diameter, "bolt.diameter")
        for miss, shafting in drives:
            # Shafts that miss by more are tried only where the better ones cannot be built.
            if self.ends and miss > self.ends[0].miss:
                break
            joints = []
            for bolt in sizes:
                try:
                    drive = joints[0][0] if joints else size_drive(duty, shafting)
                    joints.append((drive, size_joint(duty, drive, bolt)))
                except InputError as error:
                    self.refusals.setdefault(0, error)
            joints.sort(key=lambda pair: (_overloaded(duty, pair[1]), pair[1].rim_diameter))
            for drive, joint in joints[:_JOINTS]:
                check_walls(tally := _Tally(), duty, drive)
                self.ends.append(_End(drive, joint, miss + tally.miss))

    def stations(self) -> Iterator[Station]:
        given = self.duty.given.ball.diameter
        for ball in (given,) if given else hertz.BALLS:
            try:
                yield size_station(self.duty, ball)
            except InputError as error:
                self.refusals.setdefault(1, error)

    def first_circle(self, station: Station) -> float:
        given, pocket = self.duty.given, station.pocket
        if given.pitch_diameter:
            return given.pitch_diameter
        spacing, bearing = self.spacing(station), 2 * self.duty.largest_torque / station.capacity
        fitting = max(
            spacing / math.sin(math.pi / (given.ball.count or 3)),
            min(least_circle(end.drive, pocket.hole, pocket.wall) for end in self.ends),
        )
        strong = max(
            math.sqrt(bearing * spacing / math.pi), bearing / (given.ball.count or MOST_BALLS)
        )
        return _on_grid(max(fitting, min(strong, LARGEST_CIRCLE)))

    def spacing(self, station: Station) -> float:
        return station.pocket.hole + station.pocket.least_web * self.duty.reserve(
            "cylindrical_body"
        )

    def counts(self, station: Station, circle: float) -> range:
        if count := self.duty.given.ball.count:
            return range(count, count + 1)
        most = max(3, min(most_balls(circle, self.spacing(station)), MOST_BALLS))
        least = math.ceil(2 * self.duty.largest_torque / (circle * station.capacity))
        return range(max(3, min(least, most)), most + 1)

    def walk(self, station: Station, circle: float) -> None:
        record, idle, stride = _UNBUILDABLE, 0, _STRIDE
        while idle < _PATIENCE:
            counts = self.counts(station, circle)
            spread = sorted({counts[(len(counts) - 1) * third // 3] for third in range(4)})
            score = self.try_circle(station, circle, spread, _RISES[:1])
            # Bolts outside the track are heavy, so the walk goes on until they have room inside.
            roomy = circle > self.ends[0].joint.rim_diameter + station.pocket.ball
            idle = idle + 1 if roomy and score >= record != _UNBUILDABLE else 0
            record = min(record, score)
            heavy = score[0] >= self.score[0] and _NEAR * self.score[1] < score[1] < math.inf
            if self.duty.given.pitch_diameter or circle >= LARGEST_CIRCLE:
                return
            if heavy and roomy and self.score[0] <= self.ends[0].miss:
                return
            stride = stride * 1.05 if roomy and score[0] > self.ends[0].miss else _STRIDE
            circle = min(_on_grid(circle * stride), LARGEST_CIRCLE)

    def try_circle(
        self, station: Station, circle: float, counts: Iterable[int], rises: Iterable[float]
    ) -> Score:
        """The best detent on this circle for the leading end, and then that with every end."""
        tried: list[tuple[Score, float, Detent]] = []
        for count in counts:
            coils = set()
            for rise in rises:
                try:
                    detent = size_detent(self.duty, station, circle, count, rise)
                except InputError as error:
                    self.refusals.setdefault(2, error)
                    break
                if detent.coil not in coils:
                    coils.add(detent.coil)
                    check_detent(tally := _Tally(), self.duty, detent)
                    tried.append((self.weigh(self.ends[0], detent, tally.miss), tally.miss, detent))
        if not tried:
            return _UNBUILDABLE
        score, miss, detent = min(tried, key=lambda trial: (trial[0], trial[1]))
        promising = score[0] <= self.score[0] and score[1] < 1.3 * self.score[1]
        if promising or round(miss + self.ends[0].miss, 2) < score[0]:
            scores = [score, *(self.weigh(end, detent, miss) for end in self.ends[1:])]
            score = min(scores)
            if score == self.score:
                self.ends.insert(0, self.ends.pop(scores.index(score)))
        if score < self.leaders.get(station.pocket.ball, (_UNBUILDABLE,))[0]:
            self.leaders[station.pocket.ball] = (score, station, detent)
        return score

    def weigh(self, end: _End, detent: Detent, miss: float) -> Score:
        try:
            clutch = lay_out(self.duty, end.drive, end.joint, detent)
        except InputError as error:
            self.refusals.setdefault(3, error)
            return _UNBUILDABLE
        score = (round(miss + end.miss, 2), total_mass(items(clutch)))
        if score < self.score:  # only then can the remaining checks matter
            tally = _Tally()
            check_bolts(tally, clutch)
            check_frame(tally, clutch)
            check_overshoot(tally, clutch)
            score = (round(miss + end.miss + tally.miss, 2), score[1])
            if score < self.score:
                self.best, self.score = clutch, score
        return score

    def polish(self, station: Station, found: Detent) -> None:
        circle, step = found.pitch_diameter, _grid(found.pitch_diameter)
        steps = (0,) if self.duty.given.pitch_diameter else (0, -1, 1, -2)
        for near in (circle + n * step for n in steps):
            if 0 < near <= max(circle, LARGEST_CIRCLE):
                close = sorted(self.counts(station, near), key=lambda n: abs(n - found.count))
                self.try_circle(station, near, close[:4], _RISES)


def _overloaded(duty: Duty, joint: Joint) -> float:
    """How far past their strength the bolts are, which only a given circle can bring about."""
    if not duty.given.bolt.circle_diameter:
        return 0.0
    return joint.tension / joint.bolt.diameter**2


def _grid(circle: float) -> float:
    return 1.0 if circle < 100 else 2.0 if circle < 200 else 5.0


def _on_grid(circle: float) -> float:
    return round_up(circle, _grid(circle))


def search(duty: Duty, reserves: Mapping[str, float]) -> Clutch:
    found = _Search(replace(duty, reserves=reserves))
    found.find_ends()
    starts = {s: found.first_circle(s) for s in found.stations()} if found.ends else {}
    # The smallest outlines first, so that a light design soon cuts the other walks short.
    for station in sorted(starts, key=lambda s: starts[s] + 4 * s.pocket.ball):
        found.walk(station, starts[station])
    if found.best is None:
        raise found.refusals[max(found.refusals)]
    for _, station, detent in sorted(found.leaders.values(), key=lambda lead: lead[0])[:_POLISHED]:
        found.polish(station, detent)
    return found.best
