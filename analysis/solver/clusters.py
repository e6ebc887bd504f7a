"""Coarse levels of nearly rigid clusters: smoothed aggregation (Vaněk, Mandel and Brezina, 1996).

A cluster's six motions are kept as two nodes of three, so that the same kernels serve every level.
"""

from dataclasses import dataclass

import numpy as np
from pyamg.aggregation import standard_aggregation
from scipy.sparse import bsr_array

from ...core.arrays import Floats, Indices
from .blocks import block_diagonal, block_matrix, from_entries, graph_of, pairs_of, rows_of
from .coarsening import Coarse, galerkin
from .level import Held, Level
from .products import triple_product
from .smoother import inverse_diagonal
from .vectors import zeros


@dataclass(frozen=True, eq=False)
class Bodies:
    """A level's nodes, as the small rigid bodies that they describe."""

    of_node: Indices
    touching: Indices  # (2, pairs) of bodies
    motions: Floats  # (nodes, 3, 6): a node's unknowns under a shift, and a turn about its point


def cluster_level(fine: Level, bodies: Bodies) -> tuple[Coarse, Bodies]:
    """The fine level must be restrained."""
    count, (first, second) = len(fine.points), bodies.touching
    total = int(bodies.of_node.max()) + 1
    graph = graph_of(np.append(first, second), np.append(second, first), (total, total))
    grouped, of_body = standard_aggregation(graph)[0], np.zeros(total, np.int32)
    of_body[rows_of(grouped)] = grouped.indices  # a body that touches no other joins the first
    cluster = of_body[bodies.of_node]
    members = graph_of(cluster, np.arange(count), (cluster.max() + 1, count))
    sizes = np.diff(members.indptr)
    centres = members @ fine.points / sizes[:, None]
    motions = bodies.motions.copy()
    motions[:, :, 3:] += np.cross((fine.points - centres[cluster])[:, None, :], motions[:, :, :3])
    radii = np.sqrt(members @ (motions[:, :, 3:] ** 2).sum(axis=(1, 2)) / sizes)
    units = np.ones((len(centres), 1, 6))
    units[radii > 0, 0, 3:] = radii[radii > 0, None]  # a turn counts by how far it moves the nodes
    motions /= units[cluster]
    motions[fine.held.nodes] -= fine.held.projectors @ motions[fine.held.nodes]
    # Supports can leave a cluster fewer than six motions. Those that are lost count as held.
    gram = members @ (motions.mT @ motions).reshape(count, 36)
    strengths, axes = np.linalg.eigh(gram.reshape(-1, 6, 6))
    axes *= strengths[:, None, :] > 1e-8
    lost = ~axes.any(axis=1).reshape(-1, 3)
    nodes = np.flatnonzero(lost.any(axis=1))
    pattern = 2 * np.arange(count + 1), (2 * cluster[:, None] + np.arange(2)).ravel()
    blocks = (motions @ axes[cluster]).reshape(count, 3, 2, 3).swapaxes(1, 2).reshape(-1, 3, 3)
    prolong = _smoothed(fine, block_matrix(pattern, 2 * len(centres), blocks))
    held = Held(nodes, lost[nodes, None] * np.eye(3))
    coarse = galerkin(fine, prolong, np.repeat(centres, 2, axis=0), held)
    motions = (axes.mT * units).reshape(-1, 3, 6)[coarse.order]
    return coarse, Bodies(coarse.order // 2, of_body[bodies.touching], motions)


def _smoothed(level: Level, rigid: bsr_array) -> bsr_array:
    """After one damped Jacobi step, which takes the kinks out between the clusters."""
    inverse, count, half = inverse_diagonal(level), len(level.points), level.half
    x, forces, radius = zeros(count, 1), zeros(count, 1), 1.0
    x[:count, :3] = np.random.default_rng(0).standard_normal((count, 3))
    for _ in range(10):
        level.times(x, forces)
        x[:count, :3] = np.einsum("nij,nj->ni", inverse, forces[:count, :3]) / radius
        radius = max(float(np.linalg.norm(x)), 1.0)
    damping, pairs = 4 / 3 / radius, pairs_of(half)
    # The step is I - ω D⁻¹ A, which is -ω D⁻¹ (A - D / ω).
    blocks = np.concatenate([half.data, half.data.mT], dtype=float)
    blocks.reshape(2, -1, 9)[:, half.indptr[1:] - 1] *= 1 - 1 / damping
    whole = from_entries(pairs.ravel(), pairs[::-1].ravel(), blocks, (count, count))
    return triple_product(block_diagonal(-damping * inverse), whole, rigid)
