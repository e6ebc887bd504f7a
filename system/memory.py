"""How much memory is left, and how the threads of one process share it."""

import math
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from ..core.errors import InputError

CAP = "KINCIR_MEMORY_GB"
_GROUPS, _OWN_GROUPS = Path("/sys/fs/cgroup"), Path("/proc/self/cgroup")
# A control group's limit, its use, and the entry for what of that is only a cache of files.
_VERSION_1 = ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file")
_VERSION_2 = ("memory.max", "memory.current", "inactive_file")


def available() -> float:
    """Bytes, before the computer would swap, or a container, `ulimit` or the user's cap is full."""
    rooms = psutil.virtual_memory().available, _under_the_cap(), *_in_control_groups()
    return max(min(*rooms, _in_address_space()), 0)


def _under_the_cap() -> float:
    if not (written := os.environ.get(CAP)):
        return math.inf
    gigabytes = math.nan
    with suppress(ValueError):
        gigabytes = float(written)
    if not gigabytes > 0:
        raise InputError(f'"{written}" will not do; write a number of gigabytes, such as 4', CAP)
    room, own = gigabytes * 1e9, psutil.Process()
    for process in (own, *own.children(recursive=True)):
        with suppress(psutil.NoSuchProcess):
            room -= process.memory_info().rss
    return room


def _in_address_space() -> float:
    if sys.platform != "linux":
        return math.inf
    own = psutil.Process()
    limit = own.rlimit(psutil.RLIMIT_AS)[0]
    return math.inf if limit == psutil.RLIM_INFINITY else limit - own.memory_info().vms


def _in_control_groups() -> Iterator[int]:
    """This process's, and all above it. A container sees its own as the topmost."""
    for line in _OWN_GROUPS.read_text("utf-8").splitlines() if _OWN_GROUPS.is_file() else ():
        _, controllers, name = line.split(":", 2)
        if controllers and "memory" not in controllers.split(","):
            continue
        (limit, use, cache), own = _VERSION_1 if controllers else _VERSION_2, Path(name.lstrip("/"))
        for folder in (_GROUPS / controllers / group for group in (own, *own.parents)):
            with suppress(OSError, ValueError):  # it is hidden, or its limit reads "max"
                most, used = (int((folder / file).read_text("ascii")) for file in (limit, use))
                entries = map(str.split, (folder / "memory.stat").read_text("ascii").splitlines())
                yield most - used + sum(int(size) for entry, size in entries if entry == cache)


class Budget:
    """What was free when no job held any. Jobs that do not fit into it together take turns."""

    def __init__(self) -> None:
        self._changed, self._held, self._whole = threading.Condition(), [], 0.0

    def whole(self) -> float:
        """Bytes that a job could have to itself."""
        with self._changed:
            if not self._held:
                self._whole = available()
            return max(self._whole, available())

    @contextmanager
    def reserved(self, size: float, on_waiting: Callable[[], None]) -> Iterator[None]:
        """A job that is too large for the whole still gets its turn, alone."""

        def fits() -> bool:
            return size <= min(self.whole() - sum(self._held), available()) or not self._held

        with self._changed:
            if not fits():
                on_waiting()
                self._changed.wait_for(fits)
            self._held.append(size)
        try:
            yield
        finally:
            with self._changed:
                self._held.remove(size)
                self._changed.notify_all()


BUDGET = Budget()
