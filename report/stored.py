"""Reading a run's results.json back into `Results`."""

import json
import math
import os
from collections.abc import Mapping
from dataclasses import MISSING, fields, is_dataclass
from functools import cache
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from ..core.errors import InputError
from ..core.limits import RESULTS_BYTES
from ..system.text_files import decoded, read_file
from .results import FORMAT, Results

_AGAIN = "make it again with `kincir run`"
_hints = cache(get_type_hints)


def load(folder: str | os.PathLike[str]) -> Results:
    """The results of an earlier run, from its folder or from the results.json in it."""
    given = Path(folder)
    file = (
        given if given.suffix.lower() == ".json" and not given.is_dir() else given / "results.json"
    )
    if not os.path.lexists(file):
        problem = "is not a run folder; name the one that `kincir run` wrote, like outputs/clutch"
        raise InputError(problem, file=str(given))
    try:
        return _read(Results, _stored(file), "")
    except InputError as error:
        raise error.located(file=str(file)) from None


def _stored(file: Path) -> dict[str, Any]:
    text = decoded(read_file(file, RESULTS_BYTES))
    try:
        stored = json.loads(text or "")
    except (ValueError, RecursionError):
        raise InputError(f"is not whole JSON; {_AGAIN}") from None
    if not isinstance(stored, dict) or stored.get("format") != FORMAT:
        raise InputError(f"is not kincir's results in format {FORMAT}; {_AGAIN}")
    return stored


def _read(kind: Any, node: Any, key: str) -> Any:
    """`node` as the type `kind`. Keys that a later kincir added are passed over."""
    origin, within = get_origin(kind), get_args(kind)
    if origin in (Union, UnionType):
        (wanted,) = set(within) - {NoneType}
        return None if node is None else _read(wanted, node, key)
    if isinstance(kind, type) and is_dataclass(kind) and isinstance(node, dict):
        return kind(**dict(_attributes(kind, node, key and f"{key}.")))
    if origin is Mapping and isinstance(node, dict):
        return {name: _read(within[1], item, f"{key}.{name}") for name, item in node.items()}
    if origin is tuple and isinstance(node, list):
        kinds = within[:1] * len(node) if within[-1] is ... else within
        if len(kinds) == len(node):
            return tuple(_read(kinds[n], item, f"{key}[{n + 1}]") for n, item in enumerate(node))
    if kind is float and (node is None or type(node) is int):
        return math.nan if node is None else node  # JSON has null for what is not finite
    if kind is Any or type(node) is kind or (origin is Literal and node in within):
        return node
    raise InputError(f"is not as kincir wrote it; {_AGAIN}", key)


def _attributes(kind: type, node: dict[str, Any], prefix: str) -> list[tuple[str, Any]]:
    found = []
    for field in fields(kind):
        if field.name in node and not field.name.startswith("_"):
            value = _read(_hints(kind)[field.name], node[field.name], prefix + field.name)
            found.append((field.name, value))
        elif field.default is MISSING and field.default_factory is MISSING:
            raise InputError(f"is missing; {_AGAIN}", prefix + field.name)
    return found
