"""Nested dissection by planes: an order of elimination that keeps the factor sparse."""

import numpy as np

from ...core.arrays import Floats, Indices
from .blocks import grouped, unsigned
from .compiled import in_parallel, kernel, no_unrolling

_NORMALS = np.array(
    [(1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 0), (1, -1, 0), (1, 0, 1), (1, 0, -1), (0, 1, 1),
     (0, 1, -1)], np.float64,
)  # fmt: skip
_SLANTED = 300  # nodes a piece; smaller ones gain too little from the slanted planes to try them
_SMALLER_SIDE = 0.25  # of a piece, at the least


def dissect(points: Floats, edges: Indices, smallest: int) -> Indices:
    """Each node's place in a tree of cuts, whose root is 1; 2 n and 2 n + 1 lie either side of n.

    An edge only ever joins a place to itself or to one above it. Pieces of `smallest` nodes or
    fewer are left whole.
    """
    count = len(points)
    starts, entries = grouped(edges.ravel(), count)
    graph = starts, unsigned(np.take(edges[::-1].ravel(), entries))
    orders = unsigned(np.argsort(_NORMALS @ points.T, axis=1))
    place = np.ones(count, np.int64)
    active = np.ones(count, bool)
    while active.any():
        piece = np.full(count, -1, np.int32)
        _, piece[active], sizes = np.unique(place[active], return_inverse=True, return_counts=True)
        offsets = np.concatenate([[0], np.cumsum(sizes)])
        normals = len(_NORMALS) if sizes.mean() > _SLANTED else 3
        costs = np.full((normals, len(sizes)), np.inf)
        sides = np.zeros((normals, count), np.int8)
        grain = 1 if count > 2000 else normals
        in_parallel(_cut, normals, orders, *graph, piece, offsets, costs, sides, grain=grain)
        side = sides[costs.argmin(axis=0)[piece], np.arange(count)]
        active &= (side != 0) & (sizes > smallest)[piece]
        place[active] = 2 * place[active] + (side[active] > 0)
    return place


@kernel
def _cut(
    start: int, stop: int, orders: Indices, starts: Indices, columns: Indices, piece: Indices,
    offsets: Indices, costs: Floats, sides: Indices,
) -> None:  # fmt: skip
    """For each normal, the best cut of every piece: its cost, and each node's side (0 is on it)."""
    count = len(piece)
    for normal in range(start, stop):
        # Line the nodes up, piece by piece, along the normal.
        rank, filled = np.zeros(count, np.int64), np.zeros(len(offsets), np.int64)
        for node in orders[normal]:
            if piece[node] >= 0:
                rank[node] = offsets[piece[node]] + filled[piece[node]]
                filled[piece[node]] += 1
        # A node is on every cut that falls between it and its farthest neighbour ahead.
        reach, change = np.zeros(count, np.int64), np.zeros(count + 1, np.int64)
        for node in range(count):
            if piece[node] >= 0:
                farthest = rank[node]
                for entry in range(starts[node], starts[node + 1]):
                    no_unrolling()
                    other = columns[entry]
                    farthest = max(farthest, rank[other] * (piece[other] == piece[node]))
                reach[node] = farthest
                change[rank[node] + 1] += 1
                change[farthest + 1] -= 1
        best, on_cut = np.zeros(len(offsets), np.int64), 0
        for part in range(len(offsets) - 1):
            first, last = offsets[part], offsets[part + 1]
            for cut in range(first, last):
                on_cut += change[cut]
                behind, ahead = cut - first, last - cut
                cost = (on_cut + 0.5) / (max(behind - on_cut, 0.5) * ahead)
                if (
                    min(behind, ahead) >= _SMALLER_SIDE * (last - first)
                    and cost < costs[normal, part]
                ):
                    costs[normal, part], best[part] = cost, cut
        for node in range(count):
            cut = best[piece[node]]
            sides[normal, node] = 1 if rank[node] >= cut else 0 if reach[node] >= cut else -1
