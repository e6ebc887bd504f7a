"""Plane cuts through a mesh, and patches of its surface, with the stress that beam theory gives.

The force and moment across a cut come from the elements' nodal forces. They are in balance with
the loads on any mesh, however poorly it shows the stress itself. A cut through several materials
is a transformed section: each piece's area counts by its modulus, over that of the region judged.
"""

from dataclasses import dataclass

import numpy as np

from ....core.arrays import Flags, Floats, Indices
from ....meshing.mesh import FACET_EDGES, FACET_QUARTERS, TET_EDGES, Mesh
from ...arrays import COLUMNS, ROWS, inertia_tensor
from ...discretisation.patch import patch_of
from ..recovery import StressField
from .layers import Layers


@dataclass(frozen=True, eq=False)
class Cut:
    mesh: Mesh
    elements: Indices  # the layer through which the force passes
    beyond: Flags  # (elements, 10): the nodes on its far side
    area: float
    centre: Floats
    inertia: Floats  # (3, 3), of the area about its centre
    whole: bool = True  # no free face lies in its plane

    @property
    def nodes(self) -> Indices:
        """Those beyond it, as often as elements have them."""
        return self.mesh.tets[self.elements][self.beyond]

    def traction(self, field: StressField) -> tuple[Floats, Floats]:
        """F / A; and the vector whose cross product with an arm is the moment's share."""
        arms = self.mesh.points[self.nodes] - self.centre
        forces = field.forces_on(self.elements)[self.beyond]
        turn = np.linalg.lstsq(self.inertia, np.cross(arms, forces).sum(axis=0), rcond=1e-10)[0]
        return forces.sum(axis=0) / self.area, turn

    def stresses(self, field: StressField, points: Floats, normals: Floats) -> Floats:
        """(points, 6)"""
        mean, turn = self.traction(field)
        return stress_of(mean + np.cross(turn, points - self.centre), normals)


def stress_of(tractions: Floats, normals: Floats) -> Floats:
    """(points, 6): the stress that has these tractions on a section, and none along it."""
    direct = (tractions * normals).sum(axis=1, keepdims=True)
    half = (tractions - direct * normals / 2)[:, :, None] * normals[:, None, :]
    return (half + half.mT)[:, ROWS, COLUMNS]


def plane_cut(
    layers: Layers, seed: int, normal: Floats, slack: float, modulus: float, most: int
) -> Cut | None:
    """The one piece of metal that is cut just beyond a mid-side node, on the normal's side.

    The bare facets that lie in the plane pass no force, and are no part of the cut. One through
    more than `most` elements is not made.
    """
    mesh, origin = layers.mesh, layers.mesh.points[seed]
    layer, beyond = layers.crossed(seed, layers.corners @ normal - origin @ normal - slack, most)
    if not len(layer):
        return None
    tets, heights = mesh.tets[layer], np.empty(len(mesh.points))
    heights[tets] = (mesh.points[tets] - origin) @ normal - slack
    ends = beyond[:, TET_EDGES]
    crossed = layers.facets_at(np.unique(tets[:, 4:][ends[..., 0] != ends[..., 1]]))
    rim, facet = _rim(mesh, mesh.facets[crossed], heights)
    rim -= origin
    rim -= (rim @ normal)[..., None] * normal
    fan = np.concatenate([np.zeros((len(rim), 1, 3)), rim], axis=1)
    areas = np.cross(rim[:, 0], rim[:, 1]) @ normal / 2
    areas *= np.sign(areas.sum())
    level = np.unique(tets[np.abs(heights[tets] + slack) < slack])
    near = layers.facets_at(level)
    free = near[layers.bare[near] & np.isin(mesh.facets[near], level).all(axis=1)]
    idle = mesh.facets[free]
    triangles = mesh.points[idle[:, FACET_QUARTERS]].reshape(-1, 3, 3)
    sides = triangles[:, 1:] - triangles[:, :1]
    areas = np.r_[areas, -np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1) / 2]
    if not areas.sum() > 10 * slack * np.linalg.norm(np.diff(rim, axis=1), axis=2).sum():
        return None  # the plane only grazes the metal
    # A load on the metal beyond reaches the nodes of the idle facets, and not through the cut.
    beyond |= np.isin(tets, idle) & layers.enclosed(layer)
    areas *= layers.moduli[np.r_[crossed[facet], free.repeat(4)]] / modulus
    triangles = np.concatenate([fan + origin, triangles])
    centre = areas @ triangles.mean(axis=1) / areas.sum()
    arms = triangles - centre
    arms = np.concatenate([arms, arms.sum(axis=1, keepdims=True)], axis=1)
    inertia = inertia_tensor(np.einsum("t,tni,tnj->ij", areas / 12, arms, arms))
    return Cut(mesh, layer, beyond, float(areas.sum()), centre, inertia, whole=not len(idle))


def patch_cut(layers: Layers, facets: Indices, modulus: float) -> Cut:
    """Between the part and whatever holds these facets."""
    mesh, marked = layers.mesh, np.zeros(len(layers.mesh.points), bool)
    marked[mesh.facets[facets]] = True
    layer, surface = np.flatnonzero(marked[mesh.tets].any(axis=1)), patch_of(mesh, facets)
    surface = surface.transformed(layers.moduli[facets] / modulus)
    beyond = marked[mesh.tets[layer]]
    return Cut(mesh, layer, beyond, surface.area, surface.centre, surface.inertia())


def _rim(mesh: Mesh, facets: Indices, heights: Floats) -> tuple[Floats, Indices]:
    """(segments, 2, 3) of the cut's outline, all running the same way, and each one's facet."""
    corners = heights[facets[:, :3]]
    # A mid-side node counts as half way, so that the outline closes also on curved facets.
    levels = np.c_[corners, corners[:, FACET_EDGES].mean(axis=2)][:, FACET_QUARTERS].reshape(-1, 3)
    points = mesh.points[facets[:, FACET_QUARTERS]].reshape(-1, 3, 3)
    over = levels > 0
    ends, triangle = [], np.empty(0, int)
    for crossing in (over & ~np.roll(over, -1, axis=1), ~over & np.roll(over, -1, axis=1)):
        triangle, start = np.nonzero(crossing)
        one, other = (triangle, start), (triangle, (start + 1) % 3)
        share = levels[one] / (levels[one] - levels[other])
        ends.append(points[one] + share[:, None] * (points[other] - points[one]))
    return np.stack(ends, axis=1), triangle // 4
