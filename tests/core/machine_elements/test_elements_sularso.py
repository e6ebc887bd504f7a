"""Sularso and Suga's method on its sources' own inputs: 3.988 W at 38.216 rpm, doubled."""

import math
from itertools import pairwise

import pytest
from pytest import approx

from kincir.core.errors import InputError
from kincir.core.machine_elements import bolts, keys, power, shafts
from kincir.core.machine_elements.series import next_size, round_down, round_up
from kincir.core.units import FACTORS, KGF

TORQUE = 203.2 * KGF


def test_design_torque():
    designed = power.design_power(2, 3.988 * FACTORS["W"])
    assert power.torque(designed, 38.216 * FACTORS["rpm"]) / KGF == approx(203.2, abs=0.05)


def test_shaft_in_torsion_rounds_up_to_a_bearing_bore():
    allowed = shafts.allowable_shear(60 * KGF, 6, 3)
    least = shafts.least_diameter(TORQUE, allowed, 3, 2.3)
    assert least == approx(12.90, abs=0.005)
    assert next_size(least, shafts.DIAMETERS) == 15
    assert shafts.torsion_stress(TORQUE, least, 3, 2.3) == approx(allowed)


def test_key():
    section, force = keys.section_for(15), keys.force_on_key(TORQUE, 15, 1)
    assert (section.width, section.height) == (5, 5)
    assert force / KGF == approx(27.1, abs=0.05)
    assert keys.shear_stress(force, section.width, 10) / KGF == approx(0.542, abs=5e-4)
    assert keys.allowable_shear(60 * KGF, 5) / KGF == approx(2)
    assert keys.flank_pressure(force, 10, section.shaft_depth) / KGF == approx(0.903, abs=5e-4)
    assert keys.flank_pressure(force, 10, section.hub_depth) / KGF == approx(1.178, abs=5e-4)
    assert keys.force_on_key(TORQUE, 15, 2) == approx(force / 1.5)


def test_a_key_range_includes_its_upper_end():
    assert [keys.section_for(d).width for d in (6, 8, 8.1, 110, 110.1)] == [2, 2, 3, 28, 32]
    for shaft in (5.9, 501):
        with pytest.raises(InputError, match="6 to 500 mm"):
            keys.section_for(shaft)


def test_every_key_clears_its_keyways_roof():
    for section in keys.SECTIONS:
        assert 0.1 < section.shaft_depth + section.hub_depth - section.height < 0.6
    assert all(a.largest_shaft < b.largest_shaft for a, b in pairwise(keys.SECTIONS))


def test_bolt():
    bolt = next(bolt for bolt in bolts.BOLTS if bolt.diameter == 18)
    load, engaged = 738.4 * KGF, 6 * bolt.pitch
    assert bolt.minor_diameter == approx(15.294, abs=5e-4)
    assert bolts.tensile_stress(load, 18) / KGF == approx(4.534, abs=5e-4)
    assert bolts.allowable_tension(37) == approx(6.17, abs=0.005)
    assert bolts.bolt_thread_shear(load, 15.294, engaged) / KGF == approx(1.220, abs=5e-4)
    assert bolts.nut_thread_shear(load, 18, engaged) / KGF == approx(1.161, abs=5e-4)
    assert bolts.allowable_shear(37) == approx(3.08, abs=0.005)


def test_a_ring_of_bolts():
    # 1 kN·m on a radius of 0.1 m is 10 kN.
    assert bolts.clamping_force(1e6, 200, 10, 0.2) == approx(5000)
    assert bolts.slipped_shear(1e6, 200, 10, 10) == approx(2000 / (25 * math.pi))


@pytest.mark.parametrize(("diameter", "tolerance"), [(24, 0.021), (65, 0.030), (150, 0.040)])
def test_fit_clearance_is_it7(diameter, tolerance):
    assert shafts.fit_clearance(diameter) == approx(tolerance, rel=0.03)


def test_rounding_ignores_floating_point_noise():
    assert round_up(0.1 + 0.2, 0.1) == 0.3
    assert round_up(0.301, 0.1) == 0.4
    assert round_down(0.7 - 0.4, 0.1) == 0.3
