"""What each sheet says in words: its title block, its remarks, and whether it may be made."""

from collections.abc import Sequence

from ...core.machine_elements.welds import LEAST_THROAT
from ...geometry.drafting.measure import draft_of
from ...geometry.part import Part
from ..language.voice import said
from ..pictures.tessellation import part_surface
from ..results import PartRecord, Results
from ..wording import amount
from .assembly_sheet import assembly_sheet
from .frame import Status, Title
from .paper import Paper
from .part_sheet import part_sheet


def status_of(results: Results, whole: bool) -> Status:
    if results.verdict == "fail":
        return Status(f"DO NOT MAKE: the design fails {results.governing}", False)
    if results.verdict == "unresolved":
        return Status(f"DO NOT MAKE: there is no verdict on {results.governing}", False)
    if results.quality is None:
        return Status("NOT CHECKED: no stress study has been made", False)
    if not whole:
        return Status("NOT CHECKED: some stress studies were left out", False)
    if any(study.stress_status == "unchecked" for study in results.studies):
        return Status("NOT CHECKED: the stresses are from draft meshes", False)
    return Status(f"The design passes all {len(results.checks)} checks in its report", True)


def of_part(part: Part, record: PartRecord, results: Results, whole: bool) -> Paper:
    fields = (
        ("Material", record.material),
        ("Hardness", said(record.hardness or "as supplied")),
        ("Count", str(record.count)),
        ("Solid", record.step),
        ("Mass of one", amount(record.mass_kg, "kg", 3)),
    )
    remarks = [f"{part.description.rstrip('.')}."] if part.description else []
    if part.material.condition:
        remarks.append(part.material.condition)
    if part.members:
        remarks.append("Welded from the members in cut_list.csv.")
    if part.members or "weld" in part.description.lower():
        remarks.append(f"No fillet weld may have a throat under {LEAST_THROAT:g} mm.")
    if record.dxf:
        remarks.append(f"Cut it from sheet to {record.dxf}.")
        if any(fit.startswith("M") for fit in part.fits):
            remarks.append("Tapped holes are cut small there: drill them out, and tap them.")
    title = Title(results.design.name, part.name, status_of(results, whole), fields)
    return part_sheet(draft_of(part), title, remarks, record.step)


def of_assembly(parts: Sequence[Part], results: Results, whole: bool) -> Paper:
    fields = (
        ("Machine", said(results.design.title)),
        ("Drawn by", f"kincir {results.versions['kincir']}"),
        ("Pieces", str(sum(record.count for record in results.parts))),
        ("Solid", results.assembly or ""),
        ("Mass", amount(results.mass_kg, "kg", 4)),
    )
    title = Title(results.design.name, said("assembly"), status_of(results, whole), fields)
    surfaces = [part_surface(part) for part in parts]
    return assembly_sheet(surfaces, results.parts, title, results.conditions)
