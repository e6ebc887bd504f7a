"""Holes and fillets.

The shoulder has D / d = 1.5 and r / d = 0.1. Its chart is a fit to old photoelastic work and gives
the largest principal stress, so the fillet is also compared with an axisymmetric solution, made by
scikit-fem alone on a mapped mesh.
"""

import math

import cadquery as cq
import numpy as np
import pytest
import skfem
from skfem.helpers import dot
from skfem.models.elasticity import lame_parameters

CHART = {"tension": 1.860, "bending": 1.743, "torsion": 1.413}


def plate(length, width, thickness, hole, at=0):
    return cq.Workplane().rect(length, width).center(at, 0).circle(hole / 2).extrude(thickness)


def net_factor(share):
    return 3 - 3.13 * share + 3.66 * share**2 - 1.53 * share**3


@pytest.mark.parametrize(
    ("name", "length", "width", "thickness", "hole"),
    [
        ("Plate with a hole, d / W = 0.2", 300, 100, 2, 20),
        pytest.param("A 4 mm hole in 600 x 400", 600, 400, 1, 4, marks=pytest.mark.slow),
    ],
)
def test_plate_with_a_hole(study, compare, name, length, width, thickness, hole):
    supports = [{"type": "sliding", "faces": ["<X", "<Z"]}]
    supports.append({"type": "displacement", "edges": "<X and <Y", "y": 0})
    pull = {"type": "pressure", "faces": ">X", "pressure": "-40 MPa"}
    case = study(plate(length, width, thickness, hole), supports, [pull])
    exact = 40 * net_factor(hole / width) / (1 - hole / width)
    compare(name, case.judged_von_mises_mpa, exact, 0.02, "Roark, table 17.1", "MPa")
    assert case.stress_status == "converged"
    assert math.hypot(*case.judged_at_mm[:2]) == pytest.approx(hole / 2, rel=0.01)


def axisymmetric_peak():
    """The largest von Mises stress in the shoulder under a unit tension."""
    turn = np.linspace(0, np.pi / 2, 81)

    def eased(share):
        return np.expm1(6 * share) / np.expm1(6)

    ease = eased(np.linspace(0, 1, 41)[1:])
    outline = np.concatenate(  # (r, z), from the thin end to the shoulder's rim
        [
            np.c_[np.full(40, 10), 2 + 58 * ease[::-1]],
            np.c_[12 - 2 * np.cos(turn), 2 - 2 * np.sin(turn)],
            np.c_[12 + 3 * ease, np.zeros(40)],
        ]
    )
    # Each point of the outline is joined to one on the axis, the thick end or the rim.
    inner = np.concatenate(
        [
            np.c_[np.zeros(40), outline[:40, 1]],
            np.c_[np.zeros(81), 2 - 62 * eased(np.linspace(0, 1, 81))],
            np.c_[15 * np.linspace(0, 1, 41)[1:], np.full(40, -60)],
        ]
    )
    grid = skfem.MeshQuad.init_tensor(np.arange(81.0), np.arange(31.0))
    mesh = skfem.MeshQuad2.from_mesh(grid)
    along, depth = np.rint(2 * mesh.doflocs[0]).astype(int), eased(mesh.doflocs[1] / 30)
    mesh = skfem.MeshQuad2((outline[along].T * (1 - depth) + inner[along].T * depth).copy(), grid.t)
    element, (lame, shear) = skfem.ElementVector(skfem.ElementQuad2()), lame_parameters(1, 0.3)

    def strain(u, r):
        return np.array([u.grad[0, 0], u.grad[1, 1], u[0] / r, u.grad[0, 1] + u.grad[1, 0]])

    def stress(e):
        return np.array([*(2 * shear * e[:3] + lame * e[:3].sum(axis=0)), shear * e[3]])

    basis = skfem.Basis(mesh, element)
    form = skfem.BilinearForm(
        lambda u, v, w: dot(stress(strain(u, w.x[0])), strain(v, w.x[0])) * w.x[0]
    )
    stiffness, moved = form.assemble(basis), basis.zeros()
    thin, thick = (basis.get_dofs(lambda x, z=z: np.isclose(x[1], z)).all("u^2") for z in (60, -60))
    moved[thin] = 1
    moved = skfem.solve(*skfem.condense(stiffness, x=moved, D=np.r_[thin, thick]))
    moved /= (stiffness @ moved)[thin].sum() / (10**2 / 2)
    # The middle of each side of the elements that lie on the fillet.
    on_fillet = np.abs(np.hypot(*(mesh.p.T - (12, 2)).T) - 2) < 1e-6
    middles = (np.array([[0.5, 1, 0.5, 0], [0, 0.5, 1, 0.5]]), np.ones(4))
    elements = np.flatnonzero(on_fillet[grid.t].any(axis=0))
    fillet = skfem.Basis(mesh, element, elements=elements, quadrature=middles)
    rr, zz, hoop, rz = stress(strain(fillet.interpolate(moved), fillet.global_coordinates()[0]))
    return np.sqrt(((rr - zz) ** 2 + (zz - hoop) ** 2 + (hoop - rr) ** 2) / 2 + 3 * rz**2).max()


def shoulder():
    outline = cq.Workplane("XZ").polyline([(0, -60), (15, -60), (15, 0), (12, 0)])
    outline = outline.radiusArc((10, 2), 2).lineTo(10, 60).lineTo(0, 60).close()
    return outline.revolve(360, (0, 0), (0, 1))


def test_shoulder_fillet(run, compare):
    section = math.pi * 20**3 / 32
    loads = [
        {"case": "tension", "type": "pressure", "faces": ">Z", "pressure": "-50 MPa"},
        {
            "case": "bending",
            "type": "moment",
            "faces": ">Z",
            "moment": [f"{50 * section} N*mm", 0, 0],
        },
        {
            "case": "torsion",
            "type": "moment",
            "faces": ">Z",
            "moment": [0, 0, f"{100 * section} N*mm"],
        },
    ]
    results = run(shoulder(), [{"type": "fixed", "faces": "<Z"}], loads)
    for case in results.studies:
        factor = case.judged_von_mises_mpa / 50 / (math.sqrt(3) if case.case == "torsion" else 1)
        compare(f"Shoulder, Kt in {case.case}", factor, CHART[case.case], 0.1, "Peterson's chart")
        assert case.stress_status == "converged"
    assert math.hypot(*results.studies[0].judged_at_mm[:2]) < 10.5


@pytest.mark.slow
def test_shoulder_fillet_at_fine_quality(study, compare):
    pull = {"type": "pressure", "faces": ">Z", "pressure": "-50 MPa"}
    case = study(shoulder(), [{"type": "fixed", "faces": "<Z"}], [pull], quality="fine")
    factor, exact = case.judged_von_mises_mpa / 50, axisymmetric_peak()
    compare("Shoulder, Kt in tension, `fine`", factor, exact, 0.02, "Axisymmetric solution")


def test_a_pore_far_smaller_than_the_least_element(run, compare):
    block = cq.Workplane().box(100, 100, 100).cut(cq.Workplane().sphere(0.05))
    held = [{"type": "sliding", "faces": ["<X", "<Y", "<Z"]}]
    pull = {"type": "pressure", "faces": ">X", "pressure": "-20 MPa"}
    (case,) = run(block, held, [pull]).studies
    axial, hoop = 20 * 22.5 / 11, 20 * 1.5 / 11  # at the equator, for ν = 0.3
    exact = math.sqrt(axial**2 - axial * hoop + hoop**2)
    compare("A 0.1 mm pore in 100 mm", case.judged_von_mises_mpa, exact, 0.02, "Goodier", "MPa")
