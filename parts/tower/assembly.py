"""The frame and its anchor bolts in their places, with the cut list and the welder's notes."""

import math
from collections import defaultdict

import cadquery as cq

from ...core.units import Vector
from ...geometry.part import Member, Part
from ..machine import Model
from . import solids
from .dimensions import Tower
from .pieces import Piece, pieces
from .studies import studies
from .vectors import mix


def build(tower: Tower, seat: Vector | None = None) -> Model:
    """`seat` is where the middle of the head's seat lies in another machine's assembly."""
    given, foot = tower.duty.given, tower.foot
    origin = mix((1, seat or tower.seat), (-1, tower.seat))
    idealised, faces = solids.studied_frame(tower)
    frame = Part(
        "frame",
        solids.frame(tower),
        given.material,
        faces,
        placements=(cq.Location(origin),),
        colour=(0.42, 0.52, 0.62),
        description=_description(tower),
        members=members(tower),
        idealised=idealised,
    )
    bottom, top = foot.anchor_ends
    anchor = Part(
        "anchor_bolt",
        solids.anchor_bolt(foot),
        given.anchor.grade,
        placements=[cq.Location(mix((1, origin), (1, at))) for at in solids.bolt_places(tower)],
        colour=(0.80, 0.55, 0.22),
        bought=True,
        exploded=(0.0, 0.0, -float(foot.embedment)),
        description=f"Rod M{foot.bolt.diameter:g} x {top - bottom:g} with two nuts and washers; "
        f"cast in with its lower nut {foot.embedment:g} deep",
    )
    return Model((frame, anchor), studies(tower))


def members(tower: Tower) -> tuple[Member, ...]:
    """Equal pieces are counted together. Mirror images are not equal."""
    alike: dict[tuple[str, str], list[Piece]] = defaultdict(list)
    for piece in sorted(pieces(tower.lattice), key=lambda p: (p.role != "leg", p.level, p.role)):
        alike[_name(piece), _note(tower, piece)].append(piece)
    return tuple(
        Member(name, same[0].profile.name, len(same), same[0].length, same[0].end_angles, note)
        for (name, note), same in alike.items()
    )


def _name(piece: Piece) -> str:
    if piece.role == "leg":
        return "leg"
    if piece.role == "cross-member":
        return f"cross-member {piece.level}"
    return f"{piece.role} {piece.level + (piece.role == 'diagonal')}{'xy'[piece.side % 2]}"


def _note(tower: Tower, piece: Piece) -> str:
    outline = tower.lattice.outline
    if piece.role == "leg":
        x, y = (math.degrees(math.atan(outline.lean(axis))) for axis in (0, 1))
        return f"Both ends level when it leans {x:.1f} deg along x and {y:.1f} deg along y"
    start, end = (point[2] for point in piece.ends(0, 0))
    if piece.role == "cross-member":
        return f"Along y, between the rails; top at height {start:.0f}"
    faces = f"On the faces across {'xy'[piece.side % 2]}"
    if piece.role == "rail":
        return f"{faces}; heel at height {start:.0f}"
    hand = "right" if piece.legs[1] == piece.side else "left"
    return f"{faces}, rising to the {hand} from outside; heel from height {start:.0f} to {end:.0f}"


def _description(tower: Tower) -> str:
    duty, foot, (base_x, base_y) = tower.duty, tower.foot, tower.lattice.outline.base
    width, depth = duty.plate_sides
    plate = f"head plate {width:g} x {depth:g} x {duty.plate:g}; " if duty.plate else ""
    return (
        f"Over the heels {base_x:g} x {base_y:g} at the base and {duty.top[0]:g} x {duty.top[1]:g} "
        f"at the top; {plate}4 foot plates {foot.width:g} x {foot.width:g} x {foot.thickness:g}, "
        f"each with 4 holes {foot.bolt.clearance_hole:g} on a {foot.spacing:g} square about the "
        f"leg's centroid; fillet welds all round, {foot.weld:g} on the legs' ends and "
        f"{tower.lattice.lap_weld:g} on the braces, built up over any thinner edge. The braces lap "
        "outside the legs to "
        f"{tower.lattice.setback:g} from the heel, free flange uppermost"
    )
