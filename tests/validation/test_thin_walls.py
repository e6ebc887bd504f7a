"""Thin walls in a stout part.

The floor of 0.35 mm is in a bar whose root is also near its limit, and so competes for refinement.
A floor's edges are not quite rigid, so its results lie under those of a clamped plate. The wedge is
run at draft quality.
"""

import math

import cadquery as cq
import pytest

LIMIT, PLANE_STRAIN = 164.5, math.sqrt(0.79)
CLAMP = [{"type": "fixed", "faces": "<X"}]
BAR = cq.Workplane().box(200, 24, 20, centered=(False, True, False))
BAR = BAR.union(cq.Workplane(origin=(140, 0, 20)).rect(20, 24).extrude(5))  # a pad, for the force
POCKETED = BAR.cut(cq.Workplane(origin=(170, 0, 0.35)).rect(14, 14).extrude(30))
ROOT = {"type": "force", "faces": ">Z", "force": [0, 0, f"{-0.9 * LIMIT * 1600 / 140} N"]}


def floor_at(share):
    pressure = share * LIMIT / (PLANE_STRAIN * 0.3078 * 40**2)
    return {"type": "pressure", "faces": {"near": [170, 0, 0.35]}, "pressure": f"{pressure} MPa"}


def test_a_floor_is_judged_though_the_root_leads_on_the_first_mesh(study, compare):
    case = study(POCKETED, CLAMP, [ROOT, floor_at(1.15)])
    assert case.history[0].judged_von_mises_mpa < LIMIT
    compare("Floor, 14 x 14 x 0.35", case.judged_von_mises_mpa, 1.15 * LIMIT, 0.1, "Roark", "MPa")


@pytest.mark.parametrize(("share", "verdict"), [(1.15, "fail"), (0.7, "pass")])
def test_a_draft_gives_a_floor_its_verdict(run, share, verdict):
    assert run(POCKETED, CLAMP, [ROOT, floor_at(share)], quality="draft").verdict == verdict


def test_a_fixed_mesh_too_coarse_for_a_wall_gives_no_verdict(run):
    """However small the stress reads, and though the frequencies seem converged."""
    tables = {"mesh": {"size": 5}, "limits": {"frequency": "10 Hz", "displacement": "9 mm"}}
    results = run(POCKETED, CLAMP, [floor_at(0.1)], **tables)
    assert [check.verdict for check in results.checks] == ["unresolved"] * 3
    assert "too coarse for the wall of 0.35 mm" in "".join(results.warnings) + str(results.checks)


def test_a_floors_own_frequency_is_found(run, compare):
    """In a block that is otherwise far stiffer. Leissa gives 35.99 for a clamped square."""
    block = cq.Workplane().box(30, 30, 20, centered=(True, True, False))
    block = block.cut(cq.Workplane(origin=(0, 0, 0.2)).rect(14, 14).extrude(30))
    results = run(block, [{"type": "fixed", "faces": ">Z"}], [], analysis={"modes": 1})
    exact = 35.99 / (2 * math.pi * 14**2) * math.sqrt(210e3 * 0.04 / 12 / 0.91 / 7.85e-9)
    compare(
        "Floor, 14 x 14 x 0.2", results.studies[0].frequencies_hz[0], exact, 0.05, "Leissa", "Hz"
    )


def test_a_knife_edge_is_not_followed_to_its_end(run, compare):
    """A wedge under pressure has the same stress all along: 3 p (L / t)²."""
    wedge = cq.Workplane("XZ").polyline([(0, 0), (40, 0), (0, 3)]).close().extrude(10)
    load = {"type": "pressure", "faces": "<Z", "pressure": "0.2 MPa"}
    results = run(wedge, CLAMP, [load], quality="draft")
    (case,) = results.studies
    assert results.verdict == "pass"
    exact = 3 * 0.2 * (40 / 3) ** 2
    compare("Wedge of 4°", case.judged_von_mises_mpa, exact, 0.1, "M / Z", "MPa")


def test_a_floor_is_no_knife_edge_because_its_faces_meet_elsewhere(run):
    """One spline face thins to 0.15 mm at the centre, and closes with the flat one at the rim."""
    curve = [(0, 0.15), (20, 1.2), (60, 12), (100, 0)]
    outline = cq.Workplane("XZ").spline(curve, tangents=[(1, 0), (1, -1)]).lineTo(0, 0).close()
    held = [{"type": "fixed", "faces": "<Z"}]
    load = {"type": "gravity"}
    results = run(outline.revolve(360, (0, 0), (0, 1)), held, [load], mesh={"size": 8})
    assert results.verdict == "unresolved" and "too coarse for the wall" in results.checks[0].doubt


def test_a_hole_tangent_to_a_face_carries_nothing_there(study):
    """What is left is a bar with a round notch, 10 deep in 30, pulled off its centre."""
    bar = cq.Workplane().box(90, 30, 10).cut(cq.Workplane(origin=(0, 10, -9)).circle(5).extrude(18))
    case = study(bar, CLAMP, [{"type": "force", "faces": ">X", "force": ["2 kN", 0, 0]}])
    nominal = 2000 / 200 + 2000 * 5 / (10 * 400 / 6)
    assert 1.5 * nominal < case.judged_von_mises_mpa < 2.5 * nominal
    assert case.judged_at_mm[:2] == pytest.approx((0, 5), abs=0.5)
