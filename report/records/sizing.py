"""The margins that sizing kept, and what decided each variable."""

from collections.abc import Iterator
from typing import Any

from ...core.messages import msg
from ...core.sizing.problem import Decision
from ...parts.machine import Sizing
from ..results import MarginRecord, VariableRecord


def margin_records(sizing: Sizing[Any]) -> Iterator[MarginRecord]:
    """One for each margin that is in use, and one more for each check that a study corrected."""
    margins, ids = sizing.margins, [check.id for check in sizing.checks]
    for margin in margins.declared:
        covered = [id for id in ids if margin.covers(id)]
        kept = tuple(id for id in covered if id not in margins.corrections)
        named = (f"margins.{margin.name}", margin.reason, margin.study)
        if kept or not margin.checks:
            origin = "given" if margin.name in margins.given else "default"
            yield MarginRecord(*named, kept, margins.of(margin), origin)
        for id in (id for id in covered if id not in kept):
            yield MarginRecord(*named, (id,), margins.corrections[id], "sized")


def variable_records(sizing: Sizing[Any]) -> Iterator[VariableRecord]:
    for decision in sizing.decisions:
        studies = (
            margin.study
            for margin in sizing.margins.declared
            if margin.study and any(map(margin.covers, decision.relieves))
        )
        parts = tuple(dict.fromkeys(study.rpartition(".")[0] for study in studies))
        note = _note(decision, sizing.margins.on(decision.check))
        yield VariableRecord(decision.key, decision.reason, decision.check, note, parts)


def _note(decision: Decision, margin: float) -> str:
    check = decision.check
    if margin > 1:
        check = msg("{check} with its margin of {margin:.3g}", check=check, margin=margin)
    return {
        "given": msg("the file gives it"),
        "check": msg("the next lighter one misses {check}", check=check),
        "least": msg("it is the first of its stock"),
        "room": msg("the next lighter one does not fit"),
        "lightest": msg("no other that passes is lighter"),
        "largest": msg("nothing in its stock meets {check}", check=check),
    }[decision.reason]
