"""The guyed pole: its statics, what can fail, its refusals, and a whole run."""

import math

import pytest
from pytest import approx

import kincir
from kincir.core.errors import InputError
from kincir.core.joints import faults

KEPT = {
    "pole.pipe": "101.6x3.05", "pole.top_wall": 5.74, "guy.levels": 3, "guy.radius": "5.2 m",
    "guy.diameter": 6,
}  # fmt: skip


@pytest.fixture(scope="module")
def pole(sized):
    return lambda changes=None: sized("tower-guyed", KEPT | (changes or {}))


def test_the_pole_that_those_changes_spoil_passes_and_is_held(pole):
    sizing = pole()
    assert not sizing.failed
    assert list(faults(sizing.joints, sizing.masses, sizing.check)) == []


def test_the_winch_lifts_the_moment_of_the_weights(pole):
    sizing = pole()
    found, pin = sizing.number, sizing.number["hinge.height"]
    step = sizing.dimensions.mast.step
    steel = 7.85e-6 * math.pi * (1 + sizing.dimensions.mast.fittings)
    moment = 70 * (9200 - pin) + steel * 3.05 * 98.55 * (step - pin) ** 2 / 2
    moment += steel * 5.74 * 95.86 * ((9000 - pin) ** 2 - (step - pin) ** 2) / 2
    for level in (2630 - pin, 5270 - pin, 7900 - pin):  # half of each of three ropes
        moment += 1.5 * 0.00384e-3 * 36 * math.hypot(level, 5200) * level
    # The gin pole stands upright, and the rope runs from its head to the winch.
    arm = found["gin_pole.length"] * math.cos(
        math.atan2(found["gin_pole.length"], found["winch.distance"])
    )
    # The guys' holes lie a little beyond their radius, and kincir gives their pull that lever.
    assert 1 <= found["winch.pull"] / (9.80665 * moment / arm) < 1.05


def test_an_anchor_holds_by_nine_tenths_of_its_weight(pole):
    sizing = pole({"guy.footing_width": 1000, "guy.footing_depth": 1200})
    assert sizing.check["anchor.uplift"].limit == approx(0.9 * 2300 * 1.2 * 9.80665)
    # At least the storm on the head, three times over, about the pin.
    drag = 3 * 0.5 * 1.225 * 42**2 * 1.5 * 0.45
    assert sizing.check["anchor.uplift"].demand > drag * 9.08 / 5.2


@pytest.mark.parametrize(
    ("change", "id"),
    [
        ({"pole.pipe": "60.3x2.77", "pole.top_wall": 2.77}, "pole.stress"),
        (
            {"pole.pipe": "60.3x2.77", "pole.top_wall": 2.77, "guy.levels": 1},
            "pole.buckling_factor",
        ),
        ({"pole.pipe": "219x2", "pole.top_wall": 2}, "pole.wall"),
        ({"guy.diameter": 3}, "guy.strength"),
        ({"head.mass": "400 kg"}, "raising.guy"),
        ({"allowable_deflection": 30}, "top.deflection"),
        ({"guy.height": 8300}, "guy.clearance"),
        ({"head.overhang": 110}, "blade_clearance"),
        ({"gin_pole.pipe": "48.3x2.77"}, "gin_pole.buckling"),
        ({"pole.pin": 12}, "pin.strength"),
        ({"pole.hinge_thickness": 4}, "cheek.hole"),
        ({"pole.foot_thickness": 6}, "pole.foot_plate"),
        ({"pole.splice_thickness": 4}, "splice.bending"),
        ({"guy.anchor_thickness": 4}, "anchor.bending"),
        ({"guy.footing_width": 600, "guy.footing_depth": 600}, "anchor.uplift"),
        ({"guy.footing_width": 800, "guy.footing_depth": 400}, "anchor.sliding"),
        ({"guy.footing_width": 850, "guy.footing_depth": 850}, "anchor.overturning"),
        ({"footing.width": 700, "footing.bearing_capacity": "50 kPa"}, "footing.soil_pressure"),
        ({"unbalance": "20 g"}, "resonance.rotor"),
        ({"unbalance": "20 g"}, "guy.resonance.rotor"),
        ({"material": "S45C"}, "pole.carbon"),
    ],
)
def test_what_is_given_is_kept_and_can_fail(pole, change, id):
    assert id in pole(change).failed


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"type": "guyed", "bays": 5}, "bays"),
        ({"type": "guyed", "foot": {"thickness": 10}}, "foot"),
        ({"guy": {"levels": 2}}, "guy"),
        ({"type": "bolted", "pole": {"pin": 20}}, "pole"),
        ({"type": "guyed", "pole": {"pipe": "4 inch"}}, "pole.pipe"),
        ({"type": "guyed", "pole": {"pipe": "114.3x6", "top_wall": 3}}, "pole.top_wall"),
        ({"type": "guyed", "guy": {"diameter": 11}}, "guy.diameter"),
        ({"type": "guyed", "guy": {"height": "5.9 m"}}, "guy.height"),
        ({"type": "guyed", "guy": {"levels": 4, "radius": "6 m"}}, "guy.levels"),
    ],
)
def test_a_wrong_key_is_named(keys, key):
    with pytest.raises(InputError) as error:
        kincir.size({"format": 1, "kind": "tower", **keys})
    assert error.value.key == key


def test_a_pump_is_refused_a_pole():
    with pytest.raises(InputError) as error:
        kincir.size("wind-pump", settings=["tower.type=guyed"])
    assert error.value.key == "tower.type"


@pytest.mark.slow
def test_the_example_passes_its_studies_at_under_200_kg(tmp_path):
    results = kincir.run("tower-guyed", out=tmp_path, pictures=False)
    studied = {
        check.id.split(".")[0]
        for check in results.checks
        if "storm" in check.id or "greatest" in check.id
    }
    assert results.verdict == "pass" and studied == {"pole_top", "pole_1", "hinge_base"}
    assert results.values["pole.mass"].value <= 200
