"""Convergence, falling back, refusing, and being called from several threads."""

import os
import subprocess
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from threadpoolctl import threadpool_info, threadpool_limits

from kincir.analysis.solver import strategy, system
from kincir.analysis.solver.compiled import in_parallel
from kincir.analysis.solver.reference import MOST_NODES
from kincir.analysis.solver.system import bytes_needed
from kincir.core.errors import InputError, NoVerdictError
from kincir.core.materials import AISI_316


def base(points):
    return np.flatnonzero(points[:, 2] == 0)


@pytest.fixture
def little_memory(monkeypatch):
    monkeypatch.setattr(strategy.memory, "available", lambda: 0)


@pytest.mark.parametrize("springs", [False, True])
@pytest.mark.parametrize("cells", [8, 14])
def test_a_bulky_part_takes_few_iterations_at_any_size(block, hold, prepare, cells, springs):
    points, tets = block((30, 30, 30), (cells,) * 3, curved=True)
    supports = hold(sprung=base(points), stiffness=1.0) if springs else hold(base(points))
    solution = prepare(points, tets, AISI_316, supports).solve(np.ones_like(points))
    assert solution.method == "multigrid"
    assert solution.iterations < 35


@pytest.mark.usefixtures("iterating")
@pytest.mark.parametrize(
    ("poisson", "shape"),
    [
        (0.49, {}),
        (0.3, {"spacing": lambda steps: steps**3}),
        (0.3, {"size": (1, 200, 200), "cells": (1, 6, 6)}),
    ],
    ids=["nearly incompressible", "graded slivers", "thin plate"],
)
def test_a_hard_model_gets_the_reference_answer(block, hold, prepare, poisson, shape):
    points, tets = block(**shape)
    model = points, tets, replace(AISI_316, poisson_ratio=poisson), hold(base(points))
    ours, theirs = (
        prepare(*model, how).solve(np.ones_like(points)) for how in ("auto", "reference")
    )
    assert_allclose(ours.displacement, theirs.displacement, atol=1e-5 * theirs.displacement.max())


def test_a_thin_plate_is_solved_directly_from_the_start(block, hold, prepare):
    points, tets = block((1, 400, 400), (1, 25, 25))
    solution = prepare(points, tets, AISI_316, hold(base(points))).solve(np.ones_like(points))
    assert solution.method == "direct"
    assert solution.iterations < 10


@pytest.mark.usefixtures("iterating")
def test_a_slow_iteration_gives_way_to_a_direct_solve_for_good(block, hold, prepare):
    points, tets = block((1, 200, 200), (1, 6, 6))
    plate = prepare(points, tets, AISI_316, hold(base(points)))
    first, second = plate.solve(np.ones_like(points)), plate.solve(points)
    assert (first.method, second.method) == ("direct", "direct")
    assert first.iterations > 50
    assert second.iterations < 10


@pytest.mark.usefixtures("iterating", "little_memory")
def test_with_no_memory_to_fall_back_there_is_no_verdict(block, hold, prepare, monkeypatch):
    monkeypatch.setattr(strategy, "_MOST_ITERATIONS", 60)
    points, tets = block((1, 200, 200), (1, 6, 6))
    with pytest.raises(NoVerdictError, match="does not converge"):
        prepare(points, tets, AISI_316, hold(base(points))).solve(np.ones_like(points))


def test_the_iteration_is_not_taken_at_its_word(block, hold, prepare, method, monkeypatch):
    monkeypatch.setattr(system, "conjugate_gradients", lambda *_: iter([0.0]))
    points, tets = block()
    with pytest.raises(NoVerdictError):
        prepare(points, tets, AISI_316, hold(base(points))).solve(np.ones_like(points))


@pytest.mark.parametrize("how", ["auto", "reference"])
@pytest.mark.parametrize("loose", ["wholly", "on a hinge", "sliding", "on soft springs"])
def test_a_loose_part_gets_no_verdict(block, hold, prepare, method, how, loose):
    points, tets = block()
    supports = {
        "wholly": hold(),
        "on a hinge": hold(np.flatnonzero((points[:, 1:] == 0).all(axis=1))),
        "sliding": hold(base(points), np.diag([0.0, 0.0, 1.0])),
        "on soft springs": hold(sprung=base(points), stiffness=1e-5),
    }[loose]
    with pytest.raises(NoVerdictError, match="free to move"):
        prepare(points, tets, AISI_316, supports, how).solve(np.ones_like(points))


def test_an_inverted_element_gets_no_verdict(block, hold, prepare):
    points, tets = block()
    tets[5] = tets[5, [1, 0, 2, 3, 4, 6, 5, 8, 7, 9]]
    with pytest.raises(NoVerdictError, match="inverted"):
        prepare(points, tets, AISI_316, hold(base(points)))


def test_no_load_moves_nothing_and_an_endless_one_is_refused(block, hold, prepare, method):
    points, tets = block()
    part = prepare(points, tets, AISI_316, hold(base(points)))
    assert not part.solve(np.zeros_like(points), guess=points).displacement.any()
    with pytest.raises(NoVerdictError, match="not a finite number"):
        part.solve(np.full_like(points, np.nan))


def test_a_part_held_at_every_node_passes_its_loads_to_the_supports(block, hold, prepare, method):
    points, tets = block()
    solution = prepare(points, tets, AISI_316, hold(np.arange(len(points)))).solve(points)
    assert_array_equal(solution.reactions, -points)


@pytest.mark.usefixtures("iterating")
def test_a_good_guess_saves_iterations_and_a_bad_one_costs_none(block, hold, prepare):
    points, tets = block(curved=True)
    part, forces = prepare(points, tets, AISI_316, hold(base(points))), np.ones_like(points)
    cold = part.solve(forces)
    warm, wild = part.solve(forces, 1.00001 * cold.displacement), part.solve(forces, 1e6 * points)
    assert warm.iterations < cold.iterations == wild.iterations
    assert_allclose(warm.displacement, cold.displacement, atol=1e-7 * cold.displacement.max())


def test_the_reference_refuses_a_large_mesh(hold, prepare):
    with pytest.raises(InputError, match='write "auto"') as refusal:
        prepare(
            np.zeros((MOST_NODES + 1, 3)), np.zeros((1, 10), int), AISI_316, hold(), "reference"
        )
    assert refusal.value.key == "solver"


def test_the_estimate_of_memory_covers_what_is_allocated(block, hold, prepare):
    points, tets = block(cells=(20, 20, 20), curved=True)
    tracemalloc.start()
    prepare(points, tets, AISI_316, hold(base(points))).solve(np.ones_like(points))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < bytes_needed(len(points))
    assert 600_000 / len(points) * peak < 2e9


def test_callers_on_several_threads_get_one_answer_and_leave_blas_alone(
    block, hold, prepare, method
):
    points, tets = block(cells=(5, 5, 6), curved=True)

    def solve(_):
        return prepare(points, tets, AISI_316, hold(base(points))).solve(points).displacement

    with threadpool_limits(2, "blas"), ThreadPoolExecutor(3) as callers:
        before = threadpool_info()
        answers = list(callers.map(solve, range(6)))
        assert threadpool_info() == before
    for answer in answers:
        assert_array_equal(answer, answers[0])


def test_work_is_done_once_and_its_errors_reach_the_caller():
    done = np.zeros(1000)
    in_parallel(lambda start, stop: np.add.at(done, slice(start, stop), 1), len(done), grain=10)
    assert (done == 1).all()
    with pytest.raises(ZeroDivisionError):
        in_parallel(lambda start, stop: 1 / (1000 - stop), 1000, grain=10)


@pytest.mark.skipif(sys.platform != "linux", reason="sets Linux's cache folder")
@pytest.mark.parametrize("user_folder", [True, False])
def test_kernels_work_where_the_package_cannot_be_written_to(tmp_path, user_folder):
    (tmp_path / "__pycache__").touch()  # a file in the folder's place stops even root
    if not user_folder:
        (tmp_path / "cache").touch()
    (tmp_path / "double.py").write_text(
        "from kincir.analysis.solver.compiled import kernel\nprint(kernel(lambda x: 2 * x)(21))\n",
        encoding="utf-8",
    )
    environment = os.environ | {"XDG_CACHE_HOME": str(tmp_path / "cache"), "NUMBA_CACHE_DIR": ""}
    command = [sys.executable, str(tmp_path / "double.py")]
    assert subprocess.check_output(command, env=environment, encoding="utf-8").strip() == "42"
    assert any(tmp_path.glob("cache/**/*.nbi")) == user_folder
