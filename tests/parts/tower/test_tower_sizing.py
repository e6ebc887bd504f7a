"""The tower's hand calculation: the published frame, statics, the search and its refusals."""

import importlib
import math
import random
import re

import numpy as np
import pytest
from pytest import approx

import kincir
from kincir.core.errors import InputError
from kincir.core.sheet import Sheet
from kincir.core.sizing.driver import Driver
from kincir.core.units import FACTORS, GRAVITY, KGF
from kincir.parts.tower import embedded
from kincir.parts.tower.check_welds import leg_weld_stress
from kincir.parts.tower.estimate import Cantilever
from kincir.parts.tower.head import Excitation, Head, HeadLoad, Sweep
from kincir.parts.tower.inputs import TowerTable
from kincir.parts.tower.loading import Loaded
from kincir.parts.tower.studies import frame_study

HUGE = {"rotor_diameter": "14 m", "overhang": "2 m"}
UPRIGHT = {
    "height": "3 m", "profile": "L50x50x5", "brace_profile": "L30x30x3", "bracing": "zigzag",
    "bays": 5, "top_width": 600, "base_width": 600, "head.height": 0,
}  # fmt: skip


def test_the_published_frame_has_the_reference_values_and_fails(sized):
    sizing = sized("tower-as-published")
    found, kgf_cm = sizing.number, KGF / 100
    for id, moment in (
        ("top.cross_member_moment", 250), ("top.side_moment", 400),
        ("shelf.cross_member_moment", 625), ("shelf.side_moment", 1125),
    ):  # fmt: skip
        assert found[id] / kgf_cm == approx(moment)
    assert found["working.force"] == approx(56.0, abs=0.05)
    assert found["working.force"] * 9.5 == approx(531.7, abs=0.05)  # the source's "force", in W
    assert {"leg.stress", "leg.buckling", "top.deflection", "foot.weld"} <= sizing.failed


def test_the_storm_alone_fails_the_published_frame_and_its_foot_weld(sized):
    assert {"leg.stress", "foot.weld"} <= sized("tower-as-published", {"head.force": None}).failed


def test_the_example_is_braced_and_passes_but_not_with_a_smaller_leg(sized):
    sizing = sized("tower")
    lattice = sizing.dimensions.lattice
    assert not sizing.failed
    assert lattice.outline.braced
    kept = {"base_width": lattice.outline.base[0], "bays": lattice.outline.bays}
    assert "leg.buckling" in sized("tower", kept | {"profile": "L35x35x4"}).failed
    assert sized("tower", {"bracing": "none"}).masses["frame"] > sizing.masses["frame"]


def test_a_force_on_the_head_reaches_the_feet_and_the_diagonals(sized):
    tower = sized(None, UPRIGHT | {"head.force": "2 kN", "site.load_factor": 1.5}).dimensions
    frame = Loaded(tower.duty, tower.lattice)
    case = frame.cases.index(("given", 0))
    reactions, feet = (
        frame.response.reactions[case],
        frame.model.frame.nodes[frame.model.frame.fixed],
    )
    moment = (reactions[:, 3:] + np.cross(feet, reactions[:, :3])).sum(axis=0)
    assert reactions[:, :2].sum(axis=0) == approx([-3000, 0], abs=1e-3)
    assert moment[1] == approx(-3000 * 3000)
    # In each face along the wind, a diagonal passes one bay's gain of moment on to the legs.
    lift = 1500 * tower.duty.summit / 5 / (600 - 2 * 14.0)
    for span, axes, sections in zip(
        frame.model.spans, frame.model.frame.axes, frame.response.sections[case], strict=False
    ):
        if span.piece.role == "diagonal" and span.piece.side % 2:
            assert abs(sections[2, 0] * axes[0, 2]) == approx(lift, rel=0.1)


def test_the_storm_and_the_weights_add_up_by_hand(sized):
    sizing = sized(None, UPRIGHT | {"bracing": "none", "bays": 3})
    reactions = frame_study(sizing.dimensions).expected_reactions
    on_faces = [force for name, force in reactions.items() if name.endswith(("_0", "_90"))]
    pressure = 2.3 * 0.5 * 1.225 * 42**2
    # Four legs, and two rails on each of the two faces that the wind crosses.
    members = 4 * 0.05 * 2.98 + 4 * 0.03 * 0.545
    assert math.hypot(*on_faces[0][:2]) == approx(pressure * (1.5 * 0.4 + 1.8 * members), rel=2e-3)
    assert on_faces[0][2] == approx((sizing.masses["frame"] + 0.040) * GRAVITY)


def test_a_frame_that_can_escape_a_resonance_does(sized):
    fast = {"head.speed": "500 rpm", "head.lowest_speed": "60 rpm", "head.mass": "60 kg"}
    assert not sized(changes={"height": "4 m"} | fast).failed


def test_the_footing_is_as_heavy_as_overturning_needs(sized):
    sizing = sized(None, UPRIGHT | {"head.force": "10 kN", "footing.depth": 500})
    found, weight = sizing.number, (sizing.masses["frame"] + 0.040) * GRAVITY
    width = found["footing.width"] / 1000
    needed = (3 * 10e3 * 3.5 / (0.9 * width / 2) - weight) / 9.80665
    assert found["footing.least_mass"] == approx(needed, rel=5e-3)
    assert needed <= found["footing.mass"] == approx(2300 * 0.5 * width**2)


def test_a_wide_thin_footing_that_would_not_tip_breaks(sized):
    footing = {"footing.width": 5000, "footing.depth": 300, "site.storm_speed": "10 m/s"}
    sizing = sized(None, UPRIGHT | footing | {"head.force": "12 kN"})
    check = {check.id: check for check in sizing.checks}
    assert "footing.bending" in sizing.failed and "footing.overturning" not in sizing.failed
    assert check["footing.bending"].limit == approx(0.8 * 1.55 / 1.5, rel=5e-3)  # C20: fctk 1.55
    # With the wind on a face, the resultant lies M / W from the middle, and the legs 286 mm.
    slab = 2300e-9 * 9.81 * 300
    weight = slab * 5000**2 + 9810 * (sizing.masses["frame"] + 0.04)
    pressed, overhang = 5000 - 2 * 36e3 * 3300 / weight, 2500 - 286
    lifted = weight / (5000 * pressed) * overhang**2 / 2 - slab * overhang**2 / 2
    assert pressed > overhang
    hanging = slab * overhang**2 / 2  # on the other side
    on_face = 6 * max(lifted, hanging) / (0.85 * 300) ** 2
    assert on_face <= 1.001 * check["footing.bending"].demand < 1.4 * on_face


def test_the_soil_and_the_anchors_take_three_times_the_load(sized):
    footing = {"footing.width": 3500, "footing.depth": 800, "anchor.diameter": 12}
    sizing = sized(None, UPRIGHT | footing | {"head.force": "10 kN"})
    check, weight = sizing.check, (sizing.masses["frame"] + 0.040 + 2.3 * 0.8 * 3.5**2) * GRAVITY
    assert check["footing.overturning"].demand == approx(30e3 * 3.8)
    assert check["footing.sliding"].demand == approx(30e3)
    # Meyerhof's area, with the wind on a corner.
    corner = [w / (3500 - 2 * 30e3 * 3800 / math.sqrt(2) / w) ** 2 for w in (0.9 * weight, weight)]
    assert check["footing.soil_pressure"].demand == approx(max(corner), rel=5e-3)
    # 7.5 x 20 MPa / 1.5, on a nut of 18 mm across its flats.
    assert check["anchor.head_bearing"].limit == approx(16.75e3, rel=1e-3)
    assert check["anchor.head_bearing"].demand > 30e3 * 3000 / (600 * math.sqrt(2)) / 4


def test_the_welds_take_three_times_the_load(sized):
    light = UPRIGHT | {"head.force": "20 kN", "head.mass": "0.1 kg", "foot.weld_size": 6}
    sizing = sized(None, light)
    frame = Loaded(sizing.dimensions.duty, sizing.dimensions.lattice)
    frame.__dict__["ultimate"] = frame.response  # as if the welds took the members' own loads
    for id, end in (("foot.weld", 0), ("plate.weld", 1)):
        lesser = leg_weld_stress(frame, 6, end)[0].result
        assert sizing.check[id].demand / lesser == approx(3 / 2.3, rel=5e-3)


def test_no_weld_has_a_throat_under_3_mm(sized):
    found = sized(None, UPRIGHT).number
    assert 0.707 * min(found["brace.weld_size"], found["foot.weld_size"]) >= 3


def test_stainless_steel_has_its_own_rules(sized):
    mild, stainless = (sized(None, UPRIGHT | {"material": name}) for name in ("ST-37", "316"))
    assert stainless.check["foot.weld"].limit == approx(580 / math.sqrt(3) / 1.25)
    curves = [s.value["leg.reduction"].working.arguments[-1] for s in (mild, stainless)]
    assert curves == [0.34, 0.76] and not stainless.failed


def test_blades_that_pass_through_a_mode_on_their_way_up_are_checked(sized):
    slender = UPRIGHT | {"height": "5 m", "head.mass": "150 kg", "head.area": "0.8 m^2", "bays": 9}
    first = sized(None, slender).number["frequency.mode_1"]
    sizing = sized(None, slender | {"head.speed": f"{1.5 * first * 60 / 3:.0f} rpm"})
    assert sizing.check["resonance"].limit == approx(0.737 * 36 / 1.35)
    assert sizing.check["frequency.blades"].verdict == "pass" and "resonance" in sizing.failed


@pytest.mark.parametrize(
    ("change", "id"),
    [
        ({"footing.width": 1000, "footing.depth": 400}, "footing.overturning"),
        ({"footing.width": 1800, "footing.bearing_capacity": "20 kPa"}, "footing.soil_pressure"),
        ({"footing.width": 3000, "footing.depth": 150, "head.force": "5 kN"}, "footing.sliding"),
        (
            {"anchor.diameter": 12, "anchor.grade": "8.8", "head.force": "5 kN"},
            "anchor.head_bearing",
        ),
        ({"foot.weld_size": 4}, "foot.weld_throat"),
        ({"material": "S45C"}, "frame.carbon"),
        ({"head.speed": "20 rpm", "head.area": "15 m^2"}, "fatigue"),
        ({"footing.width": 700}, "footing.fit"),
        ({"anchor.embedment": 60}, "anchor.pull_out"),
        ({"anchor.diameter": 10, "head.force": "6 kN"}, "anchor.strength"),
        ({"foot.thickness": 5}, "foot.bending"),
        ({"foot.weld_size": 3, "head.force": "10 kN"}, "foot.weld"),
        ({"plate.thickness": 4, "head.moment": "1 kN*m"}, "plate.bending"),
        ({"allowable_deflection": 1}, "top.deflection"),
        ({"brace_profile": "L20x20x3", "head.force": "4 kN"}, "brace.buckling"),
        ({"head.rotor_diameter": "2 m", "head.overhang": 400}, "blade_clearance"),
        ({"anchor.embedment": 500, "footing.depth": 400}, "footing.cover"),
        ({"head.speed": "3000 rpm", "head.lowest_speed": "60 rpm"}, "frequency.rotor"),
    ],
)
def test_what_is_given_is_kept_and_can_fail(sized, change, id):
    assert id in sized(None, UPRIGHT | change).failed


def test_slender_blades_load_the_tower_by_their_running_thrust(sized):
    rotor = {"head.rotor_diameter": "3 m", "head.overhang": "2 m"}
    head = sized(None, UPRIGHT | rotor | {"head.area": "0.1 m^2", "head.mass": "40 kg"})
    thrust = head.dimensions.duty.head.cases["running"].force[0]
    assert thrust == pytest.approx(0.5 * 0.5 * 1.225 * 15**2 * 7.0686, rel=1e-4)


def test_a_short_overhang_narrows_the_tower_until_the_blades_clear_it(sized):
    free, tight = (sized("tower", {"head.overhang": overhang}) for overhang in (450, 310))
    assert free.check["blade_clearance"].demand > 310 - 50
    assert not tight.failed


def test_the_frame_that_those_changes_spoil_passes(sized):
    assert not sized(None, UPRIGHT).failed


def test_a_tower_is_stiffened_past_the_blades_frequency(sized):
    free = sized(None, {"height": "4 m"}).number["frequency.mode_1"]
    speeds = {"head.lowest_speed": "30 rpm", "head.speed": f"{free * 60 / 3:.0f} rpm"}
    sizing = sized(None, {"height": "4 m", **speeds})
    assert not sizing.failed
    assert sizing.number["frequency.mode_1"] >= free / 0.9


@pytest.mark.parametrize(
    ("study", "id"), [("frame.stress", "leg.stress"), ("frame.displacement", "top.deflection")]
)
def test_a_failed_study_strengthens_the_frame_by_its_shortfall(sized, study, id):
    before = sized(None, {"height": "3 m"})
    after = sized(None, {"height": "3 m"}, before.margins.corrected(before.checks, {study: 1.3}))
    assert after.check[id].demand <= before.check[id].demand / 1.3


def test_a_frame_far_under_its_limit_is_lightened(sized):
    before = sized("tower")
    after = sized("tower", None, before.margins.corrected(before.checks, {"frame.stress": 0.6}))
    assert not after.failed and after.masses["frame"] < 0.95 * before.masses["frame"]


@pytest.mark.parametrize("kind", ["wind_turbine", "wind_pump"])
def test_a_tower_keeps_its_margins_under_another_machine(kind):
    declared = importlib.import_module(f"kincir.parts.{kind}").MACHINE.margins
    assert set(embedded.TOWER_MARGINS) <= set(declared)


def test_the_estimate_passes_over_no_frame_that_is_much_lighter(sized, monkeypatch):
    keys = {"height": "3 m", "bracing": "zigzag", "base_width": 500}
    quick = sized(None, keys)
    monkeypatch.setattr(Cantilever, "utilisations", lambda self, lattice: {})
    assert quick.masses["frame"] <= 1.03 * sized(None, keys).masses["frame"]


def test_over_its_range_a_tower_mostly_passes_with_its_margins(sized, random_tower):
    rng, passed = random.Random(5), 0
    for keys in (random_tower(rng) for _ in range(16)):
        sizing = sized(None, keys)
        assert all(math.isfinite(value.value) for value in sizing.values), keys
        used = (check.utilisation * sizing.margins.on(check.id) for check in sizing.checks)
        passed += max(used) <= 1
    assert passed >= 12


def test_where_no_tower_passes_the_advice_names_an_input_that_does():
    design = {"format": 1, "kind": "tower", "height": "12 m", "head": {"area": "6 m^2"}}
    advice = " ".join(c.advice for c in kincir.size(design).checks if c.verdict == "fail")
    assert "larger profile" not in advice
    lower = re.search(r'With height = "(.*?)", every hand check passes', advice)
    assert kincir.size(design | {"height": lower[1]}).verdict == "pass"


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"height": "13 m"}, "height"),
        ({"height": 6}, "height"),
        ({"profile": "L33x33x3"}, "profile"),
        ({"material": "timber"}, "material"),
        ({"bays": 200}, "bays"),
        ({"height": "2 m", "bays": 20}, "bays"),
        ({"top_width": 900, "base_width": 500}, "base_width"),
        ({"profile": "L30x30x3", "brace_profile": "L50x50x5"}, "brace_profile"),
        ({"shelf": {"height": "7 m"}}, "shelf.height"),
        ({"anchor": {"diameter": 17}}, "anchor.diameter"),
        ({"head": {"lowest_speed": "60 rpm"}}, "head.lowest_speed"),
        ({"head": {"rotor_diameter": "2 m"}}, "head.overhang"),
        ({"head": {"opening": 140}}, "head.opening"),
        ({"head": {"rotor_diameter": "8 m", "overhang": "1 m"}}, "head.area"),
        ({"head": HUGE | {"area": "9 m^2", "mass": "1 t"}}, "height"),
    ],
)
def test_a_wrong_key_is_named(keys, key):
    with pytest.raises(InputError) as error:
        kincir.size({"format": 1, "kind": "tower", **keys})
    assert error.value.key == key


def test_another_machine_stands_on_a_tower():
    table = TowerTable.model_validate({"height": "4 m"})
    storm = HeadLoad((600, 0, 0), (-400, 0, 200), (5e4, 0, 0), 42 * FACTORS["m/s"])
    sweep = Sweep(1000, embedded.reach(table, 150, 800) + 50, 200)
    rotor = Excitation(speeds=(3, 12), blades=2, working=(3, 12), fastest=12)
    head = Head(0.03, {"storm": storm}, (-100, 0, 200), rotor=rotor, sweep=sweep)
    embedded.write_tower(sheet := Sheet(), tower := embedded.size(table, head, Driver()))
    assert {check.verdict for check in sheet.checks} == {"pass"}
    assert all(item.id.startswith("tower.") for item in (*sheet.values, *sheet.checks))
    assert {"tower.blade_clearance", "tower.frequency.blades"} <= {c.id for c in sheet.checks}
    *_, moment = next(iter(frame_study(tower).cases.values()))
    tilt = 2.3 * 600 * 200 - 0.03 * GRAVITY * 100
    assert math.hypot(*moment.moment) == approx(math.hypot(tilt, 2.3 * 5e4))
    with pytest.raises(InputError, match=r"tower\.base_width"):
        embedded.size(TowerTable.model_validate({"base_width": "5 m"}), head, Driver())
