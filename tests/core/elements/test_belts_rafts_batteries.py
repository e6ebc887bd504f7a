import math

import pytest
from pytest import approx

from kincir.core.elements import batteries, belts, floating, fluids, tubes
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


def test_a_square_tube():
    tube = tubes.find_tube("50x50x3")
    assert (tube.area, tube.second_moment) == approx((564, 208_492))
    stress = tubes.combined_stress(0, tube.area, 0, 0, tube.modulus, 2 * 47**2 * 3, 50, 3)
    assert stress == approx(math.sqrt(3))
