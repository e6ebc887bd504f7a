"""The keys of a spur train. One that defaults to None is sized; one given holds in every stage."""

from typing import Any

from pydantic import Field

from ....core.materials import MATERIALS
from ....core.units import Length, Ratio
from ....inputs.tables import MaterialKey, Table

MOST_STAGES = 4


def _count(description: str, least: int, most: int) -> Any:
    return Field(default=None, ge=least, le=most, strict=True, description=description)


class GearTable(Table):
    stages: int | None = _count("Number of gear stages", 1, MOST_STAGES)
    module: Length | None = Field(default=None, ge=0.5, le=50, description="Gear module")
    teeth: int | None = _count("Teeth on the gear", 18, 300)
    pinion_teeth: int | None = _count("Teeth on the pinion", 10, 100)
    profile_shift: Ratio | None = Field(
        default=None, ge=0, le=0.6, description="Profile shift of the pinion, in modules"
    )
    face_width: Length | None = Field(default=None, ge=2, le=600, description="Face width")
    hardness: Ratio = Field(
        default=200.0, ge=150, le=600, description="Brinell hardness of the softer flank"
    )
    material: MaterialKey = Field(default=MATERIALS["SC49"], description="Material of the gears")
    pinion_material: MaterialKey = Field(
        default=MATERIALS["S45C"], description="Material of the pinions"
    )
