"""Pictures of numbered or marked faces. These run in the renderer.

Every pixel of a view knows its face, so no number can land on a hidden one.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np
import pyvista as pv
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy import ndimage

from ...core.arrays import Floats, Indices, unit
from ...core.units import Vector
from ...geometry.body import Body
from ...geometry.triangles import Triangles, triangulate_body
from ..palette import INK
from ..pictures.camera import frame

PIXELS = 1000
# Where the eye stands. The corners are a little askew, so that no two edges fall on each other.
CORNERS: tuple[Vector, ...] = tuple(product((1.0, -1.0), (-1.25, 1.25), (1.0, -1.0)))
SIDES: tuple[Vector, ...] = (
    (0.2, -0.3, 1), (-0.2, 0.3, -1), (0.3, -1, 0.2), (-0.3, 1, -0.2),
    (1, 0.3, 0.2), (-1, -0.3, -0.2),
)  # fmt: skip
_DPI = 100
_ROOMY = 11  # pixels of room that a face needs to hold its own number
_MOST_VIEWS, _MOST_PANELS = 6, 30
_TINTS = 0.45 + 0.55 * colormaps["Set3"](np.arange(12))[:, :3]
_MARK = "#d62828"


@dataclass(frozen=True, eq=False)
class View:
    faces: Indices  # (PIXELS, PIXELS): the number of the face at each pixel, or 0
    light: Floats  # (PIXELS, PIXELS): from 0 to 1
    frame: Floats  # (2, 3): the picture's right and down, in pixels a mm
    centre: Floats  # the point in the middle of the picture

    def pixel(self, point: Floats | Vector) -> Floats:
        return (np.asarray(point) - self.centre) @ self.frame.T + PIXELS / 2


@dataclass(frozen=True)
class Anchor:
    """The pixel of a face that is furthest from its outline."""

    x: float
    y: float
    room: float


def look(triangles: Triangles, shown: Sequence[int], eyes: Sequence[Vector]) -> list[View]:
    """The faces `shown`, alone, from each direction."""
    kept = np.isin(triangles.face, shown)
    used, corners = np.unique(triangles.corners[kept], return_inverse=True)
    points = triangles.points[used]
    middle = points.mean(axis=0)  # graphics work in single precision
    surface = pv.PolyData.from_regular_faces(points - middle, corners.reshape(-1, 3))
    numbers = (triangles.face[kept, None] >> np.array([0, 8, 16])) & 255
    plotter = pv.Plotter(off_screen=True, window_size=[PIXELS, PIXELS])
    try:
        plotter.disable_anti_aliasing()  # a blend of two numbers would be a third face
        plotter.background_color = pv.Color("black")
        flat = plotter.add_mesh(surface, scalars=numbers.astype(np.uint8), rgb=True, lighting=False)
        lit = plotter.add_mesh(surface.copy(), color="white", smooth_shading=True)
        plotter.camera.enable_parallel_projection()
        views = []
        for eye in eyes:
            axes, centre = _aim(plotter, points - middle, unit(np.array(eye)))
            images = []
            for actor in (flat, lit):
                flat.visibility, lit.visibility = actor is flat, actor is lit
                plotter.render()
                images.append(np.array(plotter.screenshot()))
            faces = images[0].astype(np.int32) @ np.array([1, 1 << 8, 1 << 16], np.int32)
            views.append(View(faces, images[1][..., 0] / np.float32(255), axes, centre + middle))
        return views
    finally:
        plotter.close()


def _aim(plotter: pv.Plotter, points: Floats, eye: Floats) -> tuple[Floats, Floats]:
    axes = frame(eye, np.eye(3)[1 if abs(eye[2]) > 0.9 else 2]) * [[1], [-1], [1]]
    seen = points @ axes.T
    spans, centre = np.ptp(seen, axis=0), (seen.min(axis=0) + seen.max(axis=0)) / 2 @ axes
    half = 0.57 * spans[:2].max()  # leaves a margin for numbers
    plotter.camera_position = [centre + 3 * spans.max() * eye, centre, -axes[1]]
    plotter.camera.parallel_scale = half
    plotter.camera.clipping_range = (2 * spans.max(), 4 * spans.max())
    return axes[:2] * PIXELS / (2 * half), centre


def outline(regions: Indices) -> np.ndarray:
    """The pixels at which one region meets the next."""
    lines = np.zeros(regions.shape, bool)
    lines[1:] |= regions[1:] != regions[:-1]
    lines[:, 1:] |= regions[:, 1:] != regions[:, :-1]
    return lines


def anchors_of(regions: Indices) -> dict[int, Anchor]:
    """For each region that shows as more than a speck."""
    found = {}
    for number, box in enumerate(ndimage.find_objects(regions), 1):
        if box is None or np.count_nonzero(inside := regions[box] == number) < 6:
            continue
        step = 3 if inside.size > 40_000 and inside.mean() > 0.1 else 1  # large faces, coarsely
        room = np.asarray(ndimage.distance_transform_edt(np.pad(inside[::step, ::step], 1)))
        rows, columns = np.nonzero(room >= 0.9 * room.max())
        best = np.hypot(rows - rows.mean(), columns - columns.mean()).argmin()
        x, y = box[1].start + step * (columns[best] - 1), box[0].start + step * (rows[best] - 1)
        found[number] = Anchor(float(x), float(y), float(step * room.max()))
    return found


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

    figure, plots = _sheet(len(panels))
    for panel, plot in zip(panels, plots, strict=True):
        _paint(plot, panel.view, panel.regions, _TINTS[panel.regions * 5 % 12], panel.title)
        _label(plot, panel.labels)
    figure.savefig(path, dpi=_DPI)
    return tuple(sorted(unseen))


def draw_marked(path: Path, body: Body, number: int) -> None:
    """Two opposite views. The ring shows through, for the face may be a speck or in a pocket."""
    face = body.faces[number - 1]
    views = look(triangulate_body(body), range(len(body.faces) + 1), CORNERS)
    best = int(np.argmax([np.count_nonzero(view.faces == number) for view in views]))
    figure, plots = _sheet(2)
    for plot, view, title in zip(plots, (views[best], views[-1 - best]), (face, ""), strict=True):
        tints = np.where((view.faces == number)[..., None], (1.0, 0.2, 0.2), 0.92)
        _paint(plot, view, view.faces, tints, str(title))
        ring = {"markersize": 34, "fillstyle": "none", "markeredgewidth": 2.5, "color": INK}
        anchor = anchors_of(view.faces).get(number)
        plot.plot(*((anchor.x, anchor.y) if anchor else view.pixel(face.centre)), "o", **ring)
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


def _paint(plot: Axes, view: View, regions: Indices, tints: Floats, title: str) -> None:
    image = np.where(regions[..., None] > 0, tints * (0.5 + 0.5 * view.light[..., None]), 1.0)
    image[outline(view.faces)] *= 0.35
    plot.imshow((255 * image).astype(np.uint8), interpolation="none")
    plot.set_autoscale_on(False)
    plot.set_axis_off()
    plot.text(PIXELS / 2, 12, title, ha="center", va="top", size=16, color=INK)
    origin = np.array([70, PIXELS - 70])
    arrows = view.frame.T / np.linalg.norm(view.frame[0])
    for name, arrow, colour in zip("xyz", arrows, (_MARK, "#2a9134", "#1d4ed8"), strict=True):
        plot.plot(*np.array([origin, origin + 45 * arrow]).T, color=colour, linewidth=2)
        x, y = origin + 45 * arrow + 11 * arrow / np.linalg.norm(arrow)
        plot.text(x, y, name, color=colour, ha="center", va="center", size=14)


def _label(plot: Axes, labels: Mapping[int, Anchor]) -> None:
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
            plot.plot([anchor.x, at[0]], [anchor.y, at[1]], "o-", color=_MARK, linewidth=1, ms=3)
            style = {"bbox": {"boxstyle": "round,pad=0.15", "fc": "white", "ec": _MARK}}
        x, y = at
        plot.text(x, y, str(number), ha="center", va="center_baseline", size=14, c=INK, **style)
        taken = np.vstack([taken, at])


def _clashes(places: Floats, others: Floats, reach: Floats) -> Indices:
    return (abs(places[:, None] - others[None]) < reach).all(axis=2).sum(axis=1)
