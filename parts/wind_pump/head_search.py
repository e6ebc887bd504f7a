"""Sizing the frame that turns on the tower, round the shaft and the links."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ...core.choosing import first_passing
from ...core.machine_elements.series import round_up
from ..components.rotor.dimensions import Rotor
from ..components.rotor.tail import size_tail
from ..components.shaft.dimensions import Shaft
from .check_head import check_cheeks, swing, wall_stress
from .check_pump import TOWER_GAP
from .head_frame import STEEL, HeadFrame, Seating, base_thickness
from .linkage import Linkage, shaft_room

_THICKEST_CHEEK = 40
_WIDER_RINGS = (0, 20, 40, 60, 80)


def seating(links: Linkage) -> Seating:
    crank, rod = links.crank, links.rod
    opening = links.duty.given.head.opening or round_up(2 * (swing(links).result + TOWER_GAP), 10)
    leaning = rod.widest / 2 + rod.big.tail * crank.radius / rod.length
    swept = crank.radius + max(leaning, 1.1 * crank.pin + 1) + 10
    half = round_up(max(swept, opening / 2, shaft_room(crank.bore.diameter)), 5)
    return Seating(half, opening, round_up(2.1 * half + 90, 10), base_thickness(links))


def size_frame(rotor: Rotor, shaft: Shaft, links: Linkage) -> HeadFrame:
    crank, width = links.crank, shaft.bearing.width
    face = shaft.seat("crank").at + crank.face
    axis = face + crank.lever
    behind = max(face + crank.pin_length, axis + links.rod.widest / 2) + 30
    first, second = ((at - width / 2, at + width / 2) for at in shaft.duty.bearings)
    frame = HeadFrame(
        seating(links), axis, links.rise, shaft.bearing.outside, (first, second), 0.0,
        size_tail(rotor, behind, shaft.end),
    )  # fmt: skip
    # The second wall grows away from the crank, and no further than the middle of the span.
    needed = round_up(width * math.sqrt(wall_stress(rotor, frame).result / STEEL.allowable), 1)
    thickness = min(max(needed, width), (second[1] - first[1]) / 2)
    frame = replace(frame, walls=(first, (second[1] - thickness, second[1])))
    return first_passing(
        _stouter(frame), lambda sheet, tried: check_cheeks(sheet, rotor, shaft, tried)
    )


def _stouter(frame: HeadFrame) -> Iterator[HeadFrame]:
    """A thicker cheek stands on less of the base ring, so at last the ring must grow."""
    thinnest = min(max(5, math.ceil(frame.height / 40)), _THICKEST_CHEEK)
    for more in _WIDER_RINGS:
        seat = replace(frame.seat, diameter=frame.seat.diameter + more)
        for cheek in range(thinnest, _THICKEST_CHEEK + 1):
            yield replace(frame, seat=seat, cheek=float(cheek))
