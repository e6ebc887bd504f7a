"""How far a ray goes through the material."""

import numpy as np
from scipy.spatial import KDTree

from ...core.arrays import Floats, Indices
from ...meshing.mesh import FACET_QUARTERS, Mesh
from ..solver.compiled import in_parallel, kernel

_LEAF = 4  # triangles that share a box, at most


class Skin:
    """An outer surface, in flat triangles. Box n of its tree holds the boxes 2 n and 2 n + 1."""

    def __init__(self, triangles: Floats, together: int = 1) -> None:
        """So many that follow each other are known to be neighbours."""
        centres = np.einsum("gpx->gx", triangles.reshape(-1, 3 * together, 3))
        groups = KDTree(centres, _LEAF // together, compact_nodes=False).indices
        self._order = (together * groups[:, None] + np.arange(together)).ravel()
        self._triangles, starts = triangles[self._order], np.array([0, len(groups)])
        while together * np.diff(starts).max() > _LEAF:  # as the k-d tree has halved them
            starts = np.append(np.c_[starts[:-1], (starts[:-1] + starts[1:]) // 2], len(groups))
        starts *= together
        self._starts, self._boxes = starts, np.empty((2 * len(starts) - 2, 2, 3))
        corners, leaves = self._triangles.reshape(-1, 3), len(starts) - 1
        for side, pick in enumerate((np.minimum, np.maximum)):
            boxes, count = self._boxes[:, side], leaves
            boxes[leaves:] = pick.reduceat(corners, 3 * starts[:-1])
            while count := count // 2:
                below = boxes[2 * count : 4 * count]
                boxes[count : 2 * count] = pick(below[::2], below[1::2])
        self._boxes[1:] += 1e-9 * np.ptp(self._boxes[1], axis=0).max() * np.array([[-1], [1]])

    @classmethod
    def of(cls, mesh: Mesh) -> "Skin":
        return cls(
            mesh.points[mesh.facets[:, FACET_QUARTERS]].reshape(-1, 3, 3), len(FACET_QUARTERS)
        )

    def exits(
        self, origins: Floats, directions: Floats, reach: Floats | float = np.inf
    ) -> tuple[Floats, Indices]:
        """How far each ray goes until it leaves the material, and through which triangle.

        The distance is infinite where it does not within its reach.
        """
        rays = np.ascontiguousarray(origins), np.ascontiguousarray(directions)
        distances, hits = np.full(len(origins), reach), np.zeros(len(origins), np.int64)
        skin = (self._triangles, self._starts, self._boxes)
        in_parallel(_trace, len(origins), *skin, *rays, distances, hits, grain=5000)
        return np.where(distances < reach, distances, np.inf), self._order[hits]

    def exit_distances(self, origins: Floats, directions: Floats) -> Floats:
        return self.exits(origins, directions)[0]


@kernel
def _trace(
    start: int, stop: int, triangles: Floats, starts: Indices, boxes: Floats, origins: Floats,
    directions: Floats, distances: Floats, hits: Indices,
) -> None:  # fmt: skip
    waiting, paces, leaves = np.zeros(64, np.int64), np.zeros(3), len(starts) - 1
    for ray in range(start, stop):
        for x in range(3):
            paces[x] = 1 / (directions[ray, x] if directions[ray, x] else 1e-300)
        waiting[0], count = 1, 1
        while count:
            count -= 1
            box, enters, ends = waiting[count], 0.0, distances[ray]
            for x in range(3):
                a = (boxes[box, 0, x] - origins[ray, x]) * paces[x]
                b = (boxes[box, 1, x] - origins[ray, x]) * paces[x]
                enters, ends = max(enters, min(a, b)), min(ends, max(a, b))
            if not enters <= ends:
                continue
            if box < leaves:
                ahead = 0.0  # the nearer half comes first, since a hit there spares the other
                for x in range(3):
                    ahead += (boxes[2 * box, 0, x] - boxes[2 * box + 1, 0, x]) * directions[ray, x]
                waiting[count], waiting[count + 1] = 2 * box + (ahead <= 0), 2 * box + (ahead > 0)
                count += 2
                continue
            for t in range(starts[box - leaves], starts[box - leaves + 1]):
                # Cramer's rule for origin + distance × direction = corner + u × first + v × second
                facing = u = v = distance = 0.0
                for x, y, z in ((0, 1, 2), (1, 2, 0), (2, 0, 1)):
                    at_x, at_y, at_z = triangles[t, 0, x], triangles[t, 0, y], triangles[t, 0, z]
                    normal = (triangles[t, 1, y] - at_y) * (triangles[t, 2, z] - at_z)
                    normal -= (triangles[t, 1, z] - at_z) * (triangles[t, 2, y] - at_y)
                    swept = directions[ray, y] * (origins[ray, z] - at_z)
                    swept -= directions[ray, z] * (origins[ray, y] - at_y)
                    facing += normal * directions[ray, x]
                    distance += normal * (at_x - origins[ray, x])
                    u += swept * (triangles[t, 2, x] - at_x)
                    v -= swept * (triangles[t, 1, x] - at_x)
                inside = min(u, v, facing - u - v) >= -1e-9 * facing
                if facing > 0 and inside and 0 < distance < distances[ray] * facing:
                    distances[ray], hits[ray] = distance / facing, t
