"""The tower as a space frame: each bar on its own centroid, so that every lap is eccentric."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

from ...core.machine_elements.beams import rectangle_inertia
from ...core.machine_elements.frames import Bar, Frame, PointMass
from ...core.machine_elements.hinged_frames import HingedFrame, Hinges
from ...core.units import Vector
from ...core.vectors import UP, cross, dot, mix
from .dimensions import Duty, Lattice
from .pieces import Piece

_PLATE_STRIP = 0.7  # of the top's width: four such strips tilt about as stiffly as the plate


@dataclass(frozen=True)
class Span:
    """What the checks must know of one of the frame's bars."""

    piece: Piece
    buckling_length: float
    joints: tuple[bool, bool]  # whether the piece is welded at this bar's start, and at its end


@dataclass(frozen=True, eq=False)
class Skeleton:
    frame: Frame
    spans: list[Span]  # for the frame's first bars; the rest stand for the head plate
    seat: Vector
    seat_node: int
    masses: list[PointMass]  # the head comes first


@dataclass
class _Draft:
    density: float
    nodes: list[Vector] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    spans: list[Span] = field(default_factory=list)

    def node(self, at: Vector) -> int:
        self.nodes.append(at)
        return len(self.nodes) - 1

    def chain(
        self, piece: Piece, nodes: list[int], points: list[Vector], lengths: list[float]
    ) -> None:
        """A piece as bars between points, each with its buckling length."""
        p, last = piece.profile, len(nodes) - 2
        u = mix((1, piece.flanges[0]), (1, piece.flanges[1]))
        section = (p.area, (p.strong_inertia, p.weak_inertia), p.torsion_constant)
        line_mass = (self.density * piece.volume + piece.fittings) / math.dist(
            points[0], points[-1]
        )
        for n, (pair, ends) in enumerate(zip(pairwise(nodes), pairwise(points), strict=True)):
            mass = line_mass * math.dist(*ends)
            self.bars.append(Bar(pair, ends, u, *section, mass, p.shear_centre))
            self.spans.append(Span(piece, lengths[n], (n == 0, n == last)))


def skeleton(duty: Duty, lattice: Lattice, every: list[Piece]) -> Skeleton:
    """The legs come first among the pieces."""
    steel, outline = duty.given.material, lattice.outline
    draft, lapped = _Draft(steel.density), (p for p in every if p.role in ("diagonal", "rail"))
    webs = [(p, p.ends(p.profile.centroid, p.profile.centroid, lattice.inset)) for p in lapped]
    legs = [_leg(draft, lattice, piece, webs) for piece in every[:4]]

    middles: dict[tuple[int, int], int] = {}
    for piece, (start, end) in webs:
        nodes = [
            min(legs[leg], key=lambda node: abs(draft.nodes[node][2] - point[2]))
            for leg, point in zip(piece.legs, (start, end), strict=True)
        ]
        points = [start, end]
        if piece.role == "rail" and piece.level in outline.decks and piece.side % 2:
            points.insert(1, mix((0.5, start), (0.5, end)))
            nodes.insert(1, draft.node(points[1]))
            middles[piece.level, piece.side] = nodes[1]
        draft.chain(piece, nodes, points, [lattice.buckling_share * math.dist(start, end)] * 2)

    seats: list[tuple[int, Vector]] = []
    for piece in (p for p in every if p.role == "cross-member"):
        start, end = piece.centre_line
        middle = mix((0.5, start), (0.5, end))
        nodes = [middles[piece.level, 3], draft.node(middle), middles[piece.level, 1]]
        draft.chain(piece, nodes, [start, middle, end], [math.dist(start, end)] * 2)
        seats.append((nodes[1], (0.0, 0.0, piece.heel[2])))

    shelf = duty.given.shelf
    masses = [PointMass(seats[0][0], shelf.mass, seats[0][1])] if shelf else []
    if duty.plate:
        node = draft.node((0.0, 0.0, duty.summit + duty.plate / 2))
        draft.bars += plate_strips(
            duty, _PLATE_STRIP, draft.nodes, node, [nodes[-1] for nodes in legs]
        )
        seats.append((node, (0.0, 0.0, duty.given.height)))
        masses.append(PointMass(node, duty.plate_mass, draft.nodes[node]))
    (node, seat), head = seats[-1], duty.head
    masses.insert(0, PointMass(node, head.mass, mix((1, seat), (1, head.centre)), head.inertia))
    hinges = {
        n: Hinges(span.piece.flanges[1], span.piece.bolts)
        for n, span in enumerate(draft.spans)
        if span.piece.bolts
    }
    parts = draft.nodes, draft.bars, [nodes[0] for nodes in legs], steel
    frame = HingedFrame(*parts, hinges) if hinges else Frame(*parts)
    return Skeleton(frame, draft.spans, seat, node, masses)


def _leg(
    draft: _Draft, lattice: Lattice, piece: Piece, webs: list[tuple[Piece, tuple[Vector, Vector]]]
) -> list[int]:
    """Its nodes: one at each level, and one at a lap that lies just off either end."""
    levels, top = lattice.outline.levels, lattice.outline.levels[-1]
    laps: dict[int, list[float]] = {}
    for web, ends in webs:
        for end in (0, 1):
            if web.legs[end] == piece.side:
                level = web.level + end * (web.role == "diagonal")
                laps.setdefault(level, []).append(ends[end][2])
    held = sorted({0.0, top, *(sum(zs) / len(zs) for zs in laps.values())})
    heights = sorted({*held, *(z for n, z in enumerate(levels) if n not in laps)})
    foot, rise = piece.centre_line[0], dot(piece.axis, UP)
    points = [mix((1, foot), (z / rise, piece.axis)) for z in heights]
    lengths = [next(b - a for a, b in pairwise(held) if z < b) / rise for z in heights[:-1]]
    nodes = [draft.node(point) for point in points]
    draft.chain(piece, nodes, points, lengths)
    return nodes


def plate_strips(
    duty: Duty, share: float, nodes: list[Vector], middle: int, corners: list[int]
) -> list[Bar]:
    """From the head plate's middle to the four legs, each as wide as this share of the top."""
    start, width = nodes[middle], share * min(duty.top)
    ends = [(*nodes[corner][:2], start[2]) for corner in corners]
    return [
        strip((middle, corner), (start, end), cross(UP, end), width, duty.plate)
        for corner, end in zip(corners, ends, strict=True)
    ]


def strip(
    nodes: tuple[int, int], ends: tuple[Vector, Vector], across: Vector, width: float, t: float
) -> Bar:
    flat, edge = rectangle_inertia(width, t), rectangle_inertia(t, width)
    return Bar(nodes, ends, across, width * t, (flat, edge), 4 * flat, 0)
