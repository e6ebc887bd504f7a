"""The commands that judge one design."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...report.language.locale import Locale
from .endings import STATUS
from .options import Design, Language, NoCache, Only, Out, Quality, Settings

if TYPE_CHECKING:
    from ...report.results import Results

Stl = Annotated[bool, typer.Option("--stl", help="Also write each part as STL.")]
Json = Annotated[bool, typer.Option("--json", help="Print results.json and nothing else.")]
Kgf = Annotated[bool, typer.Option("--kgf", help="Show kgf and kgf/mm² beside N and MPa.")]


def run(
    design: Design,
    out: Out = None,
    settings: Settings = None,
    quality: Quality = "standard",
    only: Only = None,
    inp: Annotated[bool, typer.Option("--inp", help="Also write Abaqus/CalculiX decks.")] = False,
    stl: Stl = False,
    pictures: Annotated[bool, typer.Option(help="Make the pictures and the drawings.")] = True,
    lang: Language = "en",
    kgf: Kgf = False,
    no_cache: NoCache = False,
    json: Json = False,
) -> int:
    """Size, build, mesh, solve, check and report."""
    from .. import api, terminal

    locale = Locale(lang, kgf)
    with terminal.progress_lines(locale) as show:
        results = api.run(
            design, out, quality=quality, only=only, inp=inp, stl=stl, pictures=pictures,
            settings=settings or (), lang=lang, kgf=kgf, cache=not no_cache, progress=show,
        )  # fmt: skip
    return _shown(results, json, api.folder_for(results.design.name, out) / api.REPORT, locale)


def size(
    design: Design,
    out: Annotated[
        Path | None, typer.Option("-o", "--out", metavar="DIR", help="Write results.json there.")
    ] = None,
    settings: Settings = None,
    lang: Language = "en",
    kgf: Kgf = False,
    json: Json = False,
) -> int:
    """Size and check by hand formulas alone, in about a second."""
    from .. import api, terminal

    results = api.size(design, out, settings=settings or ())
    if not json:
        terminal.show_values(results, Locale(lang, kgf))
    return _shown(results, json, out, Locale(lang, kgf))


def export(
    design: Design,
    out: Out = None,
    settings: Settings = None,
    stl: Stl = False,
    lang: Language = "en",
    kgf: Kgf = False,
    json: Json = False,
) -> int:
    """Write STEP files, drawings and bom.csv, with no stress study."""
    from .. import api

    results = api.export(design, out, stl=stl, settings=settings or (), lang=lang, kgf=kgf)
    return _shown(results, json, api.folder_for(results.design.name, out), Locale(lang, kgf))


def _shown(results: "Results", json: bool, written: Path | None, locale: Locale) -> int:
    from ..terminal import show_verdict

    if json:
        typer.echo(results.to_json(), nl=False)
    else:
        show_verdict(results, written, locale)
    return STATUS[results.verdict]
