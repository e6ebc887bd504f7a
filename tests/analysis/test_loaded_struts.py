"""What a load does to the stiffness of a 12 x 6 strut: buckling, bending and frequencies."""

import math

import cadquery as cq
import pytest

from kincir.analysis.analyse import analyse
from kincir.analysis.model.loads import Force, Moment, Pressure
from kincir.analysis.model.study import Study
from kincir.analysis.model.supports import Fixed
from kincir.core.materials import ST_37

CLAMP = (Fixed("<X"),)


def bar(length, width, depth):
    return cq.Workplane().box(length, width, depth, centered=(False, True, True))


def euler(length):
    return math.pi**2 * 210e3 * 216 / (2 * length) ** 2


def hertz(length):
    return 1.8751**2 / (math.tau * length**2) * math.sqrt(210e3 * 3 / 7.85e-9)


STRUT = bar(300, 12, 6)
FORK = bar(2, 40, 6).union(bar(302, 12, 6).translate((0, 14, 0)))
FORK, SHORT = FORK.union(bar(252, 12, 6).translate((0, -14, 0))), ">X[-2]"


@pytest.fixture
def result(body_of, mesher):
    def only_case(solid, *loads, supports=CLAMP, size=9, **keys):
        body = body_of(solid, *(own.on for own in (*supports, *loads)))
        study = Study("strut", supports, {"only": loads}, mesh_size=size, **keys)
        return analyse(body, ST_37, study, "draft", mesher)[0]

    return only_case


def test_a_strut_that_all_but_buckles_has_no_verdict_on_its_stress(result):
    found = result(STRUT, Force(">X", (-0.975 * euler(300), 0, 0)), buckling_limit=1)
    assert "near to buckling" in found.checks[0].doubt


@pytest.mark.parametrize("steps", [100, 0], ids=["shown to be stable", "searched"])
def test_a_beam_is_not_buckled_by_the_compression_of_bending(result, monkeypatch, steps):
    """Its compressed half alone would carry twice Euler's load."""
    monkeypatch.setattr("kincir.analysis.solver.system._STABLE_STEPS", steps)
    found = result(STRUT, Moment(">X", (0, 140 * 72, 0)))
    assert not found.buckling_factors


def test_a_slight_push_lowers_the_frequency(result):
    """By Rayleigh's quotient, ω² falls by 0.93 of the share of Euler's load."""
    idle, pushed = (
        result(STRUT, *loads, modes=1).frequencies[0].value
        for loads in [(), (Force(">X", (-0.015 * euler(300), 0, 0)),)]
    )
    assert 1 - (pushed / idle) ** 2 == pytest.approx(0.93 * 0.015, rel=0.05)


def test_a_taut_bar_vibrates_as_a_string(result):
    """The clamp shortens the string by √(E I / T). Its own stiffness adds 3 %."""
    pull = 20 * euler(300)
    string = math.sqrt(pull / 72 / 7.85e-9) / 4 / (300 - math.sqrt(210e3 * 216 / pull))
    found = result(STRUT, Force(">X", (pull, 0, 0)), modes=1).frequencies[0].value
    assert string < found < 1.06 * string


def test_a_load_brings_a_higher_mode_below_one_that_it_leaves_alone(result):
    """Only the shorter prong is pushed. Its frequency goes nearly as √(1 - P / Euler's load)."""
    found = result(FORK, Force(SHORT, (-0.75 * euler(250), 0, 0)), modes=1)
    assert found.frequencies[0].value == pytest.approx(hertz(250) / 2, rel=0.06)


def test_a_beam_column_is_magnified_though_another_member_moves_further(result):
    push, u = 0.4 * euler(250), math.pi / 2 * 0.4**0.5
    found = result(FORK, Force(SHORT, (-push, 0, 20)), Force(">X", (0, 0, 22)))
    exact = push / 72 + 20 * 250 * math.tan(u) / u / 72
    assert found.judged_von_mises == pytest.approx(exact, rel=0.08)


def test_a_local_buckle_is_found_from_a_random_start(result):
    """A short fin, beside a long idle arm whose shapes are far softer."""
    part = bar(2, 30, 6).union(bar(900, 6, 6)).union(bar(17, 4, 1.5).translate((0, -12, 0)))
    critical = math.pi**2 * 210e3 * (4 * 1.5**3 / 12) / 30**2
    found = result(part, Force(SHORT, (-critical / 1.8, 0, 0)))
    assert [own.value for own in found.buckling_factors] == pytest.approx([1.8], rel=0.1)


def test_pressure_on_a_chamfered_end_buckles_a_strut_as_a_weight_would(result):
    found = result(STRUT.faces(">X").chamfer(1), Pressure("not (#X or <X)", euler(300) / 72 / 1.5))
    assert [own.value for own in found.buckling_factors] == pytest.approx([1.5], rel=0.02)


def test_a_pressed_block_does_not_hide_a_leaf_that_a_pressure_stretches(result):
    """Between fixed ends a beam stiffens by 0.72 (w / t)², and this one sags by its thickness."""
    block = bar(30, 30, 30).translate((-30, 0, 13))
    on_leaf = Pressure(cq.NearestToPointSelector((40, 0, 0.5)), 32 * 210e3 / 80**4)
    held = (Fixed("<Z"), Fixed(">X"))
    loads = Pressure(">Z", 300), on_leaf
    found = result(block.union(bar(80, 4, 1)), *loads, supports=held, stress_limit=2000, size=4)
    assert "membrane" in found.checks[0].doubt
