"""Builds the solids, holds them, and answers the questions of `modelling` about them.

CadQuery keeps the interpreter's lock while it works, which would stall the studies. So in a run
it has a child process, which also loads it while the parent loads the solver.
"""

import importlib
import pickle
import sys
import threading
from collections.abc import Callable
from contextlib import nullcontext
from functools import cache, cached_property
from types import ModuleType
from typing import Any

import cloudpickle

from ..geometry.step_file import WATCHED, watching_reader
from ..parts.machine import Machine, Model
from ..system.child import Child
from ..system.importing import collector_paused
from .doctor import loading_libraries

_SECONDS = 3600


class Solids:
    """Those of a machine with these dimensions. They are built at the first question."""

    def __init__(self, machine: Machine[Any, Any], dimensions: Any, child: Child | None) -> None:
        self._machine, self._dimensions, self._child = machine, dimensions, child
        self._turn, self._built = threading.Lock(), False

    def ask(self, function: str, *arguments: object) -> Any:
        with self._turn:
            if self._child is None:
                model = self._model  # first, since a STEP reader loads CadQuery at the same time
                return getattr(_modelling(), function)(model, *arguments)
            step = None if self._built else self._machine.step_file(self._dimensions)
            with watching_reader(step) if step else nullcontext(_SECONDS) as seconds:
                question = (self._recipe, function, *arguments)
                answer = self._child.call("app.modeller:answer", *question, seconds=seconds)
            self._built = True
            return answer

    @cached_property
    def _model(self) -> Model:
        with loading_libraries():
            return self._machine.build(self._dimensions)

    @cached_property
    def _recipe(self) -> bytes:
        """It goes with every question, so that a child which has crashed can build them again."""
        return cloudpickle.dumps((self._machine.build, self._dimensions))


def modeller() -> Child | None:
    """None where this process has CadQuery already, and its design may hold CadQuery's objects."""
    return None if "cadquery" in sys.modules else Child("CadQuery")


def load() -> None:
    """Run in the child."""
    # OCP would load the whole of VTK through this name, and use none of it.
    sys.modules.setdefault("vtk", ModuleType("vtk"))
    _modelling()


def answer(recipe: bytes, function: str, *arguments: object) -> Any:
    """Run in the child."""
    load()
    return getattr(_modelling(), function)(_built(recipe), *arguments)


@cache
def _built(recipe: bytes) -> Model:
    build: Callable[[Any], Model]
    build, dimensions = pickle.loads(recipe)
    WATCHED.set(True)
    return build(dimensions)


@cache
def _modelling() -> ModuleType:
    with loading_libraries(), collector_paused():
        return importlib.import_module(".modelling", __package__)
