"""Mass and geometric stiffness. Each is the same in x, y and z, and so has one row a node."""

from functools import cached_property

import numpy as np

from ...core.arrays import Floats, Indices
from ...meshing.mesh import Mesh
from ..solver.assembly import POINTS, shape_gradients, tangents
from ..solver.blocks import unsigned
from ..solver.compiled import in_parallel, kernel
from ..solver.lanes import axes, cross, load, load_block, plus_transposed, store, sum_of_three, zero
from ..solver.node_matrix import NodeMatrix
from .shapes import MASS_POINTS, MASS_WEIGHTS, TET_SLOPES, TET_WEIGHTS, tet_shapes

_VALUES, _SLOPES = tet_shapes(MASS_POINTS)
_PRODUCTS = np.einsum("q,qa,qb->qab", MASS_WEIGHTS, _VALUES, _VALUES)[:, *np.tril_indices(10)]


class NodeMatrices:
    def __init__(self, mesh: Mesh, densities: Floats) -> None:
        self.mesh, self._densities = mesh, densities
        self._points, self._tets = np.ascontiguousarray(mesh.points, float), unsigned(mesh.tets)

    @cached_property
    def mass(self) -> NodeMatrix:
        masses = np.empty((len(self._tets), len(_SLOPES)))
        in_parallel(_determinants, len(masses), self._points, self._tets, _SLOPES, masses)
        masses *= self._densities[:, None]
        return NodeMatrix(self._tets, masses @ _PRODUCTS, len(self._points))

    def geometric_stiffness(self, stress: Floats) -> NodeMatrix:
        """For the stress tensors (elements, 4, 3, 3) at the quadrature points."""
        lower = np.empty((len(self._tets), _PRODUCTS.shape[1]))
        given = self._points, self._tets, TET_SLOPES, TET_WEIGHTS, np.ascontiguousarray(stress)

        def elements(start: int, stop: int) -> None:
            _geometric(
                start, stop, *given, lower, np.empty((10 * POINTS, 4)), np.empty((POINTS, 4))
            )

        in_parallel(elements, len(lower))
        return NodeMatrix(self._tets, lower, len(self._points))


@kernel
def _determinants(
    start: int, stop: int, points: Floats, tets: Indices, slopes: Floats, out: Floats
) -> None:
    for tet in range(start, stop):
        for point in range(len(slopes)):
            r, s, t = tangents(points, tets, tet, slopes, point)
            out[tet, point] = sum_of_three(r * cross(s, t))


@kernel
def _geometric(
    start: int, stop: int, points: Floats, tets: Indices, slopes: Floats, weights: Floats,
    stress: Floats, lower: Floats, gradients: Floats, pulled: Floats,
) -> None:  # fmt: skip
    """The integral of ∇a · σ ∇b."""
    none = zero(gradients)
    for tet in range(start, stop):
        shape_gradients(points, tets, tet, slopes, weights, gradients)
        for a in range(10):
            for q in range(POINTS):
                tensor = load_block(stress, POINTS * tet + q, none)
                store(
                    pulled, q, plus_transposed(none, tensor, axes(load(gradients, POINTS * a + q)))
                )
            for b in range(a + 1):
                total = none
                for q in range(POINTS):
                    total = total + load(pulled, q) * load(gradients, POINTS * b + q)
                lower[tet, a * (a + 1) // 2 + b] = sum_of_three(total)
