"""When no design passes: the least change to the duty with which one does."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, zip_longest
from typing import Any

from ..core.checks import Check, governing, overall
from ..core.errors import InputError, NoVerdictError
from ..core.formulas import rounded
from ..core.messages import joined, msg
from ..core.sizing.advice import held_by_the_file
from ..core.sizing.problem import matches
from ..parts.machine import Remedy, Sizing
from .design import Design, checked
from .plain_data import apply_setting, copied

_MOST_TRIALS = 9  # each is a whole sizing


def advised(design: Design) -> Sizing[Any]:
    """The design's sizing. Where it fails, its governing check says what input would pass."""
    sizing = design.machine.size(design.inputs)
    failed = [check for check in sizing.checks if check.verdict == "fail"]
    if not failed or any(held_by_the_file(check, sizing.decisions) for check in failed):
        return sizing
    tried = []
    for key, value in islice(_changes(design, sizing, failed), _MOST_TRIALS):
        tried.append(key)
        if _passes(design, f"{key}={value}"):
            line = msg("With {key} = {value}, every hand check passes.", key=key, value=value)
            break
    else:
        keys = ", ".join(dict.fromkeys(tried))
        line = msg("No change that was tried to {keys} is enough alone.", keys=keys) * bool(keys)
    worst = governing(failed)
    checks = (
        replace(check, advice=joined(" ", (msg(check.advice), line))) if check is worst else check
        for check in sizing.checks
    )
    return replace(sizing, checks=tuple(checks))


def _changes(design: Design, sizing: Sizing[Any], failed: list[Check]) -> Iterator[tuple[str, str]]:
    """The first change of every remedy, and then the second of each."""
    remedies = [
        remedy
        for remedy in design.machine.remedies
        if any(matches(check.id, pattern) for check in failed for pattern in remedy.checks)
    ]
    for row in zip_longest(*(_written(remedy, sizing) for remedy in remedies)):
        yield from filter(None, row)


def _written(remedy: Remedy, sizing: Sizing[Any]) -> Iterator[tuple[str, str]]:
    """Each as a design file has it."""
    now = next((value for value in sizing.values if value.id == remedy.key), None)
    for change in remedy.changes:
        if isinstance(change, str):
            yield remedy.key, change if change.isdecimal() else f'"{change}"'
        elif now:
            number = rounded(change * now.value, 2)
            yield remedy.key, f'"{number} {now.unit}"' if now.unit else number


def _passes(design: Design, setting: str) -> bool:
    tables = copied(design.draft.tables)
    try:
        apply_setting(tables, setting)
        changed = checked(replace(design.draft, tables=tables))
        return overall(changed.machine.size(changed.inputs).checks) == "pass"
    except (InputError, NoVerdictError):  # that change is no remedy
        return False
