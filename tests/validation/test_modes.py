"""Natural frequencies and buckling.

The beams are 60 to 100 times as long as they are deep, so that shear hardly matters.
"""

import math

import cadquery as cq
import pytest
from scipy.optimize import brentq

E, DENSITY = 210e3, 7.85e-9
CLAMP = [{"type": "fixed", "faces": "<X"}]
NAFEMS = {
    "youngs_modulus": "200 GPa", "poisson_ratio": 0.3, "density": "8000 kg/m^3",
    "yield_strength": "250 MPa",
}  # fmt: skip
slow = pytest.mark.slow


def bar(length, width, depth):
    return cq.Workplane().box(length, width, depth, centered=(False, True, True))


def beam_hertz(root, length, depth):
    return root**2 / (2 * math.pi * length**2) * math.sqrt(E * depth**2 / 12 / DENSITY)


def push(force, case="default"):
    return {"case": case, "type": "force", "faces": ">X", "force": [f"{-force} N", 0, 0]}


@pytest.fixture
def hertz(run):
    def converged(solid, supports, count, **tables):
        results = run(solid, supports, [], analysis={"modes": count}, **tables)
        assert (results.verdict, results.warnings) == ("pass", ())
        assert len(results.studies[0].frequencies_hz) == count
        return results.studies[0].frequencies_hz

    return converged


def test_a_square_cantilever_has_each_frequency_twice(hertz, compare):
    found = hertz(bar(800, 10, 10), CLAMP, 6)
    for number, root in enumerate((1.87510, 1.87510, 4.69409, 4.69409, 7.85476, 7.85476)):
        exact = beam_hertz(root, 800, 10)
        compare("Cantilever, modes 1 to 6", found[number], exact, 0.01, "Beam theory", "Hz")


def test_a_free_beam(hertz, compare):
    found = hertz(bar(800, 15, 10), [], 3)
    for number, (root, depth) in enumerate(((4.73004, 10), (4.73004, 15), (7.85320, 10))):
        exact = beam_hertz(root, 800, depth)
        compare("Free beam, modes 1 to 3", found[number], exact, 0.01, "Beam theory", "Hz")


def test_a_tip_mass(hertz, compare):
    def balance(x):  # for a mass of twice the beam's
        bending = math.cos(x) * math.sinh(x) - math.sin(x) * math.cosh(x)
        return 1 + math.cos(x) * math.cosh(x) + 2 * x * bending

    mass = {"faces": ">X", "mass": f"{2 * 600 * 150 * DENSITY} t"}
    (found,) = hertz(bar(600, 15, 10), CLAMP, 1, mass=[mass])
    exact = beam_hertz(brentq(balance, 0.5, 1.8), 600, 10)
    compare("Cantilever with a tip mass", found, exact, 0.01, "Beam theory", "Hz")


@slow
def test_a_rigid_body_beyond_the_tip(hertz, compare):
    """At 200 times the bar's mass, it leaves the bar a spring."""
    length, arm, mass, rocking, spinning, second = 600, 200, 0.1, 3000, 500, 10**4 / 12
    inertia = [f"{moment / 1000} kg*m^2" for moment in (spinning, rocking, rocking)]
    body = {"faces": ">X", "mass": f"{mass} t", "at": [length + arm, 0, 0], "inertia": inertia}
    found = hertz(bar(length, 10, 10), CLAMP, 3, mass=[body])
    # The flexibility at the body's centre, times its mass: a matrix of two by two.
    sway = mass * (length**3 / 3 + arm * length**2 + arm**2 * length)
    rock, both = rocking * length, mass * rocking * (length**2 / 2 + arm * length) ** 2
    largest = (sway + rock) / 2 + math.sqrt((sway - rock) ** 2 / 4 + both)
    swaying = math.sqrt(E * second / largest) / (2 * math.pi)
    twisting = math.sqrt(E / 2.6 * 0.1406 * 10**4 / length / spinning) / (2 * math.pi)
    compare("Bar with an offset body, sway", found[0], swaying, 0.01, "Beam theory", "Hz")
    compare("Bar with an offset body, twist", found[2], twisting, 0.01, "√(G J / L I)", "Hz")


@slow
def test_fv32(hertz, compare):
    outline = [(0, -2500), (10_000, -500), (10_000, 500), (0, 2500)]
    solid = cq.Workplane().polyline(outline).close().extrude(50)
    supports = [*CLAMP, {"type": "sliding", "faces": "<Z"}]
    found = hertz(solid, supports, 6, part={"solid": solid, "material": NAFEMS})
    for number, exact in enumerate((44.623, 130.03, 162.70, 246.05, 379.90, 391.44)):
        compare("FV32, tapered membrane, modes 1 to 6", found[number], exact, 0.01, "NAFEMS", "Hz")


@slow
def test_fv52_held_over_its_whole_sides(hertz, compare):
    """NAFEMS holds four lines, which is singular. Held like this, the block has an exact answer."""
    solid = cq.Workplane().box(10_000, 10_000, 1000)
    supports = [
        {"type": "displacement", "faces": "<X or >X", "y": 0, "z": 0},
        {"type": "displacement", "faces": "<Y or >Y", "x": 0, "z": 0},
    ]
    found = hertz(solid, supports, 6, part={"solid": solid, "material": NAFEMS})
    for number, exact in enumerate((45.971, 109.857, 109.857, 155.043, 155.043, 168.819)):
        compare("FV52, sides held, modes 1 to 6", found[number], exact, 0.01, "3D elasticity", "Hz")


def test_a_square_column_under_any_load(run, compare):
    euler = math.pi**2 * E * 10**4 / 12 / (2 * 600) ** 2
    loads = [push(euler / 10, "light"), push(1000 * euler, "crushing"), push(-4 * euler, "pulled")]
    results = run(bar(600, 10, 10), CLAMP, loads, analysis={"buckling": 3})
    light, crushing, pulled = (study.buckling_factors for study in results.studies)
    for number, exact in enumerate((10, 10, 90)):
        compare("Column, fixed and free, modes 1 to 3", light[number], exact, 0.01, "Euler")
    compare("The same at 1000 times its buckling load", crushing[0], 0.001, 0.01, "Euler")
    assert pulled == ()
    verdicts = [check.verdict for check in results.checks if check.id.endswith(".buckling")]
    assert verdicts == ["pass", "fail", "pass"]


@slow
def test_a_column_that_is_pinned_at_its_top(study, compare):
    guide = {"type": "displacement", "faces": ">X", "y": 0, "z": 0}
    case = study(bar(800, 15, 10), [*CLAMP, guide], [push(1000)], analysis={"buckling": 1})
    exact = 4.49341**2 * E * 1250 / 800**2 / 1000
    compare("Column, fixed and pinned", case.buckling_factors[0], exact, 0.01, "Euler")


@slow
def test_a_column_under_its_own_weight(study, compare):
    weight = {"type": "gravity", "direction": [-1, 0, 0]}
    case = study(bar(1500, 20, 15), CLAMP, [weight], analysis={"buckling": 1})
    exact = 7.8373 * E * 15**2 / 12 / (DENSITY * 9806.65 * 1500**3)
    compare("Column under its own weight", case.buckling_factors[0], exact, 0.01, "Greenhill")
