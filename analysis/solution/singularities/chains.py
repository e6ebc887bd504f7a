"""Singular edges joined into chains, and the shortest way through the metal from each."""

from dataclasses import dataclass

import numpy as np

from ....core.arrays import Floats, Indices, unit
from ....meshing.mesh import Mesh, pieces
from ...discretisation.rays import Skin
from .edges import INSIDE_CORNER, SingularEdges

_WIDEST = np.pi / 4  # from a corner's bisector; a wider ray would only cut a corner off
_INSET = 0.02  # of an edge's length, by which a ray starts clear of the corner's own faces
_FAN = np.linspace(-1, 1, 7)
_ZOOMS = 4


@dataclass(frozen=True, eq=False)
class Chains:
    """A chain is a run of singular element edges between the same two faces."""

    of_edge: Indices
    middle: Indices  # an edge half way along each chain
    along: Floats  # (chains, 3), there
    normals: Floats  # (chains, 2, 3), of its two faces there
    ligament: Floats  # from an inside corner to the far side; otherwise infinite
    across: Floats  # (chains, 3), the direction of that


def ligament_at(mesh: Mesh, edges: SingularEdges, skin: Skin, edge: int) -> Floats:
    """From an inside corner to the far side. It is not finite where there is no such way."""
    _, _, lengths, across = _measured(mesh, edges, skin, np.array([edge]))
    return across[0] * (lengths[0] if np.isfinite(lengths[0]) else np.nan)


def chains_of(mesh: Mesh, edges: SingularEdges, skin: Skin) -> Chains:
    count = len(edges.nodes)
    faces = np.sort(mesh.facet_face[edges.sides // 3], axis=1).repeat(2, axis=0)
    joints = np.unique(np.c_[faces, edges.nodes[:, :2].ravel()], axis=0, return_inverse=True)[1]
    linked = pieces(np.arange(count).repeat(2), count + joints.ravel(), 3 * count)
    of_edge = np.unique(linked[:count], return_inverse=True)[1]
    points = mesh.points[edges.nodes[:, 2]]
    centres = np.array([np.bincount(of_edge, x) for x in points.T]).T
    gaps = np.linalg.norm(points - (centres / np.bincount(of_edge)[:, None])[of_edge], axis=1)
    order = np.lexsort((gaps, of_edge))
    middle = order[np.unique(of_edge[order], return_index=True)[1]]
    return Chains(of_edge, middle, *_measured(mesh, edges, skin, middle))


def _measured(
    mesh: Mesh, edges: SingularEdges, skin: Skin, middle: Indices
) -> tuple[Floats, Floats, Floats, Floats]:
    chords = mesh.points[edges.nodes[middle, 1]] - mesh.points[edges.nodes[middle, 0]]
    facet, side = np.divmod(edges.sides[middle], 3)
    normals = mesh.facet_normals[facet, 3 + side]
    ligament, across = np.full(len(middle), np.inf), np.zeros((len(middle), 3))
    inward = -normals.sum(axis=1)
    corner = (edges.cause[middle] == INSIDE_CORNER) & (np.linalg.norm(inward, axis=1) > 1e-3)
    ligament[corner], across[corner] = _shortest(
        skin, mesh.points[edges.nodes[middle[corner], 2]], unit(inward[corner]), chords[corner]
    )
    return unit(chords), normals, ligament, across


def _shortest(skin: Skin, points: Floats, inward: Floats, chords: Floats) -> tuple[Floats, Floats]:
    """The length and the direction of the shortest ray near to `inward`."""
    rows, sideways = np.arange(len(points)), unit(np.cross(chords, inward))
    step = _INSET * np.linalg.norm(chords, axis=1)
    origins = (points + step[:, None] * inward).repeat(len(_FAN), axis=0)
    angle, lengths, rays = np.zeros(len(points)), np.empty(0), np.empty((0, 3))
    for zoom in range(_ZOOMS):
        angles = (angle[:, None] + _FAN * _WIDEST / 3**zoom).clip(-_WIDEST, _WIDEST)
        fan = (
            np.cos(angles)[..., None] * inward[:, None]
            + np.sin(angles)[..., None] * sideways[:, None]
        )
        reach = skin.exit_distances(origins, fan.reshape(-1, 3)).reshape(angles.shape)
        best = rows, reach.argmin(axis=1)
        angle, lengths, rays = angles[best], reach[best], fan[best]
    through = step[:, None] * inward + np.where(np.isfinite(lengths), lengths, 0)[:, None] * rays
    return np.where(np.isfinite(lengths), np.linalg.norm(through, axis=1), np.inf), unit(through)
