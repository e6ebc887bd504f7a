"""Plain scikit-fem and scipy's direct solver, against which the fast path is held."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np
import scipy.sparse as sparse
import skfem
from scipy.sparse.linalg import splu
from skfem.models.elasticity import linear_elasticity

from ...core.arrays import Floats, Indices
from ..discretisation.shapes import QUADRATURE_ORDER
from .errors import NotHeldError
from .stiffness import Constraints
from .vectors import Vectors

MOST_NODES = 60_000  # the factor of a bulky part then takes gigabytes


class Reference:
    """Has the same methods as `Strategy`."""

    method = "reference"

    def __init__(
        self, stiffness: sparse.csr_array, pairs: Indices, blocks: Floats, constraints: Constraints
    ) -> None:
        size = len(stiffness.indptr) - 1
        self._matrix = stiffness + _scatter(pairs[:, 0], pairs[:, 1], blocks, size)
        self.diagonal = self._matrix.diagonal().reshape(-1, 3)
        held = _scatter(constraints.nodes, constraints.nodes, constraints.projectors, size)
        free = sparse.eye_array(size) - held
        restrained = free @ self._matrix @ free + self.diagonal.max() * held
        try:
            self._factors = splu(
                restrained.tocsc(), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True}
            )
        except RuntimeError as error:
            raise NotHeldError from error

    def times(self, displacement: Vectors, out: Vectors) -> Vectors:
        return self._apply(self._matrix.__matmul__, displacement, out)

    def precondition(self, forces: Vectors) -> Vectors:
        return self._apply(self._factors.solve, forces, forces)

    def _apply(self, matrix: Callable[[Floats], Any], x: Vectors, out: Vectors) -> Vectors:
        nodes = len(self.diagonal)
        columns = np.moveaxis(x[:nodes, ..., :3], -1, 1)
        product = matrix(columns.reshape(3 * nodes, -1).astype(float))
        out[:nodes, ..., :3] = np.moveaxis(product.reshape(columns.shape), 1, -1)
        return out

    def gives_up(self, iterations: int) -> bool:
        return iterations >= 10

    def fall_back(self) -> None:
        raise NotHeldError


def _scatter(rows: Indices, columns: Indices, blocks: Floats, size: int) -> sparse.csr_array:
    blocks = blocks.reshape(-1, 3, 3)
    i = np.broadcast_to(3 * rows.reshape(-1, 1, 1) + np.arange(3)[:, None], blocks.shape)
    j = np.broadcast_to(3 * columns.reshape(-1, 1, 1) + np.arange(3), blocks.shape)
    return sparse.csr_array((blocks.ravel(), (i.ravel(), j.ravel())), shape=(size, size))


def reference_stiffness(points: Floats, tets: Indices, lame: Floats) -> sparse.csr_array:
    """`lame` has each element's λ and μ. Row 3 n + i is direction i of node n."""
    mesh = skfem.MeshTet2(np.ascontiguousarray(points.T), np.ascontiguousarray(tets.T))
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementTetP2()), intorder=QUADRATURE_ORDER)
    form = linear_elasticity(*cast(Any, lame.T[..., None]))
    # scikit-fem numbers the mid-side nodes in its own way.
    theirs = np.empty(points.size, np.int64)
    theirs[(3 * tets[:, :, None] + np.arange(3)).reshape(-1, 30)] = basis.element_dofs.T
    return sparse.csr_array(form.assemble(basis))[theirs][:, theirs]
