"""A sparse Cholesky factor, by the multifrontal method (Duff and Reid, 1983).

It is computed in double precision and only then rounded to single, which halves its memory and
the time of a substitution. The error in a displacement's energy then goes as the square of that
rounding times the condition number, so conjugate gradients remove it in a few steps.
"""

import numpy as np

from ...core.arrays import Floats, Indices
from .blas import eliminate
from .blocks import Index, Pattern, grouped, raw, rows_of, unsigned
from .compiled import in_parallel, inner, kernel
from .elimination import Plan
from .lanes import load_block, load_three, store_three, transposed
from .level import Level
from .substitution import Factor


def factorise(level: Level, plan: Plan) -> Factor:
    """Raises numpy's LinAlgError if the restrained matrix is not positive definite."""
    half, count, rank = level.half, len(plan.parents), unsigned(plan.rank)
    i, j = np.take(rank, rows_of(half)), np.take(rank, half.indices)
    front_of = np.repeat(np.arange(count, dtype=np.uint32), np.diff(plan.fronts))
    entries = *grouped(np.take(front_of, np.minimum(i, j)), count), i, j
    children = grouped(plan.parents, count + 1)
    panels, where = np.empty(9 * plan.panel_starts[-1], np.float32), np.zeros(count, np.int64)
    layout = plan.fronts, plan.row_starts, plan.rows, plan.panel_starts
    passed_on: dict[int, Floats] = {}

    def run(first: int, last: int) -> None:
        stack, top = np.empty(plan.stacks[first:last].max()), 0
        for child in children[1][children[0][first] : children[0][first + 1]].tolist():
            where[child], top = top, top + int(plan.updates[child])
            stack[where[child] : top] = passed_on.pop(child)
        scratch = np.empty(len(rank), np.uint32), np.zeros(4, np.int32)
        given = *layout, *entries, raw(half)[2], children
        if not _factor(first, last, top, *given, where, stack, panels, *scratch):
            raise np.linalg.LinAlgError("the stiffness matrix is not positive definite")
        for front in (first + np.flatnonzero(plan.parents[first:last] >= last)).tolist():
            passed_on[front] = stack[where[front] :][: plan.updates[front]].copy()

    def runs(start: int, stop: Index, bounds: list[int]) -> None:
        for number in range(start, stop):
            run(bounds[number], bounds[number + 1])

    with level.restrained(float(level.diagonal().max()) or 1.0):
        for bounds in plan.stages:
            in_parallel(runs, len(bounds) - 1, bounds, grain=1)
    return Factor(plan, panels)


@kernel
def _factor(
    start: int, stop: Index, top: Index, fronts: Indices, row_starts: Indices, rows: Indices,
    panel_starts: Indices, entry_starts: Indices, entries: Indices, at_i: Indices, at_j: Indices,
    values: Floats, children: Pattern, where: Indices, stack: Floats, panels: Floats,
    local: Indices, sizes: Indices,
) -> bool:  # fmt: skip
    """Each front is a dense square on `top` of the stack. Its update replaces its children's."""
    none = load_three(values, 0) * 0.0
    for front in range(start, stop):
        width, height = fronts[front + 1] - fronts[front], row_starts[front + 1] - row_starts[front]
        size, base = 3 * height, top
        for row in range(height):
            local[rows[row_starts[front] + row]] = 3 * row
        for line in range(size):
            for at in range(top + line * size, top + line * size + line // 3 * 3 + 3):
                stack[np.uint64(at)] = 0
        for place in range(entry_starts[front], entry_starts[front + 1]):
            entry = entries[place]
            i, j, block = local[at_i[entry]], local[at_j[entry]], load_block(values, entry, none)
            at, turned = top + max(i, j) * size + min(i, j), transposed(block)
            for line in range(3):
                both = block[line] * (1.0 * (i >= j)) + turned[line] * (1.0 * (i <= j))
                store_three(stack, at + line * size, both)
        for place in range(children[0][front], children[0][front + 1]):
            child = children[1][place]
            first, source = row_starts[child] + fronts[child + 1] - fronts[child], where[child]
            base = min(base, source)
            for row in range(first, row_starts[child + 1]):
                corner = top + local[rows[row]] * size
                for column in range(first, row + 1):
                    for line in range(3):
                        at = corner + line * size + local[rows[np.uint64(column)]]
                        store_three(stack, at, load_three(stack, at) + load_three(stack, source))
                        source += 3
        if not eliminate(stack, top, size, 3 * width, sizes):
            return False
        target = 9 * panel_starts[front]
        for row in range(height):
            corner = top + 3 * row * size
            target = _copy_blocks(stack, corner, size, min(row, width), panels, target)
            if row < width:
                _invert_triangle(stack, corner + 3 * row, size, panels, target)
                target += 9
        # Packed, the update lies behind each place at which it is still to be read.
        where[front], square, top = base, top, base
        for row in range(width, height):
            corner = square + 3 * (row * size + width)
            top = _copy_blocks(stack, corner, size, row + 1 - width, stack, top)
    return True


@inner
def _copy_blocks(
    square: Floats, corner: Index, size: Index, count: Index, out: Floats, target: Index
) -> Index:
    for at in range(corner, corner + 3 * count, 3):
        for line in range(3):
            store_three(out, target, load_three(square, at + line * size))
            target += 3
    return target


@inner
def _invert_triangle(
    square: Floats, corner: Index, size: Index, out: Floats, target: Index
) -> None:
    """Of the lower triangle of a block."""
    a, b, c = square[corner], square[corner + size + 1], square[corner + 2 * size + 2]
    ba, ca, cb = square[corner + size], square[corner + 2 * size], square[corner + 2 * size + 1]
    inverse = (
        1 / a,
        0.0,
        0.0,
        -ba / (a * b),
        1 / b,
        0.0,
        (ba * cb / b - ca) / (a * c),
        -cb / (b * c),
        1 / c,
    )
    for at in range(9):
        out[target + at] = inverse[at]
