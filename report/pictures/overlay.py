"""Text and shapes over a picture, by Pillow. Matplotlib would take as long as the rendering.

Places are in pixels from the bottom left corner, and the sizes of fonts are in points.
"""

import math
from functools import cache, lru_cache
from typing import Any

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from ...core.arrays import Floats
from ..fonts import BOLD, SANS, own_font
from ..lettering import image_of, is_simple, printable, text_width

DPI = 100
_FINER = 4  # shapes are drawn so much larger and then reduced, which smooths their edges
_ASCENT, _DESCENT = 0.76, 0.22  # of DejaVu's letters, in the font's size
_LEVELS = {"top": -_ASCENT, "centre": (_DESCENT - _ASCENT) / 2, "baseline": 0.0}


def in_pixels(points: float) -> float:
    return points * DPI / 72


def circle(centre: Any, radius: float) -> Floats:
    turns = np.linspace(0, 2 * np.pi, 48, endpoint=False)
    return centre + radius * np.c_[np.cos(turns), np.sin(turns)]


def rectangle(left: float, bottom: float, right: float, top: float, rounding: float = 0) -> Floats:
    corners = np.array([(right, top), (left, top), (left, bottom), (right, bottom)], float)
    arcs = circle(0, rounding).reshape(4, -1, 2)
    return (arcs + (corners - rounding * np.sign(corners - corners.mean(0)))[:, None]).reshape(
        -1, 2
    )


class Overlay:
    """What is added later lies on top."""

    def __init__(self) -> None:
        self.texts: list[str] = []
        self._layers: list[tuple[Any, Image.Image, int, int]] = []  # colour, mask, left and top

    def text(
        self, at: Any, text: str, size: float = 12, colour: Any = "black", *,
        anchor: float = 0, level: str = "baseline", bold: bool = False,
    ) -> None:  # fmt: skip
        """`at` lies `anchor` of the way along the text."""
        if text:
            self.texts.append(text)
            mask, left, top = _lettered(text, size, bold)
            x = at[0] - anchor * width_of(text, size, bold)
            baseline = at[1] + _LEVELS[level] * in_pixels(size)
            self._layers.append((colour, mask, round(x) + left, round(baseline) + top))

    def shape(
        self,
        corners: Floats,
        fill: Any = None,
        edge: Any = None,
        width: float = 1,
        alpha: float = 1,
    ) -> None:
        """A polygon, or with two corners a line."""
        left, bottom = np.floor(corners.min(axis=0) - width).astype(int).tolist()
        right, top = np.ceil(corners.max(axis=0) + width).astype(int).tolist()
        own = (_FINER * (corners - (left, top)) * (1, -1) - 0.5).round().ravel().tolist()
        for colour, filled in ((fill, True), (edge, False)):
            if colour is not None:
                mask = Image.new("L", (_FINER * (right - left), _FINER * (top - bottom)))
                pen, ink = ImageDraw.Draw(mask), round(255 * alpha)
                if filled:
                    pen.polygon(own, ink)
                else:
                    pen.line(own + own[:4] * (len(corners) > 2), ink, round(_FINER * width))
                self._layers.append((colour, mask.reduce(_FINER), left, top))

    def line(self, start: Any, end: Any, colour: Any, width: float) -> None:
        self.shape(np.array([start, end], float), edge=colour, width=width)

    def paint(self, picture: Image.Image, bottom: int) -> None:
        """`bottom` is the row of the picture at which places begin."""
        for colour, mask, left, top in self._layers:
            ink = colour if isinstance(colour, str) else tuple(round(255 * c) for c in colour)
            picture.paste(ink, (left, bottom - top), mask)


def width_of(text: str, size: float, bold: bool = False) -> float:
    return in_pixels(size) * text_width(text, bold)


@lru_cache(256)
def _lettered(text: str, size: float, bold: bool) -> tuple[Image.Image, int, int]:
    """A mask, and where its top left corner lies from the start of the baseline."""
    em = in_pixels(size)
    margin = math.ceil(1.2 * em)
    sides = (math.ceil(1.1 * width_of(text, size, bold)) + 2 * margin, 2 * margin)
    if is_simple(words := printable(text), bold):
        mask, x = Image.new("L", sides), float(margin)
        for letter in words:
            whole, quarters = divmod(round(4 * x), 4)
            mask.paste(255, (whole - margin, 0), _letter(letter, em, bold, margin, quarters))
            x += em * text_width(letter, bold)
        return mask, -margin, margin
    from matplotlib.figure import Figure

    figure = Figure((sides[0] / DPI, sides[1] / DPI), dpi=DPI)
    figure.text(margin / sides[0], 0.5, text, size=size, weight="bold" if bold else "normal")
    return image_of(figure).getchannel("A"), -margin, margin


@cache
def _letter(letter: str, em: float, bold: bool, margin: int, quarters: int) -> Image.Image:
    """Its baseline starts at `margin` from the top and the left, and so many quarter pixels."""
    mask = Image.new("L", (3 * margin * _FINER, 2 * margin * _FINER))
    start = (_FINER * (margin + quarters / 4), _FINER * margin)
    ImageDraw.Draw(mask).text(start, letter, 255, _font(_FINER * em, bold), "ls")
    return mask.reduce(_FINER)


@cache
def _font(em: float, bold: bool) -> ImageFont.FreeTypeFont:
    file = own_font(BOLD if bold else SANS)
    return ImageFont.truetype(str(file), em, layout_engine=ImageFont.Layout.BASIC)
