import math
from statistics import mean

import pytest
from pytest import approx

from kincir.core.machine_elements.beams import Beam, SpreadLoad
from kincir.core.rotor import darrieus

WATER, CURRENT = 1e-9, 1000.0
ON_A_SQUARE_METRE = 0.5 * WATER * CURRENT**2 * 1e6  # N


def rvat(ratio, power_coefficient, blades=3, chord=140):
    speed = ratio * CURRENT / 500
    torque = power_coefficient * ON_A_SQUARE_METRE * CURRENT / speed
    return darrieus.turn(blades, chord, 1000, 1000, WATER, CURRENT, speed, torque), torque


# The University of New Hampshire's rotor, towed at 1 m/s: 1 m by 1 m, with three blades of 140 mm.
# From github.com/UNH-CORE/RVAT-Re-dep, Data/Processed/Perf-1.0.csv (CC BY 4.0): the tip-speed
# ratio, Cp, and the drag coefficient's mean and standard deviation.
@pytest.mark.parametrize(
    ("ratio", "power", "drag", "scatter"),
    [(1.6, 0.245, 0.847, 0.270), (1.9, 0.262, 0.912, 0.300), (2.5, 0.178, 0.997, 0.384),
     (3.1, -0.026, 1.053, 0.495)],
)  # fmt: skip
def test_the_force_is_that_of_a_towed_rotor(ratio, power, drag, scatter):
    turn, _ = rvat(ratio, power)
    assert drag < mean(turn.thrust) / ON_A_SQUARE_METRE < 1.2 * drag
    assert turn.largest_force / ON_A_SQUARE_METRE == approx(drag + 2**0.5 * scatter, rel=0.05)


def test_that_rotor_is_at_its_best_near_the_suited_solidity():
    assert darrieus.suited_solidity(1.9) == approx(darrieus.solidity(3, 140, 1000), rel=0.1)


def test_a_slender_fast_blade_gives_the_linear_theory():
    turn, _ = rvat(5, 0.001, chord=0.05)
    per_blade = ON_A_SQUARE_METRE * 0.05 / 1000
    upstream = turn.inward[len(turn.inward) // 4]
    assert upstream == approx(per_blade * 2 * math.pi * math.hypot(5, 1), rel=1e-3)
    assert turn.inward[0] == 0 and turn.inward[3 * len(turn.inward) // 4] < 0


@pytest.mark.parametrize("blades", [2, 3, 7, 12])
def test_the_blades_give_the_torque_and_the_momentum(blades):
    turn, torque = rvat(1.9, 0.262, blades, 420 / blades)
    assert 500 * mean(turn.summed(turn.forward)) == approx(torque)
    pushed = blades * mean(n * math.sin(a) for n, a in zip(turn.inward, turn.azimuths, strict=True))
    assert pushed / ON_A_SQUARE_METRE == approx(darrieus.momentum_thrust(turn.induction), rel=5e-3)


def test_buhls_parabola_meets_the_momentum_curve():
    assert [darrieus.momentum_thrust(a) for a in (1 / 3, 0.4, 0.4 + 1e-9, 1)] == approx(
        [8 / 9, 0.96, 0.96, 2]
    )


def test_a_blade_does_not_turn_in_its_joints():
    arm = 1000 * darrieus.OVERHANG
    beam = Beam((arm, 1000 - arm), spread=(SpreadLoad(0, 1000, -50),))
    line = beam.elastic_line(lambda _: 1e9)
    assert abs(line[arm][1]) < 1e-9 * abs(line[0][1])
    assert darrieus.blade_moment(50, 1000) == approx(beam.largest_moment)
