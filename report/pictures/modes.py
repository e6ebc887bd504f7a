"""The shapes in which a part vibrates or buckles, two to a picture."""

import numpy as np

from ...core.arrays import Floats
from ...core.messages import msg
from ..fields import SWING
from ..palette import GREY
from ..results import StudyRecord
from ..wording import amount
from . import canvas
from .camera import ISOMETRIC, frame
from .plate import HALF, Plate
from .polydata import edge_view, field_view
from .surfaces import StudySurface

_EYES = ISOMETRIC * [(1, 1, 1), (-1, 1, 1), (0.3, 1, 0.3), (1, 0.3, 0.3), (0.3, 0.3, 1)]


def shape_plate(study: StudyRecord, surface: StudySurface, kind: str, first: int) -> Plate:
    """`kind` is "modes" or "buckling", and `first` counts from 1."""
    if kind == "modes":
        subject, shapes = msg("natural modes"), surface.mode_shapes
        labels = [amount(hertz, "Hz", 4) for hertz in study.frequencies_hz]
    else:
        subject, shapes = msg("buckling modes"), surface.buckling_shapes
        labels = [
            msg("{factor} times the load", factor=amount(factor, digits=4))
            for factor in study.buckling_factors
        ]
    title = f"{study.part}, {study.case}: " + subject
    plate = Plate(title, msg("A shape has no true size. The grey outline is the part at rest."))
    view, outline = field_view(surface), edge_view(surface, borders_only=True)
    for number, shape in enumerate(shapes[first - 1 : first + 1], first):
        moved, borders = view.copy(), outline.copy()
        moved.points = borders.points = surface.points + SWING * view.length * shape
        canvas.clear()
        canvas.add_field(moved, np.linalg.norm(shape, axis=1), 1.0)
        canvas.add_lines(borders, width=0.6)
        canvas.add_lines(outline, GREY, 1)
        both = np.concatenate([moved.points, view.points])
        shot = canvas.shoot(_best_axes(surface.points, shape), both, HALF, 0.85)
        plate.add(shot, msg("Mode {number}: {value}", number=number, value=labels[number - 1]))
    plate.colour_bar(1.0, msg("motion, as a share of the largest"), over=False)
    return plate


def _best_axes(points: Floats, shape: Floats) -> Floats:
    """The usual view, unless another shows much more of both the motion and the part."""
    frames = [frame(eye) for eye in _EYES]
    seen = [
        np.linalg.norm(shape @ axes[:2].T) * np.linalg.norm(np.ptp(points @ axes[:2].T, axis=0))
        for axes in frames
    ]
    return frames[0 if seen[0] > 0.75 * max(seen) else int(np.argmax(seen))]
