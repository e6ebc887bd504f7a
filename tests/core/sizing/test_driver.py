"""The driver against closed forms and against trying every design."""

import math
import random
from dataclasses import replace
from itertools import product

import pytest

from kincir.core.checks import Check
from kincir.core.errors import InputError, NoVerdictError
from kincir.core.sizing.driver import Driver
from kincir.core.sizing.margins import Margin, Margins
from kincir.core.sizing.problem import Choice, Problem, Size


def check_of(id, used):
    return Check(id, id, used, 1.0, "", "", "")


def rule(id, used):
    return lambda sheet, design: sheet.checks.append(check_of(id, used(design)))


def bar(pull, given=None, key="d"):
    """A round bar at 100 MPa."""
    stress = rule("bar.stress", lambda v: 4 * pull / (math.pi * v[key] ** 2) / 100)
    return Problem([Size(key, range(3, 201), given, {"bar.*": 2})], dict, [stress])


def reasons(driver):
    return {d.key: (d.reason, d.check) for d in driver.decisions}


@pytest.mark.parametrize("pull", [1e3, 2e4, 1e6])
@pytest.mark.parametrize("margin", [1, 1.7])
def test_a_bar_is_the_next_size_over_its_closed_form(pull, margin):
    driver = Driver(Margins((Margin("bar", margin, "", ("bar.stress",)),)))
    assert driver.lightest(bar(pull))["d"] == math.ceil(
        math.sqrt(4 * pull * margin / math.pi / 100)
    )
    assert reasons(driver) == {"d": ("check", "bar.stress")}


@pytest.mark.parametrize(
    ("pull", "given", "size", "reason"),
    [(1, None, 3, "least"), (1e6, 5, 5, "given"), (1e7, None, 199, "largest")],
)
def test_the_driver_says_what_holds_a_size(pull, given, size, reason):
    driver = Driver()
    assert size <= driver.lightest(bar(pull, given))["d"] <= size + (reason == "largest")
    assert reasons(driver)["d"][0] == reason


def test_a_size_with_no_power_law_is_not_stepped_over():
    """The narrow hull floats from a length of 5 on, and the wide one, which weighs 6, at once."""
    variables = [Choice("width", (1, 6)), Size("length", range(1, 9), None, {"sinks": 0})]
    sinks = rule("sinks", lambda v: 2 if v["width"] * v["length"] < 5 else 0.5)
    problem = Problem(variables, dict, [sinks], lambda v: v["width"] * v["length"])
    assert Driver().lightest(problem) == {"width": 1, "length": 5}


@pytest.mark.parametrize("seed", range(20))
def test_it_finds_the_lightest_of_all_trusses(seed):
    """Two bars to a load, at a height that is a choice: one pulled, and one that can buckle."""
    load = random.Random(seed).uniform(1e3, 3e5)
    tie = rule("tie", lambda v: load * math.hypot(1e3, v["h"]) / v["h"] / (80 * v["tie"] ** 2))
    strut = rule("strut", lambda v: load * 1e3 / v["h"] / min(0.1 * v["s"] ** 4, 80 * v["s"] ** 2))

    def mass(v):
        return math.hypot(1e3, v["h"]) * v["tie"] ** 2 + 1e3 * v["s"] ** 2

    def passes(v):
        sheet = type("Sheet", (), {"checks": []})
        tie(sheet, v), strut(sheet, v)
        return all(check.verdict == "pass" for check in sheet.checks)

    heights, sizes = range(300, 3001, 300), range(4, 120, 4)
    variables = [
        Choice("h", heights),
        Size("tie", sizes, None, {"tie": 2}),
        Size("s", sizes, None, {"strut": 4}),
    ]
    every = ({"h": h, "tie": t, "s": s} for h, t, s in product(heights, sizes, sizes))
    found = Driver().lightest(Problem(variables, dict, [tie, strut], mass))
    assert passes(found) and mass(found) == min(map(mass, filter(passes, every)))


def test_a_beam_grows_in_depth_where_that_is_cheaper_than_in_width():
    bending = rule("bending", lambda v: 9000 / (v["b"] * v["h"] ** 2))
    sizes = [Size(key, range(5, 31), None, {"bending": p}) for key, p in (("b", 1), ("h", 2))]
    found = Driver().lightest(Problem(sizes, dict, [bending], lambda v: v["b"] * v["h"]))
    assert found == {"b": 10, "h": 30}


def test_a_check_that_cannot_pass_neither_inflates_nor_spares_the_others():
    """The first is least at 20, and the second runs only after it."""
    hopeless = rule("own_weight", lambda v: 20 / v["a"] + v["a"] / 20)
    later = rule("later", lambda v: 37 / v["b"])
    sizes = [Size(k, range(1, 999), None, {c: 1}) for k, c in (("a", "own_weight"), ("b", "later"))]
    found = Driver().lightest(Problem(sizes, dict, [hopeless, later], lambda v: v["a"] + v["b"]))
    assert found["b"] == 37 and 14 <= found["a"] <= 20


def test_a_size_crosses_a_range_in_which_it_changes_nothing():
    problem = Problem(
        [Size("a", range(1, 99), None, {"c": 0})], dict, [rule("c", lambda v: 41 / max(v["a"], 40))]
    )
    assert Driver().lightest(problem) == {"a": 41}


def test_a_margin_gives_way_before_a_limit_does():
    checks = [rule("x", lambda n: (1.01, 0.9, 0.95)[n]), rule("y", lambda n: 0.5)]
    driver = Driver(Margins((Margin("x", 2, "", ("x",)),)))
    assert driver.first("n", range(3), None, int, *checks) == 1


def test_a_check_that_is_not_a_number_does_not_pass():
    assert Driver().first("n", range(3), None, int, rule("x", lambda n: (math.nan, 2, 1)[n])) == 2


def test_what_does_not_fit_is_passed_over_and_refused_if_nothing_does():
    def fitted(n):
        if n < 5:
            raise InputError(f"no room for {n}", "n")
        return n

    driver = Driver()
    assert driver.first("n", range(9), None, fitted, rule("x", lambda n: 0.5)) == 5
    assert reasons(driver) == {"n": ("room", "")}
    with pytest.raises(InputError, match="no room for 0"):
        driver.first("n", range(3), None, fitted, rule("x", lambda n: 0.5))


def test_the_decisions_are_those_of_the_choice_that_won():
    driver = Driver(Margins((Margin("bar", 4, "", ("bar.stress",)).under("stay."),)))
    inner = driver.under("stay.")

    def design(v):
        return inner.once(v["pull"], lambda: inner.lightest(bar(v["pull"])))["d"]

    assert driver.lightest(Problem([Choice("pull", (1e5, 1e4, 1e8))], design, [], float)) == 23
    assert reasons(driver) == {"stay.d": ("check", "stay.bar.stress"), "pull": ("lightest", "")}


def test_coupled_sizes_converge_or_say_that_they_do_not():
    assert Driver().converge(lambda n: (n, (n + 100) // 2), 0, "") == 99
    with pytest.raises(NoVerdictError, match="give d"):
        Driver().converge(lambda n: (n, 1 - n), 0, "give d")


@pytest.mark.parametrize(
    ("given", "studied", "margin"),
    [({}, 1.5, 3.3), ({}, 0.6, 1.32), ({}, 0.1, 1), ({}, 0.95, 2), ({"bar": 1.8}, 0.6, 1.8)],
)
def test_a_study_corrects_its_hand_check_both_ways(given, studied, margin):
    margins = Margins((Margin("bar", 2, "", ("bar.*",), "bar.stress"),), given)
    found = margins.corrected([check_of("bar.x", 0.5), check_of("y", 0.5)], {"bar.stress": studied})
    after = Margins(margins.declared, given, found)
    assert (after.on("bar.x"), after.on("y")) == (pytest.approx(margin), 1)


def test_a_size_that_the_choices_leave_out_has_no_decision():
    driver, spare = Driver(), Size("spare", lambda v: [None], None, {})
    driver.lightest(Problem([*bar(1e3).variables, spare], dict, bar(1e3).checks))
    assert set(reasons(driver)) == {"d"}


def test_a_problem_may_word_its_own_refusal():
    problem = Problem([Choice("belt", [])], dict, [], refusal=InputError("no belt fits", "belt"))
    with pytest.raises(InputError, match="no belt fits"):
        Driver().lightest(problem)


def test_a_choice_can_be_made_as_it_was_before_the_studies():
    driver = Driver(Margins(corrections={"bar.stress": 4.0}))
    pull = 99 * math.pi * 10**2 / 4
    for one, diameter in ((driver, 20), (driver.before_studies(), 10)):
        assert one.once("bar", lambda one=one: one.lightest(bar(pull)))["d"] == diameter


def test_an_answer_is_remembered_between_sizings_with_the_same_margins():
    solved = []

    def size(margin):
        driver = Driver(Margins(corrections={"bar.stress": margin}))
        found = driver.remembered(
            "a bar", lambda: solved.append(margin) or driver.lightest(bar(2e4))
        )
        assert reasons(driver) == {"d": ("check", "bar.stress")}
        return found["d"]

    assert [size(margin) for margin in (1, 4, 1)] == [16, 32, 16]
    assert solved == [1, 4]


def test_a_size_with_no_room_to_pass_is_a_miss_or_a_refusal():
    def design(values):
        if values["d"] > 8:
            raise InputError("the hole is too small", "hole")
        return values

    problem = replace(bar(1e4), design=design)  # it needs 12 mm
    assert Driver().lightest(problem)["d"] == 8
    with pytest.raises(InputError, match=r"hole: a smaller d fails bar\.stress, and the hole"):
        Driver().lightest(replace(problem, needs_room=True))


def test_a_margin_on_an_early_check_gives_way_before_a_later_limit():
    early = rule("early", lambda v: {1: 0.8, 2: 0.4}[v["n"]])
    late = rule("late", lambda v: {1: 0.9, 2: 1.1}[v["n"]])
    driver = Driver(Margins((Margin("early", 2.0, "", ("early",)),)))
    assert driver.lightest(Problem([Choice("n", (1, 2))], dict, [early, late]))["n"] == 1
