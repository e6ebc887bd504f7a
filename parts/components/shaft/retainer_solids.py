"""The solids of end screws and collars."""

import cadquery as cq

from ....core.messages import msg
from ....geometry.part import Part
from ....geometry.shapes.placing import HERE, along
from ....geometry.shapes.turned import Corner, ring, turn
from ..fastener_parts import screw_part
from ..screws import GRADE
from .dimensions import Shaft
from .retainers import NOSE, STEEL, Collar, EndScrew, Retainers
from .solids import Hole

FLIPPED = cq.Location((0, 0, 0), (1, 0, 0), 180)
_GREY = (0.45, 0.46, 0.48)


def end_hole(end: EndScrew, face: cq.Location) -> Hole:
    """`face` lies on the end, with its z into the metal."""
    note = msg("End tapped M{diameter:g}, {depth:g} deep; lock its screw with adhesive",
               diameter=end.bolt.diameter, depth=end.depth + end.bolt.pitch)  # fmt: skip
    return ring(end.bolt.diameter, 0, 0, end.depth + end.bolt.pitch).moved(face), note


def end_parts(end: EndScrew, face: cq.Location) -> list[Part]:
    (washer, screw), outer = end.parts, face * along(-end.thickness)
    far, near = (cq.Vector(at.toTuple()[0]) for at in (face * along(-3 * end.outside), face))
    return [
        Part(
            washer, ring(end.outside, end.bolt.clearance_hole, 0, end.thickness), STEEL,
            placements=(outer,), colour=_GREY, exploded=(far - near).toTuple(),
            description=msg("Washer Ø{outside:g} x {thickness:g} for {size}", outside=end.outside,
                            thickness=end.thickness, size=f"M{end.bolt.diameter:g}"),
        ),
        screw_part(screw, end.bolt, end.length, GRADE, (outer,), ((far - near) * 1.3).toTuple()),
    ]  # fmt: skip


def shaft_holes(shaft: Shaft, held: Retainers) -> list[Hole]:
    return [end_hole(held.end_screw, along(shaft.start))]


def retainer_parts(shaft: Shaft, held: Retainers, place: cq.Location) -> list[Part]:
    collars = (_collar(collar, place) for collar in held.collars)
    return [*end_parts(held.end_screw, place * along(shaft.start)), *collars]


def _collar(c: Collar, place: cq.Location) -> Part:
    profile = (
        (c.bore, 0), (c.nose, 0), (c.nose, NOSE), (c.outside, NOSE), (c.outside, c.width),
        (c.bore, c.width),
    )  # fmt: skip
    return Part(
        c.name, turn([Corner(diameter / 2, z) for diameter, z in profile]), STEEL, colour=_GREY,
        placements=(place * along(c.at) * (HERE if c.side > 0 else FLIPPED),), bought=True,
        description=msg("Clamp collar in two halves, bore {bore:g}, with two screws M{diameter:g} "
                        "of class 8.8, fully tightened, and a spacer Ø{nose:g}; only an envelope",
                        bore=c.bore, diameter=c.bolt.diameter, nose=c.nose),
    )  # fmt: skip
