"""Forward and back substitution with a Cholesky factor, in single precision.

A panel is stored row after row in 3x3 blocks, as far as its diagonal, which holds inverses.
"""

import numpy as np

from ...core.arrays import Floats, Indices
from .compiled import in_parallel, kernel, no_unrolling, prefetch
from .elimination import Plan
from .lanes import axes, load, load_block, plus_rows_times, plus_transposed, row_sums, store, zero
from .level import AHEAD
from .vectors import Scratch, Vectors, width_of


class Factor:
    def __init__(self, plan: Plan, panels: Floats) -> None:
        self._plan, self._panels, self._branches = plan, panels, plan.stages[0]
        # The branches run at once, so each has its own copy of the nodes of the cuts above them.
        self._shared = int(plan.fronts[self._branches[-1]])
        self._above = len(plan.rank) - self._shared
        self._x = Scratch(self._shared + len(self._branches) * self._above, np.float32)

    def __call__(self, forces: Vectors) -> Vectors:
        """The displacement, in the place of the forces. Held directions are left to the caller."""
        plan, branches, x = self._plan, self._branches, self._x(width_of(forces))
        count, runs = len(plan.rank), len(branches) - 1
        given = plan.fronts, plan.row_starts, plan.rows, plan.panel_starts, self._panels, x

        def forward(start: int, stop: int) -> None:
            for run in range(start, stop):
                first, last = branches[run : run + 2]
                _forward(first, last, *given, self._shared, (run + 1) * self._above)

        np.take(forces, plan.order, axis=0, out=x[:count], mode="clip")
        copies = x[count : count + runs * self._above]
        copies[:] = 0
        in_parallel(forward, runs, grain=1)
        x[self._shared : count] += copies.reshape(runs, self._above, *x.shape[1:]).sum(axis=0)
        _forward(branches[-1], len(plan.parents), *given, count, 0)
        _back(branches[-1], len(plan.parents), *given)
        in_parallel(
            lambda start, stop: _back(branches[start], branches[stop], *given), runs, grain=1
        )
        np.take(x, plan.rank, axis=0, out=forces[:count], mode="clip")
        return forces


@kernel
def _forward(
    start: int, stop: int, fronts: Indices, row_starts: Indices, rows: Indices,
    panel_starts: Indices, panels: Floats, x: Vectors, shared: int, shift: int,
) -> None:  # fmt: skip
    """Solve L x = x in place. Nodes from `shared` on lie `shift` places further."""
    none, entry = zero(x), panel_starts[start]
    for front in range(start, stop):
        first, end = fronts[front], fronts[front + 1]
        for row in range(row_starts[front], row_starts[front + 1]):
            node, total = np.int64(rows[row]), (none, none, none)
            for column in range(first, min(node, end)):
                no_unrolling()
                prefetch(panels, 9 * entry + AHEAD)
                total = plus_rows_times(total, load_block(panels, entry, none), load(x, column))
                entry += 1
            at = node + shift * (node >= shared)
            left = load(x, at) - row_sums(total)
            if node < end:
                inverse, entry = load_block(panels, entry, none), entry + 1
                left = row_sums(plus_rows_times((none, none, none), inverse, left))
            store(x, at, left)


@kernel
def _back(
    start: int, stop: int, fronts: Indices, row_starts: Indices, rows: Indices,
    panel_starts: Indices, panels: Floats, x: Vectors,
) -> None:  # fmt: skip
    """Solve Lᵀ x = x in place."""
    none, entry = zero(x), panel_starts[stop]
    for front in range(stop - 1, start - 1, -1):
        first, end = fronts[front], fronts[front + 1]
        for row in range(row_starts[front + 1] - 1, row_starts[front] - 1, -1):
            node = np.int64(rows[row])
            own = load(x, node)
            if node < end:
                entry -= 1
                own = plus_transposed(none, load_block(panels, entry, none), axes(own))
                store(x, node, own)
            along = axes(none - own)
            for column in range(min(node, end) - 1, first - 1, -1):
                no_unrolling()
                entry -= 1
                prefetch(panels, 9 * entry - AHEAD)
                store(
                    x,
                    column,
                    plus_transposed(load(x, column), load_block(panels, entry, none), along),
                )
