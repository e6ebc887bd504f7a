"""The edges at which the stress never converges, found from the geometry and the supports.

In the plane across an edge the material is a wedge. Its stress has no bound where the wedge is
wider than a half turn (an inside corner), where a clamp meets a free face, and where a face that
is held in one direction only spans more than a right angle (its mirror image is an inside corner).
It also creeps up without end where a shear traction stops in the middle of a flat surface, at the
corners of a patch under pressure, and along the straight edges of a face that a moment twists.
Where unlike materials are bonded, it does so at the edges of the interface.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from ....core.arrays import Flags, Floats, Indices, unit
from ....core.materials import Material
from ....meshing.mesh import FACET_EDGES
from ...discretisation.discretisation import MeshedRegion
from ...terms.term import BARE, DRAGGED, PRESSED, TWISTED
from ..constraints import DISTINCT
from ..problem import Problem

_SLACK = np.radians(2)  # a kink less than this raises the stress by under 2 % in a halving
_SHARP = np.radians(20)  # a path over the surface cannot be unrolled past an edge that turns more
_FLAT = 0.75 * np.pi  # in a narrower wedge, the end of a traction raises no singularity
_GRIPS = 0.0025  # a direction held within 3° of the normal still lets a face slide from its edge
_SAME_HOLD = 0.05  # sliding faces whose normals agree so well are one seat
_LIKE_MODULI = 1.1  # a smaller ratio raises the stress by under 1 % in a halving
_LIKE_POISSON = 0.05  # as does a smaller difference in Poisson's ratio
_FREE, _GUIDED, _CLAMPED = 0, 1, 2

INSIDE_CORNER, SUPPORT_EDGE, LINE_SUPPORT, PATCH_EDGE, TIP, INTERFACE = range(6)


@dataclass(frozen=True, eq=False)
class _Boundary:
    """Of the whole mesh, or of one region. Each array but `on_line` has a row for each facet."""

    region: MeshedRegion
    projectors: Floats  # (facets, 3, 3, 3): onto what its own supports hold, at its middle nodes
    tractions: Indices  # the most that acts on it in any case
    on_line: Flags  # the nodes that a support of edges holds


@dataclass(frozen=True, eq=False)
class _Bonds:
    neighbour: Indices  # for each facet of a region, the region beyond it, or -1
    unlike: Flags  # that one differs in stiffness
    softer: Flags
    causes: Indices  # for each node, why it is singular in the shape of the whole body, or -1
    by_hollow: Flags  # the nodes that are near a hole or a fillet, of whichever solid


@dataclass(frozen=True, eq=False)
class SingularEdges:
    """Each singular element edge, between two facets. A facet's side is 3 × facet + 0, 1 or 2."""

    nodes: Indices  # (edges, 3): its ends and its middle
    sides: Indices  # (edges, 2)
    clamped: Flags  # (edges, 2): whether that facet is held fast
    cause: Indices
    onward: Indices  # for every side of every facet: the side across it, or -1 where paths end
    fast: Flags  # for every facet: whether it is held in all directions
    acted: Flags  # for every facet: whether a load, a support or another region acts on it
    steps: Indices  # the nodes at which a load ends on a smooth surface, so that the stress jumps
    unmasked: Indices  # the nodes of singular interface edges that are judged on their peak


def singular_edges(problem: Problem) -> tuple[SingularEdges, list[SingularEdges]]:
    """Those of the whole body's shape, and those of each region."""
    discretisation, whole = problem.discretisation, _boundary(problem)
    edges, regions = _edges(whole), discretisation.regions
    if len(regions) == 1:
        return edges, [edges]
    causes = np.full(len(whole.on_line), -1)
    causes[edges.nodes[:, 2]] = edges.cause
    by_hollow, found = _by_hollow(discretisation.whole), []
    for region in regions:
        held = region.on_facets(whole.projectors, 0), region.on_facets(whole.tractions, DRAGGED)
        own = _Boundary(region, *held, whole.on_line[region.nodes])
        found.append(_edges(own, _bonds(region, regions, causes, by_hollow)))
    return edges, found


def _boundary(problem: Problem) -> _Boundary:
    mesh = problem.discretisation.mesh
    spans, on_line = np.zeros((len(mesh.facets), 3, 3, 3)), np.zeros(len(mesh.points), bool)
    tractions = np.full(len(mesh.facets), BARE)
    for action in (*problem.supports, *(own for loads in problem.loads.values() for own in loads)):
        tractions[action.facets] = np.maximum(tractions[action.facets], action.traction)
        for hold in action.holds:
            if hold.facets is None:
                on_line[hold.nodes] = True
            else:
                directions = hold.directions[:, 3:]
                spans[hold.facets] += directions[..., :, None] * directions[..., None, :]
    used = spans.any(axis=(1, 2, 3))
    spans[used] = np.linalg.pinv(spans[used], rcond=DISTINCT, hermitian=True) @ spans[used]
    return _Boundary(problem.discretisation.whole, spans, tractions, on_line)


def _by_hollow(whole: MeshedRegion) -> Flags:
    """A hollow face raises the stress for about its own radius, also in the solid next to it."""
    mesh, hollow = whole.mesh, np.isfinite(whole.hollow_radii)
    if not hollow.any():
        return np.zeros(len(mesh.points), bool)
    distance, nearest = KDTree(mesh.points[mesh.facets[hollow].ravel()]).query(mesh.points)
    return distance <= whole.hollow_radii[hollow].repeat(6)[nearest]


def _bonds(
    region: MeshedRegion, regions: Sequence[MeshedRegion], causes: Indices, by_hollow: Flags
) -> _Bonds:
    neighbour = np.full(len(region.outer), -1)
    for number, other in enumerate(regions):
        if other is not region:
            neighbour[region.mesh.facets_on(face.number for face in other.faces)] = number
    unlike = np.array([*(_unlike(region.material, other.material) for other in regions), False])
    moduli = np.array([*(other.material.youngs_modulus for other in regions), 0])
    softer = moduli[neighbour] < region.material.youngs_modulus
    return _Bonds(
        neighbour, unlike[neighbour], softer, causes[region.nodes], by_hollow[region.nodes]
    )


def _unlike(one: Material, other: Material) -> bool:
    softer, stiffer = sorted((one.youngs_modulus, other.youngs_modulus))
    apart = abs(one.poisson_ratio - other.poisson_ratio) > _LIKE_POISSON
    return apart or stiffer > _LIKE_MODULI * softer


def _edges(boundary: _Boundary, bonds: _Bonds | None = None) -> SingularEdges:
    mesh, on_line, projectors = boundary.region.mesh, boundary.on_line, boundary.projectors
    middles = mesh.facets[:, 3:].ravel()
    order = np.argsort(middles, kind="stable")
    paired = np.flatnonzero(np.diff(middles[order]) == 0)
    pairs = np.stack([order[paired], order[paired + 1]], axis=1)
    onward = np.full(len(middles), -1)
    onward[pairs] = pairs[:, ::-1]

    faces = mesh.facet_face[pairs // 3]
    sides = pairs[(faces[:, 0] != faces[:, 1]) | on_line[middles[pairs[:, 0]]]]
    facet, local = np.divmod(sides, 3)
    ends = mesh.facets[facet[..., None], FACET_EDGES[local]]
    along = unit(mesh.points[ends[..., 1]] - mesh.points[ends[..., 0]])
    normal = mesh.facet_normals[facet, 3 + local]
    inward = unit(np.cross(normal, along))
    cosine = (normal[:, 0] * normal[:, 1]).sum(axis=1)
    wedge = np.pi + np.arctan2((normal[:, 1] * inward[:, 0]).sum(axis=1), cosine)
    # Opposite normals are a knife edge's or a crack's. Only a crack's faces curve apart in front.
    arms = mesh.points[mesh.facets[facet, 3:]].mean(axis=2) - mesh.points[middles[sides]]
    apart = (arms * normal[:, ::-1]).sum(axis=(1, 2)) >= 0
    wedge = np.where(cosine < -np.cos(_SLACK), 2 * np.pi * apart, wedge)

    held, fast = projectors[facet, local], np.einsum("fii->f", projectors[:, 0]) > 2.5
    across = np.einsum("esi,esij,esj->es", inward, held, inward)
    grip = np.where(np.einsum("esii->es", held) > 0.5, _GUIDED, _FREE)
    grip[across > _GRIPS] = _CLAMPED  # it cannot slide away from the edge
    tangent = np.abs(wedge - np.pi) < _SLACK
    alike = np.abs(held[:, 0] - held[:, 1]).max(axis=(1, 2)) < _SAME_HOLD
    weaker, stronger = grip.min(axis=1), grip.max(axis=1)

    corner = wedge > np.pi + _SLACK
    wide = (stronger > _FREE) & (weaker < _CLAMPED) & (wedge > np.pi / 2 + _SLACK)
    support = ((stronger == _CLAMPED) & (weaker == _FREE)) | (wide & ~(tangent & alike))
    line = on_line[middles[sides[:, 0]]] & (weaker < _CLAMPED)
    # A fillet's peak lies beside its tangent edge, which must therefore never be masked for a load.
    hollow = boundary.region.hollow_radii[facet]
    flat = (wedge > _FLAT) & np.isclose(hollow[:, 0], hollow[:, 1])
    least, most = np.sort(boundary.tractions[facet], axis=1).T
    bulge = mesh.points[middles[sides[:, 0]]] - mesh.points[ends[:, 0, 0]]
    straight = np.abs((unit(bulge) * along[:, 0]).sum(axis=1)) > 1 - 1e-8
    patch = flat & (least < DRAGGED) & (most >= DRAGGED)
    patch |= straight & (least < TWISTED) & (most == TWISTED) & np.isinf(hollow).all(axis=1)
    border = np.flatnonzero(flat & straight & (least == BARE) & (most == PRESSED))
    patch[border] = _cornered(mesh.facet_face[facet[border]], ends[border, 0], along[border, 0])
    causes = [LINE_SUPPORT, INSIDE_CORNER, SUPPORT_EDGE, PATCH_EDGE]
    cause = np.select([line, corner, support, patch], causes, -1)
    jumps, unbounded = (wedge > _FLAT) & (least != most), np.zeros(len(cause), bool)
    if bonds:
        beyond, whole = bonds.neighbour[facet], bonds.causes[middles[sides[:, 0]]]
        bonded = beyond.max(axis=1) >= 0
        # An interface may end on a hole, a fillet or a plane of symmetry, just at a true peak.
        peak = ((beyond < 0) & (grip == _GUIDED)).any(axis=1)
        peak |= bonds.by_hollow[middles[sides[:, 0]]]
        kinked = ~tangent | (beyond[:, 0] != beyond[:, 1])
        unbounded = bonds.unlike[facet].any(axis=1) & kinked
        mismatched = unbounded & ~peak
        notch = mismatched & corner & bonds.softer[facet].all(axis=1)  # a soft filler leaves it one
        own = np.select([notch, mismatched], [INSIDE_CORNER, INTERFACE], -1)
        cause = np.where(bonded, np.where(whole >= 0, whole, own), cause)
        jumps &= ~bonded
    singular, nodes = cause >= 0, np.c_[ends[:, 0], middles[sides[:, 0]]]
    onward[sides[singular | (np.abs(wedge - np.pi) > _SHARP)]] = -1
    found = nodes[singular], sides[singular], (grip == _CLAMPED)[singular], cause[singular]
    steps, unmasked = (nodes[own & ~singular].ravel() for own in (jumps, unbounded))
    return SingularEdges(*found, onward, fast, boundary.tractions != BARE, steps, unmasked)


def _cornered(faces: Indices, ends: Indices, along: Floats) -> Flags:
    """For each edge, whether the border between its two faces has a corner anywhere."""
    pair = np.unique(np.sort(faces, axis=1), axis=0, return_inverse=True)[1].ravel()
    joints = np.c_[pair.repeat(2), ends.ravel()]
    order = np.lexsort(joints.T)
    meet = (np.diff(joints[order], axis=0) == 0).all(axis=1)
    one, other = order[:-1][meet] // 2, order[1:][meet] // 2
    turns = np.abs((along[one] * along[other]).sum(axis=1)) < np.cos(_SHARP)
    return np.isin(pair, pair[one[turns]])
