"""Spur teeth round z, with involute flanks and the root fillets that a rack cuts.

The first tooth lies on +x. Each flank and each fillet is one spline through its true curve.
"""

import math

import cadquery as cq

from ...core.machine_elements.involute import Polar, Toothing

_POINTS = 8  # on each spline, which then lies within a thousandth of a module of the curve


def point(place: Polar, z: float = 0.0) -> cq.Vector:
    radius, angle = place
    return cq.Vector(radius * math.cos(angle), radius * math.sin(angle), z)


def _arc(radius: float, first: float, last: float) -> cq.Edge:
    return cq.Edge.makeThreePointArc(
        *(point((radius, a)) for a in (first, (first + last) / 2, last))
    )


def _tooth(toothing: Toothing, divide: float | None = None) -> list[cq.Edge]:
    """From root to root. The flank on the +y side may be divided at a radius."""
    tip, form = toothing.tip_diameter / 2, toothing.form_radius
    fillet, whole = toothing.fillet(_POINTS), [toothing.flank(form, tip, _POINTS)]
    divided = whole
    if divide:
        divided = [toothing.flank(form, divide, _POINTS), toothing.flank(divide, tip, 4)]
    sides = ((-1, [fillet, *whole]), (1, [fillet, *divided]))
    splines = [
        cq.Edge.makeSpline([point((radius, side * angle)) for radius, angle in curve])
        for side, curves in sides
        for curve in curves
    ]
    return [*splines, _arc(tip, -toothing.half_angle(tip), toothing.half_angle(tip))]


def _turned(edges: list[cq.Edge], angle: float) -> list[cq.Edge]:
    return [edge.rotate((0, 0, 0), (0, 0, 1), math.degrees(angle)) for edge in edges]


def _loop(edges: list[cq.Edge]) -> cq.Wire:
    """`assembleEdges` would merge the ends in the order of their addresses, which moves a last
    digit from one build to the next, and so the solid's key in the cache."""
    (wire,) = cq.Wire.combine(edges, 1e-6)
    return wire


def toothed_ring(toothing: Toothing, bore: float, width: float) -> cq.Solid:
    """Evenly about z = 0."""
    pitch, (root, foot) = 2 * math.pi / toothing.teeth, toothing.fillet(2)[0]
    one = [*_tooth(toothing), _arc(root, foot, pitch - foot)]
    edges = [edge for n in range(toothing.teeth) for edge in _turned(one, n * pitch)]
    hole = cq.Wire.makeCircle(bore / 2, (0, 0, 0), (0, 0, 1))
    face = cq.Face.makeFromWires(_loop(edges), [hole])
    return cq.Solid.extrudeLinear(face.translate(cq.Vector(0, 0, -width / 2)), (0, 0, width))


def three_teeth(toothing: Toothing, inner_radius: float, width: float, divide: float) -> cq.Solid:
    """A sector from z = 0 up. The middle tooth's flank on the +y side is divided at a radius."""
    pitch, (root, foot) = 2 * math.pi / toothing.teeth, toothing.fillet(2)[0]
    edges, end = [*_tooth(toothing, divide)], 2 * pitch - foot
    for side in (-1, 1):
        edges += _turned(_tooth(toothing), side * pitch)
        edges.append(_arc(root, side * foot, side * (pitch - foot)))
        edges.append(_arc(root, side * (pitch + foot), side * end))
        edges.append(cq.Edge.makeLine(*(point((r, side * end)) for r in (root, inner_radius))))
    wire = _loop([*edges, _arc(inner_radius, -end, end)])
    return cq.Solid.extrudeLinear(cq.Face.makeFromWires(wire), (0, 0, width))
