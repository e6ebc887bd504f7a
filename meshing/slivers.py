"""Mending flat tetrahedra, which gmsh leaves in walls that are one element thick.

A flat element is endlessly stiff, and spoils the stress round it. Splitting one of its inner edges
at a point pushed out of its plane gives it a volume, and moves nothing on the surface.
"""

import numpy as np
from scipy.sparse import csr_array

from ..core.arrays import Floats, Indices
from ..core.errors import NoVerdictError
from .mesh import FACET_EDGES, TET_EDGES, edge_keys
from .validity import straight_volumes

_POOR = 0.02  # an element of lower quality is stiff enough to spoil its neighbours' stress
_FLAT = 1e-9  # and one of this quality has no volume but for rounding
_MOST_A_PASS = 500
_PUSHES = np.array([-0.4, -0.25, -0.15, -0.05, 0.05, 0.15, 0.25, 0.4])  # of the shortest edge


def quality(points: Floats, tets: Indices) -> Floats:
    """1 for a regular tetrahedron, and 0 for a flat one."""
    edges = points[tets[:, TET_EDGES[:, 0]]] - points[tets[:, TET_EDGES[:, 1]]]
    mean_square = np.einsum("eix,eix->e", edges, edges) / 6
    return 6 * np.sqrt(2) * np.abs(straight_volumes(points, tets)) / mean_square**1.5


def mend_slivers(points: Floats, tets: Indices, triangles: Indices) -> tuple[Floats, Indices]:
    """New points follow the old ones. `triangles` are the surface, which stays as it is."""
    for _ in range(3):
        qualities = quality(points, tets)
        poor = np.flatnonzero(qualities < _POOR)
        if not len(poor):
            return points, tets
        worst_first = poor[np.argsort(qualities[poor])][:_MOST_A_PASS]
        points, tets = _split(points, tets, triangles, worst_first)
    if not quality(points, tets).min() > _FLAT:
        raise NoVerdictError("an element has no volume")
    return points, tets


def _split(
    points: Floats, tets: Indices, triangles: Indices, slivers: Indices
) -> tuple[Floats, Indices]:
    count = len(points)
    on_surface = set(edge_keys(triangles[:, FACET_EDGES], count).ravel().tolist())
    around = csr_array((np.ones(tets.size), (tets.ravel(), np.arange(tets.size) // 4)))
    kept, new_points, new_tets = np.ones(len(tets), bool), [], []
    for sliver in slivers:
        options = []
        for edge in tets[sliver, TET_EDGES]:
            one, other = (around.indices[slice(*around.indptr[n : n + 2])] for n in edge)
            ring = np.intersect1d(one, other)
            if int(edge_keys(edge, count)) not in on_surface and kept[ring].all():
                options.append((*_best_split(points, tets[ring], edge, tets[sliver]), edge, ring))
        if options:
            gain, point, edge, ring = max(options, key=lambda option: option[0])
            if gain > 0:
                kept[ring] = False
                new_tets.append(_halves(tets[ring], edge, count + len(new_points)))
                new_points.append(point)
    return np.vstack([points, *new_points]), np.vstack([tets[kept], *new_tets])


def _halves(ring: Indices, edge: Indices, node: int) -> Indices:
    return np.vstack([np.where(ring == end, node, ring) for end in edge])


def _best_split(
    points: Floats, ring: Indices, edge: Indices, sliver: Indices
) -> tuple[float, Floats]:
    """The least quality round the edge, less twice what it was, and the point that gives it."""
    corners = points[sliver]
    normal = np.linalg.svd(corners - corners.mean(axis=0))[2][2]
    shortest = np.linalg.norm(np.diff(corners[TET_EDGES], axis=1), axis=2).min()
    tried = points[edge].mean(axis=0) + shortest * _PUSHES[:, None] * normal
    halves = _halves(ring, edge, -1)
    nodes = np.where(halves[..., None] < 0, tried[:, None, None], points[halves]).reshape(-1, 3)
    numbered = np.arange(len(nodes)).reshape(-1, 4)
    least = quality(nodes, numbered).reshape(len(tried), -1).min(axis=1)
    # The halves fill the same space only if none of them has turned inside out.
    filled = np.abs(straight_volumes(nodes, numbered)).reshape(len(tried), -1).sum(axis=1)
    least[filled > (1 + 1e-9) * np.abs(straight_volumes(points, ring)).sum()] = 0
    return float(least.max() - 2 * quality(points, ring).min()), tried[least.argmax()]
