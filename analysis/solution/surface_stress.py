"""Two improvements to the stress at the nodes of a surface."""

import numpy as np

from ...core.arrays import Floats, Indices
from ...meshing.mesh import Mesh
from ..arrays import COLUMNS, ROWS, TENSOR
from ..solver.compiled import kernel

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
    centres = np.flatnonzero(usable)
    if not len(centres):
        return stress
    patches, normal = np.full(count, -1), np.zeros((count, 3))
    patches[centres], normal[corners] = np.arange(len(centres)), mesh.facet_normals[:, :3]
    normal = normal[centres]
    across = np.cross(normal, np.eye(3)[np.abs(normal).argmin(axis=1)])
    sizes = np.bincount(corners.ravel(), mesh.facet_sizes.repeat(3))[centres]
    frames = np.stack([across, np.cross(normal, across)], axis=1) / sizes[:, None, None]
    sums, total = np.zeros((len(centres), 6, 12)), np.zeros((count, 7))
    surface = mesh.points, mesh.facets, patches, frames, np.ascontiguousarray(stress)
    _fit(*surface, sums, total, False)
    sums[..., 6:] = np.linalg.solve(sums[..., :6] + 1e-14 * np.eye(6), sums[..., 6:])
    _fit(*surface, sums, total, True)
    shares = total[:, 6:]
    change = np.where(shares > 0, total[:, :6] / np.maximum(shares, 1) - stress, 0)
    size, most = np.linalg.norm(change, axis=1), _SCATTER * np.linalg.norm(stress, axis=1)
    return stress + change * (most / np.maximum(size, most + 1e-300))[:, None]


@kernel
def _fit(
    points: Floats, facets: Indices, patches: Indices, frames: Floats, stress: Floats,
    sums: Floats, total: Floats, solved: bool,
) -> None:  # fmt: skip
    """Add up each patch's normal equations; or once they are solved, its values and their count."""
    terms = np.zeros(12)
    for facet in range(len(facets)):
        for corner in range(3):
            centre = facets[facet, corner]
            patch = patches[centre]
            for local in range(0 if patch < 0 else 3 if solved else 6):
                node, u, v = (
                    facets[facet, _NEAR_CORNER[corner, local] if solved else local],
                    0.0,
                    0.0,
                )
                for x in range(3):
                    arm = points[node, x] - points[centre, x]
                    u, v = u + arm * frames[patch, 0, x], v + arm * frames[patch, 1, x]
                terms[0], terms[1], terms[2] = 1, u, v
                terms[3], terms[4], terms[5] = u * u, u * v, v * v
                for c in range(6):
                    terms[6 + c] = stress[node, c]
                for i in range(6):
                    for j in range(6 if solved else 12):
                        if solved:
                            total[node, j] += terms[i] * sums[patch, i, 6 + j]
                        else:
                            sums[patch, i, j] += terms[i] * terms[j]
                total[node, 6] += solved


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
