"""The edges at which no mesh can settle the stress, found from the geometry and the supports.

In the plane across an edge the material is a wedge. Its stress has no bound where the wedge is
wider than a half turn (an inside corner), where a clamp meets a free face, and where a face that
is held in one direction only spans more than a right angle (its mirror image is an inside corner).
It also creeps up without end where a shear traction stops in the middle of a flat surface, at the
corners of a patch under pressure, and along the straight edges of a face that a moment twists.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Flags, Floats, Indices
from ...geometry.body import Body
from ...meshing.mesh import FACET_EDGES, Mesh
from ..arrays import unit
from ..restraints import Hold

_SLACK = np.radians(2)  # a kink less than this raises the stress by under 2 % in a halving
_SHARP = np.radians(20)  # a path over the surface ends at an edge that turns more than this
_FREE, _GUIDED, _CLAMPED = 0, 1, 2

INSIDE_CORNER, SUPPORT_EDGE, LINE_SUPPORT, PATCH_EDGE, TIP = range(5)
BARE, PRESSED, DRAGGED, TWISTED = range(4)  # what acts on a facet


@dataclass(frozen=True, eq=False)
class SingularEdges:
    """Each singular element edge, between two facets. A facet's side is 3 × facet + 0, 1 or 2."""

    nodes: Indices  # (edges, 3): its ends and its middle
    sides: Indices  # (edges, 2)
    clamped: Flags  # (edges, 2): whether that facet is held fast
    cause: Indices
    onward: Indices  # for every side of every facet: the side across it, or -1 where paths end
    fast: Flags  # for every facet: whether it is held in all directions
    steps: Indices  # the nodes at which a load ends on a smooth surface, so that the stress jumps


def singular_edges(
    body: Body, mesh: Mesh, holds: Sequence[Hold], tractions: Indices
) -> SingularEdges:
    """`tractions` is BARE, PRESSED, DRAGGED or TWISTED for each facet."""
    middles = mesh.facets[:, 3:].ravel()
    order = np.argsort(middles, kind="stable")
    paired = np.flatnonzero(np.diff(middles[order]) == 0)
    pairs = np.stack([order[paired], order[paired + 1]], axis=1)
    onward = np.full(len(middles), -1)
    onward[pairs] = pairs[:, ::-1]

    on_line = np.zeros(len(mesh.points), bool)
    for hold in holds:
        if hold.facets is None:
            on_line[hold.nodes] = True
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

    projectors = _projectors(mesh, holds)
    held, fast = projectors[facet, local], np.einsum("fii->f", projectors[:, 0]) > 2.5
    across = np.einsum("esi,esij,esj->es", inward, held, inward)
    grip = np.where(np.einsum("esii->es", held) > 0.5, _GUIDED, _FREE)
    grip[across > 0.0025] = _CLAMPED  # it cannot slide away from the edge
    tangent = np.abs(wedge - np.pi) < _SLACK
    alike = np.abs(held[:, 0] - held[:, 1]).max(axis=(1, 2)) < 0.05
    weaker, stronger = grip.min(axis=1), grip.max(axis=1)

    corner = wedge > np.pi + _SLACK
    wide = (stronger > _FREE) & (weaker < _CLAMPED) & (wedge > np.pi / 2 + _SLACK)
    support = ((stronger == _CLAMPED) & (weaker == _FREE)) | (wide & ~(tangent & alike))
    line = on_line[middles[sides[:, 0]]] & (weaker < _CLAMPED)
    # A fillet's peak lies beside its tangent edge, which must therefore never be masked for a load.
    hollow = hollow_radii(body, mesh)[facet]
    flat = (wedge > 0.75 * np.pi) & np.isclose(hollow[:, 0], hollow[:, 1])
    least, most = np.sort(tractions[facet], axis=1).T
    bulge = mesh.points[middles[sides[:, 0]]] - mesh.points[ends[:, 0, 0]]
    straight = np.abs((unit(bulge) * along[:, 0]).sum(axis=1)) > 1 - 1e-8
    patch = flat & (least < DRAGGED) & (most >= DRAGGED)
    patch |= straight & (least < TWISTED) & (most == TWISTED) & np.isinf(hollow).all(axis=1)
    border = np.flatnonzero(flat & straight & (least == BARE) & (most == PRESSED))
    patch[border] = _cornered(mesh.facet_face[facet[border]], ends[border, 0], along[border, 0])
    singular = corner | support | line | patch
    onward[sides[singular | (np.abs(wedge - np.pi) > _SHARP)]] = -1
    cause = np.select(
        [line, corner, support], [LINE_SUPPORT, INSIDE_CORNER, SUPPORT_EDGE], PATCH_EDGE
    )
    nodes = np.c_[ends[:, 0], middles[sides[:, 0]]]
    clamped = (grip == _CLAMPED)[singular]
    steps = nodes[(wedge > 0.75 * np.pi) & (least != most) & ~singular].ravel()
    found = nodes[singular], sides[singular], clamped, cause[singular]
    return SingularEdges(*found, onward, fast, steps)


def _cornered(faces: Indices, ends: Indices, along: Floats) -> Flags:
    """For each edge, whether the border between its two faces has a corner anywhere."""
    pair = np.unique(np.sort(faces, axis=1), axis=0, return_inverse=True)[1].ravel()
    joints = np.c_[pair.repeat(2), ends.ravel()]
    order = np.lexsort(joints.T)
    meet = (np.diff(joints[order], axis=0) == 0).all(axis=1)
    one, other = order[:-1][meet] // 2, order[1:][meet] // 2
    turns = np.abs((along[one] * along[other]).sum(axis=1)) < np.cos(_SHARP)
    return np.isin(pair, pair[one[turns]])


def hollow_radii(body: Body, mesh: Mesh) -> Floats:
    """Of the face that each facet lies on."""
    return np.array([face.hollow_radius for face in body.faces])[mesh.facet_face - 1]


def _projectors(mesh: Mesh, holds: Sequence[Hold]) -> Floats:
    """(facets, 3, 3, 3): onto what each facet's own supports hold, at its middle nodes."""
    spans = np.zeros((len(mesh.facets), 3, 3, 3))
    for hold in holds:
        if hold.facets is not None:
            directions = hold.directions[:, 3:]
            spans[hold.facets] += directions[..., :, None] * directions[..., None, :]
    used = spans.any(axis=(1, 2, 3))
    spans[used] = np.linalg.pinv(spans[used], rcond=1e-4, hermitian=True) @ spans[used]
    return spans
