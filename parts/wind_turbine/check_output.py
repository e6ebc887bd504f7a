"""What the generator gives: in the mean wind, over the operating range, and in a year."""

from ...core.checks import Check
from ...core.machine_elements import bearings
from ...core.machine_elements import power as drive_power
from ...core.messages import msg
from ...core.rotor import energy, power
from ...core.sheet import Sheet, work
from ...core.units import POWER, RATIO, SPEED
from ..components.rotor.duty import RotorDuty
from ..components.rotor.performance import reachable_coefficient, starting_torque
from ..components.shaft.statics import statics
from . import mechanics
from .dimensions import Turbine

_POINTS = 40
_SPEED_TOLERANCE = 0.1
_LEAST_REACH = 1 / 3  # of the power coefficient, from which every output is stated


def check_output(sheet: Sheet, turbine: Turbine) -> None:
    given, duty, ratio = turbine.given, turbine.rotor.duty, turbine.drive.train.ratio
    table, curve, mean = given.generator, duty.curve, duty.site.wind_speed
    designed = work(drive_power.design_power, given.service_factor, duty.power(curve.rated))
    sheet.value(
        "rotor.design_power", "Design power, which sizes the drive and is no output", designed
    )
    delivered = work(power.delivered_power, table.efficiency, duty.power(mean))
    sheet.value("generator.power", "Output in the mean wind", delivered)
    _check_duty(sheet, turbine)
    rated = sheet.value(
        "generator.rated_power", "Output from the rated wind upwards",
        work(power.delivered_power, table.efficiency, duty.power(curve.rated)),
    )  # fmt: skip
    factor, running = curve.capacity_factor(mean), curve.running_share(mean)
    for id, title, speed in (
        ("generator.speed", "Generator speed at rated power", duty.rated_speed),
        ("generator.max_speed", "Generator speed at overspeed", duty.max_speed),
    ):
        sheet.value(id, title, work(drive_power.geared_speed, ratio, speed))
    for id, title, number in (
        ("energy.running_share", "Share of the year with a usable wind", running),
        ("energy.capacity_factor", "The year's mean output over the rated", factor),
    ):
        sheet.state(id, title, number, RATIO, "computed")
    yearly = work(energy.yearly_energy, factor, rated)
    sheet.value("energy.yearly", "Yearly energy in a Rayleigh wind", yearly)
    _draw(sheet, duty, rated)


def _check_duty(sheet: Sheet, turbine: Turbine) -> None:
    """That it starts, and gives the power and the speed that the file asks for."""
    given, duty, shaft = turbine.given, turbine.rotor.duty, turbine.drive.shaft
    table, running = given.generator, statics(shaft, shaft.duty.running)
    load = running.radial(0) + running.radial(1)
    sheet.check(
        "rotor.start", "Friction of the rotor's bearings, against its torque at rest",
        work(bearings.friction_torque, load, shaft.diameter), starting_torque(turbine.rotor),
        advice="Use more rotor.blades or blade.pitch, or a lower rotor.tip_speed_ratio.",
    )  # fmt: skip
    reachable = reachable_coefficient(turbine.rotor)
    sheet.checks.append(
        Check(
            "rotor.reach", "Power coefficient that these blades can reach", reachable,
            _LEAST_REACH * given.rotor.power_coefficient, "",
            "A third of rotor.power_coefficient, from which the output is worked out",
            "Take more or wider blades, or a faster rotor.", at_least=True,
        )
    )  # fmt: skip
    if table.power:
        offered = power.flow_power(duty.site.density, duty.area, duty.site.wind_speed)
        taken = power.shaft_power(reachable, offered)
        sheet.check(
            "generator.power", "Output that these blades can give in the mean wind",
            work(power.delivered_power, table.efficiency, taken), table.power, at_least=True,
            source="Given in the design file", fitted=given.rotor.diameter is None,
            advice="Use a larger rotor.diameter or wider blades. For a diameter that is sized, "
            "write a lower rotor.power_coefficient.",
        )  # fmt: skip
    if table.speed:
        speed = drive_power.geared_speed(turbine.drive.train.ratio, duty.rated_speed)
        sheet.check(
            "generator.speed", "Share by which the gears miss the generator's speed",
            work(mechanics.speed_error, speed, table.speed), _SPEED_TOLERANCE,
            source="A tenth of generator.speed",
            advice="Leave the gears' numbers of teeth out, or write another generator.speed.",
        )  # fmt: skip


def _draw(sheet: Sheet, duty: RotorDuty, rated: float) -> None:
    curve, mean = duty.curve, duty.site.wind_speed
    step = (curve.cut_out - curve.cut_in) / _POINTS
    rise = (curve.rated - curve.cut_in) / 10
    winds = {curve.rated, curve.cut_out, *(curve.cut_in + n * step for n in range(_POINTS))}
    running = sorted(winds | {curve.cut_in + n * rise for n in range(10)})
    x = [0.0, curve.cut_in, *running, curve.cut_out, 1.1 * curve.cut_out]
    output = [0.0, 0.0, *(rated * curve.share(wind) for wind in running), 0.0, 0.0]
    wind_axis = (msg("Wind speed"), SPEED)
    sheet.diagram(
        "generator.power_curve", "Power curve", wind_axis, (msg("Output"), POWER), x,
        {"output": output},
    )  # fmt: skip
    below = [curve.capacity_factor(mean, up_to=wind) for wind in running]
    sheet.diagram(
        "energy.by_wind", "Share of the year's energy that comes from slower winds", wind_axis,
        (msg("Share"), RATIO), running, {"energy": [share / below[-1] for share in below]},
    )  # fmt: skip
