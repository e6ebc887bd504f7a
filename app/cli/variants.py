"""The commands that judge many variants of a design."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ...report.language.locale import Locale
from .endings import NO_VERDICT, STATUS
from .options import Design, Grade, Language, NoCache, Only, Out, Quality, Settings

Json = Annotated[bool, typer.Option("--json", help="Print the variants as JSON, and nothing else.")]
Jobs = Annotated[
    int | None, typer.Option(metavar="N", help="Processes [as many as cores and memory allow].")
]


def sweep(
    design: Design,
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=A,B,C", help="Or KEY=LOW..HIGH:COUNT. Repeat it to combine."),
    ] = None,
    variants: Annotated[
        Path | None, typer.Option(metavar="FILE.csv", help="A key a column, a variant a line.")
    ] = None,
    out: Out = None,
    settings: Settings = None,
    size_only: Annotated[bool, typer.Option("--size-only", help="Hand checks alone.")] = False,
    quality: Quality = "standard",
    only: Only = None,
    chart: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="Also chart this value. Repeatable.")
    ] = None,
    jobs: Jobs = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Work on this Dask cluster.")
    ] = None,
    timeout: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", help="For one variant [3600; with --size-only 300]."),
    ] = None,
    lang: Language = "en",
    no_cache: NoCache = False,
    json: Json = False,
) -> int:
    """Judge many variants: one row each in sweep.csv, with charts."""
    from .. import api, terminal
    from ..sweeps import axes, documents, subject, verdicts
    from ..sweeps.sweep import sweep

    out, locale = api.folder_for(subject.name_of(design), out), Locale(lang)
    with terminal.progress_lines(locale) as show:
        rows = sweep(
            design, axes.read_options(vary or ()), out, variants=variants, size_only=size_only,
            quality=quality, only=only, chart=chart or (), settings=settings or (), jobs=jobs,
            scheduler=scheduler, timeout=timeout, lang=lang, cache=not no_cache, progress=show,
        )  # fmt: skip
    if json:
        sys.stdout.writelines(documents.of_sweep(rows))
    else:
        verdicts.show_sweep(rows, out, locale)
    return NO_VERDICT if any(row.verdict == "unresolved" for row in rows) else 0


def optimise(
    design: Design,
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=LOW..HIGH", help="Or choices, KEY=A,B,C. Repeatable."),
    ] = None,
    out: Out = None,
    settings: Settings = None,
    quality: Annotated[
        Grade, typer.Option(help="Of the search. A draft's winner is confirmed at standard.")
    ] = "standard",
    minutes: Annotated[float, typer.Option(metavar="N", help="About how long it may take.")] = 12,
    jobs: Jobs = None,
    lang: Language = "en",
    no_cache: NoCache = False,
    json: Json = False,
) -> int:
    """Find the lightest design that passes, and write it as best.toml."""
    from .. import api, terminal
    from ..optimising.optimise import optimise
    from ..sweeps import axes, documents, subject, verdicts

    out, locale = api.folder_for(subject.name_of(design), out), Locale(lang)
    with terminal.progress_lines(locale) as show:
        found = optimise(
            design, axes.read_options(vary or ()), out, quality=quality, minutes=minutes,
            settings=settings or (), jobs=jobs, lang=lang, cache=not no_cache, progress=show,
        )  # fmt: skip
    if json:
        sys.stdout.writelines(documents.of_optimum(found))
    else:
        verdicts.show_optimum(found, out, locale)
    decisive = found.best or found.nearest
    return STATUS[decisive.verdict] if decisive else NO_VERDICT
