"""Block Gauss-Seidel sweeps, in single precision. Each reads the stored half once.

A sweep only has to take the roughness out of an error, which rounding does not disturb.
"""

import numpy as np

from ...core.arrays import Floats, Indices
from .blocks import raw
from .compiled import in_parallel, kernel, no_unrolling, prefetch
from .lanes import (
    axes,
    cross,
    load,
    load_block,
    load_three,
    plus_rows_times,
    plus_transposed,
    row_sums,
    store,
    store_three,
    sum_of_three,
    zero,
)
from .level import AHEAD, Level, by_stages
from .vectors import GRAIN, Scratch, Vectors, width_of


class Smoother:
    def __init__(self, level: Level) -> None:
        """The level must be restrained."""
        starts, columns, values = raw(level.half)
        rounded, inverse = np.empty(len(values), np.float32), inverse_diagonal(level)
        in_parallel(
            lambda a, b: np.copyto(rounded[a:b], values[a:b]), len(values), grain=50 * GRAIN
        )
        self._matrix = starts, columns, rounded, inverse.astype(np.float32)
        self._stages = level.stages
        self._moved, self._residual = (Scratch(len(inverse), np.float32) for _ in range(2))

    def forward(self, forces: Vectors) -> tuple[Vectors, Vectors]:
        """From no displacement. The displacement and the residual are good until the next call."""
        moved, residual = self._moved(width_of(forces)), self._residual(width_of(forces))
        by_stages(_forward, self._stages, *self._matrix, forces, moved, residual)
        return moved, residual

    def back(self, forces: Vectors, moved: Vectors) -> None:
        """Improves `moved` in place, and uses `forces` up."""
        by_stages(_back, self._stages[::-1], *self._matrix, forces, moved)


def inverse_diagonal(level: Level) -> Floats:
    """The inverse of each diagonal block within its node's free directions."""
    blocks, held = level.diagonal(), level.held
    stiffness = blocks[:, 0, 0].max() or 1.0
    blocks[held.nodes] = held.free @ blocks[held.nodes] @ held.free + stiffness * held.projectors
    _invert(blocks)
    blocks[held.nodes] = held.free @ blocks[held.nodes] @ held.free
    return blocks


@kernel
def _invert(blocks: Floats) -> None:
    """Symmetric blocks, in place."""
    for at in range(0, blocks.size, 9):
        a, b, c = load_three(blocks, at), load_three(blocks, at + 3), load_three(blocks, at + 6)
        scale = 1 / sum_of_three(a * cross(b, c))
        store_three(blocks, at, cross(b, c) * scale)
        store_three(blocks, at + 3, cross(c, a) * scale)
        store_three(blocks, at + 6, cross(a, b) * scale)


@kernel
def _forward(
    start: int, stop: int, starts: Indices, columns: Indices, values: Floats, inverse: Floats,
    forces: Vectors, x: Vectors, residual: Vectors,
) -> None:  # fmt: skip
    """A row is in balance once it is visited, so its residual is what later rows do to it."""
    none = zero(x)
    for row in range(start, stop):
        first, last, total = starts[row], np.uint32(starts[row + 1] - 1), (none, none, none)
        for entry in range(first, last):
            no_unrolling()
            prefetch(values, 9 * entry + AHEAD)
            total = plus_rows_times(total, load_block(values, entry, none), load(x, columns[entry]))
        excess = axes(row_sums(total) - load(forces, row))
        back = plus_transposed(none, load_block(inverse, row, none), excess)
        store(x, row, none - back)
        store(residual, row, none)
        along = axes(back)
        for entry in range(first, last):
            no_unrolling()
            column, block = columns[entry], load_block(values, entry, none)
            store(residual, column, plus_transposed(load(residual, column), block, along))


@kernel
def _back(
    start: int, stop: int, starts: Indices, columns: Indices, values: Floats, inverse: Floats,
    forces: Vectors, x: Vectors,
) -> None:  # fmt: skip
    """Each row takes its own pull off the `forces` of the rows that are still to come."""
    none = zero(x)
    for row in range(stop - 1, start - 1, -1):
        first, last, total = starts[row], starts[row + 1] - 1, (none, none, none)
        for entry in range(last - 1, first - 1, -1):
            no_unrolling()
            prefetch(values, 9 * entry - AHEAD)
            total = plus_rows_times(
                total, load_block(values, entry, none), load(x, columns[np.uint64(entry)])
            )
        excess = axes(row_sums(total) - load(forces, row))
        back = plus_transposed(none, load_block(inverse, row, none), excess)
        store(x, row, none - back)
        along = axes(back)
        for entry in range(last - 1, first - 1, -1):
            no_unrolling()
            column, block = columns[np.uint64(entry)], load_block(values, entry, none)
            store(forces, column, plus_transposed(load(forces, column), block, along))
