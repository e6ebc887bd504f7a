"""Keys. A stale hit would be a wrong pass, so whatever cannot be read in full has no key."""

import hashlib
import os
import sys
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import fields, is_dataclass
from functools import cache
from pathlib import Path
from typing import Any

import psutil
from pydantic import BaseModel

from ..swap import digest

_ROOT = Path(__file__).parents[2]
_LAYERS = ("core", "system", "inputs", "geometry", "meshing", "analysis", "parts", "report", "app")
_STARTED = psutil.Process().create_time()
_PLAIN = (type(None), bool, int, float, str)


class _UnreadableError(Exception):
    pass


def key_of(*things: object) -> str | None:
    """A digest of the things, of each file that they name, and of the code that works on them."""
    return None if _edited() else digest_of(source_digest(), _libraries(), things)


def digest_of(*things: object) -> str | None:
    hashed = hashlib.sha256()
    try:
        _feed(hashed.update, things)
    except (_UnreadableError, OSError):
        return None
    return hashed.hexdigest()


def _feed(put: Callable[[bytes], object], thing: Any) -> None:
    """Each piece goes in with its type and its length, so that no two things read alike."""
    kind = type(thing)
    put(f"<{kind.__module__}.{kind.__qualname__}>".encode())
    if isinstance(thing, (*_PLAIN, bytes)):
        content = thing if isinstance(thing, bytes) else ascii(thing).encode()
        put(b"%d:" % len(content))
        put(content)
    elif isinstance(thing, tuple | list):
        put(b"%d:" % len(thing))
        for item in thing:
            _feed(put, item)
    elif isinstance(thing, Mapping):
        _feed(put, list(thing.items()))
    elif isinstance(thing, Path):
        _feed(put, (thing.name, digest(thing)))
    elif isinstance(thing, BaseModel):
        _feed(put, (dict(thing), sorted(thing.model_fields_set), thing.__pydantic_private__))
    elif kind.__module__ == "numpy" and not thing.dtype.hasobject:
        _feed(put, (thing.dtype.str, thing.shape, thing.tobytes()))
    elif is_dataclass(thing) and not isinstance(thing, type):
        _feed(put, [getattr(thing, field.name) for field in fields(thing)])
    else:
        raise _UnreadableError


@cache
def _sources() -> tuple[Path, ...]:
    files = (file for layer in _LAYERS for file in (_ROOT / layer).rglob("*") if file.is_file())
    own = (file for file in files if not (file.name[0] == "." or "__pycache__" in file.parts))
    return tuple(sorted(own, key=Path.as_posix))


@cache
def source_digest() -> str:
    """Of kincir's own code, templates and data. It is the same on every system."""
    hashed = hashlib.sha256()
    for file in _sources():
        content = file.read_bytes().replace(b"\r\n", b"\n")
        _feed(hashed.update, (file.relative_to(_ROOT).as_posix(), content))
    return hashed.hexdigest()


def _edited() -> bool:
    """Whether kincir changed under this process, which may then hold some old code and some new."""
    try:
        changes = [_changed(file) for file in _sources()]
    except OSError:
        return True
    now = time.time()
    return any(_STARTED < changed <= now for changed in changes)


def _changed(file: Path) -> float:
    """A copy or an unpacked archive may keep the time of its content, but not that of its entry."""
    facts = file.stat()
    return max(facts.st_mtime, facts.st_ctime)


@cache
def _libraries() -> tuple[str, ...]:
    """Python, and every installed package. The name of its record holds its version."""
    names = [sys.version]
    for folder in dict.fromkeys(sys.path):
        with suppress(OSError):  # an entry of the path need not be a folder
            found = (entry.name for entry in os.scandir(folder or "."))
            records = (name for name in found if name.endswith((".dist-info", ".egg-info")))
            names += sorted(name for name in records if not name.startswith("kincir"))
    return tuple(dict.fromkeys(names))
