"""The answers so far, kept in the output folder, so that a stopped sweep goes on."""

import json
import sqlite3
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any
from uuid import uuid4

from ...core.messages import from_plain, msg, to_plain
from ..cache.fingerprint import digest_of, key_of
from .variant import Answer, Options, Task


class Journal:
    """One that cannot be kept, as when another sweep has it, costs a line and never the sweep."""

    def __init__(self, path: Path, say: Callable[[str], None]) -> None:
        self._say, self._code, self._use = say, key_of("journal"), uuid4().hex
        self._database: sqlite3.Connection | None = None
        with self._or_without():
            path.parent.mkdir(parents=True, exist_ok=True)
            self._database = _opened(path)

    def key(self, task: Task, options: Options) -> str | None:
        # Nothing says what a function reads. It is called again, and its studies are in the cache.
        if self._code is None or task.function is not None:
            return None
        return digest_of(self._code, task, options.depth, options.only)

    def get(self, key: str | None) -> Answer | None:
        found = self._execute("SELECT answer FROM answers WHERE key = ?", key)
        if found is None:
            return None
        try:
            kept, answer = json.loads(zlib.decompress(found[0]), object_hook=from_plain)
        except (zlib.error, TypeError, ValueError):
            return None  # damaged, so the variant is judged again
        self._execute("UPDATE answers SET use = ? WHERE key = ?", self._use, key)
        return answer if kept == key else None

    def put(self, key: str | None, answer: Answer) -> None:
        """A variant with no verdict is tried again next time."""
        if key is not None and answer["verdict"] != "unresolved":
            note, *warnings = map(to_plain, (answer["note"], *answer["warnings"]))
            texts = {"note": note, "warnings": warnings}
            packed = zlib.compress(json.dumps([key, answer | texts]).encode(), 1)
            self._execute("REPLACE INTO answers VALUES (?, ?, ?)", key, self._use, packed)

    def drop_unused(self) -> None:
        self._execute("DELETE FROM answers WHERE use != ?", self._use)

    def is_empty(self) -> bool:
        return self._execute("SELECT count(*) FROM answers") == (0,)

    def close(self) -> None:
        database, self._database = self._database, None
        if database is not None:
            database.close()

    def _execute(self, statement: str, *values: object) -> tuple[Any, ...] | None:
        with self._or_without():
            if self._database is not None:
                return self._database.execute(statement, values).fetchone()
        return None

    @contextmanager
    def _or_without(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, OSError) as error:
            self.close()
            self._say(msg("Rows are not saved as they come, so a stop would lose them: {error}",
                          error=error))  # fmt: skip


@contextmanager
def journal_at(path: Path, say: Callable[[str], None]) -> Iterator[Journal]:
    new_folders = [folder for folder in path.parents if not folder.exists()]
    journal = Journal(path, say)
    try:
        yield journal
        journal.drop_unused()
    finally:
        empty = journal.is_empty()
        journal.close()
        if empty:  # so that an input found wrong late leaves nothing
            with suppress(OSError):  # another job has files there
                path.unlink()
                for folder in new_folders:
                    folder.rmdir()


def _opened(path: Path, again: bool = False) -> sqlite3.Connection:
    if path.is_symlink():
        path.unlink()
    database = sqlite3.connect(path, timeout=1, isolation_level=None)
    try:
        database.execute("PRAGMA synchronous = OFF")  # a power cut costs the journal at worst
        # This sweep's alone, or it would drop the rows of another as unused.
        database.executescript("BEGIN EXCLUSIVE; PRAGMA locking_mode = EXCLUSIVE; COMMIT")
        if database.execute("PRAGMA quick_check").fetchone() != ("ok",):
            raise sqlite3.DatabaseError("it is damaged")
        database.execute("CREATE TABLE IF NOT EXISTS answers (key PRIMARY KEY, use, answer)")
    except sqlite3.DatabaseError as error:
        database.close()
        if again or isinstance(error, sqlite3.OperationalError):  # locked, or the disk is full
            raise
        path.unlink()
        return _opened(path, again=True)
    return database
