"""Blade-element theory and its polars, against closed forms and measurements."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from kincir.core.rotor import polars, power
from kincir.core.rotor.blade_elements import Curves, Flow, Strip, cut_into_strips
from kincir.core.rotor.naca import Naca, find_naca
from kincir.core.rotor.polars import Curve, Polar

R = 1000.0


def polar_of(angles, lifts, drags):
    return Polar(given=Curve(tuple(map(math.radians, angles)), tuple(lifts), tuple(drags)))


THIN = polar_of((-30, 30), (-(math.pi**2) / 3, math.pi**2 / 3), (0, 0))  # a lift of 2 pi alpha


def ideal(ratio):
    """Schmitz's blade, at a lift coefficient of 1."""
    strips = []
    for r, length in cut_into_strips(1e-3, R, 200):
        inflow = 2 / 3 * math.atan(R / (ratio * r))
        chord = power.ideal_chord(r, 3, ratio * r / R, 1.0)
        strips.append(Strip(r, length, chord, inflow - 1 / math.tau, THIN))
    return Curves(Flow(3, R, 1e-3, 10, 1, losses=False), tuple(strips))


@pytest.mark.parametrize(("ratio", "glauert"), [(1, 0.416), (2, 0.512), (5, 0.570), (10, 0.585)])
def test_the_ideal_blade_gives_glauerts_power(ratio, glauert):
    assert ideal(ratio).power(ratio) == approx(glauert, abs=1.5e-3)


def test_a_fast_ideal_rotor_has_betzs_thrust_at_two_thirds_of_its_radius():
    rotor = ideal(20)
    assert rotor.thrust(20) == approx(8 / 9, rel=2e-3)
    assert rotor.flap(20) / rotor.thrust(20) == approx(2 / 3, rel=2e-3)


def test_a_sparse_standing_rotor_meets_the_free_wind():
    """Its force is then square to a stalled plate: Viterna's D sin(alpha), with no induction."""
    plate = polar_of((-10, 10), *zip(*[(s * 0.171, 0.0302) for s in (-1, 1)], strict=True))
    aspect, pitch = (1 - 1.11) / 0.018, math.radians(30)  # for which D is 1
    flow, strip = Flow(2, R, 100, aspect, 1, losses=False), Strip(500, 1, 0.01, pitch, plate)
    normal = math.cos(pitch) * 0.01
    assert flow.forces(strip, 0) == approx((normal * math.cos(pitch), normal / 2), rel=2e-3)


# Bahaj, Molland, Chaplin and Batten (Renewable Energy 32, 2007), as given in pyBEMT's example.
BAHAJ_PITCHES = (
    20,
    17.25,
    14.5,
    12.8,
    11.1,
    10,
    8.9,
    8.15,
    7.4,
    6.95,
    6.5,
    6.2,
    5.9,
    5.65,
    5.4,
    5.2,
    5,
)
NACA_63815 = polar_of(
    (-6, -2, 2, 4, 7, 12, 20), (-0.02, 0.46, 0.92, 1.14, 1.38, 1.64, 1.72),
    (0.0115, 0.0094, 0.0083, 0.0093, 0.016, 0.034, 0.128),
)  # fmt: skip
BAHAJ = Curves(
    Flow(3, 400, 20, 11.4, 1),
    tuple(
        Strip(70 + 20 * n, 20, 50 - 30 * n / 16, math.radians(pitch), NACA_63815)
        for n, pitch in enumerate(BAHAJ_PITCHES)
    ),
)


@pytest.mark.parametrize(
    ("ratio", "measured_power", "measured_thrust"),
    [
        (4.17, 0.414, 0.645), (5.13, 0.445, 0.741), (6.08, 0.452, 0.812), (7.01, 0.435, 0.860),
        (7.69, 0.409, 0.890),
    ],
)  # fmt: skip
def test_bahajs_rotor_is_as_it_was_measured(ratio, measured_power, measured_thrust):
    assert BAHAJ.power(ratio) == approx(measured_power, rel=0.10)
    assert BAHAJ.thrust(ratio) == approx(measured_thrust, rel=0.05)


def test_a_rotor_runs_away_where_its_torque_ends():
    assert BAHAJ.torque(0.99 * BAHAJ.runaway) > 0 > BAHAJ.torque(1.01 * BAHAJ.runaway)
    assert 5.13 < BAHAJ.best_ratio < 7.01


def test_a_heavily_loaded_strip_lies_on_buhls_parabola():
    """With no drag the force is square to the flow, which gives the inflow angle and so `a`."""
    ratio, r, chord, pitch = 12, 800, 90, math.radians(-1)
    flow = Flow(3, R, 100, 10, 1, losses=False)
    downwind, forwards = flow.forces(Strip(r, 1, chord, pitch, THIN), ratio)
    inflow = math.atan2(forwards, downwind)
    speed = math.sqrt(math.hypot(downwind, forwards) / (chord * math.tau * (inflow - pitch)))
    a = 1 - speed * math.sin(inflow)
    assert a > 0.5
    assert 3 * downwind / (math.tau * r) == approx(8 / 9 - 4 / 9 * a + 14 / 9 * a**2, rel=1e-3)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.integers(2, 24), st.floats(0, 30), st.floats(5, 600), st.floats(-15, 80),
    st.sampled_from([polars.FLAT_PLATE, polars.CAMBERED_SHEET, polars.naca(Naca(6, 4, 9))]),
)  # fmt: skip
def test_any_blade_has_a_solution_under_betzs_limit(blades, ratio, chord, pitch, polar):
    strips = (Strip(*at, chord, math.radians(pitch), polar) for at in cut_into_strips(200, R, 8))
    rotor = Curves(Flow(blades, R, 200, 5, 400), tuple(strips))
    assert math.isfinite(rotor.thrust(ratio)) and rotor.power(ratio) < 16 / 27


def test_the_foils_are_those_of_abbott_and_von_doenhoff():
    """At a Reynolds number of three million; read from their charts, as recalled."""
    symmetric, cambered = (polars.naca(find_naca(name)).at(3e6) for name in ("0012", "4412"))
    assert symmetric.at(math.radians(6), 1.3)[0] == approx(0.66, rel=0.05)
    assert symmetric.at(0, 1.3)[1] == approx(0.006, rel=0.15)
    assert math.degrees(cambered.zero_lift_angle) == approx(-4.0, abs=0.4)
    between = polars.naca(find_naca("3413")).at(3e6)  # thin-aerofoil theory: 1.04° a per cent
    assert math.degrees(between.zero_lift_angle) == approx(-3.12, abs=0.2)


def test_a_slow_foil_glides_worse():
    drags = [polars.naca(Naca(4, 4, 15)).at(number).at(0.1, 1.3)[1] for number in (3e4, 1e5, 1e6)]
    assert drags[0] > 1.5 * drags[1] > 2.25 * drags[2]


def test_the_sheet_and_the_plate_are_near_lysens():
    """He gives a lift of 1.25 at 3° with a fiftieth of it as drag; and a tenth for a plate."""
    lift, drag = polars.CAMBERED_SHEET.at(1.2e5).at(math.radians(3), 1.2)
    assert lift == approx(1.25, rel=0.05) and drag / lift == approx(0.02, rel=0.2)
    curve = polars.FLAT_PLATE.at(1.2e5)
    lift, drag = curve.at(curve.best[0], 1.2)
    assert 0.1 < drag / lift < 0.15


@pytest.mark.parametrize("degrees", [-12, 20])
def test_a_polar_runs_on_past_stall_without_a_step(degrees):
    curve, angle = polars.naca(Naca(4, 4, 12)).at(2e5), math.radians(degrees)
    assert curve.at(angle - 1e-7, 1.3) == approx(curve.at(angle + 1e-7, 1.3), abs=1e-5)
    assert curve.at(math.copysign(math.pi / 2, angle), 1.3) == approx((0, 1.3), abs=1e-9)
