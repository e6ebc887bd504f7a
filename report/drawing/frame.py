"""What every sheet has: a border, a title block with the design's verdict, and notes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.messages import msg
from ..language.locale import localised
from ..lettering import fitting
from .paper import HEIGHT, LETTER, LINE, WIDTH, Paper, text_width, wrapped

LEFT, RIGHT, BOTTOM, TOP = 10.0, WIDTH - 10, 10.0, HEIGHT - 10
BLOCK_LEFT, BLOCK_TOP = RIGHT - 170, BOTTOM + 46
_NOTE_SIZE = 2.9
_NOTE_WIDTH = BLOCK_LEFT - LEFT - 14
_SCALES = (10, 5, 2, 1, *(1 / (n * 10**power) for power in range(4) for n in (2, 2.5, 4, 5, 10)))


@dataclass(frozen=True)
class Title:
    design: str
    name: str
    status: tuple[str, bool]  # what the workshop must know, and whether it may cut
    fields: Sequence[tuple[str, str]]  # up to five, and the scale follows


def largest_scale(room: Sequence[float], sizes: Sequence[float]) -> float:
    most = min(space / size for space, size in zip(room, sizes, strict=True))
    return next((scale for scale in _SCALES if scale <= most), _SCALES[-1])


def scale_text(scale: float) -> str:
    return f"{scale:g}:1" if scale > 1 else f"1:{1 / scale:g}"


def notes_top(notes: Sequence[tuple[str, str]]) -> float:
    """Above this the sheet is free from side to side."""
    return max(BLOCK_TOP, BOTTOM + 4 + LINE * len(_note_lines(notes)))


def draw_frame(paper: Paper, title: Title, scale: float, notes: Sequence[tuple[str, str]]) -> None:
    """Each note is a mark, such as a feature's letter, and a text."""
    paper.box(LEFT, BOTTOM, RIGHT, TOP, "thick")
    paper.box(BLOCK_LEFT, BOTTOM, RIGHT, BLOCK_TOP, "thick")
    status, sound = title.status
    style = {"weight": "bold", "color": "black" if sound else "#b3261e"}
    fitted(paper, (BLOCK_LEFT + 3, BLOCK_TOP - 5), localised(status), 150, 3.6, **style)
    _cell(paper, (0, 22, 85, 14), msg("Part"), title.name, 5)
    _cell(paper, (85, 22, 60, 14), msg("Design"), title.design)
    _cell(paper, (145, 22, 25, 14), msg("First angle"), "")
    _projection_symbol(paper, BLOCK_LEFT + 149, BOTTOM + 27)
    cells = ((0, 11, 85), (85, 11, 60), (145, 11, 25), (0, 0, 85), (85, 0, 60))
    for (x, y, width), (label, text) in zip(cells, title.fields, strict=False):
        _cell(paper, (x, y, width, 11), label, text)
    _cell(paper, (145, 0, 25, 11), msg("Scale, on A3"), scale_text(scale))
    lines = _note_lines(notes)
    for number, (mark, line) in enumerate(lines):
        y = BOTTOM + LINE * (len(lines) - number)
        if mark:
            paper.text((LEFT + 5, y), mark, 0.5, size=_NOTE_SIZE, weight="bold")
        paper.text((LEFT + 10, y), line, size=_NOTE_SIZE)


def fitted(
    paper: Paper, at: tuple[float, float], text: str, width: float, size: float, **style: Any
) -> None:
    """Smaller where it is too long, and cut short where that is not enough."""
    size = float(np.clip(size * width / max(text_width(text, size), 1e-9), 2, size))
    if text:
        paper.text(at, fitting(text, width / size), size=size, **style)


def _note_lines(notes: Sequence[tuple[str, str]]) -> list[tuple[str, str]]:
    return [
        ("" if number else mark, line)
        for mark, text in notes
        for number, line in enumerate(wrapped(localised(text), _NOTE_WIDTH, _NOTE_SIZE))
    ]


def _cell(paper: Paper, at: Sequence[float], label: str, text: str, size: float = LETTER) -> None:
    left, bottom, width, height = BLOCK_LEFT + at[0], BOTTOM + at[1], *at[2:]
    paper.box(left, bottom, left + width, bottom + height)
    paper.text((left + 1.5, bottom + height - 2.2), localised(label), size=2.1)
    fitted(paper, (left + 3, bottom + (height - 3.4) / 2), text, width - 5, size)


def _projection_symbol(paper: Paper, x: float, y: float) -> None:
    paper.line((x, y - 1.5), (x + 7, y - 3), (x + 7, y + 3), (x, y + 1.5), (x, y - 1.5))
    paper.circle((x + 13, y), 3)
    paper.circle((x + 13, y), 1.5)
    paper.line((x - 1.5, y), (x + 17.5, y), pen="centre")
