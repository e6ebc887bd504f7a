"""What `kincir sweep` and `kincir optimise` print when they end."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ...report.language.voice import Voice
from ...report.wording import VERDICTS, amount, utilisation_text
from ..api import NO_STUDY
from ..terminal import say, show_table
from .variant import Variant, summary

if TYPE_CHECKING:
    from ..optimising.search import Optimum

_MOST_ROWS = 30


def show_sweep(rows: Sequence[Variant], folder: Path, voice: Voice) -> None:
    if len(rows) <= _MOST_ROWS:
        _show_rows(rows, voice)
    if any(row.quality is None and row.utilisations for row in rows):
        _warn(NO_STUDY, voice)
    warnings = Counter(warning for row in rows for warning in row.warnings)
    for warning in (warning for warning, count in warnings.items() if count == len(rows)):
        _warn(warning, voice)
    counts = Counter(row.verdict for row in rows)
    line = f"Of {len(rows):,} variants, {counts['pass']:,} pass and {counts['fail']:,} fail."
    if counts["unresolved"]:
        line += f" No verdict for {counts['unresolved']:,}."
    say(voice(line), "bold")
    if weighed := [row for row in rows if row.verdict == "pass" and row.mass_kg]:
        lightest = min(weighed, key=lambda row: row.mass_kg or 0)
        say(voice(f"Lightest that passes: {summary(lightest)}."))
    say(voice(f"Written: {folder / 'sweep.csv'}, and its charts"))


def show_optimum(optimum: "Optimum", folder: Path, voice: Voice) -> None:
    if not optimum.finished:
        _warn("The time ran out. Run it again, or with more --minutes, to go on.", voice)
    for warning in optimum.best.warnings if optimum.best else ():
        _warn(warning, voice)
    for line, style in _found(optimum, folder):
        say(voice(line), style)


def _show_rows(rows: Sequence[Variant], voice: Voice) -> None:
    keys = dict.fromkeys(key for row in rows for key in row.parameters)
    mass, governing, use, verdict = map(voice, ("Mass, kg", "Governing", "Use", "Verdict"))
    show_table(
        (*keys, f">{mass}", governing, f">{use}", verdict),
        [
            (
                *(str(row.parameters.get(key, "")) for key in keys),
                amount(row.mass_kg, digits=4),
                row.governing or "",
                utilisation_text(row.utilisation),
                voice(VERDICTS[row.verdict]),
            )
            for row in rows
        ],
    )
    say("")


def _found(optimum: "Optimum", folder: Path) -> Iterator[tuple[str, str]]:
    """Each line with its style."""
    best, start, nearest = optimum.best, optimum.start, optimum.nearest
    if best is not None:
        if best is start:
            yield (
                "Nothing was found in these ranges that is lighter than the design as it stands.",
                "",
            )
        elif start is not None:
            yield f"From {summary(start)}.", ""
        yield f"Lightest: {summary(best)} at {best.quality} quality.", "bold green"
        yield f"Written: {folder / 'best.toml'}. For its report and drawings, `kincir run` it.", ""
        return
    if nearest is None:
        reason = next((row.note for row in optimum.tried if row.note), "no study was confirmed")
        yield f"NO VERDICT on any of {len(optimum.tried)} designs: {reason}", "bold yellow"
    else:
        yield f"None of {len(optimum.tried)} designs passes.", "bold red"
        yield f"Nearest: {summary(nearest)}. {nearest.note}", ""
        for id, use in nearest.utilisations.items():
            if use is None or use > 1:
                yield f"Blocked by {id}, at {utilisation_text(use)}.", "red"
    yield f"Written: {folder / 'optimise.csv'}, and its chart", ""


def _warn(warning: str, voice: Voice) -> None:
    say(f"{voice('Warning')}: {voice(warning)}", "yellow")
