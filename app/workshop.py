"""Drawings, outlines and STL files. They come last, since a drawing carries the verdict."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..core.messages import msg
from ..geometry.drafting.outline import flat_face, write_outline
from ..geometry.export import write_stl
from ..geometry.part import Part
from ..report.language.locale import ENGLISH, Locale, using_locale
from ..report.plain_style import plain_style
from ..report.results import Results
from .folder import RunFolder, safe_name

_SHEETS = ("pdf", "svg")


@dataclass(frozen=True)
class OutputOptions:
    """The files that a run or an export may do without, and the locale of them all."""

    drawings: bool = True
    stl: bool = False
    inp: bool = False
    locale: Locale = ENGLISH


def with_workshop_files(
    results: Results,
    parts: Sequence[Part],
    folder: RunFolder,
    output: OutputOptions,
    whole: bool = True,
) -> Results:
    """`whole` says that no part's study was left out."""
    records = []
    for part, record in zip(parts, results.parts, strict=True):
        if output.stl:
            record = replace(record, stl=_name(folder, "stl", part.name, "stl"))
            write_stl(folder.stage / str(record.stl), part)
        if _is_made(part):
            with folder.or_warning(msg("No outline of {name}", name=part.name)):
                if (face := flat_face(part)) is not None:
                    dxf = _name(folder, "dxf", part.name, "dxf")
                    write_outline(folder.stage / dxf, face)
                    record = replace(record, dxf=dxf)
        records.append(record)
    results = replace(results, parts=tuple(records))
    if output.drawings:
        with using_locale(output.locale), plain_style():
            results = _with_drawings(results, parts, folder, whole)
    return folder.warned(results)


def _with_drawings(
    results: Results, parts: Sequence[Part], folder: RunFolder, whole: bool
) -> Results:
    from ..report.drawing import sheets  # Matplotlib takes half a second to load
    from ..report.fonts import font_warnings

    records, assembly = [], ()
    for part, record in zip(parts, results.parts, strict=True):
        if _is_made(part):
            with folder.or_warning(msg("No drawing of {name}", name=part.name)):
                names = tuple(_name(folder, "drawings", part.name, kind) for kind in _SHEETS)
                sheet = sheets.of_part(part, record, results, whole)
                sheet.save(*(folder.stage / name for name in names))
                record = replace(record, drawings=names)
        records.append(record)
    if len(parts) > 1:
        with folder.or_warning(msg("No drawing of the assembly")):
            names = tuple(folder.name(f"drawings/assembly.{kind}") for kind in _SHEETS)
            sheets.of_assembly(parts, results, whole).save(*(folder.stage / n for n in names))
            assembly = names
    warnings = (*results.warnings, *font_warnings(results))
    return replace(results, parts=tuple(records), assembly_drawings=assembly, warnings=warnings)


def _is_made(part: Part) -> bool:
    """A part that the user brought has its drawings already."""
    return not (part.bought or part.face_ids)


def _name(folder: RunFolder, subfolder: str, owner: str, suffix: str) -> str:
    return folder.name(f"{subfolder}/{safe_name(owner)}.{suffix}", owner)
