import cadquery as cq
import numpy as np
import pytest

from kincir.analysis.discretisation.rays import Skin
from kincir.analysis.judging.hot_spots import hot_spots
from kincir.analysis.judging.singular_edges import singular_edges
from kincir.analysis.model.supports import Displacement, Elastic, Fixed, Sliding
from kincir.analysis.restraints import holds
from kincir.meshing.mesher import make_mesh
from kincir.meshing.sizes import Sizes


def prism(*outline):
    """Ten thick, along Y."""
    return cq.Workplane("XZ").polyline(outline).close().extrude(10)


BOX = prism((0, 0), (40, 0), (40, 4), (0, 4))
ANGLE = prism((0, 0), (40, 0), (40, 4), (6, 4), (6, 30), (0, 30))
FLARED = prism((0, 0), (40, -10), (40, 14), (0, 4))


@pytest.fixture
def find(body_of, mesher):
    def found(solid, *supports):
        body = body_of(solid, "<X")
        mesh = make_mesh(body, Sizes(3), mesher)
        bare = np.zeros(len(mesh.facets), int)
        return body, mesh, singular_edges(body, mesh, holds(supports, body, mesh), bare)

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
    _, mesh, edges = find(solid, support)
    start, end = mesh.points[edges.nodes[:, 0]], mesh.points[edges.nodes[:, 1]]
    assert np.linalg.norm(end - start, axis=1).sum() == pytest.approx(length)


def test_the_hot_spot_is_read_at_the_wall_thickness_and_is_exact_for_a_linear_stress(find):
    body, mesh, edges = find(BOX, Fixed("<X"))
    spots = hot_spots(body, mesh, Skin.of(mesh), edges, edges.fast)
    assert spots.thickness == pytest.approx(4)  # also on the sides, under which lie 10 mm
    assert spots.near.read(mesh.points)[:, 0] == pytest.approx(2)
    assert spots.far.read(mesh.points)[:, 0] == pytest.approx(6)
    stress = np.outer(40 - mesh.points[:, 0], [1, 0, 0, 0, 0, 0])
    assert spots.stresses(stress) == pytest.approx(40)
    assert mesh.points[spots.masked_by >= 0, 0].max() <= 2


def test_only_a_hollow_point_is_a_singular_one(body_of):
    cone = cq.Solid.makeCone(4, 0, 3, (0, 0, 5), (0, 0, -1))
    block = cq.Workplane().box(30, 30, 10)

    def tips(solid):
        return [tip for face in body_of(solid).faces for tip in face.tips]

    ((point, way),) = tips(block.cut(cone))
    assert (point, way) == (pytest.approx((0, 0, 2)), pytest.approx((0, 0, -1), abs=0.01))
    assert not tips(block.union(cone.translate((0, 0, -10))))
    assert not tips(block.cut(cq.Workplane(origin=(0, 0, 5)).sphere(4)))
