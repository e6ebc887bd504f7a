"""The stress-ratio method on stock sizes: what fails grows, and then what can be spared goes."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Mapping

from .problem import D
from .trials import Branch, Trial, Trials

_LONGEST_STEP = 2.0  # a factor on a size, beyond which a power law is not trusted
_GAIN = 0.999  # a utilisation must fall so far for a step to count as progress


def smallest(trials: Trials[D], branch: Branch) -> Trial[D] | None:
    """The first design that fits, as all sizes go up together."""
    for n in range(max(map(len, branch.stocks), default=1)):
        if trial := trials.at(branch, tuple(min(n, len(stock) - 1) for stock in branch.stocks)):
            return trial
    return None


def relieving(trials: Trials[D], trial: Trial[D], id: str) -> list[int]:
    """The sizes that relieve a check and can still grow."""
    return [n for n in trials.powers(id) if trial.point[n] + 1 < len(trial.branch.stocks[n])]


def growing(trials: Trials[D], trial: Trial[D]) -> Iterator[Trial[D]]:
    """Ever stronger designs after `trial`, until one passes or nothing more can grow.

    More metal can bring more load, so a check that did not fall waits until the others pass. Steps
    by a power law then double, which crosses a range where another dimension overrides the size.
    """
    stalls, blocked = Counter[str](), set[str]()
    while True:
        excess = trials.excess(trial)
        failed = [id for id in excess if id not in blocked and relieving(trials, trial, id)]
        if not (failed := [id for id in failed if not stalls[id]] or failed):
            return
        if trials.problem.estimate:  # steps are then cheap, and the next may need no other size
            worst = max(failed, key=excess.__getitem__)
            failed, steps = [worst], {worst: _steps(trials, trial, worst, excess[worst], 1)}
        else:
            steps = {id: _steps(trials, trial, id, excess[id], 2 ** stalls[id]) for id in failed}
        # A check that one size relieves leaves nothing to compare, so all those move at once.
        if together := [id for id in failed if len(steps[id]) == 1 or stalls[id]]:
            places = dict(sorted(step for id in together for step in steps[id].items()))
            following = _moved(trials, trial, places)
            blocked.update(() if following else together)
        else:
            together = [max(failed, key=excess.__getitem__)]
            following = _best_value(trials, trial, together[0], steps[together[0]])
        if following:
            yield following
            trials.excess(following)
        for id in together:
            fell = following and following.used.get(id, 0) < _GAIN * trial.used[id]
            stalls[id] = 0 if fell else stalls[id] + 1
        trial = following or trial


def _steps(trials: Trials[D], trial: Trial[D], id: str, over: float, least: int) -> dict[int, int]:
    """For each size that relieves a check, the place in its stock that should mend it alone."""
    places = {}
    for n in relieving(trials, trial, id):
        size, stock, place = trials.sizes[n], trial.branch.stocks[n], trial.point[n]
        if exponent := trials.powers(id)[n]:
            wanted = size.measure(stock[place]) * min(over ** (1 / exponent), _LONGEST_STEP)
            place = max(bisect_left(stock, wanted, place, key=size.measure), place + least)
        else:
            place += 1
        places[n] = min(place, len(stock) - 1)
    return places


def _at(trials: Trials[D], trial: Trial[D], places: Mapping[int, int]) -> Trial[D] | None:
    return trials.at(trial.branch, tuple(places.get(n, old) for n, old in enumerate(trial.point)))


def _moved(trials: Trials[D], trial: Trial[D], places: Mapping[int, int]) -> Trial[D] | None:
    """Where the whole step does not fit, the first single one that does."""
    single = ({n: trial.point[n] + 1} for n in places)
    return next(filter(None, (_at(trials, trial, step) for step in (places, *single))), None)


def _best_value(
    trials: Trials[D], trial: Trial[D], id: str, places: Mapping[int, int]
) -> Trial[D] | None:
    """Of the sizes that could grow, the one that relieves the check most for its mass."""
    gains = []
    for n, place in places.items():
        if other := _moved(trials, trial, {n: place}):
            trials.check(other, 0 if trials.problem.estimate else trial.stage)
            used = max(other.used.get(id, 0), trial.used[id] / trials.over(trial, id))
            if other.used.get(id, 0) < _GAIN * trial.used[id]:
                cost = max(math.log(other.mass / trial.mass), 1e-6)
                gains.append((math.log(trial.used[id] / used) / cost, other))
    return max(gains, key=lambda gain: gain[0])[1] if gains else None


def one_smaller(trials: Trials[D], trial: Trial[D], n: int) -> Trial[D] | None:
    return _at(trials, trial, {n: trial.point[n] - 1})


def trimmed(trials: Trials[D], trial: Trial[D]) -> Trial[D]:
    """A design that passes, with each size as small as lets it pass."""
    before = None
    while trial is not before:
        before = trial
        for n in range(len(trial.point)):
            step = 1
            while step and trial.point[n]:
                lighter = _at(trials, trial, {n: max(trial.point[n] - step, 0)})
                if lighter and lighter.mass <= trial.mass and not trials.excess(lighter):
                    trial, step = lighter, 2 * step
                else:
                    step //= 2
    return trial
