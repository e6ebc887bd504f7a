"""A lock on a folder, among all threads, processes and users. It ends when its holder does."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path


@contextmanager
def locked(folder: Path, patience: float) -> Iterator[bool]:
    """Gives False where the file system has no locks. Raises TimeoutError after `patience` s."""
    deadline = time.monotonic() + patience
    while True:
        with ExitStack() as holding:
            if (held := (_by_file if os.name == "nt" else _by_itself)(folder, holding)) is not None:
                yield held
                return
        if time.monotonic() >= deadline:
            raise TimeoutError(f"another process has held it for {patience:.0f} s")
        time.sleep(0.02)


def _by_itself(folder: Path, holding: ExitStack) -> bool | None:
    """With no lock file, which would stay in the user's folder and belong to one user."""
    assert sys.platform != "win32"
    import fcntl

    handle = os.open(folder, os.O_RDONLY)
    holding.callback(os.close, handle)
    try:
        fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return None if isinstance(error, BlockingIOError) else False
    holding.callback(fcntl.flock, handle, fcntl.LOCK_UN)  # a fork may share the handle
    return True


def _by_file(folder: Path, holding: ExitStack) -> bool | None:
    """Windows cannot lock a folder."""
    from filelock import FileLock, Timeout

    try:
        holding.enter_context(FileLock(folder / ".kincir.lock", timeout=0))
    except Timeout:
        return None
    return True
