import math
import random
import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import kincir
from kincir.core.checks import overall
from kincir.core.errors import InputError
from kincir.core.units import GRAVITY
from kincir.parts.components.rotor.aerodynamics import curves
from kincir.report.charts.diagrams import diagram_png


def test_the_example_passes_and_says_where_its_values_come_from(sized):
    sizing = sized("wind-pump")
    assert overall(sizing.checks) == "pass"
    ids = ("pump.bore", "pump.head", "pump.density", "crank.speed")
    assert [sizing.value[id].origin for id in ids] == ["sized", "given", "default", "computed"]


def test_no_given_number_of_bays_makes_the_tower_much_lighter(sized):
    def mass(bays):
        sizing = sized("wind-pump", {"tower.bays": bays})
        assert not sizing.failed
        return sizing.number["tower.frame.mass"]

    assert mass(None) < 1.05 * min(mass(8), mass(10))


def test_a_default_that_is_written_out_is_reported_as_given(sized):
    for changes, origin in (({}, "default"), ({"shaft.shock_factor": 3}, "given")):
        assert sized("wind-pump", changes).value["shaft.shock_factor"].origin == origin


@pytest.fixture(scope="module")
def lossless(sized):
    keys = ("piston.friction", "piston.seal_friction", "crank.pin_friction", "pump.valve_loss")
    changes = dict.fromkeys((*keys, "pump.column_length"), 0)
    changes["rotor.power_coefficient"] = 0.15  # less than the blades give, so that it counts
    return sized(None, changes | {"pump.bore": 100, "crank.radius": 30})


def test_a_small_pump_starts_on_its_water_and_its_links_weight(lossless):
    lossless = lossless.number
    water = 1025 * 9.80665 * math.pi / 4 * 0.1**2
    assert lossless["pump.water_weight"] == approx(water)
    links = 9.80665 * (lossless["connecting_rod.mass"] + lossless["piston.mass"])
    # The rest is the weight of the bushes, the piston's pin and the crank.
    assert 0 < lossless["pump.starting_torque"] - 0.03 * (water + links) < 1
    share = lossless["pump.starting_torque"] / lossless["rotor.starting_torque"]
    assert lossless["pump.starting_wind_speed"] == approx(4.4 * math.sqrt(share))


def test_the_working_point_and_the_days_water_have_their_closed_forms(lossless):
    blades, lossless = curves(lossless.dimensions.rotor), lossless.number
    torque = lossless["pump.water_weight"] * 0.03 / math.pi
    scale = 0.5 * lossless["air.density"] * math.pi * 0.15 / blades.power(1)
    ratios = np.linspace(blades.runaway, 1, 100)
    coefficients = [blades.torque(ratio) for ratio in ratios]

    def speed(wind):
        return wind * np.interp(torque / (scale * wind**2), coefficients, ratios)

    assert lossless["rotor.speed"] == lossless["crank.speed"] == approx(speed(4.4), rel=1e-3)
    assert lossless["pump.useful_power"] == approx(0.9 * torque * speed(4.4), rel=1e-3)
    start = lossless["pump.starting_wind_speed"]
    winds = [start + (10 - start) * (n + 0.5) / 500 for n in range(500)]
    shares = [math.pi / 2 * v / 4.4**2 * math.exp(-math.pi / 4 * (v / 4.4) ** 2) for v in winds]
    mean = (
        sum(share * speed(v) for share, v in zip(shares, winds, strict=True)) * (10 - start) / 500
    )
    daily = 0.9 * math.pi / 4 * 0.1**2 * 0.06 * mean / math.tau * 86400
    assert lossless["pump.daily_volume"] == approx(daily, rel=3e-3)


def test_starting_running_and_stopping_differ_by_the_links_inertia(sized):
    sizing = sized("wind-pump-as-published")
    lines = next(d.curves for d in sizing.diagrams if d.id == "piston.acceleration")
    quarter = len(lines["running"]) // 4
    steady = -0.25 * 17.6**2 * 0.1 / math.sqrt(1 - 0.1**2)
    at_quarter = {name: curve[quarter] for name, curve in lines.items()}
    assert at_quarter == approx(
        {"starting": 4.84, "running": steady + 4.84, "stopping": steady - 4.84}
    )


def test_the_polygons_close_and_are_drawn(sized):
    polygons = [d for d in sized("wind-pump-as-published").diagrams if d.arrows]
    assert [len(polygon.arrows) for polygon in polygons] == [3, 5]
    for polygon, first in zip(polygons, (4.4, 77.44), strict=True):
        *chain, piston = polygon.arrows.values()
        assert math.hypot(*chain[0][2:]) == approx(first)
        assert chain[-1][2:] == approx(piston[2:], abs=1e-9)
    assert diagram_png(polygons[1]) != diagram_png(replace(polygons[1], arrows={}))


@pytest.mark.parametrize(
    "changes, checks",
    [
        (
            {"connecting_rod.width": 15, "crank.pin_diameter": 8, "head.opening": 120},
            {"connecting_rod.buckling", "connecting_rod.frequency", "connecting_rod.shank",
             "crank.pin", "crank.pin_fatigue", "connecting_rod.tower_clearance"},
        ),
        (
            {"pump.head": "4 m", "connecting_rod.end_width": 34, "crank.web_thickness": 4,
             "cylinder.wall": 1, "cylinder.material": "fibreglass", "crank.speed": "9 rad/s"},
            {"pump.suction", "pump.start", "pump.running", "connecting_rod.big_end", "crank.web",
             "cylinder.collapse"},
        ),
    ],
)  # fmt: skip
def test_what_is_given_is_kept_and_fails_its_check(sized, changes, checks):
    sizing = sized(None, {"pump.bore": 125, "crank.radius": 65} | changes)
    assert checks <= sizing.failed
    for key, number in changes.items():
        assert not isinstance(number, int) or sizing.number[key] == number


@pytest.mark.slow
def test_a_rotor_that_is_held_too_slow_to_be_a_flywheel_still_pumps(sized):
    found = sized(None, {"rotor.max_speed": "0.2 rad/s"}).number
    assert found["pump.stopping_wind_speed"] == found["pump.starting_wind_speed"]
    assert found["rotor.speed"] == approx(0.2)


FOUR_BLADES = {
    "site.wind_speed": "4 m/s", "rotor.diameter": "1.2 m", "rotor.blades": 4,
    "tower.height": "2.5 m",
}  # fmt: skip


@pytest.mark.parametrize("changes", [{}, FOUR_BLADES, FOUR_BLADES | {"blade.pitch": "30 deg"}])
def test_the_starting_torque_is_less_than_that_of_stalled_plates_in_a_free_wind(sized, changes):
    """Standing blades slow the wind, and turn it."""
    sizing = sized(None, changes)
    found, blade = sizing.number, sizing.dimensions.rotor.blade
    near, far, root, tip = blade.root, blade.radius, blade.chord(blade.root), blade.tip_chord
    trapezoid = (far - near) * (root * (2 * near + far) + tip * (near + 2 * far)) / 6 * 1e-9
    pressure = 1.2 * 0.5 * found["air.density"] * found["site.wind_speed"] ** 2
    torque = found["rotor.blades"] * pressure * math.sin(blade.pitch) * trapezoid
    assert torque / 2 < found["rotor.starting_torque"] < torque
    assert sizing.check["pump.start"].limit == approx(found["rotor.starting_torque"])


@pytest.mark.parametrize(
    "changes",
    [{}, {"rotor.starting_coefficient": 0.5}, {"rotor.blades": 18, "blade.pitch": "0 deg"}],
)
def test_blades_that_cannot_start_a_pump_fail_whatever_the_file_claims(sized, changes):
    sizing = sized(None, FOUR_BLADES | {"pump.bore": 65, "crank.radius": 35} | changes)
    assert "pump.start" in sizing.failed
    assert all(map(math.isfinite, sizing.number.values()))


def test_a_lower_starting_coefficient_is_kept(sized):
    limit = sized(None, {"rotor.starting_coefficient": 0.1}).check["pump.start"].limit
    assert limit == approx(0.1 * 0.5 * 1.2255 * math.pi * 4.4**2, rel=1e-4)


def test_the_rotor_swings_at_its_runaway_speed_and_the_shaft_holds_it_parked(sized):
    sizing = sized("wind-pump")
    found, runaway = sizing.number, 2 * 10 / 1
    gyroscopic = (3 - 0.01 * (math.pi - 2)) * runaway * found["rotor.inertia"]
    thrust = max(found["load.running.thrust"], found["load.running.element_thrust"])
    assert found["load.yaw.tilt"] == approx(gyroscopic + thrust / 6)
    for seat in sizing.dimensions.shaft.seats:
        assert seat.key.peak_torque == approx(2.3 * 1000 * found["load.storm.torque"])


def test_a_top_speed_that_nothing_enforces_fails(sized):
    slow = {"rotor.max_speed": "120 rpm"}
    assert sized(None, slow).failed == {"rotor.runaway"}
    assert not sized(None, slow | {"rotor.cut_out_speed": "6 m/s"}).failed


def test_a_crank_of_a_steel_that_cracks_when_welded_fails(sized):
    assert sized(None, {"crank.material": "SCM440"}).failed == {"crank.carbon"}


def test_the_base_ring_grows_under_the_cheeks_of_a_large_rotor(sized):
    large = {"rotor.diameter": "3 m", "tower.height": "5 m", "shaft.material": "AISI 4340"}
    assert not sized(None, large).failed


def test_a_spout_above_the_head_fails(sized):
    assert "cylinder.spout" in sized(None, {"crank.rod_length": 500}).failed


def test_a_studys_correction_strengthens_its_part(sized):
    raised = {"crank.pin": 2, "connecting_rod.big_end": 3, "connecting_rod.buckling": 60}
    raised["shaft.storm.notch_stress"] = 1.5
    usual, stronger = sized("wind-pump"), sized("wind-pump", {}, raised)
    for id, margin in raised.items():
        assert stronger.check[id].utilisation <= 1 / margin < usual.check[id].utilisation, id


def test_the_sized_pump_is_the_largest_that_starts_with_its_margin(sized):
    usual = sized("wind-pump")
    bore, radius = usual.number["pump.bore"], usual.number["crank.radius"]
    longer = sized("wind-pump", {"pump.bore": bore, "crank.radius": radius + 5})
    assert usual.check["pump.start"].utilisation <= 1 / 1.5 < longer.check["pump.start"].utilisation
    assert radius <= bore and (bore <= 2 * radius or bore <= 100)
    bolder = sized("wind-pump", {"margins.starting": 1.1})
    assert 1 / 1.5 < bolder.check["pump.start"].utilisation <= 1 / 1.1
    assert bolder.number["pump.swept_volume"] > usual.number["pump.swept_volume"]


def test_a_pump_that_cannot_start_still_gets_links_that_hold(sized):
    failed = sized("wind-pump-as-published").failed
    links = {id for id in failed if id.startswith(("crank.", "connecting_rod.", "piston."))}
    assert links == {"connecting_rod.cylinder_clearance"}


@pytest.mark.slow
def test_a_4_m_pump_on_a_6_m_tower_is_told_what_cannot_be_met_and_what_would_pass():
    settings = ['rotor.diameter="4 m"', 'tower.height="6 m"']
    results = kincir.size("wind-pump", settings=settings)
    advice = {check.id: check.advice for check in results.checks if check.verdict == "fail"}
    assert results.values["shaft.diameter"].value == 200  # the largest bearing
    assert "found no shaft.diameter within its bounds" in advice["shaft.storm.notch_stress"]
    everything = " ".join((*advice.values(), *results.warnings))
    assert not re.search(r"(larger|greater|thicker) (shaft|bearing)\.", everything)
    (remedy,) = re.findall(r"With (\S+ = .+?), every hand check passes", everything)
    assert (
        kincir.size("wind-pump", settings=[*settings, remedy.replace(" = ", "=")]).verdict == "pass"
    )


@pytest.mark.parametrize(
    "tables, key, reason",
    [
        ({"crank": {"radius": 250, "rod_length": 200}}, "crank.rod_length", "no longer than"),
        ({"crank": {"radius": 1000, "rod_length": 1030}}, "crank.rod_length", "jams"),
        ({"crank": {"radius": 50, "rod_length": 300}}, "crank.rod_length", "two ends"),
        ({"crank": {"rod_length": "5 m"}}, "crank.rod_length", "footing"),
        ({"crank": {"material": "FC20"}}, "crank.material", "welded"),
        ({"crank": {"speed": "90 rpm"}, "rotor": {"max_speed": "80 rpm"}}, "crank.speed", "turns"),
        ({"crank": {"acceleration": 3}}, "crank.acceleration", "no unit"),
        ({"crank": {"pin_diameter": 40}, "connecting_rod": {"end_width": 30}},
         "connecting_rod.end_width", "no room"),
        ({"rotor": {"power_coefficient": 0.6}}, "rotor.power_coefficient", "Betz"),
        ({"rotor": {"starting_coefficient": 0.9}}, "rotor.starting_coefficient", "at most 0.6"),
        ({"site": {"wind_speed": "12 m/s"}}, "rotor.cut_out_speed", "mean wind"),
        ({"pump": {"head": "15 m"}}, "pump.head", "at most"),
        ({"tower": {"shelf": {}}}, "tower.shelf", "rod's way"),
    ],
)  # fmt: skip
def test_impossible_input_is_refused_with_the_reason(tables, key, reason):
    with pytest.raises(InputError, match=reason) as caught:
        kincir.size({"format": 1, "kind": "wind-pump", **tables})
    assert caught.value.key == key


def drawn(seed):
    chance = random.Random(seed)
    diameter = chance.uniform(1.5, 2.5)
    return {
        "site.wind_speed": f"{chance.uniform(4, 7):.1f} m/s",
        "rotor.diameter": f"{diameter:.2f} m",
        "rotor.blades": chance.choice((8, 12, 18, 24)),
        "rotor.tip_speed_ratio": round(chance.uniform(0.8, 1.2), 2),
        "pump.head": f"{chance.uniform(0.7, 4):.1f} m",
        "piston.friction": round(chance.uniform(0, 0.5), 2),
        "tower.height": f"{chance.uniform(3, 4.5):.1f} m",
    }


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in range(1, 7))]
)
def test_any_sized_pump_passes_and_keeps_the_laws(sized, seed):
    sizing = sized(None, drawn(seed))
    found, links = sizing.number, sizing.dimensions.links
    assert sizing.failed == set()
    assert all(map(math.isfinite, found.values()))
    assert found["pump.stopping_wind_speed"] <= found["pump.starting_wind_speed"]
    assert found["pump.starting_wind_speed"] < found["site.wind_speed"]
    assert found["crank.mean_torque"] == approx(found["rotor.torque"], rel=2e-3)
    assert 0 < found["pump.useful_power"] < found["rotor.power"] <= 0.3 * found["wind.power"]
    frame = sizing.dimensions.frame
    assert max(frame.bearing / 2, links.crank.web_radii[0]) < min(
        frame.seat.half, -frame.heights[0]
    )
    hanging = GRAVITY * links.piston.mass + found["pump.water_weight"]
    assert found["piston.peak_force"] > found["piston.starting_force"] > hanging
