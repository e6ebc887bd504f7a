"""That the head faces the wind, furls, comes back, and keeps its tail clear."""

import math

from ....core.messages import msg
from ....core.rotor import furling
from ....core.sheet import Sheet
from ....core.units import ANGLE, FORCE, LENGTH, RATIO, ROTATION_SPEED, SPEED, TORQUE
from ..rotor.checks import SMALLER, tip_deflection, tip_room
from ..rotor.duty import FASTEST_TIP
from .behaviour import STIFF, Behaviour
from .dimensions import TAIL_GAP, Yaw

STEEPEST = math.radians(25)  # of the hinge; beyond it the vane no longer stands upright
_TOLERANCE = 0.1  # of the furling wind
_ASKEW, _FURLED = math.radians(20), math.radians(60)
_FOLDS = [furling.REST + (furling.FOLDED - furling.REST) * n / 6 for n in range(7)]
_OFFSET = msg("Use a larger furling.offset.")


def check_tilt(sheet: Sheet, yaw: Yaw) -> None:
    sheet.compare(
        "furling.tail_weight", "Sine of the tilt that the hinge needs",
        Behaviour(yaw).sine_of_tilt, math.sin(STEEPEST), RATIO,
        "The steepest hinge on which the vane stands upright",
        "The tail is too light. Use a lower furling.wind_speed or furling.offset.",
    )  # fmt: skip


def check_return(sheet: Sheet, behaviour: Behaviour) -> None:
    sheet.compare(
        "furling.return", "Friction with old grease, against the folded tail's weight",
        STIFF * behaviour.friction, behaviour.returning(furling.FOLDED), TORQUE, "Statics",
        "The tail would stay folded. Use a higher furling.wind_speed or furling.offset.",
    )  # fmt: skip


def check_furling(sheet: Sheet, behaviour: Behaviour) -> None:
    yaw, loaded, furled = behaviour.yaw, behaviour.loaded, behaviour.furled
    duty, wanted = yaw.carried.rotor.duty, behaviour.wanted
    storm, start = duty.site.storm_speed, min(loaded.rising[0].wind, duty.site.storm_speed)
    sheet.compare(
        "furling.start", "Share by which furling misses the wind that is wanted",
        abs(start / wanted - 1), _TOLERANCE, RATIO, "A tenth of furling.wind_speed",
        "Use another furling.wind_speed or furling.offset.",
    )  # fmt: skip
    sheet.compare(
        "furling.alignment", "Yaw of the working rotor, before it furls", abs(loaded.rising[0].yaw),
        _ASKEW, ANGLE, "Where a sixth of the power is lost", "Use another furling.offset.",
    )  # fmt: skip
    sheet.compare(
        "furling.angle", "Yaw in the storm, with or without a load",
        min(state.yaw(storm) for state in behaviour.stiff.values()), _FURLED, ANGLE,
        "Where the rotor meets half of the wind", _OFFSET, at_least=True,
    )  # fmt: skip
    check_return(sheet, behaviour)
    back = next(iter(behaviour.stiff.values())).falling
    sheet.compare(
        "furling.return_wind", "Wind in which the tail is back on its stop, with old grease",
        back[0].wind if back else 0.0, wanted / 2, SPEED, "Half of furling.wind_speed", _OFFSET,
        at_least=True,
    )  # fmt: skip
    sheet.compare(
        "furling.tip_speed", "Speed of the tips, furled and with no load",
        furled.speed * duty.radius, FASTEST_TIP, SPEED, "About half the speed of sound",
        "Use a lower furling.wind_speed or rotor.tip_speed_ratio, or a larger furling.offset.",
    )  # fmt: skip
    built = duty.furled
    assert built is not None
    sheet.compare(
        "furling.speed", "Rotor's highest speed, furled and with no load", furled.speed,
        duty.max_speed, ROTATION_SPEED, "The speed that the rotor is built for",
        "Leave rotor.max_speed out, or use a lower furling.wind_speed.",
        fitted=duty.given.max_speed is None,
    )  # fmt: skip
    sheet.compare(
        "furling.thrust", "Rotor's greatest thrust while it furls", furled.thrust, built.thrust,
        FORCE, "The thrust that the rotor is built for", SMALLER, fitted=True,
    )  # fmt: skip


def check_clearances(sheet: Sheet, yaw: Yaw) -> None:
    rotor, tail, vane = yaw.carried.rotor, yaw.tail, yaw.tail.vane
    ends = (vane.arm - vane.length / 2, vane.arm + vane.length / 2)
    corners = [(along, up * vane.height / 2) for along in ends for up in (-1, 1)]
    foremost = min(yaw.on_tail(fold, *corner)[0] for fold in _FOLDS for corner in corners)
    blades = yaw.hub[0] + rotor.depth + tip_room(tip_deflection(rotor))
    sheet.compare(
        "tail.blade_clearance", "From a bent blade to the folded tail",
        foremost - tail.tube.side / 2 - vane.thickness - blades, TAIL_GAP, LENGTH,
        "The least gap", SMALLER, at_least=True,
    )  # fmt: skip
    sheet.compare(
        "tail.tower_clearance", "From the tower's top to the hanging tail", tower_gap(yaw),
        TAIL_GAP,
        LENGTH, "The least gap", "Use a narrower tower.top_width.", at_least=True,
    )  # fmt: skip


def tower_gap(yaw: Yaw) -> float:
    """Of the boom and the vane on the lower stop, from a tower that widens by 1 in 5."""
    tail, vane, top = yaw.tail, yaw.tail.vane, yaw.carried.tower_radius
    front = vane.arm - vane.length / 2
    under = [(front * n / 20, -tail.tube.side / 2) for n in range(21)]
    gaps = []
    for x, y, z in (yaw.on_tail(furling.REST, *at) for at in (*under, (front, -vane.height / 2))):
        gaps.append(math.hypot(max(math.hypot(x, y) - top + min(z, 0) / 5, 0), max(z, 0)))
    return min(gaps)
