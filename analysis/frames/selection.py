"""Which joints are solved as solids, and how the rest are shown to be under the limit.

The most loaded joint of each kind is solved. It gives the ratio of a joint's stress to the nominal
stress of its beams. Further joints are solved while that ratio could bring them to the limit.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..result import CaseResult
from .beams import Beams
from .joints import joints_of
from .submodels import Placed, Solver, equal_joints, solve_joints

# The beams' stress is within this share of the whole solid's, or else within what the links change.
FORCE_ERROR = 0.07
_SCATTER = 1.2  # on the highest ratio of a kind; a tower's laps differ from each other by less
_LEAST_RATIO = 1.8  # that is taken for any joint: the highest that a lap has shown
_LOADED = 0.5  # of a joint's highest nominal stress; a lower case's ratio says little of the others


@dataclass(frozen=True, eq=False)
class Nominal:
    """One joint in one case, by the beams."""

    placed: Placed
    case: str
    stress: float
    change: float  # if the links are softer or stiffer


@dataclass(frozen=True, eq=False)
class Solved:
    nominal: Nominal
    result: CaseResult
    error: float  # the share by which the beams' forces may be wrong


@dataclass(frozen=True, eq=False)
class Selection:
    solved: list[Solved]
    bounds: list[tuple[Nominal, float]]  # the rest, each with the most that its stress may be


def solve_selected(models: Sequence[Beams], draft: bool, solver: Solver) -> Selection:
    """The first of `models` loads the joints, and the others show how sure its forces are."""
    beams, solved = models[0], list[Solved]()
    limit = beams.study.limit(beams.material)
    waiting = [
        [_nominal(models, placed, case) for case in beams.states for placed in group]
        for group in equal_joints(joints_of(beams))
    ]
    waiting.sort(key=_highest, reverse=True)
    found = {case: limit if draft else own.stresses.max() for case, own in beams.states.items()}
    ratios: dict[tuple[str, ...], float] = {}

    def bound(own: Nominal) -> float:
        ratio = max(_SCATTER * ratios.get(_kind(own), np.inf), _LEAST_RATIO)
        return ratio * _with_error(own)

    def needed(group: list[Nominal]) -> bool:
        failed = any(own.result.judged_von_mises > limit for own in solved)
        return _kind(group[0]) not in ratios or (not failed and max(map(bound, group)) > limit)

    while group := next(filter(needed, waiting), None):
        waiting.remove(group)
        kind, top = _kind(group[0]), _highest(group)
        error = max(FORCE_ERROR, max(own.change for own in group) / top)
        # A joint's stress is sought closely if it may govern, or if that spares solving others.
        room = (limit / max(map(_with_error, own)) for own in waiting if _kind(own[0]) == kind)
        enough = min((own for own in room if own > _LEAST_RATIO), default=np.inf) / _SCATTER
        loaded = [own.stress > _LOADED * top for own in group]
        cases = [
            (own.placed, own.case, min(found[own.case], enough * own.stress if counts else np.inf))
            for own, counts in zip(group, loaded, strict=True)
        ]
        results = solve_joints(cases, limit / (1 + error), solver)
        for own, counts, result in zip(group, loaded, results, strict=True):
            solved.append(Solved(own, result, error))
            found[own.case] = max(found[own.case], result.judged_von_mises)
            if counts:
                ratios[kind] = max(ratios.get(kind, 0), result.highest_von_mises / own.stress)
    return Selection(solved, [(own, bound(own)) for group in waiting for own in group])


def _nominal(models: Sequence[Beams], placed: Placed, case: str) -> Nominal:
    own, *others = (placed.joint.nominal(model.states[case].stresses) for model in models)
    return Nominal(placed, case, float(own.max()), float(np.abs(others - own).max()))


def _with_error(own: Nominal) -> float:
    return own.stress + max(FORCE_ERROR * own.stress, own.change)


def _highest(group: Sequence[Nominal]) -> float:
    return max(own.stress for own in group)


def _kind(own: Nominal) -> tuple[str, ...]:
    return own.placed.joint.kind
