"""Both methods against exact answers, and against plain scikit-fem."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from kincir.core.materials import AISI_316

TURN = Rotation.from_rotvec([0.4, -0.7, 0.3]).as_matrix()


def test_patch(block, hold, prepare, method):
    points, tets = block()
    outside = ((points == 0) | (points == points.max(axis=0))).any(axis=1)
    inner = ~outside & (np.arange(len(points)) <= tets[:, :4].max())
    points[inner] += np.random.default_rng(0).uniform(-1.5, 1.5, (inner.sum(), 3))
    points[tets[:, 4:]] = (
        points[tets[:, [0, 1, 0, 0, 1, 2]]] + points[tets[:, [1, 2, 2, 3, 3, 3]]]
    ) / 2
    exact = points @ np.array([[3, 1, -2], [0, 4, 1], [2, -1, 5]]) * 1e-4 + (0.01, 0.02, 0.03)
    supports = hold(np.flatnonzero(outside), imposed=exact[outside])
    solution = prepare(points, tets, AISI_316, supports).solve(np.zeros_like(points))
    assert solution.method == method
    assert_allclose(solution.displacement, exact, atol=1e-9)


def test_a_slanted_bar_stretched_between_sliding_faces(block, hold, prepare, method):
    points, tets = block()
    strain, length, area = 1e-3, 40, 30 * 20
    end = points[:, 2] == length
    held = (points == 0) | np.outer(end, [False, False, True])
    nodes = np.flatnonzero(held.any(axis=1))
    projectors = TURN @ (held[nodes, None] * np.eye(3)) @ TURN.T
    supports = hold(nodes, projectors, np.outer(end[nodes], strain * length * TURN[:, 2]))
    solution = prepare(points @ TURN.T, tets, AISI_316, supports).solve(np.zeros_like(points))
    assert solution.method == method
    assert_allclose(solution.displacement @ TURN, strain * points * (-0.3, -0.3, 1), atol=1e-8)
    pull = solution.reactions[end].sum(axis=0) @ TURN[:, 2]
    assert pull == pytest.approx(AISI_316.youngs_modulus * area * strain, rel=1e-7)
    assert not solution.reactions[~held.any(axis=1)].any()


def test_supports_that_only_move_the_part_leave_it_unstrained(block, hold, prepare, method):
    points, tets = block(curved=True)
    exact, nodes = np.cross((1e-3, 2e-3, 0), points) + 1, np.flatnonzero(points[:, 2] == 0)
    system = prepare(points, tets, AISI_316, hold(nodes, imposed=exact[nodes]))
    solution = system.solve(np.zeros_like(points))
    assert solution.method == method
    assert_allclose(solution.displacement, exact, atol=1e-10)


@pytest.mark.parametrize("stiffness", [1e5, 0.1])
def test_on_springs_alone_each_node_sinks_by_its_load_over_its_stiffness(
    block, hold, prepare, method, stiffness
):
    points, tets = block(curved=True)
    nodes, forces = np.flatnonzero(points[:, 2] == 0), np.zeros_like(points)
    exact = np.cross((0.01, -0.02, 0.03), points) + 1
    forces[nodes] = stiffness * exact[nodes]
    solution = prepare(points, tets, AISI_316, hold(sprung=nodes, stiffness=stiffness)).solve(
        forces
    )
    assert solution.method == method
    assert_allclose(solution.displacement, exact, atol=1e-6)


def test_every_kind_of_support_at_once_agrees_with_plain_scikit_fem(block, hold, prepare, method):
    points, tets = block(curved=True)
    random, nodes = np.random.default_rng(1), np.flatnonzero(points[:, 2] == 0)
    normals = Rotation.random(len(nodes), 2).apply([1, 0, 0])
    projectors = normals[:, :, None] * normals[:, None, :]
    projectors[::3] = np.eye(3) - projectors[::3]
    # Springs that couple all ten nodes of an element, on held nodes among others.
    sprung = tets[::9]
    roots = 100 * random.standard_normal((len(sprung), 10, 3, 4))
    springs = np.einsum("eaik,ebjk->eabij", roots, roots)
    supports = hold(nodes, projectors, 1e-4 * normals)[0], sprung, springs
    forces = random.uniform(0, 10, points.shape)
    ours, theirs = (
        prepare(points, tets, AISI_316, supports, how).solve(forces)
        for how in ("auto", "reference")
    )
    assert (ours.method, theirs.method) == (method, "reference")
    assert_allclose(ours.displacement, theirs.displacement, atol=1e-7 * theirs.displacement.max())
    assert_allclose(ours.reactions, theirs.reactions, atol=1e-7 * abs(theirs.reactions).max())
    total = forces + ours.reactions
    np.subtract.at(total, sprung, np.einsum("eabij,ebj->eai", springs, ours.displacement[sprung]))
    assert_allclose(total.sum(axis=0), 0, atol=1e-7 * forces.sum())
    assert_allclose(np.cross(points, total).sum(axis=0), 0, atol=1e-7 * 40 * forces.sum())


@pytest.mark.parametrize(
    ("size", "cells"),
    [((2, 2, 1000), (1, 1, 250)), ((0.5, 100, 200), (1, 20, 40))],
    ids=["rod", "plate"],
)
def test_slender_cantilevers_bend_as_beams(block, hold, prepare, size, cells):
    points, tets = block(size, cells)
    tip, forces = points[:, 2] == size[2], np.zeros_like(points)
    forces[tip, 0] = 1 / tip.sum()
    material = replace(AISI_316, poisson_ratio=0.0)  # so that a plate is a beam too
    solution = prepare(points, tets, material, hold(np.flatnonzero(points[:, 2] == 0))).solve(
        forces
    )
    exact = 4 * size[2] ** 3 / (material.youngs_modulus * size[1] * size[0] ** 3)
    assert solution.displacement[tip, 0].mean() == pytest.approx(exact, rel=2e-3)
    assert solution.reactions[:, 0].sum() == pytest.approx(-1, rel=1e-3)


def test_cases_solved_together_are_each_solved_as_if_alone(block, hold, prepare, method):
    """They differ widely in size, one is no load, and they fill more than one block."""
    points, tets = block(curved=True)
    model = points, tets, AISI_316, hold(np.flatnonzero(points[:, 2] == 0))
    random = np.random.default_rng(2)
    cases = [size * random.random(points.shape) for size in (1, 1e-40, 0, 1e40, 5, 1e3)]
    guesses = [None, points, points, None, np.full_like(points, np.nan), 1e-9 * points]
    reference, together = prepare(*model, "reference"), prepare(*model).solve_all(cases, guesses)
    for forces, ours in zip(cases, together, strict=True):
        theirs = reference.solve(forces)
        assert ours.method == method
        for name in ("displacement", "reactions"):
            expected = getattr(theirs, name)
            assert_allclose(getattr(ours, name), expected, atol=1e-7 * abs(expected).max())
