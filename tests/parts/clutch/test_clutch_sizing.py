import math
import random
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from pytest import approx

from kincir.core.checks import governing, overall
from kincir.core.errors import InputError
from kincir.core.machine_elements import hertz
from kincir.inputs.entries import entries
from kincir.parts.clutch import MACHINE
from kincir.parts.clutch.values import sized_keys
from kincir.parts.registry import examples_of

PUBLISHED = "clutch-as-published"
BY_HAND = {
    "pitch_diameter": 500, "shaft_diameter": 110, "key.count": 2, "ball.diameter": 22.225,
    "ball.count": 50, "spring.wire_diameter": 3, "spring.mean_diameter": 18,
    "spring.active_coils": 15, "seat.friction_scatter": 0.05,
}  # fmt: skip


def as_keys(c):
    return {k: f"{v} MPa" if "pressure" in k else v for k, v in sized_keys(c).items()}


@pytest.mark.parametrize("torque", [10, 27, 75, 200, 550, 1500, 4000, 11000, 30000])
def test_every_torque_passes_on_standard_parts(sized, torque):
    sizing = sized(changes={"torque": f"{torque} N*m"})
    found = sizing.number
    assert overall(sizing.checks) == "pass"
    assert found["ball.diameter"] in hertz.BALLS
    assert found["key.length"] <= 1.5 * found["shaft_diameter"]
    assert len(found) == len(sizing.values)
    patch = hertz.patch_radius(found["seat.normal_force_high"], found["ball.diameter"], 108507)
    flank = (found["seat.mouth_diameter"] * math.sqrt(2) - found["ball.diameter"]) / 2
    assert flank >= patch


def test_a_given_ball_gets_the_seat_of_a_sized_one(sized):
    found = sized("clutch").number
    ring = {key: found[key] for key in ("ball.diameter", "pitch_diameter")}
    given = sized("clutch", ring | {"ball.count": int(found["ball.count"])})
    assert not given.failed
    assert given.number["seat.mouth_diameter"] == found["seat.mouth_diameter"]


def test_a_contact_patch_over_the_rim_fails(sized):
    mouth = sized("clutch", BY_HAND).number["seat.mouth_diameter"]
    assert sized("clutch", BY_HAND | {"seat.mouth_diameter": mouth - 0.05}).failed == {"seat.mouth"}


def test_a_mouth_that_was_sized_to_fit_does_not_govern(sized):
    sizing = sized("clutch")
    assert sizing.check["seat.mouth"].utilisation > 0.995
    assert governing([sizing.check["seat.mouth"], sizing.check["bolt.shear"]]).id == "bolt.shear"


def test_it_beats_the_design_by_hand(sized):
    by_hand = sized("clutch", BY_HAND)
    assert not by_hand.failed
    found = sized("clutch", {"seat.friction_scatter": BY_HAND["seat.friction_scatter"]})
    assert found.number["clutch.mass"] < 0.7 * by_hand.number["clutch.mass"]


def test_no_circle_is_much_lighter_than_the_one_found(sized):
    found = sized("clutch").number["clutch.mass"]
    others = [sized("clutch", {"pitch_diameter": circle}) for circle in range(280, 421, 10)]
    assert found <= 1.01 * min(s.number["clutch.mass"] for s in others if not s.failed)


@pytest.mark.parametrize("seed", range(12))
def test_any_subset_of_a_passing_design_is_kept_and_passes(sized, seed):
    chance = random.Random(seed)
    duty = {"torque": f"{10 * 3000 ** chance.random():.0f} N*m"}
    whole = sized(changes=duty).dimensions
    kept = dict(chance.sample(sorted(as_keys(whole).items()), chance.randint(1, 24)))
    sizing = sized(changes=duty | kept)
    assert not sizing.failed
    for value in sizing.values:
        if value.id in kept:
            assert (value.value, value.origin) == (approx(sized_keys(whole)[value.id]), "given")


def test_power_and_speed(sized):
    sizing = sized(changes={"power": "10 kW", "speed": "4 rad/s", "service_factor": 1.2})
    assert sizing.number["torque"] == approx(3000)


def test_it_is_repeatable_and_every_working_prints(sized):
    sizing = sized("clutch")
    assert sizing == sized("clutch")
    workings = [row.working for row in (*sizing.values, *sizing.checks) if row.working]
    workings += [check.limit_working for check in sizing.checks if check.limit_working]
    for working in workings:
        assert not any(re.search(rf"\b{t.name}\b(?!\()", working.numbers) for t in working.terms)


BREAKS = {
    "clutch.force_ratio": {"seat.angle": "70 deg"},
    "clutch.force_ratio_high": {"seat.friction_scatter": 0.25},
    "clutch.overshoot": {"seat.mouth_diameter": 24, "spring.active_coils": 5},
    "spring.shear": {"spring.material": "316 spring wire"},
    "spring.index": {"spring.mean_diameter": 11},
    "spring.wire_size": {"spring.material": "chrome-silicon", "spring.wire_diameter": 1.5},
    "spring.closing": {"spring.free_length": 70},
    "spring.buckling": {"spring.active_coils": 25},
    "spring.fit": {"spring.mean_diameter": 21},
    "seat.contact": {"ball.material": "AISI 4340"},
    "seat.contact_high": {"ball.count": 36, "seat.friction_scatter": 0.1},
    "seat.mouth": {"seat.mouth_diameter": 15.75},
    "track.contact": {"seat.material": "AISI 4340"},
    "plunger.contact": {"plunger.material": "AISI 316"},
    "pocket.contact": {"pocket.material": "AISI 316"},
    "pocket.web": {"ball.count": 58},
    "pocket.cover": {"seat.mouth_diameter": 30},
    "pocket.play": {"pocket.diameter": 25},
    "flange.bending": {"flange.thickness": 9},
    "flange.shank_pressure": {"flange.thickness": 2},
    "flange.thread_shear": {"flange.thickness": 4},
    "casing.bending": {"casing.plate_thickness": 6},
    "hub.plate": {"hub.plate_thickness": 1},
    "hub.wall": {"hub.boss_diameter": 132},
    "body.drum": {"body.drum_thickness": 1},
    "body.wall": {"body.barrel_diameter": 135},
    "locknut.thread_shear": {"locknut.height": 5, "seat.angle": "10 deg", "seat.friction": 0},
    "bush.pressure": {"bush.allowable_pressure": "1 MPa"},
    "plunger.travel": {"plunger.stem_length": 60},
    "plunger.guide": {"pocket.material": "AISI 316", "body.drum_thickness": 15},
    "shaft.torsion": {"shaft_diameter": 80},
    "key.shear": {"key.length": 50},
    "key.shaft_pressure": {"key.length": 50},
    "key.hub_pressure": {"key.length": 100},
    "bolt.tension": {"bolt.diameter": 12, "bolt.count": 12, "bolt.circle_diameter": 220},
    "bolt.shear": {"bolt.diameter": 12, "bolt.count": 12, "bolt.circle_diameter": 220},
    "bolt.thread_shear": {"flange.thickness": 3},
}


@pytest.mark.parametrize("id", BREAKS)
def test_each_check_can_fail(sized, id):
    sizing = sized("clutch", BY_HAND | BREAKS[id])
    assert id in sizing.failed
    assert overall(sizing.checks) == "fail"
    assert id in sizing.warnings[0]
    assert all(math.isfinite(value.value) for value in sizing.values)
    assert all(math.isfinite(check.utilisation) for check in sizing.checks)


def test_no_check_is_left_out_of_that(sized):
    assert {check.id for check in sized("clutch").checks} == set(BREAKS)


def test_the_nearest_miss_fails_only_what_it_must(sized):
    sizing = sized("clutch", {"shaft_diameter": 105})
    assert sizing.failed == {"shaft.torsion"}
    assert "shaft.torsion stands in the way" in sizing.warnings[0]


@pytest.mark.parametrize(
    ("example", "changes", "key", "mend"),
    [
        (PUBLISHED, {"ball.count": 63}, "ball.count", "at most 53"),
        (PUBLISHED, {"ball.count": 60}, "ball.count", "at most 53"),
        (PUBLISHED, {"spring.mean_diameter": 1.5}, "spring.mean_diameter", "at least 8 mm"),
        (PUBLISHED, {"seat.mouth_diameter": 9}, "seat.mouth_diameter", "rest on its rim"),
        (PUBLISHED, {"seat.mouth_diameter": 30}, "seat.mouth_diameter", "sink"),
        (PUBLISHED, {"pocket.diameter": 15}, "pocket.diameter", "16.5 mm"),
        (PUBLISHED, {"shaft_diameter": 320}, "pitch_diameter", "write at least"),
        (PUBLISHED, {"shaft_diameter": 3}, "shaft_diameter", "6 to 500"),
        (PUBLISHED, {"body.barrel_diameter": 70}, "body.barrel_diameter", "breaks through"),
        (PUBLISHED, {"body.drum_thickness": 90}, "body.drum_thickness", "thinner drum"),
        (PUBLISHED, {"bolt.diameter": 13}, "bolt.diameter", "12, 14"),
        (PUBLISHED, {"bolt.circle_diameter": 90}, "bolt.circle_diameter", "write at least"),
        (PUBLISHED, {"bolt.circle_diameter": 315}, "bolt.circle_diameter", "track"),
        (PUBLISHED, {"pitch_diameter": 1e9}, "pitch_diameter", "5000"),
        ("clutch", {"pitch_diameter": 100}, "pitch_diameter", "barrel"),
        ("clutch", {"pitch_diameter": 2}, "pitch_diameter", "do not fit"),
        ("clutch", {"torque": None}, "torque", "power and speed"),
        ("clutch", {"torque": "1e12 N*m"}, "torque", "keep it within"),
        ("clutch", {"power": "5 kW"}, "power", "only one"),
        ("clutch", {"service_factor": 2}, "service_factor", "power only"),
        (None, {"power": "5 kW"}, "speed", "rpm"),
    ],
)
def test_what_cannot_be_built_names_its_key_and_the_mend(sized, example, changes, key, mend):
    with pytest.raises(InputError, match=mend) as refusal:
        sized(example, changes)
    assert refusal.value.key == key


@pytest.mark.parametrize(
    ("part", "keys"),
    [
        ("hub", ("hub.boss_diameter", "hub.plate_thickness")),
        ("cylindrical_body", ("body.barrel_diameter", "body.drum_thickness")),
        ("base_flange", ("flange.thickness",)),
        ("plunger", ("plunger.head_thickness",)),
    ],
)
def test_a_reserve_thickens_only_what_the_file_left_open(sized, part, keys):
    before = sized(PUBLISHED).number
    after = sized(PUBLISHED, reserves={part: 1.5}).number
    kept = sized(PUBLISHED, {key: before[key] for key in keys}, {part: 1.5}).number
    for key in keys:
        assert kept[key] == before[key] < after[key]
    assert not sized("clutch", reserves={part: 1.5}).failed


def test_every_key_is_documented():
    page = (Path(__file__).parents[3] / "docs" / "clutch.md").read_text("utf-8")
    for entry in entries(MACHINE.inputs()):
        assert f"`{entry.key}`" in page
    for id in BREAKS:
        assert f"`{id}`" in page


def test_sizing_imports_no_heavy_library():
    script = (
        "import sys; from kincir.parts.clutch import MACHINE as M;"
        "M.size(M.inputs.model_validate({'torque': '50 N*m', 'speed': '30 rpm'}), {});"
        "print(sorted({'numpy', 'scipy', 'pint', 'cadquery'} & set(sys.modules)))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, encoding="utf-8")
    assert done.stdout.strip() == "[]", done.stderr


def test_the_example_passes_with_every_suggestion_taken(sized):
    text = (examples_of(MACHINE.kind) / "clutch.toml").read_text("utf-8")
    design = tomllib.loads(re.sub(r"(?m)^# (\w+ = )", r"\1", text))
    del design["format"], design["kind"]
    assert design["ball"]["count"] == 38
    assert not sized(changes=design).failed
