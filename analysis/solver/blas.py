"""scipy's BLAS and LAPACK, callable from cached kernels.

Matrices here are row-major, so Fortran sees their transposes. It takes even its sizes by address:
`sizes` is room for four int32.
"""

from typing import Any

import numpy as np
from llvmlite.binding import add_symbol
from numba import types
from numba.extending import get_cython_function_address

from ...core.arrays import Floats, Indices
from .blocks import Index
from .compiled import inner


def _routine(library: str, name: str, arguments: int) -> Any:
    """Linked by name, since an address would not outlive the process in numba's cache."""
    add_symbol(f"kincir_{name}", get_cython_function_address(f"scipy.linalg.{library}", name))
    return types.ExternalFunction(f"kincir_{name}", types.void(*[types.uintp] * arguments))


_dsyrk = _routine("cython_blas", "dsyrk", 10)
_dtrsm = _routine("cython_blas", "dtrsm", 11)
_dpotrf = _routine("cython_lapack", "dpotrf", 5)
_LETTERS = np.frombuffer(b"LNTU", np.uint8)
_NUMBERS = np.array([1.0, -1.0])


@inner
def eliminate(values: Floats, first: Index, size: Index, width: Index, sizes: Indices) -> bool:
    """Cholesky's method on the first `width` columns of the square that starts at `first`.

    The rest of its lower triangle becomes the Schur complement. False if it is not definite.
    """
    sizes[0], sizes[1], sizes[2] = width, size - width, size
    k, left, one = sizes.ctypes.data, _LETTERS.ctypes.data, _NUMBERS.ctypes.data
    n, step, failed, no, yes, upper = k + 4, k + 8, k + 12, left + 1, left + 2, left + 3
    top = values.ctypes.data + 8 * first
    below = top + 8 * width * size
    _dpotrf(upper, k, top, step, failed)
    _dtrsm(left, upper, yes, no, k, n, one, top, step, below, step)
    _dsyrk(upper, yes, n, k, one + 8, below, step, one, below + 8 * width, step)
    return sizes[3] == 0
