"""Reading a user's file, and text as Notepad, PowerShell and spreadsheets save it."""

import codecs
import math
import os
import re
import stat
from pathlib import Path

from ..core.errors import InputError
from ..core.limits import MEGABYTE

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",  # before UTF-16's, with which it begins
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_STRAY = re.compile("[\udc80-\udcff]")  # a byte that is not UTF-8


def require_file(path: Path, most_bytes: int) -> None:
    """Asked before it is opened, since a pipe would wait for ever and a device never ends."""
    try:
        facts = path.stat()
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise InputError(f"there is no such file in {path.parent}; check its name") from None
    except OSError as error:
        raise unreadable(error) from error
    if stat.S_ISDIR(facts.st_mode):
        raise InputError("this is a folder; name the file in it")
    if not stat.S_ISREG(facts.st_mode):
        raise InputError("this is a pipe or a device; save its content as a file, and name that")
    if facts.st_size > most_bytes:
        # Rounded up, so that it never shows as the limit itself.
        megabytes = math.ceil(10 * facts.st_size / MEGABYTE) / 10
        raise InputError(
            f"this is too large, at {megabytes:g} MB; kincir reads such a file "
            f"up to {most_bytes // MEGABYTE} MB"
        )


def read_file(path: Path, most_bytes: int) -> bytes:
    """Errors leave it to the caller to name the file."""
    require_file(path, most_bytes)
    try:
        with path.open("rb") as file:
            return file.read(most_bytes)
    except OSError as error:
        raise unreadable(error) from error


def unreadable(error: OSError) -> InputError:
    return InputError(f"it cannot be read ({error.strerror})")


def decoded(content: bytes) -> str | None:
    """With plain line ends. None where it is not text."""
    wide = next((encoding for mark, encoding in _MARKS.items() if content.startswith(mark)), None)
    if wide is None and b"\0" in content:
        wide = "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        text = content.decode(wide) if wide else _narrow(content.removeprefix(codecs.BOM_UTF8))
    except UnicodeDecodeError:
        return None
    text = text.lstrip("\ufeff").removesuffix("\x1a")  # the mark that DOS ends a file with
    return None if "\0" in text else re.sub(r"\r\r?\n|\r", "\n", text)


def _narrow(content: bytes) -> str:
    """UTF-8, even with a few letters pasted in from Windows-1252, or else all Windows-1252."""
    text = content.decode("utf-8", "surrogateescape")
    strays = len(_STRAY.findall(text))
    if strays > len(re.findall(r"[^\x00-\x7f]", text)) - strays:
        return content.decode("cp1252")
    return _STRAY.sub(lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252"), text)


def legible(text: str) -> str:
    """A file's name or an argument, whose bytes the system's locale may have left undecoded."""
    if not re.search("[\ud800-\udfff]", text):
        return text
    try:
        return decoded(text.encode("utf-8", "surrogateescape")) or "?"
    except UnicodeEncodeError:
        return text.encode("utf-8", "replace").decode("utf-8")


def system_spelling(path: str) -> str:
    """The reverse: a name that the locale cannot spell is taken to lie on the disk in UTF-8."""
    try:
        os.fsencode(path)
    except UnicodeEncodeError:
        return os.fsdecode(path.encode("utf-8", "replace"))
    return path
