"""Selectors, on a plate whose bore is split in halves as SolidWorks exports it."""

import math
import time

import cadquery as cq
import pytest

from kincir.core.errors import InputError
from kincir.geometry.imported import import_object
from kincir.geometry.picks import Near, Numbered, OfDiameter, OnPlane
from kincir.geometry.select import Selector

KEY = "load[1].faces"
BORE = math.pi * 12 * 10


def plate():
    """100 x 40 x 10 with corners of radius 6, a split bore of 12 and a plain one of 5/16 in."""
    blank = cq.Workplane().rect(100, 40).extrude(10).edges("|Z").fillet(6)
    halves = cq.Workplane().moveTo(6, 0).threePointArc((0, 6), (-6, 0))
    halves = halves.threePointArc((0, -6), (6, 0)).close().extrude(10, clean=False)
    small = cq.Workplane().center(30, 0).circle(7.9375 / 2).extrude(10)
    return blank.cut(small).cut(halves, clean=False).val()


@pytest.fixture(scope="module")
def imported():
    return import_object(plate(), None)


@pytest.fixture
def selector(imported):
    return Selector(imported)


def area(selector, *picks):
    return sum(face.Area() for face in selector.faces(picks, KEY))


def test_strings_planes_and_lists(selector):
    assert area(selector, ">X") == pytest.approx(280)
    assert area(selector, OnPlane("y", -20)) == pytest.approx(880)
    assert area(selector, ">X", OnPlane("x", 50), "<X") == pytest.approx(560)
    assert selector.warnings == []


def test_cadquery_s_top_is_not_the_highest_face(selector):
    assert area(selector, "top") == pytest.approx(880)
    assert '"top" means ">Y"' in selector.warnings[0]


def test_a_diameter_takes_both_halves_and_leaves_the_fillets(selector):
    assert area(selector, OfDiameter(12)) == pytest.approx(BORE)
    assert ["fillets" in warning for warning in selector.warnings] == [True]


def test_a_diameter_takes_fillets_where_there_is_nothing_else():
    rounded = Selector(import_object(cq.Workplane().box(30, 30, 10).edges("|Z").fillet(6), None))
    assert area(rounded, OfDiameter(12)) == pytest.approx(BORE)


def test_a_hole_cut_by_symmetry_planes_is_no_fillet():
    holes = cq.Workplane().pushPoints([(0, 0), (30, 20)]).circle(6).extrude(10)
    quarter = cq.Workplane().rect(60, 40, centered=False).extrude(10).cut(holes)
    assert area(Selector(import_object(quarter, None)), OfDiameter(12)) == pytest.approx(
        1.25 * BORE
    )


def test_an_inch_size_may_be_rounded(selector):
    assert area(selector, OfDiameter(7.94)) == pytest.approx(math.pi * 79.375)


def test_a_close_fit_is_told_from_its_neighbour():
    block = (
        cq.Workplane().box(60, 30, 10).faces(">Z").workplane().hole(12).center(20, 0).hole(12.01)
    )
    assert area(Selector(import_object(block, None)), OfDiameter(12)) == pytest.approx(BORE)


@pytest.mark.parametrize("point", [(0, 0, 5), (0, 5.9, 5)])
def test_near_takes_the_whole_of_a_split_bore(selector, point):
    assert area(selector, Near(point)) == pytest.approx(BORE)
    assert "split" in selector.warnings[0]


def test_half_a_bore_is_never_taken_silently(selector, imported):
    half = imported.shape.Faces().index(selector.faces([Near((0, 0, 5))], KEY)[0]) + 1
    assert area(selector, Numbered(half)) == pytest.approx(BORE / 2)
    assert selector.warnings[-1].startswith(f"{KEY} takes only part of the bore of diameter 12")


def test_near_goes_by_true_distance_and_not_by_centres(selector):
    (face,) = selector.faces([Near((49, 0, 10))], KEY)
    assert face.normalAt().toTuple() == pytest.approx((0, 0, 1))


def test_splines_are_seen_as_the_planes_and_cylinders_that_they_are():
    splines = import_object(plate().toNURBS(), None)
    assert {face.geomType() for face in splines.shape.Faces()} == {"BSPLINE"}
    selector = Selector(splines)
    box = cq.Compound.makeCompound(selector.faces([OfDiameter(12)], KEY)).BoundingBox()
    assert (box.xmin, box.xmax, box.ymin, box.ymax) == pytest.approx((-6, 6, -6, 6), abs=1e-3)
    assert area(selector, OnPlane("x", 50)) == pytest.approx(280)


def test_edges(selector):
    def length(pick):
        return sum(edge.Length() for edge in selector.edges([pick], "support[1].edges"))

    assert length(">X and <Z") == pytest.approx(28)
    assert length(OnPlane("x", 50)) == pytest.approx(2 * (28 + 10))
    assert length(Near((0, 6, 10))) == pytest.approx(math.pi * 12)
    assert length(Near((30, 0, 10))) == pytest.approx(math.pi * 7.9375)


@pytest.mark.parametrize(
    ("picks", "words"),
    [
        (
            [OnPlane("x", 49)],
            r"plane x = 49. The nearest faces: face \d+ \(plane, 280 mm², at \(50",
        ),
        (
            [OfDiameter(8.5)],
            r"diameter 8.5 mm. The nearest faces: face \d+ \(cylinder, diameter 7.9",
        ),
        ([Numbered(99)], "there is no face 99: the last is 13"),
        (["%CONE"], r"finds no face. The largest faces: face \d+"),
        ([">Z[7]"], "finds no face"),
        (["upper"], "not a CadQuery selector"),
        ([">X", OnPlane("z", 3)], "entry 2 of the list"),
        ([Near((50, 0, 10))], "equally near to several faces"),
    ],
)
def test_refusals_name_the_key_and_help(selector, picks, words):
    with pytest.raises(InputError, match=words) as refusal:
        selector.faces(picks, KEY)
    assert refusal.value.key == KEY


@pytest.mark.parametrize(
    "text", ["not (not (not (not (>X))))", "not " * 10 + ">X", "((((>X or >X) and >X)) exc <X)"]
)
def test_a_nested_selector_is_parsed_at_once(selector, text):
    """With no memory, the parser takes minutes for the first."""
    start = time.process_time()
    assert area(selector, text) == pytest.approx(280)
    assert time.process_time() - start < 2
