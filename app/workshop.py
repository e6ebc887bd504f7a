"""What the workshop receives: STEP files, parts lists, drawings, outlines and STL files."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ..core.messages import msg
from ..core.units import in_unit
from ..geometry.drafting.outline import flat_face, write_outline
from ..geometry.export import write_assembly, write_part, write_stl
from ..geometry.part import Part
from ..parts.machine import Model, Sizing
from ..report.files.parts_lists import bars_to_buy, members_of, write_bom, write_cut_list
from ..report.language.locale import ENGLISH, Locale, using_locale
from ..report.records.checks import conditions_of, judged, material_record
from ..report.results import PartRecord, Results
from .design import Design
from .folder import BOM, CUT_LIST, RunFolder, safe_name

_MASS_TOLERANCE = 0.05
WithParts = Callable[[Results], Results]
_SHEETS = ("pdf", "svg")


@dataclass(frozen=True)
class OutputOptions:
    """The files that a run or an export may do without, and the locale of them all."""

    drawings: bool = True
    stl: bool = False
    inp: bool = False
    locale: Locale = ENGLISH


def fabricate(name: str, sizing: Sizing[Any], model: Model, folder: RunFolder) -> WithParts:
    """Stages the files. What it returns adds their records to the results, once those are known."""
    assembly = folder.name("step/assembly.step")
    write_assembly(folder.stage / assembly, name, model.parts)
    parts = tuple(_written(part, folder) for part in model.parts)
    write_bom(folder.stage / BOM, parts)
    used = dict.fromkeys(material for part in model.parts for material in part.materials)
    materials = tuple(map(material_record, used))
    if members := members_of(model.parts):
        write_cut_list(folder.stage / folder.name(CUT_LIST), members)
    warnings = (*model.warnings, *_mismatches(sizing, parts))
    return lambda results: replace(
        results,
        conditions=conditions_of((*results.conditions, *(m.condition for m in materials))),
        warnings=tuple(dict.fromkeys((*results.warnings, *warnings))),
        parts=parts,
        materials=materials,
        members=members,
        bars=bars_to_buy(members),
        assembly=assembly,
        mass_kg=sum(part.count * part.mass_kg for part in parts),
    )


def export_only(
    design: Design, sizing: Sizing[Any], folder: RunFolder, output: OutputOptions, caveat: str
) -> Results:
    model = design.machine.build(sizing.dimensions)
    with_parts = fabricate(design.record.name, sizing, model, folder)
    results = with_parts(judged(design.record, sizing, (), [caveat], ["cadquery"]))
    results = with_workshop_files(results, model.parts, folder, output)
    folder.publish(results)
    return results


def volume_of(part: Part) -> float:
    return sum(solid.Volume() for solid in part.solid.Solids())


def mass_kg(part: Part, volume: float) -> float:
    return in_unit(volume * part.density, "kg")


def _written(part: Part, folder: RunFolder) -> PartRecord:
    step = folder.name(f"step/{safe_name(part.name)}.step", part.name)
    write_part(folder.stage / step, part)
    count, volume = len(part.placements), volume_of(part)
    material = ", ".join(own.name for own in part.materials)
    hardness = part.hardness or ", ".join(own.hardness for own in part.materials if own.hardness)
    description = part.description or "; ".join(
        f"{own.name}: {own.material.name}, {in_unit(own.mass, 'kg'):.4g} kg" for own in part.pieces
    )
    mass = mass_kg(part, volume)
    return PartRecord(
        part.name, count, material, step, volume, mass, description, part.bought, hardness
    )


def _mismatches(sizing: Sizing[Any], parts: tuple[PartRecord, ...]) -> Iterator[str]:
    """A solid that is not the shape which was calculated shows in its mass."""
    for part in parts:
        if sizing.masses and part.name in sizing.masses:
            expected = in_unit(sizing.masses[part.name], "kg")
            if not abs(expected - part.mass_kg) <= _MASS_TOLERANCE * part.mass_kg:
                yield msg("{name}: its solid weighs {mass_kg:.4g} kg, but the hand calculation "
                          "took {expected:.4g} kg. Check the solid against its dimensions.",
                          name=part.name, mass_kg=part.mass_kg, expected=expected)  # fmt: skip


def with_workshop_files(
    results: Results,
    parts: Sequence[Part],
    folder: RunFolder,
    output: OutputOptions,
    whole: bool = True,
) -> Results:
    """These come last, as a drawing carries the verdict. `whole`: no part's study was left out."""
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
        from ..report.lettering import plain_style  # Matplotlib takes half a second to load

        with using_locale(output.locale), plain_style():
            results = _with_drawings(results, parts, folder, whole)
    return folder.warned(results)


def _with_drawings(
    results: Results, parts: Sequence[Part], folder: RunFolder, whole: bool
) -> Results:
    from ..report.drawing import sheets
    from ..report.lettering import font_warnings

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
