"""A rough estimate spares checks, and never stands in for them."""

import pytest

from kincir.core.checks import Check
from kincir.core.sizing.driver import Driver
from kincir.core.sizing.problem import Choice, Problem, Size


def beam(moment, error):
    """A rectangle at 100 MPa, and an estimate that is wrong by a factor. Gives what was checked."""
    checked = []

    def used(v):
        return 6 * moment / (v["width"] * v["depth"] ** 2) / 100

    def check(sheet, v):
        checked.append((v["width"], v["depth"]))
        sheet.checks.append(Check("stress", "", used(v), 1.0, "", "", ""))

    variables = [Choice("width", range(10, 41, 2)), Size("depth", range(10, 101), None, {"*": 0})]
    estimate = error and (lambda v: {"stress": error * used(v)})
    problem = Problem(
        variables, dict, [check], lambda v: v["width"] * v["depth"], estimate=estimate
    )
    best = Driver().lightest(problem)
    return (best["width"], best["depth"]), checked


@pytest.mark.parametrize("error", [0.3, 1, 1.4])
def test_an_estimate_finds_the_closed_form_with_far_fewer_checks(error):
    best, checked = beam(1e6, error)
    assert best == (10, 78)  # the next size over sqrt(6 M / (b f)), at the least width
    assert best in checked
    assert len(checked) < len(beam(1e6, None)[1]) / 10


def test_a_design_that_every_estimate_fails_is_still_found_and_checked():
    best, checked = beam(1e6, 1000)
    assert best[0] * best[1] ** 2 >= 6e4 and best in checked


def test_the_nearest_miss_is_the_strongest_though_it_was_passed_over():
    assert beam(1e8, 1)[0] == (40, 100)
