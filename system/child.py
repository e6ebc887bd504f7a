"""A child process with a time limit, for libraries that can hang or abort: gmsh, STEP and VTK.

It is a fresh interpreter and not `multiprocessing`, which would run the user's script again.
"""

import math
import pickle
import queue
import subprocess
import threading
from contextlib import ExitStack, suppress
from typing import Any, Self

from ..core.errors import KincirError, NoVerdictError
from .child_process import Interpreter, interpreter

_TICK = 0.25  # s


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
