"""What the reader of a clutch's report must know beside its numbers."""

from ...core.choosing import obstacle
from ...core.formulas import figure
from ...core.machine_elements import bolts, keys, springs
from ...core.machine_elements.keys import LONGEST_KEY, SHORTEST_KEY
from ...core.machine_elements.springs import OVERRUN
from ...core.sheet import Sheet
from ...core.units import FACTORS
from ...inputs.entries import entries
from . import mechanics
from .dimensions import Clutch
from .search import LARGEST_CIRCLE, MOST_BALLS

_WIDE_BAND = 2.0  # its top over its bottom, above which it gets a warning
_NOT_CHECKED = (
    "Fatigue, wear and heat. The clutch is sized for a rare release, after which the drive stops.",
    "The ball on the seat's rim as it rides out, and its blow as it drops into the next seat. "
    "Hone the rim round.",
    "The friction itself. The clutch is checked for the range of seat.friction and its scatter, "
    "which dirt, rust or lost grease can pass; set it on a torque test, and test it again in use.",
    "Bending, thrust and misalignment from the shafts, which need bearings of their own and "
    "must hold the hub and the body in place along the axis.",
    "The stresses of the press fits, the bolts' clamping in the studies, and the set screws' grip.",
    "Corrosion and sealing. The clutch is open, and must run greased in a dry housing.",
)


def write_remarks(sheet: Sheet, c: Clutch) -> None:
    """The sheet has the checks by now."""
    sheet.warnings += [*_obstacles(sheet, c), *_advice(c)]
    sheet.assumptions += _assumptions(c)
    sheet.not_checked += _NOT_CHECKED


def _obstacles(sheet: Sheet, c: Clutch) -> list[str]:
    if not (why := obstacle(sheet.checks)):
        return []
    given = c.duty.given
    limits = f" (on circles up to {LARGEST_CIRCLE:g} mm, with up to {MOST_BALLS} balls)"
    return [
        f"No clutch that keeps what the file gives passes{'' if given.pitch_diameter else limits}, "
        f"and this is the nearest miss. {why}"
    ]


def _advice(c: Clutch) -> list[str]:
    duty, d, s, said = c.duty, c.detent, c.drive.shafting, []
    band = duty.band
    if not band.releases:
        said.append(
            "Friction locks the balls in their seats, so no spring force sets the torque. The "
            f"springs are shown for a force ratio of {band.spring_ratio:g}, only to be drawn."
        )
    elif band.may_lock:
        locking = mechanics.locking_friction(duty.given.seat.angle)
        said.append(
            f"The clutch locks at a friction of {locking:.2f}, and the range given reaches "
            f"{band.frictions[2]:.2f}. It then passes any torque, and no check of a part holds."
        )
    elif (spread := duty.largest_torque / band.bottom(duty.torque).result) > _WIDE_BAND:
        said.append(
            f"The clutch may let go at {_newton_metres(duty.largest_torque / spread)} N·m, and may "
            f"pass {_newton_metres(duty.largest_torque)} N·m. To narrow that, grease the seats and "
            "lower seat.friction and its scatter, or lower seat.angle."
        )
    index = springs.index(d.coil.mean_diameter, d.coil.wire_diameter)
    if not 6 <= index <= 12:
        cost = "hard to wind" if index < 6 else "costly" if index > 15 else "apt to tangle"
        said.append(f"The spring's index of {index:.2f} is {cost}; 6 to 12 is recommended.")
    spare = d.free_length - d.preload / d.rate - d.lift - d.coil.solid_length
    if 0 <= spare < 0.999 * OVERRUN * d.coil.wire_diameter * d.coil.active_coils:
        said.append(
            f"At full lift the spring is only {spare:.2f} mm from closing up; "
            f"{OVERRUN:g} of the wire between its coils is recommended."
        )
    if not SHORTEST_KEY <= s.key_length / s.diameter <= LONGEST_KEY:
        said.append(
            f"The keys are {s.key_length / s.diameter:.2f} shaft diameters long; {SHORTEST_KEY} to "
            f"{LONGEST_KEY} is recommended, as a longer key bears unevenly."
        )
    return said


def _newton_metres(torque: float) -> str:
    return figure(torque / FACTORS["N*m"])


def _assumptions(c: Clutch) -> tuple[str, ...]:
    defaults = [
        f"{entry.key} = {entry.value.name}"
        for entry in entries(c.duty.given)
        if entry.kind is None and not entry.written and entry.value is not None
    ]
    pocket = c.duty.pocket_material.name
    return (
        *([f"Left to their defaults: {'; '.join(defaults)}."] if defaults else []),
        f"The pockets are sleeved in {pocket}." if c.duty.sleeved
        else f"The pockets are bored in the body's own {pocket}, with no sleeves.",
        "Every part is checked for clutch.largest_torque: the release torque at the highest "
        "friction, with allowable_overshoot.",
        "All the balls share the torque evenly, and a seat is taken as flat under its ball.",
        "Both shafts have the same diameter and keys. The hub is on the driving one.",
        f"A keyway may bear 8 kgf/mm², and 10 on a shaft over {keys.LARGE_SHAFT:g} mm.",
        f"Keys: {keys.SOURCE}.",
        f"Bolts and threads: {bolts.SOURCE}. The bolts carry the torque by friction, tightened to "
        f"at least {figure(c.joint.tension / FACTORS['kN'])} kN each.",
    )  # fmt: skip
