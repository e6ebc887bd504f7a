"""What the workshop receives: STEP files, the bill of materials and the cut list."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from ..core.messages import msg
from ..core.units import in_unit
from ..geometry.export import write_assembly, write_part
from ..geometry.part import Part
from ..parts.machine import Model, Sizing
from ..report.files.bom import write_bom
from ..report.files.cut_list import bars_to_buy, members_of, write_cut_list
from ..report.records.checks import conditions_of, judged, material_record
from ..report.results import MaterialRecord, MemberRecord, PartRecord, Results
from .design import Design
from .folder import BOM, CUT_LIST, RunFolder, safe_name
from .workshop import Extras, with_workshop_files, workshop_files

_MASS_TOLERANCE = 0.05


@dataclass(frozen=True)
class Fabrication:
    parts: tuple[PartRecord, ...]
    materials: tuple[MaterialRecord, ...]
    members: tuple[MemberRecord, ...]
    assembly: str
    files: tuple[str, ...]
    warnings: tuple[str, ...]

    def added_to(self, results: Results) -> Results:
        of_parts = (material.condition for material in self.materials)
        return replace(
            results,
            conditions=conditions_of((*results.conditions, *of_parts)),
            warnings=tuple(dict.fromkeys((*results.warnings, *self.warnings))),
            parts=self.parts,
            materials=self.materials,
            members=self.members,
            bars=bars_to_buy(self.members),
            assembly=self.assembly,
            mass_kg=sum(part.count * part.mass_kg for part in self.parts),
        )


def fabricate(name: str, sizing: Sizing[Any], model: Model, folder: RunFolder) -> Fabrication:
    assembly = folder.name("step/assembly.step")
    write_assembly(folder.stage / assembly, name, model.parts)
    parts = tuple(_written(part, folder) for part in model.parts)
    write_bom(folder.stage / BOM, parts)
    materials = tuple(map(material_record, dict.fromkeys(part.material for part in model.parts)))
    files = [BOM, assembly, *(part.step for part in parts)]
    if members := members_of(model.parts):
        files.append(folder.name(CUT_LIST))
        write_cut_list(folder.stage / files[-1], members)
    warnings = (*model.warnings, *_mismatches(sizing, parts))
    return Fabrication(parts, materials, members, assembly, tuple(files), warnings)


def export_only(
    design: Design, sizing: Sizing[Any], folder: RunFolder, extras: Extras, caveat: str
) -> Results:
    model = design.machine.build(sizing.dimensions)
    made = fabricate(design.record.name, sizing, model, folder)
    results = made.added_to(judged(design.record, sizing, (), [caveat], ["cadquery"]))
    results = with_workshop_files(results, model.parts, folder, extras)
    folder.publish(results, (*made.files, *workshop_files(results)))
    return results


def mass_kg(part: Part, volume: float) -> float:
    return in_unit(volume * part.material.density, "kg")


def _written(part: Part, folder: RunFolder) -> PartRecord:
    step = folder.name(f"step/{safe_name(part.name)}.step", part.name)
    write_part(folder.stage / step, part)
    volume = sum(solid.Volume() for solid in part.solid.Solids())
    count, material = len(part.placements), part.material.name
    mass, hardness = mass_kg(part, volume), part.hardness or part.material.hardness
    return PartRecord(
        part.name, count, material, step, volume, mass, part.description, part.bought, hardness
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
