"""Displacements and forces as the kernels hold them: one field, or a block of four.

One is (nodes, 4) and a block (nodes, 4, 4), with x, y, z and a zero along the last axis. A block
reads a matrix once for all four. Zeros fill the nodes up to a multiple of four.
"""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import DTypeLike

from ...core.arrays import Floats, Indices
from .compiled import in_parallel, kernel
from .lanes import load, load_three, store, store_three

Vectors = Floats  # in double or single precision
Operator = Callable[[Vectors], Vectors]
BLOCK = 4
GRAIN = 60_000  # nodes; a pass over fewer is not worth waking a thread for
_CACHE_LINE = 64  # bytes


def zeros(nodes: int, fields: int, dtype: DTypeLike = np.float64) -> Vectors:
    shape = (nodes + -nodes % 4, *((4,) if fields == 1 else (BLOCK, 4)))
    size = int(np.prod(shape)) * np.dtype(dtype).itemsize
    room = np.zeros(size + _CACHE_LINE, np.uint8)
    return room[-room.ctypes.data % _CACHE_LINE :][:size].view(dtype).reshape(shape)


def width_of(vectors: Vectors) -> int:
    return 1 if vectors.ndim == 2 else BLOCK


def zeros_like(vectors: Vectors, dtype: DTypeLike = np.float64) -> Vectors:
    return zeros(len(vectors), width_of(vectors), dtype)


class Scratch:
    """Vectors that are kept between calls, since fresh memory costs as much as a pass over it."""

    def __init__(self, nodes: int, dtype: DTypeLike = np.float64) -> None:
        self._nodes, self._dtype, self._kept = nodes, np.dtype(dtype), zeros(0, 1)

    def __call__(self, fields: int) -> Vectors:
        """They still hold whatever they were last used for."""
        if not len(self._kept) or (fields == 1) != (self._kept.ndim == 2):
            self._kept = zeros(self._nodes, fields, self._dtype)
        return self._kept


def blocks_of(count: int) -> Iterator[slice]:
    return (slice(first, min(first + BLOCK, count)) for first in range(0, count, BLOCK))


def pack(fields: Floats, rank: Indices, out: Vectors | None = None) -> Vectors:
    """From (fields, nodes, 3), with node n put at rank[n]."""
    out = zeros(len(rank), len(fields)) if out is None else out
    fields = np.ascontiguousarray(fields, np.float64)
    in_parallel(_pack, len(rank), fields, rank, out.reshape(-1, 4), width_of(out), grain=GRAIN)
    return out


def unpack(vectors: Vectors, rank: Indices, fields: Floats) -> Floats:
    """Fills `fields`, as the inverse of `pack`."""
    lanes = vectors.reshape(-1, 4)
    in_parallel(_unpack, len(rank), fields, rank, lanes, width_of(vectors), grain=GRAIN)
    return fields


@kernel
def _pack(start: int, stop: int, fields: Floats, rank: Indices, out: Vectors, width: int) -> None:
    """Spare places in a block repeat the last field."""
    for node in range(start, stop):
        for field in range(width):
            x = load_three(fields, 3 * (min(field, len(fields) - 1) * len(rank) + node))
            store(out, width * rank[node] + field, x)


@kernel
def _unpack(start: int, stop: int, fields: Floats, rank: Indices, x: Vectors, width: int) -> None:
    for node in range(start, stop):
        for field in range(len(fields)):
            store_three(fields, 3 * (field * len(rank) + node), load(x, width * rank[node] + field))
