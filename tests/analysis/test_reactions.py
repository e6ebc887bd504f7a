"""The warnings where a support does what bolts, a floor or a pin could not."""

import re

import cadquery as cq
import pytest

from kincir.analysis.analyse import analyse
from kincir.analysis.model.loads import Force, Moment
from kincir.analysis.model.study import Study
from kincir.analysis.model.supports import Fixed
from kincir.core.materials import ST_37

FOOT = cq.Workplane().rect(60, 40).extrude(6)
LUG = cq.Workplane().rect(80, 30).center(-20, 0).circle(6).extrude(10)


@pytest.fixture
def warned(body_of, mesher):
    def warnings(solid, held, load):
        study = Study("part", (Fixed(held),), {"case": (load,)}, joints_unknown=True)
        (result,) = analyse(body_of(solid, held, load.on), ST_37, study, "draft", mesher)
        return "".join(line for line in result.warnings if "The support " in line)

    return warnings


def number_in(text, pattern):
    return float(re.search(pattern.replace("#", r"([\d.]+)"), text)[1])


def test_a_foot_that_would_lift_is_named_with_the_pull(warned):
    """Under a linear pressure, the half that pulls carries 1.5 M / L."""
    text = warned(FOOT, "<Z", Moment(">Z", (0, 60_000, 0)))
    assert number_in(text, "with # N") == pytest.approx(1500, rel=0.1)
    assert number_in(warned(FOOT, "<Z", Force(">Z", (0, 0, 700))), "with # N") == 700


def test_a_foot_little_wider_than_its_post_is_named_too(warned):
    post = cq.Workplane().rect(40, 40).extrude(6).union(cq.Workplane().rect(34, 34).extrude(100))
    assert "pulls on" in warned(post, "<Z", Force(">Z", (500, 0, 0)))


def test_a_foot_that_is_pressed_down_and_the_root_of_a_bar_are_not(warned):
    assert not warned(FOOT, "<Z", Force(">Z", (0, 0, -700)))
    assert not warned(FOOT, "<X", Force(">X", (0, 0, 100)))


def test_a_deep_block_with_tapped_holes_is_taken_to_be_bolted(warned):
    post = cq.Workplane().rect(30, 30).extrude(90)
    tapped = post.cut(cq.Workplane().pushPoints([(9, 0), (-9, 0)]).circle(2.5).extrude(12))
    assert "pulls on" in warned(tapped, "<Z", Force(">Z", (100, 0, 0)))
    assert not warned(post, "<Z", Force(">Z", (100, 0, 0)))


def test_a_fixed_bore_is_named_with_what_no_pin_could_hold(warned):
    text = warned(LUG, "%CYLINDER", Force(">X", (0, 500, 0)))
    assert number_in(text, "torque of # N·m") == pytest.approx(500 * 0.06, rel=0.02)
    assert "force of 0 N along" in text
    text = warned(LUG, "%CYLINDER", Force(">X", (1000, 0, 0)))
    assert 250 < number_in(text, "pull of # N") < 1000 and "torque of 0 N·m" in text
