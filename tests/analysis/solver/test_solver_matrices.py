"""The compiled matrices, factor and orderings, against scikit-fem, scipy and dense algebra."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from kincir.analysis.solver import ordering
from kincir.analysis.solver.assembly import stiffness_half
from kincir.analysis.solver.blocks import (
    add_to_half,
    block_matrix,
    folded,
    pairs_of,
    ranks,
)
from kincir.analysis.solver.cholesky import factorise
from kincir.analysis.solver.coarsening import edges_of, linear_level
from kincir.analysis.solver.dissection import dissect
from kincir.analysis.solver.elimination import plan_elimination
from kincir.analysis.solver.iteration import conjugate_gradients
from kincir.analysis.solver.level import Held, Level
from kincir.analysis.solver.multigrid import multigrid
from kincir.analysis.solver.products import triple_product
from kincir.analysis.solver.reference import reference_stiffness
from kincir.analysis.solver.vectors import zeros, zeros_like


def lame(tets):
    """Each element has a material of its own."""
    return np.random.default_rng(0).uniform((90e3, 60e3), (130e3, 80e3), (len(tets), 2))


def level_of(points, tets, clamped=True):
    order, stages = ordering.staged_order(ordering.morton_order(points), tets)
    points, tets = points[order], ranks(order)[tets]
    nodes = np.flatnonzero((points[:, 2] == 0) & clamped)
    held = Held(nodes, np.tile(np.eye(3), (len(nodes), 1, 1)))
    return Level(stiffness_half(points, tets, lame(tets)), points, held, stages), tets


def vectors_of(fields, dtype=float):
    """From one field or four, each flat."""
    fields = np.atleast_2d(fields)
    nodes = fields.shape[1] // 3
    vectors = zeros(nodes, len(fields), dtype)
    vectors.reshape(-1, len(fields), 4)[:nodes, :, :3] = fields.reshape(-1, nodes, 3).swapaxes(0, 1)
    return vectors


def rigid_motions(points):
    shifts = [np.tile(axis, len(points)) for axis in np.eye(3)]
    return shifts + [np.cross(axis, points).ravel() for axis in np.eye(3)]


def random_blocks(rows, columns, seed):
    random = np.random.default_rng(seed)
    filled = random.random((rows, columns)) < 0.2
    pattern = np.r_[0, np.cumsum(filled.sum(axis=1))], np.nonzero(filled)[1]
    return block_matrix(pattern, columns, random.standard_normal((filled.sum(), 3, 3)))


def test_the_fast_matrix_is_scikit_fems_on_a_curved_mesh(block):
    points, tets = block(curved=True)
    half, theirs = (
        stiffness_half(points, tets, lame(tets)),
        reference_stiffness(points, tets, lame(tets)),
    )
    assert abs(half + half.T - theirs).max() < 1e-10 * abs(theirs).max()


@pytest.mark.parametrize("offset", [0, 1e5])
def test_rigid_motions_take_no_force(block, offset):
    points, tets = block(curved=True)
    level, _ = level_of(points + offset, tets)
    for motion in rigid_motions(level.points):
        forces = level.times(vectors_of(motion), vectors_of(motion))
        assert abs(forces).max() < 1e-13 * level.diagonal().max() * abs(motion).max()


@pytest.mark.usefixtures("eight_cores")
@pytest.mark.parametrize("fields", [1, 4])
def test_the_product_is_scipys_and_a_restraint_leaves_no_trace(block, fields):
    level, _ = level_of(*block(curved=True))
    x = np.random.default_rng(0).standard_normal((fields, level.points.size))
    expected = vectors_of(x @ (level.half + level.half.T))
    with level.restrained(1e6):
        pass
    found = level.times(vectors_of(x), vectors_of(x))
    assert_allclose(found, expected, atol=1e-13 * abs(expected).max())


def test_the_linear_level_keeps_rigid_turns_of_curved_elements(block):
    level, tets = level_of(*block(curved=True), clamped=False)
    coarse = linear_level(level, tets, edges_of(tets, len(level.points)))
    for ours, fine in zip(
        rigid_motions(coarse.level.points), rigid_motions(level.points), strict=True
    ):
        # Edges that sag by under a thousandth of their 10 mm count as straight.
        found = zeros(len(level.points), 1, np.float32)
        coarse.prolong.add(vectors_of(ours, np.float32), found)
        assert_allclose(found, vectors_of(fine), atol=0.02)


@pytest.mark.usefixtures("iterating")
def test_runs_of_one_stage_touch_no_common_node(block):
    level, _ = level_of(*block(cells=(6, 5, 7), curved=True))
    assert [len(bounds) - 1 for bounds in level.stages] == [8, 4, 2, 1]
    assert level.stages[-1][-1] == len(level.points)
    starts, columns = level.half.indptr, level.half.indices
    for bounds in level.stages:
        touched = np.concatenate(
            [np.unique(run) for run in np.split(columns, starts[bounds])[1:-1]]
        )
        assert len(np.unique(touched)) == len(touched)


@pytest.mark.usefixtures("iterating")
@pytest.mark.parametrize("thin", [False, True])
def test_the_cycle_is_symmetric_and_positive(block, thin):
    level, tets = level_of(*block(cells=(5, 5, 6), curved=True))
    cycle = multigrid(level, tets, edges_of(tets, len(level.points)), thin)
    forces = np.random.default_rng(1).standard_normal((4, level.points.size))
    moved = cycle(vectors_of(forces, np.float32)).copy()
    works = np.einsum("nai,nbi->ab", vectors_of(forces), moved)
    assert np.linalg.eigvalsh(works).min() > 0
    assert_allclose(works, works.T, atol=10 * np.finfo(np.float32).eps * works.max())
    assert_allclose(cycle(vectors_of(forces[2], np.float32)), moved[:, 2], atol=1e-5 * moved.max())


def test_a_triple_product_is_the_dense_one():
    a, b, c = random_blocks(7, 19, 1), random_blocks(19, 11, 2), random_blocks(11, 23, 3)
    dense = a.toarray() @ b.toarray() @ c.toarray()
    assert_allclose(triple_product(a, b, c).toarray(), dense, atol=1e-12)


def test_folding_renumbers_and_adds_the_transpose():
    matrix, order = random_blocks(12, 12, 4), np.random.default_rng(5).permutation(12)
    half, unknowns = folded(matrix, ranks(order)), (3 * order[:, None] + np.arange(3)).ravel()
    assert (half.indices[half.indptr[1:] - 1] == np.arange(12)).all()
    dense = (matrix + matrix.T).toarray()[np.ix_(unknowns, unknowns)]
    assert_allclose((half + half.T).toarray(), dense, atol=1e-14)


def test_a_spring_between_strangers_is_refused(block):
    points, tets = block()
    far = np.array([[points.sum(axis=1).argmin()], [points.sum(axis=1).argmax()]])
    with pytest.raises(ValueError, match="share no element"):
        add_to_half(stiffness_half(points, tets, lame(tets)), *far, np.eye(3)[None])


@pytest.mark.usefixtures("eight_cores")
@pytest.mark.parametrize("fields", [1, 4])
@pytest.mark.parametrize("leaf", [1, 12, 400])
def test_the_factor_solves_exactly_in_two_steps_whatever_its_fronts(block, leaf, fields):
    level, _ = level_of(*block(cells=(5, 5, 6), curved=True))
    pairs = pairs_of(level.half)
    solve = factorise(level, plan_elimination(pairs.T, dissect(level.points, pairs, leaf)))
    exact = vectors_of(np.random.default_rng(6).standard_normal((fields, level.points.size)))
    level.held.remove_from(exact)

    def times(x):
        return level.times(x, zeros_like(x))

    forces, moved = times(exact), zeros_like(exact)
    level.held.remove_from(forces)
    steps = conjugate_gradients(times, solve, level.held, moved, forces, np.zeros(fields))
    next(steps), next(steps)
    assert_allclose(moved, exact, atol=1e-9)
