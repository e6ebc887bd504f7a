"""Where the eye stands, what it sees from there, and where a point lies in the picture."""

import itertools
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyvista as pv
from PIL import Image
from vtkmodules.vtkCommonCore import reference
from vtkmodules.vtkCommonDataModel import vtkStaticCellLocator

from ...core.arrays import Floats, unit

ISOMETRIC = np.array([0.9, -1.2, 0.9])


def frame(toward: Floats, up: Floats | None = None) -> Floats:
    """The directions right, up and toward the eye. Up is z where that can be."""
    toward = unit(toward)
    usual = np.eye(3)[2 if abs(toward[2]) < 0.99 else 1]
    right = unit(np.cross(usual if up is None else up, toward))
    return np.array([right, np.cross(toward, right), toward])


@dataclass(frozen=True, eq=False)
class Shot:
    image: Image.Image
    axes: Floats  # as `frame` gives them
    centre: Floats
    scale: float  # pixels a millimetre

    def pixels(self, points: Floats) -> Floats:
        """From the bottom left corner."""
        return (points - self.centre) @ self.axes[:2].T * self.scale + np.array(self.image.size) / 2


class Visibility:
    def __init__(self, view: pv.PolyData) -> None:
        self._view = view
        self._cells: Any = vtkStaticCellLocator()
        self._cells.SetDataSet(view)
        self._cells.BuildLocator()

    def sees(self, point: Floats, toward: Floats) -> bool:
        """Whether nothing stands between a point of the surface and an eye in that direction."""
        start, end = (point + share * self._view.length * toward for share in (1e-3, 1))
        unused = (reference(0.0), [0.0] * 3, [0.0] * 3, reference(0))  # where the line hits
        return not self._cells.IntersectWithLine(start, end, 0.0, *unused)

    def best_direction(self, point: Floats) -> tuple[Floats, bool]:
        """The most natural view that shows the point, and whether any does.

        A point within the metal is looked at through the nearest part of the surface.
        """
        distance = np.linalg.norm(self._view.points - point, axis=1)
        nearest = distance <= distance.min() + 1e-9 * self._view.length
        normal = self._view.point_data["Normals"][nearest].mean(axis=0)
        outside = self._view.points[np.argmin(distance)]
        usual = unit(ISOMETRIC)
        corners = [unit(ISOMETRIC * signs) for signs in itertools.product((1, -1), repeat=3)]
        steep = [unit(0.3 * c + np.sign(c) * axis) for axis in np.eye(3) for c in corners]
        for group in (corners, steep):
            for toward in sorted(group, key=lambda way: -(way @ normal + 0.2 * way @ usual)):
                if toward @ normal > 0.15 and self.sees(outside, toward):
                    return toward, self.sees(point, toward)
        return usual, False
