"""Sheet metal, at standard quality with no mesh settings.

The plates are 400 x 400 x 1 mm. The shell is 400 mm across, 0.5 thick and 150 long, and its ends
are held round.
"""

import math

import cadquery as cq
import pytest

E, NU, SIDE = 210e3, 0.3, 400
RIGIDITY = E / 12 / (1 - NU**2)
PLATE, CLAMPED = cq.Workplane().box(SIDE, SIDE, 1), [{"type": "fixed", "faces": "#Z"}]


def test_a_clamped_plate(study, compare):
    pressure = 2e-4
    case = study(
        PLATE, CLAMPED, [{"type": "pressure", "faces": ">Z", "pressure": f"{pressure} MPa"}]
    )
    sag, stress = 0.001265 * pressure * SIDE**4 / RIGIDITY, 6 * 0.0513 * pressure * SIDE**2
    compare("Clamped plate, deflection", case.max_displacement_mm, sag, 0.01, "Timoshenko", "mm")
    stress *= math.sqrt(1 - NU + NU**2)
    compare("Clamped plate, stress", case.judged_von_mises_mpa, stress, 0.03, "Timoshenko", "MPa")


@pytest.mark.slow
def test_a_clamped_plates_frequency(run, compare):
    (case,) = run(PLATE, CLAMPED, [], analysis={"modes": 1}).studies
    exact = 35.99 / (2 * math.pi * SIDE**2) * math.sqrt(RIGIDITY / 7.85e-9)
    compare("Clamped plate, frequency", case.frequencies_hz[0], exact, 0.01, "Leissa", "Hz")


@pytest.mark.slow
def test_a_plate_buckles_between_its_simply_supported_edges(run, compare):
    held = [
        {"type": "displacement", "faces": "#Z", "z": 0},
        {"type": "elastic", "faces": "#Z", "stiffness": "0.05 N/mm^3"},
    ]
    pressed = [{"type": "pressure", "faces": "|X", "pressure": "1 MPa"}]
    (case,) = run(PLATE, held, pressed, analysis={"buckling": 1}).studies
    exact = 4 * math.pi**2 * RIGIDITY / SIDE**2
    compare("Plate in compression, buckling", case.buckling_factors[0], exact, 0.02, "Bryan")


@pytest.mark.slow
def test_a_shell_buckles_at_its_classical_stress_and_fails_for_its_dents(run, compare):
    shell = cq.Workplane().circle(200.25).circle(199.75).extrude(150)
    held = [
        {"type": "fixed", "faces": "<Z"},
        {"type": "displacement", "faces": ">Z", "x": 0, "y": 0},
    ]
    results = run(shell, held, [{"type": "pressure", "faces": ">Z", "pressure": "135 MPa"}])
    exact = E * 0.5 / 200 / math.sqrt(3 * (1 - NU**2)) / 135
    factor = results.studies[0].buckling_factors[0]
    compare("Shell in compression, buckling", factor, exact, 0.1, "Timoshenko")
    assert results.verdict == "fail"


def test_a_drum_does_not_pass_on_elements_that_miss_the_bending_at_its_clamp(run):
    """Timoshenko's edge moment gives 1.816 p r / t, which is 181 MPa by von Mises, over 164.5."""
    drum = cq.Workplane().circle(200.5).circle(199.5).extrude(100)
    inside = [{"type": "pressure", "faces": {"diameter": 399}, "pressure": "0.56 MPa"}]
    results = run(drum, [{"type": "fixed", "faces": "<Z"}], inside, mesh={"size": 12})
    assert results.verdict != "pass"
