"""The processes that judge variants. One that hangs or crashes costs its own variant alone."""

import threading
import time
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Protocol

from ...system.child import Child, ChildFailedError
from .scheduling import Parameters, Scheduler
from .task import Answer, Options, Task, no_answer

# OpenCascade and gmsh keep some memory from every solid, so a process retires after so much work.
_LIFE, _SIZING, _BUILDING = 2000, 1, 40
_CHOICE = 300


class Workers(Protocol):
    window: int  # how many variants to have under way

    def submit(self, parameters: Parameters, task: Task, options: Options) -> Future[Answer]: ...

    def answer(self, future: Future[Answer]) -> Answer: ...


class ProcessPool:
    """A child process for each caller at a time, kept for the next."""

    def __init__(self) -> None:
        self._idle: list[Child] = []
        self._work_done: dict[Child, int] = {}
        self._lock, self._closed = threading.Lock(), False

    def judge(self, task: Task, options: Options) -> Answer:
        with self._lock:
            if self._closed:
                return no_answer("the sweep was stopped")
            child = self._idle.pop() if self._idle else Child("the variant")
            work = _SIZING if options.depth == "size" else _BUILDING
            self._work_done[child] = self._work_done.get(child, 0) + work
        try:
            return child.call("app.sweeps.judging:judge", task, options, seconds=options.seconds)
        except ChildFailedError as error:
            return no_answer(error)
        finally:
            with self._lock:
                if self._work_done[child] < _LIFE:
                    self._idle.append(child)
                else:
                    del self._work_done[child]
                    child.close()

    def close_idle(self) -> None:
        with self._lock:
            while self._idle:
                del self._work_done[child := self._idle.pop()]
                child.close()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for child in self._work_done:
                child.close()


class _Local:
    def __init__(self, processes: ProcessPool, pool: ThreadPoolExecutor, jobs: int) -> None:
        self._processes, self._pool = processes, pool
        self._scheduler = Scheduler[tuple[Task, Options, Future[Answer]]]()
        # Choosing takes time for each pair of a worker and a waiting variant.
        self.window = max(2 * jobs, _CHOICE // jobs) if jobs > 1 else 2

    def submit(self, parameters: Parameters, task: Task, options: Options) -> Future[Answer]:
        self._scheduler.add(parameters, (task, options, future := Future[Answer]()))
        self._pool.submit(self._work)
        return future

    def _work(self) -> None:
        task, options, future = self._scheduler.take(worker := threading.get_ident())
        began = time.monotonic()
        try:
            future.set_result(self._processes.judge(task, options))
        except BaseException as error:  # noqa: BLE001 - whoever waits raises it
            future.set_exception(error)
        self._scheduler.took(worker, time.monotonic() - began)

    def answer(self, future: Future[Answer]) -> Answer:
        return future.result()


@contextmanager
def local_workers(jobs: int) -> Iterator[Workers]:
    processes = ProcessPool()
    with ThreadPoolExecutor(jobs, "kincir-variant") as pool:
        try:
            yield _Local(processes, pool, jobs)
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
            processes.close()
