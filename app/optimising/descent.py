"""The dear half of a search: studies, from the lightest candidate up, and SciPy's COBYLA."""

import math
from collections.abc import Sequence

import numpy as np
from scipy.optimize import NonlinearConstraint, minimize

from ...analysis.model.study import Quality
from ...core.arrays import Floats
from ..sweeps.variant import Variant
from .space import Point
from .trials import Trials, is_open, lightest, mass

_AIM = 0.99  # a stress nearer to its limit than its own error gets no verdict
_HAND_AIM = 0.997  # COBYLA comes to a limit from beyond it
_GAIN = 0.998  # a design must promise to be so much lighter to earn a study
_PATIENCE = 3  # candidates that pass and yet come out no lighter
_UNKNOWN = math.log(3)  # taken for the utilisation of a design that could not be judged


def study_candidates(
    trials: Trials, points: Sequence[Point], quality: Quality, bound: float, reach: float = 0.25
) -> None:
    """`bound` is a mass that is known to pass. `reach` is the first step, as a share of a range."""
    in_vain = 0
    for point in points:
        (screened,) = trials.screen([point])
        # A study can only thicken, so no design of these choices is lighter than by hand.
        is_least = bool(screened.utilisations) or not trials.space.smooth
        if is_least and (mass(screened) >= _GAIN * bound or in_vain == _PATIENCE):
            return
        if not is_open(screened):
            continue
        studied = trials.study(point, quality)
        if studied.verdict == "pass" and is_least:
            in_vain += mass(studied) >= bound
        elif trials.space.smooth:
            _descend(trials, point, quality, reach)
        bound = min(bound, mass(lightest(trials.at(quality).values())))


def _descend(trials: Trials, start: Point, quality: Quality, reach: float) -> None:
    """Over the ranges, with the choices held. In logarithms, a power law is nearly a plane."""
    scales = {place: trials.space.scales[place] for place in trials.space.smooth}
    by_hand, heavy = trials.screened[start].utilisations, 2 * mass(trials.screened[start])
    checks = trials.study(start, quality).utilisations
    aims = {id: _HAND_AIM if id in by_hand else _AIM for id in checks}
    # A machine sizes many parts to the brim, and no range can take those checks any lower.
    passing = [v.utilisations for v in trials.screened.values() if v.verdict == "pass"]
    aims |= {id: 1 for id in by_hand if all((u.get(id) or 0) > 0.9 for u in passing)}
    origin = np.array([scale.share_of(start[place]) for place, scale in scales.items()])

    def point_at(shares: Floats) -> Point:
        # COBYLA's first steps go upwards, so each range is measured from its nearer end.
        shares = np.where(origin > 0.5, 1 - shares, shares)
        steps = {p: scales[p].step_at(share) for p, share in zip(scales, shares, strict=True)}
        return tuple(steps.get(place, held) for place, held in enumerate(start))

    def judged(shares: Floats) -> Variant:
        # A step beyond a hand check is studied too: a guess in its place would spoil the model.
        (screened,) = trials.screen([point := point_at(shares)])
        return screened if screened.mass_kg is None else trials.study(point, quality)

    def weight(shares: Floats) -> float:
        return math.log(judged(shares).mass_kg or heavy)

    def excess(shares: Floats) -> list[float]:
        """Each check is a constraint of its own, since the best design lies where two meet."""
        uses = judged(shares).utilisations
        if not uses:
            return [_UNKNOWN] * (len(aims) + 1)
        others = (_logarithm(use) for id, use in uses.items() if id not in aims)
        worst = max(others, default=_logarithm(0))
        return [*(_logarithm(uses.get(id, 0)) - math.log(aim) for id, aim in aims.items()), worst]

    finest = 0.5 / max(len(scale.values) for scale in scales.values())
    minimize(
        weight,
        np.minimum(origin, 1 - origin),
        method="COBYLA",
        bounds=[(0, 1)] * len(scales),
        constraints=NonlinearConstraint(excess, -np.inf, 0),
        options={
            "rhobeg": reach,
            "tol": min(reach, max(0.003, finest)),
            "maxiter": 15 + 15 * len(scales),
        },
    )


def _logarithm(utilisation: float | None) -> float:
    """Far under its limit a check steers nothing, and its noise must not."""
    return _UNKNOWN if utilisation is None else math.log(max(utilisation, 0.05))
