"""The bolted lattice's hand checks, against statics and the standard's formulas worked by hand."""

import math

import numpy as np
import pytest
from pytest import approx

from kincir.core.errors import InputError
from kincir.core.joints import faults
from kincir.core.machine_elements import lap_joints
from kincir.core.machine_elements.frames import Bar
from kincir.core.machine_elements.hinged_frames import HingedFrame, Hinges
from kincir.core.materials import ST_37
from kincir.parts.tower.bolted.loading import BoltedLoaded
from kincir.parts.tower.bolted.pieces import leg_lengths

UPRIGHT = {
    "type": "bolted", "height": "3 m", "profile": "L50x50x5", "brace_profile": "L30x30x3",
    "upper_brace_profile": "L30x30x3", "top_brace_profile": "L30x30x3", "bays": 5,
    "top_width": 600, "base_width": 600, "head.height": 0, "plate.thickness": 12,
    "site.storm_speed": "10 m/s", "head.force": "1 kN",
}  # fmt: skip
ROTOR = {"head.speed": "20 rpm", "head.area": "30 m^2", "site.storm_speed": "42 m/s"}

WIDER = dict.fromkeys(("brace_profile", "upper_brace_profile", "top_brace_profile"), "L35x35x4")
WIDER |= {"profile": "L80x80x8"}


def checks(sizing):
    return {check.id: check for check in sizing.checks}


def test_a_hinged_bar_is_simply_supported_about_its_bolts_and_clamped_across_them():
    ends = ((0.0, 0.0, 0.0), (1000.0, 0.0, 0.0))
    bar = Bar((0, 1), ends, (0.0, 1.0, 0.0), 100.0, (1e4, 2e4), 1e3, 0.0)
    frame = HingedFrame(ends, [bar], [0, 1], ST_37, {0: Hinges((0.0, 0.0, 1.0), ends)})
    sections = frame.solve(np.zeros((1, 2, 6)), np.array([[[0.0, 1.0, 1.0]]]), 3).sections[0, 0]
    assert abs(sections[:, 5]) == approx([0, 1e6 / 8, 0], abs=1e-3)
    assert abs(sections[:, 4]) == approx([1e6 / 12, 1e6 / 24, 1e6 / 12])


def test_bolts_off_the_centroid_bend_and_soften_a_tie():
    ends, pins = (tuple((x, y, 0.0) for x in (0.0, 1000.0)) for y in (0.0, 10.0))
    tie = Bar((0, 1), ends, (0.0, 1.0, 0.0), 100.0, (1e4, 2e4), 1e3, 0.0)
    # A post that hardly resists the pull, but holds the node's turn.
    post = Bar((1, 2), (pins[1], (1e3, 1e5, 0.0)), (1.0, 0.0, 0.0), 1e3, (1.0, 1.0), 1.0, 0.0)
    nodes = [*pins, post.ends[1]]
    frame = HingedFrame(nodes, [tie, post], [0, 2], ST_37, {0: Hinges((0.0, 0.0, 1.0), pins)})
    response = frame.solve(frame.force_at(1, pins[1], np.array([[500.0, 0.0, 0.0]])))
    assert abs(response.sections[0, 0, :, 5]) == approx(500 * 10, rel=1e-5)
    stretch = 500 * 1000 / ST_37.youngs_modulus * (1 / 100 + 10**2 / 2e4)
    assert response.displacements[0, 1, 0] == approx(stretch, rel=1e-5)


def test_the_laps_formulas():
    # M16 in a hole of 18, in 10 mm of fu = 360: k1 = 2.8 x 25 / 18 - 1.7 and αb = 30 / 54.
    assert lap_joints.bearing_resistance(360, 16, 10, 18, 30, 25) == approx(56.04e3, rel=1e-3)
    assert lap_joints.bearing_resistance(360, 16, 10, 18, 60, 60) == approx(1.5 * 46.08e3)
    assert lap_joints.one_bolt_resistance(360, 5, 14, 25) == approx(2 * 18 * 5 * 288)
    assert lap_joints.preload(800, 245) == approx(137e3, rel=2e-3)  # M20 of class 8.8


def test_the_bolts_and_the_splices_carry_what_a_truss_does(sized):
    sizing = sized(None, UPRIGHT)
    check, lattice = checks(sizing), sizing.dimensions.lattice
    across, (low, high) = 600 - 2 * sizing.number["leg.gauge"], lattice.brace_stations(2)
    in_brace = 3000 / 2 * math.hypot(across, high - low) / across  # with the whole factor of 3
    assert check["upper_brace.bearing"].demand == approx(in_brace, rel=0.1)
    # M8 in a hole of 9, 14 from the toe and 17 from the end: the single lap's 1.5 governs.
    assert check["upper_brace.bearing"].limit == approx(1.5 * 360 * 8 * 3 / 1.25)
    assert check["upper_brace.net_section"].limit == approx(2 * (14 - 4.5) * 3 * 360 / 1.25)
    assert check["splice.bolt"].limit == approx(0.6 * 800 * 84.3 / 1.25, rel=1e-3)
    slender = math.hypot(across, high - low) / math.sqrt(5850 / 174)
    assert check["upper_brace.slenderness"].demand == approx(slender, rel=2e-3)

    cut = sized(None, UPRIGHT | {"piece.length": "1.3 m"})
    lowest = min(low for low, _ in cut.dimensions.lattice.splice_heights)
    in_leg = 3000 * (3000 - lowest) / (math.sqrt(2) * 572)
    assert 0.8 * in_leg / 4 < checks(cut)["splice.bolt"].demand < 2 * in_leg / 4


def test_the_frame_bends_as_a_pinned_truss_and_slips_by_its_clearances(sized):
    sizing = sized(None, UPRIGHT)
    frame, e = BoltedLoaded(sizing.dimensions.duty, sizing.dimensions.lattice), 210e3
    across, length = 542, math.hypot(542, 548)
    bending = 3000**3 / (3 * e * 480 * 572**2)
    shear = 10 * (length / across / 2) ** 2 * length / (e * 174)
    moved = frame.pushed(1.0).displacements[0, frame.model.seat_node, 0]
    assert bending + shear < moved < 1.5 * (bending + shear)  # eccentric laps only soften it
    braces = 2 * 10 * length / across / 2  # 1 mm at each end, with the wind on a face
    assert braces < sizing.number["top.slip"] < math.sqrt(2) * braces + 3 * 4 * 1000 / 572


def test_fatigue_takes_the_weld_at_the_foot_or_the_net_section(sized):
    # Two holes of 13.5 leave 345 of a leg's 480 mm², which is just under 36 / 50; two of 9 more.
    found = checks(sized(None, UPRIGHT | ROTOR))["fatigue"]
    assert "leg beside" in found.title and found.limit == approx(0.737 * 50 / 1.35)
    found = checks(sized(None, UPRIGHT | ROTOR | {"splice.diameter": "M8"}))["fatigue"]
    assert "welded" in found.title and found.limit == approx(0.737 * 36 / 1.35)
    wide = UPRIGHT | ROTOR | {"profile": "L100x100x10", "top_width": 1000, "base_width": 1000}
    found = checks(sized(None, wide | {"bays": 3}))["fatigue"]
    assert "brace" in found.title and found.limit == approx(0.737 * 50 / 1.35)


@pytest.mark.parametrize(
    ("changes", "failing"),
    [
        ({"head.force": "7 kN"}, {"brace.bolt", "brace.bearing", "brace.pinned"}),
        ({"head.force": "12 kN"}, {"top_brace.net_section", "leg.bearing", "leg.net_section"}),
        (
            {"head.force": "12 kN", "piece.length": "1.3 m", "splice.diameter": "M8"},
            {"splice.bolt", "splice.bearing", "splice.plate"},
        ),
        ({"bolt.diameter": "M10"}, {"brace.edge_distance"}),
        ({"bolt.end_distance": 9}, {"brace.end_distance"}),
        ({"bolt.end_distance": 5, "bolt.diameter": "M18", **WIDER}, {"brace.spacing"}),
        ({"splice.diameter": "M16"}, {"leg.edge_distance"}),
        ({"splice.pitch": 25}, {"splice.spacing"}),
        ({"piece.mass": "30 kg"}, {"piece.greatest_mass"}),
        ({"piece.length": "1 m", "bays": 3}, {"piece.greatest_length"}),
        (ROTOR | {"splice.diameter": "M6"}, {"brace.slip", "splice.slip", "fatigue"}),
    ],
)
def test_each_check_can_fail(sized, changes, failing):
    assert failing <= sized(None, UPRIGHT | changes).failed


def test_the_example_passes_in_pieces_that_are_all_held(sized):
    sizing = sized("tower-bolted")
    assert not sized(None, UPRIGHT).failed and not sizing.failed
    assert not list(faults(sizing.joints, sizing.masses, checks(sizing)))
    assert max(sizing.masses.values()) < 0.05
    lattice = sizing.dimensions.lattice
    lean = (lattice.outline.base[0] - lattice.outline.top[0]) / 2
    whole = math.hypot(6000 - sizing.number["plate.thickness"], lean, lean)
    for pair in (0, 1):
        lengths = [np.ptp(own.stations) for own in leg_lengths(lattice) if own.pair == pair]
        assert max(lengths) < 3000 and sum(lengths) + 2 * (len(lengths) - 1) == approx(whole)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"bracing": "none"}, "bracing"),
        ({"top_depth": 500}, "top_depth"),
        ({"shelf.height": 600}, "shelf"),
        ({"head.mount": "cross-member", "plate.thickness": None}, "head.mount"),
        ({"upper_brace_profile": "L40x40x4"}, "upper_brace_profile"),
        ({"bolt.diameter": "M24"}, "profile"),
        ({"type": "welded"}, "upper_brace_profile"),
    ],
)
def test_what_cannot_be_bolted_is_refused(sized, changes, key):
    with pytest.raises(InputError) as refusal:
        sized(None, UPRIGHT | changes)
    assert refusal.value.key == key
