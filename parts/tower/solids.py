"""The welded frame as one solid, and an anchor bolt."""

from collections.abc import Sequence

import cadquery as cq

from ...core.messages import msg
from ...core.units import Vector
from ...core.vectors import mix
from ...geometry.shapes.angle import angle_bar
from ...geometry.shapes.turned import only_solid, ring
from .dimensions import Foot, Tower
from .pieces import CORNERS, Piece, leg, pieces


def frame(tower: Tower) -> cq.Solid:
    plates = [foot_plate(tower, number) for number in range(4)]
    return welded([*_bars(pieces(tower.lattice)), *plates, *head_plate(tower)])


def bolt_places(tower: Tower) -> list[Vector]:
    half = tower.foot.spacing / 2
    return [
        mix((1, leg(tower.lattice, number).centre_line[0]), (half, (sx, sy, 0)))
        for number in range(4)
        for sx, sy in CORNERS
    ]


def anchor_bolt(foot: Foot) -> cq.Solid:
    """One nut bears on the foot plate, whose top is at z = 0. The other lies in the concrete."""
    flats, height = foot.nut
    nuts = (
        cq.Workplane(origin=(0, 0, z)).polygon(6, flats, circumscribed=True).extrude(height)
        for z in (0, -foot.thickness - foot.embedment - height)
    )
    rod = ring(foot.bolt.diameter, 0, *foot.anchor_ends)
    return only_solid(rod.fuse(*(nut.findSolid() for nut in nuts)).clean(), msg("anchor bolt"))


def _bars(every: Sequence[Piece]) -> list[cq.Solid]:
    """Half a turn brings two legs and two faces onto the others."""
    bars = []
    for p in (piece for piece in every if piece.side < 2):
        bars.append(angle_bar(p.profile, p.heel, p.axis, p.flanges, p.cuts))
        if p.role != "cross-member":
            bars.append(bars[-1].rotate((0, 0, 0), (0, 0, 1), 180))
    return bars


def welded(solids: Sequence[cq.Solid]) -> cq.Solid:
    return only_solid(solids[0].fuse(*solids[1:], tol=1e-5), "frame")


def _square_plate(foot: Foot, top: cq.Plane) -> cq.Solid:
    """The plane's normal points down through it."""
    corner = (-foot.width / 2, -foot.width / 2, 0)
    plate = cq.Solid.makeBox(foot.width, foot.width, foot.thickness, corner)
    along_x = top.zDir.cross(cq.Vector(0, 1, 0)).normalized()
    return plate.moved(cq.Location(cq.Plane(top.origin, along_x, top.zDir)))


def foot_plate(tower: Tower, number: int) -> cq.Solid:
    foot, centroid = tower.foot, leg(tower.lattice, number).centre_line[0]
    plate = _square_plate(foot, cq.Plane(centroid, normal=(0, 0, -1)))
    drill = ring(foot.bolt.clearance_hole, 0, -foot.thickness - 1, 1)
    holes = (drill.translate(at) for at in bolt_places(tower)[4 * number : 4 * number + 4])
    return only_solid(plate.cut(*holes), msg("foot plate"))


def head_plate(tower: Tower) -> list[cq.Solid]:
    duty = tower.duty
    if not duty.plate:
        return []
    width, depth = duty.plate_sides
    plate = cq.Solid.makeBox(width, depth, duty.plate, (-width / 2, -depth / 2, duty.summit))
    holes = [
        ring(diameter, 0, duty.summit - 1, duty.given.height + 1).translate((x, y, 0))
        for (x, y), diameter in duty.plate_holes
    ]
    return [only_solid(plate.cut(*holes), msg("head plate")) if holes else plate]
