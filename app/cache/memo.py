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
        # A key looks at every file of kincir's source, so it is made once for many entries.
        self._cache, self._code = cache, cache.key()
        self._lock = threading.Lock()
        self._known: dict[str, Future[Any]] = {}
        self._new: list[tuple[str | None, object]] = []

    def __call__(self, work: Callable[[], T], *given: object) -> T:
        """`given` is all that the work depends on. A failure is raised again, but is not kept."""
        if (digest := digest_of(*given)) is None:
            return work()
        mine = Future[T]()
        with self._lock:
            known = self._known.setdefault(digest, mine)
        if known is mine:
            try:
                key = self._code and digest_of(self._code, digest)
                if (kept := self._cache.get(key)) is None:
                    kept = (work(),)
                    with self._lock:
                        self._new.append((key, kept))
                mine.set_result(kept[0])
            except BaseException as error:
                mine.set_exception(error)
                raise
        return result_of(known)

    def keep(self) -> None:
        """Puts the work done so far in the cache, unless kincir's source has changed meanwhile."""
        with self._lock:
            new, self._new = self._new, []
        if new and self._cache.key() == self._code:
            for key, kept in new:
                self._cache.put(key, kept)
