"""The welded frame as one solid, as it is made and as it is studied; and an anchor bolt."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import cadquery as cq

from ...core.messages import msg
from ...core.units import Vector
from ...core.vectors import cross, dot, mix, unit
from ...geometry.part import Named
from ...geometry.shapes.angle import angle_bar
from ...geometry.shapes.turned import only_solid, ring
from .dimensions import Foot, Tower
from .pieces import CORNERS, Piece, leg, pieces, wind_group

_CLOSE = 1e-4  # mm


def frame(tower: Tower) -> cq.Solid:
    plates = [_foot_plate(tower, number) for number in range(4)]
    return _welded([*_bars(pieces(tower.lattice), rounded=True), *plates, *_head_plate(tower)])


def studied_frame(tower: Tower) -> Named:
    """With sharp angles and no bolt holes, and with the faces that hold and load it."""
    every = [_blunted(piece, tower.lattice.lap) for piece in pieces(tower.lattice)]
    # Beside a leaning heel a level plate leaves a wedge of flange, in which no hot spot converges.
    feet = [(piece.centre_line[0], mix((-1, piece.axis))) for piece in every[:4]]
    every[:4] = [replace(p, cuts=(cut, p.cuts[1])) for p, cut in zip(every, feet, strict=False)]
    plates = [_square_plate(tower.foot, cq.Plane(at, normal=down)) for at, down in feet]
    solid = _welded([*_bars(every, rounded=False), *plates, *_head_plate(tower)])
    patches = _patches(tower, every)
    solid = only_solid(solid.split(*patches.values()), "frame")

    faces: dict[str, list[cq.Face]] = {"soles": [], **{name: [] for name in patches}}
    soles = [mix((1, at), (tower.foot.thickness, down)) for at, down in feet]
    toes = [(wind_group(piece), *toe) for piece in every for toe in _toes(piece)]
    for face in solid.Faces():
        if face.geomType() != "PLANE":
            continue
        centre, normal = face.Center().toTuple(), face.normalAt().toTuple()
        if any(math.dist(centre, sole) < 100 * _CLOSE for sole in soles):
            faces["soles"].append(face)
        for name, patch in patches.items():
            if _same(face, patch):
                faces[name].append(face)
        for group, point, outwards, axis, thickness in toes:
            if dot(normal, outwards) > 1 - 1e-9:
                away = mix((1, centre), (-1, point))
                if (
                    abs(dot(away, outwards)) < _CLOSE
                    and abs(dot(away, cross(axis, outwards))) < thickness
                ):
                    faces.setdefault(group, []).append(face)
                    break
    return solid, faces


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


def _blunted(piece: Piece, lap: float) -> Piece:
    """A diagonal cut square at its short points, where that leaves it a lap along both edges.

    A bonded knife edge has no thickness by which to read a hot spot. The real one is in its weld.
    """
    width = piece.profile.width
    if piece.role != "diagonal" or width * math.sin(max(piece.end_angles)) > 0.75 * lap:
        return piece
    starts, ends = zip(piece.ends(0, 0), piece.ends(width, 0), strict=True)
    along = partial(dot, piece.axis)
    cuts = (max(starts, key=along), mix((-1, piece.axis))), (min(ends, key=along), piece.axis)
    return replace(piece, cuts=cuts)


def _bars(every: Sequence[Piece], rounded: bool) -> list[cq.Solid]:
    """Half a turn brings two legs and two faces onto the others."""
    bars = []
    for p in (piece for piece in every if piece.side < 2):
        bars.append(angle_bar(p.profile, p.heel, p.axis, p.flanges, p.cuts, rounded))
        if p.role != "cross-member":
            bars.append(bars[-1].rotate((0, 0, 0), (0, 0, 1), 180))
    return bars


def _welded(solids: Sequence[cq.Solid]) -> cq.Solid:
    return only_solid(solids[0].fuse(*solids[1:], tol=1e-5), "frame")


def _square_plate(foot: Foot, top: cq.Plane) -> cq.Solid:
    """The plane's normal points down through it."""
    corner = (-foot.width / 2, -foot.width / 2, 0)
    plate = cq.Solid.makeBox(foot.width, foot.width, foot.thickness, corner)
    along_x = top.zDir.cross(cq.Vector(0, 1, 0)).normalized()
    return plate.moved(cq.Location(cq.Plane(top.origin, along_x, top.zDir)))


def _foot_plate(tower: Tower, number: int) -> cq.Solid:
    foot, centroid = tower.foot, leg(tower.lattice, number).centre_line[0]
    plate = _square_plate(foot, cq.Plane(centroid, normal=(0, 0, -1)))
    drill = ring(foot.bolt.clearance_hole, 0, -foot.thickness - 1, 1)
    holes = (drill.translate(at) for at in bolt_places(tower)[4 * number : 4 * number + 4])
    return only_solid(plate.cut(*holes), msg("foot plate"))


def _head_plate(tower: Tower) -> list[cq.Solid]:
    duty = tower.duty
    if not duty.plate:
        return []
    width, depth = duty.plate_sides
    plate = cq.Solid.makeBox(width, depth, duty.plate, (-width / 2, -depth / 2, duty.summit))
    if not duty.head.opening:
        return [plate]
    hole = ring(duty.head.opening, 0, duty.summit - 1, duty.given.height + 1)
    return [only_solid(plate.cut(hole), msg("head plate"))]


def _patches(tower: Tower, every: Sequence[Piece]) -> dict[str, cq.Face]:
    """Where the head and the shelf's load stand."""
    head, patches = tower.duty.head, {}
    for piece in (piece for piece in every if piece.role == "cross-member"):
        on_top, width = piece.level == tower.lattice.outline.bays, piece.profile.width
        length = head.seat_diameter if on_top else piece.length / 5
        place = (0, 0, piece.heel[2])
        patches["seat" if on_top else "shelf"] = cq.Face.makePlane(length, width, place)
    if tower.duty.plate:
        outer, *inner = (
            cq.Wire.makeCircle(diameter / 2, tower.seat, (0, 0, 1))
            for diameter in (head.seat_diameter, head.opening)
            if diameter
        )
        patches["seat"] = cq.Face.makeFromWires(outer, inner)
    return patches


def _same(face: cq.Face, patch: cq.Face) -> bool:
    near = (face.Center() - patch.Center()).Length < 100 * _CLOSE
    return near and abs(face.Area() / patch.Area() - 1) < _CLOSE


def _toes(piece: Piece) -> list[tuple[Vector, Vector, Vector, float]]:
    """For the narrow face at each toe: a point, its outward normal, its run and its width."""
    b, t = piece.profile.width, piece.profile.thickness
    first, second = piece.flanges
    return [
        (point, unit(mix((1, own), (-dot(own, other), other))), piece.axis, t)
        for point, own, other in (
            (piece.fibre(b, t / 2), first, second),
            (piece.fibre(t / 2, b), second, first),
        )
    ]
