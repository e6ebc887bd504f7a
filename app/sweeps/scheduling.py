"""Which waiting variant a worker takes next.

A machine remembers what it has sized, so some keys are cheap to change and others expensive. The
times show which. Each worker goes through the cheap changes first, and keeps away from the others.
"""

import threading
from collections import Counter
from collections.abc import Mapping
from typing import Any, Generic, TypeVar

T = TypeVar("T")
Parameters = Mapping[str, Any]


class Scheduler(Generic[T]):
    def __init__(self) -> None:
        self._waiting: list[tuple[dict[str, str], T]] = []
        self._last: dict[int, dict[str, str]] = {}
        self._changed: dict[int, set[str]] = {}
        self._seconds: dict[str, float] = {}
        self._times = Counter[str]()
        self._lock = threading.Lock()

    def add(self, parameters: Parameters, work: T) -> None:
        with self._lock:
            self._waiting.append(({key: repr(value) for key, value in parameters.items()}, work))

    def take(self, worker: int) -> T:
        with self._lock:
            mine = self._last.get(worker)
            others = [last for other, last in self._last.items() if other != worker]

            def cost(place: int) -> float:
                wanted = self._waiting[place][0]
                theirs = min((self._cost(last, wanted) for last in others), default=0)
                return (self._cost(mine, wanted) if mine else 0) - theirs / 2

            self._last[worker], work = self._waiting.pop(min(range(len(self._waiting)), key=cost))
            self._changed[worker] = _changes(mine, self._last[worker]) if mine else set()
            return work

    def took(self, worker: int, seconds: float) -> None:
        """The time goes to the key that was least known, or else to the dearest."""
        with self._lock:
            if changed := sorted(self._changed[worker]):
                key = max(changed, key=lambda key: self._seconds.get(key, float("inf")))
                self._times[key] += 1
                mean = self._seconds.get(key, 0)
                self._seconds[key] = mean + (seconds - mean) / self._times[key]

    def _cost(self, one: dict[str, str], other: dict[str, str]) -> float:
        """A key that was never changed counts as cheap, so that it is soon tried, and alone."""
        costs = [self._seconds.get(key, 1e-3) for key in _changes(one, other)]
        return max(costs, default=0) + sum(costs) / 100


def _changes(one: dict[str, str], other: dict[str, str]) -> set[str]:
    return {key for key, _ in one.items() ^ other.items()}
