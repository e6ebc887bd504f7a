"""Sparse matrices of 3x3 blocks, and their products.

A symmetric matrix A is kept as its *half* H, with A = H + Hᵀ: the blocks below the diagonal, and
half of each diagonal block, which comes last in its row. That halves the memory and its traffic.
"""

from typing import Any, cast

import numpy as np
from scipy.sparse import bsr_array, csr_array

from ...core.arrays import Floats, Indices
from .compiled import in_parallel, kernel

Pattern = tuple[Indices, Indices]  # where each row starts, and each entry's column
Raw = tuple[Indices, Indices, Floats]  # the same, and nine values an entry
Index = Any  # an integer of any width, as a kernel reads it from an array
Triple = tuple[Any, Any, Any]  # of floats


def unsigned(indices: Indices) -> Indices:
    """One type for every kernel, and one that needs no check for a negative index."""
    return np.ascontiguousarray(indices, np.int32).view(np.uint32)


def pattern_of(matrix: bsr_array | csr_array) -> Pattern:
    return unsigned(matrix.indptr), unsigned(matrix.indices)


def raw(matrix: bsr_array) -> Raw:
    return *pattern_of(matrix), cast(Floats, matrix.data).reshape(-1)


def rows_of(matrix: bsr_array | csr_array) -> Indices:
    """The row of each entry."""
    return np.repeat(np.arange(len(matrix.indptr) - 1, dtype=np.int32), np.diff(matrix.indptr))


def pairs_of(matrix: bsr_array) -> Indices:
    """(2, entries): each one's row and column."""
    return np.array([rows_of(matrix), matrix.indices])


def size_of(matrix: bsr_array) -> tuple[int, int]:
    """In blocks."""
    rows, columns = cast(tuple[int, int], matrix.shape)
    return rows // 3, columns // 3


def renumbered(vector: Floats, order: Indices) -> Floats:
    """With the three values of node order[n] at node n."""
    return np.take(vector.reshape(-1, 3), order, axis=0).reshape(-1)


def block_matrix(pattern: Pattern, width: int, blocks: Floats | None = None) -> bsr_array:
    starts, columns = (unsigned(part).view(np.int32) for part in pattern)
    blocks = np.zeros((len(columns), 3, 3)) if blocks is None else np.ascontiguousarray(blocks)
    return bsr_array((blocks, columns, starts), shape=(3 * len(starts) - 3, 3 * width))


def block_diagonal(blocks: Floats) -> bsr_array:
    steps = np.arange(len(blocks) + 1)
    return block_matrix((steps, steps[:-1]), len(blocks), blocks)


def graph_of(rows: Indices, columns: Indices, shape: tuple[int, int]) -> csr_array:
    where = (rows.astype(np.int32, copy=False), columns.astype(np.int32, copy=False))
    return csr_array((np.ones(len(rows), bool), where), shape=shape)


def cells_at_nodes(cells: Indices, count: int) -> csr_array:
    """A row for each of `count` nodes, with the elements or facets that have it."""
    numbers = np.arange(len(cells), dtype=np.int32).repeat(cells.shape[1])
    return graph_of(cells.ravel(), numbers, (count, len(cells)))


def ranks(order: Indices) -> Indices:
    """The place of each item in `order`."""
    rank = np.empty(len(order), np.int32)
    rank[order] = np.arange(len(order), dtype=np.int32)
    return rank


def folded(matrix: bsr_array, rank: Indices) -> bsr_array:
    """The half of `matrix` + its transpose, with node n renumbered to rank[n]."""
    rows, columns, count = rank[rows_of(matrix)], rank[matrix.indices], len(rank)
    later, earlier = (np.append(pick(rows, columns), rank) for pick in (np.maximum, np.minimum))
    graph = graph_of(later, earlier, (count, count))  # with every diagonal block, even if empty
    half = block_matrix(pattern_of(graph), count)
    add_to_half(half, rows, columns, cast(Floats, matrix.data))
    return half


def add_to_half(half: bsr_array, rows: Indices, columns: Indices, blocks: Floats) -> None:
    """Add the blocks and their transposes to the symmetric matrix, within its pattern."""
    values = np.ascontiguousarray(blocks, np.float64).reshape(-1)
    if not _add_to_half(*raw(half), unsigned(rows), unsigned(columns), values):
        raise ValueError("a block joins two nodes that share no element")


@kernel
def _add_to_half(
    starts: Indices, columns: Indices, values: Floats, at_i: Indices, at_j: Indices, blocks: Floats
) -> bool:
    for block in range(len(at_i)):
        i, j = at_i[block], at_j[block]
        entry, end = np.int64(starts[max(i, j)]), starts[max(i, j) + 1]
        while entry < end and columns[entry] != min(i, j):
            entry += 1
        if entry == end:
            return False
        straight = 0.5 if i == j else 1.0 if i > j else 0.0
        for a in range(3):
            for b in range(3):
                values[9 * entry + 3 * a + b] += (
                    straight * blocks[9 * block + 3 * a + b]
                    + (1 - straight) * blocks[9 * block + 3 * b + a]
                )
    return True


@kernel
def read(vector: Floats, node: Index) -> Triple:
    return vector[3 * node], vector[3 * node + 1], vector[3 * node + 2]


@kernel
def write(vector: Floats, node: Index, x: Triple) -> None:
    vector[3 * node], vector[3 * node + 1], vector[3 * node + 2] = x


@kernel
def plus_block(y: Triple, values: Floats, entry: Index, x: Triple) -> Triple:
    """y + B x, for the block B at `entry`."""
    a, b, c = read(values, 3 * entry), read(values, 3 * entry + 1), read(values, 3 * entry + 2)
    return (
        y[0] + (a[0] * x[0] + a[1] * x[1] + a[2] * x[2]),
        y[1] + (b[0] * x[0] + b[1] * x[1] + b[2] * x[2]),
        y[2] + (c[0] * x[0] + c[1] * x[1] + c[2] * x[2]),
    )


@kernel
def plus_transposed(y: Triple, values: Floats, entry: Index, x: Triple) -> Triple:
    """y + Bᵀ x, for the block B at `entry`."""
    a, b, c = read(values, 3 * entry), read(values, 3 * entry + 1), read(values, 3 * entry + 2)
    return (
        y[0] + a[0] * x[0] + b[0] * x[1] + c[0] * x[2],
        y[1] + a[1] * x[0] + b[1] * x[1] + c[1] * x[2],
        y[2] + a[2] * x[0] + b[2] * x[1] + c[2] * x[2],
    )


def add_product(matrix: bsr_array, x: Floats, y: Floats) -> None:
    """y += matrix x"""
    in_parallel(_add_product, len(y) // 3, *raw(matrix), x, y, grain=20_000)


@kernel
def _add_product(
    start: int, stop: int, starts: Indices, columns: Indices, values: Floats, x: Floats, y: Floats
) -> None:
    for row in range(start, stop):
        total = read(y, row)
        for entry in range(np.int64(starts[row]), np.int64(starts[row + 1])):
            total = plus_block(total, values, entry, read(x, np.int64(columns[entry])))
        write(y, row, total)
