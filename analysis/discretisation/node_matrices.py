"""Mass and geometric stiffness. Each is the same in x, y and z, and so has one row a node."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from ...core.arrays import Floats, Indices
from ...meshing.mesh import Mesh
from ..solver.blocks import cells_at_nodes
from ..solver.compiled import kernel
from .gradients import inverse_jacobians
from .shapes import MASS_POINTS, MASS_WEIGHTS, TET_SLOPES, tet_shapes

_VALUES, _SLOPES = tet_shapes(MASS_POINTS)
_PRODUCTS = np.einsum("q,qa,qb->qab", MASS_WEIGHTS, _VALUES, _VALUES)
_ELEMENTS = 20_000  # at a time


class NodeMatrices:
    def __init__(self, mesh: Mesh, densities: Floats) -> None:
        self.mesh, self._densities = mesh, densities

    @cached_property
    def mass(self) -> csr_array:
        def blocks(some: slice) -> Floats:
            nodes = self.mesh.points[self.mesh.tets[some]]
            a, b, c = np.einsum("enx,qnd->deqx", nodes, _SLOPES, optimize=True)
            masses = self._densities[some, None] * (np.cross(a, b) * c).sum(axis=2)
            return np.tensordot(masses, _PRODUCTS, 1)

        return self._assemble(blocks)

    def geometric_stiffness(self, stress: Floats, volumes: Floats) -> csr_array:
        """For the stress tensors (elements, 4, 3, 3) at the quadrature points."""

        def blocks(some: slice) -> Floats:
            slopes = TET_SLOPES @ self._inverse_jacobians[some]
            pulled = slopes @ (stress[some] * volumes[some, :, None, None])
            return np.einsum("eqax,eqbx->eab", pulled, slopes, optimize=True)

        return self._assemble(blocks)

    @cached_property
    def _inverse_jacobians(self) -> Floats:
        return inverse_jacobians(self.mesh)

    @cached_property
    def _pattern(self) -> csr_array:
        around = cells_at_nodes(self.mesh.tets, len(self.mesh.points))
        return csr_array(around @ around.T).sorted_indices()

    def _assemble(self, blocks: Callable[[slice], Floats]) -> csr_array:
        starts, columns, tets = self._pattern.indptr, self._pattern.indices, self.mesh.tets
        values = np.zeros(len(columns))
        for first in range(0, len(tets), _ELEMENTS):
            some = slice(first, first + _ELEMENTS)
            _add(starts, columns, values, tets[some], np.ascontiguousarray(blocks(some)))
        return csr_array((values, columns, starts), shape=self._pattern.shape)


@kernel
def _add(starts: Indices, columns: Indices, values: Floats, tets: Indices, blocks: Floats) -> None:
    for element in range(len(tets)):
        for a in range(10):
            row = tets[element, a]
            for b in range(10):
                entry, left = starts[row] + 0, starts[row + 1] - starts[row]
                while left > 1:
                    half = left // 2
                    entry += half * (columns[entry + half] <= tets[element, b])
                    left -= half
                values[entry] += blocks[element, a, b]
