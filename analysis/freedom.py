"""Finding the rigid motions that the supports leave free."""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import null_space

from ..core.arrays import Floats
from ..core.errors import InputError
from ..geometry.body import place
from ..meshing.mesh import Mesh, edge_keys
from .arrays import pieces, unit
from .model.supports import Elastic
from .patch import Patch
from .result import Restraints

_FREE = 1e-5  # a motion that the supports feel less than this, beside the one that they feel most


def require_one_piece(mesh: Mesh) -> None:
    """Elements must hang together through their sides: an edge or a corner would be a hinge."""
    middles = mesh.tets[:, 4:]
    # Two edges that meet name a side, and no other side has both.
    sides = np.sort(middles[:, [(0, 1, 2), (0, 3, 4), (1, 4, 5), (2, 3, 5)]], axis=2)
    keys = edge_keys(sides[..., :2], len(mesh.points)).ravel()
    order = np.argsort(keys)
    shared = np.flatnonzero(np.diff(keys[order]) == 0)
    piece = pieces(order[shared] // 4, order[shared + 1] // 4, len(middles))
    if (count := piece.max() + 1) > 1:
        loose = mesh.points[mesh.tets[piece == np.bincount(piece).argmin(), :4]].mean(axis=(0, 1))
        raise InputError(
            f"the part is in {count} pieces that share no face, the smallest near "
            f"{place(tuple(loose))}; join them in CAD, or study one at a time",
            "part",
        )


def require_held(
    mesh: Mesh, restraints: Restraints, elastic: Sequence[tuple[Elastic, Patch]]
) -> None:
    points = [np.repeat(mesh.points[restraints.nodes], 3, axis=0)]
    directions = [restraints.projectors.reshape(-1, 3)]
    for support, surface in elastic:
        for direction in [surface.true_normals] if support.frictionless else np.eye(3):
            points.append(surface.points.reshape(-1, 3))
            directions.append(np.broadcast_to(direction, surface.points.shape).reshape(-1, 3))
    if not sum(map(len, points)):
        raise InputError("nothing holds the part; add a [[support]]", "support")
    if motions := _free_motions(np.concatenate(points), np.concatenate(directions)):
        raise InputError(
            f"the supports leave the part free to {' and to '.join(motions)}; add a support that "
            "stops this, even if no load acts that way",
            "support",
        )


def _free_motions(points: Floats, directions: Floats) -> list[str]:
    centre = points.mean(axis=0)
    reach = float(np.linalg.norm(points - centre, axis=1).max())
    # How far each held direction moves under a translation, and under a turn about the centre.
    felt = np.hstack([directions, np.cross((points - centre) / reach, directions)])
    free = null_space(np.linalg.qr(felt, mode="r"), rcond=_FREE)
    if not free.size:
        return []
    axes, sizes, mixes = np.linalg.svd(free[3:])
    turns = int((sizes > 1e-3).sum())
    slides = free[:3] @ mixes[turns:].T
    motions = [f"move along {_name(d)} (translation)" for d in _tidy(slides)]
    for axis in _tidy(axes[:, :turns]):
        shift = free[:3] @ np.linalg.pinv(free[3:], rcond=1e-3) @ axis
        through = centre + reach * np.cross(axis, shift)
        motions.append(f"turn about {_name(axis)} through {place(tuple(through))} (rotation)")
    return motions


def _tidy(basis: Floats) -> list[Floats]:
    """The same space, spanned by the coordinate axes as far as they lie in it."""
    projector, found = basis @ basis.T, []
    for _ in range(basis.shape[1]):
        direction = unit(projector[np.diag(projector).round(6).argmax()])
        projector = projector - np.outer(direction, direction)
        found.append(direction)
    return found


def _name(direction: Floats) -> str:
    nearest = int(np.abs(direction).argmax())
    return "XYZ"[nearest] if abs(direction[nearest]) > 0.9999 else place(tuple(direction))
