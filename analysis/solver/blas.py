"""scipy's BLAS and LAPACK, callable from cached kernels.

Matrices here are row-major, so Fortran sees their transposes. It takes even its sizes by address:
`sizes` is room for three int32.
"""

from typing import Any

import numpy as np
from llvmlite.binding import add_symbol
from numba import types
from numba.extending import get_cython_function_address

from ...core.arrays import Floats, Indices
from .blocks import Index
from .compiled import kernel


def _routine(library: str, name: str, arguments: int) -> Any:
    """Linked by name, since an address would not outlive the process in numba's cache."""
    add_symbol(f"kincir_{name}", get_cython_function_address(f"scipy.linalg.{library}", name))
    return types.ExternalFunction(f"kincir_{name}", types.void(*[types.uintp] * arguments))


_dgemm = _routine("cython_blas", "dgemm", 13)
_dtrsm = _routine("cython_blas", "dtrsm", 11)
_dgemv = _routine("cython_blas", "dgemv", 11)
_dtrsv = _routine("cython_blas", "dtrsv", 8)
_dpotrf = _routine("cython_lapack", "dpotrf", 5)
_LETTERS = np.frombuffer(b"LNTU", np.uint8)
_NUMBERS = np.array([0.0, 1.0, -1.0])


@kernel
def times_transposed(
    a: Floats, b: Floats, out: Floats, rows: Index, columns: Index, inner: Index, sizes: Indices
) -> None:
    """out = a bᵀ."""
    sizes[0], sizes[1], sizes[2] = columns, rows, inner
    m, letters, zero = sizes.ctypes.data, _LETTERS.ctypes.data, _NUMBERS.ctypes.data
    n, k, no, yes, one = m + 4, m + 8, letters + 1, letters + 2, zero + 8
    _dgemm(yes, no, m, n, k, one, b.ctypes.data, k, a.ctypes.data, k, zero, out.ctypes.data, m)


@kernel
def factor_panel(panel: Floats, width: int, sizes: Indices) -> bool:
    """Cholesky of the square on top, carried through the rows below. False if not definite."""
    sizes[0], sizes[1] = width, len(panel) // width - width
    m, left, one = sizes.ctypes.data, _LETTERS.ctypes.data, _NUMBERS.ctypes.data + 8
    n, failed, no, yes, upper = m + 4, m + 8, left + 1, left + 2, left + 3
    top = panel.ctypes.data
    _dpotrf(upper, m, top, m, failed)
    _dtrsm(left, upper, yes, no, m, n, one, top, m, top + 8 * width * width, m)
    return sizes[2] == 0


@kernel
def subtract_product(a: Floats, transposed: bool, x: Floats, y: Floats, sizes: Indices) -> None:
    """y -= a x, or aᵀ x"""
    sizes[0], sizes[1], sizes[2] = len(y if transposed else x), len(x if transposed else y), 1
    m, one = sizes.ctypes.data, _NUMBERS.ctypes.data + 8
    n, step, how = m + 4, m + 8, _LETTERS.ctypes.data + (1 if transposed else 2)
    _dgemv(how, m, n, one + 8, a.ctypes.data, m, x.ctypes.data, step, one, y.ctypes.data, step)


@kernel
def solve_triangle(lower: Floats, transposed: bool, x: Floats, sizes: Indices) -> None:
    """x = lower⁻¹ x, or lower⁻ᵀ x"""
    sizes[0], sizes[1] = len(x), 1
    n, letters = sizes.ctypes.data, _LETTERS.ctypes.data
    how, no, upper = letters + (1 if transposed else 2), letters + 1, letters + 3
    _dtrsv(upper, how, no, n, lower.ctypes.data, n, x.ctypes.data, n + 4)
