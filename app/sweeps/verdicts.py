"""What `kincir sweep` and `kincir optimise` print when they end, as text or as JSON."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...core.messages import msg
from ...report.language.locale import Locale
from ...report.results import FORMAT, json_ready
from ...report.wording import VERDICTS, amount, utilisation_text
from ..api import NO_STUDY
from ..terminal import say, show_table
from .variant import Variant, summary

if TYPE_CHECKING:
    from ..optimising.search import Optimum

_MOST_ROWS = 30


def show_sweep(rows: Sequence[Variant], folder: Path, locale: Locale) -> None:
    if len(rows) <= _MOST_ROWS:
        _show_rows(rows, locale)
    if any(row.quality is None and row.utilisations for row in rows):
        _warn(NO_STUDY, locale)
    warnings = Counter(warning for row in rows for warning in row.warnings)
    for warning in (warning for warning, count in warnings.items() if count == len(rows)):
        _warn(warning, locale)
    counts = Counter(row.verdict for row in rows)
    line = msg("Of {count:,} variants, {passed:,} pass and {failed:,} fail.", count=len(rows),
               passed=counts["pass"], failed=counts["fail"])  # fmt: skip
    if counts["unresolved"]:
        line += msg(" No verdict for {counts:,}.", counts=counts["unresolved"])
    say(locale(line), "bold")
    if weighed := [row for row in rows if row.verdict == "pass" and row.mass_kg]:
        lightest = min(weighed, key=lambda row: row.mass_kg or 0)
        say(locale(msg("Lightest that passes: {summary}.", summary=summary(lightest))))
    say(locale(msg("Written: {folder}, and its charts", folder=folder / "sweep.csv")))


def show_optimum(optimum: "Optimum", folder: Path, locale: Locale) -> None:
    if not optimum.finished:
        _warn(msg("The time ran out. Run it again, or with more --minutes, to go on."), locale)
    for warning in optimum.best.warnings if optimum.best else ():
        _warn(warning, locale)
    best, start, nearest = optimum.best, optimum.start, optimum.nearest
    count = len(optimum.tried)

    def tell(line: str, style: str = "") -> None:
        say(locale(line), style)

    if best is not None:
        if best is start:
            tell(msg("Nothing was found in these ranges that is lighter than the design as it "
                     "stands."))  # fmt: skip
        elif start is not None:
            tell(msg("From {summary}.", summary=summary(start)))
        tell(msg("Lightest: {summary} at {quality} quality.", summary=summary(best),
                 quality=best.quality), "bold green")  # fmt: skip
        tell(msg("Written: {folder}. For its report and drawings, `kincir run` it.",
                 folder=folder / "best.toml"))  # fmt: skip
        return
    if nearest is None:
        notes = (row.note for row in optimum.tried if row.note)
        tell(msg("NO VERDICT on any of {count} designs: {reason}", count=count,
                 reason=next(notes, msg("no study was confirmed"))), "bold yellow")  # fmt: skip
    else:
        tell(msg("None of {count} designs passes.", count=count), "bold red")
        tell(msg("Nearest: {summary}. {note}", summary=summary(nearest), note=nearest.note))
        for id, use in nearest.utilisations.items():
            if use is None or use > 1:
                tell(msg("Blocked by {id}, at {use}.", id=id, use=utilisation_text(use)), "red")
    tell(msg("Written: {folder}, and its chart", folder=folder / "optimise.csv"))


def _show_rows(rows: Sequence[Variant], locale: Locale) -> None:
    keys = dict.fromkeys(key for row in rows for key in row.parameters)
    mass, use = locale("Mass, kg"), locale("Use")
    show_table(
        (*keys, f">{mass}", locale("Governing"), f">{use}", locale("Verdict")),
        [
            (
                *(str(row.parameters.get(key, "")) for key in keys),
                amount(row.mass_kg, digits=4),
                row.governing or "",
                utilisation_text(row.utilisation),
                locale(VERDICTS[row.verdict]),
            )
            for row in rows
        ],
    )
    say("")


def _warn(warning: str, locale: Locale) -> None:
    say(f"{locale('Warning')}: {locale(warning)}", "yellow")


def sweep_json(rows: Sequence[Variant]) -> Iterator[str]:
    return _document({}, "variants", rows)


def optimum_json(found: "Optimum") -> Iterator[str]:
    named = {"best": found.best, "nearest": found.nearest, "start": found.start}
    head = {name: variant and _plain(variant) for name, variant in named.items()}
    return _document({"finished": found.finished, **head}, "tried", found.tried)


def _document(head: dict[str, Any], name: str, rows: Sequence[Variant]) -> Iterator[str]:
    """It comes in pieces, a variant to a line."""
    yield "{\n"
    for key, value in {"format": FORMAT, **head}.items():
        yield f'  "{key}": {_text(value)},\n'
    yield f'  "{name}": [\n'
    for number, row in enumerate(rows, 1):
        yield f"    {_text(_plain(row))}{',' * (number < len(rows))}\n"
    yield "  ]\n}\n"


def _plain(row: Variant) -> dict[str, Any]:
    units = row.values.units
    return {field.name: getattr(row, field.name) for field in fields(row)} | {
        "parameters": dict(row.parameters),
        "values": {id: {"value": value, "unit": units[id]} for id, value in row.values.items()},
        "utilisations": dict(row.utilisations),
    }


def _text(node: Any) -> str:
    return json.dumps(json_ready(node), allow_nan=False, default=str)
