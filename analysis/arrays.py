"""Small operations on arrays of vectors, of stresses and of node numbers."""

import numpy as np
from scipy.sparse import csc_array

from ..core.arrays import Floats, Indices

ROWS, COLUMNS = [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]  # of a stress's six components, in a tensor
TENSOR = [[0, 3, 5], [3, 1, 4], [5, 4, 2]]


def scatter(nodes: Indices, values: Floats, count: int) -> Floats:
    """Add rows of `values` up by node."""
    rows = (np.ones(nodes.size), nodes.ravel(), np.arange(nodes.size + 1))
    return csc_array(rows, shape=(count, nodes.size)) @ values.reshape(nodes.size, -1)


def largest_length(vectors: Floats) -> float:
    return float(np.linalg.norm(vectors, axis=1).max())


def inertia_tensor(spread: Floats) -> Floats:
    """From the sum of weight × arm ⊗ arm."""
    return np.trace(spread) * np.eye(3) - spread


def von_mises(stress: Floats) -> Floats:
    xx, yy, zz, xy, yz, xz = np.moveaxis(stress, -1, 0)
    normal = (xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2
    return np.sqrt(normal / 2 + 3 * (xy**2 + yz**2 + xz**2))


def principal_range(stress: Floats) -> tuple[Floats, Floats]:
    """The smallest and the largest principal stress, by Lode's angle."""
    mean, radius = stress[..., :3].mean(axis=-1), 2 / 3 * von_mises(stress)
    scale = np.where(radius > 0, radius, 1)
    xx, yy, zz = ((stress[..., i] - mean) / scale for i in range(3))
    xy, yz, xz = (stress[..., i] / scale for i in range(3, 6))
    determinant = xx * yy * zz + 2 * xy * yz * xz - xx * yz**2 - yy * xz**2 - zz * xy**2
    angle = np.arccos(np.clip(4 * determinant, -1, 1)) / 3
    return mean + radius * np.cos(angle + 2 * np.pi / 3), mean + radius * np.cos(angle)
