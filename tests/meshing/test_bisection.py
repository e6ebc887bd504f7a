import math

import cadquery as cq
import numpy as np
import pytest

from kincir.analysis.discretisation.locating import carry_over
from kincir.meshing.bisection import bisect
from kincir.meshing.errors import MeshError, MeshTooLargeError
from kincir.meshing.mesh import TET_SIDES, side_keys
from kincir.meshing.mesher import make_mesh
from kincir.meshing.refining import refined_mesh
from kincir.meshing.size_field import SizeField
from kincir.meshing.validity import determinant_coefficients

RIM = "%CIRCLE and >Z"


@pytest.fixture(scope="module")
def drilled(body_of):
    return body_of(cq.Workplane().rect(80, 60).circle(4).extrude(12), "%CYLINDER", edges=[RIM])


@pytest.fixture(scope="module")
def coarse(drilled, mesher):
    return make_mesh(drilled, SizeField(8), mesher)


def around(mesh, point, reach, size):
    return np.where(np.linalg.norm(mesh.points - point, axis=1) < reach, size, np.inf)


@pytest.fixture(scope="module")
def fine(drilled, coarse, mesher):
    mesh = coarse
    for size in (0.7, 0.25):
        halves = bisect(mesh, around(mesh, (4, 0, 12), 3 * size, size), math.inf)
        mesh = refined_mesh(drilled, mesh, halves, mesher)
    return mesh


def test_the_place_gets_its_size_and_the_rest_of_the_mesh_is_kept(coarse, fine):
    def far_elements(mesh):
        centres = mesh.points[mesh.tets].mean(axis=1).round(9)
        return {tuple(centre) for centre in centres if abs(centre[0]) > 25}

    near = np.linalg.norm(fine.points[fine.tets].mean(axis=1) - (4, 0, 12), axis=1) < 0.5
    assert 0.15 < fine.element_sizes[near].mean() < 0.35
    assert far_elements(fine) == far_elements(coarse) != set()


def test_no_corner_hangs_and_no_element_folds(fine):
    sides = side_keys(fine.tets[:, TET_SIDES[:, 3:]].reshape(-1, 3), len(fine.points))
    keys, uses = np.unique(sides, return_counts=True)
    assert uses.max() == 2
    assert set(keys[uses == 1]) == set(side_keys(fine.facets[:, 3:], len(fine.points)))
    assert fine.tets[:, 4:].min() == fine.corner_count
    coefficients = determinant_coefficients(fine.points[fine.tets])
    assert coefficients.min() > 0
    hole = 80 * 60 * 12 - coefficients.mean(axis=1).sum() / 6
    assert hole == pytest.approx(math.pi * 16 * 12, rel=1e-3)


def test_new_nodes_lie_on_the_true_faces_and_keep_their_names(drilled, coarse, fine):
    bore = fine.facets_on(drilled.named_faces["%CYLINDER"])
    points = fine.points[fine.facets[bore]]
    assert np.hypot(points[..., 0], points[..., 1]) == pytest.approx(4, abs=1e-7)
    assert fine.facet_normals[bore] == pytest.approx(-points * (1, 1, 0) / 4, abs=1e-6)
    on_rim = np.unique(fine.facets[bore][np.isclose(points[..., 2], 12)])
    assert len(on_rim) > len(coarse.edge_nodes[RIM])
    assert np.array_equal(fine.edge_nodes[RIM], on_rim)


def test_a_quadratic_field_is_carried_over_exactly(coarse, fine):
    def field(points):
        return points * points[:, ::-1]

    straight = np.hypot(*fine.points[:, :2].T) > 8
    carried = carry_over(coarse, field(coarse.points), fine)
    assert carried[straight] == pytest.approx(field(fine.points)[straight], abs=1e-9)


def test_a_mesh_that_outgrows_the_memory_is_stopped(coarse):
    with pytest.raises(MeshTooLargeError):
        bisect(coarse, np.full(len(coarse.points), 0.01), 50_000)


def test_halves_that_cannot_reach_their_face_are_refused(body_of, coarse, mesher):
    """The mesh is that of a smaller hole, as if its edges had been straightened."""
    wider = body_of(cq.Workplane().rect(80, 60).circle(4.5).extrude(12))
    halves = bisect(coarse, around(coarse, (4, 0, 6), 2, 0.3), math.inf)
    with pytest.raises(MeshError, match="miss a curved face"):
        refined_mesh(wider, coarse, halves, mesher)
