"""What the elements of a sheet lose of their stiffness. `discretisation/sheets.py` says why."""

import numpy as np
from scipy.sparse import bsr_array

from ...core.arrays import Floats, Indices
from ..discretisation.shapes import TET_SLOPES, TET_WEIGHTS
from ..discretisation.sheets import Sheets
from .assembly import shape_gradients
from .blocks import raw, unsigned
from .compiled import in_parallel, kernel


def soften(half: bsr_array, points: Floats, tets: Indices, lame: Floats, sheets: Sheets) -> None:
    """`tets` and `lame` are those of the sheets' elements, in the numbering of `half`."""
    moduli = np.c_[lame[:, 1], lame[:, 0] + 2 * lame[:, 1]]
    lost, spread = moduli[:, None] * (1 - sheets.shares), lame[:, 0] / moduli[:, 1]
    elements = points, unsigned(tets), TET_SLOPES, TET_WEIGHTS, sheets.normals, lost, spread
    in_parallel(_soften, len(points), *elements, *raw(half), grain=10_000)


@kernel
def _soften(
    start: int, stop: int, points: Floats, tets: Indices, slopes: Floats, weights: Floats,
    normals: Floats, lost: Floats, spread: Floats, starts: Indices, columns: Indices,
    values: Floats,
) -> None:  # fmt: skip
    """Take Bᵀ B off the rows from `start` to `stop`. B gives the strains across the wall."""
    shapes, strains = np.zeros((40, 4)), np.zeros((30, 16))
    for e in range(len(tets)):
        mine = False
        for a in range(10):
            mine |= (start <= tets[e, a]) & (tets[e, a] < stop)
        if not mine:
            continue
        shape_gradients(points, tets, e, slopes, weights, shapes)
        for q in range(4):
            slip, stretch = np.sqrt(lost[e, q, 0]), np.sqrt(lost[e, q, 1])
            for a in range(10):
                across = 0.0
                for i in range(3):
                    across += shapes[4 * a + q, i] * normals[e, q, i]
                for i in range(3):
                    normal = normals[e, q, i]
                    for k in range(3):
                        along = shapes[4 * a + q, k] - 2 * across * normals[e, q, k]
                        strains[3 * a + i, 4 * q + k] = slip * (across * (i == k) + along * normal)
                    swell = spread[e] * shapes[4 * a + q, i] + (1 - spread[e]) * across * normal
                    strains[3 * a + i, 4 * q + 3] = stretch * swell
        for a in range(10):
            for b in range(10):
                if not (start <= tets[e, a] < stop and tets[e, b] <= tets[e, a]):
                    continue
                entry = np.int64(starts[tets[e, a]])
                while columns[entry] != tets[e, b]:
                    entry += 1
                for i in range(3):
                    x = y = z = 0.0
                    for k in range(16):
                        own = strains[3 * a + i, k] * (0.5 if a == b else 1.0)
                        x += own * strains[3 * b, k]
                        y += own * strains[3 * b + 1, k]
                        z += own * strains[3 * b + 2, k]
                    at = 9 * entry + 3 * i
                    values[at] -= x
                    values[at + 1] -= y
                    values[at + 2] -= z
