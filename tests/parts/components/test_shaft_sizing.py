import math
import random
from itertools import pairwise

import pytest
from pytest import approx

from kincir.core.errors import InputError
from kincir.core.items import total_mass
from kincir.core.machine_elements import shaft_bending
from kincir.core.sheet import Sheet
from kincir.core.sizing.driver import Driver
from kincir.core.sizing.margins import Margins
from kincir.core.units import GRAVITY
from kincir.parts.components.shaft.duty import Seat, SeatLoad, ShaftDuty
from kincir.parts.components.shaft.inputs import KeyTable, ShaftTable
from kincir.parts.components.shaft.key_fit import fit_key
from kincir.parts.components.shaft.layout import lay_out
from kincir.parts.components.shaft.sizing import check_shaft, items
from kincir.parts.components.shaft.statics import statics, whirling_terms
from kincir.parts.components.shaft.variables import BY_SERIES, SHAFT_MARGIN, size_shaft

PLAIN = ShaftTable(diameter=20, shoulders=False)


def sized(duty, **corrections):
    return size_shaft(duty, Driver(Margins((SHAFT_MARGIN,), corrections=corrections)))


def utilisations(shaft):
    check_shaft(sheet := Sheet(), shaft)
    return {check.id: check.utilisation for check in sheet.checks}


def overhung(force, gap=250, **tables):
    def loads(factor):
        torque = factor * 20 * force
        hub = SeatLoad((0, -factor * force, factor * force / 2), (0, 0, torque))
        return {"hub": hub, "gear": SeatLoad(moment=(0, 0, -torque))}

    seats = (Seat("hub", -gap), Seat("gear", 300))
    return ShaftDuty((0, 600), seats, 30, loads(1), {"storm": loads(12)}, 1.5, **tables)


@pytest.mark.parametrize("force", [40, 900, 6000])
def test_no_bearing_in_the_catalogue_gives_a_lighter_shaft_that_passes(force):
    duty, passing = overhung(force), []
    for bearing in BY_SERIES.values():
        used = utilisations(shaft := lay_out(duty, bearing))
        if max(*used.values(), 1.1 * used["shaft.storm.notch_stress"]) <= 1:
            passing.append(shaft)
    assert sized(duty) == min(passing, key=lambda shaft: total_mass(items(shaft)))


def test_a_studys_correction_thickens_only_a_shaft_that_was_left_open():
    id, given = "shaft.storm.notch_stress", overhung(900, shaft=ShaftTable(diameter=50))
    assert utilisations(sized(overhung(900), **{id: 4}))[id] <= 0.25
    assert utilisations(sized(overhung(900)))[id] > 0.25
    assert sized(given, **{id: 4}).diameter == 50


def test_a_shaft_that_has_no_room_to_be_thick_enough_is_refused():
    with pytest.raises(InputError, match=r"a thinner shaft fails .* raise the span"):
        sized(overhung(8e3, gap=40))
    assert max(utilisations(sized(lambda bore: overhung(8e3, gap=bore + 10))).values()) <= 1


@pytest.mark.parametrize(("torque", "length"), [(1e4, 32), (1.8e5, 40), (2.4e5, 56), (1e7, 56)])
def test_a_key_is_the_next_standard_length_over_what_its_shear_needs(torque, length):
    # 12 x 8 on 40 mm, at 60 kgf/mm2 / (6 x 5): the length is torque / 4707, within 30 to 60 mm.
    assert fit_key("key", "hub", KeyTable(), (), 40, (torque, 0)).length == length


@pytest.mark.parametrize("seed", range(12))
def test_any_layout_can_be_assembled(seed):
    dice = random.Random(seed)
    places = dice.sample([-500, -250, 250, 500, 750, 1250], dice.randint(2, 4))
    seats = tuple(Seat(f"hub{n}", at, mass=0.01) for n, at in enumerate(places))
    torque = 10 ** dice.uniform(3, 5)
    loads = {
        "hub0": SeatLoad((300, -100, 50), (0, 0, torque)),
        "hub1": SeatLoad((0, -500, 0), (0, 0, -torque)),
    }
    shaft = sized(ShaftDuty((0, 1000), seats, 10, loads, {}, 1.5))
    assert max(utilisations(shaft).values()) <= 1
    rises = [after.diameter > before.diameter for before, after in pairwise(shaft.steps)]
    assert rises == sorted(rises, reverse=True)
    assert [shaft.diameter_at(z) for z in (0, 1000)] == [shaft.bearing.bore] * 2
    for seat in shaft.seats:
        assert shaft.diameter_at(seat.start) == shaft.diameter_at(seat.end) == seat.diameter


def test_reactions_of_a_wheel_between_bearings_with_a_belt_outside():
    loads = {
        "wheel": SeatLoad((0, -900, 0), (0, 0, 5e3)),
        "pulley": SeatLoad((400, 0, 30), (0, 0, -5e3)),
    }
    seats = (Seat("wheel", 300), Seat("pulley", 1100))
    shaft = sized(ShaftDuty((0, 900), seats, 5, loads, {}, 1, gravity=(0, 0, -1), shaft=PLAIN))
    case = statics(shaft, loads)
    assert case.planes[0].reactions == approx((400 * 200 / 900, -400 * 1100 / 900))
    assert case.planes[1].reactions == approx((600, 300))
    assert case.thrust == approx(shaft.mass * GRAVITY - 30, abs=0.2)
    assert (case.torque(100), case.torque(600)) == (0, 5e3)


def test_a_moment_is_that_of_a_force_further_out():
    seats = (Seat("hub", 0),)
    shaft = sized(ShaftDuty((200, 500), seats, 5, {}, {}, 1, gravity=(0, 0, 1), shaft=PLAIN))
    # (30, 40, 0) acting at z = -100, carried to the seat.
    case = statics(shaft, {"hub": SeatLoad((30, 40, 0), (4000, -3000, 0))})
    assert (case.moment(200), case.radial(1)) == approx((50 * 300, 50))


def test_critical_speed_errs_a_little_low():
    rigidity, line = 205e3 * math.pi * 20**4 / 64, 7850e-12 * math.pi * 100
    for mass, exact in (
        (0, math.pi**2 * math.sqrt(rigidity / line) / 1000**2),
        (0.05, math.sqrt(48 * rigidity / 1000**3 / (0.05 + 17 / 35 * line * 1000))),
    ):
        duty = ShaftDuty((0, 1000), (Seat("disc", 500, mass=mass),), 5, {}, {}, 1, shaft=PLAIN)
        found = shaft_bending.critical_speed(*whirling_terms(sized(duty)))
        assert 0.95 * exact < found < exact


def test_a_coupling_brings_its_own_bore_and_key():
    loads = {"rotor": SeatLoad((4e3, 0, 0), (0, 0, 1e4)), "coupling": SeatLoad(moment=(0, 0, -1e4))}
    seats = (Seat("rotor", -500), Seat("coupling", 700, diameter=35, key_length=45))
    shaft = sized(ShaftDuty((0, 500), seats, 5, loads, {}, 1))
    coupling = shaft.seat("coupling")
    assert (coupling.diameter, coupling.key.length) == (35, 45)
    assert shaft.seat("rotor").diameter > 50
