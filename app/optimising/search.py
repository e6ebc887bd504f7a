"""The search as a whole: screen, study, and confirm what only a draft has passed."""

import time
from dataclasses import dataclass

from ...analysis.model.study import Quality
from ..sweeps.variant import Variant
from .candidates import candidates, study_candidates
from .trials import OutOfTimeError, Trials, lightest, mass

_SCREENING, _LEAST_SCREENING = 0.4, 0.1  # of the time that a study leaves, and of all that is left
_LATE_STUDIES = 2


@dataclass(frozen=True)
class Optimum:
    """What `optimise` found."""

    best: Variant | None  # the lightest that passed its studies at standard quality or finer
    nearest: Variant | None  # where none passed: the one that missed by least
    start: Variant | None  # the design with nothing varied; a function has none
    finished: bool  # false where the time ran out first
    tried: tuple[Variant, ...]

    def __repr__(self) -> str:
        found = f"best={self.best}" if self.best else f"best=None, nearest={self.nearest}"
        return f"Optimum({found}, finished={self.finished}, tried={len(self.tried)})"


def confirming(quality: Quality) -> Quality:
    return "standard" if quality == "draft" else quality


def search(trials: Trials, quality: Quality, start: Variant | None) -> Optimum:
    final, starts, now = confirming(quality), [start] if start else [], time.monotonic()
    bound = mass(lightest(starts))
    left = trials.deadline - now
    share = max(_SCREENING * (left - trials.longest), _LEAST_SCREENING * left)
    points = candidates(trials, now + share)
    try:
        study_candidates(trials, points, quality, bound)
    except OutOfTimeError:
        trials.cut_short = True
    if final != quality:
        _confirm(trials, quality, bound)
    confirmed = [*starts, *trials.at(final).values()]
    # Of each design, the most that is known.
    tried = [*starts, *(trials.screened | trials.at(quality) | trials.at(final)).values()]
    best = lightest(confirmed)
    return Optimum(best, None if best else _nearest(tried), start, not trials.cut_short, (*tried,))


def _confirm(trials: Trials, quality: Quality, bound: float) -> None:
    final = confirming(quality)
    drafts = sorted(trials.at(quality).items(), key=lambda draft: mass(draft[1]))
    passed = [point for point, draft in drafts if draft.verdict == "pass" and mass(draft) < bound]
    if not passed or trials.study(passed[0], final, late=True).verdict == "pass":
        return
    # The coarse mesh flattered it, so look round it on finer ones.
    nearest = {trials.space.family(point): point for point in reversed(passed)}
    try:
        study_candidates(trials, sorted(nearest.values(), key=passed.index), final, bound, 0.05)
    except OutOfTimeError:
        trials.cut_short = True
    # Failing that, those whose drafts have room for the same flattery.
    draft, confirmed = (trials.study(passed[0], q).utilisation for q in (quality, final))
    room = draft / confirmed if draft and confirmed else 0.9
    safer = [
        point for point in passed[1:] if (trials.study(point, quality).utilisation or 0) < room
    ]
    for point in safer[:_LATE_STUDIES]:
        if lightest(trials.at(final).values()) is None:
            trials.study(point, final, late=True)


def _nearest(tried: list[Variant]) -> Variant | None:
    """A design that was studied says more than one that failed by hand."""
    missed = [v for v in tried if v.verdict != "pass" and v.utilisation is not None]
    return min(missed, key=lambda v: (v.quality is None, v.utilisation, mass(v)), default=None)
