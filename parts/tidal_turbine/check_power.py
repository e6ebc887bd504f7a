"""The rotor's working point, the generator's limits, and the clutch's setting between them."""

from dataclasses import replace

from ...core.formulas import figure
from ...core.machine_elements.power import geared_speed, torque
from ...core.messages import msg
from ...core.rotor import darrieus, power
from ...core.rotor.darrieus import Turn
from ...core.sheet import Sheet, work
from ...core.units import POWER, ROTATION_SPEED, in_unit
from . import mechanics
from .dimensions import Rotor
from .duty import Duty
from .loading import peak_running_torque, setting

_BOTTOM = msg("The release torque at the lowest friction")
_SMALLER = msg("Use a smaller rotor.diameter or a larger generator.")
_NARROW = msg("Grease the clutch's seats, and lower clutch.seat.friction and its scatter.")


def newton_metres(torque: float) -> str:
    return f"{figure(in_unit(torque, 'N*m'))} N·m"


def state_working_point(sheet: Sheet, duty: Duty) -> None:
    rotor, water = duty.given.rotor, duty.given.water
    area = sheet.value(
        "rotor.area", "Swept area", work(darrieus.swept_area, duty.diameter, duty.height)
    )
    offered = sheet.value(
        "water.power", "Power of the current through it",
        work(power.flow_power, water.density, area, water.speed),
    )  # fmt: skip
    if duty.given.performance:
        sheet.state("rotor.speed", "Speed, from the table", duty.speed, ROTATION_SPEED, "computed")
        sheet.state("rotor.power", "Rotor power, from the table", duty.power, POWER, "computed")
        sheet.value(
            "rotor.power_coefficient", "Power coefficient, Cp",
            work(darrieus.power_coefficient, duty.power, offered),
        )  # fmt: skip
        sheet.value(
            "rotor.tip_speed_ratio", "Tip-speed ratio, λ",
            work(darrieus.tip_speed_ratio, duty.speed, duty.radius, water.speed),
        )  # fmt: skip
    else:
        speed = work(power.rotor_speed, rotor.tip_speed_ratio, water.speed, duty.radius)
        sheet.value("rotor.speed", "Rotor speed", speed)
        taken = work(power.shaft_power, rotor.power_coefficient, offered)
        sheet.value("rotor.power", "Rotor power", taken)
    sheet.value("rotor.torque", "Running torque", work(torque, duty.power, duty.speed))


def check_drive(sheet: Sheet, r: Rotor) -> None:
    duty, given, running = r.duty, r.duty.given, r.loading.running.turn
    speed = work(geared_speed, duty.ratio, duty.speed)
    taken = work(power.delivered_power, given.gearbox.efficiency, duty.power)
    limit = work(mechanics.limit_at_rotor, duty.ratio, duty.generator_torque)
    peak = peak_running_torque(duty, running)
    sheet.value("generator.running_speed", "The generator's speed", speed)
    sheet.value("generator.running_power", "Power into the generator", taken)
    sheet.value(
        "generator.load_share", "That power, over the generator's rating",
        work(mechanics.share_of_rating, taken.result, given.generator.power),
    )  # fmt: skip
    runaway = work(geared_speed, duty.ratio, duty.runaway_speed)
    sheet.value("generator.runaway_speed", "The generator's speed with no load", runaway)
    sheet.value("generator.limit_at_rotor", "The generator's limit, at the rotor", limit)
    sheet.value("rotor.peak_torque", "Greatest running torque in a turn", peak)
    if given.gearbox.ratio:
        sheet.check(
            "generator.overspeed", "The generator's speed", speed, given.generator.speed,
            source="generator.speed", advice="Use a lower gearbox.ratio or a larger rotor.",
        )  # fmt: skip
    check_overload(sheet, duty)
    if given.generator.max_speed:
        sheet.check(
            "generator.runaway", "The generator's speed, should it lose its load", runaway,
            given.generator.max_speed, source="generator.max_speed",
            advice="Use a lower gearbox.ratio, or a generator that may run faster.",
        )  # fmt: skip
    check_holding(sheet, duty, running)
    check_protection(sheet, duty, running)
    if duty.band.may_lock:
        sheet.checks[-1] = replace(sheet.checks[-1], doubt=msg("The clutch may lock."))


def check_overload(sheet: Sheet, duty: Duty) -> None:
    taken = work(power.delivered_power, duty.given.gearbox.efficiency, duty.power)
    sheet.check(
        "generator.overload", "Power into the generator", taken, duty.given.generator.power,
        source="generator.power", advice=_SMALLER,
    )  # fmt: skip


def check_holding(sheet: Sheet, duty: Duty, running: Turn) -> None:
    """The clutch's whole band must lie above the running torque."""
    bottom, sized = duty.band.bottom(setting(duty, running)), duty.given.clutch.torque is None
    for id, title, held, advice in (
        ("clutch.margin", msg("The clutch holds the running torque, with its margin"),
         work(mechanics.with_margin, duty.given.generator.margin, duty.torque),
         msg("Use a higher clutch.torque or a smaller rotor.diameter. {narrow}", narrow=_NARROW)),
        ("clutch.ripple", msg("The clutch holds as each blade passes"),
         peak_running_torque(duty, running),
         msg("Use a higher clutch.torque, or more rotor.blades. {narrow}", narrow=_NARROW)),
    ):  # fmt: skip
        sheet.check(id, title, held, bottom, source=_BOTTOM, advice=advice, fitted=sized)


def check_protection(sheet: Sheet, duty: Duty, running: Turn) -> None:
    most = newton_metres(duty.limit / duty.band.top(1.0).result)
    sheet.check(
        "clutch.protection", "The clutch lets go before the generator's limit",
        duty.band.top(setting(duty, running)),
        work(mechanics.limit_at_rotor, duty.ratio, duty.generator_torque),
        advice=msg("Set clutch.torque to at most {most}. {smaller} {narrow}", most=most,
                   smaller=_SMALLER, narrow=_NARROW),
    )  # fmt: skip
