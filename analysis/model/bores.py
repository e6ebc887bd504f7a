"""Cylindrical faces, gathered into the bores or pins that they belong to."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Floats
from ...core.errors import InputError
from ...geometry.body import Face


@dataclass(frozen=True, eq=False)
class Bore:
    axis: Floats
    origin: Floats
    radius: float
    faces: list[Face]

    def on_axis(self, point: Floats) -> Floats:
        return self.origin + (point - self.origin) @ self.axis * self.axis


def bores(faces: Iterable[Face], key: str) -> list[Bore]:
    """Faces with one axis and one radius form one bore, as CAD systems often cut it in halves."""
    found: list[Bore] = []
    for face in faces:
        if face.radius is None:
            raise InputError(f"{face} is not a cylinder; choose the faces of a bore or a pin", key)
        new = Bore(np.array(face.axis), np.array(face.origin), face.radius, [face])
        same = next((bore for bore in found if _same(bore, new)), None)
        if same is None:
            found.append(new)
        else:
            same.faces.append(face)
    return found


def _same(a: Bore, b: Bore) -> bool:
    """Loosely enough for cylinders that were fitted to splines."""
    aside = np.linalg.norm(np.cross(b.origin - a.origin, a.axis))
    return bool(
        abs(a.radius - b.radius) < 2e-3 * a.radius
        and abs(a.axis @ b.axis) > 1 - 1e-6
        and aside < 1e-2 * a.radius
    )
