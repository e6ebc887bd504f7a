"""The hand calculation of a direct-drive turbine, and of its tower."""

import math

from ....core.items import total_mass
from ....core.joints import ALL, Direction, Joint
from ....core.messages import msg
from ....core.sheet import Sheet
from ....core.sizing.driver import Driver
from ....core.strength import check_weldable
from ....core.units import LENGTH, MASS, in_unit
from ....inputs.entries import state_keys
from ...components.brake.checks import write_brake
from ...components.brake.stopping import check_stopping
from ...components.brake.wind import driving_torque
from ...components.rotor.carved.sheet import write_rotor
from ...components.rotor.site import metres_a_second
from ...components.yaw.behaviour import Behaviour
from ...components.yaw.sheet import write_yaw
from ...machine import Sizing
from ...tower import embedded as tower
from ..inputs import Inputs
from ..output import check_start, write_output
from .checks import check_axle, check_bearings, check_frame, check_generator_screws, check_tee
from .dimensions import DirectTurbine
from .head import head_items, head_of
from .loads import bearing_friction, storm_torque
from .variables import size_turbine

_SPIN = Direction.SPIN
_FILLET, _BUTT = msg("A fillet weld round the arm"), msg("A weld of full penetration")
_JOINTS = (
    Joint("frame_arm", "yaw_pipe", _FILLET, ("frame.weld", "frame.joint")),
    Joint("head_frame", "frame_arm", _FILLET, ("frame.weld", "frame.plate")),
    Joint("stator_finger", "head_frame", _BUTT, ("stator.finger",)),
    Joint("axle", "head_frame", _BUTT, ("axle.bending", "frame.plate")),
    Joint("hub", "axle", msg("Two ball bearings, between an end screw and a spacer"),
          ("bearing.*", "axle.screw", "axle.washer"), ALL & ~_SPIN, _SPIN,
          ("bearing", "axle_spacer", "axle_washer", "axle_screw")),
    Joint("generator", "hub", msg("Screws through spacers, into the magnet rotor"),
          ("generator.screw",), through=("generator_screw", "generator_spacer")),
    Joint("generator", "stator_finger", msg("Screws through spacers, into the stator"),
          ("stator.*",), through=("stator_screw", "stator_spacer")),
)  # fmt: skip
_NOT_CHECKED = (
    "The generator's own strength and heat, its cogging, and all that is electrical: the cable, "
    "the battery and its controller.",
    "The cable of a band brake, with its sheath, stop and spring, which are not drawn.",
    "The natural frequencies of the frame and the tail, and the fatigue that yawing causes.",
)


def size(given: Inputs, driver: Driver) -> Sizing[DirectTurbine]:
    turbine, sheet = size_turbine(given, driver), Sheet()
    frame, drive, items = turbine.frame, turbine.drive, head_items(turbine)
    write_rotor(sheet, turbine.rotor)
    _state_dimensions(sheet, turbine)
    sheet.state(
        "head.mass", "Mass of all that stands on the tower", total_mass(items), MASS, "computed"
    )
    furling = Behaviour(turbine.yaw).loaded
    write_output(sheet, turbine.rotor, given.generator, 1.0, furling.square_wind)
    check_start(sheet, turbine.rotor, bearing_friction(drive))
    write_yaw(sheet, turbine.yaw)
    _write_brake(sheet, turbine)
    check_axle(sheet, drive)
    check_weldable(sheet, "axle.carbon", "shaft.material", drive.axle.material)
    check_bearings(sheet, drive, given.bearing)
    check_generator_screws(sheet, drive)
    check_frame(sheet, frame)
    check_tee(sheet, frame, turbine.yaw.pipe)
    sheet.joints += _JOINTS
    sheet.assumptions.append(msg(
        "The year's winds follow a Rayleigh distribution about site.wind_speed. The load holds the "
        "rotor at its tip-speed ratio, and the efficiency is the same in every wind."
    ))  # fmt: skip
    sheet.not_checked += _NOT_CHECKED
    if given.generator.mass is None:
        sheet.conditions.append(msg(
            "A pass needs a generator of at most {mass:.3g} kg, which is an estimate. Write the "
            "real one's as generator.mass.", mass=in_unit(drive.generator.mass, "kg"),
        ))  # fmt: skip
    if turbine.tower:
        tower.write_tower(sheet, turbine.tower)
        items |= tower.items(turbine.tower)
    else:
        sheet.not_checked.append(msg("The tower. Add a [tower] table to have one sized."))
        sheet.conditions.append(_room_for_tower(turbine))
    return Sizing.of(turbine, sheet, items)


def _room_for_tower(turbine: DirectTurbine) -> str:
    sweep, vane = head_of(turbine).sweep, turbine.yaw.tail.vane
    assert sweep is not None
    room = min(sweep.overhang - sweep.clearance, (vane.arm - vane.length / 2) / 2)
    return msg(
        "A pass needs a tower that the head clears: no wider than the yaw flange, {seat:g} mm, for "
        "{near:g} mm under its top; and with its guys within {room} mm of its axis for {depth} mm.",
        seat=turbine.yaw.seat_diameter, near=turbine.drive.generator.diameter,
        room=math.floor(room), depth=math.ceil(sweep.radius + sweep.clearance - sweep.hub_height),
    )  # fmt: skip


def _write_brake(sheet: Sheet, turbine: DirectTurbine) -> None:
    rotor, brake = turbine.rotor, turbine.drive.brake
    sheet.conditions.append(msg(
        "Apply the brake only in winds up to {wind}. A rotor that is slowed unfurls, so in more "
        "wind the brake may not stop it; leave it to the tail.",
        wind=metres_a_second(rotor.duty.curve.cut_out),
    ))  # fmt: skip
    if brake:
        write_brake(sheet, brake)
        sheet.joints.append(Joint("brake_shelf", "head_frame", _BUTT, ("frame.shelf",)))
        return
    check_stopping(
        sheet, rotor.brief.brake_torque, driving_torque(rotor), storm_torque(rotor),
        "The generator is too weak a brake. Leave generator.short_circuit_torque out, and a band "
        "brake is sized.",
    )  # fmt: skip
    sheet.conditions.append(msg(
        "A pass needs a switch that shorts the generator, which must then give "
        "generator.short_circuit_torque at any speed above a crawl, without burning out."
    ))  # fmt: skip


def _state_dimensions(sheet: Sheet, turbine: DirectTurbine) -> None:
    given, frame, drive = turbine.given, turbine.frame, turbine.drive
    state_keys(
        sheet, given.generator, {"mass": drive.generator.mass}, "generator.", but=("power", "speed")
    )
    state_keys(sheet, given.bearing, {}, "bearing.", but=("hours_per_day",))
    first, second = drive.bearings
    for id, title, length, written in (
        (
            "shaft.diameter",
            msg("Diameter of the stub axle"),
            drive.axle.diameter,
            given.shaft.diameter,
        ),
        (
            "shaft.span",
            msg("Between the middles of the two bearings"),
            second - first,
            given.shaft.span,
        ),
        ("frame.arm_diameter", msg("Diameter of the frame's arm"), frame.arm.outside, None),
        ("frame.thickness", msg("Thickness of the frame's plate"), frame.thickness, None),
        ("frame.overhang", msg("From the blades to the yaw axis"), frame.overhang, None),
    ):
        sheet.state(id, title, length, LENGTH, "given" if written else "sized")
    sheet.state(
        "head.height", "Shaft above the tower's top", turbine.yaw.hub[2], LENGTH, "computed"
    )
