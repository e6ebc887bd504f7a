"""One multigrid cycle: quadratic elements, linear elements, rigid clusters, a direct solve."""

import numpy as np

from ...core.arrays import Indices
from .blocks import pairs_of
from .cholesky import factorise
from .clusters import Bodies, cluster_level
from .coarsening import Coarse, Edges, linear_level
from .dissection import dissect
from .elimination import Plan, plan_elimination
from .level import Level
from .smoother import Smoother
from .vectors import Operator, Scratch, Vectors, width_of

_LEAF = 12  # nodes
# The largest factors that end the descent, over the size of the mesh's own matrix.
_LINEAR_FACTOR, _CLUSTER_FACTOR = 1.0, 0.15
_NEGLIGIBLE_FACTOR = 3e6  # bytes


def multigrid(fine: Level, tets: Indices, edges: Edges, thin: bool) -> Operator:
    """From forces to an estimate of the displacement: linear, symmetric and positive.

    Clusters follow the bending of thin walls poorly, and there the linear elements' factor is
    small enough to do without them.
    """
    with fine.restrained():
        linear, size = linear_level(fine, tets, edges), fine.half.data.nbytes
        if thin and (plan := _plan(linear.level)).bytes < _LINEAR_FACTOR * size:
            return _cycle(fine, linear, factorise(linear.level, plan))
        motions = np.tile(np.eye(3, 6), (len(edges.corners), 1, 1))
        corners = Bodies(linear.order, edges.pairs, motions)
        return _cycle(fine, linear, _by_clusters(linear.level, corners, size))


def _by_clusters(level: Level, bodies: Bodies, fine_bytes: int) -> Operator:
    with level.restrained():
        coarse, clusters = cluster_level(level, bodies)
        plan = _plan(coarse.level)
        if plan.bytes < max(_CLUSTER_FACTOR * fine_bytes, _NEGLIGIBLE_FACTOR):
            return _cycle(level, coarse, factorise(coarse.level, plan))
        return _cycle(level, coarse, _by_clusters(coarse.level, clusters, fine_bytes))


def _plan(level: Level) -> Plan:
    pairs = pairs_of(level.half)
    return plan_elimination(pairs.T, dissect(level.points, pairs, _LEAF))


def _cycle(level: Level, coarse: Coarse, solve_coarse: Operator) -> Operator:
    """It uses its forces up, and what it gives is good until the next call."""
    smoother, prolong, restrict = Smoother(level), coarse.prolong, coarse.restrict
    scratch = Scratch(len(coarse.order), np.float32)

    def cycle(forces: Vectors) -> Vectors:
        moved, residual = smoother.forward(forces)
        coarse_forces = scratch(width_of(forces))
        coarse_forces.fill(0)
        restrict.add(residual, coarse_forces)
        prolong.add(solve_coarse(coarse_forces), moved)
        smoother.back(forces, moved)
        return moved

    return cycle
