"""Parting a mesh where metal touches metal along a line alone, as at a hole tangent to a face.

A line has no area and carries nothing. Shared nodes would pass a force there, at an endless stress.
"""

from dataclasses import replace

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ..core.arrays import Indices
from .mesh import TET_SIDES, Mesh, edge_keys


def parted(mesh: Mesh) -> Mesh:
    """Elements keep a node in common only where they hang together through their sides."""
    count, nodes = len(mesh.points), mesh.tets.ravel()
    if np.bincount(mesh.facets[:, 3:].ravel()).max() <= 2:
        return mesh
    # A place is one element's hold on one of its nodes. Each side's are put in its nodes' order.
    places = (10 * np.arange(len(mesh.tets))[:, None, None] + TET_SIDES).reshape(-1, 6)
    keys = _side_keys(nodes[places], count)
    order = np.argsort(keys)
    shared = np.flatnonzero(np.diff(keys[order]) == 0)
    by_node = np.take_along_axis(places, nodes[places].argsort(axis=1), axis=1)
    joined = by_node[order[shared]].ravel(), by_node[order[shared + 1]].ravel()
    links = coo_array((np.ones(len(joined[0]), bool), joined), shape=(len(nodes),) * 2)
    copy = connected_components(links, directed=False)[1]
    # Numbered by the old node, so that the corners still come first.
    _, first, new = np.unique(nodes * np.int64(len(nodes)) + copy, True, True)
    old = nodes[first]

    sides = places[order[np.searchsorted(keys[order], _side_keys(mesh.facets, count))]]
    edge_nodes = {name: np.flatnonzero(np.isin(old, own)) for name, own in mesh.edge_nodes.items()}
    tets, facets = new.reshape(-1, 10).astype(np.int32), new[sides].astype(np.int32)
    return replace(mesh, points=mesh.points[old], tets=tets, facets=facets, edge_nodes=edge_nodes)


def _side_keys(sides: Indices, count: int) -> Indices:
    """Any two of its edges tell a triangle from every other."""
    return edge_keys(np.sort(sides[:, 3:], axis=1)[:, :2], count)
