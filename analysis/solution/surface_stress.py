"""Two improvements to the stress at the nodes of a surface."""

import numpy as np

from ...core.arrays import Floats, Indices
from ...meshing.mesh import Mesh
from ..arrays import COLUMNS, ROWS, TENSOR, scatter

# A facet's corner, and the middles of the two sides that meet there.
_NEAR_CORNER = np.array([(0, 3, 5), (1, 4, 3), (2, 5, 4)])
_SCATTER = 0.03  # a larger change is no scatter, but a real peak that a coarse patch would flatten
_SMOOTH = np.cos(np.radians(2))  # normals that differ by more meet at an edge


def smoothed(mesh: Mesh, stress: Floats, singular: Indices) -> Floats:
    """By quadratic patches along each face, after Zienkiewicz and Zhu.

    Nodal stresses scatter about the truth, so the largest of a thousand along a fillet lies some
    3 % too high. A quadratic keeps a real peak and loses half of that scatter. A patch is the
    facets round one corner inside a face, unless they touch a `singular` node.
    """
    corners, count = mesh.facets[:, :3], len(stress)
    face_of = np.zeros(count, int)
    face_of[corners] = mesh.facet_face[:, None]
    usable = np.bincount(corners.ravel(), minlength=count) >= 4
    usable[corners[face_of[corners] != mesh.facet_face[:, None]]] = False
    usable[corners[np.isin(mesh.facets, singular).any(axis=1)]] = False
    facet, corner = np.nonzero(usable[corners])
    if not len(facet):
        return stress
    centres, patch = np.unique(corners[facet, corner], return_inverse=True)

    normal = np.empty((len(centres), 3))
    normal[patch] = mesh.facet_normals[facet, corner]
    across = np.cross(normal, np.eye(3)[np.abs(normal).argmin(axis=1)])
    frames = np.stack([across, np.cross(normal, across)], axis=2)
    nodes = mesh.facets[facet]
    flat = (mesh.points[nodes] - mesh.points[centres[patch], None]) @ frames[patch]
    flat /= np.sqrt(np.bincount(patch, (flat**2).sum(axis=(1, 2))))[patch, None, None]
    u, v = flat[..., 0], flat[..., 1]
    terms = np.stack([np.ones_like(u), u, v, u * u, u * v, v * v], axis=1)

    products = terms @ np.concatenate([terms.swapaxes(1, 2), stress[nodes]], axis=2)
    sums = scatter(patch, products, len(centres)).reshape(-1, 6, 12)
    factors = np.linalg.solve(sums[..., :6] + 1e-14 * np.eye(6), sums[..., 6:])
    near = (np.arange(len(facet))[:, None], _NEAR_CORNER[corner])
    total = scatter(nodes[near], terms.swapaxes(1, 2)[near] @ factors[patch], count)
    shares = np.bincount(nodes[near].ravel(), minlength=count)[:, None]
    change = np.where(shares > 0, total / np.maximum(shares, 1) - stress, 0)
    size, most = np.linalg.norm(change, axis=1), _SCATTER * np.linalg.norm(stress, axis=1)
    return stress + change * (most / np.maximum(size, most + 1e-300))[:, None]


def matched_to_traction(
    mesh: Mesh, stress: Floats, pressures: Floats, poisson_ratio: float
) -> Floats:
    """On free faces and those under pressure. `pressures` is NaN where anything else acts.

    The strain along a surface is more accurate than the strain across it. So the stress is taken
    from the former and the traction, as from a strain gauge, which halves the error on a coarse
    mesh. Nodes on a sharp edge, or between two pressures, have no one traction, and are left.
    """
    normals, pressure = np.zeros_like(mesh.points), np.full(len(stress), np.nan)
    normals[mesh.facets], pressure[mesh.facets] = mesh.facet_normals, pressures[:, None]
    smooth = (normals[mesh.facets] * mesh.facet_normals).sum(axis=2) > _SMOOTH
    pressure[mesh.facets[~(smooth & (pressure[mesh.facets] == pressures[:, None]))]] = np.nan
    for nodes in mesh.edge_nodes.values():
        pressure[nodes] = np.nan
    nodes = np.flatnonzero(np.isfinite(pressure))

    across = normals[nodes, :, None] * normals[nodes, None, :]
    along, tensor = np.eye(3) - across, stress[nodes][:, TENSOR]
    pushed = -pressure[nodes, None, None]
    missing = pushed - (tensor * across).sum(axis=(1, 2), keepdims=True)
    spread = poisson_ratio / (1 - poisson_ratio) * missing
    result = stress.copy()
    result[nodes] = (along @ tensor @ along + spread * along + pushed * across)[:, ROWS, COLUMNS]
    return result
