"""Order of convergence.

A thick cylinder is solved on fixed meshes of 16, 8 and 4 mm, and its error against Lamé's solution
is integrated over the volume. The order is the slope of that norm against the mean element size.
"""

import cadquery as cq
import meshio
import numpy as np
import skfem

INNER, OUTER, PRESSURE, E, NU = 50, 100, 50, 210e3, 0.3
MEAN = PRESSURE * INNER**2 / (OUTER**2 - INNER**2)  # of the hoop and the radial stress


def swing(points):
    """By how much the hoop stress lies above the mean, and the radial stress below."""
    return MEAN * OUTER**2 / (points[..., :2] ** 2).sum(axis=-1)


def displacement(points):
    hoop = ((1 - NU) * MEAN + (1 + NU) * swing(points)) / E
    return points * np.stack([hoop, hoop, np.full_like(hoop, -2 * NU * MEAN / E)], axis=-1)


def errors(vtu):
    """The L2 norms of the error in the displacement, its strain, and the reported stress."""
    element, tets = skfem.ElementTetP2(), vtu.cells[0].data
    places, weights = skfem.quadrature.get_quadrature(element, 6)
    shapes, slopes = map(
        np.array, zip(*(element.lbasis(places, n) for n in range(10)), strict=True)
    )

    def value(nodal):
        return np.einsum("en...,nq->eq...", nodal[tets], shapes)

    def slope(nodal):
        return np.einsum("eni,njq->eqij", nodal[tets], slopes)

    at, jacobian, moved = value(vtu.points), slope(vtu.points), vtu.point_data["displacement"]
    # A complex step differentiates to the last digit.
    exact = np.stack([displacement(at + 1e-20j * axis).imag * 1e20 for axis in np.eye(3)], axis=-1)
    gradient = slope(moved) @ np.linalg.inv(jacobian) - exact
    differences = (
        value(moved) - displacement(at),
        (gradient + gradient.swapaxes(2, 3)) / 2,
        value(vtu.point_data["von_mises"]) - np.sqrt(MEAN**2 + 3 * swing(at) ** 2),
    )
    volumes = np.linalg.det(jacobian) * weights
    return [np.einsum("eq...,eq->...", d**2, volumes).sum() ** 0.5 for d in differences]


def test_quadratic_elements_converge_at_their_order(run, compare, tmp_path):
    ring = cq.Workplane().circle(OUTER).circle(INNER).extrude(40)
    quarter = ring.intersect(cq.Workplane().box(999, 999, 999, centered=False))
    symmetry = [{"type": "sliding", "faces": ["<X", "<Y", "<Z"]}]
    inside = [{"type": "pressure", "faces": {"diameter": 2 * INNER}, "pressure": f"{PRESSURE} MPa"}]
    sizes, norms = [], []
    for size in (16, 8, 4):
        (case,) = run(quarter, symmetry, inside, mesh={"size": size}).studies
        sizes.append(case.elements ** (-1 / 3))
        norms.append(errors(meshio.read(tmp_path / case.vtu)))
    orders = np.polyfit(np.log(sizes), np.log(norms), 1)[0]
    theory = {"displacement": 3, "strain": 2, "stress": 2}
    for (name, expected), order in zip(theory.items(), orders, strict=True):
        compare(f"Order of the {name}", order, expected, 0.15, "Theory", under=0.05)
