"""The hand checks of the head's frame, each in its worst load case."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from ....core.formulas import Working, highest
from ....core.items import total_mass
from ....core.machine_elements import fluids, pipes, welds
from ....core.machine_elements.pipes import Pipe
from ....core.messages import msg
from ....core.rotor.load_cases import PARKED_DRAG, TO_ULTIMATE
from ....core.sheet import Sheet, work
from ....core.strength import hold, weld_strength
from ....core.units import GRAVITY
from ...components.rotor.cases import EXPOSURE, rotor_cases
from ...components.rotor.checks import SMALLER
from ...components.shaft.duty import RUNNING
from ...components.yaw.loads import exposure_pressure
from . import mechanics
from .check_arms import check_brake_arm, check_guide, check_stops, in_tube
from .frame import STEEL, Frame

_CATEGORY = 45.0  # MPa, of a tube's welded end (recalled, not checked)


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
        shake = case.unbalance * (1 if steady else 2)
        at_hub = steady * wheel + shake
        drag = steady * fluids.drag(
            site.storm_density, PARKED_DRAG, frame.tube.side * frame.height / 2, case.wind
        )
        # A rotor that turns in the storm is furled, and its side vane then lies edge on.
        facing = min(case.wind, rotor.duty.curve.cut_out) if case.spin else case.wind
        beside, turning = frame.vane.drag(facing)
        wind = exposure_pressure(site) * rotor.side_area * (case.name == EXPOSURE)
        loads = (
            case.thrust + drag + beside, side + wind + shake, at_hub + steady * rest + pull,
            case.tilt + at_hub * (frame.post - rotor.centre) + pull * frame.arm,
            side * frame.arm + (wind + shake) * (frame.post - rotor.centre) + turning,
            case.torque + steady * frame.vane.weight[1],
        )  # fmt: skip
        on = FrameLoad(case.name, *(case.factor * load for load in loads))
        yield on
        if not case.swings:  # an uneven wind may lie to the side as well as above
            tilt = case.factor * case.tilt
            yield replace(on, pitch=on.pitch - tilt, yaw=on.yaw + tilt)


def _at_pipe(frame: Frame, on: FrameLoad) -> tuple[float, float, float]:
    """The arm's moments in the upright plane and in the level one, and its torque."""
    level = on.yaw + on.thrust * frame.height + on.across * frame.arm
    return on.pitch + on.down * frame.arm, level, on.torque + on.down * frame.height


def _tube(frame: Frame, on: FrameLoad) -> Working:
    upright, level, torque = _at_pipe(frame, on)
    post = in_tube(frame.tube, on.across, level - on.across * frame.arm, torque, on.pitch)
    return highest((post, in_tube(frame.tube, on.thrust, upright, level, torque)))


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
    check_stops(sheet, frame)
    check_guide(sheet, frame)
    check_brake_arm(sheet, frame)


def check_yaw_pipe(sheet: Sheet, frame: Frame, pipe: Pipe) -> None:
    def in_wall(frame: Frame, on: FrameLoad) -> Working:
        return _chord(frame, on.thrust, *_at_pipe(frame, on)[:2], pipe)

    title = msg("Wall of the yaw pipe, under the head's arm")
    hold(sheet, "head.pipe_wall", *_worst(frame, title, in_wall), STEEL, SMALLER)
