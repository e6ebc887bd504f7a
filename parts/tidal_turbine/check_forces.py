"""The water's forces round a turn, and how well the blades and arms suit the rotor's speed."""

import math

from ...core.messages import msg
from ...core.rotor import darrieus
from ...core.sheet import Sheet, work
from ...core.units import ANGLE, FORCE, ROTATION_SPEED, TORQUE
from . import mechanics
from .dimensions import Rotor

_ARM_LOSS = 0.15  # of the rotor's power, above which it gets a warning
_SOLIDITIES = (0.7, 1.4)  # of the suited one, likewise


def check_forces(sheet: Sheet, r: Rotor) -> None:
    duty, blades = r.duty, r.duty.given.rotor.blades
    for case in r.loading.cases:
        name = msg(case.name)
        name = name if case is r.loading.running else msg("{name}, factored", name=name)
        for part, title, force in (
            ("blade", "Greatest force across a blade", case.inward[1]),
            ("rotor", "Greatest force on the blades together", case.force),
        ):
            title = msg("{title}, {name}", title=msg(title), name=name)
            sheet.state(f"{part}.{case.name}_force", title, force, FORCE, "computed")
    fastest = duty.runaway_speed
    sheet.state("rotor.runaway_speed", "Speed with no load", fastest, ROTATION_SPEED, "computed")
    solidity = sheet.value(
        "rotor.solidity", "Solidity", work(darrieus.solidity, blades, r.chord, duty.diameter)
    )
    suited = sheet.value(
        "rotor.suited_solidity", "Solidity that suits the tip-speed ratio",
        work(darrieus.suited_solidity, duty.tip_speed_ratio),
    )  # fmt: skip
    lost = sheet.value(
        "arm.drag_power", "Power that the arms lose, which Cp must allow for",
        work(
            darrieus.arm_loss, 2 * blades, darrieus.ARM_DRAG, duty.given.water.density,
            r.arm_thickness, duty.speed, duty.radius,
        ),
    )  # fmt: skip
    if not _SOLIDITIES[0] <= solidity / suited <= _SOLIDITIES[1]:
        sheet.warnings.append(msg(
            "The rotor's solidity is {solidity:.2f}, where about {suited:.2f} suits its tip-speed "
            "ratio, so it may give less power, at another speed. Fewer and wider blades are "
            "stronger at one solidity.", solidity=solidity, suited=suited,
        ))  # fmt: skip
    if lost > _ARM_LOSS * duty.power:
        sheet.warnings.append(msg(
            "The arms' drag takes about {lost:.0%} of the rotor's power. Fair them, or make sure "
            "that the power coefficient allows for it.", lost=lost / duty.power,
        ))  # fmt: skip
    ideal = r.loading.running.turn.ideal_forward
    sheet.check(
        "rotor.attainable_power", "The most power that these blades could give",
        work(mechanics.most_power, blades, ideal, duty.radius, duty.speed, lost), duty.power,
        at_least=True, source="rotor.power",
        advice="Expect less power, or use a blade.chord and a rotor.tip_speed_ratio that suit each "
        "other.",
    )  # fmt: skip


def draw_turn(sheet: Sheet, r: Rotor) -> None:
    running, radius = r.loading.running.turn, r.duty.radius
    azimuth = msg("Azimuth; the blade is upstream at 90°"), ANGLE
    x, cases, release = (*running.azimuths, 2 * math.pi), r.loading.cases, r.loading.release_torque

    def closed(curve: tuple[float, ...], by: float = 1.0) -> list[float]:
        return [by * number for number in (*curve, curve[0])]

    forces: dict[str, list[float]] = {
        msg("along the current"): closed(running.thrust),
        msg("across it"): closed(running.side_force),
    }
    torques: dict[str, list[float]] = {
        "rotor": closed(running.summed(running.forward), radius),
        msg("one blade"): closed(running.forward, radius),
        msg("clutch holds"): [r.duty.band.bottom(release).result] * len(x),
        msg("clutch releases"): [release] * len(x),
        msg("clutch may pass"): [r.duty.band.top(release).result] * len(x),
        msg("generator's limit"): [r.duty.limit] * len(x),
    }
    for id, title, axis, curves in (
        ("blade.inward_force", "The water's force across a blade; factored in the gust",
         (msg("Inward force"), FORCE), {c.name: closed(c.turn.inward, c.factor) for c in cases}),
        ("blade.forward_force", "The water's force along a blade's path; factored in the gust",
         (msg("Forward force"), FORCE), {c.name: closed(c.turn.forward, c.factor) for c in cases}),
        ("rotor.force", "Force on the running rotor", (msg("Force"), FORCE), forces),
        ("rotor.torque", "Running torque, between the clutch and the generator's limit",
         (msg("Torque"), TORQUE), torques),
    ):  # fmt: skip
        sheet.diagram(id, title, azimuth, axis, x, curves)
