"""Rotor formulas against closed forms, quadrature and published figures."""

import math

import pytest
from pytest import approx
from scipy.integrate import quad

from kincir.core.errors import InputError
from kincir.core.rotor import fixings, load_cases, power
from kincir.core.rotor.cantilever import Cantilever, Slice
from kincir.core.rotor.energy import PowerCurve
from kincir.core.rotor.naca import blend, find_naca
from kincir.core.rotor.sections import polygon, rectangle
from kincir.core.sheet import work


@pytest.mark.parametrize(
    ("ratio", "glauert"), [(0.5, 0.289), (1, 0.416), (2, 0.512), (5, 0.570), (10, 0.585)]
)
def test_the_ideal_rotor_is_glauerts(ratio, glauert):
    assert power.ideal_power_coefficient(ratio) == approx(glauert, abs=1.5e-3)


def test_the_needed_chord_is_betzs_at_three_quarters_of_his_limit():
    betz = 16 * math.pi * 1000 / (9 * 3 * 0.8 * 6 * math.sqrt((6 * 0.7) ** 2 + 4 / 9))
    assert power.needed_chord(1000, 3, 6, 0.75 * 16 / 27, 0.8, 0.7) == approx(betz)


@pytest.mark.parametrize("mean", [2.0, 5.0, 11.0])
def test_the_running_share_is_the_integral_of_rayleighs_density(mean):
    curve = PowerCurve(1.6, 9.0, 17.1)

    def density(v):
        return math.pi / 2 * v / mean**2 * math.exp(-math.pi / 4 * (v / mean) ** 2)

    assert curve.running_share(mean) == approx(quad(density, 1.6, 17.1)[0])


def test_the_load_model_by_hand_in_si():
    """Blades of 2 kg with their centre at 0.4 m and 0.5 kg·m²; R 1 m, 10 N·m, 40 rad/s."""
    assert load_cases.running_thrust(5, 10e3, 1000) == approx(75)
    assert load_cases.running_edge(10e3, 3, 2e-3, 400) == approx(19.024e3, 1e-4)
    assert load_cases.yaw_rate(1e6) == 3 and load_cases.yaw_rate(12e6) == approx(2.9)
    assert load_cases.yaw_flap(3, 40, 2e-3, 400, 500, 500, 1000, 90) == approx(133.6e3)
    assert load_cases.yaw_moment(3, 3, 40, 500, 1000, 60) == approx(190e3)
    assert load_cases.yaw_moment(2, 3, 40, 500, 1000, 60) == approx(250e3)
    assert load_cases.greatest_thrust(1.225e-12, 15e3, math.pi * 1e6) == approx(216.48, 1e-4)
    assert load_cases.centrifugal_pull(2e-3, 400, 40) == approx(1280)
    assert load_cases.unbalance(20e-3, 1000, 40) == approx(160)


def test_a_working_is_shown_in_units_that_multiply_out():
    shown = work(power.air_density, 0.101325, 300.51)
    assert [term.value for term in shown.terms] == approx([101325, 300.51, 1000 / 3.485])


def test_a_polygon_is_a_rectangle_whichever_way_it_runs():
    corners = [(1, 2), (31, 2), (31, 6), (1, 6)]
    for outline in (corners, corners[::-1]):
        found, known = polygon(outline), rectangle(30, 4)
        assert found.centroid == approx((16, 4))
        for name in ("area", "flap_inertia", "edge_inertia", "flap_modulus", "edge_modulus"):
            assert getattr(found, name) == approx(getattr(known, name))


def test_a_foil_has_the_published_ordinates_and_the_integrals_of_its_thickness():
    foil = find_naca("naca0012")
    # Abbott and von Doenhoff's table, whose open tail adds 0.0013 x⁴.
    for along, half in ((0.05, 0.03555), (0.1, 0.04683), (0.3, 0.06002)):
        assert foil.point(along, 1) == approx((along, half), abs=2e-5)
    section = foil.section(200)
    assert section.area == approx(0.68088 * 0.12 * 200**2, 2e-3)
    inertia = quad(lambda x: 2 / 3 * foil.point(x, 1)[1] ** 3, 0, 1)[0] * 200**4
    assert section.flap_inertia == approx(inertia, 3e-3)


def test_a_neck_begins_as_its_block_and_ends_as_its_foil():
    foil = find_naca("4418")
    assert blend(foil, 120, 70, 25, 0).flap_inertia == approx(70 * 25**3 / 12)
    assert blend(foil, 120, 70, 25, 1).area == approx(foil.section(120).area, 0.01)


@pytest.mark.parametrize("name", [4412, "4412", "naca\xa04412", "NACA–4412"])
def test_a_section_is_known_by_its_digits(name):
    assert find_naca(name) == find_naca("NACA 4412")


@pytest.mark.parametrize("name", ["NACA 23012", "NACA 4402", "NACA 4012", "NACA 9412", 18, "x"])
def test_a_section_that_cannot_be_drawn_is_refused(name):
    with pytest.raises(InputError):
        find_naca(name)


def test_an_even_cantilever_follows_beam_theory():
    section, modulus, density = rectangle(100, 10), 14e3, 1.7e-9
    slices = tuple(Slice(200 + 20 * (n + 0.5), 20, 100, 0, section) for n in range(40))
    beam, rigidity = Cantilever(slices, modulus, density), modulus * section.flap_inertia
    moment = 0.1 * 800**2 / 2
    assert beam.bending([2.0] * 40)[0] == approx(moment)
    _, deflection, slope = beam.elastic_line([2.0] * 40, 1e-6)
    assert deflection == approx(0.1 * 800**4 / (8 * rigidity) + 1e-6 * moment * 800, 1e-3)
    assert slope == approx(0.1 * 800**3 / (6 * rigidity) + 1e-6 * moment, 1e-3)
    exact = 1.8751**2 / (2 * math.pi * 800**2) * math.sqrt(rigidity / (density * section.area))
    assert beam.first_frequency(0) == approx(exact, 2e-3)


def test_a_narrow_web_is_a_cantilever():
    assert fixings.web_moment(1000, 500, 1001, 1000, 0.3) == approx(1000 * 1 + 500, 1e-3)


def test_a_yaw_error_loads_the_shaft_with_the_blades_once_a_turn_moments():
    """Each blade's moment is the formula's, with its middle term turning as a cosine."""
    ratio, askew = 4.0, 1 + 4 / 12 + 1 / 16
    for blades in (2, 3, 8):
        angles = [math.tau * n / blades for n in range(blades)]
        moment = sum((1 + 1 / 16 + math.cos(a) / 3) / askew * math.cos(a) for a in angles)
        assert load_cases.yaw_error_moment(blades, 1.0, ratio, 1.0, 0.0) == approx(moment)
