"""Picking a size by its own hand checks, so that the search and the report cannot disagree."""

import math
from collections.abc import Callable, Iterable
from typing import TypeVar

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
