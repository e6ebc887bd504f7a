"""What the workshop receives: STEP files, the bill of materials and the cut list."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from ..core.messages import msg
from ..core.units import in_unit
from ..geometry.export import write_assembly, write_part
from ..geometry.part import Part
from ..parts.machine import Model, Sizing
from ..report.files.parts_lists import bars_to_buy, members_of, write_bom, write_cut_list
from ..report.records.checks import conditions_of, judged, material_record
from ..report.results import PartRecord, Results
from .design import Design
from .folder import BOM, CUT_LIST, RunFolder, safe_name
from .workshop import OutputOptions, with_workshop_files

_MASS_TOLERANCE = 0.05
WithParts = Callable[[Results], Results]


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
