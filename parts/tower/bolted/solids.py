"""The drilled pieces, each along its own z, and the places of the pieces and their bolts."""

import math
from collections.abc import Iterable, Iterator

import cadquery as cq

from ....core.machine_elements.angles import Profile
from ....core.units import Vector
from ....core.vectors import UP, cross, dot, mix, unit
from ....geometry.shapes.angle import Cut, angle_bar
from ....geometry.shapes.turned import only_solid
from ..pieces import Piece, leg
from .dimensions import BoltedLattice
from .pieces import LegLength

_X: Vector = (1.0, 0.0, 0.0)
_Y: Vector = (0.0, 1.0, 0.0)
Lap = tuple[cq.Location, float]  # a bolt's place inside the leg, with z outwards; and its grip


def _place(origin: Vector, x: Vector, z: Vector) -> cq.Location:
    return cq.Location(cq.Plane(origin, x, z))


def _drill(at: Vector, way: Vector, diameter: float, depth: float) -> cq.Solid:
    return cq.Solid.makeCylinder(diameter / 2, depth + 2, mix((1, at), (-1, way)), way)


def _bar(profile: Profile, cuts: Iterable[Cut], drills: Iterable[cq.Solid]) -> cq.Solid:
    """Its heel is the z axis, and its flanges run along x and y."""
    bar = angle_bar(profile, (0.0, 0.0, 0.0), UP, (_X, _Y), tuple(cuts))
    return only_solid(bar.cut(*drills), profile.name)


def brace(lattice: BoltedLattice, piece: Piece) -> cq.Solid:
    laps, profile, length = lattice.laps, piece.profile, piece.length
    drills = (
        _drill((laps.gauge(profile), 0.0, z), _Y, laps.bolt.hole, profile.thickness)
        for z in (laps.end, length - laps.end)
    )
    return _bar(profile, (((0, 0, 0), (0, 0, -1)), ((0, 0, length), UP)), drills)


def brace_place(piece: Piece) -> cq.Location:
    """One that rises the other way is turned end for end."""
    along = cross(*piece.flanges)
    return _place(piece.ends(0, 0)[dot(along, piece.axis) < 0], piece.flanges[0], along)


def _leg_axes(lattice: BoltedLattice, number: int) -> tuple[Vector, Vector, Vector]:
    """Of a square angle, whose flanges lie just inside the two leaning faces."""
    own = leg(lattice, number)
    inwards = unit(mix((1, own.flanges[0]), (1, own.flanges[1])))
    x = unit(mix((1, inwards), (-1, cross(own.axis, inwards))))
    return x, cross(own.axis, x), own.axis


def leg_place(lattice: BoltedLattice, number: int, station: float) -> cq.Location:
    x, _, z = _leg_axes(lattice, number)
    return _place(mix((1, leg(lattice, number).heel), (station, z)), x, z)


def leg_length(lattice: BoltedLattice, own: LegLength) -> cq.Solid:
    """From its heel's lower end."""
    (low, high), gauge, t = own.stations, lattice.laps.leg_gauge, lattice.leg.thickness
    x, y, z = _leg_axes(lattice, 0)
    down, up = (((x[2], y[2], z[2]) if level else UP) for level in own.level_ends)
    drills = (
        _drill(mix((gauge, along), (station - low, UP)), through, diameter, t)
        for station, diameter in own.holes
        for along, through in ((_X, _Y), (_Y, _X))
    )
    return _bar(lattice.leg, (((0, 0, 0), mix((-1, down))), ((0, 0, high - low), up)), drills)


def splice_plate(lattice: BoltedLattice) -> cq.Solid:
    """Its length lies along x, and the edge at the leg's heel is y = 0."""
    laps, length, t = lattice.laps, lattice.laps.plate_length, lattice.laps.plate_thickness
    plate = cq.Solid.makeBox(length, lattice.leg.width, t, (-length / 2, 0, 0))
    drills = (
        _drill((x, laps.leg_gauge, 0.0), UP, laps.splice_bolt.hole, t) for x in laps.splice_holes
    )
    return only_solid(plate.cut(*drills), "splice_plate")


def splice_plate_places(lattice: BoltedLattice) -> Iterator[cq.Location]:
    for number in range(4):
        heel, (x, y, z) = leg(lattice, number).heel, _leg_axes(lattice, number)
        for station in lattice.splices[number % 2]:
            for along, out in ((x, mix((-1, y))), (y, mix((-1, x)))):
                yield _place(mix((1, heel), (station, z)), cross(along, out), out)


def splice_bolt_places(lattice: BoltedLattice) -> list[Lap]:
    laps = lattice.laps
    return [
        (plate * cq.Location((x, laps.leg_gauge, -lattice.leg.thickness)), laps.splice_bolt.grip)
        for plate in splice_plate_places(lattice)
        for x in laps.splice_holes
    ]


def brace_bolt_places(lattice: BoltedLattice, braces: Iterable[Piece]) -> list[Lap]:
    depth = lattice.leg.thickness + _wedge(lattice)
    return [
        (
            _place(mix((1, at), (-depth, piece.flanges[1])), piece.axis, piece.flanges[1]),
            depth + piece.profile.thickness,
        )
        for piece in braces
        for at in piece.bolts or ()
    ]


def _wedge(lattice: BoltedLattice) -> float:
    """The gap at a washer's rim between a leg's flange and its face, which the bolt closes."""
    first, second = leg(lattice, 0).flanges
    rim = lattice.laps.leg_gauge + lattice.laps.bolt.washer[0] / 2
    return rim * math.tan(abs(math.asin(dot(first, second))) / 2)
