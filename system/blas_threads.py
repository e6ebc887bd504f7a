"""Holding BLAS to one thread. The limit is the whole process's, so the last one out lifts it."""

import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import lru_cache

from threadpoolctl import ThreadpoolController

_lock, _limit, _callers = threading.Lock(), ExitStack(), 0


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """BLAS's own threads spin against the solver's, and on small matrices save nothing."""
    global _callers
    with _lock:
        if _callers == 0:
            _limit.enter_context(_controller(len(sys.modules)).limit(limits=1, user_api="blas"))
        _callers += 1
    try:
        yield
    finally:
        with _lock:
            _callers -= 1
            if _callers == 0:
                _limit.close()


@lru_cache(1)
def _controller(_modules: int) -> ThreadpoolController:
    """Made again after an import, which may have brought another BLAS."""
    return ThreadpoolController()
