"""The gradient of a displacement at the elements' quadrature points, and its transpose."""

import numpy as np

from ...core.arrays import Floats, Indices
from ...meshing.mesh import Mesh
from ..solver.compiled import in_parallel, kernel
from .shapes import TET_SLOPES, TET_WEIGHTS

_ALL = slice(None)


def gradients(mesh: Mesh, displacement: Floats) -> tuple[Floats, Floats]:
    """∂u_i/∂x_j as (elements, 4, 3, 3), and the volume (elements, 4) that each point stands for."""
    count = len(mesh.tets)
    slopes, volumes = np.empty((count, 4, 3, 3)), np.empty((count, 4))
    in_parallel(
        _gradients, count, mesh.points, mesh.tets, displacement, TET_SLOPES, slopes, volumes
    )
    return slopes, volumes * TET_WEIGHTS


def quadrature_volumes(mesh: Mesh) -> Floats:
    return gradients(mesh, mesh.points)[1]


def inverse_jacobians(mesh: Mesh, elements: Indices | slice = _ALL) -> Floats:
    """∂ξ_d/∂x_i as (elements, 4, 3, 3)."""
    nodes = mesh.points[mesh.tets[elements]]
    columns = np.tensordot(TET_SLOPES, nodes - nodes[:, :1], (1, 1)).transpose(1, 2, 0, 3)
    rows = np.stack([np.cross(columns[d - 2], columns[d - 1]) for d in range(3)], axis=2)
    return rows / (rows[:, :, 0] * columns[0]).sum(axis=2)[..., None, None]


def element_forces(
    mesh: Mesh, stress: Floats, volumes: Floats, elements: Indices | slice = _ALL
) -> Floats:
    """(elements, 10, 3): what its nodes put on each element that has this stress (4, 3, 3)."""
    pulled = volumes[..., None, None] * stress @ inverse_jacobians(mesh, elements).mT
    return np.tensordot(pulled, TET_SLOPES, ((1, 3), (0, 2))).mT


@kernel
def _gradients(
    start: int,
    stop: int,
    points: Floats,
    tets: Indices,
    displacement: Floats,
    shape_slopes: Floats,
    slopes: Floats,
    determinants: Floats,
) -> None:
    jacobian, local, cofactor = np.empty((3, 3)), np.empty((3, 3)), np.empty((3, 3))
    for element in range(start, stop):
        for point in range(4):
            for i in range(3):
                for d in range(3):
                    dx = du = 0.0
                    for node in range(10):
                        dx += points[tets[element, node], i] * shape_slopes[point, node, d]
                        du += displacement[tets[element, node], i] * shape_slopes[point, node, d]
                    jacobian[i, d], local[i, d] = dx, du
            determinant = 0.0
            for i in range(3):
                j, k = (i + 1) % 3, (i + 2) % 3
                for d in range(3):
                    e, f = (d + 1) % 3, (d + 2) % 3
                    cofactor[i, d] = (
                        jacobian[j, e] * jacobian[k, f] - jacobian[j, f] * jacobian[k, e]
                    )
                determinant += jacobian[i, 0] * cofactor[i, 0]
            determinants[element, point] = determinant
            for i in range(3):
                for j in range(3):
                    total = 0.0
                    for d in range(3):
                        total += local[i, d] * cofactor[j, d]
                    slopes[element, point, i, j] = total / determinant
