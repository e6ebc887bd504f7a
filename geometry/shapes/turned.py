"""What a lathe makes: a profile of corners, turned about z."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import cadquery as cq

from ...core.errors import NoVerdictError
from ..kept import kept


@dataclass(frozen=True)
class Corner:
    """A point of a profile. One on a straight run divides the face there."""

    radius: float
    z: float
    fillet: float = 0.0
    chamfer: float = 0.0
    groove: float = 0.0  # the run to the next corner is an arc, this deep towards the axis


def turn(profile: Sequence[Corner], degrees: float = 360.0) -> cq.Solid:
    """The closed profile revolved. A part of a turn lies evenly about the x axis."""
    points = [cq.Vector(corner.radius, 0, corner.z) for corner in profile]
    ends, edges = [], []
    for i, (corner, point) in enumerate(zip(profile, points, strict=True)):
        back = (points[i - 1] - point).normalized()
        on = (points[(i + 1) % len(points)] - point).normalized()
        half = back.getAngle(on) / 2
        cut = corner.fillet / math.tan(half) if corner.fillet else corner.chamfer
        ends.append((point + back * cut, point + on * cut, on))
    for i, (corner, (before, after, on)) in enumerate(zip(profile, ends, strict=True)):
        following = ends[(i + 1) % len(ends)][0]
        if (following - after).dot(on) < 1e-6:
            raise NoVerdictError(
                f"the fillet or chamfer at radius {corner.radius:g}, z = {corner.z:g} "
                "leaves nothing of the face beside it"
            )
        if corner.fillet:
            edges.append(cq.Edge.makeTangentArc(before, points[i] - before, after))
        elif corner.chamfer:
            edges.append(cq.Edge.makeLine(before, after))
        if corner.groove:
            deepest = (after + following) / 2 - cq.Vector(corner.groove, 0, 0)
            edges.append(cq.Edge.makeThreePointArc(after, deepest, following))
        else:
            edges.append(cq.Edge.makeLine(after, following))
    face = cq.Face.makeFromWires(cq.Wire.assembleEdges(edges))
    solid = cq.Solid.revolve(face, degrees, (0, 0, 0), (0, 0, 1))
    return solid if degrees == 360 else solid.rotate((0, 0, 0), (0, 0, 1), -degrees / 2)


def ring(
    outside: float, bore: float, bottom: float, top: float, degrees: float = 360.0
) -> cq.Solid:
    """Between two diameters. With no bore it is a rod."""
    inner, outer = bore / 2, outside / 2
    corners = ((inner, bottom), (outer, bottom), (outer, top), (inner, top))
    return turn([Corner(*corner) for corner in corners], degrees)


def round_circle(
    diameter: float, count: int, z: float = 0.0, offset: float = 0.0
) -> tuple[cq.Location, ...]:
    """Even places on a circle, each with its x pointing outwards. `offset` is in pitches."""
    first = cq.Location((diameter / 2, 0, z))
    return tuple(
        cq.Location((0, 0, 0), (0, 0, 1), 360 * (n + offset) / count) * first for n in range(count)
    )


@kept
def without(blank: cq.Shape, tools: Sequence[cq.Shape], name: str) -> cq.Solid:
    """The blank with the tools cut out of it."""
    return only_solid(blank.cut(*tools), name)


def only_solid(shape: cq.Shape, name: str) -> cq.Solid:
    """What a boolean operation left, which must be one valid solid."""
    solids = shape.Solids()
    if len(solids) != 1 or not solids[0].isValid():
        raise NoVerdictError(f"{name}: these dimensions do not make one valid solid")
    return solids[0]
