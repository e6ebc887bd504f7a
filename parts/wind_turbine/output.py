"""What a generator gives, whatever drives it: in the mean wind, in any wind, and in a year."""

from collections.abc import Callable
from itertools import accumulate, pairwise

from ...core.formulas import Working
from ...core.machine_elements import power as drive_power
from ...core.messages import msg
from ...core.rotor import energy, power
from ...core.rotor.energy import PowerCurve
from ...core.sheet import Sheet, work
from ...core.units import POWER, RATIO, SPEED
from ..components.rotor import performance
from ..components.rotor.dimensions import Rotor
from . import mechanics
from .inputs import GeneratorTable

_STEPS = 400
_SPEED_TOLERANCE = 0.1
_LEAST_REACH = 1 / 3  # of the power coefficient that the file gives, or else of the usual one


def write_output(
    sheet: Sheet, rotor: Rotor, given: GeneratorTable, ratio: float, used: Callable[[float], float]
) -> None:
    """`ratio` is the drive's, and `used` gives the part of a wind whose power the rotor takes."""
    duty, curve, mean = rotor.duty, rotor.duty.curve, rotor.duty.site.wind_speed

    def output(wind: float, coefficient: float = performance.stated_coefficient(rotor)) -> Working:
        offered = power.flow_power(duty.site.density, duty.area, used(wind))
        return work(
            power.delivered_power, given.efficiency, power.shaft_power(coefficient, offered)
        )

    sheet.value("generator.power", "Output in the mean wind", output(mean))
    sheet.value("generator.rated_power", "Output in the rated wind", output(curve.rated))
    if given.power:
        sheet.check(
            "generator.power", "Output that these blades can give in the mean wind",
            output(mean, performance.reachable_coefficient(rotor)), given.power, at_least=True,
            source="Given in the design file", fitted=duty.given.diameter is None,
            advice="Use a larger rotor.diameter or wider blades. For a diameter that is sized, "
            "write a lower rotor.power_coefficient.",
        )  # fmt: skip
    speed, top = (
        work(drive_power.geared_speed, ratio, n) for n in (duty.rated_speed, duty.max_speed)
    )
    sheet.value("generator.speed", "Generator speed at rated power", speed)
    sheet.value("generator.max_speed", "Generator speed at overspeed", top)
    if given.speed:
        sheet.check(
            "generator.speed", "Share by which the drive misses the generator's speed",
            work(mechanics.speed_error, speed.result, given.speed), _SPEED_TOLERANCE,
            source="A tenth of generator.speed",
            advice="Write another generator.speed or rotor.tip_speed_ratio, or leave the gears' "
            "numbers of teeth out.",
        )  # fmt: skip
    _write_year(sheet, curve, mean, lambda wind: output(wind).result)


def check_start(sheet: Sheet, rotor: Rotor, friction: Working) -> None:
    """That the blades overcome that torque, and then give a useful power."""
    performance.state_starting_wind(sheet, rotor, friction.result)
    sheet.check(
        "rotor.start", "Friction of the rotor's bearings, against its torque at rest",
        friction, performance.starting_torque(rotor),
        advice="Use more rotor.blades or blade.pitch, or a lower rotor.tip_speed_ratio.",
    )  # fmt: skip
    sheet.compare(
        "rotor.reach", "Power coefficient that these blades can reach",
        performance.reachable_coefficient(rotor),
        _LEAST_REACH * rotor.duty.given.power_coefficient, RATIO,
        "A third of rotor.power_coefficient, or of its default",
        "Take more or wider blades, or another rotor.tip_speed_ratio.", at_least=True,
    )  # fmt: skip


def _write_year(
    sheet: Sheet, curve: PowerCurve, mean: float, output: Callable[[float], float]
) -> None:
    step = (curve.cut_out - curve.cut_in) / _STEPS
    winds = sorted({curve.rated, *(curve.cut_in + n * step for n in range(_STEPS)), curve.cut_out})
    shares = (
        output((low + high) / 2) * energy.share_between(low, high, mean)
        for low, high in pairwise(winds)
    )
    below = list(accumulate(shares, initial=0.0))
    greatest = max(map(output, winds))
    sheet.state("generator.greatest_power", "Greatest output", greatest, POWER, "computed")
    factor, running = below[-1] / greatest, curve.running_share(mean)
    for id, title, number in (
        ("energy.running_share", msg("Share of the year with a usable wind"), running),
        ("energy.capacity_factor", msg("The year's mean output over the greatest"), factor),
    ):
        sheet.state(id, title, number, RATIO, "computed")
    yearly = work(energy.yearly_energy, factor, greatest)
    sheet.value("energy.yearly", "Yearly energy in a Rayleigh wind", yearly)
    rows = [
        n for n, wind in enumerate(winds) if n % 5 == 0 or not curve.rated < wind < curve.cut_out
    ]
    shown, wind_axis = [winds[n] for n in rows], (msg("Wind speed"), SPEED)
    sheet.diagram(
        "generator.power_curve", "Power curve", wind_axis, (msg("Output"), POWER),
        [0.0, curve.cut_in, *shown, curve.cut_out, 1.1 * curve.cut_out],
        {"output": [0.0, 0.0, *map(output, shown), 0.0, 0.0]},
    )  # fmt: skip
    sheet.diagram(
        "energy.by_wind", "Share of the year's energy that comes from slower winds", wind_axis,
        (msg("Share"), RATIO), shown, {"energy": [below[n] / below[-1] for n in rows]},
    )  # fmt: skip
