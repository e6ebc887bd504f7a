"""The mass matrix, the search for modes, and the verdicts that rest on them."""

import math
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
import skfem
from scipy.sparse import eye_array, kron
from scipy.sparse.linalg import eigsh
from skfem.helpers import dot, grad, mul
from skfem.models.elasticity import lame_parameters
from skfem.models.poisson import mass

from kincir.analysis.analyse import analyse
from kincir.analysis.criteria.modal_accuracy import accuracy_of
from kincir.analysis.discretisation.discretisation import Discretisation
from kincir.analysis.discretisation.node_matrices import NodeMatrices
from kincir.analysis.model.loads import Force
from kincir.analysis.model.model import Model
from kincir.analysis.model.study import AddedMass, Band, Study
from kincir.analysis.model.supports import Fixed
from kincir.analysis.solution import buckling
from kincir.analysis.solution.equations import Equations
from kincir.analysis.solution.modes import modes_of
from kincir.analysis.solution.problem import pose
from kincir.analysis.solver import eigen, strategy
from kincir.analysis.solver.reference import reference_stiffness
from kincir.analysis.solver.stiffness import Stiffness
from kincir.core.errors import InputError
from kincir.core.materials import ST_37
from kincir.meshing.mesher import make_mesh
from kincir.meshing.size_field import SizeField

# A cantilever of 300 x 12 x 6, whose modes by beam theory are at 55.7, 111, 349 and 698 Hz.
FIRST = 1.8751**2 / (2 * math.pi * 300**2) * math.sqrt(210e3 * 3 / 7.85e-9)
EULER = math.pi**2 * 210e3 * 216 / 600**2
STRUT = Study("strut", (Fixed("<X"),), {})


@pytest.fixture(scope="module")
def solve(body_of, mesher):
    body = body_of(cq.Workplane().box(300, 12, 6), "<X", ">X")

    def first_case(quality="draft", **changes):
        return analyse(body, ST_37, replace(STRUT, **changes), quality, mesher)[0]

    return first_case


@pytest.fixture(scope="module")
def stub(body_of, mesher):
    body = body_of(cq.Workplane("YZ").circle(10).extrude(40), "<X")
    return body, make_mesh(body, SizeField(7), mesher, 1e5)


def band(low, high):
    return Band(f"{low:.0f}", "a test", low, high, "")


def test_the_mass_matrix_is_scikit_fems_on_a_curved_mesh(stub):
    _, mesh = stub
    curved = skfem.MeshTet2(mesh.points.T.copy(), mesh.tets.T.copy())
    basis = skfem.Basis(curved, skfem.ElementTetP2(), intorder=5)
    theirs = np.empty(len(mesh.points), int)
    theirs[mesh.tets] = basis.element_dofs.T
    expected, found = (
        mass.assemble(basis)[theirs][:, theirs],
        NodeMatrices(mesh, np.ones(len(mesh.tets))).mass.assembled(),
    )
    assert abs(found - expected).max() < 1e-10 * expected.max()
    assert found.sum() == pytest.approx(math.pi * 100 * 40, rel=1e-3)


def test_the_geometric_stiffness_is_scikit_fems_on_a_curved_mesh(stub):
    _, mesh = stub
    curved = skfem.MeshTet2(mesh.points.T.copy(), mesh.tets.T.copy())
    basis, random = skfem.Basis(curved, skfem.ElementTetP2(), intorder=2), np.random.default_rng(0)
    theirs = np.empty(len(mesh.points), int)
    theirs[mesh.tets] = basis.element_dofs.T
    stress = random.standard_normal((len(mesh.tets), 4, 3, 3))
    stress += stress.mT
    form = skfem.BilinearForm(
        lambda u, v, _: dot(mul(stress.transpose(2, 3, 0, 1), grad(u)), grad(v))
    )
    matrix = NodeMatrices(mesh, np.ones(len(mesh.tets))).geometric_stiffness(stress)
    fields, block = random.standard_normal((5, *mesh.points.shape)), stress[0, 0]
    expected = np.array([form.assemble(basis)[theirs][:, theirs] @ x @ block for x in fields])
    found = Stiffness(kronecker=((matrix, block),))(fields)
    assert abs(found - expected).max() < 1e-10 * expected.max()


@pytest.mark.parametrize("method", ["direct", "multigrid", "reference"])
def test_each_solver_finds_arpacks_modes(stub, monkeypatch, method):
    body, mesh = stub
    if method == "multigrid":
        monkeypatch.setattr(strategy, "_SMALL", 0)
        monkeypatch.setattr(strategy.Strategy, "_direct_fits", lambda _: False)
    study = replace(STRUT, modes=1, solver=method if method == "reference" else "auto")
    problem = pose(Discretisation(Model.of(body, ST_37, study), mesh))
    held, system = problem.constraints, Equations(problem).at_rest
    assert system.solve(np.ones_like(mesh.points)).method == method
    spread = NodeMatrices(mesh, problem.discretisation.densities).mass
    none = np.empty((0, *mesh.points.shape))
    pairs = eigen.largest_quotients(system, Stiffness(kronecker=((spread, np.eye(3)),)), none, 7, 3)

    free = np.repeat(~np.isin(np.arange(len(mesh.points)), held.nodes), 3)
    lame = np.tile(lame_parameters(210e3, 0.3), (len(mesh.tets), 1))
    stiffness = reference_stiffness(mesh.points, mesh.tets, lame)[free][:, free]
    masses = kron(spread.assembled(), eye_array(3), "csr")[free][:, free]
    expected = np.sort(eigsh(stiffness.tocsc(), 9, masses, sigma=0)[0])[:7]
    assert pairs.converged
    assert 1 / pairs.quotients[:7] == pytest.approx(expected, rel=1e-4)


def test_bands_are_searched_past_their_top_and_judged(solve):
    result = solve("standard", bands=(band(0, 50), band(100, 130), band(150, 300), band(400, 600)))
    assert [check.verdict for check in result.checks] == ["pass", "fail", "pass", "pass"]
    hertz = [mode.value / FIRST for mode in result.frequencies]
    assert hertz == pytest.approx([1, 2, 6.267, 12.53], rel=0.01)
    assert result.shortfalls == {"frequency": pytest.approx(130 / (2 * FIRST), rel=0.02)}


def test_a_band_that_ends_within_the_error_has_no_verdict(solve):
    (mode,) = solve(modes=1, mesh_size=6).frequencies
    assert FIRST < mode.value < 1.02 * FIRST
    (check,) = solve(bands=(band(0, mode.value * (1 - mode.error / 2)),), mesh_size=6).checks
    assert check.verdict == "unresolved" and "nearer" in check.doubt


def test_a_band_above_all_the_modes_found_has_no_verdict(solve, monkeypatch):
    monkeypatch.setattr("kincir.analysis.solution.vibration.MOST_MODES", 2)
    (check,) = solve(bands=(band(400, 600),)).checks
    assert check.verdict == "unresolved" and "reach only" in check.doubt


def test_a_search_that_does_not_converge_passes_nothing(solve, monkeypatch):
    monkeypatch.setattr(eigen, "_MOST_STEPS", 1)
    cases = {"push": (Force(">X", (-EULER / 10, 0, 0)),)}
    result = solve(cases=cases, bands=(band(0, 10),), buckling=1)
    assert [check.verdict for check in result.checks] == ["pass", "unresolved", "unresolved"]


def test_each_way_of_failing_has_its_own_shortfall(solve):
    cases = {"push": (Force(">X", (-EULER, 0, 0)),)}
    stress = EULER / 72
    limits = {"stress_limit": stress / 2, "displacement_limit": stress / 210e3 * 300 / 3}
    found = solve(cases=cases, buckling_limit=4, **limits).shortfalls
    assert found == pytest.approx({"stress": 2, "displacement": 3, "buckling": 4}, 0.1)


def test_a_higher_mode_that_the_mesh_cannot_follow_casts_doubt_on_a_lower(stub):
    body, mesh = stub
    discretisation = Discretisation(Model.of(body, ST_37, STRUT), mesh)
    stretch = mesh.points * (1e-4, 0, 0)  # which any mesh has exactly
    ripple = 1e-4 * np.sin(mesh.points)
    pairs = eigen.Pairs(np.ones(2), np.array([stretch, 10 * ripple]), True)
    near, far = (
        modes_of(discretisation, pairs, np.array([3, higher]), 1, 1.0, 1e9, None)
        for higher in (3.1, 3e6)
    )
    assert far.error < 1e-6 and not accuracy_of(far, "draft", False).doubt
    assert near.lowest_possible[0] < 2 and "too coarse" in accuracy_of(near, "draft", False).doubt


def test_a_plate_in_tension_wrinkles_at_its_hole_whichever_way_it_is_searched(
    body_of, mesher, monkeypatch
):
    plate = body_of(cq.Workplane().rect(200, 100).circle(25).extrude(2), "<X", ">X")
    study = replace(STRUT, cases={"pull": (Force(">X", (8000, 0, 0)),)}, buckling=1, mesh_size=25)

    def factor():
        (result,) = analyse(plate, ST_37, study, "draft", mesher)
        assert "converge" not in result.checks[-1].doubt
        return result.buckling_factors[0].value

    monkeypatch.setattr(buckling, "_PATIENCE", 3)
    shifted = factor()
    monkeypatch.setattr(buckling, "_SHIFTS", ())
    assert shifted == pytest.approx(factor(), rel=1e-3)


def test_a_mass_that_cannot_move_is_refused(solve):
    with pytest.raises(InputError, match="never move"):
        solve(modes=1, masses=(AddedMass("<X", 1e-3),))


@pytest.mark.parametrize(("expected", "warned"), [(-104, False), (-106, True), (100, True)])
def test_a_reaction_is_held_against_the_hand_calculation(solve, expected, warned):
    cases = {"pull": (Force(">X", (100, 0, 0)),)}
    result = solve(cases=cases, expected_reactions={"pull": (expected, 0, 0)})
    assert any("hand calculation" in warning for warning in result.warnings) == warned
