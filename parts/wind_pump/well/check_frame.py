"""The hand checks of the head's frame, each in its worst load case."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from ....core.formulas import Working, highest
from ....core.items import total_mass
from ....core.machine_elements import fluids, pipes, tubes, welds
from ....core.machine_elements.pipes import Pipe
from ....core.machine_elements.tubes import Tube
from ....core.materials import BRONZE
from ....core.messages import msg
from ....core.rotor import fixings
from ....core.rotor.load_cases import PARKED_DRAG, TO_ULTIMATE
from ....core.sheet import Sheet, work
from ....core.strength import hold, weld_strength
from ....core.units import FORCE, GRAVITY
from ....core.vectors import cross
from ...components.rotor.cases import EXPOSURE, rotor_cases
from ...components.rotor.checks import SMALLER
from ...components.shaft.duty import RUNNING
from ...components.shaft.retainers import greatest_thrust
from ...components.yaw.loads import exposure_pressure
from ..poses import Poses
from . import mechanics
from .check_pump import side_force
from .crosshead import SLEEVE_WALL
from .drive import CIRCLIP, GROOVE, LIP
from .frame import STEEL, Frame

_CATEGORY = 45.0  # MPa, of a tube's welded end (recalled, not checked)
_FIT = (0.1, 0.007)  # the friction in a press fit, and the least interference of H7/r6, in mm


@dataclass(frozen=True)
class FrameLoad:
    """On the housing, where the post meets it, with its factor in. All act together."""

    name: str
    thrust: float
    across: float  # along the post
    down: float
    pitch: float  # the moment about the post
    yaw: float  # about the vertical
    torque: float  # about the shaft


def _loads(frame: Frame) -> Iterator[FrameLoad]:
    """The running case first, whose loads are ranges."""
    drive = frame.drive
    rotor, site = drive.rotor, drive.rotor.duty.site
    wheel = (rotor.mass + drive.brake.mass) * GRAVITY
    rest = (total_mass(drive.items) - rotor.mass - drive.brake.mass + frame.mass) * GRAVITY
    rest += total_mass(frame.vane.items) * GRAVITY
    for case in rotor_cases(rotor):
        (pull, side), steady = drive.on_crank[case.name], case.name != RUNNING
        at_hub = steady * wheel + case.unbalance
        drag = steady * fluids.drag(
            site.storm_density, PARKED_DRAG, frame.tube.side * frame.height / 2, case.wind
        )
        # A rotor that turns in the storm is furled, and its side vane then lies edge on.
        facing = min(case.wind, rotor.duty.curve.cut_out) if case.spin else case.wind
        beside, turning = frame.vane.drag(facing)
        wind = exposure_pressure(site) * rotor.side_area * (case.name == EXPOSURE)
        loads = (
            case.thrust + drag + beside, side + wind + case.unbalance, at_hub + steady * rest + pull,
            case.tilt + at_hub * (frame.post - rotor.centre) + pull * frame.arm,
            side * frame.arm + (wind + case.unbalance) * (frame.post - rotor.centre) + turning,
            case.torque + steady * frame.vane.weight[1],
        )  # fmt: skip
        on = FrameLoad(case.name, *(case.factor * load for load in loads))
        yield on
        if not case.swings:  # an uneven wind may lie to the side as well as above
            tilt = case.factor * case.tilt
            yield replace(on, pitch=on.pitch - tilt, yaw=on.yaw + tilt)


def _in_tube(tube: Tube, axial: float, first: float, second: float, torque: float) -> Working:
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


def _at_pipe(frame: Frame, on: FrameLoad) -> tuple[float, float, float]:
    """The arm's moments in the upright plane and in the level one, and its torque."""
    level = on.yaw + on.thrust * frame.height + on.across * frame.arm
    return on.pitch + on.down * frame.arm, level, on.torque + on.down * frame.height


def _tube(frame: Frame, on: FrameLoad) -> Working:
    upright, level, torque = _at_pipe(frame, on)
    post = _in_tube(frame.tube, on.across, level - on.across * frame.arm, torque, on.pitch)
    return highest((post, _in_tube(frame.tube, on.thrust, upright, level, torque)))


def _weld(frame: Frame, on: FrameLoad) -> Working:
    """Of the arm to the yaw pipe, which is worse off than that of the post to the housing."""
    group = welds.round_rectangle(frame.tube.side, frame.tube.side, frame.weld)
    loads = (on.across, on.down, on.thrust, *_at_pipe(frame, on))
    return work(welds.resultant_stress, *group.stresses([TO_ULTIMATE * load for load in loads]))


def _chord(frame: Frame, axial: float, in_plane: float, across: float, pipe: Pipe) -> Working:
    side = frame.tube.side
    terms = (in_plane / side, across / side, axial, pipe.outside, pipe.wall)
    return work(mechanics.chord_wall_stress, *terms, min(side / pipe.outside, 1.0))


def _housing(frame: Frame, on: FrameLoad) -> Working:
    pipe = Pipe(frame.housing, frame.housing_wall)
    bent, lever = math.hypot(on.pitch, on.yaw), pipe.outside / 2
    return highest((
        work(pipes.pipe_stress, on.thrust, pipe.area, bent, on.torque, pipe.modulus),
        _chord(frame, on.across, on.yaw + on.thrust * lever, on.torque + on.down * lever, pipe),
    ))  # fmt: skip


def _worst(
    frame: Frame, title: str, stress: Callable[[Frame, FrameLoad], Working]
) -> tuple[str, Working]:
    found = ((stress(frame, on), on.name) for on in _loads(frame))
    working, case = max(found, key=lambda pair: pair[0].result)
    return msg("{title}, {case}", title=title, case=msg(case)), working


def check_frame(sheet: Sheet, frame: Frame) -> None:
    hold(sheet, "head.tube", *_worst(frame, msg("The head's post and arm"), _tube), STEEL, SMALLER)
    title, stress = _worst(frame, msg("Weld of the head's arm to the yaw pipe"), _weld)
    sheet.check("head.weld", title, stress, weld_strength(STEEL), advice=SMALLER)
    sheet.check(
        "head.fatigue", "Range of stress at the welds of the head's post and arm",
        highest(_tube(frame, on) for on in _loads(frame) if on.name == RUNNING),
        work(welds.endless_range, _CATEGORY), advice=SMALLER,
    )  # fmt: skip
    hold(
        sheet,
        "head.housing",
        *_worst(frame, msg("Housing of the bearings"), _housing),
        STEEL,
        SMALLER,
    )
    _check_stops(sheet, frame)
    _check_guide(sheet, frame)
    _check_brake_arm(sheet, frame)


def check_yaw_pipe(sheet: Sheet, frame: Frame, pipe: Pipe) -> None:
    def in_wall(frame: Frame, on: FrameLoad) -> Working:
        return _chord(frame, on.thrust, *_at_pipe(frame, on)[:2], pipe)

    title = msg("Wall of the yaw pipe, under the head's arm")
    hold(sheet, "head.pipe_wall", *_worst(frame, title, in_wall), STEEL, SMALLER)


def _check_stops(sheet: Sheet, frame: Frame) -> None:
    """Either takes the whole thrust."""
    drive, thrust = frame.drive, greatest_thrust(frame.drive.shaft)
    bore = drive.shaft.bearing.outside
    groove = bore + 2 * GROOVE
    for id, title, stress in (
        ("lip", msg("Shear in the housing's lip, or behind its groove"),
         work(mechanics.socket_shear, math.sqrt(3) * thrust, bore, LIP - CIRCLIP)),
        ("circlip", msg("The circlip on its groove, over half its depth"),
         work(fixings.ring_pressure, 2 * thrust, groove, bore)),
    ):  # fmt: skip
        hold(sheet, f"head.{id}", title, stress, STEEL, SMALLER)


def _check_guide(sheet: Sheet, frame: Frame) -> None:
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
        return _in_tube(arm, force, bent, bent, abs(torque))

    side = factor * side_force(Poses(links.cases))
    hold(sheet, "head.guide_arm", msg("Arm of the crosshead's guide"), in_arm(side), STEEL, SMALLER)
    sides = [forces.piston_pin.real for forces in links.working]
    sheet.check(
        "head.guide_fatigue", "Range of stress at the welds of the guide's arm",
        in_arm(max(sides) - min(sides)), work(welds.endless_range, 71.0, welds.HARMLESS), advice=SMALLER,
    )  # fmt: skip
    rings = (
        BRONZE.youngs_modulus,
        (head.bush - head.diameter) / 2,
        STEEL.youngs_modulus,
        SLEEVE_WALL,
    )
    held = work(mechanics.fit_resistance, *_FIT, head.bush, head.bush_length, *rings)
    sheet.compare(
        "head.guide_fit", "Drag of the crosshead on its pressed bush", TO_ULTIMATE * friction * side,
        held, FORCE, held.source, SMALLER,
    )  # fmt: skip


def _check_brake_arm(sheet: Sheet, frame: Frame) -> None:
    brake, arm, side = frame.drive.brake, frame.brake_arm, frame.tube.side
    across, lift = map(abs, brake.pin_force)
    lever = frame.drive.behind_brake - frame.drive.rotor.hub.length / 2 - brake.middle
    beside = abs(brake.pin_at[0] - frame.brake_arm_start - arm.side / 2)
    torque = across * (brake.seat - brake.radius + arm.side / 2) + lift * beside
    stress = _in_tube(arm, 0.0, lift * lever, across * lever, torque)
    hold(sheet, "head.brake_arm", msg("Arm of the brake's bracket"), stress, STEEL, SMALLER)
    group, lever = welds.round_rectangle(side, arm.side, welds.LEAST_LEG), lever + side / 2
    loads = (0.0, lift, across, torque + lift * arm.side / 2, across * lever, lift * lever)
    sheet.check(
        "head.brake_weld", "Weld of that arm to the post",
        work(welds.resultant_stress, *group.stresses([TO_ULTIMATE * load for load in loads])),
        weld_strength(STEEL), advice=SMALLER,
    )  # fmt: skip
