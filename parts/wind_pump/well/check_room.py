"""That the head's moving parts clear the yaw pipe and the tower, and that its frame fits."""

import math

from ....core.messages import msg
from ....core.sheet import Sheet
from ....core.units import LENGTH
from ...tower.mechanics import corner_radius
from .dimensions import WellPump

_LEAST_GAP = 3.0  # mm
_OFFSET = msg("Use a larger furling.offset, or a smaller crank.radius.")
_TOWER = msg("Use a narrower tower.top_width or tower.base_width.")


def check_room(sheet: Sheet, pump: WellPump) -> None:
    frame, yaw, links, brake = pump.frame, pump.yaw, pump.links, pump.drive.brake
    pipe, nearest = yaw.pipe.outside / 2, links.offset - links.crank.radius
    # The connecting rod leans over the collar, and is nearest to it with the crank at its lowest.
    top = yaw.collar[2] - yaw.frame_level + links.crank.radius
    rod = nearest * (1 - top / links.rod.length) - links.rod.widest / 2
    # The brake's lever hangs lowest of all that lies behind the spokes.
    depth = max(brake.radius + brake.lever_length - yaw.frame_level, 0.0)
    lattice = pump.tower.lattice
    width, across = (lattice.outline.width(lattice.outline.levels[-1] - depth, n) for n in (0, 1))
    tower = corner_radius(width, across, lattice.brace.width)
    behind = pump.drive.overhang - pump.drive.behind_brake
    lever = math.hypot(behind, max(links.offset - brake.seat, 0.0))
    for id, title, gap, advice in (
        ("crank.clearance", msg("From the crank to the yaw pipe"),
         links.offset - links.sweep - pipe, _OFFSET),
        ("connecting_rod.clearance", msg("From the connecting rod to the yaw pipe"),
         rod - pipe, _OFFSET),
        ("head.post_length", msg("Length of the post that is clear of its joints"),
         frame.height - (frame.housing + frame.tube.side) / 2, _OFFSET),
        ("head.brake_room", msg("Length of the post beyond the brake's arm"),
         frame.height + frame.tube.side / 2 - brake.seat - frame.brake_arm.side, _OFFSET),
        ("brake.tower_clearance", msg("From the brake's lever and the struts to the tower"),
         lever - tower, _TOWER),
    ):  # fmt: skip
        sheet.compare(id, title, gap, _LEAST_GAP, LENGTH, "The least gap", advice, at_least=True)
