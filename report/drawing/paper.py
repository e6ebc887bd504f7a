"""An A3 sheet, and the pens of a technical drawing."""

import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, Literal

import matplotlib
import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Trace
from matplotlib.transforms import Affine2D

from ...core.arrays import Floats
from .. import lettering

WIDTH, HEIGHT = 420.0, 297.0
LETTER = 3.2  # the usual font size
LINE = 4.4  # from one line of text to the next
_POINTS = 72 / 25.4
Pen = Literal["hidden", "centre", "thin", "thick"]
_PENS: dict[Pen, tuple[float, Any]] = {
    "hidden": (0.2, (0, (10, 5))),
    "centre": (0.16, (0, (45, 8, 4, 8))),
    "thin": (0.16, "-"),
    "thick": (0.45, "-"),
}


def text_width(text: str, size: float = LETTER) -> float:
    return size * lettering.text_width(text)


def wrapped(text: str, width: float, size: float = LETTER) -> list[str]:
    letters = max(1, int(len(text) * width / max(text_width(text, size), 1e-9)))
    while True:
        lines = textwrap.wrap(text, letters)
        if letters == 1 or all(text_width(line, size) <= width for line in lines):
            return lines
        letters -= 1


class Paper:
    def __init__(self) -> None:
        self._figure = Figure((WIDTH / 25.4, HEIGHT / 25.4))
        self._mm = Affine2D().scale(1 / 25.4) + self._figure.dpi_scale_trans
        self._lines: dict[Pen, list[Floats]] = {pen: [] for pen in _PENS}
        self._tips: list[Floats] = []
        self.text_boxes: list[tuple[str, Floats]] = []  # each with its two corners

    def line(self, *points: Sequence[float] | Floats, pen: Pen = "thin") -> None:
        self._lines[pen].append(np.array(points, float))

    def lines(self, chains: Iterable[Floats], pen: Pen) -> None:
        self._lines[pen] += chains

    def box(self, left: float, bottom: float, right: float, top: float, pen: Pen = "thin") -> None:
        self.line(
            (left, bottom), (right, bottom), (right, top), (left, top), (left, bottom), pen=pen
        )

    def circle(self, centre: Sequence[float] | Floats, radius: float, pen: Pen = "thin") -> None:
        turns = np.linspace(0, 2 * np.pi, 97 if radius > 5 else 33)
        self.line(*(np.array(centre) + radius * np.c_[np.cos(turns), np.sin(turns)]), pen=pen)

    def arrow(self, tail: Sequence[float] | Floats, tip: Sequence[float] | Floats) -> None:
        """The head alone."""
        back = np.subtract(tail, tip)
        back = 2.6 * back / np.linalg.norm(back)
        side = 0.16 * np.array([-back[1], back[0]])
        self._tips.append(np.array([0 * back, back + side, back - side]) + np.array(tip))

    def hatch(self, triangles: Floats) -> None:
        self._patch(list(triangles), facecolor="none", linewidth=0, hatch="////", zorder=0)

    def text(
        self, at: Sequence[float] | Floats, text: str, anchor: float = 0.0, *,
        size: float = LETTER, upright: bool = False, **style: Any,
    ) -> None:  # fmt: skip
        """`at` lies half way up the letters, and `anchor` of the way along: 0, 0.5 or 1."""
        self._figure.text(
            at[0], at[1], text, transform=self._mm, size=size * _POINTS,
            ha={0: "left", 0.5: "center", 1: "right"}[anchor], va="center_baseline",
            rotation=90 * upright, rotation_mode="anchor", **style,
        )  # fmt: skip
        width = text_width(text, size)
        corners = np.array([[-anchor * width, -0.45 * size], [(1 - anchor) * width, 0.45 * size]])
        self.text_boxes.append((text, np.array(at) + (corners[:, ::-1] if upright else corners)))

    def save(self, *paths: Path) -> None:
        for pen, chains in self._lines.items():
            width, dashes = _PENS[pen]
            self._patch(chains, fill=False, linewidth=width * _POINTS, linestyle=dashes)
        self._patch(self._tips, facecolor="black", linewidth=0)
        settings: Any = {"svg.fonttype": "none", "pdf.fonttype": 42, "hatch.linewidth": 0.4}
        lettering.letter_as_written(self._figure)
        with matplotlib.rc_context(settings):
            for path in paths:
                undated = {"Date" if path.suffix == ".svg" else "CreationDate": None}
                self._figure.savefig(path, metadata=undated)

    def _patch(self, chains: list[Floats], **style: Any) -> None:
        if chains:
            points = np.concatenate(chains)
            codes = np.full(len(points), Trace.LINETO)
            codes[np.cumsum([0, *map(len, chains[:-1])])] = Trace.MOVETO
            style = {"edgecolor": "black", "joinstyle": "round", "transform": self._mm} | style
            self._figure.add_artist(PathPatch(Trace(points, codes), **style))
