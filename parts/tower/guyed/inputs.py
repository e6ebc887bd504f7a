"""The keys of a guyed pole. One that defaults to None is sized."""

import re
from typing import Annotated, Literal

from pydantic import Field, PlainValidator

from ....core.errors import InputError
from ....core.machine_elements.pipes import Pipe
from ....core.materials import plain_name
from ....core.units import Force, Length
from ....inputs.tables import Table, within
from ...components.bolt_inputs import BoltDiameter

MOST_LEVELS = 4
_PIPE = re.compile(r"Ø?(\d{1,3}(?:\.\d{1,3})?)[X*](\d{1,2}(?:\.\d{1,3})?)(?:MM)?")


def _pipe(written: object) -> Pipe:
    if not (found := _PIPE.fullmatch(plain_name(written) if type(written) is str else "")):
        raise InputError('write its outside diameter and its wall in mm, like "114.3x3.05"')
    pipe = Pipe(float(found[1]), float(found[2]))
    if not (30 <= pipe.outside <= 330 and 2 <= pipe.wall <= pipe.outside / 6):
        raise InputError("write a diameter of 30 to 330 mm, and a wall of 2 mm to a sixth of that")
    return pipe


PipeKey = Annotated[Pipe, PlainValidator(_pipe)]
Plate = Annotated[Length, within(4, 50, "mm")]
Block = Annotated[Length, within(400, 3000, "mm")]


class PoleTable(Table):
    pipe: PipeKey | None = Field(
        default=None, description="Outside diameter and wall of the pole's pipe"
    )
    schedule: Literal[10, 40] | None = Field(
        default=None, description="Schedule of the pole's pipe"
    )
    top_wall: Annotated[Length, within(2, 25, "mm")] | None = Field(
        default=None, description="Wall of the pole's top piece"
    )
    longest_piece: Annotated[Length, within(1.5, 12, "m")] | None = Field(
        default=None, description="Length that no piece of the pole exceeds"
    )
    flange_thickness: Plate | None = Field(default=None, description="Thickness of the top flange")
    splice_thickness: Plate | None = Field(
        default=None, description="Thickness of a splice's flanges"
    )
    foot_thickness: Plate | None = Field(
        default=None, description="Thickness of the pole's foot plate"
    )
    hinge_thickness: Plate | None = Field(
        default=None, description="Thickness of the hinge's cheeks"
    )
    base_thickness: Plate | None = Field(default=None, description="Thickness of the base plate")
    pin: BoltDiameter | None = Field(default=None, gt=0, description="Diameter of the hinge's pin")


class GuyTable(Table):
    levels: int | None = Field(
        default=None,
        ge=1,
        le=MOST_LEVELS,
        strict=True,
        description="Number of levels, each of four guys",
    )
    height: Annotated[Length, within(0.8, 12, "m")] | None = Field(
        default=None, description="Height of the top guys"
    )
    radius: Annotated[Length, within(1.5, 6, "m")] | None = Field(
        default=None, description="From the pole to each anchor"
    )
    diameter: Annotated[Length, within(3, 20, "mm")] | None = Field(
        default=None, description="Diameter of the wire rope"
    )
    pretension: Annotated[Force, within(0.1, 50, "kN")] | None = Field(
        default=None, description="Tension of each guy in still air"
    )
    lug_thickness: Plate | None = Field(
        default=None, description="Thickness of a guy's lug on the pole"
    )
    anchor_thickness: Plate | None = Field(default=None, description="Thickness of an anchor plate")
    footing_width: Block | None = Field(
        default=None, description="Side of a guy anchor's square block"
    )
    footing_depth: Block | None = Field(default=None, description="Depth of a guy anchor's block")


class GinPoleTable(Table):
    pipe: PipeKey | None = Field(
        default=None, description="Outside diameter and wall of the gin pole"
    )
