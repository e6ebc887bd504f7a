"""The keys of a V-belt drive. One that defaults to None is sized, stage by stage."""

import math
from typing import Annotated

from pydantic import Field, PlainValidator

from ....core.machine_elements.belts import BeltSection, find_section
from ....core.materials import ST_37
from ....core.units import Angle, Length, Ratio
from ....inputs.tables import MaterialKey, Table

MOST_STAGES, MOST_BELTS = 5, 10
SectionKey = Annotated[BeltSection, PlainValidator(find_section)]


class BeltTable(Table):
    stages: int | None = Field(
        default=None, ge=1, le=MOST_STAGES, strict=True, description="Belt stages"
    )
    section: SectionKey | None = Field(default=None, description='Of every belt: "A", "B" or "C"')
    count: int | None = Field(
        default=None, ge=1, le=MOST_BELTS, strict=True, description="Belts in every stage"
    )
    friction: Ratio = Field(default=0.3, ge=0.05, le=1, description="Friction of a belt")
    efficiency: Ratio = Field(default=0.95, ge=0.5, le=1, description="Efficiency of a belt stage")


class PulleyTable(Table):
    large_diameter: Length | None = Field(
        default=None, ge=50, le=2500, description="Datum diameter of every driving pulley"
    )
    small_diameter: Length | None = Field(
        default=None, ge=50, le=2500, description="Datum diameter of every driven pulley"
    )
    groove_angle: Angle = Field(default=math.radians(38), description="Angle of the grooves")
    material: MaterialKey = Field(default=ST_37, description="Material of the pulleys")
