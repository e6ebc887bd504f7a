"""The hand calculation of what carries the springs' thrust."""

from ...core.machine_elements import bolts, keys, plates
from ...core.messages import msg
from ...core.sheet import Sheet, work
from ...core.strength import hold
from ..components.shaft.inputs import tensile
from . import mechanics
from .dimensions import Clutch


def check_frame(sheet: Sheet, c: Clutch) -> None:
    given, drive, detent, casing = c.duty.given, c.drive, c.detent, c.casing
    steel, nut, thread = given.material, drive.nut, drive.thread
    thrust = sheet.value(
        "clutch.lifted_thrust", "Thrust of all the springs at full lift",
        work(mechanics.thrust, detent.count, detent.lifted_force),
    )  # fmt: skip
    on_seats = sheet.value(
        "clutch.seat_thrust", "Thrust on the seats, with the balls' friction in their pockets",
        work(mechanics.seat_thrust, thrust, detent.friction, detent.largest_force),
    )  # fmt: skip
    circle, nu = detent.pitch_diameter, steel.poisson_ratio
    outside, bore, rest = c.flange.outside, drive.bush_outside, c.collar_circle
    web, push = mechanics.web(circle, detent.count, detent.pocket.hole), detent.largest_force
    for id, title, stress, key in (
        ("flange.bending", "Flange dished by the springs",
         work(plates.bending_stress, on_seats, c.flange.thickness, outside, bore, circle, rest, nu),
         "flange.thickness"),
        ("flange.shank_pressure", "Seat insert's shank on its hole",
         work(mechanics.shank_pressure, push / detent.count, c.insert.shank,
              c.flange.thickness, c.insert.head),
         "flange.thickness"),
        ("casing.bending", "Casing's plate dished by the springs",
         work(plates.bending_stress, thrust, casing.plate, casing.outside, casing.bore, circle,
              min(nut.outside, circle), nu),
         "casing.plate_thickness"),
        ("body.drum", "Drum round the barrel",
         work(plates.twisting_stress, c.duty.largest_torque, thread.diameter,
              c.barrel.drum_top - c.barrel.drum_bottom),
         "body.drum_thickness"),
        ("body.web", "Web between two pockets, sheared by a ball",
         work(keys.shear_as_von_mises, push / detent.count, web, c.barrel.band), "pitch_diameter"),
    ):  # fmt: skip
        hold(sheet, id, title, stress, steel, msg("Use a greater {key}.", key=key))
    hold(
        sheet, "plunger.bending", "Plunger's head dished by its spring",
        work(plates.bending_stress, detent.lifted_force, c.plunger.head, c.plunger.diameter, 0,
             detent.coil.mean_diameter, c.plunger.patch, given.plunger.material.poisson_ratio),
        given.plunger.material, "Use a greater plunger.head_thickness.",
    )  # fmt: skip
    sheet.check(
        "locknut.thread_shear", "The locknuts' threads",
        work(bolts.nut_thread_shear, on_seats, thread.diameter, nut.height),
        work(bolts.allowable_shear, tensile(steel, "material")),
        advice="Use a greater locknut.height.",
    )  # fmt: skip
    sheet.check(
        "bush.pressure", "Pressure on the bush's collar",
        work(plates.ring_pressure, on_seats, nut.outside - 2 * nut.slot_depth, thread.diameter),
        given.bush.allowable_pressure,
        source="bush.allowable_pressure; its default is for greased bronze that seldom slides "
        "(recalled, not checked)",
        advice="Use a larger pitch_diameter or seat.angle, which lower the thrust.",
    )  # fmt: skip
    sheet.check(
        "plunger.travel", "The plunger clears the casing at full lift",
        work(mechanics.stem_reach, c.plunger.stem_length, detent.lift),
        detent.spring_length - casing.adjustment,
        source="The spring's length with the nut at the end of its travel",
        advice="Shorten plunger.stem_length.",
    )  # fmt: skip
    sheet.check(
        "plunger.guide", "The pocket guides the plunger at full lift",
        work(mechanics.shoulder_height, detent.pocket.ball, c.plunger.head), c.barrel.sleeve_top,
        source="The height of the pocket's end", advice="Use a greater body.drum_thickness.",
    )  # fmt: skip
