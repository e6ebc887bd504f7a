"""A `Child`'s interpreter: starting it, and making sure that it ends."""

import os
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .child_side import PACKAGE
from .scratch import scratch_folder

# The parent's own kincir is loaded by its path, whatever the folder that holds it is called.
_START = f"""
import importlib.util, sys
sys.path[:] = sys.argv[2:]
spec = importlib.util.spec_from_file_location({PACKAGE!r}, sys.argv[1])
sys.modules[spec.name] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules[spec.name])
importlib.import_module(spec.name + ".system.child_side").serve()
"""
# A child that is stuck in C cannot notice that its parent was killed. So a second, bare
# interpreter waits on a pipe from the parent, and kills the child when that closes.
_GUARD = """
import os, sys
os.read(0, 1)
getattr(os, "killpg", os.kill)(int(sys.argv[1]), 9)
"""
# Ctrl-C is the parent's to handle, and under pythonw no console window is to open.
_APART: dict[str, Any] = (
    {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW}
    if sys.platform == "win32"
    else {"start_new_session": True}
)


@dataclass(frozen=True)
class Interpreter:
    process: subprocess.Popen[bytes]
    log: Path

    def printed(self) -> str:
        """During the last call."""
        try:
            return self.log.read_text("utf-8", "replace")
        except FileNotFoundError:  # another thread has just ended it
            return ""

    def how_it_ended(self) -> str:
        try:
            status = self.process.wait(5)
        except subprocess.TimeoutExpired:
            return "stopped answering"
        if status == -9:
            return "was killed, most likely because memory ran out"
        names = {-number: number.name for number in signal.Signals}
        crashed = f"crashed ({names.get(status, f'status {status}')})"
        return ": ".join([crashed, *self.printed().strip().splitlines()[-1:]])


@contextmanager
def interpreter() -> Iterator[Interpreter]:
    """Its temporary files, and the processes that it starts, end with it."""
    with scratch_folder() as folder, ExitStack() as ending:
        root, log = Path(__file__).parents[1] / "__init__.py", folder / "log"
        with log.open("wb") as file:
            process = _python(
                ["-c", _START, root, *filter(None, sys.path)],
                stdout=subprocess.PIPE, stderr=file, env=os.environ | {"TMPDIR": str(folder)},
            )  # fmt: skip
        ending.callback(_reap, process)
        nowhere = subprocess.DEVNULL
        guard = _python(["-S", "-c", _GUARD, str(process.pid)], stdout=nowhere, stderr=nowhere)
        ending.callback(guard.communicate, b"!")  # a fork of this process may hold the pipe open
        ending.callback(_kill_descendants, process)
        yield Interpreter(process, log)


def _python(arguments: list[str | Path], **options: Any) -> subprocess.Popen[bytes]:
    command = [sys.executable, "-P", *arguments]
    return subprocess.Popen[bytes](command, stdin=subprocess.PIPE, **options, **_APART)


def _kill_descendants(process: subprocess.Popen[bytes]) -> None:
    """A sweep's worker has meshers. Their own guards would end them, but a moment later."""
    import psutil

    with suppress(psutil.Error):
        if process.poll() is None:
            descendants = psutil.Process(process.pid).children(recursive=True)
            for member in (process, *descendants):
                with suppress(psutil.Error):
                    member.kill()


def _reap(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    process.wait()
    for pipe in filter(None, (process.stdin, process.stdout)):
        with suppress(OSError):  # what was left to send has no reader
            pipe.close()
