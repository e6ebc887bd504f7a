import cadquery as cq
import numpy as np
import pytest
import skfem
from skfem.helpers import dot

from kincir.analysis.discretisation.discretisation import Discretisation
from kincir.analysis.model.loads import Bearing, BearingTorque, Force, Moment, Pressure
from kincir.analysis.model.model import Model
from kincir.analysis.model.study import Study
from kincir.analysis.terms.loads import nodal_forces
from kincir.core.errors import InputError
from kincir.core.materials import ST_37
from kincir.meshing.mesher import make_mesh
from kincir.meshing.size_field import SizeField

HOLES = "%CYLINDER"


@pytest.fixture(scope="module")
def plate(body_of, mesher):
    """Three holes of two sizes, in no symmetry."""
    solid = cq.Workplane().rect(90, 60).pushPoints([(-25, 10), (20, -12)]).circle(6).extrude(8)
    body = body_of(solid.cut(cq.Workplane().center(28, 15).circle(4).extrude(8)), HOLES, ">Z")
    return body, make_mesh(body, SizeField(12), mesher)


def forces_of(load, body, mesh):
    return nodal_forces(load, Discretisation(Model.of(body, ST_37, Study("", (), {})), mesh))


def resultant(load, body, mesh):
    forces = forces_of(load, body, mesh)
    return forces.sum(axis=0), np.cross(mesh.points, forces).sum(axis=0)


def test_a_pressure_on_curved_faces_is_scikit_fems_own_form(plate):
    body, mesh = plate
    corners = skfem.MeshTet(mesh.points[: mesh.corner_count].T.copy(), mesh.tets[:, :4].T.copy())
    ours = np.empty(len(mesh.points), int)  # our node for each of scikit-fem's
    ours[skfem.Dofs(corners, skfem.ElementTetP2()).element_dofs] = mesh.tets.T
    curved = skfem.MeshTet2(mesh.points[ours].T.copy(), corners.t)
    wanted = {frozenset(f) for f in mesh.facets[mesh.facets_on(body.named_faces[HOLES]), :3]}
    facets = [f for f in curved.boundary_facets() if frozenset(curved.facets[:, f]) in wanted]
    element = skfem.ElementVector(skfem.ElementTetP2())
    basis = skfem.FacetBasis(curved, element, facets=np.array(facets), intorder=4)
    theirs = skfem.LinearForm(lambda v, w: -7 * dot(w.n, v)).assemble(basis).reshape(-1, 3)
    found = forces_of(Pressure(HOLES, 7), body, mesh)[ours]
    assert np.abs(found - theirs).max() < 1e-8 * np.abs(theirs).max()


def test_resultants_are_exact(plate):
    push, at, twist = (30, -40, 50), (100, 7, -20), (300, -2000, 900)
    for on in (HOLES, ">Z"):
        force, moment = resultant(Force(on, push, at), *plate)
        assert (force, moment) == (pytest.approx(push), pytest.approx(np.cross(at, push)))
        force, moment = resultant(Moment(on, twist), *plate)
        assert (force, moment) == (pytest.approx(0, abs=1e-9), pytest.approx(twist))
    assert resultant(Bearing(HOLES, push), *plate)[0] == pytest.approx(push)
    force, moment = resultant(BearingTorque(HOLES, (0, 0, 5e4)), *plate)
    assert (force, moment[2]) == (pytest.approx(0, abs=1e-6), pytest.approx(5e4, rel=1e-4))


def test_a_bearing_needs_a_bore_with_the_half_that_it_pushes_on(body_of, mesher):
    fork = (
        cq.Workplane()
        .rect(40, 40)
        .extrude(8)
        .cut(cq.Workplane().center(20, 0).circle(8).extrude(8))
    )
    body = body_of(fork, HOLES, ">Z")
    mesh = make_mesh(body, SizeField(10), mesher)
    assert resultant(Bearing(HOLES, (-9, 0, 0)), body, mesh)[0] == pytest.approx((-9, 0, 0))
    for load, says in [
        (Bearing(HOLES, (9, 0, 0)), "lacks the half"),
        (Bearing(HOLES, (0, 9, 0)), "lacks the half"),
        (Bearing(HOLES, (0, 0, 9)), "along the bore"),
        (Bearing(">Z", (9, 0, 0)), "not a cylinder"),
    ]:
        with pytest.raises(InputError, match=says):
            resultant(load, body, mesh)
