"""The published turbine (Yusdiansyah, 2011): its figures, and where it fails."""

import math

import pytest
from pytest import approx

import kincir

FILE = """
format = 1
kind = "wind-turbine"
[site]
wind_speed = "2 m/s"
pressure = "101.325 kPa"
temperature = "300.51 K"
[rotor]
diameter = "2 m"
blades = 2
tip_speed_ratio = 2
power_coefficient = 0.27
"""
REFERENCE = {
    "air.density": (1.17506, "kg/m^3"),
    "wind.power": (14.766, "W"),
    "rotor.power": (3.9869, "W"),
    "rotor.speed": (38.197 * math.pi / 30, "rad/s"),
    "shaft.min_diameter": (12.90, "mm"),
    "generator.power": (3.588, "W"),
}


@pytest.fixture(scope="module")
def published(sized):
    return sized("wind-turbine-as-published")


def assert_reference(values):
    for id, (number, unit) in REFERENCE.items():
        assert (values[id].value, values[id].unit) == (approx(number, 4e-4), unit), id


def test_the_shortest_file_gives_the_reference_values_and_passes(tmp_path):
    (tmp_path / "turbine.toml").write_text(FILE)
    results = kincir.size(tmp_path / "turbine.toml")
    assert_reference(results.values)
    assert results.verdict == "pass"
    assert any("certify nothing" in line for line in results.assumptions)


def test_the_published_dimensions_give_the_reference_values(published):
    values = published.value
    assert_reference(values)
    assert values["blade.model_stress"].value == approx(97, abs=0.5)
    assert values["blade.centroid_stress"].value == approx(113, abs=0.5)
    assert values["gear.centre_distance"].value == approx(110)
    # 5.1 kg if it began at the axis; it begins at the hub.
    assert values["blade.mass"].value == approx(
        5.1 * (1 - values["blade.inner_radius"].value / 1000), 2e-3
    )


def test_it_fails_at_the_pinion_the_blade_and_the_shaft(published):
    checks = published.check
    failed = {id for id, check in checks.items() if check.verdict == "fail"}
    assert {"pinion.undercut", "blade.bending", "blade.slope", "shaft.storm.notch_stress"} <= failed
    assert checks["blade.bending"].title.endswith("storm")
    assert not [id for id in failed if id.startswith(("hub", "bedplate", "housing", "tail"))]
    assert any("storm" in line and "linear theory" in line for line in published.warnings)


def test_the_storm_on_the_blade_is_that_of_a_trapezoid(published):
    blade = published.dimensions.rotor.blade
    length, root = 1000 - blade.root, blade.chord(blade.root)
    moment = 1.5 * 0.5 * 1.225e-12 * 42e3**2 * length**2 * (root + 2 * 300) / 6
    stress = published.value["blade.storm_stress"]
    assert stress.value == approx(6 * moment / (root * 10**2), 1e-3)


def test_the_yearly_energy_is_that_of_the_drawn_power_curve(published):
    curve = next(d for d in published.diagrams if d.id == "generator.power_curve")
    assert (curve.x_unit, curve.y_unit, curve.x[1], curve.x[-2]) == ("m/s", "W", 1.6, approx(17.1))
    below = [1 - math.exp(-math.pi / 4 * (v / 2) ** 2) for v in curve.x]
    y = curve.curves["output"]
    mean = sum((below[n + 1] - below[n]) * (y[n] + y[n + 1]) / 2 for n in range(len(y) - 1))
    energy = published.value["energy.yearly"]
    assert (energy.value, energy.unit) == (approx(mean * 8.766, 1e-3), "kWh")
