"""A child process with a time limit, for libraries that can hang or abort: gmsh, STEP and VTK.

It is a fresh interpreter and not `multiprocessing`, which would run the user's script again.
"""

import math
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from ..core.errors import KincirError, NoVerdictError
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
_ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1"}  # its idle threads would spin on the parent's cores
_TICK = 0.25  # s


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
                stdout=subprocess.PIPE, stderr=file,
                env=_ONE_THREAD | os.environ | {"TMPDIR": str(folder)},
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


class ChildFailedError(NoVerdictError):
    """The child crashed, ran out of time, or raised something that kincir did not foresee."""

    def __init__(self, problem: str, log: str = "") -> None:
        super().__init__(problem)
        self.log = log  # what the child printed during the call


class ChildLateError(ChildFailedError):
    """The child ran out of time."""


class Child:
    """Runs calls one at a time. After a crash or a time-out, the next call starts it again."""

    def __init__(self, role: str) -> None:
        self._role = role  # for messages: "the mesher"
        self._running: Interpreter | None = None
        self._life, self._closed = ExitStack(), False
        self._calling, self._starting = threading.Lock(), threading.RLock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def call(self, target: str, *arguments: Any, seconds: float) -> Any:
        """The result of `target`, written "meshing.mesher:generate" so the parent need not load it.

        A `KincirError` from the child is raised here as itself.
        """
        request = pickle.dumps((target, arguments), pickle.HIGHEST_PROTOCOL)
        with self._calling:
            try:
                reply = self._ask(self._start(), request, seconds)
            except BaseException:
                self._kill()
                raise
        succeeded, outcome = pickle.loads(reply)
        if succeeded:
            return outcome
        if isinstance(outcome, KincirError):
            raise outcome
        raise ChildFailedError(f"{self._role} failed: {outcome}")

    def close(self) -> None:
        """End the child for good. Any thread may call this, also in the middle of a call."""
        self._closed = True
        self._kill()

    def _ask(self, child: Interpreter, request: bytes, seconds: float) -> bytes:
        replies: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        exchange = (child.process, request, replies)
        threading.Thread(target=_exchange, args=exchange, daemon=True).start()
        # In ticks, so that time spent suspended does not count, and Windows can deliver Ctrl-C.
        for _ in range(math.ceil(seconds / _TICK)):
            with suppress(queue.Empty):
                if (reply := replies.get(timeout=_TICK)) is not None:
                    return reply
                how = "was stopped" if self._closed else child.how_it_ended()
                raise ChildFailedError(f"{self._role} {how}", child.printed())
        raise ChildLateError(f"{self._role} did not finish in {seconds:.0f} s", child.printed())

    def _start(self) -> Interpreter:
        with self._starting:
            if self._closed:
                raise ChildFailedError(f"{self._role} was stopped")
            if self._running is None or self._running.process.poll() is not None:
                self._kill()
                try:
                    self._running = self._life.enter_context(interpreter())
                except OSError as error:
                    raise ChildFailedError(f"{self._role} could not start: {error}") from error
            return self._running

    def _kill(self) -> None:
        with self._starting:
            self._running = None
            self._life.close()


def _exchange(
    process: subprocess.Popen[bytes], request: bytes, replies: queue.SimpleQueue[bytes | None]
) -> None:
    assert process.stdin is not None and process.stdout is not None
    try:
        pickle.dump(request, process.stdin, pickle.HIGHEST_PROTOCOL)
        process.stdin.flush()
        replies.put(pickle.load(process.stdout))
    except (EOFError, OSError, ValueError, MemoryError, pickle.UnpicklingError):
        replies.put(None)  # the pipe broke, which `call` reports as a crash
