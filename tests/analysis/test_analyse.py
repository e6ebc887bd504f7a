"""What is refused, and what is left without a verdict."""

from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest

from kincir.analysis import analyse as module
from kincir.analysis.analyse import analyse
from kincir.analysis.discretisation import refinement
from kincir.analysis.model.loads import Force, Hydrostatic, Pressure
from kincir.analysis.model.study import Study
from kincir.analysis.model.supports import Cylindrical, Displacement, Elastic, Fixed, Sliding
from kincir.analysis.solver.system import System
from kincir.core.errors import InputError
from kincir.core.materials import ST_37
from kincir.meshing.errors import MeshError

BORE, HINGE, PULL = "%CYLINDER", "<X and <Z", Force(">X", (9000, 0, 0))
SOUND = Study("lug", (Fixed("<X"),), {"pull": (PULL,)})


@pytest.fixture(scope="module")
def solve(body_of, mesher):
    lug = cq.Workplane().rect(60, 30).center(10, 0).circle(6).extrude(10)
    body = body_of(lug, "<X", ">X", "<Y", "<Z", ">Z", BORE, edges=[HINGE])

    def first_case(quality="standard", **changes):
        return analyse(body, ST_37, replace(SOUND, **changes), quality, mesher)[0]

    return first_case


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"supports": ()}, "nothing holds"),
        ({"supports": (Sliding("<X"), Sliding("<Z"))}, r"free to move along Y \(translation\);"),
        ({"supports": (Sliding("<Z"),)}, "move along X .* along Y .* turn about Z"),
        ({"supports": (Fixed(HINGE),)}, r"free to turn about Y through \(-30, \S+, 0\)"),
        ({"supports": (Cylindrical(BORE, ("radial", "axial")),)}, r"about Z through \(10, 0,"),
        ({"supports": (Sliding(BORE), Sliding("<Z"))}, "free to turn about Z"),
        ({"supports": (Elastic(BORE, 9, True), Sliding("<Z"))}, "free to turn about Z"),
        ({"supports": (Cylindrical("<X", ("radial",)),)}, "not a cylinder"),
        ({"supports": (Fixed("<X"), Displacement("<Z", z=0.1))}, "tear"),
        ({"cases": {"none": ()}}, "no load"),
        ({"cases": {"zero": (Force(">X", (0, 0, 0)),)}}, "zero"),
        ({"cases": {"cancelled": (Pressure(">Z", 1), Pressure(">Z", -1))}}, "cancel"),
        ({"cases": {"rounded": tuple(Pressure(">Z", p) for p in (0.1, 0.2, -0.3))}}, "cancel"),
        ({"cases": {"lost": (PULL, Force("<X", (0, 0, 5)))}}, "wholly on faces"),
        ({"cases": {"dry": (Hydrostatic(">Z", 1e-9, 5),)}}, "below these faces"),
        ({"probes": {"in the hole": (10, 0, 5)}}, "outside the part"),
        ({"probes": {"above": (-20, 0, 10.5)}}, "outside the part"),
        ({"mesh_size": 0.001}, "too many for the memory"),
    ],
)
def test_an_ill_posed_study_is_refused(solve, changes, says):
    with pytest.raises(InputError, match=says):
        solve(**changes)


def test_a_converged_study_shows_its_history_and_balance(solve):
    result = solve(displacement_limit=1e-3)
    before, last = (mesh.judged_von_mises for mesh in result.history[-2:])
    assert abs(last / before - 1) < 0.02
    assert result.stress_status == "converged"
    assert [check.verdict for check in result.checks] == ["pass", "fail"]
    assert result.reaction_force == pytest.approx((-9000, 0, 0), abs=0.1)
    assert result.reaction_moment == pytest.approx((0, -45000, 0), abs=5)


def test_fine_converges_further(solve):
    before, last = (mesh.judged_von_mises for mesh in solve("fine").history[-2:])
    assert abs(last / before - 1) < 0.005


def test_one_mesh_is_judged_with_a_warning(solve):
    for result in (solve("draft"), solve(mesh_size=5, solver="reference")):
        assert (result.stress_status, len(result.history)) == ("unchecked", 1)
        assert "Only one mesh" in result.warnings[0]


def test_a_stress_that_has_not_converged_passes_only_far_from_its_limit(solve, monkeypatch):
    monkeypatch.setattr(module, "MOST_MESHES", 1)
    far = solve("fine")
    assert (far.stress_status, far.checks[0].verdict) == ("unchecked", "pass")
    assert "has not converged" in far.warnings[0]
    near = solve("fine", stress_limit=1.02 * far.judged_von_mises)
    assert (near.stress_status, near.checks[0].verdict) == ("unconverged", "unresolved")


def test_a_draft_is_refined_just_until_it_is_sure(solve):
    converged = solve()
    over, far, near = (
        solve("draft", stress_limit=converged.judged_von_mises / share)
        for share in (1.06, 0.5, 0.94)
    )
    assert [one.checks[0].verdict for one in (over, far, near)] == ["fail", "pass", "pass"]
    assert len(far.history) == 1 < len(near.history)


def test_a_fixed_mesh_whose_error_could_turn_a_pass_gives_no_verdict(solve):
    first = solve(mesh_size=8, displacement_limit=1)
    assert [check.verdict for check in first.checks] == ["pass", "pass"]
    limits = 1.01 * first.judged_von_mises, 1.001 * first.displacement.max
    near = solve(mesh_size=8, stress_limit=limits[0], displacement_limit=limits[1])
    assert [check.verdict for check in near.checks] == ["unresolved", "unresolved"]


def test_a_sure_failure_is_not_refined_at_any_cost(solve, monkeypatch):
    monkeypatch.setitem(module._EFFORT, "standard", 10_000)
    failed = solve(stress_limit=20)
    assert (failed.checks[0].verdict, len(failed.history)) == ("fail", 1)


def test_a_failed_refinement_keeps_the_numbers_and_gives_no_verdict(solve, monkeypatch):
    limit = 1.02 * solve("draft").judged_von_mises
    make_mesh = refinement.make_mesh

    def only_once(body, sizes, *rest):
        if len(sizes.points):
            raise MeshError("gmsh gave up")
        return make_mesh(body, sizes, *rest)

    def off_the_face(*_):
        raise MeshError("halving failed")

    monkeypatch.setattr(refinement, "refined_mesh", off_the_face)
    assert solve().stress_status == "converged"  # gmsh takes over
    monkeypatch.setattr(refinement, "make_mesh", only_once)
    result = solve(stress_limit=limit)
    assert result.stress_status == "unconverged"
    assert "gmsh gave up" in result.checks[0].doubt


def test_reactions_that_miss_the_loads_give_no_verdict(solve, monkeypatch):
    honest = System.solve_all

    def losing_load(self, forces, *others):
        return honest(self, np.multiply(forces, 0.99), *others)

    monkeypatch.setattr(System, "solve_all", losing_load)
    (check,) = solve("draft").checks
    assert check.verdict == "unresolved"
    assert "miss the loads by 1.00%" in check.doubt
