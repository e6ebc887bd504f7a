"""Spur gears and ball bearings, against the theses' figures and closed forms."""

import math

import pytest
from pytest import approx

from kincir.core.errors import InputError
from kincir.core.machine_elements import bearings, gears, power, shafts
from kincir.core.machine_elements.involute import Meshing, Toothing
from kincir.core.materials import MATERIALS
from kincir.core.units import FACTORS, KGF

SPEED = 38.216 * FACTORS["rpm"]


def test_the_published_pair():
    gear, pinion = Toothing(2, 100, 0), Toothing(2, 10, 0)
    assert Meshing(gear, pinion).centres == approx(110)
    assert (pinion.tip_diameter, pinion.root_diameter) == (24, 15)
    speed = gears.pitch_line_speed(gear.pitch_diameter, SPEED)
    torque = power.torque(power.design_power(2, 3.988 * FACTORS["W"]), SPEED)
    dynamic = gears.dynamic_factor(speed)
    assert (speed / 1000, dynamic) == approx((0.400, 0.882), abs=5e-4)
    assert shafts.tangential_force(torque, 200) / KGF == approx(2.03, abs=0.005)
    for material, teeth, capacity in (("S45C", 10, 10.64), ("SC49", 100, 15.74)):
        allowed = gears.allowable_bending(MATERIALS[material])
        found = gears.bending_capacity(allowed, 2, gears.form_factor(teeth), dynamic)
        assert found / KGF == approx(capacity, abs=0.005)
    surface = gears.surface_capacity(dynamic, gears.contact_factor(200), 20, 100, 10)
    assert surface / KGF == approx(1.70, abs=0.005)


def test_undercut():
    assert gears.least_shift(10) == approx(0.415, abs=5e-4)
    assert 17 < gears.fewest_teeth(0) < 18
    assert gears.fewest_teeth(gears.least_shift(10)) == approx(10)
    for shift, necked in ((0, True), (0.42, False)):
        across = [r * math.sin(angle) for r, angle in Toothing(2, 10, shift).fillet(40)]
        assert (min(across) < 0.95 * across[-1]) == necked


def test_contact_ratio_of_standard_gears():
    small, large, angle = 20, 40, math.radians(20)
    paths = (math.sqrt((z / 2 + 1) ** 2 - (z / 2 * math.cos(angle)) ** 2) for z in (small, large))
    textbook = (sum(paths) - 30 * math.sin(angle)) / (math.pi * math.cos(angle))
    terms = Meshing(Toothing(3, large, 0), Toothing(3, small, 0)).contact_terms
    assert gears.contact_ratio(*terms) == approx(textbook) == approx(1.635, abs=1e-3)


def test_shifted_gears_move_apart():
    # The worked pair of KHK's gear handbook (recalled).
    meshing = Meshing(Toothing(3, 24, 0.36), Toothing(3, 12, 0.6))
    assert math.degrees(meshing.pressure_angle) == approx(26.0886, abs=1e-4)
    assert meshing.centres == approx(56.4999, abs=1e-4)


@pytest.mark.parametrize(("teeth", "shift"), [(10, 0), (10, 0.6), (17, 0), (20, 0), (300, 0)])
def test_the_fillet_runs_from_the_root_circle_to_the_involute(teeth, shift):
    toothing = Toothing(2, teeth, shift)
    (root, foot), *_, (radius, angle) = toothing.fillet(5)
    assert 2 * root == approx(toothing.root_diameter)
    assert foot < math.pi / teeth
    assert angle == approx(toothing.half_angle(radius), abs=1e-6)


def test_the_published_bearing():
    load = bearings.equivalent_load(1, 0.56, 1.469, 1.55, 6.859)
    assert load == approx(11.454, abs=5e-4)
    life = bearings.rating_life(1, bearings.million_turns(SPEED), 440, load) / FACTORS["h"]
    assert life == approx(2.47e7, rel=2e-3)
    assert bearings.RELIABILITY[99] == 0.21
    assert bearings.static_load(1.469, 6.859) == approx(0.6 * 1.469 + 0.5 * 6.859)
    assert bearings.static_load(10, 1) == 10


def test_the_catalogue():
    small = bearings.find_bearing(6002)
    assert (small.bore, small.outside, small.width, small.dynamic_rating) == (15, 32, 9, 5600)
    assert bearings.find_bearing("6216").bore == 80
    thrust = 1.03 * 2850 / 13.9
    assert small.load_factors(100, thrust) == approx((0.56, 1.55))
    assert small.load_factors(thrust / 0.27, thrust) == (1, 0)
    with pytest.raises(InputError, match="6204"):
        bearings.find_bearing("6304")
