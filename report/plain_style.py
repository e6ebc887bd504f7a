"""Matplotlib's settings belong to the whole process, which may be a notebook with its own."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

_TURN = threading.RLock()


@contextmanager
def plain_style() -> Iterator[None]:
    """One thread draws at a time, with Matplotlib's defaults and not the user's."""
    with _TURN:
        import matplotlib.style  # takes half a second

        with matplotlib.style.context("default"):
            yield
