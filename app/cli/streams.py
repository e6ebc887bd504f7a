"""Standard output and error that survive a reader who has gone, and a console without Unicode."""

import codecs
import errno
import io
import os
import sys
from typing import TextIO

from .endings import DEBUG

_READER_GONE = (errno.EPIPE, errno.EINVAL, errno.EIO)  # on POSIX, on Windows, and of a terminal
_PLAIN = str.maketrans({
    "·": "*", "×": "x", "²": "^2", "³": "^3", "⁴": "^4", "°": " deg", "Ø": "dia ", "–": "-",
    "−": "-", "…": "...", "≤": "<=", "≥": ">=", "±": "+/-", "µ": "u",
})  # fmt: skip


class SafeStream(io.TextIOWrapper):
    """Writes at once and never raises, so that `kincir size | head` still has its exit status."""

    failure: OSError | None = None  # other than that nobody reads any more

    def write(self, text: str) -> int:
        try:
            super().write(text)
            self.flush()
        except OSError as error:
            _lead_nowhere(self.fileno())
            self.failure = None if error.errno in _READER_GONE else error
        return len(text)


def take_over_streams() -> SafeStream:
    codecs.register_error("kincir.plain", _plainly)
    while (nowhere := os.open(os.devnull, os.O_RDWR)) <= 2:
        pass  # a descriptor that was closed, as under pythonw, would go to the next file opened
    os.close(nowhere)
    sys.stderr = _safe_stream(2, sys.stderr)
    if sys.platform == "win32" and os.isatty(1):
        sys.stdout = output = _safe_stream(1, sys.stdout)  # rich finds the Windows console by it
    else:
        # OpenCascade prints from C, so Python keeps the stream and the descriptor leads nowhere.
        sys.stdout = output = _safe_stream(os.dup(1), sys.stdout)
        if os.environ.get(DEBUG):
            os.dup2(2, 1)
        else:
            _lead_nowhere(1)
    return output


def _safe_stream(descriptor: int, like: TextIO | None) -> SafeStream:
    encoding = like.encoding if like else "utf-8"
    return SafeStream(os.fdopen(descriptor, "wb", closefd=False), encoding, "kincir.plain")


def _lead_nowhere(descriptor: int) -> None:
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, descriptor)
    os.close(nowhere)


def _plainly(error: UnicodeError) -> tuple[str, int]:
    """N·m becomes N*m, which kincir also reads."""
    assert isinstance(error, UnicodeEncodeError)
    text = error.object[error.start : error.end].translate(_PLAIN)
    return text.encode("ascii", "backslashreplace").decode("ascii"), error.end
