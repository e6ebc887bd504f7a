"""Where studies govern, power laws through them stand in for the hand checks that are missing."""

import math
from collections.abc import Mapping

import numpy as np

from ...analysis.model.study import Quality
from ...core.arrays import Floats
from ..sweeps.variant import Variant
from .grids import Rate, Rating, lightest_near
from .space import Point, Space
from .trials import Trials, mass

_AIM = 0.99  # a stress nearer to its limit than its own error gets no verdict
_SLIGHT = 0.05  # a utilisation that steers nothing, and whose noise must not
_UNKNOWN = 3.0  # taken for a utilisation that is not a number
_GRID = 350  # designs


def descend(trials: Trials, start: Point, quality: Quality, reach: float) -> None:
    """Study the driver's answer, fit the laws again, and go on until it answers the same."""
    space, by_hand = trials.space, trials.screened[start].utilisations
    for n in space.smooth:  # a step along each range gives its first exponents
        scale = space.scales[n]
        inwards = reach / 2 if scale.share_of(start[n]) <= 0.5 else -reach / 2
        for step in (inwards, -inwards):
            (moved,) = scale.around(start[n], [step])
            if trials.study((*start[:n], moved, *start[n + 1 :]), quality).utilisations:
                break
    centre = None
    for _ in range(10 + 10 * len(space.smooth)):
        known = {
            point: variant
            for point, variant in trials.at(quality).items()
            if space.family(point) == space.family(start) and variant.utilisations
        }
        if not known:
            return
        centre = centre if centre in known else min(known, key=lambda point: _rank(known[point]))
        unmade = trials.at(quality).keys() - known.keys()
        aims = {id: 1 if id in by_hand else _AIM for id in known[centre].utilisations}
        laws = _fitted(space, known, centre, aims, unmade)
        answer = lightest_near(space, centre, reach, laws, _GRID)
        if answer == centre:
            return
        trials.study(answer, quality)
        centre = answer


def _rank(variant: Variant) -> tuple[float, float]:
    return max(variant.utilisation or _UNKNOWN, 1), mass(variant)


def _fitted(
    space: Space,
    known: Mapping[Point, Variant],
    centre: Point,
    aims: Mapping[str, float],
    unmade: set[Point],
) -> Rate:
    """Planes in the logarithms, through the centre and as near as may be to its neighbours."""

    def logarithms(variant: Variant) -> list[float]:
        used = (variant.utilisations.get(id, 0) for id in aims)
        judged = (_UNKNOWN if u is None else max(u, _SLIGHT) for u in used)
        shares = (u / aim for u, aim in zip(judged, aims.values(), strict=True))
        return [math.log(number) for number in (mass(variant), *shares)]

    def offsets(points: list[Point]) -> Floats:
        shares = [[space.scales[n].share_of(p[n]) for n in space.smooth] for p in (centre, *points)]
        return np.subtract(shares[1:], shares[0])

    here, away = np.array(logarithms(known[centre])), offsets(list(known))
    weights = 1 / (np.sum(away**2, axis=1, keepdims=True) + 1e-4)
    rises = np.array([logarithms(variant) for variant in known.values()]) - here
    slopes = np.linalg.lstsq(weights * away, weights * rises)[0]

    def rate(points: list[Point]) -> list[Rating | None]:
        rows = np.exp(here + offsets(points) @ slopes).tolist()
        return [
            None if point in unmade else (row[0], dict(zip(aims, row[1:], strict=True)))
            for point, row in zip(points, rows, strict=True)
        ]

    return rate
