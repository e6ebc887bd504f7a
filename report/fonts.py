"""Which font has a letter: Matplotlib's own DejaVu Sans, or else any font of this computer.

A letter that none has is written as TOML would write it, \\u98a8, and never as an empty box.
"""

import unicodedata
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import matplotlib
from matplotlib import font_manager
from matplotlib.ft2font import FaceFlags, FT2Font

from ..core.messages import msg
from .results import Results
from .wording import shortened

_OWN = "DejaVu Sans"
_UPRIGHT = ("Regular", "Book", "Roman", "W3")


def own_font(name: str = "DejaVuSans") -> Path:
    """It has Greek, Cyrillic, Arabic and signs, and is on every computer that has Matplotlib."""
    return Path(matplotlib.get_data_path(), "fonts", "ttf", f"{name}.ttf")


@cache
def own_letters(name: str = "DejaVuSans") -> frozenset[str]:
    return frozenset(map(chr, FT2Font(str(own_font(name))).get_charmap())) | {"\n"}


def printable(text: str) -> str:
    return "".join(letter if _family(letter) else _code(letter) for letter in text)


def families(text: str) -> list[str]:
    return list(dict.fromkeys([_OWN, *filter(None, map(_family, text))]))


def font_warnings(results: Results) -> Iterator[str]:
    """For the letters of a user's names that no font has."""
    names = [results.design.name, *(part.name + part.material for part in results.parts)]
    names += [study.case + "".join(study.probes) for study in results.studies]
    if lacking := "".join(dict.fromkeys(x for x in "".join(names) if not _family(x))):
        yield msg('No font of this computer has the letters "{lacking}", so pictures, drawings and '
                  'the PDF give their numbers, as "{lacking2}". Install a font that has them, or '
                  "use other names.", lacking=shortened(lacking, 12),
                  lacking2=_code(lacking[0]))  # fmt: skip


def _code(letter: str) -> str:
    return f"\\u{ord(letter):04x}" if ord(letter) <= 0xFFFF else f"\\U{ord(letter):08x}"


@cache
def _family(letter: str) -> str | None:
    if letter in own_letters():
        return _OWN
    if unicodedata.category(letter) in ("Cc", "Cs", "Co", "Cn"):  # fonts put anything there
        return None
    return next((name for name, codes in _installed() if ord(letter) in codes), None)


@cache
def _installed() -> list[tuple[str, frozenset[int]]]:
    """The fullest first, so that one font serves a whole name."""
    # Matplotlib's own list does not notice a font that was installed after its first use.
    known = {font.fname for font in font_manager.fontManager.ttflist}
    found: dict[str, frozenset[int]] = {}
    for file in sorted(font_manager.findSystemFonts()):
        try:
            if _is_plain(font := FT2Font(file)):
                if file not in known:
                    font_manager.fontManager.addfont(file)
                found.setdefault(font.family_name, frozenset(font.get_charmap()))
        except (OSError, RuntimeError):
            continue  # a font that cannot be read has no letters to give
    return sorted(found.items(), key=lambda entry: -len(entry[1]))


def _is_plain(font: FT2Font) -> bool:
    """A "last resort" font has every letter, as a box."""
    outlines = FaceFlags.SCALABLE in font.face_flags and FaceFlags.COLOR not in font.face_flags
    return outlines and font.style_name in _UPRIGHT and "resort" not in font.family_name.lower()
