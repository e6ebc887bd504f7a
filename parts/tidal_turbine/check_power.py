"""The rotor's working point, the generator's limits, and the clutch's setting between them."""

from ...core.elements.power import geared_speed, torque
from ...core.formulas import figure
from ...core.rotor import darrieus, power
from ...core.sheet import Sheet, work
from ...core.units import POWER, ROTATION_SPEED, in_unit
from . import mechanics
from .dimensions import Rotor
from .duty import Duty
from .loading import peak_running_torque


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
    duty, given, release = r.duty, r.duty.given, r.loading.release_torque
    speed = work(geared_speed, duty.ratio, duty.speed)
    taken = work(power.delivered_power, given.gearbox.efficiency, duty.power)
    limit = work(mechanics.limit_at_rotor, duty.ratio, duty.generator_torque)
    peak = peak_running_torque(duty, r.loading.running.turn)
    sheet.value("generator.running_speed", "The generator's speed", speed)
    sheet.value("generator.running_power", "Power into the generator", taken)
    sheet.value("generator.limit_at_rotor", "The generator's limit, at the rotor", limit)
    sheet.value("rotor.peak_torque", "Greatest running torque in a turn", peak)
    smaller = "Use a smaller rotor.diameter or a larger generator."
    if given.gearbox.ratio:
        sheet.check(
            "generator.overspeed", "The generator's speed", speed, given.generator.speed,
            source="generator.speed", advice="Use a lower gearbox.ratio or a larger rotor.",
        )  # fmt: skip
    sheet.check(
        "generator.overload", "Power into the generator", taken, given.generator.power,
        source="generator.power", advice=smaller,
    )  # fmt: skip
    sheet.check(
        "clutch.margin", "The clutch holds the running torque, with its margin",
        work(mechanics.with_margin, given.generator.margin, duty.torque), release,
        source="clutch.torque", advice="Use a higher clutch.torque or a smaller rotor.diameter.",
    )  # fmt: skip
    sheet.check(
        "clutch.ripple", "The clutch holds as each blade passes", peak, release,
        source="clutch.torque", advice="Use a higher clutch.torque, or more rotor.blades.",
    )  # fmt: skip
    sheet.check(
        "clutch.protection", "The clutch lets go before the generator's limit",
        work(mechanics.setting, release), limit,
        advice=f"Set clutch.torque to at most {newton_metres(duty.limit)}. {smaller}",
    )  # fmt: skip
