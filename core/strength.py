"""The commonest hand check: a stress against what its material allows."""

from .formulas import Working
from .materials import Material
from .sheet import Sheet


def hold(
    sheet: Sheet, id: str, title: str, stress: Working, material: Material, advice: str
) -> None:
    source = material.allowable_source
    sheet.materials.append(material)
    sheet.check(id, title, stress, material.allowable, source=source, advice=advice)
