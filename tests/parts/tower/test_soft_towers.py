"""A rotor that runs at or through a tower's modes."""

import math

import pytest
from pytest import approx

import kincir
from kincir.analysis.frames import checks
from kincir.analysis.frames.beams import Beams
from kincir.core.errors import InputError
from kincir.core.materials import ST_37
from kincir.parts.tower.studies import frame_study

LATTICE = {
    "height": "5 m", "profile": "L50x50x5", "brace_profile": "L30x30x3", "bracing": "zigzag",
    "bays": 9, "top_width": 600, "base_width": 600, "head.height": 0, "head.mass": "150 kg",
    "head.area": "0.1 m^2", "head.rotor_diameter": "1 m", "head.overhang": 600,
    "head.speed": "900 rpm", "head.lowest_speed": "100 rpm",
}  # fmt: skip
# So stout a pipe under so heavy a head is one mass on the spring of its guys.
STOUT = {
    "type": "guyed", "height": "4 m", "pole.pipe": "273x4.19", "pole.top_wall": 4.19,
    "guy.levels": 1, "guy.radius": "3 m", "guy.diameter": 6, "guy.height": 3550,
    "head.mass": "600 kg", "head.height": 0, "head.inertia": 0, "head.area": "0.1 m^2",
    "head.rotor_diameter": "0.6 m", "head.overhang": 400, "head.speed": "400 rpm",
    "head.lowest_speed": "30 rpm", "unbalance": "10 g",
}  # fmt: skip


def test_a_pole_in_resonance_answers_as_one_mass_on_a_spring(sized):
    sizing = sized(None, STOUT)
    pin = sizing.number["hinge.height"]
    level, top, run = 3550 - pin, 4000 - pin, 3000 - 273 / 2
    chord = math.hypot(level, run)
    arm = level * 3000 / chord  # of a guy, about the pin
    spring = 2 * 100e3 * 0.432 * 36 / chord * (arm / top) ** 2
    speed = math.sqrt(spring / (0.6 + 1.3 * 0.0278 * 3.88 / 3))
    assert sizing.number["frequency.mode_1"] == approx(speed / math.tau, rel=0.04)
    # The hinge is free in the first mode; clamped, the pole is too stiff for the rotor to reach.
    sizing = sized(None, STOUT | {"head.speed": f"{1.05 * speed:.2f} rad/s"})
    force = 2 * 0.010 * 0.3 * speed**2 * math.pi / 0.04
    pull = force * math.hypot(1, 400 / top) * top / (2 * arm)
    assert sizing.check["guy.resonance.rotor"].demand == approx(pull / (0.432 * 36), rel=0.08)
    assert any("10.0 g at 300 mm" in line for line in sizing.conditions)


@pytest.mark.parametrize("type", ["welded", "bolted"])
def test_a_lattice_may_be_soft_only_under_a_balanced_rotor(sized, type):
    stock = {"type": type} | ({"brace_profile": "L40x40x4"} if type == "bolted" else {})
    fine, rough = (sized(None, LATTICE | stock | {"unbalance": u}) for u in ("1 g", "100 g"))
    first = rough.number["frequency.mode_1"]
    assert 100 / 60 < first < 900 / 60
    assert not {"frequency.rotor", "resonance.rotor"} & fine.failed
    assert {"frequency.rotor", "resonance.rotor"} <= rough.failed
    damping = {"welded": 0.02, "bolted": 0.03}[type]
    force = 2 * 0.1 * 0.5 * (math.tau * first) ** 2 * math.pi / damping
    assert rough.number["resonance.unbalance"] == approx(force)
    # At least the cantilever's, with two legs across the diagonal; their laps add to it.
    in_leg = force * 5000 / (math.sqrt(2) * (600 - 28)) / 480
    assert rough.check["resonance.rotor"].demand > in_leg
    assert any("Balance it" in line for line in fine.conditions)


@pytest.mark.parametrize(("unbalance", "verdict"), [("1 g", "pass"), ("100 g", "fail")])
def test_the_studys_bands_agree_with_the_hand_rule(sized, unbalance, verdict):
    sizing = sized(None, LATTICE | {"unbalance": unbalance, "head.speed": "600 rpm"})
    found = {
        check.id: check
        for check in checks.vibration([Beams(frame_study(sizing.dimensions), ST_37)]).checks
    }
    assert found["frame.frequency.rotor"].verdict == verdict
    for name in ("rotor", "blades"):
        own = found[f"frame.frequency.{name}"]
        assert (own.verdict, own.unit) == (sizing.check[f"frequency.{name}"].verdict, "Hz")


def test_a_rotor_whose_forces_are_not_known_needs_a_stiff_tower(sized):
    assert "frequency.rotor" in sized(None, LATTICE | {"head.blades": 1}).failed
    with pytest.raises(InputError) as error:
        sized(None, LATTICE | {"head.blades": 1, "unbalance": "2 g"})
    assert error.value.key == "unbalance"


@pytest.mark.parametrize("keys", [LATTICE, STOUT], ids=["lattice", "pole"])
def test_the_campbell_diagram_crosses_the_first_mode(sized, keys):
    sizing = sized(None, keys)
    (diagram,) = (diagram for diagram in sizing.diagrams if diagram.id == "campbell")
    top = float(keys["head.speed"].split()[0])
    assert (diagram.x_unit, diagram.x) == ("rpm", approx((0, top)))
    assert diagram.curves["blade passing"] == approx((0, 3 * top / 60))
    assert diagram.curves["mode 1"] == approx([sizing.number["frequency.mode_1"]] * 2)


def test_a_mode_that_only_an_unloaded_rotor_meets_has_a_limited_life():
    results = kincir.size("wind-turbine-on-pole")
    check = next(check for check in results.checks if check.id == "tower.guy.resonance.overspeed")
    hertz = 3 * float(check.title.split()[-2]) / 60
    cycles = 24 * 3600 / 20 * hertz
    assert check.limit == approx(0.737 * 100 / 1.35 * (5e6 / cycles) ** 0.25, rel=0.03)


def test_a_tower_under_a_rotor_of_unknown_size_may_not_be_soft(sized):
    """The force of its unbalance is then unknown, so a mode among its speeds fails."""
    tower = {"height": "9 m", "profile": "L70x70x7", "base_width": "900 mm", "head.mass": "120 kg"}
    speeds = {"head.area": "0 m^2", "head.lowest_speed": "100 rpm", "head.speed": "900 rpm"}
    assert "frequency.rotor" in sized(None, tower | speeds).failed
