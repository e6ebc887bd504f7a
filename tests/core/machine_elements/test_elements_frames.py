"""The space frame against beam theory."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
from pytest import approx

from kincir.core.machine_elements.frames import Bar, Frame, PointMass
from kincir.core.materials import ST_37

E, G = 210e3, 210e3 / 2.6
AREA, STRONG, WEAK, TORSION, LENGTH = 300.0, 7e4, 2e4, 1500.0, 1200.0


def bar(nodes, points, y_axis=(0, 1, 0), **changes):
    ends = tuple(points[node] for node in nodes)
    mass = ST_37.density * AREA * math.dist(*ends)
    return replace(Bar(nodes, ends, y_axis, AREA, (STRONG, WEAK), TORSION, mass), **changes)


def beam(count, fixed=(0,), **changes):
    points = [(LENGTH * n / count, 0.0, 0.0) for n in range(count + 1)]
    bars = [bar(pair, points, **changes) for pair in pairwise(range(count + 1))]
    return Frame(points, bars, fixed, ST_37)


def at_last_node(frame, load):
    loads = np.zeros((1, len(frame.nodes), 6))
    loads[0, -1] = load
    return frame.solve(loads, np.zeros((1, len(frame.bars), 3)))


def test_a_skew_cantilever_under_every_load():
    turn = np.linalg.qr(np.random.default_rng(1).standard_normal((3, 3)))[0]
    turn *= np.linalg.det(turn)
    points = [(0, 0, 0), tuple(LENGTH * turn[0])]
    frame = Frame(points, [bar((0, 1), points, tuple(turn[1]))], [0], ST_37)
    found = at_last_node(frame, np.r_[[500, 30, -70] @ turn, 900 * turn[0]])
    move, twist = (turn @ part for part in found.displacements[0, 1].reshape(2, 3))
    bent = LENGTH**3 / (3 * E)
    assert move == approx([500 * LENGTH / (E * AREA), 30 * bent / WEAK, -70 * bent / STRONG])
    assert twist[0] == approx(900 * LENGTH / (G * TORSION))
    assert found.sections[0, 0, 0] == approx([500, 30, -70, 900, 70 * LENGTH, 30 * LENGTH])


def test_a_clamped_beam_under_a_spread_load():
    found = beam(2, fixed=(0, 2)).solve(np.zeros((1, 3, 6)), np.tile([0, 0.5, -2.0], (1, 2, 1)))
    sag = LENGTH**4 / (384 * E)
    assert found.displacements[0, 1, 1:3] == approx([0.5 * sag / WEAK, -2 * sag / STRONG])
    assert found.reactions[0, :, 2] == approx([LENGTH, LENGTH])
    x = np.linspace(0, LENGTH / 2, 5)
    moment = (LENGTH**2 - 6 * LENGTH * x + 6 * x**2) / 12
    assert found.sections[0, 0, :, 4:] == approx(np.outer(moment, [2, 0.5]))


def test_a_bar_beside_its_nodes_is_bent_by_a_pull():
    points = [(0, 0, 0), (LENGTH, 0, 0)]
    beside = bar((0, 1), points, ends=((0, 15, 0), (LENGTH, 15, 0)))
    found = at_last_node(Frame(points, [beside], [0], ST_37), [1000, 0, 0, 0, 0, 0])
    assert found.sections[0, 0, :, 5] == approx(15_000)
    assert found.displacements[0, 1, 0] == approx(1000 * LENGTH / E * (1 / AREA + 15**2 / WEAK))


def test_a_force_that_misses_the_shear_centre_twists_the_bar():
    found = at_last_node(beam(1, shear_centre=-11.0), [0, 0, 100, 0, 0, 0])
    assert found.displacements[0, 1, 3] == approx(1100 * LENGTH / (G * TORSION))


def test_a_portal_sways_as_slope_deflection_says():
    points = [(0, 0, 0), (LENGTH, 0, 0), (LENGTH, 0, LENGTH), (0, 0, LENGTH)]
    bars = [bar(pair, points, area=1e9) for pair in ((0, 3), (1, 2), (3, 2))]
    found = at_last_node(Frame(points, bars, [0, 1], ST_37), [100, 0, 0, 0, 0, 0])
    assert found.displacements[0, 3, 0] == approx(100 * LENGTH**3 * 5 / (84 * E * STRONG))
    assert found.reactions[0, :, 4] == approx(-100 * LENGTH * 2 / 7)


def test_a_cantilevers_frequencies():
    first = 1.8751**2 / (2 * math.pi * LENGTH**2) * math.sqrt(E / (ST_37.density * AREA))
    assert beam(30).frequencies()[:2] == approx(first * np.sqrt([WEAK, STRONG]), rel=1e-3)


def test_a_mass_beyond_the_tip_swings_on_its_lever():
    point = PointMass(1, 0.02, (LENGTH + 300, 0, 0))
    softness = ((LENGTH + 300) ** 3 - 300**3) / (3 * E * WEAK)
    found = beam(1, mass=0.0).frequencies([point])[0]
    assert found == approx(1 / (2 * math.pi * math.sqrt(0.02 * softness)))


def test_a_cantilevers_first_mode_takes_its_share_of_a_force_at_the_tip():
    frame = beam(30)
    (shape,), (inertia,) = frame.modes([], 1)
    load = np.linalg.norm(shape[-1, :3]) * inertia
    tip = frame.solve(load[None], np.zeros((1, 30, 3))).displacements[0, -1, :3]
    assert np.linalg.norm(tip) == approx(12 / 1.8751**4 * LENGTH**3 / (3 * E * WEAK), rel=1e-3)


def test_a_flagpole_buckles_at_eulers_load_and_never_in_tension():
    euler = math.pi**2 * E * WEAK / (2 * LENGTH) ** 2
    assert beam(6).buckling_factor(np.full(6, -100.0)) == approx(euler / 100, rel=1e-4)
    assert beam(6).buckling_factor(np.full(6, 100.0)) == math.inf
