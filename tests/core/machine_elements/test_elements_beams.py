"""Beams and bent shafts, against the theses' figures and closed forms."""

import math

import pytest
from pytest import approx

from kincir.core.machine_elements import beams, shaft_bending
from kincir.core.machine_elements.beams import Beam, PointLoad, SpreadLoad
from kincir.core.units import KGF


@pytest.mark.parametrize(
    ("span", "kgf", "reaction", "kgf_cm"),
    [
        (500, 20, 10, 250),
        (800, 20, 10, 400),
        (500, 50, 25, 625),
        (900, 50, 25, 1125),
        (2000, 50, 25, 2500),
    ],
)
def test_the_tower_frames_members(span, kgf, reaction, kgf_cm):
    beam = Beam((0, span), (PointLoad(span / 2, -kgf * KGF),))
    assert beam.reactions == approx((reaction * KGF, reaction * KGF))
    assert beam.moment(span / 2) == beam.largest_moment == approx(kgf_cm * 10 * KGF)
    assert beams.midspan_moment(kgf, span) == approx(kgf_cm * 10)


def test_the_leg_held_sideways():
    assert beams.bending_stress(25_000 * KGF, 35 - 10, 2.95e4) == approx(208, abs=0.5)


def test_the_turbines_overhung_shaft():
    beam = Beam((250, 600), (PointLoad(0, -10.2), PointLoad(425, -0.595)))
    assert beam.reactions == approx((17.78, -6.99), abs=0.005)
    assert beam.largest_moment == approx(2550)
    assert (beam.shear(250), beam.shear(250, after=True)) == approx((-10.2, 7.58), abs=0.005)
    assert shaft_bending.bending_stress(2550 * KGF, 15) == approx(75.5, abs=0.05)


def test_an_even_load():
    beam = Beam((0, 1000), spread=(SpreadLoad(0, 1000, -300),))
    assert beam.largest_moment == approx(300 * 1000 / 8)
    line = beam.elastic_line(lambda _: 2e9, [500])
    assert line[500][0] == approx(-5 * 300 * 1000**3 / (384 * 2e9))
    assert line[0][1] == approx(-300 * 1000**2 / (24 * 2e9))


def test_a_couple_turns_the_beam_its_own_way():
    beam = Beam((0, 1000), (PointLoad(0, 0, 5e4),))
    assert beam.reactions == approx((50, -50))
    assert beam.elastic_line(lambda _: 2e9)[0][1] == approx(5e4 * 1000 / (3 * 2e9))


def test_an_overhang_that_is_thinner_than_its_span():
    line = Beam((250, 600), (PointLoad(0, -100),)).elastic_line(lambda x: 1e9 if x < 250 else 4e9)
    assert line[0][0] == approx(-100 * 250**2 * (250 / 3e9 + 350 / 12e9))


def test_a_shoulders_factors():
    assert shaft_bending.shoulder_factors(20, 30, 2) == approx((1.743, 1.413), abs=1e-3)
    below, above = (shaft_bending.shoulder_factors(20, 30, r)[0] for r in (2.501, 2.499))
    assert below == approx(above, rel=0.004)


def test_twist_and_combined_shear_agree_with_sularsos_constants():
    degrees = math.degrees(shaft_bending.twist(2000, 1000, 8300, 20))
    assert degrees == approx(584 * 2000 * 1000 / (8300 * 20**4), rel=1e-3)
    assert shaft_bending.combined_shear(2000, 2000, 10, 1.5, 2) == approx(5.1 * 5)


def test_fatigue():
    # By hand: surface 0.797, size 0.849 and reliability 0.814, on half of 690 MPa.
    assert shaft_bending.endurance_limit(690, 34.5) == approx(0.797 * 0.849 * 0.814 * 345, rel=2e-3)
    assert shaft_bending.fatigue_usage(100, 150, 200, 600) == approx(0.75)
    assert shaft_bending.peak_stress(0, 0, 1000 * math.pi, 10, 2, 3) == approx(48 * math.sqrt(3))
    assert shaft_bending.peak_stress(1000 * math.pi, 100 * math.pi, 0, 10, 2, 3) == approx(72)
