"""Work that one run does once, whichever thread asks, and that the cache keeps for the next."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, TypeVar

from ...system.waiting import result_of
from .fingerprint import digest_of
from .store import Cache

T = TypeVar("T")


class Memo:
    def __init__(self, cache: Cache) -> None:
        self._cache, self._lock = cache, threading.Lock()
        self._known: dict[str, Future[Any]] = {}

    def __call__(self, work: Callable[[], T], *given: object) -> T:
        """`given` is all that the work depends on. A failure is raised again, but is not kept."""
        if (digest := digest_of(*given)) is None:
            return work()
        mine = Future[T]()
        with self._lock:
            known = self._known.setdefault(digest, mine)
        if known is mine:
            try:
                key = self._cache.key("memo", digest)
                if (kept := self._cache.get(key)) is None:
                    self._cache.put(key, kept := (work(),))
                mine.set_result(kept[0])
            except BaseException as error:
                mine.set_exception(error)
                raise
        return result_of(known)
