"""The values of a varied key as bare numbers in one unit, for its column and its chart."""

import re
from collections.abc import Sequence
from contextlib import suppress

from ...core import units
from ...core.errors import InputError
from ...core.units import Kind, in_unit
from ...inputs.quantities import read_quantity

NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_WRITTEN = re.compile(rf"\s*(?P<number>{NUMBER})\s*(?P<unit>(?:[^\W\d]|°)[^\s]*)?\s*", re.UNICODE)
# Tried in turn where the units differ. A mass comes before a force, which takes kg for kgf.
_KINDS = (
    units.LENGTH, units.MASS, units.FORCE, units.TORQUE, units.STRESS, units.SPEED, units.ANGLE,
    units.ROTATION_SPEED, units.POWER, units.AREA, units.FLOW, units.DURATION,
)  # fmt: skip


def measured(values: Sequence[object], kind: Kind | None = None) -> tuple[str, list[float]] | None:
    """The unit and the numbers, or None where the values are not quantities of one kind."""
    if kind is None:
        read = [_WRITTEN.fullmatch(str(value)) for value in values]
        if all(read) and len(written := {match["unit"] or "" for match in read if match}) == 1:
            return written.pop(), [float(match["number"]) for match in read if match]
    for tried in [kind] if kind else _KINDS:
        with suppress(InputError):
            return tried.shown, [in_unit(read_quantity(v, tried), tried.shown) for v in values]
    return None
