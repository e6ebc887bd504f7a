"""The design or the function whose variants are judged, and the task that each of them makes."""

import functools
import inspect
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...core.errors import InputError
from ...core.units import Kind
from ...inputs.entries import pieces
from ..design import Draft, Source, blaming, checked, machine_of, read_design
from ..keys import Place, dotted, locate, values_in
from ..plain_data import copied, set_key, steps_of
from .axes import Axis, Span
from .variant import Task

Function = Callable[..., Mapping[str, Any]]
Parameters = Mapping[str, Any]


class DesignSubject:
    """A design file, an example or a dict, with some keys changed."""

    def __init__(self, source: Source, settings: Sequence[str]) -> None:
        self.draft = draft = read_design(source, settings)
        with blaming(draft.file):
            self._machine = machine_of(draft.tables)
        self.name, self.file = draft.name or self._machine.kind, draft.file
        self.files: set[Path] = set()  # that the design and its variants have named so far
        with suppress(InputError):  # it may lack a key that is varied
            self.files.update(checked(draft).files)
        self._content = functools.lru_cache(4)(Path.read_bytes)

    def draft_of(self, parameters: Parameters) -> Draft:
        tables = copied(self.draft.tables)
        for key, value in parameters.items():
            set_key(tables, key, copied(value), "--vary")
        return replace(self.draft, tables=tables, file="")

    def task(self, parameters: Parameters) -> Task:
        """With the files that the design names, since a worker may have another disk."""
        draft, files = self.draft_of(parameters), []
        design = checked(draft)
        self.files.update(design.files)
        for steps, path in values_in(design.inputs, Path):
            try:
                files.append((dotted(steps), path.name, self._content(path)))
            except OSError as error:
                raise InputError(f"cannot read {path} ({error.strerror})", dotted(steps)) from None
        return Task(draft.tables, tuple(files))

    def validate(self, variants: Iterable[Parameters], keys: Iterable[str]) -> None:
        """Refuse a key that does not exist, and variants of which none can be read."""
        unseen, first, readable = set(keys), None, False
        for parameters in variants:
            if readable and not unseen:
                return
            self.draft_of(parameters)
            try:
                self.task(parameters)
                readable, unseen = True, unseen - parameters.keys()
            except InputError as error:
                if error.problem.startswith("unknown key"):
                    raise
                first = first or error
        if first and not readable:
            raise first

    def kind(self, key: str) -> Kind | None:
        return self._place(key).kind

    def is_count(self, key: str) -> bool:
        types = [piece for piece in pieces(self._place(key).field) if isinstance(piece, type)]
        return int in types and float not in types

    def _place(self, key: str) -> Place:
        steps = [int(step) - 1 if step.isdecimal() else step for step in steps_of(key)]
        return locate(self._machine.inputs, self.draft_of({key: 0}).tables, steps, False)


class FunctionSubject:
    """The user's own function from parameters to a design's dict. The workers call it."""

    file = ""

    def __init__(self, function: Function, settings: Sequence[str]) -> None:
        self._function, self._settings = function, tuple(settings)
        inner = function.func if isinstance(function, functools.partial) else function
        self.name = getattr(inner, "__name__", "design").strip("<>")
        self.files: set[Path] = set()  # as the workers report them
        self._signature = inspect.signature(function)
        self._pickled = _pickled(function, inner)

    def draft_of(self, parameters: Parameters) -> Draft:
        return read_design(self._function(**parameters), self._settings)

    def task(self, parameters: Parameters) -> Task:
        return Task(dict(parameters), function=self._pickled, settings=self._settings)

    def validate(self, variants: Iterable[Parameters], keys: Iterable[str]) -> None:
        try:
            self._signature.bind_partial(**(arguments := dict.fromkeys(keys)))
            self._signature.bind(**arguments)
        except TypeError as error:
            takes = ", ".join(self._signature.parameters) or "nothing"
            raise InputError(f"{self.name}() {error}; it takes: {takes}", "vary") from None

    def kind(self, key: str) -> Kind | None:
        return None

    def is_count(self, key: str) -> bool:
        parameter = self._signature.parameters.get(key)
        return parameter is not None and parameter.annotation in (int, "int")


Subject = DesignSubject | FunctionSubject


def name_of(design: Source | Function) -> str:
    return subject_of(design, ()).name


def subject_of(design: Source | Function, settings: Sequence[str]) -> Subject:
    if callable(design):
        return FunctionSubject(design, settings)
    return DesignSubject(design, settings)


def fitted(axis: Axis, subject: Subject) -> Axis:
    """A range over a count holds whole numbers."""
    if not (isinstance(axis, Span) and subject.is_count(axis.key)):
        return axis
    if axis.unit or not (axis.low.is_integer() and axis.high.is_integer()):
        raise InputError("is a count; write whole numbers, like 4..12", f"--vary {axis.key}")
    return replace(axis, whole=True)


def _pickled(function: Function, inner: object) -> bytes:
    """With what it uses of its own module, which a worker then need not have."""
    import cloudpickle

    module = sys.modules.get(getattr(inner, "__module__", ""))
    whole = module and module.__name__ not in cloudpickle.list_registry_pickle_by_value()
    try:
        if module and whole:
            cloudpickle.register_pickle_by_value(module)
        return cloudpickle.dumps(function)
    except Exception as error:
        raise InputError(
            f"the function cannot be sent to another process ({error}); make what it needs, such "
            "as an open file, inside it"
        ) from error
    finally:
        if module and whole:
            cloudpickle.unregister_pickle_by_value(module)
