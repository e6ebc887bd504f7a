"""Text as a user wrote it, in any script and of any length, for all that Matplotlib letters."""

import unicodedata
from collections.abc import Iterator
from functools import cache
from itertools import groupby

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from PIL import Image

from .fonts import families, own_letters, printable
from .wording import shortened

_FOR_SVG = "sans-serif"  # which a computer that lacks these fonts falls back on
_LEFT_TO_RIGHT = "\u200e"


def is_right_to_left(letter: str) -> bool:
    return unicodedata.bidirectional(letter) in ("R", "AL", "AN")


def _set_as_written(text: Text) -> None:
    """Not as mathematics, between dollar signs; and each letter in a font that has it."""
    words = printable(text.get_text())
    if any(map(is_right_to_left, words)):  # or a leading name would turn the whole line round
        words = _LEFT_TO_RIGHT + "".join(_kept_in_place(words))
    text.set(text=words, parse_math=False, fontfamily=[*families(words), _FOR_SVG])
    if not own_letters("DejaVuSans-Bold").issuperset(words):
        text.set_fontweight("normal")


def letter_as_written(figure: Figure) -> None:
    for text in figure.findobj(Text):
        _set_as_written(text)


def image_of(figure: Figure) -> Image.Image:
    """On a clear ground."""
    letter_as_written(figure)
    figure.patch.set_alpha(0)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    return Image.fromarray(np.asarray(canvas.buffer_rgba()))


def text_width(text: str, bold: bool = False) -> float:
    """In the font's size."""
    return sum(_letter_width(letter, bold) for letter in printable(text))


def fitting(text: str, width: float, bold: bool = False) -> str:
    """Cut short in the middle, until it is no wider than that many of the font's size."""
    text = printable(text)
    cuts = (shortened(text, letters) for letters in range(min(len(text), int(5 * width)), 1, -1))
    return next((cut for cut in cuts if text_width(cut, bold) <= width + 1e-6), text[:1])


def _kept_in_place(text: str) -> Iterator[str]:
    """A part's and a case's names keep their order, whichever way each of them reads."""
    for between, run in groupby(text, lambda letter: letter in ",:"):
        yield "".join(run) + _LEFT_TO_RIGHT * between


@cache
def _letter_width(letter: str, bold: bool) -> float:
    bold &= letter in own_letters("DejaVuSans-Bold")
    font = FontProperties(family=families(letter), weight="bold" if bold else "normal", size=100)
    two, three = (
        text_to_path.get_text_width_height_descent(text, font, False)[0]
        for text in ("||", f"|{letter.replace(chr(10), ' ')}|")
    )
    return (three - two) / 100
