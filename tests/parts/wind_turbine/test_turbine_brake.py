"""The geared turbine's brake, its generator, and what it refuses."""

import math

import pytest
from pytest import approx

from kincir.core.errors import InputError
from kincir.parts.components.rotor.aerodynamics import strong_curves

SMALL = {"rotor.diameter": "1.2 m", "rotor.rated_wind_speed": "8 m/s"}


@pytest.fixture(scope="module")
def small(sized):
    return sized(None, SMALL)


def test_the_band_stops_the_rotor_at_any_speed_in_the_cut_out_wind(small):
    blades, n = strong_curves(small.dimensions.rotor), small.number
    most = max(blades.torque(blades.runaway * step / 100) for step in range(100))
    wind = most * 0.5 * 1.225 * 17.1**2 * math.pi * 0.6**3
    pull = small.dimensions.nacelle.on.brake.brake.leverage * n["brake.cable_force"]
    damp = pull * n["brake.diameter"] / 2000 * (1 - math.exp(-0.25 * 1.5 * math.pi))
    assert small.check["brake.stop"].limit == approx(damp) and 1.35 * wind < damp < 1.6 * wind
    assert small.check["brake.hold"].demand == approx(3 * n["load.storm.torque"])
    rise = n["rotor.max_speed"] - n["brake.trip_speed"]
    assert small.check["brake.delay"].demand == approx(n["rotor.inertia"] * rise / wind, 0.01)


def test_a_stop_loads_the_shaft_and_the_tower(sized):
    sizing = sized("wind-turbine-on-tower")
    n, turbine = sizing.number, sizing.dimensions
    assert n["load.braking.torque"] >= n["brake.greatest_torque"] + n["rotor.rated_torque"]
    cases, on = turbine.tower.duty.head.cases, turbine.nacelle.on
    assert cases["braking"].moment[0] == approx(1000 * n["load.braking.torque"])
    assert cases["exposure"].force[0] > n["load.exposure.thrust"]
    slowing = n["brake.greatest_torque"] * on.inertia / (on.inertia + on.rotor.inertia)
    on_gear = -turbine.drive.shaft.duty.factored["braking"]["gear"].moment[2] / 1000
    assert 2.3 * (slowing + n["rotor.rated_torque"]) <= on_gear < 2.3 * n["load.braking.torque"]


def test_the_verdict_says_that_it_runs_away_without_its_brake(small):
    assert small.number["rotor.runaway_speed"] > small.number["rotor.max_speed"]
    assert "does not furl" in small.conditions[0] and "17.1 m/s" in small.conditions[0]
    assert not any("unsafe" in line for line in small.not_checked)


def test_a_rotor_that_leaves_its_brake_no_time_fails(sized):
    assert sized(None, SMALL | {"rotor.max_speed": "640 rpm"}).failed == {"brake.delay"}


@pytest.mark.parametrize(("torque", "failed"), [(30, set()), (1, {"brake.stop", "brake.hold"})])
def test_a_shorted_generator_brakes_through_the_gears(sized, torque, failed):
    sizing = sized(None, SMALL | {"generator.short_circuit_torque": f"{torque} N*m"})
    at_rotor = torque * sizing.number["gear.ratio"]
    assert sizing.failed == failed and "brake_drum" not in sizing.masses
    assert sizing.check["brake.hold"].limit == approx(at_rotor)
    assert sizing.dimensions.drive.shaft.seat("gear").key.peak_torque > 2300 * at_rotor


def test_the_generators_mass_is_kept_and_stands_on_the_tower(sized, small):
    sizing = sized(None, SMALL | {"generator.mass": "12 kg"})
    assert not sizing.failed and sizing.masses["generator"] == approx(0.012)
    assert sizing.number["head.mass"] == approx(1000 * sizing.mass)
    more = sizing.number["head.mass"] - small.number["head.mass"]
    assert more > 12 - small.number["generator.mass"] > 5


def test_a_generator_with_no_room_beside_the_shaft_fails(sized):
    gears = {"gear.module": 2, "gear.teeth": 30, "gear.pinion_teeth": 22}
    assert "generator.room" in sized(None, SMALL | gears).failed


def test_the_end_screw_and_the_housings_hold_the_storms_thrust(small):
    n, nacelle = small.number, small.dimensions.nacelle
    end, housing = nacelle.on.drive.retainers.end_screw, nacelle.housing
    thrust = 3 * max(n["load.storm.thrust"], n["load.thrust.thrust"])
    assert small.check["rotor.end_screw"].demand * end.bolt.stress_area > thrust
    tipping = thrust * housing.drop / housing.thickness
    assert small.check["housing.bolt"].demand * housing.bolt.stress_area > tipping


@pytest.mark.parametrize(
    ("key", "value"),
    [("furling.wind_speed", "9 m/s"), ("furling.offset", 100), ("blade.construction", "carved")],
)
def test_what_only_a_direct_drive_has_is_refused(sized, key, value):
    with pytest.raises(InputError, match='drive = "direct"') as refusal:
        sized(None, SMALL | {key: value})
    assert refusal.value.key == key
