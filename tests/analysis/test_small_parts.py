"""Each rule of the solution on one small mesh of a part that needs it."""

import math
from types import SimpleNamespace as Fake

import cadquery as cq
import numpy as np
import pytest

from kincir.analysis.arrays import COLUMNS, ROWS, von_mises
from kincir.analysis.criteria.stress.bounds import bounds_of
from kincir.analysis.criteria.stress.judgement import judge
from kincir.analysis.discretisation.discretisation import Discretisation
from kincir.analysis.model.loads import Force, Moment, Pressure
from kincir.analysis.model.model import Model
from kincir.analysis.model.study import Study
from kincir.analysis.model.supports import Elastic, Fixed, Sliding
from kincir.analysis.solution.equations import Equations
from kincir.analysis.solution.problem import pose
from kincir.analysis.solution.shells import shells_of
from kincir.analysis.solution.singularities import sections
from kincir.analysis.solution.singularities.chains import chains_of
from kincir.analysis.solution.singularities.hot_spots import hot_spots_of
from kincir.analysis.solution.solution import Solution
from kincir.analysis.solution.surface_stress import matched_to_traction, smoothed
from kincir.core.materials import MATERIALS, ST_37
from kincir.meshing.mesher import make_mesh
from kincir.meshing.size_field import SizeField

ALONG_X, IRON = np.eye(6)[0], MATERIALS["FC20"]
SMALLEST = cq.selectors.AreaNthSelector(0)
CLAMP, SPRINGS, PULL = (Fixed("<X"),), (Elastic("<X", 1e3),), Force(">X", (1000, 0, 0))


def bar(length, width, depth):
    return cq.Workplane().box(length, width, depth, centered=(False, True, True))


def prism(depth, *outline):
    return cq.Workplane().polyline(outline).close().extrude(depth)


def turned(*outline):
    return cq.Workplane().polyline(outline).close().revolve(360, (0, 0, 0), (1, 0, 0))


def padded(length, depth, x, radius):
    """A block that is 20 wide, with a round face marked out on its top."""
    pad = cq.Workplane().center(x, 0).circle(radius).extrude(depth / 2)
    return bar(length, 20, depth).union(pad, clean=False)


ANGLE = prism(8, (0, 0), (12, 0), (12, 4), (5, 4), (5, 12), (0, 12))


@pytest.fixture
def posed(body_of, mesher):
    def problem(solid, size, supports=CLAMP, load=PULL, material=ST_37):
        body = body_of(solid, load.on, *(support.on for support in supports))
        model = Model.of(body, material, Study("part", supports, {"only": (load,)}))
        return pose(Discretisation(model, make_mesh(body, SizeField(size), mesher)))

    return problem


@pytest.fixture
def meshed(posed):
    def mesh_and_hot_spots(*given, **keys):
        (hot_spots,) = hot_spots_of(posed(*given, **keys))
        return hot_spots.region.mesh, hot_spots

    return mesh_and_hot_spots


@pytest.fixture
def solved(posed):
    def field_and_hot_spots(*given, **keys):
        problem = posed(*given, **keys)
        moved = Equations(problem).solve(problem.loads["only"]).displacement
        solution = Solution(problem, hot_spots_of(problem), None, {})
        return solution.stresses("only", moved), solution.hot_spots[0]

    return field_and_hot_spots


# Which edges are singular


def singular_length(mesh, hot_spots):
    start, end = mesh.points[hot_spots.edges.nodes[:, :2].T]
    return np.linalg.norm(end - start, axis=1).sum()


def test_a_bars_end_is_singular_when_twisted_and_not_when_sheared(meshed):
    twisted = meshed(bar(20, 10, 6), 6, SPRINGS, Moment(">X", (100, 0, 0)))
    assert singular_length(*twisted) == pytest.approx(32)
    assert singular_length(*meshed(bar(20, 10, 6), 6, SPRINGS, Force(">X", (0, 9, 0)))) == 0


def test_a_round_pad_is_singular_when_dragged_and_not_when_pressed(meshed):
    block = padded(20, 10, 10, 4)
    dragged, pressed = (
        meshed(block, 8, SPRINGS, Force(SMALLEST, f)) for f in [(9, 0, 9), (0, 0, 9)]
    )
    assert singular_length(*dragged) == pytest.approx(8 * math.pi, rel=0.02)
    assert singular_length(*pressed) == 0


def test_a_kink_is_an_inside_corner_unless_it_is_slight(meshed):
    """Its stress goes as the distance to the power of -angle / π: 0.4 % a halving, at 1°."""
    for angle, length in ((1, 0), (10, 6)):
        rise = 10 * math.tan(math.radians(angle))
        kinked = prism(6, (0, 0), (20, 0), (20, 6 + rise), (10, 6), (0, 6))
        assert singular_length(*meshed(kinked, 6, SPRINGS)) == pytest.approx(length)


def test_a_sliding_seat_in_two_faces_has_no_singular_edge(meshed):
    block = bar(10, 10, 6).union(bar(10, 10, 6).translate((10, 0, 0)), clean=False)
    assert singular_length(*meshed(block, 6, (*SPRINGS, Sliding("<Z")))) == 0


NOTCHED = prism(7, (0, 0), (20, 0), (20, 10), (11.3, 10), (10.1, 4), (8.9, 10), (0, 10))


@pytest.mark.parametrize("solid", [ANGLE, NOTCHED], ids=["angle", "narrow notch"])
def test_the_ligament_of_an_inside_corner_is_its_shortest_way_out(meshed, solid):
    mesh, hot_spots = meshed(solid, 6, SPRINGS)
    chains = chains_of(mesh, hot_spots.edges, hot_spots.region.walls.skin)
    assert chains.ligament == pytest.approx([4], rel=0.01)


# Where the hot spot is read


def test_the_readings_stay_on_a_short_face(meshed):
    mesh, hot_spots = meshed(bar(6, 10, 10), 4)
    falling = np.outer(100 - 10 * mesh.points[:, 0], ALONG_X)
    assert hot_spots.stresses(falling, von_mises) == pytest.approx(100)


def test_the_steep_fall_round_a_held_bore_is_followed(meshed):
    """Under a torque the shear goes as 1 / r²."""
    disc = turned((0, 5), (10, 5), (10, 25), (0, 25))
    mesh, hot_spots = meshed(disc, 5, (Fixed(SMALLEST),))
    shear = np.outer(25 / (mesh.points[:, 1:] ** 2).sum(axis=1), ALONG_X)
    assert hot_spots.stresses(shear, von_mises) == pytest.approx(1, rel=0.1)


def test_a_finer_mesh_is_judged_no_nearer_to_a_singular_edge(meshed):
    """Or the judged stress would never converge. The top face tapers to nothing at the clamp."""
    wedge = prism(8, (0, 0), (4, 0), (0, 8))

    def nearest_judged(size):
        mesh, hot_spots = meshed(wedge, size, load=Pressure("<Y", 1))
        readings = hot_spots.near.read(mesh.points)
        return readings[np.isclose(readings[:, 2], 8), 0].min()

    assert nearest_judged(0.7) > 0.6 * nearest_judged(4)


def test_the_nodes_beside_a_clamp_are_not_judged(meshed):
    mesh, hot_spots = meshed(bar(10, 4, 4), 1)
    beside = np.isin(mesh.facets, hot_spots.edges.nodes).any(axis=1)
    assert not hot_spots.clear[mesh.facets[beside]].any()
    assert hot_spots.clear[mesh.points[:, 0] > 4].all()


def test_a_sliver_of_a_face_is_not_read(meshed):
    """The clamped end has a chamfer of 0.03 mm, all of which lies in the singularity."""
    chamfered = prism(10, (0, 0), (30, 0), (30, 10), (0.03, 10), (0, 9.97))
    mesh, hot_spots = meshed(chamfered, 5)
    assert hot_spots.near.read(mesh.points)[:, 0].min() > 1


def test_a_slight_lean_does_not_shorten_the_readings_at_its_corner(meshed):
    _, hot_spots = meshed(prism(4, (0, 0), (10, 0.9), (10, 6.9), (0, 6)), 0.8)
    assert hot_spots.thickness == pytest.approx(4, rel=0.02)


def test_a_reading_that_runs_along_another_singular_edge_is_dropped(meshed):
    """The inside corner meets the clamp. The stress is even, but for a spike on those edges."""
    mesh, hot_spots = meshed(ANGLE, 1, (Fixed("<Z"),))
    stress = np.outer(np.full(len(mesh.points), 100.0), ALONG_X)
    stress[hot_spots.edges.nodes] *= 10
    assert hot_spots.stresses(stress, von_mises) == pytest.approx(100)


def test_a_holes_own_peak_is_not_extrapolated_to_the_clamp(meshed):
    plate = bar(14, 18, 6).cut(cq.Workplane().center(3, 0).circle(0.8).extrude(9, both=True))
    mesh, hot_spots = meshed(plate, 1.4)
    squares = ((mesh.points[:, :2] - (3, 0)) ** 2).sum(axis=1) / 0.8**2
    stress = np.outer(1 + 0.5 / squares + 1.5 / squares**2, ALONG_X)  # Kirsch's, beside the hole
    read = hot_spots.near.read(stress).max()
    assert read > 1.2 and hot_spots.stresses(stress, von_mises).max() == pytest.approx(read)


def test_the_metal_under_a_pad_is_judged_however_near_the_clamp(meshed):
    block = padded(40, 20, 6, 2)
    mesh, hot_spots = meshed(block, 8, load=Pressure(SMALLEST, 100))
    assert hot_spots.clear[np.linalg.norm(mesh.points - (6, 0, 10), axis=1) < 2.5].all()


# Sections and strips

GROOVED = turned((0, 0), (0, 8), (8, 8), (10, 4), (12, 8), (20, 8), (20, 0))


def nominal(field, hot_spots, over=0.0, nodal=None):
    nodal = field.regions[0].von_mises if nodal is None else nodal
    return hot_spots.sections.above(over, over, nodal, field, von_mises)


def test_a_grooved_shaft_has_its_mean_stress_to_within_the_error_given(solved):
    found = nominal(*solved(GROOVED, 5, SPRINGS))
    assert found and found.error < 0.1
    assert found.stress == pytest.approx(1000 / (16 * math.pi), rel=found.error)


def test_a_neck_is_cut_though_the_mesh_shows_under_half_of_its_stress(solved):
    field, hot_spots = solved(GROOVED, 5, SPRINGS, Moment(">X", (0, 1000, 0)))
    exact = 4000 / (math.pi * 4**3)
    found = nominal(field, hot_spots, 0.9 * exact, np.full(len(hot_spots.clear), 0.4 * exact))
    assert found and found.stress == pytest.approx(exact, rel=0.05)


def test_the_free_faces_in_the_plane_of_a_cut_are_no_part_of_its_area(solved):
    """Two blocks share 10 x 4 of their ends."""
    blocks = bar(10, 10, 10).union(bar(10, 10, 10).translate((10, 0, 6)))
    field, hot_spots = solved(blocks, 5, SPRINGS, Moment(">X", (0, 0, 1000)))
    found = nominal(field, hot_spots)
    assert found and (found.area, found.stress) == pytest.approx((40, 6000 / 400), rel=0.01)


@pytest.mark.parametrize("without", ["_ALWAYS", "_COMPACT"])
def test_a_shoulder_is_cut_if_it_is_among_the_most_stressed_or_compact(
    solved, monkeypatch, without
):
    monkeypatch.setattr(sections, without, 0)
    found = nominal(*solved(turned((0, 0), (0, 6), (20, 6), (20, 5), (40, 5), (40, 0)), 6, SPRINGS))
    assert found and found.stress == pytest.approx(1000 / (25 * math.pi), rel=0.02)


def test_a_tiny_stub_on_a_vast_part_has_its_section(solved):
    block = bar(40_000, 2000, 2000).union(bar(40_002, 0.5, 0.5))
    found = nominal(*solved(block, 4000, SPRINGS))
    assert found and found.stress == pytest.approx(1000 / 0.25, rel=0.02)


def strips(field, hot_spots):
    """Those at the middle of each chain of edges."""
    own = hot_spots.sections
    return [strip for edge in own._chains.middle for strip in own._strip(edge, field, von_mises)]


@pytest.mark.parametrize(("neck", "size", "within"), [(3, 2, 0.05), (1, 4, 0.2)])
def test_a_strip_of_a_long_neck_has_its_mean_stress(solved, neck, size, within):
    top = [(0, 3), (4, 3), (6, neck / 2), (8, 3), (12, 3)]
    found = strips(*solved(prism(30, *top, *((x, -y) for x, y in top[::-1])), size, SPRINGS))
    assert len(found) == 2
    for strip in found:
        assert strip.stress == pytest.approx(1000 / (30 * neck), rel=min(strip.error, within))


def test_a_strip_round_a_small_circle_is_no_larger_than_the_whole_neck(solved, monkeypatch):
    monkeypatch.setattr(sections, "_NECK", 0)
    tube = turned((0, 1), (15, 1), (16, 2), (17, 1), (32, 1), (32, 22), (0, 22))
    (strip,) = strips(*solved(tube, 15, SPRINGS))
    assert strip.area < math.pi * (22**2 - 2**2)


# The stress on the surface, and its error


def test_smoothing_keeps_a_sharp_peak(meshed):
    mesh, _ = meshed(bar(20, 20, 6), 4)
    top = np.linalg.norm(mesh.points[: mesh.corner_count] - (10, 0, 3), axis=1).argmin()
    peak = 100 + 200 * np.exp(-((mesh.points - mesh.points[top]) ** 2).sum(axis=1))
    assert smoothed(mesh, np.outer(peak, ALONG_X), [])[top, 0] == pytest.approx(300, rel=0.05)


def test_the_stress_in_a_sharp_corner_is_not_taken_for_a_free_faces(meshed):
    mesh, hot_spots = meshed(ANGLE, 4, SPRINGS)
    stress = np.tile([100.0, 100, 0, 0, 0, 0], (len(mesh.points), 1))
    matched = matched_to_traction(mesh, stress, np.zeros(len(mesh.facets)), 0.3)
    assert matched[hot_spots.edges.nodes[:, 2], :2] == pytest.approx(100)


def test_the_jump_where_a_pressure_ends_is_not_taken_for_an_error(solved):
    """By Love, a round pad gives 0.67 of its pressure. At three quarters of the limit it passes."""
    block = padded(20, 12, 10, 3)
    field, hot_spots = solved(block, 4, (Elastic("<Z", 1e4),), Pressure(SMALLEST, 100))
    found = bounds_of(judge(field, field.regions[0], hot_spots), 0)
    assert 67 < found.highest < 67 / 0.75


def test_a_brittle_part_may_crack_at_its_clamp_though_a_hole_leads(solved):
    plate = bar(40, 16, 4).cut(cq.Workplane().center(25, 0).circle(2).extrude(9, both=True))

    def doubt(stress):
        field, hot_spots = solved(plate, 5, load=Pressure(">X", -stress), material=IRON)
        judgement = judge(field, field.regions[0], hot_spots)
        assert judgement.stress == pytest.approx(3.2 * stress, rel=0.1)  # Howland
        return judgement.doubt

    assert "may crack" in doubt(13) and not doubt(3)


# Walls and shells


def test_a_mesh_is_too_coarse_for_a_sheet_and_not_for_a_knife_edge(posed):
    assert "wall of 0.5 mm" in posed(bar(40, 40, 0.5), 10).discretisation.coarse_wall
    wedge = prism(10, (0, 0), (40, 0), (0, 3))
    assert not posed(wedge, 3, load=Pressure("<Y", 1)).discretisation.coarse_wall


@pytest.mark.parametrize(("way", "perfect"), [("hoop", 2.5), ("shear", 2.8)])
def test_dents_fail_a_thin_tube_whose_perfect_factor_would_pass(meshed, way, perfect):
    """NASA SP-8007 allows 0.75 of the perfect pressure, and 0.67 of the perfect torque."""
    mesh, hot_spots = meshed(turned((0, 20), (8, 20), (8, 21), (0, 21)), 6)
    around = np.cross((1, 0, 0), mesh.points) / 20.5
    other = -around if way == "hoop" else np.tile((2.0, 0, 0), (len(around), 1))
    tensors = 1e3 * around[:, :, None] * other[:, None]
    stress = Fake(stress=(tensors + tensors.mT)[:, ROWS, COLUMNS] / 2)
    assert 1.5 < shells_of([hot_spots.region], [stress]).real_factor(perfect) < 2
