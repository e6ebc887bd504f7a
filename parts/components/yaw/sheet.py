"""The yaw bearing's and the tail's part of the calculation sheet."""

import math

from ....core.joints import ALL, GROUND, Direction, Joint
from ....core.messages import msg
from ....core.rotor import furling
from ....core.sheet import Sheet
from ....core.units import ANGLE, AREA, FORCE, LENGTH, MASS, ROTATION_SPEED, SPEED
from ....inputs.entries import state_keys
from ..rotor.site import metres_a_second
from .behaviour import FRICTION, GUST, ROLLING, STIFF, Behaviour
from .check_furling import check_clearances, check_furling, check_tilt
from .check_parts import check_bearing, check_flange, check_lugs, check_tail
from .dimensions import Yaw

_SPIN, _POINTS = Direction.SPIN, 84
_JOINTS = (
    Joint("yaw_stub", GROUND, msg("Bolts through its flange"),
          ("yaw.bolt", "yaw.bolt_bearing", "yaw.flange", "yaw.weld"),
          through=("yaw_bolt", "yaw_nut")),
    Joint("yaw_collar", "yaw_stub", msg("Two screws"), ("yaw.collar", "yaw.collar_screw"),
          through=("collar_screw",)),
    Joint("tail_vane", "tail_boom", msg("Bolts with large washers"), ("tail.bolt", "tail.washer"),
          through=("vane_bolt", "vane_washer", "vane_nut")),
    Joint("yaw_pipe", "yaw_stub", msg("Two ball bearings, under the collar"),
          ("yaw.bearing_*", "yaw.stub"), ALL & ~_SPIN, _SPIN, ("yaw_bearing",)),
    *(Joint(lug, "yaw_pipe", msg("Fillet welds"), ("hinge.weld", "hinge.lug"))
      for lug in ("upper_lug", "lower_lug")),
    Joint("tail_stop", "lower_lug", msg("Welded through both lugs"), ("hinge.stop",)),
)  # fmt: skip


def write_yaw(sheet: Sheet, yaw: Yaw) -> None:
    behaviour, site = Behaviour(yaw), yaw.carried.rotor.duty.site
    _state(sheet, behaviour)
    check_furling(sheet, behaviour)
    check_tail(sheet, site, yaw.tail)
    for check in (check_tilt, check_clearances, check_lugs, check_bearing, check_flange):
        check(sheet, yaw)
    _draw(sheet, behaviour)
    pinned = ("upper_lug", "hinge_pin", "hinge_nut", *["hinge_bearing"] * yaw.tail.rolling)
    hinged = Joint("tail_boom", "lower_lug", msg("A pin through two lugs, between two stops"),
                   ("hinge.*", "tail.sleeve"), ALL & ~_SPIN, _SPIN, pinned)  # fmt: skip
    sheet.joints += (*_JOINTS, hinged)
    sheet.assumptions.append(msg(
        "A sealed ball or needle bearing has a friction of {friction:g} (an estimate).",
        friction=ROLLING * FRICTION,
    ))  # fmt: skip
    sheet.conditions.append(msg(
        "A pass needs the tail's hinge kept greased, and the tail seen to lift "
        "at about {wind} when the machine is first run.", wind=metres_a_second(behaviour.wanted),
    ))  # fmt: skip
    sheet.assumptions += (
        msg("Furling is a balance of moments in steady wind, with a friction of {friction:g} and "
            "{wake:g} of the wind's pressure at the vane. A skewed rotor meets the part of the "
            "wind along its axis, and resists furling as Kragten found (recalled, not checked).",
            friction=FRICTION, wake=furling.WAKE),
        msg("The top speed and thrust are for any load or none, in any wind up to the storm, with "
            "{stiff:g} times that friction, and gusts that outrun the tail {gust:g} times.",
            stiff=STIFF, gust=GUST),
        msg("The tail is checked broadside to the reference wind, {wind}, as if the yaw bearing "
            "had seized. In the storm it trails.", wind=metres_a_second(site.reference_wind)),
    )  # fmt: skip
    sheet.not_checked.append(msg("The tail's blows on its stops in gusts, and the hinge's wear."))


def _state(sheet: Sheet, behaviour: Behaviour) -> None:
    yaw, tail, furled = behaviour.yaw, behaviour.yaw.tail, behaviour.furled
    sized = {"wind_speed": behaviour.wanted, "offset": yaw.hub[1]}
    state_keys(sheet, yaw.carried.given, sized, "furling.")
    for id, title, number, kind in (
        ("tail.tube", msg("Side of the tail's square tube"), tail.tube.side, LENGTH),
        ("tail.arm", msg("From the hinge to the middle of the vane"), tail.vane.arm, LENGTH),
        ("tail.vane_area", msg("Area of the vane"), tail.vane.area, AREA),
        ("tail.vane_thickness", msg("Thickness of the vane"), tail.vane.thickness, LENGTH),
        (
            "tail.bolt_diameter",
            msg("Diameter of the vane's bolts"),
            tail.vane.bolt.diameter,
            LENGTH,
        ),
        ("hinge.tilt", msg("Tilt of the tail's hinge"), yaw.hinge.tilt, ANGLE),
        ("hinge.pin_diameter", msg("Diameter of the hinge pin"), tail.pin.diameter, LENGTH),
        ("hinge.lug_thickness", msg("Thickness of the hinge's lugs"), tail.lug_thickness, LENGTH),
        ("yaw.stub_diameter", msg("Diameter of the yaw stub"), yaw.stub.outside, LENGTH),
        ("yaw.flange_thickness", msg("Thickness of its flange"), yaw.flange_thickness, LENGTH),
        ("yaw.bolt_diameter", msg("Diameter of that flange's bolts"), yaw.bolt.diameter, LENGTH),
    ):
        sheet.state(id, title, number, kind, "sized")
    storm, loaded = yaw.carried.rotor.duty.site.storm_speed, behaviour.loaded
    start, back = min(loaded.rising[0].wind, storm), loaded.falling[0].wind if loaded.falling else 0
    for id, title, number, kind in (
        ("tail.mass", msg("Mass of the tail"), tail.mass, MASS),
        ("furling.starting_wind_speed", msg("Wind in which the tail lifts"), start, SPEED),
        ("furling.return_wind_speed", msg("Wind in which it is back on its stop"), back, SPEED),
        ("furling.square_wind_speed", msg("Most wind along the working rotor's axis"),
         furled.wind, SPEED),
        ("furling.top_speed", msg("Highest speed, with no load"), furled.speed, ROTATION_SPEED),
        ("furling.greatest_thrust", msg("Greatest thrust while furling"), furled.thrust, FORCE),
    ):  # fmt: skip
        sheet.state(id, title, number, kind, "computed")
    for id, title, working in (
        (
            "weight_moment",
            msg("Tail's moment on its lower stop"),
            behaviour.returning(furling.REST),
        ),
        ("hinge_friction", msg("Friction of the hinge"), behaviour.hinge_friction(FRICTION)),
        ("yaw_friction", msg("Friction of the yaw bearing"), behaviour.yaw_friction(FRICTION)),
    ):
        sheet.value(f"furling.{id}", title, working)


def _draw(sheet: Sheet, behaviour: Behaviour) -> None:
    duty, loaded = behaviour.yaw.carried.rotor.duty, behaviour.loaded
    winds = [duty.site.storm_speed * n / _POINTS for n in range(_POINTS + 1)]
    runaway = max(behaviour.stiff)
    states = {
        msg("working"): (behaviour.ratio, loaded),
        msg("no load"): (runaway, behaviour.furling(runaway)),
    }
    angles = {name: [state.yaw(wind) for wind in winds] for name, (_, state) in states.items()}
    angles[msg("working, in a falling wind")] = [loaded.yaw(wind, falling=True) for wind in winds]
    square = {n: [w * math.cos(a) for w, a in zip(winds, angles[n], strict=True)] for n in states}
    speeds = {n: [ratio * w / duty.radius for w in square[n]] for n, (ratio, _) in states.items()}
    thrusts = {n: [behaviour.thrust(at, w) for w in square[n]] for n, (at, _) in states.items()}
    for id, title, axis, curves in (
        ("angle", msg("Yaw of the furling rotor"), (msg("Yaw"), ANGLE), angles),
        ("speed", msg("Speed of the furling rotor"), (msg("Speed"), ROTATION_SPEED), speeds),
        ("thrust", msg("Thrust of the furling rotor"), (msg("Thrust"), FORCE), thrusts),
    ):
        sheet.diagram(f"furling.{id}_curve", title, (msg("Wind speed"), SPEED), axis, winds, curves)
