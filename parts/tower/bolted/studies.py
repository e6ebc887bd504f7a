"""The study of the bolted frame, in which each brace turns about its bolts."""

from dataclasses import replace

from ....analysis.model.frame import FrameStudy
from ....core.messages import msg
from ....core.vectors import dot, mix
from ..dimensions import Tower
from ..framework import Draft, begun
from ..skeleton import strip
from ..studies import study_of
from .dimensions import BoltedLattice
from .loading import BoltedLoaded

# Of a leg's width. It is an estimate, under half of what was measured for a welded lap.
_FLANGE_STRIP = 3.0


def frame_study(tower: Tower, lattice: BoltedLattice) -> FrameStudy:
    frame = BoltedLoaded(tower.duty, lattice)
    draft = begun(tower, frame.pieces)
    for number, piece in enumerate(frame.pieces[4:], 4):
        for end in (0, 1):
            _bolt(draft, number, end)
            if piece.level + end in (0, lattice.outline.bays):
                _bond(draft, lattice, number, end)
    laps = msg(
        "Each brace turns freely about its two bolts, and the legs run through their splices. "
        "Only the welded joints, at the feet and the head plate, are solved as solids; a lap "
        "beside one is bonded there, under the forces of its hinged brace. The holes, the bolts "
        "and the splices are checked by hand."
    )
    return study_of(tower, frame, draft.finished(), laps)


def _bolt(draft: Draft, number: int, end: int) -> None:
    """A stiff link from the middle of one flange to that of the other, which takes no torque."""
    piece, lattice = draft.pieces[number], draft.tower.lattice
    assert piece.bolts
    inner, outer = (
        mix((1, piece.bolts[end]), (way / 2, piece.flanges[1]))
        for way in (-lattice.leg.thickness, piece.profile.thickness)
    )
    nodes, side = (draft.node(inner), draft.node(outer, number)), piece.profile.width
    draft.flange(piece.legs[end], nodes[0], _FLANGE_STRIP)
    link = strip(nodes, (inner, outer), piece.axis, side, side)
    draft.links.append(replace(link, torsion_constant=0.0))


def _bond(draft: Draft, lattice: BoltedLattice, number: int, end: int) -> None:
    piece, leg = draft.pieces[number], draft.pieces[draft.pieces[number].legs[end]]
    across = leg.flanges[1 - piece.side % 2]
    toe = dot(leg.heel, across) + lattice.leg.width
    edges = (piece.fibre(x, 0) for x in (0, piece.profile.width))
    draft.lapped(number, end, tuple(
        mix((1, at), ((toe - dot(at, across)) / dot(piece.axis, across), piece.axis))
        for at in edges
    ))  # fmt: skip
