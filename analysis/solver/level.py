"""A stiffness matrix with its held directions, and its product.

The matrix is restrained only while a preconditioner is made of it, so it also gives the reactions.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
from scipy.sparse import bsr_array

from ...core.arrays import Floats, Indices
from .blocks import raw, unsigned
from .compiled import in_parallel, kernel, no_unrolling, prefetch
from .lanes import axes, load, load_block, plus_rows_times, plus_transposed, row_sums, store, zero
from .ordering import Stages
from .vectors import Vectors, width_of

AHEAD = 1024  # values; rows are too short for the processor to see the stream coming by itself


class Held:
    def __init__(self, nodes: Indices, projectors: Floats) -> None:
        """Each projector is onto the directions in which its node is held."""
        self.nodes, self.projectors = unsigned(nodes), projectors
        self.free = np.ascontiguousarray(np.eye(3) - projectors)

    def remove_from(self, vectors: Vectors) -> None:
        """Clear the held directions in place."""
        if len(self.nodes):
            _project(self.nodes, self.free, vectors.reshape(-1, 4), width_of(vectors))

    def part_of(self, vectors: Vectors) -> Floats:
        """What lies in the held directions, as (fields, held nodes, 3)."""
        own = vectors[self.nodes].reshape(-1, width_of(vectors), 4)[..., :3]
        return (own @ self.projectors).swapaxes(0, 1)


@dataclass(frozen=True, eq=False)
class Level:
    half: bsr_array
    points: Floats
    held: Held
    stages: Stages

    def diagonal(self) -> Floats:
        return 2 * np.take(self.half.data, self.half.indptr[1:] - 1, axis=0)

    def times(self, x: Vectors, out: Vectors) -> Vectors:
        by_stages(_times, self.stages, *raw(self.half), x, out)
        return out

    @contextmanager
    def restrained(self, stiffness: float = 0.0) -> Iterator[None]:
        """For a while the held directions are coupled to nothing, and have this stiffness."""
        half, held = self.half, self.held
        if not len(held.nodes):
            yield
            return
        place = np.zeros(len(self.points), np.int32)
        place[held.nodes] = np.arange(1, len(held.nodes) + 1)
        touched = np.take(place > 0, half.indices) | np.repeat(place > 0, np.diff(half.indptr))
        entries, free = np.flatnonzero(touched), np.concatenate([np.eye(3)[None], held.free])
        rows, kept = np.searchsorted(half.indptr, entries, "right") - 1, half.data[entries]
        half.data[entries] = free[place[rows]] @ kept @ free[place[half.indices[entries]]]
        half.data[half.indptr[1:][held.nodes] - 1] += stiffness / 2 * held.projectors
        try:
            yield
        finally:
            half.data[entries] = kept


def by_stages(rows: Callable[..., None], stages: Stages, *arguments: object) -> None:
    def runs(first: int, last: int, bounds: list[int]) -> None:
        for run in range(first, last):
            rows(bounds[run], bounds[run + 1], *arguments)

    for bounds in stages:
        in_parallel(runs, len(bounds) - 1, bounds, grain=1)


@kernel
def _project(nodes: Indices, projectors: Floats, x: Vectors, width: int) -> None:
    for number in range(len(nodes)):
        for at in range(width * nodes[number], width * (nodes[number] + 1)):
            own = load(x, at)
            store(x, at, plus_transposed(zero(x), load_block(projectors, number, own), axes(own)))


@kernel
def _times(
    start: int, stop: int, starts: Indices, columns: Indices, values: Floats, x: Vectors, y: Vectors
) -> None:
    none = zero(x)
    for row in range(start, stop):
        total, along = (none, none, none), axes(load(x, row))
        store(y, row, none)
        for entry in range(starts[row], starts[row + 1]):
            no_unrolling()
            prefetch(values, 9 * entry + AHEAD)
            column, block = columns[entry], load_block(values, entry, none)
            total = plus_rows_times(total, block, load(x, column))
            store(y, column, plus_transposed(load(y, column), block, along))
        store(y, row, load(y, row) + row_sums(total))
