"""Branch and bound over the choices. Where nothing passes, the nearest miss."""

import heapq
from collections.abc import Iterable, Iterator
from itertools import count

from ..errors import InputError
from .problem import D
from .resizing import growing, relieving, smallest, trimmed
from .trials import Branch, Trial, Trials

_SLACK = 1.02  # a nearest miss may miss by so much more, to be lighter


def lightest(trials: Trials[D]) -> Trial[D]:
    """Raises the first refusal where no design fits."""
    best = _search(trials, None)
    while best is None:
        if (nearest := trials.nearest()) is None:
            key = trials.problem.variables[0].key
            raise trials.refusal or InputError("no stock size suits it; write a value", key)
        # Concede what the nearest miss fails, and size the rest as if that passed.
        for id in trials.excess(nearest):
            used = nearest.used[id]
            trials.conceded[id] = min(_SLACK * used, 1.0) if used <= 1 else _SLACK * used
        best = _search(trials, nearest)
    if trials.problem.needs_room:
        _require_room(trials, best)
    return best


def _require_room(trials: Trials[D], best: Trial[D]) -> None:
    for id in (id for id, used in best.used.items() if used > 1):
        for n in relieving(trials, best, id):
            larger = tuple(place + (m == n) for m, place in enumerate(best.point))
            if not trials.at(best.branch, larger):
                error = best.branch.refusals[larger]
                problem = f"a smaller {trials.sizes[n].key} fails {id}, and {error.problem}"
                raise InputError(problem, error.key)


def _search(trials: Trials[D], start: Trial[D] | None) -> Trial[D] | None:
    problem, best, idle = trials.problem, None, 0
    if start:
        last = [start, *growing(trials, start)][-1]
        best = None if trials.excess(last) else trimmed(trials, last)
    if problem.mass and problem.patience is None:
        return _best_first(trials, trials.branches(), best)
    found = None
    for branch in trials.branches():
        better = _best_first(trials, [branch], found)
        found, idle = better, idle + 1 if found and better is found else 0
        if (found and idle >= (problem.patience or 0)) or _spent(trials):
            break
    return min(filter(None, (found, best)), key=lambda trial: trial.mass, default=None)


def _spent(trials: Trials[D]) -> bool:
    return len(trials.checked) >= trials.problem.most_trials


def _best_first(
    trials: Trials[D], branches: Iterable[Branch], best: Trial[D] | None
) -> Trial[D] | None:
    """Growth only adds mass, so a branch that is already heavier than `best` is never checked."""
    queue: list[tuple[bool, float, int, Trial[D], Iterator[Trial[D]]]] = []
    order = count()
    for branch in branches:
        if trial := smallest(trials, branch):
            heapq.heappush(queue, (False, trial.mass, next(order), trial, growing(trials, trial)))
    while queue and not _spent(trials):
        hopeless, mass, _, trial, stronger = heapq.heappop(queue)
        if best and (hopeless or mass >= best.mass):
            break
        if not (excess := trials.excess(trial)):
            best = trimmed(trials, trial)
        elif following := next(stronger, None):
            # One that cannot pass goes on only if no other does, as it may be the nearest miss.
            hopeless = not all(relieving(trials, trial, id) for id in excess)
            heapq.heappush(queue, (hopeless, following.mass, next(order), following, stronger))
    return best
