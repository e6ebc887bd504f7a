"""How far a ray goes through the material."""

import numpy as np
from scipy.spatial import KDTree

from ...core.arrays import Floats, Indices
from ...meshing.mesh import FACET_QUARTERS, Mesh
from ..solver.compiled import in_parallel, kernel

_GROUP = 32  # neighbouring triangles that share a box, and boxes that share a larger one


class Skin:
    """An outer surface, in flat triangles."""

    def __init__(self, triangles: Floats) -> None:
        self._order = KDTree(triangles.mean(axis=1)).indices
        self._triangles = triangles[self._order]
        starts = np.arange(0, len(self._triangles), _GROUP)
        margin = 1e-9 * np.ptp(triangles, axis=(0, 1)).max()
        low = np.minimum.reduceat(self._triangles.min(axis=1), starts) - margin
        high = np.maximum.reduceat(self._triangles.max(axis=1), starts) + margin
        starts = np.arange(0, len(low), _GROUP)
        self._boxes = np.stack([low, high], axis=1)
        self._crates = np.stack(
            [np.minimum.reduceat(low, starts), np.maximum.reduceat(high, starts)], axis=1
        )

    @classmethod
    def of(cls, mesh: Mesh) -> "Skin":
        return cls(mesh.points[mesh.facets[:, FACET_QUARTERS]].reshape(-1, 3, 3))

    def exits(self, origins: Floats, directions: Floats) -> tuple[Floats, Indices]:
        """How far each ray goes until it leaves the material, and through which triangle.

        The distance is infinite where it never does.
        """
        rays = np.ascontiguousarray(origins), np.ascontiguousarray(directions)
        distances, hits = np.full(len(origins), np.inf), np.zeros(len(origins), np.int64)
        skin = (self._triangles, self._boxes, self._crates)
        in_parallel(_trace, len(origins), *skin, *rays, distances, hits, grain=200)
        return distances, self._order[hits]

    def exit_distances(self, origins: Floats, directions: Floats) -> Floats:
        return self.exits(origins, directions)[0]


@kernel
def _meets(boxes: Floats, box: int, origin: Floats, direction: Floats, reach: float) -> bool:
    enters, leaves = 0.0, reach
    for x in range(3):
        pace = 1 / (direction[x] if direction[x] else 1e-300)
        a, b = (boxes[box, 0, x] - origin[x]) * pace, (boxes[box, 1, x] - origin[x]) * pace
        enters, leaves = max(enters, min(a, b)), min(leaves, max(a, b))
    return enters <= leaves


@kernel
def _trace(
    start: int,
    stop: int,
    triangles: Floats,
    boxes: Floats,
    crates: Floats,
    origins: Floats,
    directions: Floats,
    distances: Floats,
    hits: Indices,
) -> None:
    for ray in range(start, stop):
        origin, direction = origins[ray], directions[ray]
        group = -1
        while (group := group + 1) < len(boxes):
            crate, place = divmod(group, _GROUP)
            if place == 0 and not _meets(crates, crate, origin, direction, distances[ray]):
                group += _GROUP - 1
                continue
            if not _meets(boxes, group, origin, direction, distances[ray]):
                continue
            for t in range(group * _GROUP, min((group + 1) * _GROUP, len(triangles))):
                # Cramer's rule for origin + distance × direction = corner + u × first + v × second
                facing = u = v = distance = 0.0
                for x in range(3):
                    y, z = (x + 1) % 3, (x + 2) % 3
                    corner, one, two = triangles[t, 0], triangles[t, 1], triangles[t, 2]
                    first_y, first_z = one[y] - corner[y], one[z] - corner[z]
                    normal = first_y * (two[z] - corner[z]) - first_z * (two[y] - corner[y])
                    swept = direction[y] * (origin[z] - corner[z])
                    swept -= direction[z] * (origin[y] - corner[y])
                    facing += normal * direction[x]
                    distance += normal * (corner[x] - origin[x])
                    u += swept * (two[x] - corner[x])
                    v -= swept * (one[x] - corner[x])
                inside = min(u, v, facing - u - v) >= -1e-9 * facing
                if facing > 0 and inside and 0 < distance < distances[ray] * facing:
                    distances[ray], hits[ray] = distance / facing, t
