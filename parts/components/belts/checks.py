"""The hand calculation of one V-belt stage."""

from ....core.machine_elements import belts, shafts
from ....core.messages import msg
from ....core.sheet import Sheet, work
from ....core.units import FACTORS, LENGTH, RATIO
from .sizing import LEAST_WRAP, BeltStage

FASTEST = 30 * FACTORS["m/s"]


def check_stage(sheet: Sheet, stage: BeltStage, overspeed: float) -> None:
    """`overspeed` is the top speed over the running one."""
    name, section, what = stage.name, stage.section, msg("Stage {number}", number=stage.number)
    pulleys = (stage.large, stage.small)
    for id, title, number, kind in (
        ("large_diameter", "datum diameter of the driving pulley", stage.large, LENGTH),
        ("small_diameter", "datum diameter of the driven pulley", stage.small, LENGTH),
        ("count", msg("belts of section {name}", name=section.name), stage.count, RATIO),
        ("length", "standard datum length", stage.length, LENGTH),
    ):
        sheet.state(
            f"{name}.{id}", msg("{what}: {title}", what=what, title=msg(title)), number, kind,
            "sized",
        )  # fmt: skip
    grip = work(belts.tension_ratio, stage.friction, stage.wrap, stage.groove_angle)
    tight = work(belts.tight_tension, stage.pull, grip.result)
    slack = work(belts.slack_tension, tight.result, stage.pull)
    load = work(belts.shaft_load, tight.result, slack.result, stage.wrap)
    for id, title, working in (
        ("ratio", "ratio", work(belts.speed_ratio, *pulleys)),
        ("centres", "centre distance", work(belts.centre_distance, stage.length, *pulleys)),
        ("speed", "belt speed", work(belts.belt_speed, stage.speed, stage.large)),
        ("pull", "design pull", work(shafts.tangential_force, stage.design_torque, stage.large)),
        ("tension_ratio", "ratio of the tensions", grip),
        ("tight_tension", "tight side, all belts", tight),
        ("slack_tension", "slack side, all belts", slack),
        ("shaft_load", "load on each shaft", load),
    ):
        sheet.value(f"{name}.{id}", msg("{what}: {title}", what=what, title=msg(title)), working)
    sheet.check(
        f"{name}.rating", msg("{what}: pull on one belt", what=what),
        work(belts.pull_on_each, stage.pull, stage.count), stage.rating,
        advice="Use more belts, a heavier belt.section or larger pulleys; or a chain or gears.",
    )  # fmt: skip
    sheet.check(
        f"{name}.wrap", msg("{what}: wrap on the small pulley", what=what),
        work(belts.wrap_angle, *pulleys, stage.centres), LEAST_WRAP, at_least=True,
        source="Usual practice (recalled, not checked)", advice="Use more belt.stages.",
    )  # fmt: skip
    sheet.check(
        f"{name}.bending",
        msg("{what}: least pulley for section {name}, over the small one", what=what,
            name=section.name),
        work(belts.speed_ratio, section.least_pulley, stage.small), 1.0, source=belts.SOURCE,
        advice="Use a larger pulley.small_diameter or a lighter belt.section.",
    )  # fmt: skip
    sheet.check(
        f"{name}.top_speed", msg("{what}: belt speed in a runaway", what=what),
        work(belts.belt_speed, overspeed * stage.speed, stage.large), FASTEST,
        source="Usual for classical belts (recalled, not checked)",
        advice="Use a slower generator.",
    )  # fmt: skip
