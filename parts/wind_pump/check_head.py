"""The hand checks of the frame that turns on the tower, and of the rod's way through it."""

from ...core.machine_elements import beams
from ...core.messages import msg
from ...core.sheet import Sheet, work
from ...core.strength import hold
from ...core.units import GRAVITY, LENGTH
from ..components.brake.parking_checks import check_stand
from ..components.rotor.cases import rotor_cases
from ..components.shaft.statics import greatest_reactions
from ..components.slewing.ring import SeatLoads, magnitudes
from . import mechanics
from .check_pump import TOWER_GAP
from .dimensions import Drive
from .head_frame import STEEL, HeadFrame, swing

_SMALLER = msg("Use a smaller rotor.diameter or crank.radius.")


def check_walls(sheet: Sheet, drive: Drive, frame: HeadFrame) -> None:
    """Either may take the thrust. The first also carries the brake's stand."""
    radial, thrust = map(max, zip(*greatest_reactions(drive.shaft), strict=True))
    inertia = beams.rectangle_inertia(frame.height - frame.bearing, frame.wall)
    moment = beams.midspan_moment(thrust, 2 * frame.seat.half)
    stress = work(beams.bending_stress, moment, frame.wall / 2, inertia)
    hold(sheet, "head.wall", "The wall that takes the thrust", stress, STEEL, _SMALLER)
    stress = work(mechanics.rim_stress, radial, frame.wall, frame.heights[1] - frame.bearing / 2)
    hold(sheet, "head.rim", "The wall's rim over a bearing", stress, STEEL, _SMALLER)
    (left, right), post = frame.post_sides, frame.brake.seat - frame.heights[1]
    check_stand(sheet, frame.brake, frame.wall, frame.walls[0][0] + post, right - left)


def check_cheeks(sheet: Sheet, drive: Drive, frame: HeadFrame) -> None:
    """The shaft, the brake and the first wall are taken to hang at the hub, with the rotor."""
    front = sum(mass for mass, z, _ in frame.lumps if z < frame.walls[0][1])
    weight = GRAVITY * (drive.rotor.mass + drive.shaft.mass + frame.brake.mass + front)
    moment = max(
        case.factor
        * (case.tilt + (weight + case.unbalance) * frame.axis + case.thrust * frame.rise)
        for case in rotor_cases(drive.rotor)
    )
    depth = min(frame.height, frame.chord)
    inertia = beams.rectangle_inertia(2 * frame.cheek, depth)
    stress = work(beams.bending_stress, moment, depth / 2, inertia)
    hold(sheet, "head.cheeks", "The cheeks where they leave the base", stress, STEEL, _SMALLER)


def check_base(sheet: Sheet, frame: HeadFrame, loads: SeatLoads) -> None:
    seat, moment = frame.seat, max(moment for *_, moment in magnitudes(loads))
    strip = (2 * seat.half, (seat.diameter - seat.opening) / 2, seat.thickness)
    stress = work(mechanics.base_stress, moment, frame.ring.inner.diameter, *strip)
    hold(sheet, "head.base", "The base ring, between the cheeks", stress, STEEL, _SMALLER)


def check_frame(sheet: Sheet, drive: Drive, frame: HeadFrame, loads: SeatLoads) -> None:
    check_walls(sheet, drive, frame)
    check_cheeks(sheet, drive, frame)
    check_base(sheet, frame, loads)
    front, back = frame.walls[0][0], frame.walls[1][1]
    sheet.compare(
        "bearing_cover.room", "Height of a bearing's cover, with its screws", frame.cover.height,
        min(front - frame.brake.end, drive.shaft.seat("crank").start - back), LENGTH,
        "The room beside the brake and the crank", "Use a larger shaft.diameter.", fitted=True,
    )  # fmt: skip
    sheet.check(
        "connecting_rod.tower_clearance", "Swing of the rod through the tower's top",
        swing(drive.links), frame.seat.opening / 2 - TOWER_GAP,
        source=msg("The opening's radius, less {tower_gap:g} mm", tower_gap=TOWER_GAP),
        advice="Use a larger head.opening.",
    )  # fmt: skip
