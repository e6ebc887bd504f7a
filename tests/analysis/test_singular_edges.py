import cadquery as cq
import numpy as np
import pytest

from kincir.analysis.arrays import von_mises
from kincir.analysis.discretisation.discretisation import Discretisation
from kincir.analysis.model.model import Model
from kincir.analysis.model.study import Study
from kincir.analysis.model.supports import Displacement, Elastic, Fixed, Sliding
from kincir.analysis.solution.constraints import constraints_of
from kincir.analysis.solution.problem import Problem
from kincir.analysis.solution.singularities.hot_spots import hot_spots_of
from kincir.analysis.terms.supports import SUPPORT_TERMS
from kincir.core.materials import ST_37
from kincir.meshing.mesher import make_mesh
from kincir.meshing.size_field import SizeField


def prism(*outline):
    """Ten thick, along Y."""
    return cq.Workplane("XZ").polyline(outline).close().extrude(10)


BOX = prism((0, 0), (40, 0), (40, 4), (0, 4))
ANGLE = prism((0, 0), (40, 0), (40, 4), (6, 4), (6, 30), (0, 30))
FLARED = prism((0, 0), (40, -10), (40, 14), (0, 4))


@pytest.fixture
def find(body_of, mesher):
    def found(solid, support):
        body = body_of(solid, "<X")
        mesh = make_mesh(body, SizeField(3), mesher)
        whole = Discretisation(Model.of(body, ST_37, Study("part", (support,), {})), mesh)
        term = SUPPORT_TERMS[type(support)](support, whole)
        problem = Problem(whole, (), (term,), {}, constraints_of(mesh, term.holds))
        return mesh, hot_spots_of(problem)[0]

    return found


@pytest.mark.parametrize(
    ("solid", "support", "length"),
    [
        (BOX, Fixed("<X"), 28),
        (BOX, Displacement("<X", x=0, z=0), 20),  # a clamp across the long edges only
        (BOX, Sliding("<X"), 0),
        (BOX, Elastic("<X", 1), 0),
        (FLARED, Sliding("<X"), 20),  # mirrored, it has a notch above and below
        (ANGLE, Sliding("<X"), 10),
        (ANGLE.edges(cq.NearestToPointSelector((6, -5, 4))).fillet(1), Sliding("<X"), 0),
    ],
)
def test_the_length_of_singular_edge(find, solid, support, length):
    mesh, hot_spots = find(solid, support)
    edges = hot_spots.edges
    start, end = mesh.points[edges.nodes[:, 0]], mesh.points[edges.nodes[:, 1]]
    assert np.linalg.norm(end - start, axis=1).sum() == pytest.approx(length)


def test_the_hot_spot_is_read_at_the_wall_thickness_and_is_exact_for_a_linear_stress(find):
    mesh, hot_spots = find(BOX, Fixed("<X"))
    assert hot_spots.thickness == pytest.approx(4)  # also on the sides, under which lie 10 mm
    assert hot_spots.near.read(mesh.points)[:, 0] == pytest.approx(2)
    assert hot_spots.far.read(mesh.points)[:, 0] == pytest.approx(6)
    stress = np.outer(40 - mesh.points[:, 0], [1, 0, 0, 0, 0, 0])
    assert hot_spots.stresses(stress, von_mises) == pytest.approx(40)
    assert mesh.points[hot_spots.masked_by >= 0, 0].max() <= 2


def test_only_a_hollow_point_is_a_singular_one(body_of):
    cone = cq.Solid.makeCone(4, 0, 3, (0, 0, 5), (0, 0, -1))
    block = cq.Workplane().box(30, 30, 10)

    def tips(solid):
        return [tip for face in body_of(solid).faces for tip in face.tips]

    ((point, way),) = tips(block.cut(cone))
    assert (point, way) == (pytest.approx((0, 0, 2)), pytest.approx((0, 0, -1), abs=0.01))
    assert not tips(block.union(cone.translate((0, 0, -10))))
    assert not tips(block.cut(cq.Workplane(origin=(0, 0, 5)).sphere(4)))
