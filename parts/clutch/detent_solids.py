"""The solids that there is one of for each ball, drawn on the ball's own axis."""

import math

import cadquery as cq

from ...geometry.part import Named
from ...geometry.shapes.picking import cylinders, flats
from ...geometry.shapes.turned import Corner, only_solid, ring, turn
from .dimensions import Clutch
from .masses import seat_floor


def ball(c: Clutch) -> Named:
    return only_solid(cq.Solid.makeSphere(c.detent.pocket.ball / 2, angleDegrees1=-90), "ball"), {}


def plunger(c: Clutch) -> Named:
    """Its face lies on z = 0."""
    p = c.plunger
    head, stem, top = p.diameter / 2, p.stem_diameter / 2, p.head + p.stem_length
    solid = turn(
        [
            Corner(0, 0),
            Corner(p.patch / 2, 0),
            Corner(head, 0, chamfer=p.chamfer),
            Corner(head, p.head),
            Corner(stem, p.head, fillet=p.fillet),
            Corner(stem, top, chamfer=p.chamfer),
            Corner(0, top),
        ]
    )
    return solid, {
        "ball_patch": flats(solid, 0, (0, p.patch)),
        "shoulder": flats(solid, p.head),
        "guide": cylinders(solid, p.diameter),
    }


def seat_insert(c: Clutch) -> Named:
    """The track lies on z = 0, and the clutch's axis towards -x."""
    insert, circle, mouth = c.insert, c.detent.pitch_diameter, c.detent.mouth
    degrees = 360 / c.detent.count - math.degrees(2 * insert.end_gap / circle)
    head = ring(circle + insert.width, circle - insert.width, -insert.head, 0, degrees)
    lead = min(insert.shank, c.flange.thickness) / 12
    shank = turn(
        [
            Corner(0, c.flange.bottom),
            Corner(insert.shank / 2, c.flange.bottom, chamfer=lead),
            Corner(insert.shank / 2, -insert.head),
            Corner(0, -insert.head),
        ]
    )
    depth, floor = seat_floor(c)
    cone = turn([Corner(0, -depth), Corner(floor / 2, -depth), Corner(mouth / 2, 0), Corner(0, 0)])
    blank = head.translate(cq.Vector(-circle / 2, 0, 0)).fuse(shank)
    solid = only_solid(blank.cut(cone).clean(), "seat_insert")
    seat = [f for f in solid.Faces() if f.geomType() == "CONE" and f.Center().z > -depth]
    return solid, {"seat": seat, "track": flats(solid, 0), "shank": cylinders(solid, insert.shank)}


def pocket_sleeve(c: Clutch) -> Named:
    """At its height in the assembly."""
    pocket, b = c.detent.pocket, c.barrel
    solid = turn(
        [
            Corner(pocket.bore / 2, pocket.gap),
            Corner(b.sleeve_collar / 2, pocket.gap),
            Corner(b.sleeve_collar / 2, b.drum_bottom),
            Corner(pocket.hole / 2, b.drum_bottom),
            Corner(pocket.hole / 2, b.sleeve_top, chamfer=pocket.collar_thickness / 3),
            Corner(pocket.bore / 2, b.sleeve_top),
        ]
    )
    return solid, {"bore": cylinders(solid, pocket.bore), "seat": cylinders(solid, pocket.hole)}
