"""A study's supports and loads, mesh, stress, strain, deformation and refinement."""

import itertools
import math
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pyvista as pv

from ...core.arrays import Floats
from ...core.messages import msg
from ..charts.refinement import refinement_chart
from ..fields import ROUNDING, exaggeration, is_brittle, strain_scale, stress_scale
from ..language.locale import localised
from ..palette import BLUE, GREEN, GREY, ORANGE, PURPLE, SKY, VERMILION, YELLOW
from ..results import StudyRecord
from ..wording import amount, vector
from . import canvas
from .camera import ISOMETRIC, Shot, frame
from .modes import shape_plate
from .plate import HALF, WHOLE, Plate
from .polydata import edge_view, field_view
from .surfaces import StudySurface
from .visibility import Sight

_SUPPORTS = (BLUE, SKY, GREEN, "#332288")
_LOADS = (VERMILION, YELLOW, PURPLE, ORANGE)
_METAL = "#d5d9de"


def draw(paths: Mapping[str, Path], study: StudyRecord, surface: StudySurface) -> dict[str, str]:
    scene = _Scene(study, surface)

    def plate(view: str) -> Plate:
        kind, _, first = view.partition("-")
        return shape_plate(study, surface, kind, int(first)) if first else getattr(scene, view)()

    return canvas.save_all(paths, plate)


class _Scene:
    """Each public method draws the view of its name."""

    def __init__(self, study: StudyRecord, surface: StudySurface) -> None:
        self._study, self._surface = study, surface
        self._view, self._borders = field_view(surface), edge_view(surface, borders_only=True)
        self._sight, self._peak = Sight(self._view), np.array(study.peak_at_mm)
        toward, self._peak_seen = self._sight.best_direction(self._peak)
        self._axes = frame(toward)
        self._von_mises: Shot | None = None  # the strain has the same colours

    def loads(self) -> Plate:
        surface, view = self._surface, self._view
        supports, loads = itertools.cycle(_SUPPORTS), itertools.cycle(_LOADS)
        coloured = [(a, next(supports if a.arrows is None else loads)) for a in surface.actions]
        paint = np.tile(pv.Color(_METAL).int_rgb, (len(surface.facets), 1)).astype(np.uint8)
        for action, colour in coloured:
            paint[action.facets] = pv.Color(colour).int_rgb
            if action.arrows is None and len(action.points):
                held = pv.PolyData(surface.points[action.points])
                canvas.add_faces(held, color=colour, point_size=10, lighting=False)
        painted = view.copy(deep=False)
        canvas.add_faces(
            painted, scalars=paint.repeat(4, axis=0), rgb=True, **canvas.TRUE_TO_LEGEND
        )
        canvas.add_lines(self._borders)
        caption = msg(
            "Arrows show the direction of the nodal forces; pale ones act on hidden faces."
        )
        plate = self._plate(msg("supports and loads"), caption)
        for side, heading in ((1, msg("From above")), (-1, msg("From below"))):
            shot = canvas.shoot(frame(side * ISOMETRIC), view.points, HALF, 0.8)
            plate.add(shot, heading)
            for action, colour in coloured:
                if action.arrows is not None:
                    for point, arrow in zip(action.points, action.arrows, strict=True):
                        self._arrow(plate, shot, int(point), arrow, colour)
        plate.legend([(localised(action.label), colour) for action, colour in coloured])
        return plate

    def mesh(self) -> Plate:
        canvas.add_faces(self._view, color=_METAL)
        canvas.add_lines(edge_view(self._surface, borders_only=False), "#3b4a5a", 1)
        study = self._study
        counts = msg("{nodes:,} nodes, {elements:,} curved ten-node tetrahedra", nodes=study.nodes,
                     elements=study.elements)  # fmt: skip
        whole = canvas.shoot(self._axes, self._view.points, HALF)
        return self._with_close_up(self._plate(msg("mesh"), counts), whole, "")

    def stress(self) -> Plate:
        study, top = self._study, stress_scale(self._study)
        brittle = is_brittle(study)
        name = msg("largest principal stress") if brittle else msg("von Mises stress")
        highest = float(self._surface.judged.max()) if brittle else study.max_von_mises_mpa
        self._view.point_data["judged"] = self._surface.judged
        judged, limit, peak = (
            amount(stress, "MPa", 4)
            for stress in (study.judged_von_mises_mpa, study.stress_limit_mpa, highest)
        )
        over = highest > top * ROUNDING
        caption = msg("Judged {judged} ({status}); allowable {limit}.", judged=judged,
                      status=msg(study.stress_status), limit=limit)  # fmt: skip
        caption += msg(" Pink is above the scale, at a sharp edge.") if over else ""
        self._add_field(self._view, "judged", top, self._borders)
        whole = canvas.shoot(self._axes, self._view.points, HALF)
        self._von_mises = None if brittle else whole
        plate = self._with_close_up(
            self._plate(name, caption), whole, msg("Peak {peak}", peak=peak)
        )
        if math.dist(study.judged_at_mm, study.peak_at_mm) > 1e-3 * self._view.length:
            at = np.array(study.judged_at_mm)
            hidden = "" if self._sight.sees(at, self._axes[2]) else msg(", hidden")
            plate.mark(at, msg("Judged {judged}", judged=judged) + hidden, view=0, below=True)
        plate.colour_bar(top, name + ", MPa", over=over, limit=study.stress_limit_mpa)
        return plate

    def strain(self) -> Plate:
        study, top = self._study, strain_scale(self._study)
        self._add_field(self._view, "equivalent_strain", top, self._borders)
        plate = self._plate(
            msg("equivalent elastic strain"), msg("Von Mises stress over Young's modulus.")
        )
        # The stress picture shows the peak's side, so this one adds the other.
        plate.add(self._von_mises or canvas.shoot(self._axes, self._view.points, HALF))
        at = self._peak
        if is_brittle(study):
            at = self._surface.points[self._surface.von_mises.argmax()]
        plate.mark(at, msg("Peak {strain}", strain=amount(study.max_equivalent_strain, digits=4)))
        far_side = frame(-self._axes[2])
        plate.add(canvas.shoot(far_side, self._view.points, HALF), msg("From the other side"))
        over = study.max_equivalent_strain > top * ROUNDING
        plate.colour_bar(top, msg("equivalent strain"), over=over)
        return plate

    def deformation(self) -> Plate:
        largest = self._study.max_displacement_mm
        factor = exaggeration(self._view.length, largest)
        moved, borders = self._view.copy(), self._borders.copy()
        moved.points = borders.points = self._surface.points + factor * self._surface.displacement
        self._add_field(moved, "total_deformation", largest or 1.0, borders)
        canvas.add_lines(self._borders, GREY, 2)
        caption = msg("Largest {largest}, drawn {factor} times its true size. The grey outline is "
                      "the unloaded part.", largest=amount(largest, "mm", 4),
                      factor=amount(factor))  # fmt: skip
        plate = self._plate(msg("total deformation"), caption)
        both = np.concatenate([moved.points, self._view.points])
        plate.add(canvas.shoot(self._axes, both, WHOLE))
        plate.colour_bar(largest or 1.0, msg("total deformation, mm"), over=False)
        return plate

    def refinement(self) -> Plate:
        return refinement_chart(self._study)

    def _plate(self, subject: str, caption: str) -> Plate:
        return Plate(f"{self._study.part}, {self._study.case}: " + subject, caption)

    def _add_field(self, view: pv.PolyData, name: str, top: float, borders: pv.PolyData) -> None:
        canvas.add_field(view, name, top)
        canvas.add_lines(borders, width=1)

    def _with_close_up(self, plate: Plate, whole: Shot, label: str) -> Plate:
        plate.add(whole)
        plate.mark(self._peak, label and label + ("" if self._peak_seen else msg(", hidden")))
        # Wide enough for a few hundred elements, however fine they are there.
        distance = np.sort(np.linalg.norm(self._surface.points - self._peak, axis=1))
        size = self._view.length
        reach = np.clip(distance[min(1500, len(distance) - 1)], size / 60, size / 8)
        window = self._peak + reach * np.concatenate([self._axes, -self._axes])
        heading = msg(
            "Close to the peak stress, at {peak}", peak=vector(np.round(self._peak, 2), "mm")
        )
        plate.add(canvas.shoot(self._axes, window, HALF), heading)
        plate.mark(self._peak, "")
        return plate

    def _arrow(self, plate: Plate, shot: Shot, point: int, way: Floats, colour: str) -> None:
        at, step = self._surface.points[point], way * 44 / shot.scale
        normal = self._view.point_data["Normals"][point]
        seen = normal @ shot.axes[2] > 0 and self._sight.sees(at, shot.axes[2])
        tail = at - step if way @ normal < -0.1 else at  # a push ends on the face
        plate.arrow(tail, tail + step, colour, faint=not seen)
