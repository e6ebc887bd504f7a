"""The pontoons as beams, and the raft under its mooring in a flood."""

import math

import pytest
from pytest import approx

from kincir.core.machine_elements import floating
from kincir.core.machine_elements.beams import PointLoad
from kincir.parts.water_wheel.check_hull import hull_loads

G = 9.80665
HEAVY = {
    "river.speed": "1.8 m/s", "wheel.diameter": "2.5 m", "paddle.width": "2.4 m",
    "paddle.immersion": 600,
}  # fmt: skip
SLENDER = {
    "pontoon.length": 14700, "pontoon.width": 500, "pontoon.height": 500, "pontoon.thickness": 2,
}  # fmt: skip
HULL = {
    "pontoon.length": 4700, "pontoon.width": 500, "pontoon.height": 500, "pontoon.thickness": 2.5,
}  # fmt: skip


@pytest.mark.parametrize(
    ("loads", "moment", "shear"),
    [
        ([PointLoad(0, -800)], 800 * 4000 / 8, 400),
        ([PointLoad(-2000, -800)], 4 * 800 * 4000 / 27, 800),
        ([PointLoad(-1000, -400), PointLoad(1000, -400)], 800 * 4000 / 32, 200),
        ([PointLoad(0, 0, 1e6)], 0.5e6, 1.5e6 / 4000),
    ],
)
def test_a_hull_is_a_stiff_beam_on_an_elastic_bed(loads, moment, shear):
    assert floating.girder_actions(4000, loads) == approx((moment, shear), rel=2e-3)


def test_the_plates_of_the_tables():
    euler = 190_000 * (2 / 500) ** 2  # as EN 1993-1-5 rounds it, for E of 210 GPa
    for stresses, k in (((1, 0, 0), 4), ((0, 1, 0), 23.9), ((0, 0, 1), 5.34)):
        assert floating.wall_buckling(*stresses, 210e3, 0.3, 2, 500) == approx(k * euler, 2e-3)
    # Compression and shear meet on the parabola Rc + Rs² = 1.
    both = (0.64 * 4 * euler, 0, 0.6 * 5.34 * euler)
    assert floating.wall_buckling(*both, 210e3, 0.3, 2, 500) == approx(1, 2e-3)
    for long, beta in ((1, 0.3078), (2, 0.4974), (50, 0.5)):  # Roark
        assert floating.panel_stress(1, 1, long, 1) == approx(beta, rel=0.01)


def test_a_long_thin_pontoon_buckles_in_still_water(sized):
    sizing = sized("undershot", HEAVY | SLENDER | {"pontoon.payload": 0})
    raft = sizing.dimensions.raft
    # The posts' load, against an even buoyancy. The longer overhang bends it most.
    load = (raft.mass / 2 - raft.pontoon.mass) * 1e3 * G
    still = load / 14700 * (14700 / 2 - min(map(abs, raft.bulkheads))) ** 2 / 2
    assert hull_loads(raft)[0].moment == approx(still)
    factor = 4 * 190_000 * (2 / 500) ** 2 / (still / (4 / 3 * 500**2 * 2))
    assert sizing.check["pontoon.buckling"].demand < factor < 0.6
    assert {"pontoon.buckling", "raft.reserve_buoyancy", "raft.flood.freeboard"} <= sizing.failed


def test_a_heavy_wheel_gets_pontoons_that_bear_it(sized):
    sizing = sized("undershot", HEAVY)
    v = sizing.number
    assert not sizing.failed
    span, sheet = v["pontoon.width"], v["pontoon.thickness"]
    stress = 1e3 * v["pontoon.moment"] / (span * v["pontoon.height"] * sheet)  # deck and bottom
    assert 4 * 190_000 * (sheet / span) ** 2 > 2 * 0.75 * stress


def test_the_line_and_the_wash_press_the_bows_down(sized):
    sizing = sized("undershot", HULL)
    v, raft = sizing.number, sizing.dimensions.raft
    assert v["flood.velocity_head"] == approx(3**2 / (2 * G))
    assert v["mooring.downward_force"] == approx(v["mooring.force"] * math.sin(math.radians(10)))
    down = 1.5 * (v["mooring.downward_force"] + v["pontoon.wash"])
    buoyancy = 1e3 * G * 2 * 4.7 * 0.5 * 0.5
    reserve = buoyancy / (G * v["raft.mass"] + down) - 1
    assert sizing.check["raft.reserve_buoyancy"].demand == approx(reserve)
    # Moments about the deck, against the waterplane's stiffness. The high weight adds a little.
    above = v["pontoon.freeboard"]
    paddle = above + (v["paddle.immersion"] - v["paddle.height"] / 2) / 1e3
    hulls = v["pontoon.drag"] * (above + v["pontoon.draught"] / 2)
    moment = 1.5 * (v["flood.force"] * paddle + hulls) + down * 4.7 / 2
    trim = math.degrees(moment / (1e3 * G * 2 * 0.5 * 4.7**3 / 12))
    assert trim < sizing.check["raft.flood.trim"].demand < 1.1 * trim
    assert hull_loads(raft)[-1].side_shear >= 1.5 * v["mooring.force"] * math.sin(math.pi / 6) / 2


@pytest.mark.parametrize(
    ("changes", "fails"),
    [
        ({"mooring.dip": "40 deg"}, {"raft.reserve_buoyancy", "raft.flood.freeboard"}),
        ({"pontoon.payload": "400 kg"}, {"raft.reserve_buoyancy"}),
        ({"pontoon.thickness": 2}, {"pontoon.bow"}),
        ({"pontoon.thickness": 1.5}, {"pontoon.bending", "pontoon.bulkhead"}),
    ],
)
def test_what_a_sound_raft_is_not_made_for_fails(sized, changes, fails):
    assert not sized("undershot", HULL).failed
    assert fails <= sized("undershot", HULL | changes).failed
