import math
from dataclasses import replace

import pytest
from pytest import approx

from kincir.core.machine_elements import piston_pump
from kincir.core.machine_elements.piston_pump import LiftPump
from kincir.core.machine_elements.slider_crank import (
    SliderCrank,
    energy_swing,
    mean_torque,
    move,
    peak,
    shortest_rod,
)
from kincir.core.rotor.torque import TorqueCurve
from kincir.core.units import GRAVITY

ANGLES = [0.07 + 0.37 * n for n in range(17)]
HEAVY = SliderCrank(250, 700, 0.008, 0.02, 0.4, 1100, 0.012, 0.3, 400)
PUMP = LiftPump(200, 1000, 1025e-12, 1000)


def path(radius, length, start, speed, acceleration):
    """The crank pin, the piston and the rod's angle in time, from the triangle alone."""

    def at(time):
        angle = start + speed * time + acceleration * time**2 / 2
        lean = math.asin(radius * math.sin(angle) / length)
        pin = radius * complex(math.sin(angle), -math.cos(angle))
        return pin, 1j * (pin.imag - length * math.cos(lean)), -lean, angle

    return at


def rate(of, step=1e-5):
    return lambda time: (of(time + step) - of(time - step)) / (2 * step)


@pytest.mark.parametrize(
    "radius, length, speed, acceleration",
    [(250, 2500, 17.6, 19.36), (1000, 1500, 10, 2), (500, 560, 3, -40), (75, 3000, 0, 6)],
)
def test_velocity_and_acceleration_are_the_derivatives_of_the_position(
    radius, length, speed, acceleration
):
    for angle in ANGLES:
        m, at = (
            move(radius, length, angle, speed, acceleration),
            path(radius, length, angle, speed, acceleration),
        )
        assert m.height == approx(at(0)[1].imag)
        for n, scale, first, second in (
            (0, radius, m.pin_velocity, m.pin_acceleration),
            (1, radius, 1j * m.piston_speed, 1j * m.piston_acceleration),
            (2, 1, m.rod_speed, m.rod_acceleration),
        ):
            velocity = rate(lambda time, at=at, n=n: at(time)[n])
            assert first == approx(velocity(0), abs=1e-5 * scale)
            assert second == approx(rate(velocity, 1e-4)(0), rel=1e-4, abs=1e-3 * scale)


def test_a_peak_between_the_samples_is_found():
    angle, value = peak(lambda angle: 3 * math.cos(angle - 1.0))
    assert (angle, value) == approx((1.0, 3.0), rel=1e-4)


def energy(links, at):
    """Kinetic and potential, from the positions alone."""

    def centres(n):
        def place(time):
            pin, piston, _, _ = at(time)
            return (links.crank_centre * pin, pin + links.rod_centre * (piston - pin), piston)[n]

        return place

    def total(time):
        crank, rod, piston = map(centres, range(3))
        moving = links.rod_mass * abs(rate(rod)(time)) ** 2
        moving += links.piston_mass * abs(rate(piston)(time)) ** 2
        moving += links.rod_inertia * rate(lambda t: at(t)[2])(time) ** 2
        moving += links.crank_inertia * rate(lambda t: at(t)[3])(time) ** 2
        raised = links.crank_mass * crank(time) + links.rod_mass * rod(time)
        return moving / 2 + GRAVITY * (raised + links.piston_mass * piston(time)).imag

    return total


@pytest.mark.parametrize("friction, pin_friction", [(0, 0), (0.3, 0), (0.3, 2.0)])
@pytest.mark.parametrize("speed, acceleration", [(17.6, 19.36), (4, 0), (6, -30)])
def test_the_torques_power_goes_into_energy_load_and_friction(
    friction, pin_friction, speed, acceleration
):
    links = replace(HEAVY, friction=friction, friction_radius=pin_friction)
    for angle in ANGLES:
        m = links.move(angle, speed, acceleration)
        forces = links.forces(m, 900.0)
        stored = rate(energy(links, path(250, 700, angle, speed, acceleration)), 1e-4)(0)
        rubbed = friction * abs(forces.piston_pin.real * m.piston_speed)
        rubbed += pin_friction * abs(forces.crank_pin) * abs(speed - m.rod_speed)
        wanted = stored + 900 * m.piston_speed + rubbed
        assert forces.torque * speed == approx(wanted, rel=1e-4, abs=1e3)  # 1 W


def test_a_weightless_rod_is_a_strut_with_its_friction_angle():
    links, lean = SliderCrank(300, 500, friction=0.3), math.asin(0.6)
    forces = links.forces(links.move(math.pi / 2, 0), 1000.0)
    lift = 1000 / (1 - 0.3 * math.tan(lean))
    assert forces.piston_pin == approx(complex(lift * math.tan(lean), lift))
    assert forces.crank_pin == forces.shaft == forces.piston_pin
    assert forces.torque == approx(300 * lift)
    jammed = replace(links, length=1.0001 * shortest_rod(300, 0.3))
    assert jammed.forces(jammed.move(math.pi / 2, 0), 1000.0).torque > 500 * 300 * 1000


@pytest.mark.parametrize("speed", [0, 2, 5])
def test_a_turn_without_losses_lifts_one_swept_volume(speed):
    lifted = 1025e-12 * GRAVITY * 1000 * piston_pump.swept_volume(200, 250)
    assert math.tau * mean_torque(HEAVY.turn(speed, 0, PUMP.load)) == approx(lifted, rel=1e-3)


def test_a_fast_column_outruns_the_piston_and_takes_its_energy_away():
    """With an endless rod, the column parts where its deceleration reaches g H / L."""
    links, speed = SliderCrank(250, 1e9), 17.6
    cosine = -GRAVITY / (250 * speed**2)
    per_mass = GRAVITY * 250 * (1 - cosine) + (250 * speed) ** 2 * (1 - cosine**2) / 2
    work = math.tau * mean_torque(links.turn(speed, 0, PUMP.load))
    assert work == approx(1025e-12 * PUMP.area * 1000 * per_mass, rel=3e-3)


def test_the_valves_and_the_seal_take_their_work():
    links, pump = SliderCrank(100, 1e9), replace(PUMP, column=0, valve_loss=10)
    weight = piston_pump.water_weight(1025e-12, 1000, 200)
    lost = 10 * 1025e-12 * pump.area / 2 * 100**3 * 7**2 * 4 / 3  # on each stroke
    assert math.tau * mean_torque(links.turn(7, 0, pump.load)) == approx(
        200 * weight + 2 * lost, 1e-3
    )
    sealed = replace(PUMP, seal_friction=0.1)
    assert max(f.torque for f in links.turn(0, 0, sealed.load)) == approx(110 * weight)


def test_a_single_acting_pump_swings_the_flywheel_by_the_books_share_of_its_work():
    turn = SliderCrank(100, 1e9).turn(0, 0, PUMP.load)
    assert energy_swing(turn) / (math.tau * mean_torque(turn)) == approx(0.551, abs=0.003)


def test_a_straight_torque_curve_peaks_at_half_its_runaway_speed_and_can_be_read_backwards():
    curve = TorqueCurve(1000, 1.225e-12, 2.0, (0.5, 0.375, 0.25, 0.125, 0.0))
    speeds = [curve.runaway_speed(4400) * n / 40 for n in range(41)]
    powers = [speed * curve.torque(4400, speed) for speed in speeds]
    assert max(powers) == powers[20] == approx(0.25 * 163.9e3, rel=1e-3)
    assert powers[-1] == approx(0, abs=1e-6)
    for speed in speeds:
        assert curve.wind_for(curve.torque(4400, speed), speed) == approx(4400)


@pytest.mark.parametrize("above", [False, True])
def test_an_offset_piston_takes_the_work_that_the_crank_gives(above):
    """Virtual work, at every angle: with friction, the wall takes its share."""
    links = SliderCrank(40, 500, friction=0.3, offset=-150, above=above)
    for angle in ANGLES:
        forces = links.forces(motion := links.move(angle, 1.0), 1000.0)
        x = 150 + 40 * math.sin(angle)
        rise = math.sqrt(500**2 - x**2) * (1 if above else -1)
        assert motion.height == approx(rise - 40 * math.cos(angle))
        speed = 40 * math.sin(angle) - x * 40 * math.cos(angle) / rise
        side = forces.piston_pin.real
        assert side / forces.piston_pin.imag == approx(-x / rise)  # along the rod
        assert forces.torque == approx(1000 * speed + 0.3 * abs(side * speed))
