"""Rounding a size to one that can be made or bought, reading a table, and finding a root."""

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import lru_cache

_NOISE = 1e-9  # so that 0.1 + 0.2 rounds up to 0.3


def round_up(size: float, step: float) -> float:
    return round(math.ceil(size / step - _NOISE) * step, 6)


def round_down(size: float, step: float) -> float:
    return round(math.floor(size / step + _NOISE) * step, 6)


@lru_cache(maxsize=256)
def steps(least: float, most: float, step: float) -> tuple[float, ...]:
    """The multiples of `step` from `least` to `most`, both rounded up."""
    first, last = (math.ceil(size / step - _NOISE) for size in (least, most))
    return tuple(round(n * step, 6) for n in range(first, last + 1))


def next_size(needed: float, series: Sequence[float]) -> float:
    """The first of a rising series that is enough, or else its last: a check must judge that."""
    return next((size for size in series if size >= needed - _NOISE), series[-1])


def interpolate(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Linearly between the rows of a rising table. Beyond it, the nearest row."""
    row = min(max(bisect_right(xs, x), 1), len(xs) - 1)
    share = min(max((x - xs[row - 1]) / (xs[row] - xs[row - 1]), 0.0), 1.0)
    return ys[row - 1] + share * (ys[row] - ys[row - 1])


def root(function: Callable[[float], float], low: float, high: float, halvings: int = 50) -> float:
    """Where a function rises through zero, by bisection. scipy takes too long to import."""
    for _ in range(halvings):
        middle = (low + high) / 2
        low, high = (low, middle) if function(middle) > 0 else (middle, high)
    return (low + high) / 2
