"""The furling balance against closed forms, in mm, N and s."""

import math

import pytest

from kincir.core.rotor import furling
from kincir.core.rotor.furling import Balance, Furling

AIR, RADIUS, OFFSET = 1.225e-12, 1200.0, 145.0
AREA = math.pi * RADIUS**2


def head(offset=OFFSET, vane=0.13 * AREA, weight=30e3, friction=0.0, thrust=0.8):
    return Furling(
        Balance(thrust, RADIUS, offset, 350, 0.0, vane, 1400, 0.0), AIR, weight, friction
    )


def vane_that_holds_it_square():
    """At the preset of 20 degrees, its moment equals that of the thrust."""
    return 0.8 * AREA * OFFSET / (0.6 * 2.2 * math.radians(20) * 1400)


def test_furling_starts_when_thrust_times_offset_lifts_the_tail():
    weight = furling.returning_moment(10e-3, 900, math.radians(20), math.pi / 2)
    start = head(vane=vane_that_holds_it_square(), weight=weight).rising[0]
    thrust = 0.8 * 0.5 * AIR * start.wind**2 * AREA
    lifted = 10 * 9.80665 * 900 * math.sin(math.radians(20)) * math.sin(math.radians(55))
    assert start.yaw == pytest.approx(0, abs=1e-4)
    assert thrust * OFFSET == pytest.approx(lifted, rel=1e-3)


def test_friction_delays_the_furling_and_the_return():
    held = 30e3 * math.sin(math.radians(55))
    free, stiff = head(), head(friction=0.2 * held)
    assert stiff.rising[0].wind / free.rising[0].wind == pytest.approx(math.sqrt(1.2))
    assert stiff.falling[0].wind / free.rising[0].wind == pytest.approx(math.sqrt(0.8))
    assert all(stiff.yaw(wind, falling=True) >= stiff.yaw(wind) for wind in range(0, 42000, 500))


def test_far_out_of_the_wind_the_thrust_is_what_the_tail_s_weight_allows():
    """Beyond 40 degrees every moment follows cos², so the square wind has a closed form."""
    far = [position for position in head().rising[:-1] if position.yaw > math.radians(41)]
    lever = OFFSET - RADIUS * 0.0332 / 0.8
    assert len(far) > 5
    for position in far:
        square = position.wind * math.cos(position.yaw)
        held = 30e3 * math.sin(position.fold + math.radians(75))
        assert 0.8 * 0.5 * AIR * square**2 * AREA * lever == pytest.approx(held, rel=1e-3)


def test_a_rotor_with_too_little_offset_seeks_the_wind():
    seeking = head(offset=0.03 * RADIUS)
    assert seeking.yaw(42e3) < math.radians(30)
    assert seeking.greatest_square_wind(42e3) > 36e3
    assert head().greatest_square_wind(42e3) < 15e3
