"""The elements that a surface crosses, found by spreading from a node and not by a whole search."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from ....core.arrays import Flags, Floats, Indices
from ....meshing.mesh import TET_EDGES, Mesh
from ...discretisation.discretisation import Discretisation
from ...solver.blocks import cells_at_nodes
from ...solver.compiled import kernel
from .edges import SingularEdges


class Layers:
    """Of the whole mesh. Its facets here are those of each region in turn, with the interfaces."""

    def __init__(self, discretisation: Discretisation, edges: Sequence[SingularEdges]) -> None:
        regions, whole = discretisation.regions, discretisation.mesh
        facets = np.concatenate([own.nodes[own.mesh.facets] for own in regions])
        faces = np.concatenate([own.mesh.facet_face for own in regions])
        normals = np.concatenate([own.mesh.facet_normals for own in regions])
        self.mesh = Mesh(whole.points, whole.tets, facets, faces, normals, {})
        counts = [len(own.outer) for own in regions]
        self.moduli = np.repeat([own.material.youngs_modulus for own in regions], counts)
        self.bare = ~np.concatenate([own.acted for own in edges])
        self.fast = np.concatenate([own.fast for own in edges])

    @property
    def corners(self) -> Floats:
        return self.mesh.points[: self.mesh.corner_count]

    def crossed(self, seed: int, heights: Floats, most: int) -> tuple[Indices, Flags]:
        """The elements in which the corners' heights change sign, and their nodes above zero.

        They hang together with the mid-side node `seed`, and end where a height is NaN. There are
        none if there would be more than `most`.
        """
        tets, around = self.mesh.tets, self._elements
        layer = _spread(heights, tets, TET_EDGES, around.indptr, around.indices, seed, most)
        corners = heights[tets[layer, :4]]
        return layer, np.c_[corners > 0, corners[:, TET_EDGES].mean(axis=2) > 0]

    def enclosed(self, layer: Indices) -> Flags:
        """(elements, 10): the nodes that no element outside this layer has."""
        nodes = self.mesh.tets[layer]
        _, which, counts = np.unique(nodes, return_inverse=True, return_counts=True)
        return counts[which] == self._element_counts[nodes]

    def facets_at(self, middles: Indices) -> Indices:
        return np.unique(self._facets[middles].indices)

    @cached_property
    def _elements(self) -> csr_array:
        return cells_at_nodes(self.mesh.tets[:, 4:], len(self.mesh.points))

    @cached_property
    def _element_counts(self) -> Indices:
        return np.bincount(self.mesh.tets.ravel())

    @cached_property
    def _facets(self) -> csr_array:
        return cells_at_nodes(self.mesh.facets[:, 3:], len(self.mesh.points))


@kernel
def _spread(
    heights: Floats, tets: Indices, edges: Indices, starts: Indices, members: Indices, seed: int,
    most: int,
) -> Indices:  # fmt: skip
    seen, over = np.zeros(len(tets), np.bool_), np.zeros(4, np.bool_)
    waiting, found = np.empty(len(tets), np.int64), np.empty(len(tets), np.int64)
    queued = count = 0
    for entry in range(starts[seed], starts[seed + 1]):
        seen[members[entry]], waiting[queued] = True, members[entry]
        queued += 1
    while queued:
        queued -= 1
        tet = waiting[queued]
        known = True
        for corner in range(4):
            over[corner] = heights[tets[tet, corner]] > 0
            known &= np.isfinite(heights[tets[tet, corner]])
        if not known or over[0] == over[1] == over[2] == over[3]:
            continue
        if count == most:
            return found[:0]
        found[count] = tet
        count += 1
        for edge in range(6):
            if over[edges[edge, 0]] != over[edges[edge, 1]]:
                middle = tets[tet, 4 + edge]
                for entry in range(starts[middle], starts[middle + 1]):
                    if not seen[members[entry]]:
                        seen[members[entry]], waiting[queued] = True, members[entry]
                        queued += 1
    return found[:count].copy()
