"""Plain scikit-fem and scipy's direct solver, against which the fast path is held."""

from collections.abc import Callable, Sequence
from typing import Any, cast

import numpy as np
import scipy.sparse as sparse
import skfem
from scipy.sparse.linalg import splu
from skfem.helpers import dot, mul, sym_grad, trace
from skfem.models.elasticity import linear_elasticity

from ...core.arrays import Floats, Indices
from ..discretisation.shapes import QUADRATURE_ORDER
from ..discretisation.sheets import Sheets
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


def _across(strain: Any, normal: Any, spread: Any) -> tuple[Any, Any]:
    """The shear across a wall, and the stretch beyond that of plane stress."""
    turned = mul(strain, normal)
    stretch = dot(turned, normal)
    return 2 * (turned - stretch * normal), spread * trace(strain) + (1 - spread) * stretch


@skfem.BilinearForm
def _softening(u: Any, v: Any, w: Any) -> Any:
    one, other = (_across(sym_grad(own), w.normal, w.spread) for own in (u, v))
    return w.shear * dot(one[0], other[0]) + w.stretch * one[1] * other[1]


def reference_stiffness(
    points: Floats, tets: Indices, lame: Floats, sheets: Sequence[Sheets] = ()
) -> sparse.csr_array:
    """`lame` has each element's λ and μ. Row 3 n + i is direction i of node n."""
    mesh = skfem.MeshTet2(np.ascontiguousarray(points.T), np.ascontiguousarray(tets.T))
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementTetP2()), intorder=QUADRATURE_ORDER)
    form = linear_elasticity(*cast(Any, lame.T[..., None]))
    # scikit-fem numbers the mid-side nodes in its own way.
    theirs = np.empty(points.size, np.int64)
    theirs[(3 * tets[:, :, None] + np.arange(3)).reshape(-1, 30)] = basis.element_dofs.T
    matrix = form.assemble(basis)
    for own in sheets:
        (first, shear), lost = lame[own.elements].T[..., None], 1 - own.shares
        matrix -= _softening.assemble(
            basis.with_elements(own.elements), normal=own.normals.transpose(2, 0, 1),
            shear=shear * lost[..., 0], stretch=(first + 2 * shear) * lost[..., 1],
            spread=(first / (first + 2 * shear)).repeat(4, axis=1),
        )  # fmt: skip
    return sparse.csr_array(matrix)[theirs][:, theirs]
