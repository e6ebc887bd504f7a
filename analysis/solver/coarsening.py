"""Coarser levels for the multigrid, and the first of them: the mesh's linear elements."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from ...core.arrays import Floats, Indices
from ...meshing.mesh import TET_EDGES
from .blocks import Matrix, folded, pairs_of, ranks, transpose_of
from .level import Held, Level
from .ordering import morton_order, staged_order
from .products import triple_product
from .transfer import Transfer

_STRAIGHT = 1e-3  # an edge's sag, over its length, that is too little to matter


@dataclass(frozen=True, eq=False)
class Coarse:
    """A coarser level, and the way between it and the one that it was made from."""

    level: Level
    prolong: Transfer  # its displacements to those of the finer level
    restrict: Transfer  # the transpose: the finer level's forces to its own
    order: Indices  # each of its nodes' number before they were sorted


@dataclass(frozen=True, eq=False)
class Edges:
    """The mesh of the corners alone, which are numbered by their place in `corners`."""

    corners: Indices
    ends: Indices  # (2, nodes): the corners between which each node lies; a corner has itself twice
    pairs: Indices  # (2, edges)


def edges_of(tets: Indices, count: int) -> Edges:
    ends = np.tile(np.arange(count, dtype=np.int32), (2, 1))
    for edge, (first, second) in enumerate(TET_EDGES):
        ends[0][tets[:, 4 + edge]] = np.minimum(tets[:, first], tets[:, second])
        ends[1][tets[:, 4 + edge]] = np.maximum(tets[:, first], tets[:, second])
    is_corner = ends[0] == ends[1]
    ends = (np.cumsum(is_corner, dtype=np.int32) - 1)[ends]
    return Edges(np.flatnonzero(is_corner), ends, np.compress(~is_corner, ends, axis=1))


def linear_level(fine: Level, tets: Indices, edges: Edges) -> Coarse:
    """The fine level must be restrained."""
    corners, number = edges.corners, edges.ends[0]
    rows, columns, shares = _interpolation(fine.points, tets, corners[edges.ends])
    weights = csr_array((shares, (rows, number[columns])), shape=(len(fine.points), len(corners)))
    among = corners[number[fine.held.nodes]] == fine.held.nodes
    held = Held(number[fine.held.nodes[among]], fine.held.projectors[among])
    return galerkin(fine, weights, fine.points[corners], held)


def _interpolation(points: Floats, tets: Indices, ends: Indices) -> tuple[Indices, Indices, Floats]:
    """Each node's share of the corners' displacements, as rows, columns and weights.

    A node on a curved edge needs all four corners of an element, or a rigid turn would strain it.
    """
    first, second = np.take(points, ends[0], axis=0), np.take(points, ends[1], axis=0)
    sag, chord = points - (first + second) / 2, second - first
    curved = np.einsum("ni,ni->n", sag, sag) > _STRAIGHT**2 * np.einsum("ni,ni->n", chord, chord)
    tet, edge = np.nonzero(curved[tets[:, 4:]])
    nodes, corners = tets[tet, 4 + edge], tets[tet, :4]
    a, b, c = (points[corners[:, k]] - points[corners[:, 0]] for k in (1, 2, 3))
    normals = np.array([np.cross(b, c), np.cross(c, a), np.cross(a, b)])
    with np.errstate(divide="ignore", invalid="ignore"):
        extra = np.einsum("kni,ni->nk", normals, sag[nodes]) / (normals[0] * a).sum(1)[:, None]
    extra = np.column_stack([-extra.sum(axis=1), extra])
    reach = np.abs(extra).sum(axis=1)
    ranked = np.argsort(reach)[: np.count_nonzero(reach < 10)]
    best = ranked[np.unique(nodes[ranked], return_index=True)[1]]
    every = np.arange(len(points), dtype=np.int32)
    return (
        np.concatenate([every, every, np.repeat(nodes[best], 4)]),
        np.concatenate([ends.ravel(), corners[best].ravel()]),
        np.concatenate([np.full(ends.size, 0.5), extra[best].ravel()]),
    )


def galerkin(fine: Level, prolong: Matrix, points: Floats, held: Held) -> Coarse:
    """The stiffness of the displacements that the columns of `prolong` describe."""
    restrict = transpose_of(prolong)
    product = triple_product(restrict, fine.half, prolong)
    order, stages = staged_order(morton_order(points), pairs_of(product).T)
    rank = ranks(order)
    held = Held(rank[held.nodes], held.projectors)
    level = Level(folded(product, rank), points[order], held, stages)
    every = np.arange(len(fine.points), dtype=np.uint32)
    ways = Transfer(prolong, every, rank), Transfer(restrict, rank, every)
    return Coarse(level, *ways, order)
