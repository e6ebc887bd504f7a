"""The hand checks of the frame that turns on the tower, and of the rod's way through it."""

from ...core.formulas import Working
from ...core.machine_elements import beams
from ...core.messages import msg
from ...core.sheet import Sheet, work
from ...core.strength import hold
from ...core.units import GRAVITY
from ..components.rotor.cases import rotor_cases
from ..components.rotor.solid.dimensions import SolidRotor
from ..components.shaft.dimensions import Shaft
from .check_pump import TOWER_GAP
from .head_frame import STEEL, HeadFrame, swing
from .linkage import Linkage

_SMALLER = msg("Use a smaller rotor.diameter or crank.radius.")


def wall_stress(rotor: SolidRotor, frame: HeadFrame) -> Working:
    thrust = max(case.factor * case.thrust for case in rotor_cases(rotor))
    thickness = frame.walls[1][1] - frame.walls[1][0]
    inertia = beams.rectangle_inertia(frame.height - frame.bearing, thickness)
    moment = beams.midspan_moment(thrust, 2 * frame.seat.half)
    return work(beams.bending_stress, moment, thickness / 2, inertia)


def check_cheeks(sheet: Sheet, rotor: SolidRotor, shaft: Shaft, frame: HeadFrame) -> None:
    """The shaft and the first wall are taken to hang at the hub, with the rotor."""
    weight = GRAVITY * (rotor.mass + shaft.mass + frame.lumps[2][0])
    moment = max(
        case.factor
        * (case.tilt + (weight + case.unbalance) * frame.axis + case.thrust * frame.rise)
        for case in rotor_cases(rotor)
    )
    depth = min(frame.height, frame.chord)
    inertia = beams.rectangle_inertia(2 * frame.cheek, depth)
    stress = work(beams.bending_stress, moment, depth / 2, inertia)
    hold(sheet, "head.cheeks", "The cheeks where they leave the base", stress, STEEL, _SMALLER)


def check_frame(
    sheet: Sheet, rotor: SolidRotor, shaft: Shaft, links: Linkage, frame: HeadFrame
) -> None:
    stress = wall_stress(rotor, frame)
    hold(sheet, "head.wall", "The wall that takes the thrust", stress, STEEL, _SMALLER)
    check_cheeks(sheet, rotor, shaft, frame)
    sheet.check(
        "connecting_rod.tower_clearance", "Swing of the rod through the tower's top", swing(links),
        frame.seat.opening / 2 - TOWER_GAP,
        source=msg("The opening's radius, less {tower_gap:g} mm", tower_gap=TOWER_GAP),
        advice="Use a larger head.opening.",
    )  # fmt: skip
