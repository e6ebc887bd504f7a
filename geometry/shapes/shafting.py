"""Stepped shafts along z, and what sits on them. Keyways face +y."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import cadquery as cq

from ...core.machine_elements.bearings import BallBearing
from ...core.machine_elements.keys import KeySection
from . import fasteners
from .turned import Corner, only_solid, turn

Step = tuple[float, float, float]  # start, end and diameter


def stepped_bar(
    steps: Sequence[Step], fillets: Sequence[float] = (), marks: Iterable[float] = ()
) -> cq.Solid:
    """With a fillet in each shoulder, and its faces divided at each of `marks`."""
    profile, levels = [Corner(0, steps[0][0])], sorted(set(marks))
    radii = [[0.0, 0.0] for _ in steps]
    for n, ((before, after), fillet) in enumerate(zip(pairwise(steps), fillets, strict=True)):
        if before[2] < after[2]:
            radii[n][1] = fillet
        else:
            radii[n + 1][0] = fillet
    for (start, end, diameter), (first, last) in zip(steps, radii, strict=True):
        profile.append(Corner(diameter / 2, start, first))
        profile += [Corner(diameter / 2, z) for z in levels if start + 1e-3 < z < end - 1e-3]
        profile.append(Corner(diameter / 2, end, last))
    return turn([*profile, Corner(0, steps[-1][1])])


def slot(section: KeySection, shaft: float, length: float, at: float) -> cq.Shape:
    """The tool that mills a keyway, for a square-ended key of this length with its middle at z."""
    plane = cq.Plane((0, shaft / 2 - section.shaft_depth, at), (0, 0, 1), (0, 1, 0))
    outline = cq.Workplane(plane).slot2D(length + section.width, section.width)
    return outline.extrude(section.height).findSolid()


def seated_key(section: KeySection, shaft: float, length: float) -> cq.Solid:
    """In its keyway, with its middle at z = 0."""
    key = fasteners.key(section, shaft, length).translate(cq.Vector(0, 0, -length / 2))
    return key.rotate((0, 0, 0), (0, 0, 1), 90)


def with_keyway(hub: cq.Shape, section: KeySection, shaft: float, length: float) -> cq.Solid:
    """A hub that lies evenly about z = 0, with its keyway cut through."""
    (tool,) = fasteners.keyway(section, shaft, (-length, length))
    return only_solid(hub.cut(tool.rotate((0, 0, 0), (0, 0, 1), 90)), "keyed hub")


def spacer_ring(bore: float, outside: float, width: float, chamfer: float) -> cq.Solid:
    """From z = 0, where its bore is chamfered to pass a fillet."""
    inner, outer = bore / 2, outside / 2
    return turn(
        [
            Corner(inner, 0, chamfer=chamfer),
            Corner(outer, 0),
            Corner(outer, width),
            Corner(inner, width),
        ]
    )


def bearing_envelope(bearing: BallBearing) -> cq.Solid:
    """Its outline about z = 0, with the shields sunk between the races."""
    inner, outer, half = bearing.bore / 2, bearing.outside / 2, bearing.width / 2
    low, high = inner + 0.3 * (outer - inner), outer - 0.25 * (outer - inner)
    side = [(inner, 1), (low, 1), (low, 0.95), (high, 0.95), (high, 1), (outer, 1)]
    below = [Corner(radius, -half * share) for radius, share in side]
    return turn([*below, *(Corner(radius, half * share) for radius, share in reversed(side))])


def housing_blank(
    outside: float, height: float, foot: tuple[float, float], width: float
) -> cq.Shape:
    """A round-topped block about z = 0, `height` from its axis down to the sole of its foot.

    `foot` is its length and its thickness.
    """
    (length, thick), radius, y = foot, outside / 2, -height
    side = [(radius, y + thick), (length / 2, y + thick), (length / 2, y)]
    outline = (
        cq.Workplane(origin=(0, 0, -width / 2))
        .polyline([(radius, 0), *side, *((-x, y) for x, y in reversed(side)), (-radius, 0)])
        .threePointArc((0, radius), (radius, 0))
        .close()
    )
    return outline.extrude(width).findSolid()
