"""The list of the files that kincir wrote in a folder, which alone it may replace or remove."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path

from ..core.errors import KincirError

MANIFEST = ".kincir-files.json"
# Nobody keeps work in these, and a damaged one must not bar the run that would mend it.
_ALWAYS_OURS = ("results.json", "report.html")


def digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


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
