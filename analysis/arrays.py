"""Small operations on arrays of vectors and of node numbers."""

import numpy as np
from scipy.sparse import coo_array, csc_array
from scipy.sparse.csgraph import connected_components

from ..core.arrays import Floats, Indices


def unit(vectors: Floats) -> Floats:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def scatter(nodes: Indices, values: Floats, count: int) -> Floats:
    """Add rows of `values` up by node."""
    rows = (np.ones(nodes.size), nodes.ravel(), np.arange(nodes.size + 1))
    return csc_array(rows, shape=(count, nodes.size)) @ values.reshape(nodes.size, -1)


def pieces(first: Indices, second: Indices, count: int) -> Indices:
    """The number of the piece that each of `count` things is in, given the pairs that touch."""
    links = coo_array((np.ones(len(first), bool), (first, second)), shape=(count, count))
    return connected_components(links, directed=False)[1]
