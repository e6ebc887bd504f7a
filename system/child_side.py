"""What runs in a `Child`: it answers its parent's requests, one at a time."""

import gc
import importlib
import os
import pickle
import sys
import traceback
from pathlib import Path
from types import ModuleType

from ..core.errors import KincirError
from .importing import collector_paused
from .scratch import minding_room

PACKAGE = __name__.rsplit(".", 2)[0]


def serve() -> None:
    """Standard error is the log."""
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # Libraries print from C, and a user's function may read: neither must reach the pipes.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr = os.fdopen(2, "w", 1, "utf-8", "backslashreplace")
    while requests.peek(1):
        request = pickle.load(requests)
        os.lseek(2, 0, os.SEEK_SET)
        os.ftruncate(2, 0)
        pickle.dump(_reply(request), answers, pickle.HIGHEST_PROTOCOL)
        answers.flush()


def _reply(request: bytes) -> bytes:
    try:
        with minding_room():
            target, arguments = pickle.loads(request)
            module, function = target.split(":")
            run = getattr(_loaded(f"{PACKAGE}.{module}"), function)
            return pickle.dumps((True, run(*arguments)), pickle.HIGHEST_PROTOCOL)
    except KincirError as error:
        return pickle.dumps((False, error))
    except MemoryError:
        return pickle.dumps((False, "memory ran out"))
    except Exception as error:  # noqa: BLE001 - the parent raises it
        place = traceback.extract_tb(error.__traceback__)[-1]
        where = f"{Path(place.filename).name}:{place.lineno}"
        return pickle.dumps((False, f"{type(error).__name__}: {error} ({where})"))


def _loaded(name: str) -> ModuleType:
    if name not in sys.modules:
        with collector_paused():
            importlib.import_module(name)
            gc.freeze()  # modules stay, so the collector need never look at them
    return sys.modules[name]
