"""No iteration stops before it has its answer."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.sparse import csr_array

from kincir.analysis.solver import strategy
from kincir.analysis.solver.eigen import largest_quotients
from kincir.analysis.solver.stiffness import Stiffness
from kincir.core.materials import ST_37


@pytest.fixture
def bar(block, hold, prepare):
    """Its points, its system, and the stretch along z that is exact with no Poisson's ratio."""
    points, tets = block((10, 10, 200), (2, 2, 12))
    held = hold(np.flatnonzero(points[:, 2] == 0))
    system = prepare(points, tets, replace(ST_37, poisson_ratio=0.0), held)
    return points, system, points * (0, 0, 1e-3)


def test_a_response_has_the_work_of_a_stretched_bar_to_a_thousandth(iterating, bar):
    _, system, stretch = bar
    pull = system.forces_for(stretch)
    assert np.vdot(pull, system.response(pull)) == pytest.approx(210 * 100 * 0.2, rel=1e-3)


def test_with_no_memory_for_a_factor_the_iteration_goes_on(iterating, monkeypatch, request):
    monkeypatch.setattr(strategy.Strategy, "_direct_fits", lambda _: False)
    _, system, stretch = request.getfixturevalue("bar")
    assert system.solve(system.forces_for(stretch)).displacement == pytest.approx(stretch, abs=1e-6)


@pytest.mark.parametrize("tension", [0, 1e5])
def test_a_search_never_settles_for_none_where_a_local_shape_exists(bar, tension):
    """One node's motion has the quotient 1. Springs on all others stand for a stiffening load."""
    points, system, _ = bar
    shape = np.zeros_like(points)
    shape[np.linalg.norm(points - (5, 5, 100), axis=1).argmin(), 2] = 1
    forces = system.freed(system.forces_for(shape))

    def loss(x):
        works = np.tensordot(x, forces)[:, None, None]
        return forces * works / np.vdot(forces, shape) - tension * x * (1 - shape)

    pairs = largest_quotients(system, loss, np.empty((0, *points.shape)), 1, 0, floor=0.5)
    assert not pairs.converged or pairs.quotients[0] == pytest.approx(1, rel=0.01)
    assert pairs.converged or tension


@pytest.mark.parametrize("kind", ["one node", "stretching", "bending"])
@pytest.mark.parametrize("share", [0.9, 1.001, 1.1, 100])
def test_a_part_is_stable_only_until_one_shape_has_lost_all_its_stiffness(method, bar, kind, share):
    """Taking f fᵀ / xᵀ f off K, where f = K x, leaves x no stiffness, and no shape less."""
    points, system, stretch = bar
    node = np.outer(np.linalg.norm(points - (5, 5, 100), axis=1) < 5, (0, 0, 1.0))
    x, _, z = points.T
    bent = np.column_stack([z**2 / 2, 0 * z, (5 - x) * z])
    shape = {"one node": node, "stretching": stretch, "bending": bent}[kind]
    forces = system.freed(system.forces_for(shape))
    row = csr_array(forces.reshape(1, -1) / np.vdot(forces, shape) ** 0.5)
    assert system.plus(Stiffness(low_rank=((row, -share * row),))).is_stable() == (share < 1)
