"""Temporary folders. Each is locked while in use, so those of killed runs can be cleared."""

import errno
import platform
import shutil
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from ..core.errors import SetupError
from .locks import locked

_FULL = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)
_SUFFIX = ".scratch"


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with ExitStack() as ending:
        try:
            _clear_abandoned()
            folder = _made(ending)
        except OSError as error:
            raise _unusable(error) from error
        with minding_room():
            yield folder


@contextmanager
def minding_room() -> Iterator[None]:
    """For work that writes only temporary files."""
    try:
        yield
    except OSError as error:
        if error.errno not in _FULL:
            raise
        raise _unusable(error) from error


def _unusable(error: OSError) -> SetupError:
    root = Path(tempfile.tempdir or "any folder")
    while root.name.endswith(_SUFFIX):  # a child's lies within its parent's
        root = root.parent
    return SetupError(
        f"cannot write temporary files in {root} ({error.strerror or error}); make room there, or "
        "name another folder in the environment variable TMPDIR"
    )


def _prefix() -> str:
    """Computers that share a folder do not see each other's locks, so each clears only its own."""
    return f"kincir-{zlib.crc32(ascii(platform.node()).encode()):08x}-"


def _made(ending: ExitStack) -> Path:
    while True:
        folder = Path(tempfile.mkdtemp(_SUFFIX, _prefix()))
        ending.callback(shutil.rmtree, folder, ignore_errors=True)
        with suppress(FileNotFoundError):
            ending.enter_context(locked(folder, 60))
        if folder.is_dir():  # or another run cleared it, in the instant before it was locked
            return folder


def _clear_abandoned() -> None:
    for folder in Path(tempfile.gettempdir()).glob(f"{_prefix()}*{_SUFFIX}"):
        with suppress(OSError):  # in use, another user's, or just gone
            if folder.is_dir() and not folder.is_symlink():
                with locked(folder, 0) as held:
                    if not held:
                        continue
                    shutil.rmtree(folder, ignore_errors=True)
                folder.rmdir()  # Windows keeps it while its lock file is open
