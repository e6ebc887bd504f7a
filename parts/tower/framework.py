"""The tower as the analysis takes it: sharp angles, their connections, and the plates."""

import math
from dataclasses import dataclass, field, replace
from functools import partial

from ...analysis.model.frame import Connection, Framework, Member, Outline, Plate, Seat
from ...core.machine_elements.frames import Bar
from ...core.messages import msg
from ...core.units import Vector
from ...core.vectors import cross, dot, mix, unit
from .dimensions import Tower
from .pieces import CORNERS, Piece, pieces, wind_group
from .skeleton import plate_strips, strip

_TRIANGLES = ((0, 1, 2), (0, 2, 3), (0, 3, 4), (0, 4, 5))
# Of a leg's width: a strip so wide makes a lap as stiff as it is in the solid, by measurement.
_FLANGE_STRIP = 8.0
_SEAT_STRIP = 6.0  # of a seat's length, likewise, for the flange of a cross-member under it


def framework(tower: Tower) -> Framework:
    """Of a welded tower."""
    draft = begun(tower, [_blunted(piece, tower.lattice.lap) for piece in pieces(tower.lattice)])
    for number, piece in enumerate(pieces(tower.lattice)[4:], 4):
        if piece.role == "cross-member":
            draft.cross_member(number)
        else:
            draft.laps(number, piece)
    return draft.finished()


def begun(tower: Tower, every: list[Piece]) -> "Draft":
    """With the legs on their feet and under the head plate, and the other pieces still loose."""
    # Beside a leaning heel a level plate leaves a wedge of flange, in which no hot spot converges.
    legs = [
        replace(leg, cuts=((leg.centre_line[0], mix((-1, leg.axis))), leg.cuts[1]))
        for leg in every[:4]
    ]
    draft = Draft(tower, legs + every[4:], [[] for _ in every])
    draft.feet += map(draft.foot, range(4))
    if tower.duty.plate:
        draft.head_plate()
    return draft


@dataclass
class Draft:
    tower: Tower
    pieces: list[Piece]
    ties: list[list[int]]  # the nodes of each piece
    nodes: list[Vector] = field(default_factory=list)
    connections: list[Connection] = field(default_factory=list)
    seats: dict[str, Seat] = field(default_factory=dict)
    links: list[Bar] = field(default_factory=list)
    feet: list[int] = field(default_factory=list)

    def finished(self) -> Framework:
        members = tuple(map(_member, self.pieces, self.ties))
        joined = tuple(self.connections), self.seats, tuple(self.links)
        return Framework(tuple(self.nodes), tuple(self.feet), members, *joined)

    def flange(self, leg: int, to: int, width: float) -> None:
        """A strip of a leg's flange, from its heel to a node; `width` is in the leg's widths."""
        on, middle = self.pieces[leg], self.nodes[to]
        t = on.profile.thickness
        ends, nodes = (
            (_abreast(on, on.fibre(t / 2, t / 2), middle), middle),
            (self.node_on(leg, middle), to),
        )
        self.links.append(strip(nodes, ends, on.axis, width * on.profile.width, t))

    def lapped(self, number: int, end: int, toe: tuple[Vector, ...]) -> None:
        """`toe` is where the piece leaves its leg."""
        piece = self.pieces[number]
        contact = (*_ends(piece)[end], *toe)
        self.connections.append(Connection(msg("lap"), (piece.legs[end], number), contact))

    def node(self, at: Vector, *members: int) -> int:
        self.nodes.append(at)
        for member in members:
            self.ties[member].append(len(self.nodes) - 1)
        return len(self.nodes) - 1

    def node_on(self, member: int, beside: Vector) -> int:
        """On its centroid. One that lies within a wall's thickness serves again."""
        piece = self.pieces[member]
        at = _abreast(piece, piece.centre_line[0], beside)
        for node in self.ties[member]:
            if math.dist(self.nodes[node], at) < piece.profile.thickness:
                return node
        return self.node(at, member)

    def foot(self, leg: int) -> int:
        (at, down), foot = self.pieces[leg].cuts[0], self.tower.foot
        x = unit(cross(down, (0.0, 1.0, 0.0)))
        top = _rectangle(at, mix((foot.width, x)), mix((foot.width, cross(down, x))))
        sole = tuple(mix((1, corner), (foot.thickness, down)) for corner in top)
        plate = Plate((top, sole), self.node(at, leg))
        self.connections.append(Connection(msg("leg's foot"), (leg,), (at,), plate))
        return plate.node

    def head_plate(self) -> None:
        duty, (width, depth) = self.tower.duty, self.tower.duty.plate_sides
        tops = [self.node(self.pieces[leg].centre_line[1], leg) for leg in range(4)]
        middle = self.node((0.0, 0.0, duty.summit + duty.plate / 2))
        self.links += [  # for the plate's own plane; the analysis finds how it bends
            replace(own, inertias=(0, own.inertias[1]), torsion_constant=0)
            for own in plate_strips(duty, 1.0, self.nodes, middle, tops)
        ]
        under, over = (
            _rectangle((0.0, 0.0, z), (width, 0.0, 0.0), (0.0, depth, 0.0))
            for z in (duty.summit, duty.given.height)
        )
        plate = Plate((under, over), middle, duty.head.opening)
        self.seats["seat"] = Seat(middle, self.tower.seat, diameter=duty.head.seat_diameter)
        for leg in range(4):
            contact = _ends(self.pieces[leg])[1]
            self.connections.append(Connection(msg("head plate"), (leg,), contact, plate, "seat"))

    def laps(self, number: int, sawn: Piece) -> None:
        """A strip of the leg's flange runs from its heel to the middle of each lap."""
        lap, width, t = self.tower.lattice.lap, sawn.profile.width, self.tower.lattice.leg.thickness
        for end, leg in enumerate(sawn.legs):
            middle = mix((1, sawn.ends(width / 2, 0, lap / 2)[end]), (-t / 2, sawn.flanges[1]))
            self.flange(leg, self.node(middle, number), _FLANGE_STRIP)
            self.lapped(number, end, tuple(sawn.ends(x, 0, lap)[end] for x in (0, width)))

    def cross_member(self, number: int) -> None:
        piece, top = self.pieces[number], self.tower.lattice.outline.bays
        for end, side in enumerate((3, 1)):
            places = [(p.role, p.level, p.side) for p in self.pieces]
            rail = places.index(("rail", piece.level, side))
            self.ties[rail].append(self.node(piece.centre_line[end], number))
            contact = _ends(piece)[end]
            self.connections.append(Connection(msg("tee"), (rail, number), contact))
        name, centre = "seat" if piece.level == top else "shelf", (0.0, 0.0, piece.heel[2])
        length = self.tower.duty.head.seat_diameter if piece.level == top else piece.length / 5
        corners = _rectangle(centre, (piece.profile.width, 0.0, 0.0), (0.0, length, 0.0))
        t, nodes = piece.profile.thickness, (self.node_on(number, centre), self.node(centre))
        ends = _abreast(piece, piece.fibre(t / 2, t / 2), centre), (0.0, 0.0, centre[2] - t / 2)
        self.links.append(strip(nodes, ends, piece.axis, _SEAT_STRIP * length, t))
        self.seats[name] = Seat(nodes[1], centre, corners)
        self.connections.append(Connection(msg("seat"), (number,), corners, seat=name))


def _member(piece: Piece, nodes: list[int]) -> Member:
    b, t = piece.profile.width, piece.profile.thickness
    shear_centre = piece.fibre(t / 2, t / 2)
    return Member(
        wind_group(piece),
        _ends(piece),
        _TRIANGLES,
        shear_centre,
        t,
        b - t / 2,
        tuple(nodes),
        piece.fittings,
    )


def _ends(piece: Piece) -> tuple[Outline, Outline]:
    start, end = zip(*(piece.ends(*corner) for corner in piece.profile.outline()), strict=True)
    return start, end


def _abreast(piece: Piece, on_fibre: Vector, point: Vector) -> Vector:
    return mix((1, on_fibre), (dot(point, piece.axis) - dot(on_fibre, piece.axis), piece.axis))


def _rectangle(centre: Vector, width: Vector, depth: Vector) -> Outline:
    return tuple(mix((1, centre), (x / 2, width), (y / 2, depth)) for x, y in CORNERS)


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
