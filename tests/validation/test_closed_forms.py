"""Exact solutions of elasticity."""

import math

import cadquery as cq
import pytest

E, NU, DENSITY = 210e3, 0.3, 7.85e-9
G = E / (2 * (1 + NU))
SYMMETRY = [{"type": "sliding", "faces": ["<X", "<Y", "<Z"]}]
CLAMP = [{"type": "fixed", "faces": "<Z"}]


def quarter_ring(inner, outer, height):
    ring = cq.Workplane().circle(outer).circle(inner).extrude(height)
    return ring.intersect(cq.Workplane().box(999, 999, 999, centered=False))


def test_patch(study, compare):
    pulls = [
        {"type": "pressure", "faces": face, "pressure": f"{-stress} MPa"}
        for face, stress in ((">X", 90), (">Y", -30), (">Z", 15))
    ]
    block = cq.Workplane().box(31, 17, 23, centered=False)
    case = study(block, SYMMETRY, pulls, {"corner": (31, 17, 23)})
    exact = math.sqrt((120**2 + 45**2 + 75**2) / 2)
    for end in ("min", "max"):
        found = getattr(case, f"{end}_von_mises_mpa")
        compare("Patch test, stress", found, exact, 1e-5, "Hooke's law", "MPa")
    stretch = 31 * (90 - NU * (15 - 30)) / E
    moved = case.probes["corner"].displacement_mm[0]
    compare("Patch test, stretch", moved, stretch, 1e-5, "Hooke's law", "mm")
    assert case.stress_status == "converged"
    assert case.max_equivalent_strain == pytest.approx(exact / E, rel=1e-5)
    assert case.mean_von_mises_mpa == pytest.approx(exact, rel=1e-5)


def test_cantilever(study, compare):
    length, side, force = 300, 12, 100
    bar = cq.Workplane().rect(side, side).extrude(length)
    tip = [{"type": "force", "faces": ">Z", "force": [f"{force} N", 0, 0]}]
    case = study(bar, CLAMP, tip, {"tip": (0, 0, length), "half": (-side / 2, 0, length / 2)})
    inertia = side**4 / 12
    sag = force * length**3 / (3 * E * inertia) + 1.2 * force * length / (G * side**2)
    bending = force * length / 2 * side / 2 / inertia
    moved, stress = case.probes["tip"].displacement_mm[0], case.probes["half"].stress_mpa["zz"]
    compare("Cantilever, tip deflection", moved, sag, 0.01, "Timoshenko beam", "mm")
    compare("Cantilever, stress at half length", stress, bending, 0.01, "M y / I", "MPa")
    assert case.reaction_force_n == pytest.approx((-force, 0, 0), abs=1e-4 * force)
    assert case.reaction_moment_nmm == pytest.approx((0, -force * length, 0), abs=1e-2 * force)


@pytest.mark.parametrize(("name", "inner"), [("shaft", 0), ("tube", 12)])
def test_torsion(study, compare, name, inner):
    outer, length, torque = 15, 80, 200e3
    section = cq.Workplane().circle(outer)
    solid = (section.circle(inner) if inner else section).extrude(length)
    twist = [{"type": "moment", "faces": ">Z", "moment": [0, 0, f"{torque} N*mm"]}]
    case = study(solid, CLAMP, twist)
    polar = math.pi / 2 * (outer**4 - inner**4)
    stress, turn = math.sqrt(3) * torque * outer / polar, torque * length / (G * polar)
    compare(f"Twisted {name}, stress", case.judged_von_mises_mpa, stress, 0.01, "√3 T r / J", "MPa")
    compare(
        f"Twisted {name}, rim", case.max_displacement_mm, turn * outer, 0.003, "T L r / G J", "mm"
    )


def test_thick_cylinder(study, compare):
    a, b, pressure = 50, 100, 50
    inside = [{"type": "pressure", "faces": {"diameter": 2 * a}, "pressure": f"{pressure} MPa"}]
    case = study(quarter_ring(a, b, 20), SYMMETRY, inside, {"bore": (a, 0, 10)})
    hoop = pressure * (b**2 + a**2) / (b**2 - a**2)
    equivalent = math.sqrt(hoop**2 + hoop * pressure + pressure**2)
    bore = case.probes["bore"]
    compare("Thick cylinder, hoop stress", bore.stress_mpa["yy"], hoop, 0.01, "Lamé", "MPa")
    compare("Thick cylinder, judged", case.judged_von_mises_mpa, equivalent, 0.01, "Lamé", "MPa")
    growth = a * (hoop + NU * pressure) / E
    compare("Thick cylinder, bore", bore.displacement_mm[0], growth, 0.003, "Lamé", "mm")
    assert case.stress_status == "converged"


def test_spinning_disc(study, compare):
    a, b, speed = 30, 120, 1000
    spin = [{"type": "rotation", "speed": f"{speed} rad/s", "axis": [0, 0, 1]}]
    case = study(quarter_ring(a, b, 3), SYMMETRY, spin, {"bore": (a, 0, 1.5), "rim": (b, 0, 1.5)})

    def hoop(here, other):
        return DENSITY * speed**2 / 4 * ((3 + NU) * other**2 + (1 - NU) * here**2)

    source, moved = "Plane stress", case.probes["rim"].displacement_mm[0]
    compare("Spinning disc, judged", case.judged_von_mises_mpa, hoop(a, b), 0.01, source, "MPa")
    compare("Spinning disc, rim", moved, b * hoop(b, a) / E, 0.003, source, "mm")
