"""The `kincir` command. It loads nothing heavy before it can answer Ctrl-C."""

import gc
import os
import sys
from typing import Any

from ...system.importing import collector_paused
from . import signals
from .endings import NO_VERDICT, complain, status_after
from .streams import take_over_streams


def main() -> None:
    try:
        signals.catch()
        # A solver's thread waits this long after each kernel while another thread runs Python.
        sys.setswitchinterval(0.0005)
        output = take_over_streams()
        status = _status()
        signals.ignore()
        if output.failure is not None:
            complain(f"could not write to standard output ({output.failure.strerror})")
            status = NO_VERDICT
    except (KeyboardInterrupt, Exception) as error:  # noqa: BLE001 - Python would exit with 1
        signals.ignore()
        status = status_after(error)
    if status not in (0, 1):
        os._exit(status)  # all is cleaned up, and Python would wait for a solve to end
    gc.freeze()  # or Python would search every library for garbage as it exits
    sys.exit(status)


def _status() -> int:
    with collector_paused():
        from .commands import app

    try:
        app(prog_name="kincir")
    except SystemExit as end:
        if signals.received():  # typer has made a silent exit of it
            raise KeyboardInterrupt from end
        return int(end.code or 0)
    return 0


def __getattr__(name: str) -> Any:
    if name != "app":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .commands import app

    return app
