"""The generator's speeds, the day's energy, and each rating against its need."""

from ...core.machine_elements.power import geared_speed
from ...core.messages import msg
from ...core.sheet import Sheet, work
from ...core.units import FACTORS, LENGTH, RATIO
from ..components.belts.sizing import RATIO_TOLERANCE
from . import mechanics
from .drive import Drive
from .electrics import Electrics


def check_electrics(sheet: Sheet, drive: Drive, e: Electrics) -> None:
    _check_speeds(sheet, drive)
    sheet.value("generator.power", "Power of the generator", drive.generator.power)
    sheet.value("energy.generated", "Energy generated in a day", e.generated)
    sheet.value("energy.daily", "Energy at the sockets in a day", e.usable)
    if drive.duty.given.load.daily_energy:
        sheet.check(
            "energy.supply", "Energy at the sockets against the load", e.usable, e.load,
            at_least=True, source="load.daily_energy",
            advice="Use a larger wheel, or find faster water or more of it.",
        )  # fmt: skip
    for id, title, key, rating in (
        *(
            (
                f"{name}.rating", msg("Rating that the {name} needs", name=msg(name)),
                f"{name}.rated_power", rating,
            )
            for name, rating in (("generator", e.generator), ("inverter", e.inverter))
        ),
        ("controller.rating", "Current that the controller must pass", "controller.current",
         e.controller),
        ("battery.storage", "Capacity that the battery needs", "battery.capacity", e.battery),
    ):  # fmt: skip
        advice = msg("Use a larger {key}.", key=key)
        sheet.check(id, title, rating.needed, rating.chosen, source=key, advice=advice)


def _check_speeds(sheet: Sheet, drive: Drive) -> None:
    duty, wanted = drive.duty, drive.duty.given.generator.speed
    sheet.state("belt.ratio", "Ratio of all the belts", drive.ratio, RATIO, "computed")
    sheet.state(
        "generator.shaft_diameter", "Bore of the generator's pulley", drive.generator.key.shaft,
        LENGTH, "sized",
    )  # fmt: skip
    speed = sheet.value(
        "generator.running_speed", "Speed at which the generator runs",
        work(geared_speed, drive.ratio, duty.speed), "rpm",
    )  # fmt: skip
    free = work(geared_speed, drive.ratio, duty.top_speed)
    runaway = sheet.value(
        "generator.runaway_speed", "Its speed with no load, in a flood", free, "rpm"
    )
    rpm, given = FACTORS["rpm"], duty.given.generator
    # Where the file names no speed, a wheel that outruns the default only asks for a faster one.
    named = "speed" in given.model_fields_set
    mismatch = work(mechanics.speed_mismatch, speed, wanted)
    if named or speed <= wanted * (1 + RATIO_TOLERANCE):
        sheet.check(
            "generator.speed_match", "The generator runs at the speed that it wants", mismatch,
            1 + RATIO_TOLERANCE, source="generator.speed, within a tenth",
            advice=msg("Use a generator for {speed:.0f} rpm, or leave out belt.stages and the "
                       "pulleys' sizes.", speed=speed / rpm),
            fitted=True,
        )  # fmt: skip
    else:
        sheet.warnings.append(msg(
            "The belts turn the generator at {speed:.0f} rpm, where {wanted:.0f} was wanted. Its "
            "power is worked out as though it suited that speed.", speed=speed / rpm,
            wanted=wanted / rpm,
        ))  # fmt: skip
    if given.max_speed:
        sheet.check(
            "generator.runaway", "The generator's speed, should it lose its load", free,
            given.max_speed, source="generator.max_speed",
            advice="Use a slower generator, or one that may run faster.",
        )  # fmt: skip
    sheet.warnings.append(msg("With no load in a flood the generator can reach {runaway:.0f} rpm, "
                              "and {runaway2:.1f} times its voltage. Use a controller with a dump "
                              "load, and lock the wheel before a flood.", runaway=runaway / rpm,
                              runaway2=runaway / speed))  # fmt: skip
