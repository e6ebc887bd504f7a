"""Where a design may have been read otherwise than it was meant, in warnings and in refusals."""

import re
from collections.abc import Sequence
from typing import Any

from ..core.errors import InputError
from ..core.messages import msg
from ..core.units import LENGTH
from ..inputs.ambiguities import about_point, warning_about
from ..inputs.lengths import implausible_lengths
from ..inputs.tables import Table
from .keys import dotted, locate
from .plain_data import values_in

_MOST_NOTES = 3


def doubts_of(tables: dict[str, Any], inputs: Table) -> list[str]:
    texts = ((at, value) for at, value in values_in(tables) if isinstance(value, str))
    doubts = [why for at, text in texts if (why := warning_about(dotted(at), text))]
    return [*doubts, *implausible_lengths(inputs)]


def with_cause(error: InputError, root: type[Table], tables: dict[str, Any]) -> InputError:
    """A refusal, with how the values under its key were read where that may be its cause."""
    notes = []
    for steps, value in values_in(tables):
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
