"""From gmsh's linear tetrahedra and curved surface to ten-node elements.

gmsh curves the surface alone. The nodes inside lie half way along straight edges, and numpy makes
them several times faster than gmsh's `setOrder`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, Indices
from ..core.errors import NoVerdictError
from .mesh import FACET_EDGES, TET_EDGES, TET_SIDES, Mesh, edge_keys, side_keys
from .regions import Sides, bounded_mesh
from .slivers import mend_slivers
from .validity import straight_volumes, unfold


@dataclass(frozen=True, eq=False)
class Surface:
    """The triangles on all of the faces, those between bonded solids too."""

    corners: Indices  # (triangles, 3)
    middles: Floats  # (triangles, 3, 3), the points half way along their edges
    normals: Floats  # (triangles, 6, 3), pointing either way
    face: Indices


def quadratic_mesh(
    points: Floats, regions: Sequence[Indices], surface: Surface, lines: Mapping[str, Indices]
) -> tuple[Mesh, float]:
    """The mesh and its volume, from each region's elements and the corners along named edges."""
    mended = []
    for tets in regions:
        points, tets = mend_slivers(points, tets, surface.corners)
        mended.append(tets)
    tets, starts = np.concatenate(mended), np.cumsum([0, *map(len, mended)])
    used, tets = np.unique(tets, return_inverse=True)
    renumbered = np.full(len(points), -1)
    renumbered[used] = np.arange(len(used))
    corners, tets, triangles = points[used], tets.reshape(-1, 4), renumbered[surface.corners]
    mirrored = straight_volumes(corners, tets) < 0
    tets[mirrored] = tets[mirrored][:, [0, 2, 1, 3]]

    count = len(corners)
    keys, edge_of = np.unique(edge_keys(tets[:, TET_EDGES], count), return_inverse=True)
    ends = np.stack(np.divmod(keys, count), axis=1)

    def middle_nodes(pairs: Indices) -> Indices:
        wanted = edge_keys(pairs, count)
        found = np.searchsorted(keys, wanted).clip(max=len(keys) - 1)
        if pairs.min() < 0 or (keys[found] != wanted).any():
            raise NoVerdictError("the elements do not reach all of the surface")
        return count + found

    points = np.concatenate([corners, corners[ends].mean(axis=1)])
    triangle_middles = middle_nodes(triangles[:, FACET_EDGES])
    points[triangle_middles] = surface.middles
    tets = np.concatenate([tets, count + edge_of.reshape(-1, 6)], axis=1).astype(np.int32)
    points, volume = unfold(points, tets, ends)

    element, side, triangle = sides_on(triangle_middles, tets, len(points))
    nodes = np.concatenate([triangles, triangle_middles], axis=1)[triangle]
    facets = tets[element[:, None], TET_SIDES[side]]
    order = (facets[:, :, None] == nodes[:, None, :]).argmax(axis=2)
    normals = outward(surface.normals[triangle[:, None], order], points[facets])
    on_lines = {
        name: np.union1d(renumbered[pairs], middle_nodes(renumbered[pairs]))
        for name, pairs in lines.items()
    }
    sides = Sides(element, side, triangle, surface.face[triangle], normals)
    return bounded_mesh(points, tets, sides, on_lines, starts.tolist()), volume


def outward(normals: Floats, nodes: Floats) -> Floats:
    """Turn the normals outward. Where there is none, as at a cone's tip, take the facet's."""
    flat = np.cross(nodes[:, 1] - nodes[:, 0], nodes[:, 2] - nodes[:, 0])[:, None]
    flat /= np.linalg.norm(flat, axis=2, keepdims=True)
    agreement = (normals * flat).sum(axis=2, keepdims=True)
    return np.where(np.abs(agreement) > 0.2, normals * np.sign(agreement), flat)


def sides_on(middles: Indices, tets: Indices, count: int) -> tuple[Indices, Indices, Indices]:
    """For each side that lies on a triangle: its element, its number there, and the triangle's."""
    on_surface = np.zeros(count, bool)
    on_surface[middles] = True
    element, side = np.nonzero(on_surface[tets][:, TET_SIDES[:, 3:]].all(axis=2))
    keys = side_keys(middles, count)
    wanted = side_keys(tets[element[:, None], TET_SIDES[side, 3:]], count)
    order = np.argsort(keys)
    triangle = order[np.searchsorted(keys[order], wanted).clip(max=len(keys) - 1)]
    real = keys[triangle] == wanted
    if np.bincount(triangle[real], minlength=len(keys)).min() == 0:
        raise NoVerdictError("the elements do not reach all of the surface")
    return element[real], side[real], triangle[real]
