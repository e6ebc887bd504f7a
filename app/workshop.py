"""Drawings, outlines and STL files. They come last, since a drawing carries the verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ..core.messages import msg
from ..geometry.drafting.outline import flat_face, write_outline
from ..geometry.export import write_stl
from ..geometry.part import Part
from ..report.language.locale import ENGLISH, Locale, using_locale
from ..report.plain_style import plain_style
from ..report.results import PartRecord, Results
from .folder import RunFolder, safe_name


@dataclass(frozen=True)
class Extras:
    """The files that a run or an export may do without, and the locale of them all."""

    drawings: bool = True
    stl: bool = False
    inp: bool = False
    locale: Locale = ENGLISH


def with_workshop_files(
    results: Results, parts: Sequence[Part], folder: RunFolder, extras: Extras, whole: bool = True
) -> Results:
    """`whole` says that no part's study was left out."""
    records, assembly = [], ()
    for part, record in zip(parts, results.parts, strict=True):
        if extras.stl:
            record = replace(record, stl=_name(folder, "stl", part.name, "stl"))
            write_stl(folder.stage / str(record.stl), part)
        if _is_made(part):
            with folder.or_warning(msg("No outline of {name}", name=part.name)):
                record = replace(record, dxf=_outline(part, folder))
        if _is_made(part) and extras.drawings:
            with (
                folder.or_warning(msg("No drawing of {name}", name=part.name)),
                using_locale(extras.locale),
            ):
                record = replace(record, drawings=_drawn(part, record, results, folder, whole))
        records.append(record)
    if extras.drawings and len(parts) > 1:
        with folder.or_warning(msg("No drawing of the assembly")), using_locale(extras.locale):
            assembly = _assembly_drawn(parts, results, folder, whole)
    if extras.drawings:
        from ..report.fonts import font_warnings

        results = replace(results, warnings=(*results.warnings, *font_warnings(results)))
    return folder.warned(replace(results, parts=tuple(records), assembly_drawings=assembly))


def workshop_files(results: Results) -> Iterator[str]:
    yield from results.assembly_drawings
    for part in results.parts:
        yield from filter(None, (*part.drawings, part.dxf, part.stl))


def _is_made(part: Part) -> bool:
    """A part that the user brought has its drawings already."""
    return not (part.bought or part.face_ids)


def _name(folder: RunFolder, subfolder: str, owner: str, suffix: str) -> str:
    return folder.name(f"{subfolder}/{safe_name(owner)}.{suffix}", owner)


def _outline(part: Part, folder: RunFolder) -> str | None:
    if (face := flat_face(part)) is None:
        return None
    name = _name(folder, "dxf", part.name, "dxf")
    write_outline(folder.stage / name, face)
    return name


@plain_style()
def _drawn(
    part: Part, record: PartRecord, results: Results, folder: RunFolder, whole: bool
) -> tuple[str, ...]:
    from ..report.drawing.sheets import of_part  # Matplotlib takes half a second to load

    names = tuple(_name(folder, "drawings", part.name, suffix) for suffix in ("pdf", "svg"))
    of_part(part, record, results, whole).save(*(folder.stage / name for name in names))
    return names


@plain_style()
def _assembly_drawn(
    parts: Sequence[Part], results: Results, folder: RunFolder, whole: bool
) -> tuple[str, ...]:
    from ..report.drawing.sheets import of_assembly

    names = tuple(folder.name(f"drawings/assembly.{suffix}") for suffix in ("pdf", "svg"))
    of_assembly(parts, results, whole).save(*(folder.stage / name for name in names))
    return names
