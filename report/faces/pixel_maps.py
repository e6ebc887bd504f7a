"""Views of a solid in which every pixel knows its face, so no number can land on a hidden one."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
import pyvista as pv
from scipy import ndimage

from ...core.arrays import Floats, Indices, unit
from ...core.units import Vector
from ...geometry.triangles import Triangles
from ..pictures.camera import frame

PIXELS = 1000
# Where the eye stands. The corners are a little askew, so that no two edges fall on each other.
CORNERS: tuple[Vector, ...] = tuple(product((1.0, -1.0), (-1.25, 1.25), (1.0, -1.0)))
SIDES: tuple[Vector, ...] = (
    (0.2, -0.3, 1), (-0.2, 0.3, -1), (0.3, -1, 0.2), (-0.3, 1, -0.2),
    (1, 0.3, 0.2), (-1, -0.3, -0.2),
)  # fmt: skip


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
