"""The threads and child processes of one run, which all end with it however it ends."""

import importlib
import os
import queue
import threading
from collections.abc import Callable, Mapping
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any, Self, TypeVar

from ..core.errors import KincirError
from ..system import memory
from ..system.child import Child, ChildLateError
from .cache.store import Cache
from .modeller import Modeller

_MESH = "meshing.attempt:attempt"
T = TypeVar("T")
_RUN_BYTES = 3e9  # what a whole run may need
_STUDY_BYTES = 1.5e9  # with less for each, a second study would mostly wait
_CALL_SECONDS = 300


class Mesher(Child):
    """Keeps a solid's first mesh, which serves any load. Finer ones follow the stress."""

    def __init__(self, cache: Cache) -> None:
        super().__init__("the mesher")
        self._cache = cache

    def call(self, target: str, *arguments: Any, seconds: float) -> Any:
        if target != _MESH or len(arguments[1].points):
            return super().call(target, *arguments, seconds=seconds)
        *asked, most_nodes = arguments
        key = self._cache.key(target, asked)
        mesh = self._cache.get(key)
        if mesh is None or len(mesh.points) > most_nodes:
            mesh = super().call(target, *arguments, seconds=seconds)
            self._cache.put(key, mesh)
        return mesh


def room_for(each: float = _RUN_BYTES) -> int:
    """How many runs, or other jobs of so many bytes, this computer can work on at once."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, min(cores or 1, int(memory.available() / each)))


def load_gmsh() -> None:
    """Run in a mesher, while this process is still building the solids."""
    importlib.import_module("..meshing.attempt", __package__)


class WorkerPool:
    def __init__(
        self,
        progress: Callable[[str], None],
        cache: Cache,
        draws: bool,
        slots: int | None = None,
        modeller: Modeller | None = None,
    ) -> None:
        self.modeller = modeller or Modeller(cache)
        self.slots, self.draws, self.cache = slots or room_for(_STUDY_BYTES), draws, cache
        self._progress, self._stopped = progress, threading.Event()
        self._renderer = Child("the renderer")
        self._meshers = [Mesher(cache) for _ in range(self.slots)]  # each starts when used
        self._idle: queue.LifoQueue[Child] = queue.LifoQueue()
        for mesher in self._meshers:
            self._idle.put(mesher)
        self._studies = ThreadPoolExecutor(self.slots, "kincir-study")
        self._drawing = ThreadPoolExecutor(1, "kincir-drawing")
        self._files = ThreadPoolExecutor(1, "kincir-files")
        self._jobs: list[Future[Any]] = []
        self._submitting = threading.Lock()
        self._no_renderer: KincirError | None = None

    def __enter__(self) -> Self:
        # Whatever goes wrong here goes wrong again, and is reported, when a mesh is asked for.
        self.study(lambda mesher: mesher.call("app.worker_pool:load_gmsh", seconds=_CALL_SECONDS))
        return self

    def __exit__(self, *_: object) -> None:
        with self._submitting:
            self._stopped.set()
        for job in self._jobs:
            job.cancel()
        self.modeller.close()
        for child in (self._renderer, *self._meshers):
            child.close()
        for threads in (self._studies, self._drawing, self._files):
            threads.shutdown(wait=False)
        # A thread inside a solve cannot be stopped. It ends at its next word of progress.
        wait([job for job in self._jobs if not job.cancelled()], timeout=1)

    @property
    def stopped(self) -> bool:
        return self._stopped.is_set()

    def say(self, line: str) -> None:
        if self.stopped:
            raise CancelledError
        self._progress(line)

    def study(self, work: Callable[[Child], T]) -> Future[T]:
        """Do `work` on a thread, with a mesher of its own."""

        def with_mesher() -> T:
            mesher = self._idle.get()
            try:
                return work(mesher)
            finally:
                self._idle.put(mesher)

        return self._submit(self._studies, with_mesher)

    def aside(self, work: Callable[[], T]) -> Future[T]:
        """Do `work` on the thread that prepares the files, after what it has already been given."""
        return self._submit(self._files, work)

    def start_renderer(self) -> None:
        if self.draws:
            self.render(self._warm_up)

    def pictures(self, target: str, paths: Mapping[str, Path], *scene: Any) -> Future[Any]:
        """Puts a picture at each view's path, and says why each view failed that did."""

        def drawn(renderer: Child) -> dict[str, str]:
            key = self.cache.key(target, list(paths), scene)
            if self.cache.get(key, lambda _: paths):
                return {}
            failed = renderer.call(target, paths, *scene, seconds=_CALL_SECONDS)
            if not failed:
                self.cache.put(key, True, paths)
            return failed

        return self.render(drawn)

    def render(self, work: Callable[[Child], T]) -> Future[T]:
        """Do `work` with the renderer, after what it has already been given."""

        def call() -> T:
            if self._no_renderer is not None:
                raise self._no_renderer
            try:
                return work(self._renderer)
            except ChildLateError as error:
                self._no_renderer = error  # or the run would wait as long for every picture
                raise

        return self._submit(self._drawing, call)

    def _submit(self, threads: ThreadPoolExecutor, work: Callable[[], T]) -> Future[T]:
        with self._submitting:
            if self.stopped:
                raise CancelledError
            # A finished job holds its fields, and a sweep's pool outlives many variants.
            self._jobs = [*(job for job in self._jobs if not job.done()), threads.submit(work)]
            return self._jobs[-1]

    def _warm_up(self, renderer: Child) -> None:
        try:
            renderer.call("report.pictures.canvas:warm_up", seconds=_CALL_SECONDS)
        except KincirError as error:
            self._no_renderer = error  # one that cannot start would crash again for every picture
