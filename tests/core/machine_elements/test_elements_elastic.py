"""Contact, plates and springs, against tables and against other ways to the same answer."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, special

from kincir.core.errors import InputError
from kincir.core.machine_elements import hertz, plates, springs, wires
from kincir.core.materials import AISI_316


@pytest.mark.parametrize("aspect", [1.0, 0.9, 0.3, 0.02])
def test_elliptic_integrals_are_scipys(aspect):
    m = 1 - aspect**2
    assert hertz.elliptic_integrals(aspect) == approx((special.ellipk(m), special.ellipe(m)), 1e-12)


@pytest.mark.parametrize(
    ("degrees", "major", "minor"), [(30, 2.731, 0.493), (45, 1.926, 0.604), (60, 1.486, 0.717)]
)
def test_ellipse_matches_the_table_in_timoshenko_and_goodier(degrees, major, minor):
    difference = math.cos(math.radians(degrees))  # of the curvatures, over their sum
    bore = (1 + difference) / (2 * difference)
    assert hertz.ellipse(1, bore) == approx((major, minor), rel=2e-3)


def test_a_very_wide_bore_is_a_flat():
    in_bore = hertz.pressure_in_bore(500, 10, 1e5, 1e5, *hertz.ellipse(10, 1e5))
    assert in_bore == approx(hertz.pressure_on_flat(500, 10, 1e5), rel=1e-3)


def test_round_contact_is_consistent():
    radius = hertz.patch_radius(500, 10, 1e5)
    assert radius**3 == approx(3 * 500 * 5 / 4e5)
    assert hertz.pressure_on_flat(500, 10, 1e5) == approx(1.5 * 500 / (math.pi * radius**2))
    assert hertz.approach(500, 10, 1e5) == approx(radius**2 / 5)


def test_first_yield_follows_from_the_stresses_on_the_axis():
    z = np.linspace(0.01, 2, 2000)
    radial = -1.3 * (1 - z * np.arctan(1 / z)) + 0.5 / (1 + z**2)
    assert hertz.first_yield(1) == approx(1 / np.max(radial + 1 / (1 + z**2)), rel=3e-3)
    assert hertz.first_yield(AISI_316.yield_strength) == approx(467, abs=0.5)


@pytest.mark.parametrize(("support", "load", "outside"), [(1, 2, 2), (1.3, 2.4, 3), (1, 4, 5)])
def test_a_bent_ring_matches_the_plate_equation_integrated(support, load, outside):
    bore, nu = 1.0, 0.3  # these are radii

    def slope(r, y):
        shear = np.where((r > support) & (r < load), 1 / (2 * math.pi * r), 0)
        return [y[1], shear - y[1] / r + y[0] / r**2]

    def shoot(turn):  # from a bore that is free of radial moment
        y = integrate.solve_ivp(slope, (bore, outside), [turn, -nu * turn], max_step=2e-3).y[:, -1]
        return y[1] + nu * y[0] / outside

    turn = shoot(0) / (shoot(0) - shoot(1))
    stress = plates.bending_stress(1, 1, 2 * outside, 2 * bore, 2 * load, 2 * support, nu)
    assert stress == approx(6 * (1 - nu**2) * abs(turn), rel=5e-3)


@pytest.mark.parametrize(
    ("name", "total", "solid", "pitch"),
    [
        ("plain", 8, 18, 58 / 8),
        ("ground", 8, 16, 60 / 8),
        ("squared", 10, 22, 54 / 8),
        ("squared and ground", 10, 20, 56 / 8),
    ],
)
def test_spring_ends(name, total, solid, pitch):
    coil = springs.Coil(2, 12, 8, springs.ENDS[name])
    assert (coil.total_coils, coil.solid_length) == (total, solid)
    assert springs.pitch(60, coil.ends.end_wires, 2, 8) == approx(pitch)


def test_a_steel_spring_buckles_at_shigleys_slenderness():
    assert springs.stable_length(1, 0.5, 207e3, 79.3e3) == approx(2.63 / 0.5, rel=2e-3)


@pytest.mark.parametrize(
    ("name", "diameter", "shear"),
    [
        ("316 spring wire", 2, 0.35 * 0.85 * 1867 / 2**0.146),
        ("316", 0.3, 0.35 * 1689),
        ("17-7PH", 3, 0.45 * 1620),
        ("302 spring wire", 4, 0.35 * 2065 / 4**0.263),
        ("Music wire", 1, 0.45 * 2211),
    ],
)
def test_wire_strength(name, diameter, shear):
    terms = wires.find_wire(name).strength_terms(diameter)
    assert wires.allowable_shear(*terms) == approx(shear, abs=0.5)


def test_an_unknown_wire_lists_the_known():
    with pytest.raises(InputError, match="17-7 PH"):
        wires.find_wire("string")
