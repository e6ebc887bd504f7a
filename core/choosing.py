"""Picking a size by its own hand checks, so that the search and the report cannot disagree."""

import math
from collections.abc import Callable, Iterable
from typing import TypeVar

from .checks import Check
from .formulas import figure
from .messages import joined, msg
from .sheet import Sheet

T = TypeVar("T")


def usage(check: Callable[[Sheet, T], object], choice: T) -> float:
    """The greatest utilisation. One that means nothing counts as endless."""
    check(sheet := Sheet(), choice)
    found = [own.utilisation for own in sheet.checks]
    return math.inf if any(map(math.isnan, found)) else max(found)


def first_passing(
    choices: Iterable[T], check: Callable[[Sheet, T], object], most: float = 1.0
) -> T:
    """The first whose utilisations are all within `most`, or else the nearest miss."""
    misses = []
    for choice in choices:
        if (used := usage(check, choice)) <= most:
            return choice
        misses.append((used, choice))
    return min(misses, key=lambda miss: miss[0])[1]


def obstacle(checks: Iterable[Check]) -> str:
    """What keeps a nearest miss from passing, in sentences. Empty where nothing fails."""
    failed = sorted((c for c in checks if c.verdict == "fail"), key=lambda c: -c.utilisation)
    if not failed:
        return ""
    worst, *rest = failed
    limit = f"{figure(worst.limit)} {worst.unit}".rstrip()
    first = msg("{id} stands in the way: {demand} against {limit}.", id=worst.id,
                demand=figure(worst.demand), limit=limit)  # fmt: skip
    others = msg("Also failing: {ids}.", ids=", ".join(check.id for check in rest)) if rest else ""
    return joined(" ", (first, msg(worst.advice), others))
