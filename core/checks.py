"""`Value` and `Check`: all that a report prints, whether it came by hand or by finite elements."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from .formulas import Working

Verdict = Literal["pass", "fail", "unresolved"]
Origin = Literal["given", "default", "sized", "computed"]

# The utilisation of a check that no finite ratio describes, since JSON has no infinity.
HOPELESS = 999.0
_OF_SIZES = ("", "mm", "deg")  # the units of counts, ratios and dimensions


@dataclass(frozen=True)
class Value:
    """A dimension or a result, in `unit`."""

    id: str
    title: str
    value: float
    unit: str
    origin: Origin = "computed"
    working: Working | None = None


@dataclass(frozen=True)
class Check:
    """A demand against its limit, both in `unit`."""

    id: str
    title: str
    demand: float
    limit: float
    unit: str
    source: str  # of the limit
    advice: str  # what to change if it fails
    at_least: bool = False
    working: Working | None = None
    limit_working: Working | None = None
    doubt: str = ""  # why the demand cannot be trusted, which leaves the check without a verdict
    fitted: bool = False  # a dimension was worked out from this rule alone, and rounded up

    @property
    def utilisation(self) -> float:
        return utilisation(self.demand, self.limit, self.at_least)

    @property
    def verdict(self) -> Verdict:
        if self.doubt or math.isnan(self.utilisation):
            return "unresolved"
        return "pass" if self.utilisation <= 1 else "fail"

    @property
    def met_exactly(self) -> bool:
        """A size or a ratio that was chosen to meet its bound, as a catalogue's least pulley."""
        exactly = math.isclose(self.utilisation, 1) and self.unit in _OF_SIZES
        return self.verdict == "pass" and (exactly or self.fitted)


def utilisation(demand: float, limit: float, at_least: bool = False) -> float:
    """Above 1 fails, also for an "at least" check. NaN where the numbers mean nothing."""
    if math.isnan(demand) or not math.isfinite(limit):
        return math.nan
    needed, there = (limit, demand) if at_least else (demand, limit)
    if there > 0 and math.isfinite(needed):
        return max(needed, 0.0) / there
    return 1.0 if needed <= there else HOPELESS


def overall(checks: Iterable[Check]) -> Verdict:
    """A failure outranks no verdict, and nothing passes on no checks."""
    verdicts = {check.verdict for check in checks}
    if "fail" in verdicts:
        return "fail"
    return "pass" if verdicts == {"pass"} else "unresolved"


def governing(checks: Sequence[Check]) -> Check | None:
    """The most utilised of those that decide the verdict.

    A rule that is met exactly says nothing of how near the design is to failing, so it comes last.
    """
    verdict = overall(checks)

    def rank(check: Check) -> tuple[bool, float]:
        return not check.met_exactly, 0 if math.isnan(check.utilisation) else check.utilisation

    return max((check for check in checks if check.verdict == verdict), key=rank, default=None)
