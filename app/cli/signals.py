"""Ctrl-C, SIGTERM and a closed terminal all raise KeyboardInterrupt, so that the run cleans up."""

import _thread
import signal
import sys
import time
from collections.abc import Callable
from typing import Any

_NAMES = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")  # no system has all
_caught: list[int] = []
_received: list[int] = []


def catch() -> None:
    """A signal that is ignored, as under nohup, stays so."""
    numbers = (getattr(signal, name) for name in _NAMES if hasattr(signal, name))
    _caught[:] = [number for number in numbers if signal.getsignal(number) != signal.SIG_IGN]
    _handle(_interrupt)
    report = sys.unraisablehook
    sys.unraisablehook = lambda lost: None if _received else report(lost)


def ignore() -> None:
    """For when the exit status is known."""
    _handle(signal.SIG_IGN)


def release() -> None:
    """For a window, whose loop runs in C and leaves nothing to clean up."""
    _handle(signal.SIG_DFL)


def received() -> bool:
    return bool(_received)


def _handle(handler: signal.Handlers | Callable[[int, Any], None]) -> None:
    for number in _caught:
        signal.signal(number, handler)


def _interrupt(number: int, _: Any) -> None:
    if not _received:
        _received.append(number)
        _thread.start_new_thread(_insist, (number,))  # `threading` takes locks, which may be held
    if sys.exception() is None:  # or a second Ctrl-C would cut the cleaning up short
        raise KeyboardInterrupt


def _insist(number: Any) -> None:
    """Python drops an exception that is raised in a finaliser, or in a callback from C."""
    while True:
        time.sleep(0.2)
        _thread.interrupt_main(number)
