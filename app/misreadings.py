"""Where a design may have been read otherwise than it was meant, in warnings and in refusals."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any

from pydantic.fields import FieldInfo

from ..core.errors import InputError
from ..core.formulas import figure
from ..core.messages import msg
from ..core.units import FACTORS, LENGTH
from ..inputs.entries import entries, pieces
from ..inputs.numerals import about_point, warning_about
from ..inputs.tables import Range, Table
from .keys import dotted, locate, values_in

_MOST_NOTES = 3
_SPREAD = 30  # about a default: half way, in ratio, to the slip between mm and m
_ANY_DIMENSION = (0.2, 2000.0)  # mm, where a key has no default either


def doubts_of(tables: dict[str, Any], inputs: Table) -> list[str]:
    doubts = (warning_about(dotted(at), text) for at, text in values_in(tables, str))
    return [*filter(None, doubts), *implausible_lengths(inputs)]


def with_cause(error: InputError, root: type[Table], tables: dict[str, Any]) -> InputError:
    """A refusal, with how the values under its key were read where that may be its cause."""
    notes = []
    for steps, value in values_in(tables, str | int | float):
        key = dotted(steps)
        if key == error.key and "out of range" in error.problem:
            if isinstance(value, str):
                notes.append(about_point(key, value) or warning_about(key, value))
            elif value > 0 and locate(root, tables, steps, False).kind == LENGTH:
                notes.append(msg("A length with no unit is in mm."))
        elif isinstance(value, str) and re.match(rf"{re.escape(error.key)}[.[]", key):
            notes.append(warning_about(key, value))
    return noting(error, [note for note in notes if note and "two ways" not in error.problem])


def noting(error: InputError, notes: Sequence[str]) -> InputError:
    if not notes:
        return error
    problem = " ".join([re.sub(r"(?<![.?])$", ".", error.problem), *notes[:_MOST_NOTES]])
    return InputError(problem, error.key, error.file)


def implausible_lengths(inputs: Table) -> Iterator[str]:
    """A warning for each whose unit may be wrong. Zero says that there is none, in any unit."""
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
