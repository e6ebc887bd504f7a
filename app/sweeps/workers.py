"""The processes that judge variants. One that hangs or crashes costs its own variant alone."""

import threading
import time
from collections import Counter
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, Literal, Protocol, TypeVar

from ...core.errors import InputError
from ...system.child import Child, ChildFailedError
from .journal import Journal
from .subject import Parameters, Subject
from .variant import Answer, Options, Task, Variant, no_answer, variant_of

T = TypeVar("T")
# OpenCascade and gmsh keep some memory from every solid, so a process retires after so much work.
_LIFE, _SIZING, _BUILDING = 2000, 1, 40
_CHOICE = 300


class Scheduler(Generic[T]):
    """Which waiting variant a worker takes next.

    A machine remembers what it has sized, so some keys are cheap to change and others expensive.
    The times show which. Each worker goes through the cheap changes first, and keeps away from the
    others.
    """

    def __init__(self) -> None:
        self._waiting: list[tuple[dict[str, str], T]] = []
        self._last: dict[int, dict[str, str]] = {}
        self._changed: dict[int, set[str]] = {}
        self._seconds: dict[str, float] = {}
        self._times = Counter[str]()
        self._lock = threading.Lock()

    def add(self, parameters: Parameters, work: T) -> None:
        with self._lock:
            self._waiting.append(({key: repr(value) for key, value in parameters.items()}, work))

    def take(self, worker: int) -> T:
        with self._lock:
            mine = self._last.get(worker)
            others = [last for other, last in self._last.items() if other != worker]

            def cost(place: int) -> float:
                wanted = self._waiting[place][0]
                theirs = min((self._cost(last, wanted) for last in others), default=0)
                return (self._cost(mine, wanted) if mine else 0) - theirs / 2

            self._last[worker], work = self._waiting.pop(min(range(len(self._waiting)), key=cost))
            self._changed[worker] = _changes(mine, self._last[worker]) if mine else set()
            return work

    def took(self, worker: int, seconds: float) -> None:
        """The time goes to the key that was least known, or else to the dearest."""
        with self._lock:
            if changed := sorted(self._changed[worker]):
                key = max(changed, key=lambda key: self._seconds.get(key, float("inf")))
                self._times[key] += 1
                mean = self._seconds.get(key, 0)
                self._seconds[key] = mean + (seconds - mean) / self._times[key]

    def _cost(self, one: dict[str, str], other: dict[str, str]) -> float:
        """A key that was never changed counts as cheap, so that it is soon tried, and alone."""
        costs = [self._seconds.get(key, 1e-3) for key in _changes(one, other)]
        return max(costs, default=0) + sum(costs) / 100


def _changes(one: dict[str, str], other: dict[str, str]) -> set[str]:
    return {key for key, _ in one.items() ^ other.items()}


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


@dataclass(frozen=True)
class Judged:
    place: int  # among the variants that were asked for
    variant: Variant
    by: Literal["worker", "journal", "refusal"]


def judge_all(
    subject: Subject,
    variants: Iterable[Parameters],
    options: Options,
    workers: Workers,
    kept: Journal,
) -> Generator[Judged, None, None]:
    """Each as it comes. A few are under way at a time, so that memory holds only their rows."""
    waiting: dict[Future[Answer], tuple[int, Parameters, str | None]] = {}

    def down_to(most: int) -> Generator[Judged, None, None]:
        while len(waiting) > most:
            # Windows delivers Ctrl-C only between waits.
            for future in wait(waiting, timeout=0.5, return_when=FIRST_COMPLETED).done:
                place, parameters, key = waiting.pop(future)
                kept.put(key, answer := workers.answer(future))
                subject.files.update(map(Path, answer.get("files", ())))
                yield Judged(place, variant_of(parameters, answer), "worker")

    for place, parameters in enumerate(variants):
        try:
            task = subject.task(parameters)
        except InputError as error:
            yield Judged(place, variant_of(parameters, no_answer(error)), "refusal")
            continue
        key = kept.key(task, options)
        if options.cache and (answer := kept.get(key)):
            yield Judged(place, variant_of(parameters, answer), "journal")
        else:
            waiting[workers.submit(parameters, task, options)] = (place, parameters, key)
            yield from down_to(workers.window - 1)
    yield from down_to(0)
