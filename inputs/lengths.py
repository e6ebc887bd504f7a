"""Lengths of a machine that are allowed, but so unlikely that their unit may be wrong."""

import math
from collections.abc import Iterator

from pydantic.fields import FieldInfo

from ..core.formulas import figure
from ..core.messages import msg
from ..core.units import FACTORS, LENGTH
from .entries import entries, pieces
from .tables import Range, Table

_SPREAD = 30  # about a default: half way, in ratio, to the slip between mm and m
_ANY_DIMENSION = (0.2, 2000.0)  # mm, where a key has no default either


def implausible_lengths(inputs: Table) -> Iterator[str]:
    """A warning for each. Zero says that there is none of it, in any unit."""
    for entry in () if inputs.of_any_size else entries(inputs):
        given = entry.written and isinstance(entry.value, float) and entry.value > 0
        if given and entry.kind and entry.kind.name == LENGTH.name:
            least, most = _plausible(entry.field)
            if not least <= entry.value <= most:
                yield msg("{key} is read as {entry} mm, which is unlikely. Check its unit: a "
                          "length with none is in mm.", key=entry.key,
                          entry=figure(entry.value))  # fmt: skip


def _plausible(field: FieldInfo) -> tuple[float, float]:
    """The key's own bounds, with an estimate for one that it lacks or that is zero."""
    least = most = 0.0
    for piece in pieces(field):
        if isinstance(span := getattr(piece, "func", None), Range):
            least, most = span.least * FACTORS[span.unit], span.most * FACTORS[span.unit]
        least = getattr(piece, "ge", None) or getattr(piece, "gt", None) or least
        most = getattr(piece, "le", None) or getattr(piece, "lt", None) or most
    if most:
        # Too small where the same number of metres would fit too.
        return (0.0 if least > 0 else 1.001e-3 * most), math.inf
    usual = field.default if isinstance(field.default, int | float) else 0
    low, high = (usual / _SPREAD, usual * _SPREAD) if usual > 0 else _ANY_DIMENSION
    return (0.0 if least > 0 else low), high
