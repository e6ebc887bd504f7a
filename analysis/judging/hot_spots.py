"""The structural hot-spot stress beside singular edges, as welding codes read it.

The surface stress at 0.5 t and 1.5 t from the edge is extrapolated to the edge. Nodes nearer
than 0.5 t are not judged, but for those on a real fillet or hole, or under a load of their own.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from ...core.arrays import Flags, Floats, Indices
from ...geometry.body import Body
from ...meshing.mesh import Mesh
from ..curvature import notch_radii
from ..discretisation.rays import Skin
from ..recovery import von_mises
from .seams import seams_of
from .sections import Sections
from .singular_edges import SingularEdges, hollow_radii
from .walking import Spots, walk
from .wall_thickness import reading_lengths


@dataclass(frozen=True, eq=False)
class HotSpots:
    edges: SingularEdges
    sections: Sections
    edge: Indices  # for each reading, the singular edge that it serves
    thickness: Floats
    near: Spots
    far: Spots
    disturbed: Flags  # by a notch or another edge, whose own stress is judged; not extrapolated
    from_end: Floats  # how far along its seam from an end; 0 unless it is the nearest reading
    masked_by: Indices  # for each node, the singular edge too near for it to be judged, or -1
    tips: Indices  # the nodes at the points of hollow cones, which are singular too
    clear: Flags  # the nodes that neither masks
    notch_radii: Floats  # at each node on a hole or fillet, its radius; elsewhere infinite

    @property
    def singular_nodes(self) -> Indices:
        return np.r_[self.edges.nodes.ravel(), self.tips]

    def stresses(self, stress: Floats, measure: Callable[[Floats], Floats] = von_mises) -> Floats:
        near, far = self.near.read(stress), self.far.read(stress)
        at_edge = np.where(self.disturbed, 0, measure(1.5 * near - 0.5 * far))
        return np.maximum(at_edge, measure(near))


def hot_spots(body: Body, mesh: Mesh, skin: Skin, edges: SingularEdges, acted: Flags) -> HotSpots:
    """`acted` says which facets carry a load or a support."""
    radii = notch_radii(mesh)
    seams = seams_of(mesh, edges, skin)
    ligaments = seams.ligament[seams.of_edge]
    thickness, readable, walls = reading_lengths(body, mesh, edges, skin, ligaments, acted)
    along_edges = KDTree(_points_along(mesh, edges))

    def read(chosen: Flags) -> tuple[Floats, Spots, Spots]:
        sides, t = edges.sides[chosen], thickness[chosen]
        return t, walk(mesh, edges.onward, sides, 0.5 * t), walk(mesh, edges.onward, sides, 1.5 * t)

    def crowded(spots: Spots, t: Floats) -> Flags:
        return along_edges.query(spots.read(mesh.points))[0] < 0.35 * t

    # Where two singular edges meet, the path from one runs along the other.
    t, near, _ = read(readable)
    readable[readable] = ~crowded(near, t)
    t, near, far = read(readable)
    disturbed = crowded(far, t) | _at_notch(mesh, radii, near, t)

    free = ~edges.clamped | edges.clamped.all(axis=1, keepdims=True)
    masked_by = _mask(body, mesh, edges, along_edges, 0.5 * (thickness * free).max(axis=1))
    masked_by[_under_a_load(mesh, edges, along_edges, acted, masked_by >= 0)] = -1
    sections = Sections(mesh, edges, seams, skin, ~acted, walls / ligaments)
    edge = np.nonzero(readable)[0]
    tips, at_tips = _tips(body, mesh, skin)
    clear = (masked_by < 0) & ~at_tips
    readings = (edge, t, near, far, disturbed, _from_ends(mesh, edges, seams.of_edge)[edge])
    return HotSpots(edges, sections, *readings, masked_by, tips, clear, radii)


def _from_ends(mesh: Mesh, edges: SingularEdges, seam: Indices) -> Floats:
    joints = np.c_[seam.repeat(2), edges.nodes[:, :2].ravel()]
    _, which, counts = np.unique(joints, axis=0, return_inverse=True, return_counts=True)
    last = (counts[which.ravel()] == 1).reshape(-1, 2).any(axis=1)
    start, middle = mesh.points[edges.nodes[:, 0]], mesh.points[edges.nodes[:, 2]]
    return last * np.linalg.norm(middle - start, axis=1)


def _tips(body: Body, mesh: Mesh, skin: Skin) -> tuple[Indices, Flags]:
    """The node at each, and all within half of its cone's radius or of the wall beyond it.

    So little metal is at so weak a singularity that the stress around it serves for the judgement.
    """
    tips = [(*tip, face.hollow_radius) for face in body.faces for tip in face.tips]
    near = np.zeros(len(mesh.points), bool)
    if not tips:
        return np.empty(0, int), near
    points, axes, radii = map(np.array, zip(*tips, strict=True))
    walls = skin.exit_distances(points + 1e-3 * radii[:, None] * axes, axes)
    tree = KDTree(mesh.points)
    for nodes in tree.query_ball_point(points, 0.5 * np.minimum(radii, walls)):
        near[nodes] = True
    return np.asarray(tree.query(points)[1]), near


def _points_along(mesh: Mesh, edges: SingularEdges) -> Floats:
    """Point i lies on edge i modulo the number of edges."""
    start, end, middle = (mesh.points[edges.nodes[:, i]] for i in range(3))
    shares = np.linspace(0, 1, 9)[1:-1, None, None]
    bulge = 4 * shares * (1 - shares) * (middle - (start + end) / 2)
    return (start + shares * (end - start) + bulge).reshape(-1, 3)


def _at_notch(mesh: Mesh, radii: Floats, spots: Spots, thickness: Floats) -> Flags:
    notches = np.flatnonzero(radii < 0.99 * thickness.max(initial=0))
    if not len(notches):
        return np.zeros(len(thickness), bool)
    gap, nearest = KDTree(mesh.points[notches]).query(spots.read(mesh.points))
    radius = radii[notches[nearest]]
    return (radius < 0.99 * thickness) & (gap < 2 * radius)


def _mask(body: Body, mesh: Mesh, edges: SingularEdges, along: KDTree, reach: Floats) -> Indices:
    if not len(reach):
        return np.full(len(mesh.points), -1)
    gap, nearest = along.query(mesh.points, distance_upper_bound=reach.max())
    edge, gap = np.asarray(nearest) % len(reach), np.asarray(gap)
    edge[edges.nodes], gap[edges.nodes] = np.arange(len(reach))[:, None], 0

    # A notch is masked only where it runs into a singular edge, and only within its own radius.
    touching = mesh.facet_face[np.isin(mesh.facets, edges.nodes).any(axis=1)]
    hollow = hollow_radii(body, mesh)
    allowed = np.where(np.isin(mesh.facet_face, touching) | np.isinf(hollow), 0.5 * hollow, 0)
    limit = reach[edge]
    np.minimum.at(limit, mesh.facets, allowed[:, None])
    return np.where(gap <= limit, edge, -1)


def _under_a_load(
    mesh: Mesh, edges: SingularEdges, along: KDTree, acted: Flags, masked: Flags
) -> Indices:
    """The masked nodes that are much nearer to a loaded face which touches no singular edge."""
    touching = mesh.facet_face[np.isin(mesh.facets, edges.nodes).any(axis=1)]
    apart = np.unique(mesh.facets[acted & ~np.isin(mesh.facet_face, touching)])
    nodes = np.flatnonzero(masked & bool(len(apart)))
    points = mesh.points[nodes]
    return nodes[2 * KDTree(mesh.points[apart]).query(points)[0] < along.query(points)[0]]
