"""The keys of a bolted lattice. One that defaults to None follows from the angles."""

from typing import Annotated

from pydantic import Field

from ....core.units import FACTORS, Length, Mass
from ....inputs.tables import Table, within
from ...components.bolt_inputs import BoltDiameter


class PieceTable(Table):
    length: Annotated[Length, within(1, 12, "m")] = Field(
        default=3000.0, description="Length that no piece of a bolted tower may exceed"
    )
    mass: Annotated[Mass, within(10, 500, "kg")] = Field(
        default=50 * FACTORS["kg"], description="Mass that no piece of a bolted tower may exceed"
    )


class BraceBoltTable(Table):
    diameter: BoltDiameter | None = Field(
        default=None, gt=0, description="Diameter of the bolt at each end of a brace"
    )
    end_distance: Annotated[Length, within(5, 60, "mm")] | None = Field(
        default=None, description="From that bolt to the brace's end"
    )


class SpliceTable(Table):
    diameter: BoltDiameter | None = Field(
        default=None, gt=0, description="Diameter of the bolts in a leg's splice"
    )
    pitch: Annotated[Length, within(10, 200, "mm")] | None = Field(
        default=None, description="Between two bolts of a splice, along the leg"
    )
    thickness: Annotated[Length, within(3, 30, "mm")] | None = Field(
        default=None, description="Thickness of a splice's plates"
    )
