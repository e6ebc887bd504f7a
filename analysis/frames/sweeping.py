"""A light mesh of a prism, which shows a beam's results and is never solved."""

import numpy as np

from ...core.arrays import Floats, Indices, unit
from ...meshing.mesh import TET_EDGES, TET_SIDES, Mesh, side_keys

# A triangular prism as three tetrahedra. With its corners in rising order, neighbours match.
_SPLIT = np.array([(0, 1, 2, 5), (0, 1, 4, 5), (0, 3, 4, 5)])


def swept(layers: Floats, triangles: Indices) -> tuple[Mesh, Indices]:
    """`layers` is (layers, corners, 3). Also gives the two corners that each node lies between."""
    count, width = layers.shape[:2]
    corners, ordered = layers.reshape(-1, 3), np.sort(triangles, axis=1)
    first = np.c_[ordered, ordered + width][:, _SPLIT].reshape(-1, 4)
    tets = (first + width * np.arange(count - 1)[:, None, None]).reshape(-1, 4)
    inverted = np.linalg.det(corners[tets[:, 1:]] - corners[tets[:, :1]]) < 0
    tets[inverted] = tets[inverted][:, [0, 2, 1, 3]]
    pairs = np.sort(tets[:, TET_EDGES], axis=2).reshape(-1, 2)
    edges, middles = np.unique(pairs, axis=0, return_inverse=True)
    tets = np.c_[tets, len(corners) + middles.reshape(-1, 6)]
    between = np.vstack([np.arange(len(corners)).repeat(2).reshape(-1, 2), edges])
    points, sides = corners[between].mean(axis=1), tets[:, TET_SIDES].reshape(-1, 6)
    keys = side_keys(sides[:, 3:], len(points))
    _, once, uses = np.unique(keys, return_index=True, return_counts=True)
    facets = sides[once[uses == 1]]
    normals = unit(np.cross(*np.diff(points[facets[:, :3]], axis=1).swapaxes(0, 1)))
    layer, corner = np.divmod(facets[:, :3], width)
    along = corner.min(axis=1) * width + corner.max(axis=1)
    faces = np.where(np.ptp(layer, axis=1), along, width**2 + layer[:, 0])
    faces = np.unique(faces, return_inverse=True)[1]
    return Mesh(points, tets, facets, faces, normals[:, None].repeat(6, axis=1), {}), between
