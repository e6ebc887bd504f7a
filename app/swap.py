"""Replacing kincir's own files in a folder, all or none, even where the process is killed.

A manifest lists the files that kincir wrote, which alone it may replace or remove. The new files
are copied to a hidden folder, a plan is written there, the old files are moved aside and the new
ones in. Until the last has moved, the plan says how to go back.
"""

import hashlib
import json
import os
import shutil
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from ..core.errors import KincirError
from ..system.locks import locked

MANIFEST = ".kincir-files.json"
# Nobody keeps work in these, and a damaged one must not bar the run that would mend it.
_ALWAYS_OURS = ("results.json", "report.html")
SWAP = ".kincir-swap"
_PLAN = "plan.json"
_PATIENCE = 120  # s, for another run to put its files in place


def digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def digests_of(paths: Iterable[Path]) -> list[str]:
    with ThreadPoolExecutor(4) as threads:  # hashing frees the interpreter's lock
        return list(threads.map(digest, paths))


def is_inside(folder: Path, name: str) -> bool:
    """Whether the name reaches into the folder without `..` or a link on the way."""
    root = folder.resolve()
    path = root / name
    return "\0" not in name and path.resolve() == path and root in path.parents


def own_files(folder: Path, manifest: str = MANIFEST) -> dict[str, str]:
    """The digest of each listed file that is still as kincir left it."""
    try:
        listed = json.loads((folder / manifest).read_text("utf-8"))
    except (OSError, ValueError):
        return {}  # with no list that can be read, nothing there counts as kincir's
    own = {}
    for name, digests in listed.items() if isinstance(listed, dict) else ():
        if isinstance(digests, list) and is_inside(folder, name) and (folder / name).is_file():
            try:
                found = digest(folder / name)
            except OSError as error:
                raise KincirError(
                    f"cannot read {folder / name} ({error.strerror}); close any program that has "
                    "it open and run again, or choose another folder with -o"
                ) from error
            if found in digests or name in _ALWAYS_OURS:
                own[name] = found
    return own


def write_manifest(manifest: Path, digests: Mapping[str, str]) -> None:
    listed = {name: [found] for name, found in digests.items()}
    manifest.write_text(json.dumps(listed, indent=1), "utf-8")


@contextmanager
def locked_and_recovered(folder: Path) -> Iterator[None]:
    """Keeps other runs out of the folder, and first undoes a swap that was cut short."""
    with ExitStack() as holding:
        try:
            holding.enter_context(locked(folder, _PATIENCE))
        except OSError as error:
            raise KincirError(f"could not lock {folder}: {error.strerror or error}") from error
        _roll_back_if_unfinished(folder)
        yield


def recover(run: Path) -> None:
    """Before a run is read, from its folder or from its results.json."""
    folder = run if run.is_dir() else run.parent
    if (folder / SWAP).exists():
        with locked_and_recovered(folder):
            pass


def swap(folder: Path, old: Sequence[str], new: Mapping[str, tuple[Path, str]]) -> None:
    """Under `locked_and_recovered`. The first old name goes first, and the last new one comes
    last: where that file stands, the others match it. Each new file comes with its digest."""
    work = folder / SWAP
    try:
        work.mkdir()
        for number, (source, _) in enumerate(new.values()):
            shutil.copyfile(source, work / f"new-{number}")
        plan = {"old": list(old), "new": {name: found for name, (_, found) in new.items()}}
        (work / "draft").write_text(json.dumps(plan), "utf-8")
        (work / "draft").replace(work / _PLAN)
        for number, name in enumerate(old):
            _move_aside(folder / name, work / f"old-{number}")
        for number, name in enumerate(new):
            (folder / name).parent.mkdir(exist_ok=True)
            (work / f"new-{number}").replace(folder / name)
    except OSError as error:
        raise KincirError(
            f"could not write the results to {folder} ({error.strerror or error}); make room "
            "there, or choose another folder with -o"
        ) from error
    finally:
        _roll_back_if_unfinished(folder)


def _move_aside(file: Path, aside: Path) -> None:
    try:
        file.replace(aside)
    except PermissionError as error:
        raise KincirError(
            f"could not replace {file} ({error.strerror}); close any program that has it open and "
            "run again, or choose another folder with -o"
        ) from error


def _roll_back_if_unfinished(folder: Path) -> None:
    """Goes back unless the last new file is in place. It may itself be cut short, and repeated."""
    work = folder / SWAP
    if not (work.is_dir() and is_inside(folder, SWAP)):
        return
    try:
        if (work / _PLAN).exists():
            plan = json.loads((work / _PLAN).read_text("utf-8"))
            old, new = list(plan["old"]), dict(plan["new"])
            if (work / f"new-{len(new) - 1}").exists():
                _undo(folder, old, new)
            _prune(folder, (*old, *new))
            (work / _PLAN).unlink()
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise KincirError(
            f"a run was cut short in {folder}, and its earlier files could not be put back from "
            f"{SWAP} there ({error}); try again, or choose another folder"
        ) from error
    shutil.rmtree(work, ignore_errors=True)  # with no plan it is litter, for the next run to clear


def _undo(folder: Path, old: Sequence[str], new: Mapping[str, str]) -> None:
    """A file that the user has put there since is left alone."""
    for number, (name, written) in enumerate(new.items()):
        file, waiting = folder / name, folder / SWAP / f"new-{number}"
        if not os.path.lexists(waiting):
            if is_inside(folder, name) and file.is_file() and digest(file) == written:
                file.replace(waiting)
            else:
                waiting.touch()  # so that a second try does not take the old file for the new
    for number, name in reversed(list(enumerate(old))):
        file, aside = folder / name, folder / SWAP / f"old-{number}"
        if aside.exists() and is_inside(folder, name) and not os.path.lexists(file):
            file.parent.mkdir(exist_ok=True)
            aside.replace(file)


def _prune(folder: Path, names: Iterable[str]) -> None:
    for subfolder in {(folder / name).parent for name in names if is_inside(folder, name)}:
        if subfolder != folder:
            with suppress(OSError):  # it is not empty
                subfolder.rmdir()
