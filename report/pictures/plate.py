"""A finished picture: rendered views under a title, with legend, colour bar and labels.

Places are in pixels from the bottom left corner.
"""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrow, Patch, Polygon, Rectangle
from matplotlib.text import Annotation
from matplotlib.transforms import IdentityTransform
from PIL import Image

from ...core.arrays import Floats
from ...core.messages import msg
from ..language.locale import localised
from ..lettering import fitting, image_of, printable
from ..palette import ABOVE, BANDS, RULE, SOFT
from ..wording import amount, shortened
from .camera import Shot

WIDTH, HEIGHT = 1200, 760
_FOOT, _HEAD = 100, 76
WHOLE = (WIDTH, HEIGHT - _FOOT - _HEAD)
HALF = (WIDTH // 2, WHOLE[1])
_LONGEST_LABEL = 50  # letters


class Plate:
    def __init__(
        self, title: str, caption: str = "", height: int = HEIGHT, *, named: bool = False
    ) -> None:
        """`named` says that the title is a user's name, which is never translated."""
        title, caption = title if named else localised(title), shortened(localised(caption), 170)
        self.figure = Figure((WIDTH / 100, height / 100), dpi=100)
        self._legend: Figure | None = None
        self._shots: list[tuple[Shot, Floats]] = []
        title = fitting(title, (WIDTH - 40) * 0.72 / 16, bold=True)
        self._text((20, height - 14), title, size=16, weight="bold", va="top")
        size = 12 if len(caption) <= 130 else 9.5
        self._text((20, height - 46), caption, color=SOFT, va="top", size=size)

    def add(self, shot: Shot, heading: str = "") -> None:
        """Place a view to the right of the last, with its own axes and scale."""
        left = sum(earlier.image.width for earlier, _ in self._shots)
        self._shots.append((shot, np.array([left, _FOOT])))
        if left:
            self._line([left, left], [_FOOT, HEIGHT - _HEAD], color=RULE)
        plain = {"facecolor": "white", "alpha": 0.85, "linewidth": 0}
        top_left = (left + 20, HEIGHT - _HEAD - 8)
        self._text(top_left, localised(heading), va="top", color=SOFT, bbox=plain)
        corner = np.array([left + 48, _FOOT + 46])
        self._line(*corner[:, None], marker="o", markersize=64, color="white", alpha=0.7, mew=0)
        for name, direction in zip("xyz", shot.axes[:2].T, strict=True):
            if np.linalg.norm(direction) > 0.1:
                self._line(*np.array([corner, corner + 28 * direction]).T, color=SOFT)
                tip = corner + 28 * direction + 9 * direction / np.linalg.norm(direction)
                self._text(tip, name, ha="center", va="center", color=SOFT, size=10)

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
                    localised(label), tuple(at), (x, y), "figure pixels",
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
        """The picture grows downwards by as many rows as it takes."""
        labels = [shortened(printable(label), _LONGEST_LABEL) for label, _ in entries]
        size = 12 if len(labels) <= 12 else 10
        columns = min(6, (WIDTH - 40) // round(size * (0.85 * max(map(len, labels)) + 5)))
        height = max(_FOOT, round(2.1 * size * math.ceil(len(labels) / columns)) + 16)
        self._legend = Figure((WIDTH / 100, height / 100), dpi=100)
        patches = [Patch(facecolor=colour, edgecolor=SOFT) for _, colour in entries]
        self._legend.legend(
            patches, labels, loc="center", ncols=columns, frameon=False, fontsize=size,
            columnspacing=1, handlelength=1.6, handletextpad=0.5,
        )  # fmt: skip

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
        self._text((left + width / 2, 12), localised(label), ha="center")
        if limit is not None:
            x = left + width * min(limit / top, 1)
            words = msg("allowable {limit}", limit=amount(limit, "MPa", 4))
            if limit <= top:
                self._line([x, x], [low, high + 4], color="black", linewidth=3)
            beyond = "" if limit <= top else " →"
            self._text((x, high + 8), localised(words) + beyond, ha="center", size=11)

    def save(self, path: Path) -> None:
        # Pasting the views beneath the drawing is several times quicker than Matplotlib's images.
        drawing = image_of(self.figure)
        legend = image_of(self._legend) if self._legend else Image.new("RGBA", (WIDTH, _FOOT))
        foot = drawing.height - _FOOT
        picture = Image.new("RGB", (WIDTH, foot + legend.height), "white")
        for shot, corner in self._shots:
            picture.paste(shot.image, (int(corner[0]), _HEAD))
        picture.paste(drawing, mask=drawing)
        picture.paste(legend, (0, foot), mask=legend)
        picture.save(path, compress_level=2)

    def _text(self, at: Any, text: str, **style: Any) -> None:
        style = {"size": 12} | style
        self.figure.text(at[0], at[1], text, transform=IdentityTransform(), **style)

    def _line(self, x: Any, y: Any, **style: Any) -> None:
        self.figure.add_artist(Line2D(x, y, transform=IdentityTransform(), **style))
