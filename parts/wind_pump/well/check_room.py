"""That the head's moving parts clear the yaw pipe and the tower, and that its frame fits."""

import math

from ....core.messages import msg
from ....core.sheet import Sheet
from ....core.units import LENGTH
from ...components.yaw.dimensions import Yaw
from ...tower.mechanics import corner_radius
from .dimensions import WellPump
from .frame import Frame
from .head import CABLE_ROOM

_LEAST_GAP = 3.0  # mm
_OFFSET = msg("Use a larger furling.offset, or a smaller crank.radius.")
_TOWER = msg("Use a narrower tower.top_width or tower.base_width.")


def _gaps(sheet: Sheet, advice: str, *gaps: tuple[str, str, float]) -> None:
    for id, title, gap in gaps:
        sheet.compare(id, title, gap, _LEAST_GAP, LENGTH, "The least gap", advice, at_least=True)


def check_head_room(sheet: Sheet, frame: Frame, yaw: Yaw) -> None:
    links, brake, collar = frame.drive.links, frame.drive.brake, yaw.collar[2] - yaw.frame_level
    pipe, nearest = yaw.pipe.outside / 2, links.offset - links.crank.radius
    # The connecting rod leans over the collar, and is nearest to it with the crank at its lowest.
    rod = nearest * (1 - (collar + links.crank.radius) / links.rod.length) - links.rod.widest / 2
    over = frame.lowest_pin - links.crosshead.floor[1] - collar
    within = (yaw.stub.bore - links.crosshead.swivel - CABLE_ROOM) / 2
    _gaps(
        sheet, _OFFSET,
        ("crank.clearance", msg("From the crank to the yaw pipe"),
         links.offset - links.sweep - pipe),
        ("connecting_rod.clearance", msg("From the connecting rod to the yaw pipe"), rod - pipe),
        ("swivel.clearance", msg("From the swivel to the yaw stub"), max(over, within)),
        ("head.post_length", msg("Length of the post that is clear of its joints"),
         frame.height - (frame.housing + frame.tube.side) / 2),
        ("head.brake_room", msg("Length of the post beyond the brake's arm"),
         frame.height + frame.tube.side / 2 - brake.seat - frame.brake_arm.side),
    )  # fmt: skip


def check_room(sheet: Sheet, pump: WellPump) -> None:
    check_head_room(sheet, pump.frame, pump.yaw)
    brake, lattice = pump.drive.brake, pump.tower.lattice
    # The brake's lever hangs lowest of all that lies behind the spokes.
    depth = max(brake.radius + brake.lever_length - pump.yaw.frame_level, 0.0)
    width, across = (lattice.outline.width(lattice.outline.levels[-1] - depth, n) for n in (0, 1))
    behind = pump.drive.overhang - pump.drive.behind_brake
    lever = math.hypot(behind, max(pump.links.offset - brake.seat, 0.0))
    gap = lever - corner_radius(width, across, lattice.brace.width)
    title = msg("From the brake's lever and the struts to the tower")
    _gaps(sheet, _TOWER, ("brake.tower_clearance", title, gap))
