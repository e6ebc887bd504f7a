"""DejaVu, which comes with Matplotlib, and has Greek, Cyrillic, Arabic and signs."""

import threading
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from reportlab import rl_config
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

SANS, BOLD = "DejaVuSans", "DejaVuSans-Bold"
MONO, MONO_BOLD = "DejaVuSansMono", "DejaVuSansMono-Bold"
typesetting = threading.RLock()  # ReportLab's documents share each font, and its place in the file


def own_font(name: str = SANS) -> Path:
    """Found without loading Matplotlib, which takes half a second."""
    package = find_spec("matplotlib")
    assert package is not None and package.origin is not None
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / f"{name}.ttf"


@cache
def own_letters(name: str = SANS) -> frozenset[str]:
    glyphs = _font(name).face.charToGlyph
    return frozenset(chr(code) for code, glyph in glyphs.items() if glyph) | {"\n"}


def own_width(letter: str, name: str) -> float:
    """In the font's size."""
    return _font(name).stringWidth(letter, 1)


def load_fonts(*names: str) -> None:
    """Makes them known to ReportLab."""
    rl_config.useA85 = 0  # streams as text would be a quarter larger, and slow to write
    with typesetting:
        for name in names:
            if name not in pdfmetrics.getRegisteredFontNames():
                pdfmetrics.registerFont(_font(name))


@cache
def _font(name: str) -> TTFont:
    return TTFont(name, str(own_font(name)))
