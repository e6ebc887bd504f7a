"""The judged stress beside singular edges.

Each clamped bar and shoulder is run 10 % over its limit by beam theory, where it must fail, and
25 % under, where it must pass. Each neck is run 10 % over. A stress that reads low is the unsafe
error, so only 1 % is allowed on that side.
"""

import math

import cadquery as cq
import numpy as np
import pytest

from kincir.analysis.solution.singularities import sections

LIMIT = 164.5
CLAMP = [{"type": "fixed", "faces": "<X"}]
slow = pytest.mark.slow


def bar(length, width, depth):
    return cq.Workplane().box(length, width, depth, centered=(False, True, True))


def rod(length, diameter):
    return cq.Workplane("YZ").circle(diameter / 2).extrude(length)


@pytest.fixture
def judged(compare):
    """Holds a case's judged stress to a reference: to 1 % below it, and to `over` above."""

    def check(name, case, reference, over, source="M / Z"):
        compare(name, case.judged_von_mises_mpa, reference, over, source, "MPa", under=0.01)

    return check


def verdicts(results):
    return [check.verdict for check in results.checks]


def tip(force, case="default"):
    return {"case": case, "type": "force", "faces": ">X", "force": [0, 0, f"{-force} N"]}


BARS = {  # the solid, the lever to the root or shoulder, and the section modulus there
    "Clamped bar, 20 x 20": lambda: (bar(200, 20, 20), 200, 20**3 / 6),
    "Clamped strip, 20 x 2": lambda: (bar(120, 20, 2), 120, 20 * 4 / 6),
    "Sharp shoulder, 40 to 20": lambda: (rod(50, 40).union(rod(200, 20)), 150, math.pi * 250),
    "Clamped strip on edge, 4 x 40": lambda: (bar(200, 4, 40), 200, 4 * 1600 / 6),
    "Clamped rod, 20": lambda: (rod(200, 20), 200, math.pi * 250),
    "Sharp shoulder, 22 to 20": lambda: (rod(20, 22).union(rod(200, 20)), 180, math.pi * 250),
    "Strip of 20 x 2 on a block": lambda: (bar(30, 40, 12).union(bar(130, 20, 2)), 100, 80 / 6),
}


@pytest.mark.parametrize(
    "name", [name if i < 3 else pytest.param(name, marks=slow) for i, name in enumerate(BARS)]
)
def test_a_root_is_judged_as_beam_theory_would(run, judged, name):
    solid, lever, modulus = BARS[name]()
    force = LIMIT * modulus / lever
    results = run(solid, CLAMP, [tip(1.1 * force, "over"), tip(0.75 * force, "under")])
    assert verdicts(results) == ["fail", "pass"]
    assert results.verdict == "fail"
    under = results.studies[1]
    assert under.stress_status == "singular"
    assert "fillet" in under.stress_note
    assert len(under.history) > 1
    judged(name, under, 0.75 * LIMIT, 0.1)


def notched(half_angle, depth):
    """A bar of 20 x 20, with a sharp V across its top at mid-length."""
    half = depth * math.tan(math.radians(half_angle))
    vee = cq.Workplane("XZ").polyline([(50 - half, 10), (50, 10 - depth), (50 + half, 10)])
    return bar(100, 20, 20).cut(vee.close().extrude(20, both=True))


def grooved():
    profile = [(0, 0), (0, 15), (47, 15), (50, 10), (53, 15), (100, 15), (100, 0)]
    return cq.Workplane().polyline(profile).close().revolve(360, (0, 0, 0), (1, 0, 0))


NECKS = {  # the solid, and the section modulus of its narrowest place
    "V notch to half the depth": lambda: (notched(45, 10), 20 * 100 / 6),
    "Cone clamped at its small end": lambda: (
        cq.Workplane("YZ").circle(10).workplane(offset=60).circle(25).loft(), math.pi * 250
    ),
    "Pyramid clamped at its small end": lambda: (
        cq.Workplane("YZ").rect(8, 8).workplane(offset=30).rect(50, 50).loft(), 8**3 / 6
    ),
    "V groove in a shaft, 30 to 20": lambda: (grooved(), math.pi * 250),
    "Two blocks that share 20 x 3": lambda: (
        bar(30, 20, 30).union(bar(30, 20, 30).translate((30, 0, 27))), 20 * 9 / 6
    ),
}  # fmt: skip


@pytest.mark.parametrize(
    "name", [name if i < 2 else pytest.param(name, marks=slow) for i, name in enumerate(NECKS)]
)
def test_a_neck_is_not_hidden_by_the_bulk_beside_it(run, judged, name):
    solid, modulus = NECKS[name]()
    bend = {"type": "moment", "faces": ">X", "moment": [0, f"{1.1 * LIMIT * modulus} N*mm", 0]}
    results = run(solid, CLAMP, [bend])
    assert results.verdict == "fail"
    judged(name, results.studies[0], 1.1 * LIMIT, 0.05)


def test_a_neck_is_cut_however_many_edges_outrank_it(run, monkeypatch):
    """As in a frame of hundreds of edges, where no other section is small enough to be cut."""
    monkeypatch.setattr(sections, "_ALWAYS", 0)
    monkeypatch.setattr(sections, "_COMPACT", 0)
    solid, modulus = NECKS["V notch to half the depth"]()
    bend = {"type": "moment", "faces": ">X", "moment": [0, f"{1.1 * LIMIT * modulus} N*mm", 0]}
    (case,) = run(solid, CLAMP, [bend], mesh={"size": 10}).studies
    assert "F / A + M / Z" in case.stress_note
    assert case.judged_von_mises_mpa == pytest.approx(1.1 * LIMIT, rel=0.05)


@slow
def test_a_strip_beside_wider_metal_is_not_charged_with_its_load(run, monkeypatch):
    """An angle lapped on a plate, with each edge taken for a neck, as its heel is in a frame."""
    monkeypatch.setattr(sections, "_NECK", 0)
    outline = [(0, 0), (15, 0), (15, 3), (3, 3), (3, 15), (0, 15)]
    angle = cq.Workplane("YZ", origin=(-8, 0, 0)).polyline(outline).close().extrude(24)
    plate = cq.Workplane().box(10, 19, 6, centered=False).translate((-10, -2, -6))
    held = [{"type": "fixed", "faces": "<Z"}]
    read = []

    def every_strip(self, stress, limit, nodal, field, measure, necks):
        at = self._mesh.points[self._edges.nodes[:, 2]]
        for edge in np.flatnonzero(np.hypot(at[:, 0], at[:, 2]) < 1e-6):
            read.extend(strip.stress for strip in self._strip(edge, field, measure))

    monkeypatch.setattr(sections.Sections, "above", every_strip)
    (case,) = run(plate.union(angle), held, [tip(200)], mesh={"size": 1}).studies
    assert len(read) > 4
    assert max(read) < case.max_von_mises_mpa  # a mean across a resolved wall is under its peak


@slow
def test_a_neck_that_runs_round_a_disc_is_not_hidden(run, judged):
    """Two sharp grooves leave 3 of 12 mm. All the torque passes through that neck."""
    top = [(14, 6), (17, 6), (20, 1.5), (23, 6), (30, 6)]
    outline = cq.Workplane("XZ").polyline([*top, *((r, -z) for r, z in reversed(top))]).close()
    torque = 1.1 * LIMIT / math.sqrt(3) * 2 * math.pi * 20**2 * 3
    twist = {"type": "moment", "faces": {"diameter": 60}, "moment": [0, 0, f"{torque} N*mm"]}
    held = [{"type": "fixed", "faces": {"diameter": 28}}]
    results = run(outline.revolve(360, (0, 0, 0), (0, 1, 0)), held, [twist], mesh={"size": 3})
    assert results.verdict == "fail"
    judged("Ring groove, on one mesh", results.studies[0], 1.1 * LIMIT, 0.1, "√3 T / 2 π r² t")


def test_a_stub_under_pressure_is_judged_at_its_root(run, judged):
    """Its moment falls along a parabola, which a straight line through two readings undercuts."""
    pressure = 1.1 * LIMIT * (20**2 / 6) / (40**2 / 2)
    load = {"type": "pressure", "faces": ">Z", "pressure": f"{pressure} MPa"}
    results = run(bar(40, 20, 20), CLAMP, [load])
    assert results.verdict == "fail"
    judged("Stub under pressure", results.studies[0], 1.1 * LIMIT, 0.1)


def with_pad(block, x):
    """A face of 8 x 8 marked out on its top."""
    return block.union(cq.Workplane().center(x, 0).rect(8, 8).extrude(20), clean=False)


def test_a_small_seat_carries_its_load(run, judged):
    seat = [{"type": "fixed", "faces": {"near": [30, 0, 20]}}]
    push = {"type": "force", "faces": "<Z", "force": [0, 0, "12.8 kN"]}
    results = run(with_pad(bar(60, 40, 40), 30), seat, [push])
    assert results.verdict == "fail"
    judged("Block on a seat of 8 x 8", results.studies[0], 200, 0.02, "F / A")


@slow
def test_a_pad_beside_a_clamp_is_not_hidden(run):
    """Under a square pad on a half-space, von Mises stress reaches about 0.65 of the pressure."""
    loads = [
        {"case": case, "type": "pressure", "faces": {"near": [8, 0, 20]}, "pressure": pressure}
        for case, pressure in (("over", "300 MPa"), ("under", "100 MPa"))
    ]
    results = run(with_pad(bar(60, 40, 40), 8), CLAMP, loads)
    assert verdicts(results) == ["fail", "pass"]


@slow
def test_a_twisted_square_bar_has_a_verdict(run, judged):
    """The moment's traction cannot vanish at the corners of its face, as the true shear does."""
    torque = LIMIT / math.sqrt(3) * 0.208 * 20**3  # by Saint-Venant
    loads = [
        {"case": case, "type": "moment", "faces": ">X", "moment": [f"{share * torque} N*mm", 0, 0]}
        for case, share in (("over", 1.1), ("under", 0.75))
    ]
    results = run(bar(100, 20, 20), CLAMP, loads)
    assert verdicts(results) == ["fail", "pass"]
    judged("Twisted square bar", results.studies[1], 0.75 * LIMIT, 0.1, "Saint-Venant")


def test_a_hole_beside_a_clamp_is_not_hidden(run):
    """The hole lies within 0.5 t of the clamp, and about triples a stress that alone would pass."""
    drilled = bar(100, 40, 20).cut(cq.Workplane().center(8, 0).circle(1.5).extrude(20, both=True))
    results = run(drilled, CLAMP, [{"type": "pressure", "faces": ">X", "pressure": "-75 MPa"}])
    (case,) = results.studies
    assert results.verdict == "fail"
    assert math.hypot(case.judged_at_mm[0] - 8, case.judged_at_mm[1]) == pytest.approx(
        1.5, rel=0.01
    )
    assert case.judged_von_mises_mpa > 2.5 * 75  # Kirsch gives 3, and the clamp relieves a little


@slow
def test_a_small_fillet_is_judged_on_its_peak(run):
    """With r / d = 0.025, charts give Kt above 2. The same shoulder left sharp would pass."""
    shaft = rod(20, 30).union(rod(80, 20))
    root = cq.selectors.BoxSelector((19, -11, -11), (21, 11, 11), boundingbox=True)
    results = run(shaft.edges(root).fillet(0.5), CLAMP, [tip(0.55 * LIMIT * math.pi * 250 / 60)])
    assert (results.verdict, results.studies[0].stress_status) == ("fail", "converged")


def test_the_stress_round_a_held_bore_is_not_stepped_over(study, judged):
    """Read at 0.5 t and 1.5 t of the whole thickness, this would come out 41 % low."""
    disc = cq.Workplane().circle(50).circle(10).extrude(10)
    twist = {"type": "moment", "faces": {"diameter": 100}, "moment": [0, 0, "400 N*m"]}
    case = study(disc, [{"type": "fixed", "faces": {"diameter": 20}}], [twist])
    exact = math.sqrt(3) * 400e3 / (2 * math.pi * 100 * 10)
    judged("Disc on a fixed bore", case, exact, 0.02, "√3 T / 2 π r² t")


def test_a_dragged_patch_is_singular_and_no_weaker_than_its_traction(run):
    block = cq.Workplane().box(60, 60, 20, centered=(True, True, False))
    patched = block.union(cq.Workplane().rect(16, 16).extrude(20), clean=False)
    drag = {"type": "force", "faces": {"near": [0, 0, 20]}, "force": ["25.6 kN", 0, 0]}
    results = run(patched, [{"type": "fixed", "faces": "<Z"}], [drag])
    (case,) = results.studies
    assert (results.verdict, case.stress_status) == ("fail", "singular")
    assert case.judged_von_mises_mpa > math.sqrt(3) * 100


def test_a_strut_that_would_buckle_does_not_pass_on_its_stress(run, compare):
    euler = math.pi**2 * 210e3 * (12 * 6**3 / 12) / (2 * 300) ** 2
    loads = [
        {"case": case, "type": "force", "faces": ">X", "force": [f"{-share * euler} N", 0, 0]}
        for case, share in (
            ("far over", 4),
            ("near", 0.7),
            ("watched", 0.3),
            ("safe", 0.1),
            ("pulled", -4),
        )
    ]
    results = run(bar(300, 12, 6), CLAMP, loads)
    buckling = [check for check in results.checks if check.id.endswith(".buckling")]
    assert [check.verdict for check in buckling] == ["fail", "fail", "pass"]
    assert [check.verdict for check in results.checks if check not in buckling] == ["pass"] * 5
    compare("Strut at four times its buckling load", buckling[0].demand, 1 / 4, 0.01, "Euler")


@slow
def test_a_mesh_too_coarse_for_its_fillet_passes_only_a_slight_load(run):
    """With r / d = 0.025, charts give Kt near 2.7: the first load is a tenth over the limit."""
    shaft = rod(20, 30).union(rod(80, 20))
    root = cq.selectors.BoxSelector((19, -11, -11), (21, 11, 11), boundingbox=True)
    force = LIMIT * math.pi * 250 / 60
    loads = [tip(0.42 * force, "over"), tip(0.1 * force, "slight")]
    for tables in ({"quality": "draft"}, {"mesh": {"size": 8}}):
        over, slight = run(shaft.edges(root).fillet(0.5), CLAMP, loads, **tables).checks
        assert over.verdict != "pass" and slight.verdict == "pass"


def tube(side, wall):
    return cq.Workplane("YZ").rect(side, side).rect(side - 2 * wall, side - 2 * wall).extrude(400)


def pipe(diameter, wall):
    return cq.Workplane("YZ").circle(diameter / 2).circle(diameter / 2 - wall).extrude(400)


@pytest.mark.parametrize(
    ("name", "solid", "modulus"),
    [
        ("square tube, 40 x 3", tube(40, 3), (40**4 - 34**4) / 6 / 40),
        pytest.param(
            "pipe, 48.3 x 3", pipe(48.3, 3), math.pi * (48.3**4 - 42.3**4) / 32 / 48.3, marks=slow
        ),
    ],
)
def test_a_clamped_tube_passes_at_three_quarters(run, judged, name, solid, modulus):
    force = LIMIT * modulus / 400
    loads = [tip(1.1 * force, "over"), tip(0.75 * force, "under")]
    results = run(solid, CLAMP, loads, quality="draft")
    assert verdicts(results) == ["fail", "pass"]
    judged(f"Clamped {name}, `draft`", results.studies[1], 0.75 * LIMIT, 0.2)


def test_a_clamp_adds_nothing_to_an_angle_in_tension(study, judged):
    outline = [(0, 0), (25, 0), (25, 4), (4, 4), (4, 25), (0, 25)]
    angle = cq.Workplane("YZ").polyline(outline).close().extrude(150)
    case = study(angle, CLAMP, [{"type": "pressure", "faces": ">X", "pressure": "-123 MPa"}])
    judged("Clamped angle in tension", case, 123, 0.02, "F / A")
    assert case.max_von_mises_mpa > 1.3 * 123  # the fields are still those of the rigid clamp


def test_a_wide_plates_root_is_not_eased(study, judged):
    """Its clamp forbids no contraction that its own width does not."""
    load = {"type": "pressure", "faces": ">Z", "pressure": "0.4 MPa"}
    case = study(bar(20, 80, 2), CLAMP, [load])
    judged("Clamped plate, 80 x 2", case, 120, 0.05)


def test_two_stubs_on_one_face_each_have_their_own_section(study, judged):
    block = bar(20, 200, 30).union(rod(80, 12).translate((0, 70, 0)))
    block = block.union(bar(40, 1, 6).translate((0, -70, 0)))
    case = study(block, CLAMP, [tip(0.75 * LIMIT * math.pi * 54 / 60)])
    judged("Stub beside an idle tab", case, 0.75 * LIMIT, 0.1)


def test_a_drill_point_does_not_disturb_a_bar(study, judged):
    """The point lies on the neutral axis, so the root governs."""
    outline = [(0, 10), (4, 10), (4, 2.4), (0, 0)]
    drill = cq.Workplane("XZ").polyline(outline).close().revolve(360, (0, 0), (0, 1))
    case = study(bar(80, 30, 20).cut(drill.translate((60, 0, 0))), CLAMP, [tip(3000)])
    judged("Bar with a drilled hole", case, 120, 0.02)


def test_a_drill_point_that_leads_is_a_singular_place(study):
    """A cavity doubles a stress in tension, and its point is no reason to go on refining."""
    spot = cq.Solid.makeCone(3, 0, 3, (30, 0, 10), (0, 0, -1))
    held = [{"type": "sliding", "faces": ["<X", "<Y", "<Z"]}]
    pull = {"type": "pressure", "faces": ">X", "pressure": "-40 MPa"}
    case = study(bar(60, 30, 20).cut(spot), held, [pull])
    assert case.stress_status == "singular" and "point of a hollow cone" in case.stress_note
    assert 1.5 * 40 < case.judged_von_mises_mpa < 3 * 40


@slow
def test_a_slight_lean_does_not_disturb_a_hot_spot(study):
    """An angle on a plate, hottest at its toe. A lean of 2.5° changes its section by 0.2 %."""
    outline = [(0, 0), (80, 0), (80, 8), (8, 8), (8, 80), (0, 80)]
    section = cq.Face.makeFromWires(cq.Workplane().polyline(outline).close().val())
    plate = cq.Workplane().box(140, 140, 30, centered=False).translate((-30, -30, 0))
    held = [{"type": "fixed", "faces": ">Z"}]
    push = [{"type": "force", "faces": "<Z", "force": ["3 kN", "1 kN", 0]}]

    def stress(lean, quality):
        leg = cq.Solid.extrudeLinear(section, (-200 * lean, -200 * lean, -200))
        return study(plate.union(leg), held, push, quality=quality).judged_von_mises_mpa

    # Unsymmetrical bending, with the second moments summed over squares of 0.5 mm.
    grid = np.mgrid[0.25:80:0.5, 0.25:80:0.5].reshape(2, -1).T
    metal = grid[grid.min(axis=1) < 8]
    centroid = metal.mean(axis=0)
    gradient = np.linalg.solve((metal - centroid).T @ (metal - centroid) / 4, [600e3, 200e3])
    bending, upright = np.abs((outline - centroid) @ gradient).max(), stress(0, "standard")
    assert upright > bending  # the force misses the shear centre, so it twists the angle too
    assert stress(0.043, "fine") == pytest.approx(upright, rel=0.05)
