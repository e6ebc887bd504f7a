"""Each rule for sheets, on one mesh."""

import cadquery as cq
import numpy as np
import pytest

from kincir.analysis.arrays import largest_length
from kincir.analysis.criteria.criterion import with_error
from kincir.analysis.criteria.stress.bounds import bounds_of
from kincir.analysis.criteria.stress.judgement import judge
from kincir.analysis.discretisation.discretisation import Discretisation
from kincir.analysis.model.loads import Pressure
from kincir.analysis.model.model import Model
from kincir.analysis.model.study import Study
from kincir.analysis.model.supports import Fixed
from kincir.analysis.solution.equations import Equations
from kincir.analysis.solution.problem import pose
from kincir.analysis.solution.singularities.hot_spots import hot_spots_of
from kincir.analysis.solution.solution import Solution
from kincir.analysis.terms.term import residual_of
from kincir.core.checks import Check
from kincir.core.materials import ST_37
from kincir.meshing.mesher import make_mesh
from kincir.meshing.size_field import SizeField

PRESSURE, RIGIDITY = 1e-4, 210e3 / 12 / 0.91
# A pad on one face keeps gmsh from meshing both alike.
DISC = cq.Workplane().circle(200).extrude(1)
DISC = DISC.union(cq.Workplane(origin=(120, 30, 1)).rect(3, 3).extrude(0.01))
SQUARE = cq.Workplane().box(400, 400, 1)


@pytest.fixture
def meshed(body_of, mesher):
    def discretisation(solid, size, held, pressed="<Z", solver="auto"):
        body = body_of(solid, held, pressed)
        study = Study("part", (Fixed(held),), {"": (Pressure(pressed, PRESSURE),)}, solver=solver)
        return Discretisation(
            Model.of(body, ST_37, study), make_mesh(body, SizeField(size), mesher)
        )

    return discretisation


def solved(discretisation):
    problem = pose(discretisation)
    return problem, Equations(problem).solve(problem.loads[""])


def judged(discretisation):
    problem, state = solved(discretisation)
    (hot_spots,) = hot_spots_of(problem)
    field = Solution(problem, (hot_spots,), None, {}).stresses("", state.displacement)
    return judge(field, field.regions[0], hot_spots)


def test_elements_twenty_thicknesses_wide_do_not_lock(meshed):
    sag = largest_length(solved(meshed(DISC, 20, "%CYLINDER"))[1].displacement)
    assert sag == pytest.approx(PRESSURE * 200**4 / 64 / RIGIDITY, rel=0.02)


def test_the_stress_at_a_clamp_is_that_of_plate_theory(meshed):
    """Timoshenko's 0.0513 p a², in plane strain."""
    exact = 6 * 0.0513 * PRESSURE * 400**2 * 0.79**0.5
    judgement = judged(meshed(SQUARE, 16, "#Z"))
    assert judgement.stress == pytest.approx(exact, rel=0.03)
    assert exact < bounds_of(judgement, 0).highest < 1.25 * exact


def test_the_kernels_agree_with_scikit_fem_and_with_each_other(meshed):
    slanted = cq.Workplane().box(60, 40, 1).rotate((0, 0, 0), (1, 2, 3), 20)
    (problem, ours), (_, theirs) = (
        solved(meshed(slanted, 12, "<X", solver=solver)) for solver in ("auto", "reference")
    )
    assert np.median(problem.discretisation.sheets.shares) < 0.5
    assert np.abs(ours.displacement - theirs.displacement).max() < 1e-5 * ours.displacement.max()
    left = residual_of((*problem.solids, *ours.loads), ours.displacement) + ours.reactions
    assert np.abs(left).max() < 1e-5 * np.abs(ours.reactions).max()


def test_a_layer_on_a_support_keeps_its_stiffness(meshed):
    """Its only work is across its thickness, as a shim's is."""
    shim = meshed(cq.Workplane().box(100, 100, 1), 5, ">Z")
    squeezed = PRESSURE * 1.3 * 0.4 / 0.7 / 210e3
    assert np.median(solved(shim)[1].displacement[shim.patch("<Z").nodes, 2]) == pytest.approx(
        squeezed, rel=0.02
    )


@pytest.mark.parametrize(
    ("solid", "held", "enough", "too_coarse"),
    [
        (cq.Workplane().box(1000, 1000, 1), "#Z", 24, 45),  # the wall
        (cq.Workplane().box(100, 100, 1), "#Z", 8, 20),  # the span
        (cq.Workplane().circle(100).circle(99).extrude(500), ">Z", 8, 16),  # the curvature
    ],
)
def test_a_sheets_elements_follow_its_wall_its_span_and_its_curvature(
    meshed, solid, held, enough, too_coarse
):
    assert not meshed(solid, enough, held).coarse_wall
    assert meshed(solid, too_coarse, held).coarse_wall


def test_a_wall_of_changing_thickness_is_no_sheet(meshed):
    """Its thinnest part is a hinge, which may be far narrower than the wall."""
    outline = [(-200, 0), (200, 0), (200, 9), (0, 0.5), (-200, 9)]
    waisted = cq.Workplane("XZ").polyline(outline).close().extrude(400)
    assert meshed(waisted, 12, "<X").coarse_wall


def test_a_failure_within_the_error_of_a_soft_mesh_is_in_doubt():
    check = Check("part.displacement", "Displacement", 1.01, 1.0, "mm", "", "")
    assert with_error(check, 0.02).verdict == "fail"
    assert with_error(check, 0.02, either_way=True).verdict == "unresolved"
    assert with_error(check, 0.005, either_way=True).verdict == "fail"


def test_a_plates_wide_elements_are_in_plane_stress(meshed):
    """Across the wall there is only the pressure, which is 30,000 times under the bending."""
    stress = judged(meshed(DISC, 20, "%CYLINDER")).recovered.stress
    # But for the small elements at the pad, which are no plates.
    assert np.quantile(np.abs(stress[:, 2]), 0.9) < 1e-3 * np.abs(stress[:, 0]).max()
