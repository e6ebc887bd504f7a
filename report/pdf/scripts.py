"""Words that ReportLab cannot set, as pictures in the line.

Its font lacks Chinese, say, and it neither joins Arabic letters nor turns them round.
"""

import io
import re
from functools import cache
from html import escape

from matplotlib.figure import Figure

from ..fonts import own_letters, printable
from ..html.embedding import data_address
from ..lettering import image_of, is_right_to_left, text_width
from ..plain_style import plain_style

_SIZE, _HEIGHT, _FOOT, _DPI = 8.5, 11.5, 3.0, 400  # points, and the pictures' fineness
# Marked by kind. A line can break between pictures, so they are short.
_RUNS = re.compile(r"r(?:[r ]{0,38}r)?|o{1,6}")


def is_plain(text: str) -> bool:
    return text.isascii() or not _RUNS.search(_kinds(text))


def as_markup(text: str, size: float = _SIZE) -> str:
    """`size` is that of the words beside it."""
    if is_plain(text):
        return escape(text, quote=False)
    pieces, done = [], 0
    for run in _RUNS.finditer(_kinds(text := _coded(text))):
        pieces += [
            escape(text[done : run.start()], quote=False),
            _image(text[slice(*run.span())], size),
        ]
        done = run.end()
    return "".join([*pieces, escape(text[done:], quote=False)])


def _coded(text: str) -> str:
    return "".join(letter if letter.isspace() else printable(letter) for letter in text)


def _kinds(text: str) -> str:
    return "".join(map(_kind, text))


@cache
def _kind(letter: str) -> str:
    """Right to left, a space, plain, or other."""
    if is_right_to_left(letter) or "\u064b" <= letter <= "\u065f":  # with Arabic's vowel marks
        return "r"
    if letter.isspace():
        return " " if letter == " " else "p"
    fonts = ("DejaVuSans", "DejaVuSans-Bold", "DejaVuSansMono")
    return "p" if all(letter in own_letters(font) for font in fonts) else "o"


@cache
@plain_style()
def _image(words: str, size: float) -> str:
    figure = Figure(((1.5 * text_width(words) + 1) * _SIZE / 72, _HEIGHT / 72), dpi=_DPI)
    figure.text(0, _FOOT / _HEIGHT, words, size=_SIZE)
    image, written = image_of(figure), io.BytesIO()
    inked = (image.getbbox() or (0, 0, 1, 0))[2]
    image = image.crop((0, 0, inked + 3, image.height))
    image.save(written, "PNG")
    scale = size / _SIZE
    sides = f'width="{scale * image.width * 72 / _DPI:.2f}" height="{scale * _HEIGHT:.2f}"'
    source = data_address(written.getvalue(), "png")
    return f'<img src="{source}" {sides} valign="{-scale * _FOOT:.2f}"/>'
