"""A bar of equal angle, sawn off at both ends."""

import math
from collections.abc import Sequence

import cadquery as cq

from ...core.machine_elements.angles import Profile
from ...core.units import Vector
from .turned import only_solid

Cut = tuple[Vector, Vector]  # a point of the saw's plane, and its normal away from the bar


def angle_bar(
    profile: Profile,
    heel: Vector,
    axis: Vector,
    flanges: tuple[Vector, Vector],
    cuts: Sequence[Cut],
) -> cq.Solid:
    """`heel` is any point of the heel's line. The flanges point away from it, across `axis`."""
    along, origin = cq.Vector(axis), cq.Vector(heel)
    first, second = map(cq.Vector, flanges)
    corners = [origin + first * x + second * y for x, y in profile.outline()]
    reached = [
        (cq.Vector(point) - corner).dot(cq.Vector(normal)) / along.dot(cq.Vector(normal))
        for point, normal in cuts
        for corner in corners
    ]
    start, end = min(reached) - 1, max(reached) + 1
    runs = _rounded(profile)
    placed = [[origin + along * start + first * x + second * y for x, y in run] for run in runs]
    edges = []
    for run, following in zip(placed, (*placed[1:], placed[0]), strict=True):
        if len(run) == 3:
            edges.append(cq.Edge.makeThreePointArc(*run))
        edges.append(cq.Edge.makeLine(run[-1], following[0]))
    section = cq.Face.makeFromWires(cq.Wire.assembleEdges(edges))
    bar: cq.Shape = cq.Solid.extrudeLinear(section, along * (end - start))
    for (_, normal), at_heel in zip(cuts, reached[:: len(corners)], strict=True):
        bar = bar.cut(_offcut(origin + along * at_heel, normal, 2 * (end - start + profile.width)))
    return only_solid(bar, profile.name)


def _rounded(profile: Profile) -> list[list[tuple[float, float]]]:
    """Each corner of the outline as one point, or as three on its arc."""
    b, t, root = profile.width, profile.thickness, profile.root_radius
    toe, sag = root / 2, 1 - math.sqrt(0.5)
    tip = [(b, t - toe), (b - sag * toe, t - sag * toe), (b - toe, t)]
    fillet = [(t + root, t), (t + sag * root, t + sag * root), (t, t + root)]
    return [[(0, 0)], [(b, 0)], tip, fillet, [(y, x) for x, y in reversed(tip)], [(0, b)]]


def _offcut(point: cq.Vector, normal: Vector, size: float) -> cq.Solid:
    box = cq.Solid.makeBox(2 * size, 2 * size, size, (-size, -size, 0))
    return box.moved(cq.Location(cq.Plane(point, normal=normal)))
