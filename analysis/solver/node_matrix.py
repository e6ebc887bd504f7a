"""A symmetric matrix with one row a node, kept as the matrices of its cells and never added up.

It serves for so few products that assembling it would cost more than they do.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from ...core.arrays import Floats, Indices
from .blocks import unsigned
from .compiled import kernel, prefetch
from .lanes import axes, load, load_block, plus_transposed, store, zero
from .vectors import Vectors, width_of, zeros

_PLACES = np.zeros((10, 10), np.uint8)  # of each entry in a lower triangle
_PLACES[np.tril_indices(10)] = _PLACES.T[np.tril_indices(10)] = range(55)


@dataclass(frozen=True, eq=False)
class NodeMatrix:
    cells: Indices  # (cells, 10): their nodes
    lower: Floats  # (cells, 55): each one's lower triangle, row after row
    nodes: int

    @classmethod
    def of(cls, cells: Indices, matrices: Floats, nodes: int) -> "NodeMatrix":
        """From the whole matrices of cells with up to ten nodes."""
        spare = (0, 0), (0, 10 - cells.shape[1])
        lower = np.pad(matrices, (*spare, spare[1]))[:, *np.tril_indices(10)]
        return cls(np.pad(cells, spare, "edge"), np.ascontiguousarray(lower), nodes)

    def add_product(self, block: Floats, x: Vectors, y: Vectors) -> None:
        """y += the Kronecker product with a symmetric 3 x 3 block, times x."""
        block, own = np.ascontiguousarray(block, np.float64), zeros(10, width_of(x))
        _add_product(unsigned(self.cells), self.lower.reshape(-1), block, x, y, own)

    def assembled(self) -> csr_array:
        a, b = np.tril_indices(10)
        values = self.lower * np.where(a == b, 0.5, 1)
        where = self.cells[:, a].ravel(), self.cells[:, b].ravel()
        half = csr_array((values.ravel(), where), shape=(self.nodes, self.nodes))
        return csr_array(half + half.T)


@kernel
def _add_product(
    cells: Indices, lower: Floats, block: Floats, x: Vectors, y: Vectors, own: Vectors
) -> None:
    none, lanes = zero(x), 4 ** (x.ndim - 1)
    rows = load_block(block, 0, none)
    for cell in range(len(cells)):
        for a in range(10):
            store(own, a, plus_transposed(none, rows, axes(load(x, cells[cell, a]))))
            coming = lanes * cells[min(cell + 2, len(cells) - 1), a]
            for at in range(0, lanes, 8):
                prefetch(x, coming + at)
                prefetch(y, coming + at)
            prefetch(lower, 55 * (cell + 8) + 6 * a)
        for first in range(0, 10, 5):  # five rows at a time, whose sums do not wait for each other
            p = q = r = s = t = none
            for b in range(10):
                at, mine = 55 * cell, load(own, b)
                p = p + mine * lower[np.uint64(at + _PLACES[first, b])]
                q = q + mine * lower[np.uint64(at + _PLACES[first + 1, b])]
                r = r + mine * lower[np.uint64(at + _PLACES[first + 2, b])]
                s = s + mine * lower[np.uint64(at + _PLACES[first + 3, b])]
                t = t + mine * lower[np.uint64(at + _PLACES[first + 4, b])]
            sums = p, q, r, s, t
            for a in range(5):
                store(y, cells[cell, first + a], load(y, cells[cell, first + a]) + sums[a])
