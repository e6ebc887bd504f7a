"""The designs that are worth a study, by their mass and hand checks."""

import itertools
import math
import time
from collections.abc import Sequence
from random import Random

from ...analysis.model.study import Quality
from .grids import Rating, lightest_near
from .power_laws import descend
from .space import Point
from .trials import OutOfTimeError, Trials, is_open, lightest, mass

_ALL, _COARSE, _BATCH = 300, 100, 32  # designs: screened whole, on the first grid, and at once
_REFINED = 3  # sets of choices whose ranges get finer grids
_GAIN = 0.998  # a design must promise to be so much lighter to earn a study
_PATIENCE = 3  # candidates that pass and yet come out no lighter


def candidates(trials: Trials, until: float) -> list[Point]:
    """For each set of choices the lightest point that is worth a study, and the lightest first."""
    space = trials.space

    def rate(points: Sequence[Point]) -> list[Rating | None]:
        for start in range(0, len(points), _BATCH):
            if time.monotonic() > until and any(map(is_open, trials.screened.values())):
                raise OutOfTimeError
            trials.screen(points[start : start + _BATCH])
        return [(v.mass_kg, v.utilisations) if v.mass_kg else None for v in trials.screen(points)]

    families = list(itertools.islice(space.families(), 100 * _ALL))
    families = families if len(families) <= _ALL else Random(0).sample(families, _ALL)
    try:
        # Without hand checks the lightest point is only a corner, so a search starts in the middle.
        rate(families)
        if not all(is_open(v) and not v.utilisations for v in trials.screen(families)):
            count = max(3, int((_COARSE / len(families)) ** (1 / max(len(space.smooth), 1))))
            grid = [point for family in families for point in space.grid(family, count, _ALL)]
            rate(list(space.points()) if space.size <= _ALL else grid)
            for centre in _leaders(trials)[: _REFINED if space.smooth else 0]:
                lightest_near(space, centre, 1 / (count - 1), rate, _BATCH)
    except OutOfTimeError:
        trials.cut_short = True
    return [_start(trials, point) for point in _leaders(trials) if is_open(trials.screened[point])]


def _leaders(trials: Trials) -> list[Point]:
    def rank(point: Point) -> tuple[float, float]:
        variant = trials.screened[point]
        return 0 if is_open(variant) else variant.utilisation or math.inf, mass(variant)

    best: dict[Point, Point] = {}
    for point in sorted(trials.screened, key=rank):
        best.setdefault(trials.space.family(point), point)
    return list(best.values())


def _start(trials: Trials, point: Point) -> Point:
    middle = trials.screened.get(family := trials.space.family(point))
    return family if middle and is_open(middle) and not middle.utilisations else point


def study_candidates(
    trials: Trials, points: Sequence[Point], quality: Quality, bound: float, reach: float = 0.25
) -> None:
    """`bound` is a mass that is known to pass. `reach` is the share of a range in one step."""
    in_vain, lightening = 0, 1.0
    for point in points:
        (screened,) = trials.screen([point])
        is_least = bool(screened.utilisations) or not trials.space.smooth
        if is_least and (lightening * mass(screened) >= _GAIN * bound or in_vain == _PATIENCE):
            return
        if not is_open(screened):
            continue
        studied = trials.study(point, quality)
        if studied.verdict == "pass" and is_least:
            in_vain += mass(studied) >= bound
            lightening = min(lightening, mass(studied) / mass(screened))
        elif trials.space.smooth:
            descend(trials, point, quality, reach)
        bound = min(bound, mass(lightest(trials.at(quality).values())))
