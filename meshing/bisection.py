"""Local refinement by longest-edge bisection (Rivara, 1984), which keeps the rest of the mesh.

An element is halved at the mid-side node of its longest edge, and so is each neighbour that has
that node. The halves fill their curved element exactly, so they cannot fold, and they hold any
field of the coarser mesh exactly.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.sparse import csr_array, eye_array, vstack

from ..core.arrays import Flags, Floats, Indices
from .errors import MeshTooLargeError
from .mesh import TET_EDGES, TET_SIDES, Mesh, edge_keys, mean_lengths
from .size_field import GROWTH, OVERSIZE, REACH

# Of the size that is wanted at an element's own nodes, and of that which has grown from others.
# With the neighbours' halvings that follow, the mesh then ends as fine as gmsh would make it.
_SLACK, _SLACK_NEARBY = 1.1, 1.5
# Of its longest edge. A neighbour is not halved at a shorter one first, lest it grow flat. With 1,
# the halving would spread to the coarsest end of a graded mesh.
_NEARLY = 0.75
_MOST_NODES = 2**31


@dataclass(frozen=True, eq=False)
class Bisected:
    points: Floats
    tets: Indices
    parents: Indices  # the element of the coarser mesh that each lies in, rising
    on_parent: Flags  # (elements, 4, 4): whether each corner has a share of each of its parent's
    interpolation: csr_array  # from the nodes of the coarser mesh


def bisect(mesh: Mesh, sizes: Floats, most_nodes: float) -> Bisected:
    """`sizes` are wanted at the nodes, as gmsh would be asked for them; infinite where none is."""
    work = _Bisection(mesh)
    wanted = np.flatnonzero(np.isfinite(sizes)[mesh.tets].any(axis=1))
    while len(wanted := wanted[work.too_large(wanted, sizes)]):
        work.mark(wanted)
        halved = np.empty(0, int)
        while len(hanging := work.hanging()):
            halved = np.r_[halved, work.halve(hanging)]
        if work.nodes > most_nodes:
            raise MeshTooLargeError(work.nodes)
        wanted = np.unique(halved)
    return work.result()


def _shape_values(weights: Floats) -> Floats:
    """(places, 10) at barycentric coordinates (places, 4)."""
    between = 4 * weights[:, TET_EDGES[:, 0]] * weights[:, TET_EDGES[:, 1]]
    return np.hstack([weights * (2 * weights - 1), between])


@cache
def _halves() -> tuple[Indices, Indices]:
    """For each edge that may be halved: the nodes (2, 10) of the halves, and the new edges (4, 2).

    Both count the element's own ten nodes, and then the middles of the new edges.
    """
    middles = {frozenset(ends): node for node, ends in enumerate(TET_EDGES.tolist(), 4)}
    halves, edges = np.empty((6, 2, 10), int), np.empty((6, 4, 2), int)
    for edge, ends in enumerate(TET_EDGES.tolist()):
        edges[edge] = [(corner, 4 + edge) for corner in range(4)]
        known = middles | {frozenset((corner, 4 + edge)): 10 + corner for corner in range(4)}
        for half, end in enumerate(ends):
            corners = np.where(np.arange(4) == end, 4 + edge, np.arange(4))
            halves[edge, half] = [*corners, *(known[frozenset(e)] for e in corners[TET_EDGES])]
    return halves, edges


class _Bisection:
    """One half of an element takes its row, and the other a new one."""

    def __init__(self, mesh: Mesh) -> None:
        self._mesh, self.nodes, self._elements = mesh, len(mesh.points), len(mesh.tets)
        self._points, self._tets = mesh.points.copy(), mesh.tets.copy()
        self._parents = np.arange(len(mesh.tets))
        self._weights = np.tile(np.eye(4, dtype=np.float32), (len(mesh.tets), 1, 1))  # all exact
        self._is_corner = np.arange(self.nodes) < mesh.corner_count
        self._keys, self._middles = np.array([-1]), np.array([-1])  # of the new edges, sorted
        self._rows: list[csr_array] = []

    def too_large(self, elements: Indices, sizes: Floats) -> Flags:
        tets, around = self._tets[elements], self._mesh.tets[self._parents[elements]]
        arms = self._mesh.points[around] - self._points[tets[:, :4]].mean(axis=1)[:, None]
        grown = sizes[around] + GROWTH * (_lengths(arms) - REACH * sizes[around]).clip(min=0)
        own = np.where(tets < len(sizes), sizes.take(tets, mode="clip"), np.inf)
        wanted = np.minimum(_SLACK * own, _SLACK_NEARBY * grown).min(axis=1)
        return mean_lengths(self._points, tets, TET_EDGES) > OVERSIZE * wanted

    def mark(self, elements: Indices) -> None:
        """Make a corner of the node on each one's longest edge, and on such edges around it."""
        while len(elements):
            longest = self._edge_lengths(elements).argmax(axis=1)
            self._is_corner[self._tets[elements, 4 + longest]] = True
            lengths = self._edge_lengths(elements := self.hanging())
            marked = lengths * self._is_corner[self._tets[elements, 4:]]
            elements = elements[marked.max(axis=1) < _NEARLY * lengths.max(axis=1)]

    def hanging(self) -> Indices:
        """The elements that have a corner in the middle of an edge."""
        at_corners = np.flatnonzero(self._is_corner[self._tets[: self._elements, 4:]])
        return np.unique(at_corners // 6)

    def _edge_lengths(self, elements: Indices) -> Floats:
        corners = self._points[self._tets[elements, :4]]
        return _lengths(corners[:, TET_EDGES[:, 0]] - corners[:, TET_EDGES[:, 1]])

    def halve(self, elements: Indices) -> Indices:
        """Each at the longest of its marked edges. Gives the rows of all the halves."""
        tets, rows, (halves, new_edges) = self._tets[elements], np.arange(len(elements)), _halves()
        lengths = self._edge_lengths(elements) * self._is_corner[tets[:, 4:]]
        # Two elements must halve the side that they share alike, also where its edges are equal.
        edge = np.where(lengths == lengths.max(axis=1)[:, None], tets[:, 4:], -1).argmax(axis=1)
        weights = self._weights[elements]
        middle = weights[rows[:, None], TET_EDGES[edge]].mean(axis=1)
        pairs = tets[rows[:, None, None], new_edges[edge]]
        parents = self._parents[elements]
        added = self._middles_of(pairs, parents.repeat(4), (weights + middle[:, None]) / 2)
        both = np.c_[elements, self._elements + rows]
        self._elements += len(rows)
        self._tets, self._parents, self._weights = (
            _with_room(own, self._elements) for own in (self._tets, self._parents, self._weights)
        )
        self._tets[both] = np.c_[tets, added][rows[:, None, None], halves[edge]]
        self._parents[both], self._weights[both] = parents[:, None], weights[:, None]
        self._weights[both, TET_EDGES[edge]] = middle[:, None]
        return both.ravel()

    def _middles_of(self, pairs: Indices, parents: Indices, weights: Floats) -> Indices:
        """The node on each edge. It is made, at these coordinates, unless a neighbour has."""
        keys, first, which = np.unique(edge_keys(pairs, _MOST_NODES), True, True)
        places = np.searchsorted(self._keys, keys, "right")
        nodes, new = self._middles[places - 1], self._keys[places - 1] != keys
        nodes[new] = self.nodes + np.arange(count := int(new.sum()))
        self._keys = np.insert(self._keys, places[new], keys[new])
        self._middles = np.insert(self._middles, places[new], nodes[new])
        values = _shape_values(weights.reshape(-1, 4)[first[new]].astype(float)).ravel()
        entries = values, self._mesh.tets[parents[first[new]]].ravel(), 10 * np.arange(count + 1)
        self._rows.append(csr_array(entries, shape=(count, len(self._mesh.points))))
        self.nodes += count
        self._points = _with_room(self._points, self.nodes)
        self._is_corner = _with_room(self._is_corner, self.nodes)
        self._points[nodes[new]] = self._rows[-1] @ self._mesh.points
        return nodes[which].reshape(-1, 4)

    def result(self) -> Bisected:
        nodes = np.argsort(~self._is_corner[: self.nodes], kind="stable")
        numbers = np.empty(self.nodes, np.int32)
        numbers[nodes] = np.arange(self.nodes)
        order = np.argsort(self._parents[: self._elements], kind="stable")
        kept = eye_array(len(self._mesh.points), format="csr")
        interpolation = csr_array(vstack([kept, *self._rows], "csr"))[nodes]
        interpolation.eliminate_zeros()
        elements = numbers[self._tets[order]], self._parents[order], self._weights[order] > 0
        return Bisected(self._points[nodes], *elements, interpolation)


def sides_within(bisected: Bisected) -> Indices:
    """(elements, 4): the side of its parent that each side lies in, or -1."""
    shared = bisected.on_parent[:, TET_SIDES[:, :3]]
    lacking = ~(shared[:, :, 0] | shared[:, :, 1] | shared[:, :, 2])
    opposite = 6 - TET_SIDES[:, :3].sum(axis=1)
    return lacking[:, :, opposite] @ np.arange(1, 5) - 1


def _lengths(vectors: Floats) -> Floats:
    x, y, z = np.moveaxis(vectors, -1, 0)
    return np.sqrt(x * x + y * y + z * z)


def _with_room(rows: np.ndarray, count: int) -> np.ndarray:
    if count <= len(rows):
        return rows
    larger = np.zeros((count + count // 2, *rows.shape[1:]), rows.dtype)
    larger[: len(rows)] = rows
    return larger
