"""Plane cuts through a mesh, and patches of its surface, with the stress that beam theory gives.

The force and moment across a cut come from the elements' nodal forces. They are in balance with
the loads on any mesh, however poorly it shows the stress itself.
"""

from dataclasses import dataclass, replace

import numpy as np

from ...core.arrays import Flags, Floats, Indices
from ...core.materials import Material
from ...meshing.mesh import FACET_EDGES, FACET_QUARTERS, TET_EDGES, Mesh
from ..gradients import element_forces
from ..patch import patch_of
from ..recovery import Recovery, hooke
from ..skin_stress import COLUMNS, ROWS
from .layers import Layers


@dataclass(frozen=True, eq=False)
class Cut:
    elements: Indices  # the layer through which the force passes
    beyond: Flags  # (elements, 10): the nodes on its far side
    area: float
    centre: Floats
    inertia: Floats  # (3, 3), of the area about its centre
    whole: bool = True  # no free face lies in its plane

    def traction(self, mesh: Mesh, material: Material, recovery: Recovery) -> tuple[Floats, Floats]:
        """F / A; and the vector whose cross product with an arm is the moment's share."""
        arms = mesh.points[mesh.tets[self.elements][self.beyond]] - self.centre
        forces = layer_forces(mesh, material, recovery, self.elements)[self.beyond]
        turn = np.linalg.lstsq(self.inertia, np.cross(arms, forces).sum(axis=0), rcond=1e-10)[0]
        return forces.sum(axis=0) / self.area, turn

    def stresses(
        self, mesh: Mesh, material: Material, recovery: Recovery, points: Floats, normals: Floats
    ) -> Floats:
        """(points, 6)"""
        mean, turn = self.traction(mesh, material, recovery)
        return stress_of(mean + np.cross(turn, points - self.centre), normals)


@dataclass(frozen=True, eq=False)
class Section:
    cut: Cut
    edges: Indices  # the singular ones in it, at which its stress is read
    normals: Floats  # for each of those


def layer_forces(mesh: Mesh, material: Material, recovery: Recovery, layer: Indices) -> Floats:
    """(elements, 10, 3): what its nodes put on each element."""
    stress = hooke(recovery.gradients[layer], material)
    return element_forces(mesh, stress, recovery.volumes[layer], layer)


def stress_of(tractions: Floats, normals: Floats) -> Floats:
    """(points, 6): the stress that has these tractions on a section, and none along it."""
    direct = (tractions * normals).sum(axis=1, keepdims=True)
    half = (tractions - direct * normals / 2)[:, :, None] * normals[:, None, :]
    return (half + half.mT)[:, ROWS, COLUMNS]


def plane_cut(
    layers: Layers, seed: int, normal: Floats, slack: float, bare: Flags, most: int
) -> Cut | None:
    """The one piece of metal that is cut just beyond a mid-side node, on the normal's side.

    The `bare` facets that lie in the plane pass no force, and are no part of the cut. One through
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
    rim = _rim(mesh, mesh.facets[crossed], heights) - origin
    rim -= (rim @ normal)[..., None] * normal
    fan = np.concatenate([np.zeros((len(rim), 1, 3)), rim], axis=1)
    areas = np.cross(rim[:, 0], rim[:, 1]) @ normal / 2
    areas *= np.sign(areas.sum())
    level = np.unique(tets[np.abs(heights[tets] + slack) < slack])
    near = layers.facets_at(level)
    idle = mesh.facets[near[bare[near]]]
    idle = idle[np.isin(idle, level).all(axis=1)]
    triangles, idle_areas = _quarters(mesh, idle)
    areas = np.r_[areas, -idle_areas]
    if not areas.sum() > 10 * slack * np.linalg.norm(np.diff(rim, axis=1), axis=2).sum():
        return None  # the plane only grazes the metal
    # A load on the metal beyond reaches the nodes of the idle facets, and not through the cut.
    beyond |= np.isin(tets, idle) & layers.enclosed(layer)
    cut = _cut(layer, beyond, np.concatenate([fan + origin, triangles]), areas)
    return replace(cut, whole=not len(idle))


def patch_cut(mesh: Mesh, facets: Indices) -> Cut:
    """Between the part and whatever holds these facets."""
    marked = np.zeros(len(mesh.points), bool)
    marked[mesh.facets[facets]] = True
    layer = np.flatnonzero(marked[mesh.tets].any(axis=1))
    surface = patch_of(mesh, facets)
    arms = surface.points - surface.centre
    spread = surface.total(arms[..., :, None] * arms[..., None, :])
    inertia = np.trace(spread) * np.eye(3) - spread
    return Cut(layer, marked[mesh.tets[layer]], surface.area, surface.centre, inertia)


def _quarters(mesh: Mesh, facets: Indices) -> tuple[Floats, Floats]:
    """Flat triangles, and their areas."""
    triangles = mesh.points[facets[:, FACET_QUARTERS]].reshape(-1, 3, 3)
    sides = triangles[:, 1:] - triangles[:, :1]
    return triangles, np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1) / 2


def _rim(mesh: Mesh, facets: Indices, heights: Floats) -> Floats:
    """(segments, 2, 3) of the cut's outline, all running the same way round it."""
    corners = heights[facets[:, :3]]
    # A mid-side node counts as half way, so that the outline closes also on curved facets.
    levels = np.c_[corners, corners[:, FACET_EDGES].mean(axis=2)][:, FACET_QUARTERS].reshape(-1, 3)
    points = mesh.points[facets[:, FACET_QUARTERS]].reshape(-1, 3, 3)
    over = levels > 0
    ends = []
    for crossing in (over & ~np.roll(over, -1, axis=1), ~over & np.roll(over, -1, axis=1)):
        triangle, start = np.nonzero(crossing)
        one, other = (triangle, start), (triangle, (start + 1) % 3)
        share = levels[one] / (levels[one] - levels[other])
        ends.append(points[one] + share[:, None] * (points[other] - points[one]))
    return np.stack(ends, axis=1)


def _cut(elements: Indices, beyond: Flags, triangles: Floats, areas: Floats) -> Cut:
    centre = areas @ triangles.mean(axis=1) / areas.sum()
    arms = triangles - centre
    arms = np.concatenate([arms, arms.sum(axis=1, keepdims=True)], axis=1)
    spread = np.einsum("t,tni,tnj->ij", areas / 12, arms, arms)
    return Cut(elements, beyond, float(areas.sum()), centre, np.trace(spread) * np.eye(3) - spread)
