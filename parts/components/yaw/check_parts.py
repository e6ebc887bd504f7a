"""The strength of the tail, its hinge and the yaw bearing."""

import math

from ....core.formulas import highest
from ....core.machine_elements import bearings, flanges, pipes, plates, tubes, welds
from ....core.materials import PLYWOOD
from ....core.messages import msg
from ....core.rotor import fixings
from ....core.rotor.load_cases import TO_ULTIMATE
from ....core.sheet import Sheet, work
from ....core.strength import hold, weld_strength
from ..rotor.cases import rotor_cases
from ..rotor.checks import SMALLER
from ..rotor.site import SiteTable
from . import mechanics
from .dimensions import Yaw
from .loads import exposure_pressure, yaw_loads
from .tail import GRADE, STEEL, VANE_BOLTS, Tail

_NEEDLE_RATING = 45.0  # MPa
_FOOT_CATEGORY = 40.0  # MPa, of a pipe that is fillet-welded to a plate, after EN 1993-1-9


def _on_vane(site: SiteTable, tail: Tail) -> float:
    return site.load_factor * exposure_pressure(site) * tail.vane.area


def check_tail(sheet: Sheet, site: SiteTable, tail: Tail) -> None:
    """Broadside to the wind and on its stop, as if the yaw bearing had seized."""
    vane, tube, pin, push = tail.vane, tail.tube, tail.pin.diameter, _on_vane(site, tail)
    sagging, on_stop = (
        site.load_factor * tail.weight * tail.centre,
        push * vane.arm / tail.stop_lever,
    )
    twisting = push * vane.height / 6
    bent = (push * (vane.arm - tail.stop_lever), sagging, tube.modulus, twisting)
    boom = work(tubes.combined_stress, 0.0, tube.area, *bent, tube.side, tube.wall)
    hold(sheet, "tail.boom", "Tail boom, broadside to the wind", boom, STEEL, SMALLER)
    crushing = work(mechanics.crushing_stress, on_stop, tube.wall, pin)
    hold(sheet, "tail.crushing", "Tail boom at its stop", crushing, STEEL, SMALLER)
    on_lug = math.hypot(on_stop / 2 + twisting / tail.gap, sagging / tail.gap)
    lever = (tail.gap - tube.side + tail.lug_thickness + tube.wall) / 2
    for id, title, steel in (("pin", "Hinge pin", GRADE), ("stop", "Stop of the tail", STEEL)):
        force = on_lug if steel is GRADE else on_stop / 2
        stress = work(mechanics.pin_stress, force, lever, pin)
        hold(sheet, f"hinge.{id}", title, stress, steel, SMALLER)
    on_hole = work(fixings.bearing_pressure, on_lug, pin, tail.lug_thickness)
    hold(sheet, "hinge.bearing", "Hinge pin on its lug", on_hole, STEEL, SMALLER)
    if tail.rolling:
        sheet.check(
            "hinge.needles", "Pressure on a needle bearing of the hinge",
            work(fixings.bearing_pressure, TO_ULTIMATE * on_lug, pin, tail.needles[1]),
            _NEEDLE_RATING, advice=SMALLER,
            source="A drawn cup's static rating over its bore and width (recalled, not checked)",
        )  # fmt: skip
    on_wall = work(fixings.bearing_pressure, on_lug, tail.sleeve, tube.wall)
    hold(sheet, "tail.sleeve", "Sleeve on the boom's wall", on_wall, STEEL, SMALLER)
    bending = work(plates.overhang_stress, push / vane.area, vane.height / 2, vane.thickness)
    hold(sheet, "tail.vane", "Vane, broadside to the wind", bending, PLYWOOD, SMALLER)
    pull = mechanics.vane_bolt_force(push, VANE_BOLTS, vane.height, tube.side)
    washer = work(plates.ring_pressure, pull, vane.washer[0], vane.bolt.clearance_hole)
    hold(sheet, "tail.washer", "Washer on the vane", washer, PLYWOOD, SMALLER)
    tension = work(fixings.bolt_stress, pull, 0.0, vane.bolt.stress_area)
    hold(sheet, "tail.bolt", "Bolt of the vane", tension, GRADE, SMALLER)


def check_lugs(sheet: Sheet, yaw: Yaw) -> None:
    site, hinge, tail = yaw.carried.rotor.duty.site, yaw.hinge, yaw.tail
    push, weight = _on_vane(site, tail), site.load_factor * tail.weight
    turning, reach = push * (tail.vane.arm + hinge.distance), hinge.distance - hinge.pipe / 2
    lug = (turning, weight, reach, hinge.least_width, tail.lug_thickness)
    hold(sheet, "hinge.lug", "Lugs of the hinge", work(mechanics.lug_stress, *lug), STEEL, SMALLER)
    couple = (weight * tail.centre + push * tail.vane.height / 6) / tail.gap
    loads = (couple, push / 2, weight / 2, 0.0, weight / 2 * hinge.distance, turning / 2)
    group = welds.round_pipe(hinge.pipe, welds.LEAST_LEG)
    stresses = group.stresses([TO_ULTIMATE * load for load in loads])
    sheet.check(
        "hinge.weld", "Weld of a lug to the yaw pipe", work(welds.resultant_stress, *stresses),
        weld_strength(STEEL), advice=SMALLER,
    )  # fmt: skip


def check_bearing(sheet: Sheet, yaw: Yaw) -> None:
    loads, stub, balls, screw = yaw_loads(yaw), yaw.stub, yaw.balls, yaw.collar_screw
    for id, title, pipe in (("stub", "Yaw stub", stub), ("pipe", "Yaw pipe", yaw.pipe)):
        stress = highest(
            work(pipes.pipe_stress, on.down, pipe.area, on.moment, on.torque, pipe.modulus)
            for on in loads
        )
        hold(sheet, f"yaw.{id}", title, stress, STEEL, SMALLER)
    side = max(mechanics.bearing_force(on.moment, yaw.bearing_spacing, on.level) for on in loads)
    down, up = max(on.down for on in loads), max(on.up for on in loads)
    across, along = TO_ULTIMATE * side, TO_ULTIMATE * down
    for id, title, load, rating in (
        ("static", msg("Static load on a yaw bearing"),
         work(bearings.static_load, across, along), balls.static_rating),
        ("thrust", msg("Thrust on the lower yaw bearing"), work(bearings.thrust, along),
         balls.axial_rating),
    ):  # fmt: skip
        id = f"yaw.bearing_{id}"
        sheet.check(id, title, load, rating, source=bearings.SOURCE, advice=SMALLER)
    # Whoever lifts the machine by its head hangs the stub from the collar, so it is never idle.
    lift = max(up, down) / 2
    shear = work(fixings.bolt_stress, 0.0, lift, screw.stress_area)
    hold(sheet, "yaw.collar_screw", "Screw of the yaw collar", shear, GRADE, SMALLER)
    on_hole = work(fixings.bearing_pressure, lift, screw.diameter, stub.wall)
    hold(sheet, "yaw.collar", "Collar's screw on the stub", on_hole, STEEL, SMALLER)
    group = welds.round_pipe(stub.outside, yaw.weld)
    worst = max(loads, key=lambda on: on.moment + on.torque / 2)
    on_weld = (
        [TO_ULTIMATE * load for load in (on.level, 0, on.down, 0, on.moment, on.torque)]
        for on in {worst, loads[-1], max(loads, key=lambda on: on.moment)}
    )
    sheet.check(
        "yaw.weld", "Weld at the stub's foot",
        highest(work(welds.resultant_stress, *group.stresses(on)) for on in on_weld),
        weld_strength(STEEL), advice=SMALLER,
    )  # fmt: skip
    running = rotor_cases(yaw.carried.rotor)[0]
    moment = running.tilt + running.thrust * yaw.hub[2] + running.torque
    moment += 2 * running.unbalance * math.hypot(*yaw.hub)
    pull = yaw.carried.pull + 2 * running.unbalance
    sheet.check(
        "yaw.fatigue", "Range of stress at the stub's foot, running",
        work(pipes.pipe_stress, pull, stub.area, moment, 0.0, stub.modulus),
        work(welds.endless_range, _FOOT_CATEGORY), advice=SMALLER,
    )  # fmt: skip


def check_flange(sheet: Sheet, yaw: Yaw) -> None:
    circle, bolt, loads = yaw.fixing, yaw.bolt, yaw_loads(yaw)
    pulls = [flanges.bolt_pull(on.up, on.moment, circle.count, circle.diameter) for on in loads]
    shears = [flanges.bolt_push(on.level, on.torque, circle.count, circle.diameter) for on in loads]
    stress = highest(
        work(fixings.bolt_stress, flanges.PRYING * pull, shear, bolt.stress_area)
        for pull, shear in zip(pulls, shears, strict=True)
    )
    hold(sheet, "yaw.bolt", "Bolt of the stub's flange", stress, GRADE, SMALLER)
    plate = (circle.count, circle.diameter, yaw.stub.outside, bolt.head_diameter)
    bending = work(flanges.bending_stress, max(pulls), *plate, yaw.flange_thickness)
    hold(sheet, "yaw.flange", "Flange of the stub", bending, STEEL, SMALLER)
    on_hole = work(fixings.bearing_pressure, max(shears), bolt.diameter, yaw.flange_thickness)
    hold(sheet, "yaw.bolt_bearing", "Bolt on the flange's hole", on_hole, STEEL, SMALLER)
