"""From a part's solid to triangles and edges for the pictures."""

import numpy as np
from OCP.TopLoc import TopLoc_Location

from ...core.arrays import Floats, Indices
from ...geometry.part import Part
from ...geometry.triangles import triangulate
from .surfaces import PartSurface

_ANGLE = 0.6  # rad, between neighbouring triangles


def part_surface(part: Part) -> PartSurface:
    skin = triangulate(part.solid, 1 / 2000 if len(part.placements) < 8 else 1 / 300, _ANGLE)
    placements = np.array([_matrix(place.wrapped) for place in part.placements])
    red, green, blue = part.colour
    return PartSurface(
        part.name,
        (float(red), float(green), float(blue)),  # PyVista reads whole numbers as out of 255
        skin.points,
        skin.corners,
        _borders(skin.corners),
        placements,
        part.exploded,
    )


def _borders(triangles: Indices) -> Indices:
    """Faces share no points, so a side that has one triangle lies on an edge of the solid."""
    sides = np.sort(triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
    unique, uses = np.unique(sides, axis=0, return_counts=True)
    return unique[uses == 1]


def _matrix(location: TopLoc_Location) -> Floats:
    move = location.Transformation()
    rows = [[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)]
    return np.array([*rows, [0, 0, 0, 1]])
