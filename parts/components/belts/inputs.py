"""The keys of a V-belt drive. One that defaults to None is sized, stage by stage."""

import math
from typing import Annotated

from pydantic import Field, PlainValidator, StrictInt

from ....core.machine_elements.belts import BeltSection, find_section
from ....core.materials import ST_37
from ....core.units import Angle, Length, Ratio
from ....inputs.tables import MaterialKey, Table, bounded

MOST_STAGES, MOST_BELTS = 5, 10
SectionKey = Annotated[BeltSection, PlainValidator(find_section)]


class BeltTable(Table):
    stages: StrictInt | None = bounded("Belt stages", None, 1, MOST_STAGES)
    section: SectionKey | None = Field(default=None, description='Of every belt: "A", "B" or "C"')
    count: StrictInt | None = bounded("Belts in every stage", None, 1, MOST_BELTS)
    friction: Ratio = bounded("Friction of a belt", 0.3, 0.05, 1)
    efficiency: Ratio = bounded("Efficiency of a belt stage", 0.95, 0.5, 1)


class PulleyTable(Table):
    large_diameter: Length | None = bounded("Datum diameter of driving pulleys", None, 50, 2500)
    small_diameter: Length | None = bounded("Datum diameter of driven pulleys", None, 50, 2500)
    groove_angle: Angle = Field(default=math.radians(38), description="Angle of the grooves")
    material: MaterialKey = Field(default=ST_37, description="Material of the pulleys")
