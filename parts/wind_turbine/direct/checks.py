"""The hand checks of the axle, its bearings, the generator's screws and the frame."""

import math

from ....core.formulas import highest
from ....core.machine_elements import bearings, flanges, pipes, plates, shaft_bending, welds
from ....core.machine_elements.bolts import Bolt
from ....core.machine_elements.pipes import Pipe
from ....core.messages import msg
from ....core.rotor import fixings, load_cases
from ....core.rotor.load_cases import TO_ULTIMATE
from ....core.sheet import Sheet, work
from ....core.strength import hold, weld_strength
from ....core.units import GRAVITY
from ...components.rotor.cases import EXPOSURE
from ...components.rotor.checks import SMALLER
from ...components.shaft.inputs import BearingTable
from . import mechanics
from .dimensions import GRADE, POSTS, STEEL, Drive, Frame, spacer_diameter
from .loads import axle_loads, generator_torque

_LARGER = msg("Use a larger bearing.designation or shaft.diameter, or a longer shaft.span.")
_OUTER_RING = 1.2  # on the load of a bearing whose outer ring turns, after Sularso and Suga
_AXLE_CATEGORY, _ARM_CATEGORY = 50.0, 36.0  # MPa, of a full-penetration and of a fillet weld


def check_axle(sheet: Sheet, drive: Drive) -> None:
    axle, loads, at = drive.axle, axle_loads(drive), drive.plate_at
    stress = highest(
        work(shaft_bending.peak_stress, on.moment(at), on.thrust, 0.0, axle.diameter, 1.0, 1.0)
        for on in loads
    )
    hold(sheet, "axle.bending", "Stub axle at its weld", stress, axle.material, _LARGER)
    # It does not turn, so the weight is steady; the model's range for a shaft is kept all the same.
    sheet.check(
        "axle.fatigue", "Range of stress in the axle's weld, running",
        work(shaft_bending.bending_stress, 2 * loads[0].moment(at) - loads[0].tilt, axle.diameter),
        work(welds.endless_range, _AXLE_CATEGORY), advice=_LARGER,
    )  # fmt: skip
    upwind = next(on.thrust for on in loads if on.case.name == EXPOSURE)
    pull = work(fixings.bolt_stress, upwind, 0.0, axle.screw.stress_area)
    hold(sheet, "axle.screw", "End screw, with the wind from behind", pull, GRADE, _LARGER)
    circles = (axle.collar, axle.screw.clearance_hole, axle.collar, axle.screw.head_diameter)
    washer = work(plates.bending_stress, upwind, axle.washer, *circles, STEEL.poisson_ratio)
    hold(sheet, "axle.washer", "End washer, with the wind from behind", washer, STEEL, _LARGER)


def check_bearings(sheet: Sheet, drive: Drive, given: BearingTable) -> None:
    """Both are judged with the first one's radial load, which is the larger, and all the thrust."""
    bearing, (first, second), (running, *others) = (
        drive.axle.bearing,
        drive.bearings,
        axle_loads(drive),
    )
    radial = running.moment(second) / (second - first)
    x, y = bearing.load_factors(radial, thrust := running.thrust)
    load = sheet.value(
        "bearing.equivalent_load", "Equivalent load on the harder worked bearing",
        work(bearings.equivalent_load, given.load_factor, _OUTER_RING * x, radial, y, thrust),
    )  # fmt: skip
    turns = bearings.million_turns(drive.rotor.duty.design_speed)
    terms = (bearings.RELIABILITY[given.reliability], turns, bearing.dynamic_rating, load)
    sheet.check(
        "bearing.rating_life", msg("Life of bearing {name}", name=bearing.name),
        work(bearings.rating_life, *terms), given.life, at_least=True, source="bearing.life",
        advice=_LARGER,
    )  # fmt: skip
    loads = {
        on.case.name: (TO_ULTIMATE * on.moment(second) / (second - first), TO_ULTIMATE * on.thrust)
        for on in others
    }
    case = max(loads, key=lambda name: bearings.static_load(*loads[name]))
    sheet.check(
        "bearing.static",
        msg("Static load on bearing {name}, {case}", name=bearing.name, case=msg(case)),
        work(bearings.static_load, *loads[case]), bearing.static_rating, source=bearings.SOURCE,
        advice=_LARGER,
    )  # fmt: skip
    case = max(loads, key=lambda name: loads[name][1])
    sheet.check(
        "bearing.thrust",
        msg("Thrust on bearing {name}, {case}", name=bearing.name, case=msg(case)),
        work(bearings.thrust, loads[case][1]), bearing.axial_rating, advice=_LARGER,
        source="After SKF: half the static rating, and a quarter in small or light bearings",
    )  # fmt: skip


def _check_post(
    sheet: Sheet, id: str, title: str, bolt: Bolt, length: float, shear: float, pull: float
) -> None:
    tension = mechanics.post_tension(shear, length, spacer_diameter(bolt), pull)
    stress = work(fixings.bolt_stress, tension, shear, bolt.stress_area)
    hold(sheet, id, title, stress, GRADE, SMALLER)


def check_generator_screws(sheet: Sheet, drive: Drive) -> None:
    """They take its torque and weight, and its gyroscopic moment, all at once."""
    duty, generator, screws = drive.rotor.duty, drive.generator, drive.generator.screws
    weight = duty.site.load_factor * generator.mass * GRAVITY
    swinging = load_cases.yaw_rate(duty.area) * duty.max_speed * generator.inertia
    moment = duty.site.load_factor * swinging + weight * generator.length / 2
    circle = (screws.count, screws.diameter)
    shear = flanges.bolt_push(weight, generator_torque(drive), *circle)
    loads = (generator.start, shear, flanges.bolt_pull(0.0, moment, *circle))
    _check_post(sheet, "generator.screw", "Screw of the magnet rotor", screws.bolt, *loads)


def check_frame(sheet: Sheet, frame: Frame) -> None:
    drive, arm, loads = frame.drive, frame.arm, axle_loads(frame.drive)
    mean = arm.outside * (1 + 1 / math.cos(frame.slant)) / 2
    between = (drive.axle.diameter, mean, frame.thickness)
    plate = highest(
        work(mechanics.plate_stress, on.moment(frame.back), on.thrust, *between) for on in loads
    )
    hold(sheet, "frame.plate", "Frame's plate, round the axle", plate, STEEL, SMALLER)
    running, *factored = ((on, on.on_frame(frame.overhang, frame.offset)) for on in loads)
    on, moment = max(factored, key=lambda pair: pair[1])
    stress = work(pipes.pipe_stress, on.thrust, arm.area, moment, 0.0, arm.modulus)
    hold(sheet, "frame.arm", "Frame's arm at the yaw pipe", stress, STEEL, SMALLER)
    on_weld = [TO_ULTIMATE * load for load in (on.across, on.thrust, on.thrust, 0.0, moment, 0.0)]
    stresses = welds.round_pipe(arm.outside, frame.weld).stresses(on_weld)
    sheet.check(
        "frame.weld", "Welds at the ends of the arm", work(welds.resultant_stress, *stresses),
        weld_strength(STEEL), advice=SMALLER,
    )  # fmt: skip
    on = running[0]
    swing = math.sqrt(on.tilt**2 + on.torque**2 + (on.thrust * frame.offset) ** 2)
    sheet.check(
        "frame.fatigue", "Range of stress in the arm's welds, running",
        work(pipes.pipe_stress, on.thrust, arm.area, swing, 0.0, arm.modulus),
        work(welds.endless_range, _ARM_CATEGORY), advice=SMALLER,
    )  # fmt: skip
    _check_fingers(sheet, frame)


def _check_fingers(sheet: Sheet, frame: Frame) -> None:
    drive, (_, radius, width, _), screw = frame.drive, frame.fingers[0], frame.post_screw
    weight = drive.rotor.duty.site.load_factor * drive.generator.mass * GRAVITY / 2
    shear = flanges.bolt_push(weight, generator_torque(drive), POSTS, 2 * radius)
    _check_post(sheet, "stator.screw", "Screw of the stator", screw, frame.post_length, shear, 0.0)
    lever = frame.post_length + frame.finger / 2
    moments = (shear * (radius - frame.core / 2), weight / POSTS * lever, shear * lever)
    stress = work(mechanics.bar_stress, *moments, width, frame.finger)
    hold(sheet, "stator.finger", "Finger of the plate, under the stator", stress, STEEL, SMALLER)
    if (brake := drive.brake) is None:
        return
    force, (_, radius, width, _) = math.hypot(*brake.pin_force), frame.fingers[-1]
    reach = drive.plate_at - drive.hub_end - brake.middle
    height = brake.seat - brake.radius + frame.shelf_thickness / 2
    along, up = map(abs, brake.pin_force)
    moments = (along * reach, up * reach, along * height + up * brake.foot / 2)
    stress = work(mechanics.bar_stress, *moments, frame.shelf[1], frame.shelf_thickness)
    hold(sheet, "frame.shelf", "Shelf under the brake", stress, STEEL, SMALLER)
    aside = force * (reach + frame.thickness / 2)
    moments = (force * (radius - frame.core / 2), aside, aside)
    stress = work(mechanics.bar_stress, *moments, width, frame.thickness)
    hold(sheet, "frame.finger", "Finger of the plate, under the brake", stress, STEEL, SMALLER)


def check_tee(sheet: Sheet, frame: Frame, pipe: Pipe) -> None:
    moment = max(on.on_frame(frame.overhang, frame.offset) for on in axle_loads(frame.drive))
    limit = work(
        pipes.tee_resistance, STEEL.yield_strength, pipe.outside, pipe.wall, frame.arm.outside
    )
    sheet.compare(
        "frame.joint", "Moment of the arm on the yaw pipe's wall", TO_ULTIMATE * moment, limit,
        limit.kind, limit.source, SMALLER,
    )  # fmt: skip
