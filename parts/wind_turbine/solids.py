"""The solids that carry the shaft, built in the shaft's axes: z downwind, y up, x to the side."""

from collections.abc import Sequence

import cadquery as cq

from ...core.messages import msg
from ...geometry.part import Part
from ...geometry.shapes import fasteners, shafting
from ...geometry.shapes.boxes import Span, box
from ...geometry.shapes.picking import cylinders
from ...geometry.shapes.turned import only_solid, ring
from ..components.rotor.tail_solids import tail_part
from .dimensions import BOUGHT, GRADE, STEEL, Generator, Housing, Nacelle

_UP, _GREEN = (0, 1, 0), (0.36, 0.55, 0.47)


def nacelle_parts(
    n: Nacelle, bearings: Sequence[float], place: cq.Location, pinion: cq.Location
) -> list[Part]:
    """`pinion` is the last pinion's place in the assembly, whose key the generator's must meet."""
    h, bolt, sink = n.housing, n.housing.bolt, n.housing.width
    screws = [(side * h.bolt_side, at) for at in bearings for side in (-1, 1)]
    under = -h.drop - n.thickness
    plate = box(n.sides, (under, -h.drop), n.span).cut(
        *(_upright(bolt.diameter, x, z, (under, -h.drop)) for x, z in screws),
        _upright(n.opening, 0, n.yaw_axis, (under, -h.drop)),
    )
    plate, housing = only_solid(plate, "bedplate"), _housing(h)
    rounds = [face for face in plate.Faces() if face.geomType() == "CYLINDER"]
    tapped = [face for face in rounds if abs(face.Center().x) > h.width / 2]

    def down_from(x: float, y: float, z: float) -> cq.Location:
        return place * cq.Location((x, y, z), (1, 0, 0), 90)

    parts = [
        Part(
            "bedplate", plate, STEEL, placements=(place,), colour=_GREEN,
            exploded=(0, 0, -2 * sink),
            description=msg("Plate {thickness:g}; 4 holes tapped M{diameter:g}. Drill it to suit "
                            "the generator and the yaw bearing", thickness=n.thickness,
                            diameter=bolt.diameter),
            fits={f"M{bolt.diameter:g}": tapped},
        ),
        Part(
            "bearing_housing", housing, STEEL, colour=(0.47, 0.44, 0.66),
            placements=[place * cq.Location((0, 0, at)) for at in bearings],
            exploded=(0, 0, -1.3 * sink),
            description=msg("Bore {bore:g} H7 at {drop:g} above the foot; bore both together",
                            bore=h.bore, drop=h.drop),
            fits={"H7": cylinders(housing, h.bore)},
        ),
        Part(
            "housing_bolt", fasteners.cap_screw(bolt, n.bolt_length), GRADE,
            colour=(0.2, 0.2, 0.22),
            placements=[down_from(x, h.foot_height - h.drop, z) for x, z in screws],
            exploded=(0, 0, -0.5 * sink),
            description=msg("Socket head screw M{diameter:g} x {bolt_length:g}, after ISO 4762",
                            diameter=bolt.diameter, bolt_length=n.bolt_length),
            bought=True,
        ),
        Part(
            "yaw_bearing", ring(n.yaw_diameter, n.opening, 0, n.yaw_height), BOUGHT,
            placements=(down_from(0, under, n.yaw_axis),), colour=(0.3, 0.32, 0.36),
            exploded=(0, 0, -2.5 * sink), description="A slewing ring; only an envelope",
            bought=True,
        ),
        tail_part(n.tail, h.drop, place),
    ]  # fmt: skip
    if not n.generator_drawn:
        return parts
    generator = Part(
        "generator", _generator(n.generator, place.inverse * pinion), BOUGHT,
        placements=(place,), colour=(0.35, 0.72, 0.76), exploded=(0, sink, 0), bought=True,
        description=msg("With a shaft of {shaft:g}; only an envelope", shaft=n.generator.key.shaft),
    )  # fmt: skip
    return [*parts, generator]


def _upright(diameter: float, x: float, z: float, y: Span) -> cq.Solid:
    return cq.Solid.makeCylinder(diameter / 2, y[1] - y[0], (x, y[0], z), _UP)


def _housing(h: Housing) -> cq.Solid:
    along, foot = (-h.thickness / 2, h.thickness / 2), (-h.drop, h.foot_height - h.drop)
    blank = shafting.housing_blank(h.width, h.drop, (h.foot_width, h.foot_height), h.thickness)
    holes = (_upright(h.bolt.clearance_hole, side * h.bolt_side, 0, foot) for side in (-1, 1))
    return only_solid(blank.cut(ring(h.bore, 0, *along), *holes), "bearing_housing")


def _generator(g: Generator, pinion: cq.Location) -> cq.Solid:
    key, aside = g.key, cq.Location((g.side, 0, 0))
    foot = box((-g.foot_width / 2, g.foot_width / 2), (-g.drop, 0), g.span)
    body = ring(g.diameter, 0, *g.span).fuse(foot, ring(key.shaft, 0, g.stub, g.span[0])).clean()
    slot = shafting.slot(key.section, key.shaft, key.length, 0.0).moved(pinion)
    return only_solid(body.moved(aside).cut(slot), "generator")
