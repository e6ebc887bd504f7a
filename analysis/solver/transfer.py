"""Carrying displacements to a finer level, and forces to a coarser one, in single precision."""

import numpy as np

from ...core.arrays import Floats, Indices
from .blocks import Matrix, raw
from .compiled import in_parallel, kernel, no_unrolling
from .lanes import load, load_block, plus_rows_times, row_sums, store, zero
from .vectors import GRAIN, Vectors


class Transfer:
    def __init__(self, matrix: Matrix, rows: Indices, columns: Indices) -> None:
        """Its rows and columns go to those nodes."""
        starts, own, values = raw(matrix)
        numbers = (np.asarray(nodes, np.uint32) for nodes in (rows, np.take(columns, own)))
        self._matrix = starts, *numbers, values.astype(np.float32)
        self._grain = 1 + GRAIN * len(rows) // max(len(own), 1) * 2

    def add(self, x: Vectors, y: Vectors) -> None:
        """y += matrix x"""
        in_parallel(_add, len(self._matrix[1]), *self._matrix, x, y, grain=self._grain)


@kernel
def _add(
    start: int, stop: int, starts: Indices, rows: Indices, columns: Indices, values: Floats,
    x: Vectors, y: Vectors,
) -> None:  # fmt: skip
    none, scalar = zero(x), len(values) == len(columns)
    for row in range(start, stop):
        total, parts = load(y, rows[row]), (none, none, none)
        for entry in range(starts[row], starts[row + 1]):
            no_unrolling()
            if scalar:
                total = total + load(x, columns[entry]) * values[entry]
            else:
                parts = plus_rows_times(
                    parts, load_block(values, entry, none), load(x, columns[entry])
                )
        store(y, rows[row], total if scalar else total + row_sums(parts))
