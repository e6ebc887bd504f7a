"""What the commands print. All of it is `Text`, so nothing that a user typed is read as markup."""

import textwrap
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.text import Text

from ..report.language.voice import ENGLISH, Voice
from ..report.results import Results, as_read, most_stressed
from ..report.wording import VERDICTS, amount, shortened, unit_text, utilisation_text
from .text_table import GAP, Row, laid_out, width_of

_STYLES = {"pass": "green", "fail": "bold red", "unresolved": "bold yellow"}
_LEAST_TITLE = 30  # letters


def say(line: str, style: str = "", *, stderr: bool = False) -> None:
    Console(stderr=stderr, soft_wrap=True).print(Text(line, style))


@contextmanager
def progress_lines(voice: Voice = ENGLISH) -> Iterator[Callable[[str], None]]:
    """A line on standard error for each step, and on a terminal a spinner beneath them."""
    console, start = Console(stderr=True, soft_wrap=True), time.monotonic()

    def show(line: str) -> None:
        console.print(Text(f"{time.monotonic() - start:4.0f} s  {voice(line)}", "dim"))

    with console.status(Text(voice("Working; Ctrl-C stops")), refresh_per_second=4):
        yield show


def show_table(headings: tuple[str, ...], rows: Sequence[Row]) -> None:
    """A heading that starts with ">" stands over numbers."""
    console = Console(soft_wrap=True)
    # In a pipe or a log, each row stays on one line.
    console.print(laid_out(headings, rows, console.width if console.is_terminal else None))


def show_values(results: Results, voice: Voice = ENGLISH) -> None:
    values = as_read(results).values
    rows = [
        (id, amount(value.value), _unit(voice, value.unit, value.value), voice(value.origin))
        for id, value in values.items()
    ]
    headings = _headings(voice, "Value", ">", "Unit", "Origin")
    _show_titled(headings, rows, [voice(value.title) for value in values.values()])


def _show_titled(headings: tuple[str, ...], rows: Sequence[Row], titles: Sequence[str]) -> None:
    """A terminal that has the room also gets what each id means."""
    console = Console()
    if console.is_terminal and (room := console.width - width_of(headings, rows)) >= _LEAST_TITLE:
        texts = [Text(shortened(title, room - len(GAP)), "dim") for title in titles]
        headings = (*headings, "")
        rows = [(*row, text) for row, text in zip(rows, texts, strict=True)]
    show_table(headings, rows)
    say("")


def show_verdict(results: Results, written: Path | None, voice: Voice = ENGLISH) -> None:
    checks = as_read(results).checks
    rows = [
        (
            check.id,
            amount(check.demand, digits=4),
            voice(f"{'min' if check.at_least else 'max'} {amount(check.limit, digits=4)}"),
            _unit(voice, check.unit, check.demand, check.limit),
            utilisation_text(check.utilisation),
            Text(voice(VERDICTS[check.verdict]), _STYLES[check.verdict]),
        )
        for check in checks
    ]
    headings = _headings(voice, "Check", ">Demand", ">Limit", "Unit", ">Use", "Verdict")
    _show_titled(headings, rows, [voice(check.title) for check in checks])
    for line in dict.fromkeys(_spectra(results)):
        _tell(voice(line))
    for change in results.thickened:
        before, after = (amount(kg, "kg", 4) for kg in (change.first_mass_kg, change.mass_kg))
        _tell(voice(f"Thickened {change.part} after its study: {before} became {after}."))
    for warning in results.warnings:
        _tell(f"{voice('Warning')}: {voice(warning)}", "yellow")
    for check in results.checks:
        if check.verdict != "pass":
            reason = f"{check.doubt.rstrip('.')}. " if check.doubt else ""
            _tell(f"{check.id}: {voice(reason + check.advice)}", _STYLES[check.verdict])
    for condition in results.conditions:
        _tell(voice(condition), "bold")
    _tell(voice(_headline(results)), f"bold {_STYLES[results.verdict]}")
    if written is not None:
        say(f"{voice('Written')}: {written}")


def _tell(prose: str, style: str = "") -> None:
    """A terminal would break it in the middle of a word."""
    console = Console()
    if console.is_terminal:
        prose = textwrap.fill(prose, console.width, subsequent_indent="  ", break_on_hyphens=False)
    say(prose, style)


def _headings(voice: Voice, *headings: str) -> tuple[str, ...]:
    return tuple(">" * text.startswith(">") + voice(text.lstrip(">")) for text in headings)


def _unit(voice: Voice, unit: str, *numbers: float | None) -> str:
    """With the row's numbers in kgf after it, where they are wanted."""
    unit = unit_text(unit)
    if voice.kgf:
        from ..report.language.gravitational import conversion, in_kgf

        if conversion(unit):
            return f"{unit:<4} [{in_kgf(' / '.join(map(amount, numbers)), unit)}]"
    return unit


def _spectra(results: Results) -> Iterator[str]:
    for study in results.studies:
        if hertz := ", ".join(amount(value, digits=4) for value in study.frequencies_hz):
            yield f"Natural frequencies of {study.part}, {study.case}: {hertz} Hz."
        if factors := ", ".join(amount(value, digits=4) for value in study.buckling_factors):
            yield f"Buckling factors of {study.part}, {study.case}: {factors}."


def _headline(results: Results) -> str:
    alike = [check for check in results.checks if check.verdict == results.verdict]
    kind = "checks" if results.quality else "hand checks"
    state = {"pass": "pass", "fail": "fail", "unresolved": "have no verdict"}[results.verdict]
    line = f"{VERDICTS[results.verdict]}: {len(alike)} of {len(results.checks)} {kind} {state}."
    for check in alike:
        if check.id == results.governing and check.verdict != "unresolved":
            line += f" Governing: {check.id} at {utilisation_text(check.utilisation)}."
    if stressed := most_stressed(results):
        line += f" Most stressed: {stressed.id} at {utilisation_text(stressed.utilisation)}."
    return line + (f" Mass {amount(results.mass_kg, 'kg', 4)}." if results.mass_kg else "")
