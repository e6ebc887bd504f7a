"""Tell a STEP file from what people mistake for one, before any CAD library is loaded."""

import codecs
import difflib
import glob
import os
import re
from pathlib import Path

from ..core.errors import InputError
from ..core.limits import STEP_BYTES
from ..system.text_files import require_file, unreadable

_EXPORT = "export the part from its CAD system as STEP (AP203, AP214 or AP242)"
_SIGNATURES = (
    (rb"PK\x03\x04", "a zip archive"),
    (rb"\x1f\x8b", "a gzip archive"),
    (rb"%PDF", "a PDF document"),
    (rb"version https://git-lfs", "a Git LFS pointer, in place of the file itself"),
    (rb"\s*solid\b", "an STL mesh"),
    (rb"[^\r\n]{72}S[ 0]{6}1", "an IGES file"),
    (rb"\*\*ABCDEFGHIJ", "a Parasolid file"),
    (rb"\s*(DBRep_DrawableShape|CASCADE Topology)", "an OpenCascade BREP file"),
    (rb"\s*<", "a web page or XML"),
)
_SUFFIXES = {
    ".sldprt": "a SolidWorks part", ".sldasm": "a SolidWorks assembly",
    ".ipt": "an Inventor part", ".iam": "an Inventor assembly",
    ".catpart": "a CATIA part", ".catproduct": "a CATIA assembly",
    ".prt": "a Creo or NX part", ".f3d": "a Fusion design", ".fcstd": "a FreeCAD document",
    ".stl": "an STL mesh", ".obj": "an OBJ mesh", ".3mf": "a 3MF mesh",
    ".dxf": "a DXF drawing", ".dwg": "a DWG drawing",
}  # fmt: skip
_WINDOW = 1 << 16
_NOT_DATA = re.compile(rb"'[^']*'|/\*.*?(?:\*/|\Z)", re.DOTALL)  # texts and comments
_ENTITY = re.compile(rb"#(\d{1,18})\s*=([^;]*)")


def require_step(path: Path) -> None:
    """Raise an `InputError` that says what the file is, unless it is a whole STEP file."""
    if os.path.isdir(path):  # noqa: PTH112 - pathlib's raises for a name that is too long
        raise InputError(f"{path} is a folder; name a STEP file in it")
    if not os.path.lexists(path):
        raise InputError(_missing(path))
    try:
        head, tail, size = _ends(path)
    except InputError as error:
        raise InputError(f"{path.name}: {error.problem}") from None
    if not head.strip():
        raise InputError(f"{path.name} is empty, so it is not a STEP file; {_EXPORT}")
    if not re.match(rb"(\s|/\*.*?\*/)*+ISO-10303-21\s*;", head, re.DOTALL):
        raise InputError(_not_step(path, head, size))
    if b"END-ISO-10303-21" not in tail:
        raise InputError(
            f"{path.name} is not a whole STEP file: it is cut short, with no END-ISO-10303-21; "
            "copy or export it again"
        )


def _ends(path: Path) -> tuple[bytes, bytes, int]:
    """Its first bytes, its last and their number."""
    require_file(path, STEP_BYTES)
    try:
        with path.open("rb") as file:
            head = file.read(_WINDOW)
            size = file.seek(0, os.SEEK_END)
            file.seek(max(size - _WINDOW, 0))
            tail = file.read(_WINDOW)
    except OSError as error:
        raise unreadable(error) from error
    return narrowed(head), narrowed(head[:2] + tail), size


def narrowed(content: bytes) -> bytes:
    """With no byte-order mark, and in UTF-8 where PowerShell or Notepad has saved it in UTF-16."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace").encode("utf-8")
    return content.removeprefix(codecs.BOM_UTF8)


def broken_references(path: Path) -> dict[int, bytes]:
    """Each entity that refers to one which the file lacks: its number, and its text."""
    text = _NOT_DATA.sub(b"", narrowed(path.read_bytes()))
    entities = {int(number): rest for number, rest in _ENTITY.findall(text)}
    return {
        number: rest
        for number, rest in entities.items()
        if any(int(other) not in entities for other in re.findall(rb"#(\d{1,18})", rest))
    }


def damaged(path: Path, how: str) -> InputError:
    return InputError(f"{path.name} is a damaged STEP file: {how}; copy or export it again")


def _missing(path: Path) -> str:
    names = glob.glob("*.[sS][tT]*[pP]", root_dir=path.parent)  # noqa: PTH207 - it never raises
    beside = {name.lower(): name for name in names}
    near = difflib.get_close_matches(path.name.lower(), beside, 1)
    hint = f'did you mean "{beside[near[0]]}"?' if near else "check its name and folder"
    return f"there is no file {path}; {hint}"


def _not_step(path: Path, head: bytes, size: int) -> str:
    what = _SUFFIXES.get(path.suffix.lower()) or next(
        (name for pattern, name in _SIGNATURES if re.match(pattern, head)), None
    )
    if what is None and size == 84 + 50 * int.from_bytes(head[80:84], "little"):
        what = "an STL mesh"
    if what is None:
        return f"{path.name} is not a STEP file, which begins with ISO-10303-21; {_EXPORT}"
    mend = "unpack it and name the STEP file inside" if "archive" in what else _EXPORT
    return f"{path.name} is not a STEP file but {what}; {mend}"
