"""Walking over a mesh's surface, straight away from an edge."""

from dataclasses import dataclass

import numpy as np

from ....core.arrays import Floats, Indices
from ....meshing.mesh import Mesh
from ...discretisation.shapes import triangle_shapes
from ...solver.compiled import kernel


@dataclass(frozen=True, eq=False)
class SurfacePoints:
    """Each is at the end of its walk."""

    facets: Indices
    nodes: Indices  # (points, 6)
    weights: Floats  # (points, 6)
    walked: Floats  # less than was asked where the path ended first

    def read(self, field: Floats) -> Floats:
        return np.einsum("sn,sn...->s...", self.weights, field[self.nodes])


def walk(mesh: Mesh, onward: Indices, sides: Indices, distances: Floats) -> SurfacePoints:
    """From the middle of each facet's side, in the plane across that side."""
    facets, places, walked = _walk(mesh.points, mesh.facets, onward, sides, distances)
    return SurfacePoints(facets, mesh.facets[facets], triangle_shapes(places[:, 1:])[0], walked)


@kernel
def _walk(
    points: Floats, facets: Indices, onward: Indices, sides: Indices, distances: Floats
) -> tuple[Indices, Floats, Floats]:
    count = len(sides)
    reached, places, walked = np.empty(count, np.int64), np.zeros((count, 3)), np.zeros(count)
    height, leaving = np.empty(3), np.empty(3)
    for path in range(count):
        facet, entry = sides[path] // 3, sides[path] % 3
        a, b = facets[facet, entry], facets[facet, (entry + 1) % 3]
        fraction, here = 0.5, places[path]
        for _ in range(len(facets)):
            reached[path] = facet
            for corner in range(3):
                here[corner] = leaving[corner] = height[corner] = 0.0
                for x in range(3):
                    offset = points[facets[facet, corner], x] - (points[a, x] + points[b, x]) / 2
                    height[corner] += offset * (points[b, x] - points[a, x])
            here[entry], here[(entry + 1) % 3] = 1 - fraction, fraction
            side = (entry + 1) % 3
            if (height[side] >= 0) == (height[(side + 1) % 3] >= 0):
                side = (entry + 2) % 3
            fraction = height[side] / (height[side] - height[(side + 1) % 3])
            leaving[side], leaving[(side + 1) % 3] = 1 - fraction, fraction
            step = 0.0
            for x in range(3):
                moved = 0.0
                for corner in range(3):
                    moved += (leaving[corner] - here[corner]) * points[facets[facet, corner], x]
                step += moved * moved
            step, left = np.sqrt(step), distances[path] - walked[path]
            for corner in range(3):
                here[corner] += (leaving[corner] - here[corner]) * (
                    left / step if step > left else 1
                )
            walked[path] += min(step, left)
            following = onward[3 * facet + side]
            if step >= left or following < 0:
                break
            facet, entry, fraction = following // 3, following % 3, 1 - fraction
    return reached, places, walked
