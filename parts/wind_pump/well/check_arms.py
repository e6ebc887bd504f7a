"""The hand checks of the frame's lesser parts: the bearings' stops, the guide, the brake's arm."""

import math

from ....core.formulas import Working
from ....core.machine_elements import plates, tubes, welds
from ....core.machine_elements.tubes import Tube
from ....core.materials import BRONZE
from ....core.messages import msg
from ....core.rotor.load_cases import TO_ULTIMATE
from ....core.sheet import Sheet, work
from ....core.strength import hold, weld_strength
from ....core.units import FORCE
from ....core.vectors import cross
from ...components.rotor.checks import SMALLER
from ...components.shaft.retainers import greatest_thrust
from ..poses import Poses
from . import mechanics
from .check_pump import side_force
from .crosshead import SLEEVE_WALL
from .drive import CIRCLIP, GROOVE, LIP
from .frame import STEEL, Frame

_FIT = (0.1, 0.007)  # the friction in a press fit, and the least interference of H7/r6, in mm


def in_tube(tube: Tube, axial: float, first: float, second: float, torque: float) -> Working:
    return work(
        tubes.combined_stress,
        axial,
        tube.area,
        first,
        second,
        tube.modulus,
        torque,
        tube.side,
        tube.wall,
    )


def check_stops(sheet: Sheet, frame: Frame) -> None:
    """Either takes the whole thrust."""
    drive, thrust = frame.drive, greatest_thrust(frame.drive.shaft)
    bore = drive.shaft.bearing.outside
    groove = bore + 2 * GROOVE
    for id, title, stress in (
        ("lip", msg("Shear in the housing's lip, or behind its groove"),
         work(mechanics.socket_shear, math.sqrt(3) * thrust, bore, LIP - CIRCLIP)),
        ("circlip", msg("The circlip on its groove, over half its depth"),
         work(plates.ring_pressure, 2 * thrust, groove, bore)),
    ):  # fmt: skip
        hold(sheet, f"head.{id}", title, stress, STEEL, SMALLER)


def check_guide(sheet: Sheet, frame: Frame) -> None:
    links, arm = frame.drive.links, frame.guide_arm
    head, factor, friction = (
        links.crosshead,
        links.duty.given.site.load_factor,
        links.mechanism.friction,
    )
    x, y, z = (way / frame.guide_reach for way in frame.guide_way)
    height = frame.lowest_pin + head.stroke

    def in_arm(force: float) -> Working:
        """At the housing. The force acts along y at the highest pin, with its friction."""
        moment = cross((frame.arm, -links.offset, height), (0.0, force, friction * force))
        torque = moment[0] * x + moment[1] * y + moment[2] * z
        bent = math.sqrt(max(math.hypot(*moment) ** 2 - torque**2, 0) / 2)
        return in_tube(arm, force, bent, bent, abs(torque))

    side = factor * side_force(Poses(links.cases))
    hold(sheet, "head.guide_arm", msg("Arm of the crosshead's guide"), in_arm(side), STEEL, SMALLER)
    sides = [forces.piston_pin.real for forces in links.working]
    sheet.check(
        "head.guide_fatigue", "Range of stress at the welds of the guide's arm",
        in_arm(max(sides) - min(sides)), work(welds.endless_range, 71.0, welds.HARMLESS),
        advice=SMALLER,
    )  # fmt: skip
    rings = (
        BRONZE.youngs_modulus,
        (head.bush - head.diameter) / 2,
        STEEL.youngs_modulus,
        SLEEVE_WALL,
    )
    held = work(mechanics.fit_resistance, *_FIT, head.bush, head.bush_length, *rings)
    sheet.compare(
        "head.guide_fit", "Drag of the crosshead on its pressed bush",
        TO_ULTIMATE * friction * side,
        held, FORCE, held.source, SMALLER,
    )  # fmt: skip


def check_brake_arm(sheet: Sheet, frame: Frame) -> None:
    brake, arm, side = frame.drive.brake, frame.brake_arm, frame.tube.side
    across, lift = map(abs, brake.pin_force)
    lever = frame.drive.behind_brake - frame.drive.rotor.hub.length / 2 - brake.middle
    beside = abs(brake.pin_at[0] - frame.brake_arm_start - arm.side / 2)
    torque = across * (brake.seat - brake.radius + arm.side / 2) + lift * beside
    stress = in_tube(arm, 0.0, lift * lever, across * lever, torque)
    hold(sheet, "head.brake_arm", msg("Arm of the brake's bracket"), stress, STEEL, SMALLER)
    group, lever = welds.round_rectangle(side, arm.side, welds.LEAST_LEG), lever + side / 2
    loads = (0.0, lift, across, torque + lift * arm.side / 2, across * lever, lift * lever)
    sheet.check(
        "head.brake_weld", "Weld of that arm to the post",
        work(welds.resultant_stress, *group.stresses([TO_ULTIMATE * load for load in loads])),
        weld_strength(STEEL), advice=SMALLER,
    )  # fmt: skip
