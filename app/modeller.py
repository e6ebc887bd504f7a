"""Builds the solids, holds them, and answers the questions of `modelling` about them.

CadQuery keeps the interpreter's lock while it works, which would stall the studies. So in a run
it has a child process, which also loads it while the parent loads the solver.
"""

import importlib
import pickle
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, nullcontext
from functools import cache, cached_property
from types import ModuleType
from typing import Any

import cloudpickle

from ..geometry.step_file import WATCHED, watching_reader
from ..parts.machine import Machine, Model
from ..system.child import Child
from ..system.importing import collector_paused
from .cache.store import NO_CACHE, Cache
from .doctor import loading_libraries

_LOADING_SECONDS, _SECONDS = 300, 3600
_models: dict[bytes, Model] = {}  # in the child, by recipe


class Modeller:
    def __init__(self, cache: Cache = NO_CACHE, child: Child | None = None) -> None:
        """With no child, this process does the work."""
        self._cache, self.child = cache, child

    def solids(self, machine: Machine[Any, Any], dimensions: Any) -> "Solids":
        return Solids(machine, dimensions, self._cache, self.child)

    def close(self) -> None:
        if self.child:
            self.child.close()


@contextmanager
def modeller_of_run(cache: Cache) -> Iterator[Modeller]:
    """No child where this process has CadQuery already, and a design may hold its objects."""
    if "cadquery" in sys.modules:
        yield Modeller(cache)
        return
    # The child closes first, so that nothing waits for the thread.
    with ThreadPoolExecutor(1) as thread, Child("CadQuery") as child:
        # Whatever goes wrong here goes wrong again, and is reported, at the first question.
        thread.submit(child.call, "app.modeller:load", seconds=_LOADING_SECONDS)
        yield Modeller(cache, child)


class Solids:
    """Those of a machine with these dimensions. They are built at the first question."""

    def __init__(
        self, machine: Machine[Any, Any], dimensions: Any, cache: Cache, child: Child | None
    ) -> None:
        self._machine, self._dimensions = machine, dimensions
        self._cache, self._child = cache, child
        self._turn, self._built = threading.Lock(), False

    def ask(self, function: str, *arguments: object) -> Any:
        with self._turn:
            if self._child is None:
                return getattr(_modelling(), function)(self._model, *arguments)
            step = None if self._built else self._machine.step_file(self._dimensions)
            with watching_reader(step) if step else nullcontext(_SECONDS) as seconds:
                question = (self._recipe, function, *arguments)
                said, reply = self._child.call("app.modeller:answer", *question, seconds=seconds)
            self._built = True
            for line in said:
                self._cache.say(line)
            return reply

    @cached_property
    def _model(self) -> Model:
        return _modelling().built(self._machine.build, self._dimensions, self._cache)

    @cached_property
    def _recipe(self) -> bytes:
        """It goes with every question, so that a child which has crashed can build them again."""
        cache = (self._cache.folder, self._cache.limit)
        return cloudpickle.dumps((self._machine.build, self._dimensions, cache))


def load() -> None:
    """Run in the child."""
    # OCP would load the whole of VTK through this name, and use none of it.
    sys.modules.setdefault("vtk", ModuleType("vtk"))
    _modelling()


def answer(recipe: bytes, function: str, *arguments: object) -> tuple[list[str], Any]:
    """Run in the child. Also gives what the cache had to say."""
    load()
    said: list[str] = []
    if recipe not in _models:
        build, dimensions, (folder, limit) = pickle.loads(recipe)
        WATCHED.set(True)
        _models[recipe] = _modelling().built(build, dimensions, Cache(folder, limit, said.append))
    return said, getattr(_modelling(), function)(_models[recipe], *arguments)


@cache
def _modelling() -> ModuleType:
    with loading_libraries(), collector_paused():
        return importlib.import_module(".modelling", __package__)
