"""The figures of Bhimadi and Sudibyo's pump, recomputed where the paper's are wrong."""

import math
from itertools import product

import pytest
from pytest import approx

import kincir

FILE = """
format = 1
kind = "wind-pump"
[crank]
radius = "250 mm"
rod_length = "2.5 m"
speed = "17.6 rad/s"              # left out, it comes from the balance of rotor and pump torque
acceleration = "19.36 rad/s^2"
[pump]
bore = "200 mm"
head = "1 m"                      # not published
"""


def case(speed, acceleration, radius, rod):
    crank = {"speed": f"{speed} rad/s", "acceleration": f"{acceleration} rad/s^2"}
    crank |= {"radius": f"{radius} m", "rod_length": f"{rod} m"}
    pump = {"bore": "200 mm", "head": "1 m"}
    return kincir.size({"format": 1, "kind": "wind-pump", "crank": crank, "pump": pump})


@pytest.fixture(scope="module", params=["file", "wind-pump-as-published"])
def results(request, tmp_path_factory):
    if request.param != "file":
        return kincir.size(request.param)
    (path := tmp_path_factory.mktemp("pump") / "pump.toml").write_text(FILE)
    return kincir.size(path)


@pytest.mark.parametrize(
    "id, value, unit",
    [
        ("piston.peak_acceleration", 85.31, "m/s^2"),
        ("piston.peak_speed", 4.422, "m/s"),
        ("piston.mean_speed", 2.801, "m/s"),
        ("pump.swept_volume", 15.708, "L"),
        ("pump.swept_flow", 44.0, "L/s"),
        ("wind.power", 163.96, "W"),
    ],
)
def test_reference_values(results, id, value, unit):
    assert (results.values[id].value, results.values[id].unit) == (approx(value, rel=1e-4), unit)


def test_it_cannot_start_and_lifts_nothing(results):
    checks = {check.id: check for check in results.checks}
    assert checks["pump.start"].demand > 100
    assert checks["pump.start"].limit == approx(results.values["rotor.starting_torque"].value)
    assert checks["pump.start"].limit < 0.5 * 0.5 * 1.225 * math.pi * 4.4**2  # Lysen's rule
    assert (
        results.verdict == checks["pump.start"].verdict == checks["pump.running"].verdict == "fail"
    )
    assert results.values["pump.useful_power"].value == 0
    assert any("cannot start" in warning for warning in results.warnings)


def test_running_steadily():
    assert case(17.6, 0, 0.25, 2.5).values["piston.peak_acceleration"].value == approx(85.18, 1e-4)


def test_the_papers_hardest_case():
    assert case(10, 2, 1, 1.5).values["piston.peak_acceleration"].value == approx(166.69, 1e-4)


@pytest.mark.slow
def test_each_of_the_papers_144_cases_has_its_values_and_a_verdict():
    for radius, rod, speed, change in product(
        (0.5, 0.75, 1), (1.5, 2, 2.5), (1, 4, 7, 10), (1, 2, 4, 6)
    ):
        results = case(speed, change, radius, rod)

        def acceleration(angle, r=radius, rod=rod, speed=speed, change=change):
            sine, cosine = math.sin(angle), math.cos(angle)
            root = math.sqrt(rod**2 - (r * sine) ** 2)
            first = r * sine * (1 + r * cosine / root)
            second = r * cosine + r**2 * math.cos(2 * angle) / root
            second += r**4 * (sine * cosine) ** 2 / root**3
            return abs(change * first + speed**2 * second)

        peak = max(acceleration(math.tau * n / 1440) for n in range(1440))
        assert results.values["piston.peak_acceleration"].value == approx(peak, rel=1e-4)
        assert results.verdict == "fail"
        assert all(math.isfinite(value.value) for value in results.values.values())
