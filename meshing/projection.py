"""The nearest points on a body's faces. Runs in the mesher's child process."""

import numpy as np

from ..core.arrays import Floats, Indices
from ..geometry.body import Body
from .library import gmsh, loaded
from .matching import face_tags


def nearest_points(body: Body, faces: Indices, points: Floats) -> tuple[Floats, Floats]:
    """For each point, the nearest on the face of that number, and a normal there."""
    nearest, normals = np.empty_like(points), np.empty_like(points)
    with loaded(body, {}):
        tags = face_tags(body)
        for face in np.unique(faces):
            own, tag = faces == face, tags[face - 1]
            found, parameters = gmsh.model.getClosestPoint(2, tag, points[own].ravel())
            nearest[own] = np.reshape(found, (-1, 3))
            normals[own] = np.reshape(gmsh.model.getNormal(tag, parameters), (-1, 3))
    return nearest, normals
