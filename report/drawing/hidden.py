"""The lines of a view, seen and hidden.

They are found on triangles, with the rays that measure walls. OpenCascade's exact method has no
bound on its time, which springs, gear teeth and assemblies need.
"""

from dataclasses import dataclass

import numpy as np

from ...analysis.discretisation.rays import Skin
from ...core.arrays import Flags, Floats, Indices
from ..pictures.surfaces import bounds

_STEPS = 500  # along the view's size: how finely a line may change from seen to hidden
# Three coordinates as one number, which sorts many times faster. The sum wraps round.
_HASH = np.array([0x1E3779B97F4A7C15, 0x42B2AE3D27D4EB4F, 0x165667B19E3779F9])


@dataclass(frozen=True, eq=False)
class Strokes:
    """Each is (strokes, 2, 2), in the view's own right and up."""

    seen: Floats
    hidden: Floats
    owners: Indices  # for each seen stroke, a triangle that it borders


def strokes(points: Floats, corners: Indices, axes: Floats, crease: float) -> Strokes:
    """The rows of `axes` point right, up and to the eye."""
    points = points @ axes.T
    extent = float(np.ptp(bounds(points), axis=0).max())
    sides, owners, facing = _sides(points, corners, crease, extent)
    start, end = points[sides[:, 0]], points[sides[:, 1]]
    counts = np.ceil(np.linalg.norm((end - start)[:, :2], axis=1) * _STEPS / extent - 1e-4)
    side = np.repeat(np.arange(len(sides)), counts.astype(int))
    step = np.arange(len(side)) - np.searchsorted(side, side)

    def at(pieces: Indices, share: float) -> Floats:
        of = side[pieces]
        return start[of] + ((step[pieces] + share) / counts[of])[:, None] * (end - start)[of]

    eyes = at(np.arange(len(side)), 0.5) + np.array([0, 0, 2e-4 * extent])
    toward = np.tile([0.0, 0.0, 1.0], (len(eyes), 1))
    seen = np.isinf(Skin(points[corners[facing]]).exit_distances(eyes, toward))
    first = np.flatnonzero((step == 0) | (seen != np.roll(seen, 1)))
    last = np.append(first[1:], len(side)) - 1
    lines = np.stack([at(first, 0), at(last, 1)], axis=1)[..., :2]
    return Strokes(lines[seen[first]], lines[~seen[first]], owners[side[first][seen[first]]])


def _sides(
    points: Floats, corners: Indices, crease: float, extent: float
) -> tuple[Indices, Indices, Flags]:
    """The triangles' sides that lie on a fold or on the outline, and a triangle of each.

    Also which triangles face the eye, since a ray leaves the metal through no other.
    """
    grid = np.floor(points / (1e-7 * extent) + 0.381).astype(np.int64)
    _, kept, same = np.unique(grid @ _HASH, return_index=True, return_inverse=True)
    corners = kept[same][corners]
    a, b, c = points[corners.T]
    normals = np.cross(b - a, c - a)
    areas = np.linalg.norm(normals, axis=1)
    real = np.flatnonzero(areas > 0)
    normals[real] /= areas[real, None]
    ends = corners[real].ravel(), corners[real][:, [1, 2, 0]].ravel()
    keys = np.maximum(*ends) * len(points) + np.minimum(*ends)
    order = np.argsort(keys, kind="stable")
    keys, owners = keys[order], real[order // 3]
    repeats: Flags = keys == np.roll(keys, 1)
    first = np.flatnonzero(~repeats)
    one, other = normals[owners[first]], normals[np.roll(owners, -1)[first]]
    folded = np.einsum("ij,ij->i", one, other) < np.cos(crease)
    outline = (one[:, 2] > 1e-6) != (other[:, 2] > 1e-6)
    drawn = first[~np.roll(repeats, -1)[first] | folded | outline]
    sides = np.column_stack(np.divmod(keys[drawn], len(points))[::-1])
    return sides, owners[drawn], normals[:, 2] > 0


def chained(lines: Floats) -> list[Floats]:
    """Strokes joined end to end, each once, so that dashes run on and files stay small."""
    onward: dict[tuple[float, ...], set[tuple[float, ...]]] = {}
    for start, end in lines.round(2).tolist():
        if start != end:
            onward.setdefault(tuple(start), set()).add(tuple(end))
            onward.setdefault(tuple(end), set()).add(tuple(start))
    chains = []
    for first in sorted(onward, key=lambda point: len(onward[point]) % 2 == 0):
        while onward[first]:
            chain = [first]
            while onward[chain[-1]]:
                following = min(onward[chain[-1]])
                onward[chain[-1]].remove(following)
                onward[following].remove(chain[-1])
                chain.append(following)
            chains.append(np.array(chain))
    return chains
