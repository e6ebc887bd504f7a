"""The force of a blade that passes a lattice, and what it does to single members."""

import math
from dataclasses import replace

import numpy as np
from pytest import approx

from kincir.core.machine_elements.angles import PROFILES
from kincir.core.materials import ST_37
from kincir.parts.tower import mechanics
from kincir.parts.tower.ringing import least_frequency
from kincir.parts.tower.shadow import member_ripple

SMALL = {
    "type": "bolted", "height": "3 m", "profile": "L50x50x5", "brace_profile": "L40x40x4",
    "bays": 6, "base_width": 700, "head.mass": "20 kg", "head.area": "0.15 m^2",
    "head.rotor_diameter": "1.1 m", "head.overhang": 450, "head.speed": "1200 rpm",
    "head.lowest_speed": "200 rpm",
}  # fmt: skip


def test_the_ripple_is_the_harmonic_of_the_flow_from_a_source():
    """Three blades cross a row of such members, a turn apart. Each sheds U Cd b / 2."""
    width, distance, radius = 90.0, 400.0, 900.0
    turn = np.linspace(0, math.tau, 720, endpoint=False)
    across = radius * (turn[:, None] + math.tau * np.arange(-200, 200))
    slowed = (width / 2 / math.tau * distance / (distance**2 + across**2)).sum(axis=1)
    thrust = sum(np.roll(1 - 2 * slowed, 240 * blade) for blade in range(3))
    harmonic = 2 * abs(np.fft.rfft(thrust)[3]) / len(turn)
    assert member_ripple(width, distance, radius, 3) == approx(harmonic, rel=1e-3)


def test_no_tuning_of_two_coupled_masses_exceeds_the_bound_and_the_worst_meets_it():
    head, member, turns, loss = 0.02, 0.002, 600.0, 0.01
    roots, fastest = np.sqrt([head, member]), 0.0
    for coupling in (0.003, 0.01, 0.03, 0.1):
        for first in np.linspace(0.85, 1.15, 61):
            for second in np.linspace(0.85, 1.15, 61):
                springs = np.array([[first, coupling], [coupling, second]]) + 1j * loss * np.eye(2)
                dynamic = turns**2 * np.outer(roots, roots) * (springs - np.eye(2))
                fastest = max(fastest, turns * abs(np.linalg.solve(dynamic, [1, 0])[1]))
    # A clamped beam's end bends by 2 β² times its mean square move, and ω = β² r √(E / ρ).
    e, density, fibre, gyration = ST_37.youngs_modulus, ST_37.density, 16.0, 7.8
    stress = e * fibre * 2 * (fastest / turns) * turns / (gyration * math.sqrt(e / density))
    terms = (1 / loss, turns / math.tau, head, member, fibre, gyration, e, density)
    assert 0.99 < stress / mechanics.ringing_stress(*terms) < 1 + 1e-9


def test_a_member_may_ring_only_over_the_working_speeds_and_only_if_it_endures_that(sized):
    duty = sized(None, SMALL).dimensions.duty
    angle = next(own for own in PROFILES if own.width == 40)

    def least(thrust, fastest):
        rotor = replace(duty.head.rotor, thrust=thrust, fastest=fastest * math.tau)
        head = replace(duty.head, rotor=rotor, inertia=(4e3, 4e3, 4e3))
        return least_frequency(replace(duty, head=head), angle, 0.1)

    assert least(20.0, 35) == approx(3 * 20 / 0.9)
    assert least(2000.0, 35) == approx(3 * 35 / 0.9)
    assert least(20.0, 21) == approx(3 * 21 / 0.9)  # which is no overspeed


def test_a_rotor_that_lies_further_from_the_lattice_shakes_it_less(sized):
    near, far = (sized(None, SMALL | {"head.overhang": mm}) for mm in (400, 1500))
    assert near.number["resonance.force"] > 1.5 * far.number["resonance.force"] > 0
