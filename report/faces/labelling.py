"""Pictures of numbered or marked faces. These run in the renderer."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...core.arrays import Floats, Indices
from ...geometry.body import Body
from ...geometry.triangles import Triangles, triangulate_body
from ..palette import INK
from .pixel_maps import CORNERS, PIXELS, SIDES, Anchor, View, anchors_of, look, outline

_DPI = 100
_ROOMY = 11  # pixels of room that a face needs to hold its own number
_MOST_VIEWS, _MOST_PANELS = 6, 30
_TINTS = 0.45 + 0.55 * colormaps["Set3"](np.arange(12))[:, :3]
_MARK = "#d62828"


@dataclass(frozen=True, eq=False)
class _Panel:
    title: str
    view: View
    regions: Indices  # what is tinted and numbered: faces, or solids
    labels: Mapping[int, Anchor]


def draw_numbered(path: Path, triangles: Triangles, solid_of: Sequence[int]) -> tuple[int, ...]:
    """Each solid is drawn alone, since in place they hide each other. Returns what is not seen."""
    owner = np.array([0, *solid_of])
    solids, panels = int(owner.max()), []
    if solids > 1:
        for view in look(triangles, range(len(owner)), (CORNERS[0], CORNERS[-1])):
            regions = owner[view.faces]
            panels.append(_Panel("The solids' numbers", view, regions, anchors_of(regions)))
    unseen = set(range(1, len(owner)))
    usual = max(2, _MOST_PANELS // 2 // solids)
    for solid in range(1, solids + 1):
        shown = np.intersect1d(np.flatnonzero(owner == solid), triangles.face).tolist()
        if len(panels) >= _MOST_PANELS or not shown:
            continue
        title = f"Faces of solid {solid}" if solids > 1 else ""
        for view, labels in _chosen_views(look(triangles, shown, CORNERS + SIDES), usual):
            panels.append(_Panel(title, view, view.faces, labels))
            unseen -= set(labels)

    figure, frames = _sheet(len(panels))
    for panel, frame in zip(panels, frames, strict=True):
        _paint(frame, panel.view, panel.regions, _TINTS[panel.regions * 5 % 12], panel.title)
        _label(frame, panel.labels)
    figure.savefig(path, dpi=_DPI)
    return tuple(sorted(unseen))


def draw_marked(path: Path, body: Body, number: int) -> None:
    """Two opposite views. The ring shows through, for the face may be a speck or in a pocket."""
    face = body.faces[number - 1]
    views = look(triangulate_body(body), range(len(body.faces) + 1), CORNERS)
    best = int(np.argmax([np.count_nonzero(view.faces == number) for view in views]))
    figure, frames = _sheet(2)
    for frame, view, title in zip(frames, (views[best], views[-1 - best]), (face, ""), strict=True):
        tints = np.where((view.faces == number)[..., None], (1.0, 0.2, 0.2), 0.92)
        _paint(frame, view, view.faces, tints, str(title))
        ring = {"markersize": 34, "fillstyle": "none", "markeredgewidth": 2.5, "color": INK}
        anchor = anchors_of(view.faces).get(number)
        frame.plot(*((anchor.x, anchor.y) if anchor else view.pixel(face.centre)), "o", **ring)
    figure.savefig(path, dpi=_DPI)


def _chosen_views(views: Sequence[View], usual: int) -> list[tuple[View, dict[int, Anchor]]]:
    """The few views that show most. A small face is numbered once, where it is seen best."""
    seen = [anchors_of(view.faces) for view in views]
    chosen: list[int] = []
    room: dict[int, float] = {}

    def gain(index: int) -> float:
        return sum(
            max(0, min(anchor.room, _ROOMY) - room[n]) / _ROOMY / 2 if n in room else 2
            for n, anchor in seen[index].items()
        )

    best = 0
    while len(chosen) < _MOST_VIEWS and (not chosen or gain(best) >= 1):
        if len(chosen) >= usual and set(seen[best]) <= set(room):
            break  # beyond the usual count, a view must bring a new face
        chosen.append(best)
        for n, anchor in seen[best].items():
            room[n] = max(room.get(n, 0), min(anchor.room, _ROOMY))
        best = max(range(len(views)), key=gain)
    labels = {i: {n: at for n, at in seen[i].items() if at.room >= _ROOMY} for i in chosen}
    for n in room:
        index = max((i for i in chosen if n in seen[i]), key=lambda i: seen[i][n].room)
        labels[index][n] = seen[index][n]
    return [(views[index], labels[index]) for index in chosen]


def _sheet(count: int) -> tuple[Figure, list[Axes]]:
    columns = count if count <= 3 else math.ceil(math.sqrt(count))
    rows = math.ceil(count / columns)
    figure = Figure(figsize=(columns * PIXELS / _DPI, rows * PIXELS / _DPI))
    grid = figure.add_gridspec(rows, columns, left=0, right=1, bottom=0, top=1, wspace=0, hspace=0)
    return figure, [figure.add_subplot(grid[index]) for index in range(count)]


def _paint(frame: Axes, view: View, regions: Indices, tints: Floats, title: str) -> None:
    image = np.where(regions[..., None] > 0, tints * (0.5 + 0.5 * view.light[..., None]), 1.0)
    image[outline(view.faces)] *= 0.35
    frame.imshow((255 * image).astype(np.uint8), interpolation="none")
    frame.set_autoscale_on(False)
    frame.set_axis_off()
    frame.text(PIXELS / 2, 12, title, ha="center", va="top", size=16, color=INK)
    origin = np.array([70, PIXELS - 70])
    arrows = view.frame.T / np.linalg.norm(view.frame[0])
    for name, arrow, colour in zip("xyz", arrows, (_MARK, "#2a9134", "#1d4ed8"), strict=True):
        frame.plot(*np.array([origin, origin + 45 * arrow]).T, color=colour, linewidth=2)
        x, y = origin + 45 * arrow + 11 * arrow / np.linalg.norm(arrow)
        frame.text(x, y, name, color=colour, ha="center", va="center", size=14)


def _label(frame: Axes, labels: Mapping[int, Anchor]) -> None:
    """A number that does not fit on its face goes in a box nearby, with a line to the face."""
    half = np.array([6.3 * len(str(max(labels, default=0))) + 4, 13.0])
    anchors = np.array([(anchor.x, anchor.y) for anchor in labels.values()])
    taken = np.empty((0, 2))
    turns = np.exp(2j * np.pi * (np.arange(16) + 0.5) / 16)
    offsets = np.outer(np.arange(32, 320, 16), turns).reshape(-1, 1).view(float)
    for number, anchor in sorted(labels.items(), key=lambda label: -label[1].room):
        at, style = np.array([anchor.x, anchor.y]), {}
        if anchor.room < _ROOMY or _clashes(at[None], taken, 1.6 * half)[0]:
            places = at + offsets
            cost = np.hypot(*offsets.T) + 1e3 * _clashes(places, anchors, half + 4)
            cost += 1e4 * _clashes(places, taken, 2 * half + 2)
            cost += 1e5 * (abs(places - PIXELS / 2) > PIXELS / 2 - half).any(axis=1)
            at = places[cost.argmin()]
            frame.plot([anchor.x, at[0]], [anchor.y, at[1]], "o-", color=_MARK, linewidth=1, ms=3)
            style = {"bbox": {"boxstyle": "round,pad=0.15", "fc": "white", "ec": _MARK}}
        x, y = at
        frame.text(x, y, str(number), ha="center", va="center_baseline", size=14, c=INK, **style)
        taken = np.vstack([taken, at])


def _clashes(places: Floats, others: Floats, reach: Floats) -> Indices:
    return (abs(places[:, None] - others[None]) < reach).all(axis=2).sum(axis=1)
