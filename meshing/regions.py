"""The facets that bound a mesh and each of its regions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ..core.arrays import Floats, Indices
from .mesh import TET_SIDES, Mesh, Submesh, pieces, side_keys


@dataclass(frozen=True, eq=False)
class Sides:
    """The sides of elements that lie on the body's faces. A triangle between solids has two."""

    element: Indices
    side: Indices  # a row of TET_SIDES
    triangle: Indices
    face: Indices
    normals: Floats


def bounded_mesh(
    points: Floats, tets: Indices, sides: Sides, lines: Mapping[str, Indices], starts: Sequence[int]
) -> Mesh:
    """Region i has the elements from `starts[i]` to `starts[i + 1]`. `lines` are named edges."""
    whole, _, outer = _extract(points, tets, sides, lines, slice(0, len(tets)))
    numbers, regions = np.full(len(sides.side), -1), []
    numbers[outer] = np.arange(len(outer))
    for elements in (slice(*ends) for ends in pairwise(starts) if len(starts) > 2):
        mesh, nodes, own = _extract(whole.points, whole.tets, sides, whole.edge_nodes, elements)
        regions.append(Submesh(mesh, nodes, elements, numbers[own]))
    return replace(whole, regions=tuple(regions))


def _extract(
    points: Floats, tets: Indices, sides: Sides, lines: Mapping[str, Indices], elements: slice
) -> tuple[Mesh, Indices, Indices]:
    """A mesh of these elements, the old numbers of its nodes, and the sides that bound it."""
    within = np.flatnonzero((elements.start <= sides.element) & (sides.element < elements.stop))
    outer = within[np.bincount(sides.triangle[within])[sides.triangle[within]] == 1]
    facets = sides.element[outer, None] - elements.start, TET_SIDES[sides.side[outer]]
    own, old = tets[elements], np.arange(len(points))
    pinched = np.bincount(own[facets][:, 3:].ravel()).max() > 2
    if pinched or len(own) < len(tets):
        _, first, new = np.unique(_parted(own, len(points)) if pinched else own, True, True)
        own, old = new.reshape(-1, 10).astype(np.int32), own.ravel()[first]
    lines = {name: np.flatnonzero(np.isin(old, nodes)) for name, nodes in lines.items()}
    mesh = Mesh(points[old], own, own[facets], sides.face[outer], sides.normals[outer], lines)
    return mesh, old, outer


def _parted(tets: Indices, count: int) -> Indices:
    """A key for each node of each element, equal only where they hang together by their sides.

    Metal that touches along a line alone, as at a hole tangent to a face, carries nothing there.
    The keys rise with the old numbers, so that the corners still come first.
    """
    nodes = tets.ravel()
    # A place is one element's hold on one of its nodes. Each side's are put in its nodes' order.
    places = (10 * np.arange(len(tets))[:, None, None] + TET_SIDES).reshape(-1, 6)
    keys = side_keys(nodes[places[:, 3:]], count)
    order = np.argsort(keys)
    shared = np.flatnonzero(np.diff(keys[order]) == 0)
    by_node = np.take_along_axis(places, nodes[places].argsort(axis=1), axis=1)
    copy = pieces(by_node[order[shared]].ravel(), by_node[order[shared + 1]].ravel(), len(nodes))
    return nodes * np.int64(len(nodes)) + copy
