"""Products of sparse matrices, a row at a time on all the cores."""

import numpy as np
from scipy.sparse import bsr_array

from ...core.arrays import Floats, Indices
from .blocks import Matrix, Raw, block_matrix, raw, size_of
from .compiled import in_parallel, kernel, no_unrolling, prefetch
from .lanes import axes, load, load_block, load_three, plus_transposed, store, store_three, zero

_ROOM = 32  # entries a row that are allowed for at first
_UNIT = np.eye(3, 4)


def triple_product(left: Matrix, middle: bsr_array, right: Matrix) -> bsr_array:
    """Their rows may repeat a column."""
    count, (inner, width) = size_of(left)[0], size_of(right)
    starts, matrices = np.zeros(count + 1, np.uint32), (raw(left), raw(middle), raw(right))
    longest = [int(np.diff(own[0]).max(initial=0)) for own in matrices]
    most = min(longest[0] * longest[1], inner)
    most += min(most * longest[2], width) + 2

    def rows(start: int, stop: int) -> list[tuple[Indices, Floats]]:
        slots, found = np.zeros(max(inner, width), np.uint32), np.zeros(most, np.uint32)
        sums, pieces = np.zeros((3 * most, 4)), []
        while start < stop:
            room = width + _ROOM * (stop - start)
            columns, values = np.empty(room, np.uint32), np.empty((room, 3, 3))
            first, out = start, (starts, columns, values.reshape(-1))
            start = _multiply(start, stop, *matrices, out, width, slots, found, sums)
            used = starts[first + 1 : start + 1].sum()
            pieces.append((columns[:used].copy(), values[:used].copy()))
        return pieces

    pieces = [piece for own in in_parallel(rows, count, grain=500) for piece in own]
    columns, values = map(np.concatenate, zip(*pieces, strict=True))
    return block_matrix((np.cumsum(starts), columns), width, values)


@kernel
def _multiply(
    start: int, stop: int, left: Raw, middle: Raw, right: Raw, out: Raw, width: int, slots: Indices,
    found: Indices, sums: Floats,
) -> int:  # fmt: skip
    """Gives the row at which `out` may have no more room; its starts are left as lengths.

    A row of left · middle is summed in the first slots, and then its product with `right` in those
    that follow. Slot 0 stands for none.
    """
    none, used = zero(sums), 0
    for row in range(start, stop):
        if used + width > len(out[1]):
            return row
        end = 1
        for entry in range(left[0][row], left[0][row + 1]):
            no_unrolling()
            inner, coming = left[1][entry], left[1][min(entry + 2, len(left[1]) - 1)]
            for at in range(9 * middle[0][coming], 9 * middle[0][coming + 1], 8):
                no_unrolling()
                prefetch(middle[2], at)
            if len(left[2]) == len(left[1]):
                share = left[2][entry]
                a, b, c = load(_UNIT, 0) * share, load(_UNIT, 1) * share, load(_UNIT, 2) * share
            else:
                a, b = load_three(left[2], 9 * entry), load_three(left[2], 9 * entry + 3)
                c = load_three(left[2], 9 * entry + 6)
            for other in range(middle[0][inner], middle[0][inner + 1]):
                no_unrolling()
                column, block = middle[1][other], load_block(middle[2], other, none)
                new = slots[column] == 0
                slot = slots[column] + new * end  # no branch to mispredict
                slots[column], found[end], end = slot, column, end + new
                store(sums, 3 * slot, plus_transposed(load(sums, 3 * slot), block, axes(a)))
                store(sums, 3 * slot + 1, plus_transposed(load(sums, 3 * slot + 1), block, axes(b)))
                store(sums, 3 * slot + 2, plus_transposed(load(sums, 3 * slot + 2), block, axes(c)))
        second = end
        for at in range(1, second):
            no_unrolling()
            slots[found[at]] = 0
        for at in range(1, second):
            no_unrolling()
            a, b, c = load(sums, 3 * at), load(sums, 3 * at + 1), load(sums, 3 * at + 2)
            inner = found[at]
            for other in range(right[0][inner], right[0][inner + 1]):
                no_unrolling()
                if len(right[2]) == len(right[1]):
                    share = right[2][other]
                    block = load(_UNIT, 0) * share, load(_UNIT, 1) * share, load(_UNIT, 2) * share
                else:
                    block = load_block(right[2], other, none)
                column = right[1][other]
                new = slots[column] == 0
                slot = slots[column] + new * end
                slots[column], found[end], end = slot, column, end + new
                store(sums, 3 * slot, plus_transposed(load(sums, 3 * slot), block, axes(a)))
                store(sums, 3 * slot + 1, plus_transposed(load(sums, 3 * slot + 1), block, axes(b)))
                store(sums, 3 * slot + 2, plus_transposed(load(sums, 3 * slot + 2), block, axes(c)))
        for at in range(second, end):
            no_unrolling()
            slots[found[at]], out[1][used] = 0, found[at]
            for line in range(3):
                store_three(out[2], 9 * used + 3 * line, load(sums, 3 * at + line))
            used += 1
        for line in range(3 * end):
            store(sums, line, none)
        out[0][row + 1] = end - second
    return stop
