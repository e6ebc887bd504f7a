"""The elements that a plane crosses, found by spreading from a node and not by a whole search."""

from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from ...core.arrays import Floats, Indices
from ...meshing.mesh import TET_EDGES, Mesh
from ..solver.compiled import kernel


class Layers:
    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh

    @cached_property
    def _elements(self) -> csr_array:
        return _at_nodes(self.mesh.tets[:, 4:], len(self.mesh.points))

    @cached_property
    def _facets(self) -> csr_array:
        return _at_nodes(self.mesh.facets[:, 3:], len(self.mesh.points))

    def facets_at(self, middles: Indices) -> Indices:
        return np.unique(self._facets[middles].indices)

    def crossed(self, seed: int, origin: Floats, normal: Floats, most: int) -> Indices:
        """By a plane, as far as they hang together with a mid-side node; none if over `most`."""
        around, mesh = self._elements, self.mesh
        graph = around.indptr, around.indices
        return _spread(mesh.points, mesh.tets, TET_EDGES, *graph, seed, origin, normal, most)


def _at_nodes(cells: Indices, count: int) -> csr_array:
    rows = np.arange(len(cells), dtype=np.int32).repeat(cells.shape[1])
    where = (cells.ravel().astype(np.int32), rows)
    return csr_array((np.ones(len(rows), bool), where), shape=(count, len(cells)))


@kernel
def _spread(
    points: Floats, tets: Indices, edges: Indices, starts: Indices, members: Indices, seed: int,
    origin: Floats, normal: Floats, most: int,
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
        for corner in range(4):
            height = 0.0
            for x in range(3):
                height += (points[tets[tet, corner], x] - origin[x]) * normal[x]
            over[corner] = height > 0
        if over[0] == over[1] == over[2] == over[3]:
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
