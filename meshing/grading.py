"""Element sizes in gmsh, growing steadily away from curves, short edges and refined points.

gmsh's own way, interpolating from the boundary, fills a whole face between two fillets with the
fillets' tiny elements.
"""

import numpy as np

from ..core.arrays import Floats
from .library import gmsh
from .size_field import GROWTH, PER_CIRCLE, REACH, SizeField, levels


def set_sizes(sizes: SizeField) -> None:
    for option, number in {
        "MeshSizeMax": sizes.largest,
        "MeshSizeMin": sizes.least / 1.1,  # a point's size may be rounded down to its level
        "MeshSizeFromCurvature": sizes.per_circle,
        "MeshSizeFromPoints": 0,
        "MeshSizeExtendFromBoundary": 0,
        "MinimumCircleNodes": min(max(sizes.per_circle or PER_CIRCLE, 10), PER_CIRCLE),
        "MinimumCurveNodes": 3,
        "LcIntegrationPrecision": 1e-3,  # the default asks the size a million times an edge
    }.items():
        gmsh.option.setNumber(f"Mesh.{option}", number)
    points, point_sizes = _fine_edges(sizes.largest)
    points = np.concatenate([points, sizes.points])
    point_sizes = np.concatenate([point_sizes, sizes.point_sizes])
    fields = [
        _field(own, size, sizes.largest) for size, own in levels(points, point_sizes, sizes.largest)
    ]
    if fields:
        least = gmsh.model.mesh.field.add("Min")
        gmsh.model.mesh.field.setNumbers(least, "FieldsList", fields)
        gmsh.model.mesh.field.setAsBackgroundMesh(least)


def _fine_edges(largest: float) -> tuple[Floats, Floats]:
    """The middles and lengths of the segments into which gmsh cuts the edges by itself."""
    gmsh.model.mesh.generate(1)
    points, sizes = [np.empty((0, 3))], [np.empty(0)]
    for _, tag in gmsh.model.getEntities(1):
        ends = np.reshape(gmsh.model.mesh.getNodesByElementType(1, tag, False)[1], (-1, 2, 3))
        lengths = np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1)
        # A sliver's edge is short for no reason that matters to the stress.
        lengths = np.maximum(lengths, largest / 6 if len(ends) <= 2 else largest * 1e-6)
        fine = lengths < 0.7 * largest
        points.append(ends[fine].mean(axis=1))
        sizes.append(lengths[fine])
    gmsh.model.mesh.clear()
    return np.concatenate(points), np.concatenate(sizes)


def _field(points: Floats, size: float, largest: float) -> int:
    """`size` at the points, growing away from them."""
    first = max((tag for _, tag in gmsh.model.getEntities(0)), default=0) + 1
    for tag, point in enumerate(points.tolist(), first):
        gmsh.model.addDiscreteEntity(0, tag)
        gmsh.model.setCoordinates(tag, *point)
    field = gmsh.model.mesh.field
    distance, threshold = field.add("Distance"), field.add("Threshold")
    field.setNumbers(distance, "PointsList", list(range(first, first + len(points))))
    for option, number in {
        "InField": distance,
        "SizeMin": size,
        "SizeMax": largest,
        "DistMin": REACH * size,
        "DistMax": REACH * size + (largest - size) / GROWTH,
    }.items():
        field.setNumber(threshold, option, number)
    return threshold
