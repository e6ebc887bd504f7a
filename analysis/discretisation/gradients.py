"""The gradient of a displacement at the elements' quadrature points, and its transpose."""

import numpy as np

from ...core.arrays import Floats, Indices
from ...meshing.mesh import Mesh
from ..solver.compiled import in_parallel, kernel
from .shapes import TET_SLOPES, TET_WEIGHTS

_ALL = slice(None)


def gradients(mesh: Mesh, displacement: Floats) -> tuple[Floats, Floats]:
    """∂u_i/∂x_j as (elements, 4, 3, 3), and the volume (elements, 4) that each point stands for."""
    count, moved = len(mesh.tets), np.ascontiguousarray(displacement, float)
    slopes, volumes = np.empty((count, 4, 3, 3)), np.empty((count, 4))
    in_parallel(_gradients, count, mesh.points, mesh.tets, moved, slopes, volumes, grain=20_000)
    return slopes, volumes


def quadrature_volumes(mesh: Mesh) -> Floats:
    return gradients(mesh, mesh.points)[1]


def element_forces(mesh: Mesh, stress: Floats, elements: Indices | slice = _ALL) -> Floats:
    """(elements, 10, 3): what its nodes put on each element that has this stress (4, 3, 3)."""
    tets = mesh.tets[elements]
    forces = np.zeros((len(tets), 10, 3))
    in_parallel(_forces, len(tets), mesh.points, tets, stress, forces, grain=20_000)
    return forces


@kernel
def _shape_gradients(points: Floats, tets: Indices, element: int, point: int, out: Floats) -> float:
    """Fills `out` (10, 3) for one quadrature point, and gives the volume that it stands for."""
    xr = xs = xt = yr = ys = yt = zr = zs = zt = 0.0
    first = tets[element, 0]  # from there, so that a part far from the origin loses no digits
    for a in range(1, 10):
        node = tets[element, a]
        x, y = points[node, 0] - points[first, 0], points[node, 1] - points[first, 1]
        z = points[node, 2] - points[first, 2]
        r, s, t = TET_SLOPES[point, a, 0], TET_SLOPES[point, a, 1], TET_SLOPES[point, a, 2]
        xr, xs, xt = xr + x * r, xs + x * s, xt + x * t
        yr, ys, yt = yr + y * r, ys + y * s, yt + y * t
        zr, zs, zt = zr + z * r, zs + z * s, zt + z * t
    rx, sx, tx = ys * zt - yt * zs, yt * zr - yr * zt, yr * zs - ys * zr
    ry, sy, ty = zs * xt - zt * xs, zt * xr - zr * xt, zr * xs - zs * xr
    rz, sz, tz = xs * yt - xt * ys, xt * yr - xr * yt, xr * ys - xs * yr
    determinant = xr * rx + xs * sx + xt * tx
    scale = 1 / determinant
    for a in range(10):
        r, s, t = TET_SLOPES[point, a, 0], TET_SLOPES[point, a, 1], TET_SLOPES[point, a, 2]
        out[a, 0] = scale * (r * rx + s * sx + t * tx)
        out[a, 1] = scale * (r * ry + s * sy + t * ty)
        out[a, 2] = scale * (r * rz + s * sz + t * tz)
    return determinant * TET_WEIGHTS[point]


@kernel
def _gradients(
    start: int, stop: int, points: Floats, tets: Indices, moved: Floats, slopes: Floats,
    volumes: Floats,
) -> None:  # fmt: skip
    shapes = np.zeros((10, 3))
    for element in range(start, stop):
        for point in range(4):
            volumes[element, point] = _shape_gradients(points, tets, element, point, shapes)
            for i in range(3):
                x = y = z = 0.0
                for a in range(1, 10):
                    u = moved[tets[element, a], i] - moved[tets[element, 0], i]
                    x, y, z = x + u * shapes[a, 0], y + u * shapes[a, 1], z + u * shapes[a, 2]
                slopes[element, point, i, 0] = x
                slopes[element, point, i, 1] = y
                slopes[element, point, i, 2] = z


@kernel
def _forces(
    start: int, stop: int, points: Floats, tets: Indices, stress: Floats, forces: Floats
) -> None:
    shapes = np.zeros((10, 3))
    for element in range(start, stop):
        for point in range(4):
            volume = _shape_gradients(points, tets, element, point, shapes)
            for i in range(3):
                for j in range(3):
                    pull = volume * stress[element, point, i, j]
                    for a in range(10):
                        forces[element, a, i] += pull * shapes[a, j]
