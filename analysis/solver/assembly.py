"""The stiffness matrix, from the tables of scikit-fem's element and quadrature."""

import numpy as np
from scipy.sparse import bsr_array

from ...core.arrays import Floats, Indices
from ..discretisation.shapes import TET_SLOPES, TET_WEIGHTS
from .blocks import Index, block_matrix, cells_at_nodes, pattern_of, raw, unsigned
from .compiled import in_parallel, kernel
from .products import product_pattern

_POINTS = len(TET_WEIGHTS)
_SLOPES = TET_SLOPES.transpose(1, 2, 0).copy()  # (node, reference axis, quadrature point)


def stiffness_half(points: Floats, tets: Indices, lame: Floats) -> bsr_array:
    """`lame` has each element's λ and μ. Fastest where neighbours have close numbers."""
    count, nodes = len(points), unsigned(tets)
    around = pattern_of(cells_at_nodes(tets, count))
    within = unsigned(np.arange(0, tets.size + 1, 10)), nodes.ravel()
    half = block_matrix(product_pattern(around, within, count, half=True), count)
    points = np.ascontiguousarray(points, np.float64)
    in_parallel(_assemble, count, points, nodes, _SLOPES, TET_WEIGHTS, lame, *raw(half))
    return half


@kernel
def _assemble(
    start: int, stop: int, points: Floats, tets: Indices, slopes: Floats, weights: Floats,
    lame: Floats, starts: Indices, columns: Indices, values: Floats,
) -> None:  # fmt: skip
    """Add up the rows from `start` to `stop`, from every element that has a node among them."""
    slots = np.zeros(len(points), np.uint32)
    gradients = np.zeros(30 * _POINTS)
    for tet in range(len(tets)):
        mine = False
        for a in range(10):
            mine |= (start <= tets[tet, a]) & (tets[tet, a] < stop)
        if not mine:
            continue
        _gradients(points, tets[tet], slopes, weights, gradients)
        for a in range(10):
            row = tets[tet, a]
            if not start <= row < stop:
                continue
            for entry in range(starts[row], starts[row + 1]):
                slots[columns[entry]] = entry
            for b in range(10):
                column = tets[tet, b]
                if column <= row:
                    share = 0.5 if a == b else 1.0
                    first, shear = share * lame[tet, 0], share * lame[tet, 1]
                    _add_block(gradients, a, b, first, shear, values, slots[column])


@kernel
def _gradients(
    points: Floats, nodes: Indices, slopes: Floats, weights: Floats, out: Floats
) -> None:
    """Each shape function's gradient, times the root of its point's share of the volume."""
    for q in range(_POINTS):
        xr = xs = xt = yr = ys = yt = zr = zs = zt = 0.0
        for a in range(1, 10):
            # From the first corner, so that a part far from the origin loses no digits.
            x = points[nodes[a], 0] - points[nodes[0], 0]
            y = points[nodes[a], 1] - points[nodes[0], 1]
            z = points[nodes[a], 2] - points[nodes[0], 2]
            r, s, t = slopes[a, 0, q], slopes[a, 1, q], slopes[a, 2, q]
            xr, xs, xt = xr + x * r, xs + x * s, xt + x * t
            yr, ys, yt = yr + y * r, ys + y * s, yt + y * t
            zr, zs, zt = zr + z * r, zs + z * s, zt + z * t
        rx, sx, tx = ys * zt - yt * zs, yt * zr - yr * zt, yr * zs - ys * zr
        ry, sy, ty = zs * xt - zt * xs, zt * xr - zr * xt, zr * xs - zs * xr
        rz, sz, tz = xs * yt - xt * ys, xt * yr - xr * yt, xr * ys - xs * yr
        scale = np.sqrt(weights[q] / (xr * rx + xs * sx + xt * tx))  # NaN if inverted
        for a in range(10):
            r, s, t = scale * slopes[a, 0, q], scale * slopes[a, 1, q], scale * slopes[a, 2, q]
            at = 3 * (a * _POINTS + q)
            out[at] = r * rx + s * sx + t * tx
            out[at + 1] = r * ry + s * sy + t * ty
            out[at + 2] = r * rz + s * sz + t * tz


@kernel
def _add_block(
    gradients: Floats, a: int, b: int, lame: float, shear: float, values: Floats, entry: Index
) -> None:
    """λ M + μ (Mᵀ + tr M), where M is the integral of ∇a ⊗ ∇b."""
    xx = xy = xz = yx = yy = yz = zx = zy = zz = 0.0
    for q in range(_POINTS):
        i, j = 3 * (a * _POINTS + q), 3 * (b * _POINTS + q)
        ax, ay, az = gradients[i], gradients[i + 1], gradients[i + 2]
        bx, by, bz = gradients[j], gradients[j + 1], gradients[j + 2]
        xx, xy, xz = xx + ax * bx, xy + ax * by, xz + ax * bz
        yx, yy, yz = yx + ay * bx, yy + ay * by, yz + ay * bz
        zx, zy, zz = zx + az * bx, zy + az * by, zz + az * bz
    trace, at = shear * (xx + yy + zz), 9 * entry
    values[at] += (lame + shear) * xx + trace
    values[at + 1] += lame * xy + shear * yx
    values[at + 2] += lame * xz + shear * zx
    values[at + 3] += lame * yx + shear * xy
    values[at + 4] += (lame + shear) * yy + trace
    values[at + 5] += lame * yz + shear * zy
    values[at + 6] += lame * zx + shear * xz
    values[at + 7] += lame * zy + shear * yz
    values[at + 8] += (lame + shear) * zz + trace
