"""A finished picture: rendered views under a title, with legend, colour bar and labels.

Places are in pixels from the bottom left corner.
"""

import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrow, Patch, Polygon, Rectangle
from matplotlib.text import Annotation
from matplotlib.transforms import IdentityTransform
from PIL import Image

from ...core.arrays import Floats
from ..fields import ABOVE, BANDS
from ..language.voice import said
from ..wording import amount

if TYPE_CHECKING:
    from .canvas import Shot

WIDTH, HEIGHT = 1200, 760
_FOOT, _HEAD = 100, 76
WHOLE = (WIDTH, HEIGHT - _FOOT - _HEAD)
HALF = (WIDTH // 2, WHOLE[1])
_GREY = "#55606b"


def literal(text: str) -> str:
    """Matplotlib would read what stands between two dollar signs as mathematics."""
    return text.replace("$", r"\$")


class Plate:
    def __init__(
        self, title: str, caption: str = "", height: int = HEIGHT, *, named: bool = False
    ) -> None:
        """`named` says that the title is a user's name, which is never translated."""
        title, caption = title if named else said(title), textwrap.shorten(said(caption), 170)
        self.figure = Figure((WIDTH / 100, height / 100), dpi=100)
        self._shots: list[tuple[Shot, Floats]] = []
        self._text((20, height - 14), title, size=16, weight="bold", va="top")
        size = 12 if len(caption) <= 130 else 9.5
        self._text((20, height - 46), caption, color=_GREY, va="top", size=size)

    def add(self, shot: "Shot", heading: str = "") -> None:
        """Place a view to the right of the last, with its own axes and scale."""
        left = sum(earlier.image.width for earlier, _ in self._shots)
        self._shots.append((shot, np.array([left, _FOOT])))
        if left:
            self._line([left, left], [_FOOT, HEIGHT - _HEAD], color="#c8ced4")
        plain = {"facecolor": "white", "alpha": 0.85, "linewidth": 0}
        self._text(
            (left + 20, HEIGHT - _HEAD - 8), said(heading), va="top", color=_GREY, bbox=plain
        )
        corner = np.array([left + 48, _FOOT + 46])
        self._line(*corner[:, None], marker="o", markersize=64, color="white", alpha=0.7, mew=0)
        for name, direction in zip("xyz", shot.axes[:2].T, strict=True):
            if np.linalg.norm(direction) > 0.1:
                self._line(*np.array([corner, corner + 28 * direction]).T, color=_GREY)
                tip = corner + 28 * direction + 9 * direction / np.linalg.norm(direction)
                self._text(tip, name, ha="center", va="center", color=_GREY, size=10)

    def mark(self, point: Floats, label: str, *, view: int = -1, below: bool = False) -> None:
        """Ring a point of a view, and name it."""
        shot, corner = self._shots[view]
        at = shot.pixels(point) + corner
        for colour, width in (("white", 4), ("black", 1.5)):
            self._line(*at[:, None], marker="o", markersize=13, mfc="none", mec=colour, mew=width)
        if label:
            x = corner[0] + shot.image.width - 14
            y = corner[1] + (22 if below else shot.image.height - 22)
            box = {"facecolor": "white", "edgecolor": "black", "boxstyle": "round"}
            leader = {"arrowstyle": "-", "shrinkB": 7}
            self.figure.add_artist(
                Annotation(
                    literal(said(label)), tuple(at), (x, y), "figure pixels",
                    arrowprops=leader, bbox=box, ha="right", va="center", size=12,
                )
            )  # fmt: skip

    def arrow(self, tail: Floats, tip: Floats, colour: str, *, faint: bool) -> None:
        shot, corner = self._shots[-1]
        start, end = shot.pixels(np.array([tail, tip])) + corner
        arrow = FancyArrow(
            *start, *(end - start), width=3, head_width=11, head_length=12,
            length_includes_head=True, facecolor=colour, edgecolor="black", linewidth=0.6,
            alpha=0.3 if faint else 1, transform=IdentityTransform(),
        )  # fmt: skip
        self.figure.add_artist(arrow)

    def legend(self, entries: Sequence[tuple[str, Any]]) -> None:
        longest = max(len(label) for label, _ in entries)
        columns = max(2, min(6, 125 // (min(longest, 55) + 7)))
        if crowded := len(entries) > 3 * columns:
            usual = (longest + sum(len(label) for label, _ in entries) // len(entries)) // 2
            columns = max(3, min(10, 175 // (min(usual, 55) + 7)))
        self.figure.legend(
            [Patch(facecolor=colour, edgecolor=_GREY) for _, colour in entries],
            [literal(label if len(label) <= 55 else f"{label[:54]}…") for label, _ in entries],
            loc="center",
            bbox_to_anchor=(0.5, _FOOT / 2 / HEIGHT),
            ncols=columns,
            frameon=False,
            fontsize=8 if crowded else 12,
            labelspacing=0.25 if crowded else 0.5,
        )

    def colour_bar(self, top: float, label: str, *, over: bool, limit: float | None = None) -> None:
        # Matplotlib's own takes as long as rendering a view.
        left, width, low, high = 180, 840, 58, 76
        pixels = {"transform": IdentityTransform(), "linewidth": 0}
        step, right = width / len(BANDS), left + width
        for number, colour in enumerate(BANDS):
            corner = (left + number * step, low)
            self.figure.add_artist(Rectangle(corner, step, high - low, color=colour, **pixels))
        if over:
            point = [(right, low), (right + 36, (low + high) / 2), (right, high)]
            self.figure.add_artist(Polygon(point, color=ABOVE, **pixels))
        for share in np.linspace(0, 1, 7):
            x = left + share * width
            self._line([x, x], [low - 5, low], color="black", linewidth=0.8)
            self._text((x, low - 8), amount(share * top, digits=3), ha="center", va="top", size=11)
        self._text((left + width / 2, 12), said(label), ha="center")
        if limit is not None:
            x, words = left + width * min(limit / top, 1), f"allowable {amount(limit, 'MPa', 4)}"
            if limit <= top:
                self._line([x, x], [low, high + 4], color="black", linewidth=3)
            self._text(
                (x, high + 8), said(words) + ("" if limit <= top else " →"), ha="center", size=11
            )

    def save(self, path: Path) -> None:
        # Pasting the views beneath the drawing is several times quicker than Matplotlib's images.
        self.figure.patch.set_alpha(0)
        canvas = FigureCanvasAgg(self.figure)
        canvas.draw()
        drawing = Image.fromarray(np.asarray(canvas.buffer_rgba()))
        picture = Image.new("RGB", drawing.size, "white")
        for shot, corner in self._shots:
            picture.paste(shot.image, (int(corner[0]), _HEAD))
        picture.paste(drawing, mask=drawing)
        picture.save(path, compress_level=2)

    def _text(self, at: Any, text: str, **style: Any) -> None:
        style = {"size": 12} | style
        self.figure.text(at[0], at[1], literal(text), transform=IdentityTransform(), **style)

    def _line(self, x: Any, y: Any, **style: Any) -> None:
        self.figure.add_artist(Line2D(x, y, transform=IdentityTransform(), **style))
