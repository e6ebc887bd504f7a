import math

import pytest
from pytest import approx

from kincir.core.machine_elements import batteries, belts, floating, fluids, tubes
from kincir.core.sheet import work
from kincir.core.units import FACTORS

WATER = 1000 * FACTORS["kg/m^3"]


@pytest.mark.parametrize(("large", "small", "centres"), [(400, 100, 500), (200, 200, 300)])
def test_a_belt_is_as_long_as_its_arcs_and_tangents(large, small, centres):
    lean = math.asin((large - small) / (2 * centres))
    arcs = large / 2 * (math.pi + 2 * lean) + small / 2 * (math.pi - 2 * lean)
    length = belts.datum_length(centres, large, small)
    assert length == approx(arcs + 2 * centres * math.cos(lean), rel=3e-4)
    assert belts.centre_distance(length, large, small) == approx(centres)
    wrap = math.degrees(belts.wrap_angle(large, small, centres))
    assert wrap == approx(180 - 57.3 * (large - small) / centres, abs=0.01)
    assert wrap == approx(180 - 2 * math.degrees(lean), abs=0.6)


def test_the_tensions_pass_the_pull_and_load_the_shaft():
    grip = belts.tension_ratio(0.3, math.pi, math.radians(38))
    assert grip == approx(18.08, abs=0.01)  # e^(0.9425 / 0.32557)
    tight = belts.tight_tension(500, grip)
    slack = belts.slack_tension(tight, 500)
    assert (tight - slack, tight / slack) == approx((500, grip))
    assert belts.shaft_load(tight, slack, math.pi) == approx(tight + slack)
    assert belts.shaft_load(300, 400, math.pi / 2) == approx(500)


def test_a_belts_rating_follows_its_formula_in_kilowatts():
    kilowatts = 10 * (0.79 * 10**-0.09 - 50.8 / 175 - 1.32e-4 * 10**2)
    terms = belts.find_section("b").rating_terms
    assert belts.rated_pull(*terms, 10, 175, math.pi) * 10 == approx(1000 * kilowatts)
    # Catalogues give 0.82 for a wrap of 120°.
    assert belts.rated_pull(*terms, 10, 175, math.radians(120)) * 10 == approx(
        820 * kilowatts, 5e-3
    )


def test_a_raft_displaces_its_mass():
    assert floating.draught(0.6, WATER, 3000, 500) == approx(200)


@pytest.mark.parametrize("along", [False, True])
def test_the_metacentre_gives_the_moment_of_the_buoyancy_summed_in_strips(along):
    length, width, spacing, draught, centre, angle = 3000, 500, 2000, 200, 700, 1e-3
    middles, span = ((0,), length) if along else ((-spacing / 2, spacing / 2), width)
    xs = [middle + span * ((n + 0.5) / 400 - 0.5) for middle in middles for n in range(400)]
    depths = [draught + x * angle for x in xs]
    lever = sum(d * (x + (d / 2 - centre) * angle) for x, d in zip(xs, depths, strict=True))
    height = (
        floating.metacentre_along(draught, length, centre)
        if along
        else floating.metacentre_across(draught, width, spacing, centre)
    )
    assert height == approx(lever / sum(depths) / angle, rel=1e-4)
    assert floating.tilt(5000 * height * angle, 5000, height) == approx(angle, rel=1e-5)


def test_a_top_heavy_raft_falls_over():
    assert floating.tilt(1.0, 5000, -10) == approx(math.pi / 2)


def test_pressure_and_drag_in_si():
    assert fluids.water_pressure(WATER, 1000) == approx(9806.65e-6)
    assert fluids.drag(WATER, 1.2, 0.5e6, 2000) == approx(1200)
    assert floating.line_tension(600, 400, math.radians(60)) == approx(2000)


def test_a_day_of_energy_sizes_the_battery():
    day = batteries.daily_energy(50 * FACTORS["W"], 24 * FACTORS["h"])
    assert day == approx(1.2 * FACTORS["kWh"])
    capacity = work(batteries.needed_capacity, day, 2, 0.8, 0.5, 12 * FACTORS["V"])
    assert capacity.result == approx(500 * FACTORS["A*h"])
    assert capacity.numbers == "1200 × 2 / (0.8 × 0.5 × 12)"
    assert batteries.needed_current(1.25, 96 * FACTORS["W"], 12 * FACTORS["V"]) == approx(10)


def test_square_tubes_have_the_figures_of_cold_formed_ones():
    # EN 10219-2's table as recalled: area in cm², second moment in cm⁴, modulus in cm³.
    for name, tabled in (
        ("40x40x3", (4.21, 9.32, 4.66)), ("50x50x3", (5.41, 19.5, 7.79)),
        ("100x100x4", (14.9, 226, 45.3)), ("200x200x8", (59.2, 3566, 357)),
    ):  # fmt: skip
        tube = tubes.find_tube(name)
        found = (tube.area / 1e2, tube.second_moment / 1e4, tube.modulus / 1e3)
        assert found == approx(tabled, rel=4e-3), name


def test_a_square_tube_in_torsion_errs_a_little_above_bredt():
    tube, enclosed = tubes.find_tube("50x50x3"), 47**2 - (4 - math.pi) * 4.5**2
    stress = tubes.combined_stress(0, tube.area, 0, 0, tube.modulus, 2 * enclosed * 3, 50, 3)
    assert 1 <= stress / math.sqrt(3) < 1.02
