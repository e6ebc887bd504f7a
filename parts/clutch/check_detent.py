"""The hand calculation of the balls, seats and springs."""

from ...core.machine_elements import hertz, shafts, springs, wires
from ...core.messages import msg
from ...core.sheet import Sheet, work
from . import mechanics
from .band import LEAST_RATIO
from .dimensions import Detent
from .duty import Duty

_SPRING_ROOM = 0.98  # of the pocket's bore, for the spring's outside when it is closed up
_PRACTICE = msg("kincir's own proportion")


def check_detent(sheet: Sheet, duty: Duty, detent: Detent) -> None:
    _forces(sheet, duty, detent)
    check_spring(sheet, duty, detent)
    _contacts(sheet, duty, detent)
    _pockets(sheet, detent)


def _forces(sheet: Sheet, duty: Duty, d: Detent) -> None:
    seat, ball = duty.given.seat, d.pocket.ball
    force = sheet.value(
        "clutch.tangential_force", "Tangential force on all the balls",
        work(shafts.tangential_force, duty.torque, d.pitch_diameter),
    )  # fmt: skip
    ratio = work(mechanics.force_ratio, seat.angle, seat.friction)
    sheet.value("clutch.force_ratio", "Axial over tangential force", ratio)
    sheet.check(
        "clutch.force_ratio", "The balls can ride out", ratio, LEAST_RATIO, at_least=True,
        source="At zero or below, friction locks the balls in their seats",
        advice="Lower seat.angle or seat.friction.",
    )  # fmt: skip
    axial = work(mechanics.axial_force, ratio.result, force)
    sheet.value("clutch.axial_force", "Axial force at release", axial)
    most = work(mechanics.max_count, d.pitch_diameter, ball)
    sheet.value("ball.max_count", "Most balls that the circle holds", most)
    sheet.value("ball.lift", "Lift of a ball", work(mechanics.lift, ball, seat.angle, d.mouth))
    preload = work(mechanics.spring_force, duty.band.spring_ratio, force, d.count)
    sheet.value("spring.force", "Preload of one spring", preload)


def check_spring(sheet: Sheet, duty: Duty, d: Detent) -> None:
    given, ends = duty.given.spring, d.coil.ends
    wire, mean, coils = d.coil.wire_diameter, d.coil.mean_diameter, d.coil.active_coils
    moduli = given.material.youngs_modulus, given.material.shear_modulus
    index = work(springs.index, mean, wire)
    sheet.value("spring.index", "Spring index", index)
    sheet.value("spring.rate", "Spring rate", work(springs.rate, moduli[1], wire, mean, coils))
    preload = sheet.value(
        "spring.preload_deflection", "Deflection at the preload",
        work(springs.deflection, d.preload, d.rate),
    )  # fmt: skip
    lifted = work(springs.force_after, d.preload, d.rate, d.lift)
    sheet.value("spring.lifted_force", "Force of one spring at full lift", lifted)
    solid = sheet.value(
        "spring.solid_length", "Solid length",
        work(springs.solid_length, coils, ends.end_wires, wire),
    )  # fmt: skip
    if not given.free_length:
        free = work(springs.free_length, solid, preload, d.lift, wire, coils)
        sheet.value("spring.free_length", "Free length of the spring", free)
    pitch = sheet.value(
        "spring.pitch", "Pitch of the free spring",
        work(springs.pitch, d.free_length, ends.end_wires, wire, coils),
    )  # fmt: skip
    sheet.check(
        "spring.shear", "Spring shear at full lift",
        work(springs.shear_stress, lifted.result, mean, wire),
        work(wires.allowable_shear, *given.material.strength_terms(wire)),
        source=given.material.source,
        advice="Use a thicker or stronger wire, more balls or a larger pitch_diameter.",
    )  # fmt: skip
    sheet.check(
        "spring.index", "The spring can be wound", index, springs.LEAST_INDEX, at_least=True,
        advice="Use a thinner wire or a larger spring.mean_diameter.",
    )  # fmt: skip
    thin = wire**2 < given.material.thinnest * given.material.thickest
    sheet.check(
        "spring.wire_size", "The wire's strength is listed at this size", work(wires.size, wire),
        given.material.thinnest if thin else given.material.thickest, at_least=thin,
        source=given.material.source, advice="Use another spring.wire_diameter or material.",
    )  # fmt: skip
    sheet.check(
        "spring.closing", "The spring does not close up at full lift",
        work(springs.closing_length, solid, preload, d.lift), d.free_length,
        source="The spring's free length", advice="Lengthen spring.free_length, or leave it out.",
    )  # fmt: skip
    sheet.check(
        "spring.buckling", "The spring does not buckle",
        work(springs.stable_length, mean, ends.seating, *moduli), d.free_length, at_least=True,
        source="The spring's free length",
        advice="Use fewer coils, a larger spring.mean_diameter, or squared and ground ends.",
    )  # fmt: skip
    sheet.check(
        "spring.fit", "The spring fits its pocket",
        work(springs.closed_outside_diameter, mean, wire, max(pitch, wire)),
        _SPRING_ROOM * d.pocket.bore,
        source=msg("{spring_room} x the pocket's bore", spring_room=_SPRING_ROOM),
        advice="Use a smaller spring.mean_diameter or a larger ball.",
    )  # fmt: skip


def _contacts(sheet: Sheet, duty: Duty, d: Detent) -> None:
    given, ball, bore = duty.given, d.pocket.ball, d.pocket.bore
    seat = given.seat
    as_set = shafts.tangential_force(duty.torque, d.pitch_diameter)
    normal = sheet.value(
        "seat.normal_force", "Normal force of a ball on its seat",
        work(mechanics.normal_force, as_set, d.count, seat.angle, seat.friction),
    )  # fmt: skip
    hardest = sheet.value(
        "seat.normal_force_high", "That force at the largest torque",
        work(mechanics.normal_force, d.largest_force, d.count, seat.angle, d.friction),
    )  # fmt: skip
    advice = "Use harder materials, larger or more balls, or a larger pitch_diameter."
    for id, title, force, touched in (
        ("seat.contact", "Ball on its seat", normal, given.seat.material),
        ("seat.contact_high", "Ball on its seat, at the largest torque", hardest, seat.material),
        ("track.contact", "Released ball on the track", d.lifted_force, given.seat.material),
        ("plunger.contact", "Ball on its plunger", d.lifted_force, given.plunger.material),
    ):
        modulus, strength = duty.contact(touched)
        pressure = work(hertz.pressure_on_flat, force, ball, modulus)
        sheet.check(id, title, pressure, work(hertz.first_yield, strength), advice=advice)
    # Hertz's pressure holds only for a whole patch: one that overhangs the rim presses far harder.
    patch = hertz.patch_radius(hardest, ball, duty.contact(seat.material)[0])
    sheet.check(
        "seat.mouth", "The seat's flank holds the whole contact patch",
        work(mechanics.covering_mouth, ball, seat.angle, patch), d.mouth,
        source="seat.mouth_diameter", advice="Widen seat.mouth_diameter, or leave it out.",
        fitted=seat.mouth_diameter is None,
    )  # fmt: skip
    modulus, strength = duty.contact(duty.pocket_material)
    push, axes = d.largest_force / d.count, hertz.ellipse(ball, bore)
    sheet.check(
        "pocket.contact", "Ball on its pocket's wall",
        work(hertz.pressure_in_bore, push, ball, bore, modulus, *axes),
        work(hertz.first_yield, strength), advice=advice,
    )  # fmt: skip


def _pockets(sheet: Sheet, d: Detent) -> None:
    pocket = d.pocket
    web = work(mechanics.web, d.pitch_diameter, d.count, pocket.hole)
    sheet.value("pocket.web", "Web between pockets", web)
    sheet.check(
        "pocket.web", "Web between pockets", web, pocket.least_web, at_least=True,
        source=msg("{practice}: 0.12 x the ball, and 1 mm; the body's study judges its stress",
                   practice=_PRACTICE),
        advice="Use fewer or smaller balls, or a larger pitch_diameter.",
    )  # fmt: skip
    sheet.check(
        "pocket.cover", "The pocket reaches past a seated ball's equator",
        work(mechanics.cover, pocket.ball, d.lift, pocket.gap), 0.05 * pocket.ball, at_least=True,
        source=msg("{practice}: 0.05 x the ball", practice=_PRACTICE),
        advice="Lower seat.angle or seat.mouth_diameter.",
    )  # fmt: skip
    sheet.check(
        "pocket.play", "The ball's play in its pocket",
        work(mechanics.play, pocket.bore, pocket.ball), 0.1,
        source=msg("{practice}: twice the handbook's", practice=_PRACTICE),
        advice="Lower pocket.diameter.",
    )  # fmt: skip
