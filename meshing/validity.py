"""Keeping curved elements from folding.

The Jacobian's determinant in a ten-node tetrahedron is a cubic. It lies above the least of its
twenty Bernstein coefficients, so a positive least coefficient proves the whole element valid.
"""

import itertools

import numpy as np

from ..core.arrays import Floats, Indices
from ..core.errors import NoVerdictError
from .errors import MeshError
from .mesh import TET_EDGES

_LEAST_RATIO = 0.1  # of the straight element's Jacobian; nearer to zero, its strain has no bound
_VOLUME_ERROR = 0.01  # a mesh that misses the solid's volume by more has lost or filled a feature


def _corner_gradients() -> Floats:
    """(corner, node, direction): the shape functions' derivatives at each corner."""
    by_weight = np.zeros((4, 10, 4))
    for corner in range(4):
        by_weight[corner, range(4), range(4)] = -1
        by_weight[corner, corner, corner] = 3
        for node, (a, b) in enumerate(TET_EDGES, 4):
            by_weight[corner, node, a] = 4 * (b == corner)
            by_weight[corner, node, b] = 4 * (a == corner)
    return by_weight[:, :, 1:] - by_weight[:, :, :1]


def _bernstein_means() -> Floats:
    """(64, 20): averages the determinants whose columns come from the same three corners."""
    triples = [tuple(sorted(triple)) for triple in itertools.product(range(4), repeat=3)]
    member = np.array([[triple == group for group in sorted(set(triples))] for triple in triples])
    return member / member.sum(axis=0)


_GRADIENTS, _MEANS = _corner_gradients(), _bernstein_means()


def determinant_coefficients(nodes: Floats) -> Floats:
    """(elements, 20) from (elements, 10, 3). Their mean is six times the element's volume."""
    columns = np.einsum("cnd,enx->decx", _GRADIENTS, nodes - nodes[:, :1], optimize=True)
    crossed = np.cross(columns[1][:, :, None], columns[2][:, None, :]).reshape(-1, 16, 3)
    return (columns[0] @ crossed.transpose(0, 2, 1)).reshape(-1, 64) @ _MEANS


def straight_volumes(points: Floats, tets: Indices) -> Floats:
    a, b, c = (points[tets[:, corner]] - points[tets[:, 0]] for corner in (1, 2, 3))
    return np.einsum("ex,ex->e", a, np.cross(b, c)) / 6


def require_volume(of_mesh: float, of_solid: float) -> None:
    if not abs(of_mesh / of_solid - 1) < _VOLUME_ERROR:
        raise MeshError(f"the mesh holds {of_mesh / of_solid:.1%} of the solid's volume")


def unfold(points: Floats, tets: Indices, ends: Indices) -> tuple[Floats, float]:
    """The points, with edges straightened until no element is near folding; and the volume.

    `ends` has the two corners of each node that is not a corner, and those nodes come last.
    """
    points, first = points.copy(), len(points) - len(ends)
    straight = straight_volumes(points, tets)
    chords = points[ends].mean(axis=1)
    lengths = np.linalg.norm(points[ends[:, 0]] - points[ends[:, 1]], axis=1)
    moved = np.zeros(len(points), bool)
    moved[first:] = np.linalg.norm(points[first:] - chords, axis=1) > 1e-12 * lengths
    curved = np.flatnonzero(moved[tets[:, 4:]].any(axis=1))
    volumes = straight.copy()
    for attempt in itertools.count():
        suspects = curved[moved[tets[curved, 4:]].any(axis=1)]
        coefficients = determinant_coefficients(points[tets[suspects]])
        volumes[suspects] = coefficients.mean(axis=1) / 6
        folded = suspects[~(coefficients.min(axis=1) >= _LEAST_RATIO * 6 * straight[suspects])]
        if not len(folded):
            break
        if attempt > 60:
            raise NoVerdictError("curved elements stay folded")
        nodes = np.unique(tets[folded, 4:])
        keep = 0.75 if attempt < 12 else 0.0
        points[nodes] = keep * points[nodes] + (1 - keep) * chords[nodes - first]
        moved[:] = False
        moved[nodes] = True
    return points, float(volumes.sum())
