"""How fine a mesh is to be, and how many nodes that will make."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from ..core.arrays import Floats
from ..geometry.body import Body

GROWTH = 0.55  # of the element size, per distance from a finer place
OVERSIZE = 1.25  # gmsh's edges come out this much longer than it is asked for
PER_CIRCLE = 12  # with 8, curved elements fold in holes
_TRIANGLES_PER_AREA = 4 / math.sqrt(3)


@dataclass(frozen=True, eq=False)
class Sizes:
    """Elements are at most `largest`, finer on curves, and `spot_sizes` near the `spots`."""

    largest: float
    per_circle: int = PER_CIRCLE
    spots: Floats = field(default_factory=lambda: np.empty((0, 3)))
    spot_sizes: Floats = field(default_factory=lambda: np.empty(0))

    def refined(self, spots: Floats, sizes: Floats) -> "Sizes":
        return replace(
            self,
            spots=np.concatenate([self.spots, spots]),
            spot_sizes=np.concatenate([self.spot_sizes, sizes]),
        )


def first_sizes(body: Body) -> Sizes:
    """A mesh that shows where the stress is: near the wall's thickness, within a budget."""
    affordable = math.sqrt(_TRIANGLES_PER_AREA * body.area / 12_000)
    size = max(min(body.span / 12, 1.5 * body.wall), affordable)
    # Metres of tiny fillet would cost millions of nodes. Refinement resolves those that matter.
    for per_circle in (PER_CIRCLE, 8, 6):
        if expected_nodes(body, Sizes(size, per_circle)) < 250_000:
            return Sizes(size, per_circle)
    return Sizes(size, 4)


def expected_nodes(body: Body, sizes: Sizes) -> float:
    """The nodes of a mesh without spots, to within a factor of about two.

    gmsh puts some 4.7 tetrahedra in a cube of the element size, each bringing 1.35 nodes. A
    triangle on the surface brings one node more, and a fine one the graded layers behind it.
    """
    size = sizes.largest
    nodes = 6.3 * body.volume / size / size / size
    for face in body.faces:
        radius = min(face.hollow_radius, face.radius or math.inf)
        local = min(size, 2 * math.pi * radius / sizes.per_circle)
        nodes += (1.5 if local == size else 6) * _TRIANGLES_PER_AREA * face.area / local / local
    return nodes
