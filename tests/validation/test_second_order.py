"""Second-order effects."""

import math

import cadquery as cq
import pytest
from scipy.optimize import brentq

E, DENSITY = 210e3, 7.85e-9
CLAMP = [{"type": "fixed", "faces": "<Z"}]
RIGIDITY = E * 10**4 / 12
slow = pytest.mark.slow


def post(height):
    return cq.Workplane().rect(10, 10).extrude(height)


def pipe(radius, wall, length):
    return cq.Workplane().circle(radius + wall / 2).circle(radius - wall / 2).extrude(length)


def on_top(sideways, down, **keys):
    return {"type": "force", "faces": ">Z", "force": [f"{sideways} N", 0, f"{-down} N"]} | keys


def buckling(results):
    return next(check for check in results.checks if check.id.endswith(".buckling"))


@pytest.mark.parametrize("share", [0.45, 0.1])
def test_an_axial_load_magnifies_bending(study, compare, share):
    """At a tenth of Euler's load no buckling factor is reported, and the moment grows by 9 %."""
    push, u = share * math.pi**2 * RIGIDITY / 800**2, math.pi / 2 * share**0.5
    case = study(post(400), CLAMP, [on_top(40, push)])
    stress = push / 100 + 40 * 400 * math.tan(u) / u / (1000 / 6)
    sway = 40 * 400**3 / RIGIDITY * (math.tan(u) - u) / u**3
    name = f"Beam-column at {share} of Euler's load"
    compare(f"{name}, stress", case.judged_von_mises_mpa, stress, 0.01, "tan u / u", "MPa")
    compare(f"{name}, sway", case.max_displacement_mm, sway, 0.01, "3 (tan u - u) / u³", "mm")
    assert "Second-order" in case.stress_note


def test_tension_gets_no_credit(study):
    case = study(post(400), CLAMP, [on_top(40, -1200)])
    assert case.judged_von_mises_mpa == pytest.approx(12 + 40 * 400 * 6 / 1000, rel=0.01)


def test_a_weight_on_a_lever_topples_its_post(run, compare):
    """The post buckles where u tan u = L / h. A hanging weight is not counted on to steady it."""
    loads = [on_top(0, 5000, at=[0, 0, z], case=case) for case, z in (("up", 1100), ("down", -900))]
    results = run(post(100), CLAMP, loads, analysis={"buckling": 1})
    up, down = (case.buckling_factors[0] for case in results.studies)
    u = brentq(lambda u: u * math.tan(u) - 0.1, 0, 1)
    compare("Post under a lever", up, u**2 * RIGIDITY / 100**2 / 5000, 0.01, "u tan u = L / h")
    assert down == pytest.approx(math.pi**2 * RIGIDITY / 200**2 / 5000, rel=0.02)
    assert results.verdict == "fail"


def test_a_lever_magnifies_bending_too(study, compare):
    """A force beside the axis, half a metre above the post."""
    u = 100 * math.sqrt(1000 / RIGIDITY)
    case = study(post(100), CLAMP, [on_top(0, 1000, at=[10, 0, 600])])
    moment = 1000 * 10 / (math.cos(u) - 5 * u * math.sin(u))
    exact = 10 + moment * 6 / 1000
    compare("Offset lever", case.judged_von_mises_mpa, exact, 0.02, "Beam-column", "MPa")


def loaded_hertz(push, length=400):
    """The first root for a cantilever under a force that keeps its direction."""
    k = push * length**2 / RIGIDITY

    def determinant(square):
        a, b = (math.sqrt(math.hypot(k / 2, square) + way * k / 2) for way in (1, -1))
        mixed = (2 * square**2 + k**2) * math.cos(a) * math.cosh(b)
        return 2 * square**2 + mixed - k * square * math.sin(a) * math.sinh(b)

    return brentq(determinant, 1, 5) / length**2 * math.sqrt(RIGIDITY / DENSITY / 100) / math.tau


def test_a_load_moves_the_frequencies_both_ways(run, compare):
    pushes = {"pushed": 1250, "pulled": -1250, "touched": 30}
    loads = [on_top(0, push, case=case) for case, push in pushes.items()]
    bands = [["30 Hz", "45 Hz"], ["58 Hz", "70 Hz"], ["80 Hz", "90 Hz"]]
    results = run(post(400), CLAMP, loads, limits={"frequency": bands})
    for case in results.studies:
        exact = loaded_hertz(pushes[case.case])
        compare(f"Post, {case.case}", case.frequencies_hz[0], exact, 0.01, "Beam theory", "Hz")
    checks = [check for check in results.checks if ".frequency." in check.id]
    assert [check.verdict for check in checks] == ["fail", "fail", "pass"]
    assert "pushed" in checks[0].title and "pulled" in checks[1].title


def test_pressure_turns_with_a_ring(run, compare):
    """If it kept its direction the factor would be a third higher."""
    quarter = pipe(50, 2, 4).intersect(cq.Workplane().box(99, 99, 9, centered=False))
    held = [{"type": "sliding", "faces": ["<X", "<Y", "<Z", ">Z"]}]
    outside = {"type": "pressure", "faces": {"diameter": 102}, "pressure": "1.5 MPa"}
    results = run(quarter, held, [outside])
    exact = E / (4 * 0.91) * (2 / 50) ** 3 / 1.5 * 50 / 51
    compare("Long tube in a vacuum", results.studies[0].buckling_factors[0], exact, 0.02, "Bresse")
    assert exact > 2 and buckling(results).verdict == "fail"  # a real one holds three quarters


@pytest.mark.parametrize("push", [0, pytest.param(4000, marks=slow)])
def test_a_pressed_bore_gains_nothing_by_being_carried_aside(study, compare, push):
    """The post's own loads stop short of the boss, and the push magnifies its sway."""
    boss = cq.Workplane("XZ", origin=(0, 5, 109)).circle(12).extrude(10)
    bore = cq.Workplane("XZ", origin=(0, 5, 109)).circle(2).extrude(10)
    loads = [
        {"type": "pressure", "faces": {"diameter": 4}, "pressure": "80 MPa"},
        {"type": "force", "faces": {"diameter": 20}, "force": ["100 N", 0, f"{-push} N"]},
    ]
    collar = cq.Workplane(origin=(0, 0, 70)).circle(10).extrude(10)
    case = study(post(100).union(collar).union(boss).cut(bore), CLAMP, loads)
    hoop = (12**2 + 2**2) / (12**2 - 2**2)
    exact = 80 * math.sqrt(hoop**2 + hoop + 1)
    name = f"Pressed bore on a swaying post under {push} N"
    compare(name, case.judged_von_mises_mpa, exact, 0.02, "Lamé", "MPa")
    assert ("Second-order" in case.stress_note) == bool(push)


@pytest.mark.parametrize("end", ["flat", "in a wind", "chamfered", "halved"])
def test_pressure_on_the_end_of_a_post_stands_for_a_weight(run, end):
    solid, held, faces, rim = post(400), CLAMP, ">Z", 400
    if end in ("chamfered", "halved"):
        solid, faces, rim = solid.faces(">Z").chamfer(2), "not (#Z or <Z)", 398
    if end == "halved":
        solid = solid.intersect(cq.Workplane().box(20, 20, 900, centered=(True, False, True)))
        held = [*CLAMP, {"type": "sliding", "faces": {"plane": "y", "at": 0}}]
    loads = [{"type": "pressure", "faces": faces, "pressure": "10 MPa"}]
    if end == "in a wind":
        loads.append({"type": "pressure", "faces": "<X", "pressure": "100 Pa"})
    euler = math.pi**2 * RIGIDITY / (2 * rim) ** 2  # the resultant acts at the pressed faces' rim
    assert buckling(run(solid, held, loads)).demand == pytest.approx(euler / 1000, rel=0.01)


def test_water_deepens_as_its_floor_sags(run, compare):
    """A strip with clamped ends: E I w'''' = ρ g (H + w)."""
    length, beta = 1400, (9.81e-6 / (E * 3**3 / 12)) ** 0.25
    x = beta * length / 2
    sin, cos, sinh, cosh = math.sin(x), math.cos(x), math.sinh(x), math.cosh(x)
    sag = 30 * ((sinh + sin) / (cos * sinh + cosh * sin) - 1)
    water = {"type": "hydrostatic", "faces": ">Z", "density": "1000 kg/m^3", "level": 33}
    strip = cq.Workplane().rect(length, 6).extrude(3)
    ends = [{"type": "fixed", "faces": "<X or >X"}]
    (case,) = run(strip, ends, [water], quality="draft").studies
    compare("Ponding on a strip", case.max_displacement_mm, sag, 0.02, "Beam theory", "mm")


@slow
def test_a_closed_pipe_is_not_buckled_by_its_own_pressure(run):
    """The force on its cap is three times Euler's load."""
    bore = cq.Workplane(origin=(0, 0, 5)).circle(4).extrude(590)
    inside = [{"diameter": 8}, {"near": [0, 0, 5]}, {"near": [0, 0, 595]}]
    load = {"type": "pressure", "faces": inside, "pressure": "25 MPa"}
    results = run(cq.Workplane().circle(5).extrude(600).cut(bore), CLAMP, [load], quality="draft")
    assert results.studies[0].buckling_factors == ()


@slow
def test_nor_is_an_open_pipe_whose_end_carries_the_thrust(run):
    thrust = on_top(0, -25 * math.pi * 16)
    load = {"type": "pressure", "faces": {"diameter": 8}, "pressure": "25 MPa"}
    results = run(pipe(4.5, 1, 900), CLAMP, [load, thrust], quality="draft")
    assert (results.verdict, results.studies[0].buckling_factors) == ("pass", ())


@slow
def test_dents_fail_a_thin_shell_whose_perfect_factor_is_ample(run, compare):
    """A sector between planes of symmetry, held at both ends, at r / t = 400."""
    sector = cq.Workplane("XZ").center(200, 60).rect(0.5, 120).revolve(15, (-200, 0), (-200, 1))
    sides = [{"near": [200, 0, 60]}, {"near": [193.19, 51.76, 60]}]
    held = [*CLAMP, {"type": "sliding", "faces": sides}]
    held.append({"type": "displacement", "faces": ">Z", "x": 0, "y": 0})
    classical = E * 0.5 / 200 / math.sqrt(3 * 0.91)
    loads = [
        {"case": case, "type": "pressure", "faces": ">Z", "pressure": f"{classical / factor} MPa"}
        for case, factor in (("dented", 5.2), ("sound", 7))
    ]
    results = run(sector, held, loads)
    dented, sound = (check for check in results.checks if check.id.endswith(".buckling"))
    compare("Cylinder, perfect", results.studies[0].buckling_factors[0], 5.2, 0.05, "0.605 E t / r")
    compare("Cylinder, with dents", dented.demand, 0.357 * 5.2, 0.05, "NASA SP-8007")
    assert (dented.verdict, sound.verdict) == ("fail", "pass")


@slow
def test_a_tube_that_buckles_as_a_column_loses_nothing_to_dents(run, compare):
    euler = math.pi**2 * E * math.pi * 12**3 * 1.0017 / 1600**2
    results = run(pipe(12, 1, 800), CLAMP, [on_top(0, euler / 2.2)], quality="draft")
    compare("Thin tube as a column", buckling(results).demand, 2.2, 0.02, "Euler")
    assert results.verdict == "pass"


def test_spinning_magnifies_a_shafts_runout(run, compare):
    """At nine tenths of its critical speed, and 2 mm off its axis."""
    area, second = math.pi * 25, math.pi * 625 / 4
    speed = 0.9 * 3.516 / 400**2 * math.sqrt(E * second / DENSITY / area)
    x = 400 * (DENSITY * area * speed**2 / E / second) ** 0.25
    bend = 2 * (x / 400) ** 2 * math.sin(x) * math.sinh(x) / (1 + math.cos(x) * math.cosh(x))
    spin = {"type": "rotation", "speed": f"{speed} rad/s", "axis": [0, 0, 1]}
    results = run(
        cq.Workplane().center(2, 0).circle(5).extrude(400), CLAMP, [spin], quality="draft"
    )
    stress = results.studies[0].judged_von_mises_mpa
    compare("Whirling shaft, stress", stress, E * bend * 5, 0.02, "Beam theory", "MPa")
    compare("Whirling shaft, factor", buckling(results).demand, 1 / 0.81, 0.01, "(ω / Ω)²")


@pytest.mark.parametrize("end", ["an eye", "a fork"])
def test_a_pin_pushes_through_the_axis_of_its_bore(run, compare, end):
    eye = cq.Workplane("XZ", origin=(0, 10, 130)).circle(40).circle(30).extrude(20)
    if end == "a fork":
        eye = eye.intersect(cq.Workplane().rect(99, 99).extrude(130))
    strut = cq.Workplane().rect(4, 20).extrude(95).union(eye)
    push = {"type": "bearing", "faces": {"diameter": 60}, "force": [0, 0, "-1 kN"]}
    u = brentq(lambda u: u * math.tan(u) - 90 / 40, 0, 1.5)
    exact = u**2 * E * 20 * 4**3 / 12 / 90**2 / 1000
    found = buckling(run(strut, CLAMP, [push], quality="draft")).demand
    compare(f"Post with {end}", found, exact, 0.05, "u tan u = L / h")


def test_a_stocky_strut_is_held_to_the_column_curve(run):
    """At λ = 0.86, curve c gives χ = 0.62: collapse at 58.5 kN, under half of Euler's 126."""
    shares = {"collapses": 1.05, "over": 0.75, "under": 0.65}
    loads = [on_top(0, share * 58_500, case=case) for case, share in shares.items()]
    results = run(cq.Workplane().rect(20, 20).extrude(234), CLAMP, loads, quality="draft")
    checks = [check for check in results.checks if check.id.endswith(".buckling")]
    assert [check.verdict for check in checks] == ["fail", "fail", "pass"]
    assert min(check.demand for check in checks) > 2
