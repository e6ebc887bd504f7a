"""Angles, fillet welds and anchor bolts, against the catalogue and worked examples."""

import math

import pytest
from pytest import approx

from kincir.core.errors import InputError
from kincir.core.machine_elements import angles, beams, bolts, struts, welds
from kincir.core.materials import AISI_316, ST_37
from kincir.core.units import KGF

L35 = angles.find_profile("L35x35x4")


@pytest.mark.parametrize("written", ["L35x35x4", "L 35x4", "l35×35×4", "35x35x4"])
def test_a_profile_is_found_as_people_write_it(written):
    assert angles.find_profile(written).name == "L35x35x4"


@pytest.mark.parametrize("written", ["L35x50x4", "L35x35x5", 35, "pipe"])
def test_an_unknown_profile_is_refused_with_the_catalogue(written):
    with pytest.raises(InputError, match="L100x100x10"):
        angles.find_profile(written)


def test_the_published_leg_held_sideways_and_free():
    moment = beams.midspan_moment(50 * KGF, 2000)
    assert moment / KGF / 10 == approx(2500)
    held = beams.bending_stress(moment, L35.width - L35.centroid, L35.flange_inertia)
    assert held == approx(208, abs=0.5)
    about_each, inertias = moment / math.sqrt(2), (L35.strong_inertia, L35.weak_inertia)
    free = (angles.bending_stress(about_each, about_each, u, v, *inertias) for u, v in L35.fibres)
    assert max(map(abs, free)) == approx(257, abs=0.5)


@pytest.mark.parametrize(
    ("slenderness", "tabled"), [(0.1, 1), (0.5, 0.8842), (1, 0.5970), (2, 0.2095), (3, 0.0994)]
)
def test_buckling_curve_b(slenderness, tabled):
    assert struts.reduction_factor(100, 235, 23500 / slenderness**2) == approx(tabled, abs=1e-4)


def test_buckling_curve_d():
    found = [struts.reduction_factor(100, 235, 23500 / n**2, struts.CURVE_D) for n in (0.5, 1, 2)]
    assert found == approx([0.7793, 0.4671, 0.1766], abs=1e-4)


def test_a_relative_slenderness_of_one_is_93_9_radii_long():
    critical = struts.euler_load(210e3, L35.weak_inertia, 93.9 * L35.gyration)
    assert critical == approx(235 * L35.area, rel=1e-3)


def test_the_published_weld_round_a_pipe():
    group, load = welds.round_pipe(42, 6), 738.4 * KGF
    assert group.area == approx(559.7, abs=0.05)
    stress = welds.resultant_stress(*group.stresses((load, 0, 0, 0, load * 4000, 0)))
    assert stress / KGF == approx(503, abs=0.5)
    assert welds.design_strength(360, welds.correlation(ST_37)) == approx(207.8, abs=0.05)
    assert welds.correlation(AISI_316) == 1


def test_a_rectangle_of_weld_has_the_tabled_moduli():
    b, d, throat = 50, 80, 0.707 * 5
    group = welds.round_rectangle(b, d, 5)
    bent, twisted = (
        group.stresses(loads) for loads in ((0, 0, 0, 1e6, 0, 0), (0, 0, 0, 0, 0, 1e6))
    )
    assert bent == approx((1e6 / (throat * (b * d + d**2 / 3)), 0))
    assert twisted == approx((0, 1e6 * math.hypot(b, d) / 2 / (throat * (b + d) ** 3 / 6)))


def test_a_lopsided_weld_balances_its_loads():
    group, loads = welds.WeldGroup(L35.outline(), 5), (300, -700, 1100, 2e4, -5e4, 9e4)
    at_corners = [
        [sum(a * b for a, b in zip(row, loads, strict=True)) for row in rows]
        for rows in group.influence
    ]
    total = [0.0] * 6
    for n, (start, end) in enumerate(zip(group.corners, (*group.corners[1:], (0, 0)), strict=True)):
        for share in (0.5 - 12**-0.5, 0.5 + 12**-0.5):
            first, second = (*start, *at_corners[n]), (*end, *at_corners[(n + 1) % 6])
            x, y, fx, fy, fz = (a + share * (b - a) for a, b in zip(first, second, strict=True))
            for i, term in enumerate((fx, fy, fz, y * fz, -x * fz, x * fy - y * fx)):
                total[i] += term * 0.707 * 5 * math.dist(start, end) / 2
    assert total == approx(loads)


def test_anchor_bolts():
    areas = {bolt.diameter: bolt.stress_area for bolt in bolts.BOLTS}
    assert [areas[d] for d in (12, 16, 20, 24, 30)] == approx([84.3, 157, 245, 353, 561], rel=3e-3)
    assert bolts.tension_resistance(800, 245) == approx(141.1e3, rel=1e-3)  # M20 8.8, as tabled
    assert bolts.interaction(70, 100, 5, 10) == approx(1)
    assert bolts.interaction(110, 100, 0, 10) == approx(1.1)
