"""The torque that the clutch passes as it lets go, and should its friction stray."""

import math

from ...core.elements import springs
from ...core.formulas import Working
from ...core.sheet import Sheet, work
from . import mechanics
from .dimensions import Clutch, collar_circle
from .duty import LEAST_RATIO

_STEPS = 16  # in which a ball is followed over its seat's rim


def peak_torque(c: Clutch) -> Working:
    """Up the flank the spring stiffens at one angle. Over the rim the angle falls as well."""
    given, d, collar = c.duty.given, c.detent, collar_circle(c.drive, c.joint)

    def riding(angle: float) -> tuple[float, float, float, float, float]:
        lift = d.lift - d.pocket.ball / 2 * (1 - math.cos(angle))
        ratio = mechanics.force_ratio(angle, given.seat.friction)
        thrust = d.count * springs.force_after(d.preload, d.rate, lift)
        return thrust, d.pitch_diameter, ratio, given.bush.friction, collar

    places = (riding(given.seat.angle * step / _STEPS) for step in range(1, _STEPS + 1))
    worst = max(places, key=lambda terms: mechanics.riding_torque(*terms))
    return work(mechanics.riding_torque, *worst)


def check_overshoot(sheet: Sheet, c: Clutch) -> None:
    if not c.duty.releases:
        return
    peak = sheet.value("clutch.peak_torque", "Peak torque over the lift", peak_torque(c))
    sheet.check(
        "clutch.overshoot", "Peak torque above the release torque",
        work(mechanics.overshoot, peak, c.duty.torque), c.duty.given.allowable_overshoot,
        source="allowable_overshoot",
        advice="Use a softer spring, a narrower seat.mouth_diameter or a larger pitch_diameter.",
    )  # fmt: skip


def release_at(c: Clutch, friction: float) -> Working | None:
    """The torque at which the same springs let go at another friction. None where they never do."""
    d, ratio = c.detent, mechanics.force_ratio(c.duty.given.seat.angle, friction)
    if ratio < LEAST_RATIO:
        return None
    return work(mechanics.release_torque, d.count * d.preload, d.pitch_diameter, ratio)


def state_friction_range(sheet: Sheet, c: Clutch) -> None:
    locking = work(mechanics.locking_friction, c.duty.given.seat.angle)
    sheet.value("seat.locking_friction", "Friction at which the clutch locks", locking)
    for name, friction in zip(("low", "high"), c.duty.frictions, strict=True):
        if c.duty.releases and (torque := release_at(c, friction)):
            title = f"Release torque at a friction of {friction:.3g}"
            sheet.value(f"clutch.release_torque_{name}", title, torque)
