"""Loading large libraries without the garbage collector, which would take a fifth of the time."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_lock, _callers, _was_enabled = threading.Lock(), 0, True


@contextmanager
def collector_paused() -> Iterator[None]:
    """The collector is the whole process's, so the last one out restores it."""
    global _callers, _was_enabled
    with _lock:
        if _callers == 0:
            _was_enabled = gc.isenabled()
            gc.disable()
        _callers += 1
    try:
        yield
    finally:
        with _lock:
            _callers -= 1
            if _callers == 0 and _was_enabled:
                gc.enable()
