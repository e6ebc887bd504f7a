"""A study's solve stops early, but not before its stresses and reactions are right."""

import cadquery as cq
import numpy as np
import pytest

from kincir.analysis.discretisation.discretisation import Discretisation
from kincir.analysis.discretisation.gradients import gradients
from kincir.analysis.discretisation.locating import carry_over
from kincir.analysis.model.loads import Force, Moment
from kincir.analysis.model.model import Model
from kincir.analysis.model.study import Study
from kincir.analysis.model.supports import Fixed
from kincir.analysis.solution import equations
from kincir.analysis.solution.problem import pose
from kincir.analysis.terms.solid import element_stresses
from kincir.core.materials import ST_37
from kincir.meshing.bisection import bisect
from kincir.meshing.mesher import make_mesh
from kincir.meshing.refining import refined_mesh
from kincir.meshing.size_field import SizeField

CASES = {"bend": (Force(">X", (0, 0, 100)),), "twist": (Moment(">X", (1e4, 0, 0)),)}


@pytest.fixture(scope="module")
def solve(body_of, mesher):
    body = body_of(cq.Workplane().rect(120, 30).circle(8).extrude(10), "<X", ">X")
    mesh = make_mesh(body, SizeField(6), mesher, 1e5)

    def stresses_and_imbalances(solver):
        model = Model.of(body, ST_37, Study("link", (Fixed("<X"),), CASES, solver=solver))
        problem = pose(Discretisation(model, mesh))
        states = equations.Equations(problem).solve_all([*problem.loads.values()], [None, None])
        slopes = (gradients(mesh, own.displacement)[0] for own in states)
        stresses = [element_stresses(problem.discretisation, own) for own in slopes]
        return np.reshape(stresses, (2, -1)), [own.imbalance for own in states]

    return stresses_and_imbalances


def test_a_studys_solve_stops_only_once_its_stresses_are_right(iterating, solve, monkeypatch):
    monkeypatch.setattr(equations, "_LINEAR_IMBALANCE", np.inf)
    (ours, _), (theirs, _) = solve("auto"), solve("reference")
    assert (abs(ours - theirs).max(axis=1) < 1e-4 * abs(theirs).max(axis=1)).all()


def test_a_solve_that_misses_the_balance_is_taken_further(iterating, solve, monkeypatch):
    monkeypatch.setattr(equations, "_LINEAR_TOLERANCE", 0.5)
    assert max(solve("auto")[1]) < 1e-5


def test_a_guess_that_is_wrong_only_in_tiny_elements_is_corrected(iterating, body_of, mesher):
    """At the corner of a clamp the stress grows with every halving, and the forces are minute."""
    body = body_of(cq.Workplane().box(120, 30, 10), "<X", ">X")

    def solved(mesh, solver, guess=None):
        model = Model.of(body, ST_37, Study("bar", (Fixed("<X"),), CASES, solver=solver))
        problem = pose(Discretisation(model, mesh))
        moved = equations.Equations(problem).solve(problem.loads["bend"], guess).displacement
        return moved, element_stresses(problem.discretisation, gradients(mesh, moved)[0]).max()

    meshes = [make_mesh(body, SizeField(10), mesher)]
    for size in (1e-3, 1e-4):
        at_corner = np.linalg.norm(meshes[-1].points - (-60, 15, -5), axis=1) < 1e-9
        halves = bisect(meshes[-1], np.where(at_corner, size, np.inf), np.inf)
        meshes.append(refined_mesh(body, meshes[-1], halves, mesher))
    guess = carry_over(meshes[1], solved(meshes[1], "reference")[0], meshes[2])
    theirs = solved(meshes[2], "reference")[1]
    assert solved(meshes[2], "auto", guess)[1] == pytest.approx(theirs, rel=0.01)
