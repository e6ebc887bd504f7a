"""The cache's folder. An entry is one zip file, which appears whole or not at all."""

import math
import os
import pickle
import re
import shutil
import time
import zipfile
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import platformdirs

from ...core.errors import InputError
from ...core.messages import msg
from ...report.results import Results
from ..design import Design
from ..folder import RESULTS, RunFolder
from .fingerprint import key_of

FOLDER, LIMIT = "KINCIR_CACHE_DIR", "KINCIR_CACHE_GB"
_GIGABYTES = 5
_ENTRY = re.compile(r"[0-9a-f]{64}\.(zip|\w+\.part)")  # no other file is ever removed
_SLACK = 0.01  # of the limit; listing the folder takes longer than writing a small entry
_ABANDONED = 3600  # seconds, after which nobody is still writing a .part


@dataclass(frozen=True)
class Cache:
    """With a limit of nothing it is off: it reads nothing and keeps nothing."""

    folder: Path
    limit: float  # bytes
    say: Callable[[str], None]
    _said: set[str] = field(default_factory=set, init=False)
    _untrimmed: list[float] = field(default_factory=lambda: [math.inf], init=False)  # bytes put

    def key(self, *things: object) -> str | None:
        return key_of(*things) if self.limit else None

    def get(
        self, key: str | None, places: Callable[[Any], Mapping[str, Path]] | None = None
    ) -> Any:
        """The value that was kept, or None. `places` says, from it, where to put its files."""
        if key is None:
            return None
        path = self.folder / f"{key}.zip"
        try:
            with zipfile.ZipFile(path) as entry:  # which checks each member's CRC as it is read
                if entry.comment != key.encode():
                    raise zipfile.BadZipFile("it belongs to another key")
                value = pickle.loads(entry.read("value"))
                for name, place in (places(value) if places else {}).items():
                    place.parent.mkdir(parents=True, exist_ok=True)
                    with entry.open(f"files/{name}") as kept, place.open("wb") as file:
                        shutil.copyfileobj(kept, file)
        except (FileNotFoundError, NotADirectoryError):
            return None
        except Exception as error:  # noqa: BLE001 - damage takes any form, and the cure is one
            self.say(msg("An entry of the cache cannot be read, and is made again: {error}",
                         error=error))  # fmt: skip
            return None
        with suppress(OSError):  # another run has just removed it
            os.utime(path)
        return value

    def put(self, key: str | None, value: object, files: Mapping[str, Path] | None = None) -> None:
        """A cache that cannot be written to costs a line of progress, and never the run."""
        if key is None:
            return
        try:
            self.folder.mkdir(0o700, parents=True, exist_ok=True)
            # Not with tempfile, which on Windows tries two billion names where it is denied.
            part = self.folder / f"{key}.{os.urandom(8).hex()}.part"
            try:
                with zipfile.ZipFile(part, "x", strict_timestamps=False) as entry:
                    entry.comment = key.encode()
                    entry.writestr("value", pickle.dumps(value, pickle.HIGHEST_PROTOCOL))
                    for name, path in (files or {}).items():
                        entry.write(path, f"files/{name}")
                if (size := part.stat().st_size) <= self.limit:
                    self._untrimmed.append(size)
                    part.replace(self.folder / f"{key}.zip")
            finally:
                part.unlink(missing_ok=True)
            if sum(self._untrimmed) > _SLACK * self.limit:
                self._untrimmed.clear()
                self._trim()
        except OSError as error:
            line = msg("Could not write to the cache in {folder}: {strerror}", folder=self.folder,
                       strerror=error.strerror or error)  # fmt: skip
            if line not in self._said:
                self._said.add(line)
                self.say(line)

    def _trim(self) -> None:
        """Remove what was used longest ago."""
        entries: list[tuple[float, int, Path]] = []
        for path in self.folder.iterdir():
            with suppress(FileNotFoundError):  # another run is trimming too
                if _ENTRY.fullmatch(path.name):
                    facts = path.stat()
                    if path.suffix == ".zip":
                        entries.append((facts.st_mtime, facts.st_size, path))
                    elif time.time() - facts.st_mtime > _ABANDONED:
                        path.unlink()
        room = self.limit
        for _, size, path in sorted(entries, reverse=True):
            if (room := room - size) < 0:
                with suppress(FileNotFoundError, PermissionError):  # Windows keeps an open file
                    path.unlink()


NO_CACHE = Cache(Path(), 0, lambda _: None)


def open_cache(wanted: bool, say: Callable[[str], None]) -> Cache:
    folder = os.environ.get(FOLDER) or platformdirs.user_cache_dir("kincir", appauthor=False)
    written = os.environ.get(LIMIT) or _GIGABYTES
    try:
        gigabytes = float(written)
    except ValueError:
        gigabytes = math.nan
    if not gigabytes >= 0:
        raise InputError(f'"{written}" will not do; write a number of gigabytes, or 0', LIMIT)
    return Cache(Path(folder).expanduser().absolute(), gigabytes * 1e9 if wanted else 0, say)


def remembered_run(
    cache: Cache,
    design: Design,
    options: Mapping[str, object],
    folder: RunFolder,
    work: Callable[[], Results],
) -> Results:
    """Publish the run that was kept, or else do `work`, which publishes, and keep that."""

    def current_key() -> str | None:
        return cache.key("run", design.record, design.inputs, options)

    key = current_key()
    if kept := cache.get(key, lambda kept: {name: folder.stage / name for name in kept[1]}):
        results, names = kept
        # Where one of the user's files is in the way, the run's files need other names.
        if [folder.name(name) for name in names] == list(names):
            cache.say(msg("Nothing has changed, so the whole run comes from the cache"))
            folder.publish(results, names)
            return results
        folder.forget_names()
    results = work()
    # What lacks a verdict or a file may do better next time, with more memory or a new library.
    whole = not folder.warnings and all(check.verdict != "unresolved" for check in results.checks)
    if whole and key == current_key():
        names = [name for name in folder.delivered if name != RESULTS]
        cache.put(key, (results, names), {name: folder.stage / name for name in names})
    return results
