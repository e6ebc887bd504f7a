"""The keys of a spur train. One that defaults to None is sized; one given holds in every stage."""

from typing import Any

from pydantic import Field

from ....core.materials import MATERIALS
from ....core.units import Length, Ratio
from ....inputs.tables import MaterialKey, Table, bounded

MOST_STAGES = 4


def _count(description: str, least: int, most: int) -> Any:
    return Field(default=None, ge=least, le=most, strict=True, description=description)


class GearTable(Table):
    stages: int | None = _count("Number of gear stages", 1, MOST_STAGES)
    module: Length | None = bounded("Gear module", None, 0.5, 50)
    teeth: int | None = _count("Teeth on the gear", 18, 300)
    pinion_teeth: int | None = _count("Teeth on the pinion", 10, 100)
    profile_shift: Ratio | None = bounded("Profile shift of the pinion, in modules", None, 0, 0.6)
    face_width: Length | None = bounded("Face width", None, 2, 600)
    hardness: Ratio = bounded("Brinell hardness of the softer flank", 200.0, 150, 600)
    material: MaterialKey = Field(default=MATERIALS["SC49"], description="Material of the gears")
    pinion_material: MaterialKey = Field(
        default=MATERIALS["S45C"], description="Material of the pinions"
    )
