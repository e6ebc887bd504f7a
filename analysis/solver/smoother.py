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
        by_stages(_sweep, self._stages, False, *self._matrix, forces, moved, residual)
        return moved, residual

    def back(self, forces: Vectors, moved: Vectors) -> None:
        """Improves `moved` in place, and uses `forces` up."""
        by_stages(_sweep, self._stages[::-1], True, *self._matrix, forces, moved, forces)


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
def _sweep(
    start: int, stop: int, back: bool, starts: Indices, columns: Indices, values: Floats,
    inverse: Floats, forces: Vectors, x: Vectors, residual: Vectors,
) -> None:  # fmt: skip
    """Each row is put in balance, and takes its pull off the `residual` of the rows before it.

    Going forward, that is all that is left out of balance. Going back, those rows are still to
    come, and the residual is their `forces`.
    """
    none, step = zero(x), 1 - 2 * back
    for count in range(stop - start):
        row = stop - 1 - count if back else start + count
        length, total = starts[row + 1] - 1 - starts[row], (none, none, none)
        first = starts[row] + back * (length - 1)
        prefetch(columns, first + step * AHEAD // 8)
        prefetch(inverse, 9 * row + step * AHEAD // 8)
        for place in range(length):
            no_unrolling()
            entry = np.uint32(first + step * place)
            prefetch(values, 9 * entry + step * AHEAD)
            total = plus_rows_times(total, load_block(values, entry, none), load(x, columns[entry]))
        excess = axes(row_sums(total) - load(forces, row))
        opposite = plus_transposed(none, load_block(inverse, row, none), excess)
        store(x, row, none - opposite)
        store(residual, row, none)
        along = axes(opposite)
        for place in range(length):
            no_unrolling()
            entry = np.uint32(first + step * place)
            column, block = columns[entry], load_block(values, entry, none)
            store(residual, column, plus_transposed(load(residual, column), block, along))
