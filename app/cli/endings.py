"""Every way of ending early becomes one message and an exit status."""

import os
import sys

from ...core.errors import KincirError
from . import signals

DEBUG = "KINCIR_DEBUG"
NO_VERDICT, INTERRUPTED = 3, 130
STATUS = {"pass": 0, "fail": 1, "unresolved": NO_VERDICT}


def complain(message: str) -> None:
    print(f"kincir: {message}", file=sys.stderr, flush=True)


def status_after(error: BaseException) -> int:
    """Says why the command ends."""
    if os.environ.get(DEBUG):
        import traceback

        traceback.print_exception(error)
    # A library that is interrupted as it loads may raise anything.
    if isinstance(error, KeyboardInterrupt) or signals.received():
        complain("stopped")
        return INTERRUPTED
    if isinstance(error, KincirError):
        complain(str(error))
        return error.exit_status
    if isinstance(error, MemoryError):
        complain("no verdict, because memory ran out; close other programs, or use --only")
    else:
        what = " ".join(f"{type(error).__name__}: {error}".split())[:300]
        complain(f"no verdict, because something unexpected broke: {what} ({DEBUG}=1 shows where)")
    return NO_VERDICT
