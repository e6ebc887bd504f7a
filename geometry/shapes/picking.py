"""Finding a turned part's faces by where they lie, since their numbers change with its size."""

import math

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface

from .boxes import Span

_CLOSE = 1e-4  # mm
_ANYWHERE: Span = (-math.inf, math.inf)


def cylinders(
    solid: cq.Shape, diameter: float, circle: float = 0.0, z: Span = _ANYWHERE
) -> list[cq.Face]:
    """The cylinders along z whose axes lie on a circle of that diameter, within a span of z."""
    found = []
    for face in solid.Faces():
        if face.geomType() == "CYLINDER":
            cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
            x, y, _ = cylinder.Location().Coord()
            if (
                abs(2 * cylinder.Radius() - diameter) < _CLOSE
                and abs(2 * math.hypot(x, y) - circle) < _CLOSE
                and _within([vertex.Z for vertex in face.Vertices()], z)
            ):
                found.append(face)
    return found


def flats(solid: cq.Shape, z: float, diameters: Span = _ANYWHERE) -> list[cq.Face]:
    """The planes across the axis at a height, whose corners lie between two diameters."""
    return [
        face
        for face in solid.Faces()
        if face.geomType() == "PLANE"
        and _within([face.Center().z, *(vertex.Z for vertex in face.Vertices())], (z, z))
        and _within([2 * math.hypot(vertex.X, vertex.Y) for vertex in face.Vertices()], diameters)
    ]


def keyway_flanks(solid: cq.Shape, width: float, sense: int, z: Span) -> list[cq.Face]:
    """The flanks on which keys push the part round z: anticlockwise for a `sense` of +1."""
    found = []
    for face in solid.Faces():
        if face.geomType() == "PLANE" and _within([vertex.Z for vertex in face.Vertices()], z):
            centre, push = face.Center(), -face.normalAt()
            beside_axis = abs(centre.dot(push) - width / 2) < _CLOSE and abs(push.z) < _CLOSE
            if beside_axis and sense * centre.cross(push).z > 0:
                found.append(face)
    return found


def keyway_walls(solid: cq.Shape, width: float) -> list[cq.Face]:
    """Both flanks of every keyway of that width."""
    return [face for sense in (-1, 1) for face in keyway_flanks(solid, width, sense, _ANYWHERE)]


def _within(numbers: list[float], span: Span) -> bool:
    return span[0] - _CLOSE <= min(numbers) and max(numbers) <= span[1] + _CLOSE
