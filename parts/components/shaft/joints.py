"""The joints of all that sits on a shaft, with the checks of what holds it along the shaft."""

from collections.abc import Iterator

from ....core.formulas import highest
from ....core.joints import ALL, Direction, Joint
from ....core.machine_elements import plates
from ....core.messages import msg
from ....core.sheet import Sheet, work
from ....core.strength import hold
from .dimensions import RING_CLEARANCE, KeyedSeat, Shaft
from .key_fit import Key
from .layout import BEARING_NAMES
from .retainers import (
    ADVICE,
    STEEL,
    Retainers,
    check_collar,
    check_end_screw,
    collar_name,
    greatest_thrust,
)


def key_joint(part: str, shaft: str, key: Key) -> Joint:
    by = msg("a close fit and a key")
    return Joint(part, shaft, by, (f"{key.name}.*",), ALL & ~Direction.AXIAL, through=(key.name,))


def write_retainers(sheet: Sheet, shaft: Shaft, held: Retainers, hubs: dict[str, str]) -> None:
    """With the joints of all that sits on the shaft. `hubs` names the part on each seat."""
    check_end_screw(sheet, held.end_screw)
    for collar in held.collars:
        check_collar(sheet, collar)
        by = msg("two clamping screws")
        sheet.joints.append(Joint(collar.name, "shaft", by, (f"{collar.name}.grip",)))
    if shaft.shoulders:
        pressure = highest(
            work(plates.ring_pressure, greatest_thrust(shaft), min(s.large, s.ring_diameter),
                 s.small + 2 * (s.fillet + RING_CLEARANCE))
            for s in shaft.shoulders
        )  # fmt: skip
        hold(sheet, "shaft.shoulder", "A ring on its shoulder", pressure, STEEL, ADVICE)
    for seat in shaft.seats:
        sheet.joints.append(key_joint(hubs[seat.name], "shaft", seat.key))
        sheet.joints += _along(shaft, held, seat, hubs[seat.name])
    parts, checks = zip(
        *(s for name in BEARING_NAMES for s in _stops(shaft, held, name)), strict=True
    )
    sheet.joints.append(Joint(
        "shaft", "bearing", msg("a tight fit, between two stops"),
        tuple(dict.fromkeys(("bearing.*", *checks))), ALL & ~Direction.SPIN, Direction.SPIN, parts,
    ))  # fmt: skip


def _stops(shaft: Shaft, held: Retainers, name: str) -> list[tuple[str, str]]:
    """The rings and collars beside a hub or a bearing, each with its check."""
    collars = {collar_name(name, side) for side in (-1, 1)}
    return [
        *((f"{name}_ring", "shaft.shoulder") for s in shaft.shoulders if s.name == name),
        *((c.name, f"{c.name}.grip") for c in held.collars if c.name in collars),
    ]


def _along(shaft: Shaft, held: Retainers, seat: KeyedSeat, part: str) -> Iterator[Joint]:
    stops, by = _stops(shaft, held, seat.name), msg("a stop on the shaft")
    if seat is shaft.seats[0]:
        stops += [(name, f"{seat.name}.end_*") for name in held.end_screw.parts]
        by = msg("an end screw, against a stop on the shaft")
    if stops:
        parts, checks = zip(*stops, strict=True)
        yield Joint(part, "shaft", by, tuple(dict.fromkeys(checks)), Direction.AXIAL, through=parts)
