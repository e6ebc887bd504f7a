"""The keys of a shaft, its parallel keys and its bearings. One that defaults to None is sized."""

import math
from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator

from ....core.errors import InputError
from ....core.formulas import Working
from ....core.machine_elements import shafts
from ....core.machine_elements.bearings import BallBearing, find_bearing
from ....core.materials import MATERIALS, Material
from ....core.sheet import work
from ....core.units import FACTORS, Angle, Duration, Length, Ratio, Stress
from ....inputs.tables import MaterialKey, Table

BearingKey = Annotated[BallBearing, PlainValidator(find_bearing)]


def _factor(default: float, description: str) -> Any:
    return Field(default=default, ge=1, le=20, description=description)


class ShaftTable(Table):
    diameter: Length | None = Field(
        default=None, gt=0, description="Shaft diameter at the bearings"
    )
    length: Length | None = Field(default=None, gt=0, le=30e3, description="Shaft length")
    shoulders: bool = Field(
        default=True, strict=True, description="Stepped, or else a plain bar with collars"
    )
    material: MaterialKey = Field(default=MATERIALS["S45C-D"], description="Material of the shaft")
    fatigue_factor: Ratio = _factor(6.0, "Shaft safety factor for fatigue, Sf1")
    notch_factor: Ratio = _factor(3.0, "Shaft safety factor for keyways and steps, Sf2")
    shock_factor: Ratio = _factor(3.0, "Shaft factor for shock in torsion, Kt")
    bending_factor: Ratio = _factor(2.3, "Shaft factor for bending that is not yet known, Cb")
    moment_factor: Ratio = _factor(1.5, "Shaft factor for shock in bending, Km")
    allowable_twist: Angle = Field(
        default=math.radians(0.25), gt=0, description="Allowable twist in a metre of shaft"
    )
    allowable_deflection: Length = Field(
        default=0.35, gt=0, description="Allowable deflection for each metre of loaded shaft"
    )


class KeyTable(Table):
    length: Length | None = Field(default=None, ge=2, le=400, description="Length of every key")
    shock_factor: Ratio = _factor(5.0, "Key safety factor for shock, Sfk2")
    allowable_pressure: Stress | None = Field(
        default=None, gt=0, description="Allowable pressure on a keyway's flank"
    )
    material: MaterialKey = Field(default=MATERIALS["S45C-D"], description="Material of the keys")


class BearingTable(Table):
    designation: BearingKey | None = Field(default=None, description='Both bearings, as "6204"')
    life: Duration = Field(
        default=20_000 * FACTORS["h"], gt=0, description="Running time that a bearing must last"
    )
    reliability: Literal[90, 95, 99] = Field(
        default=90, description="Bearings in a hundred that reach that life"
    )
    load_factor: Ratio = Field(default=1.2, ge=1, le=3, description="Bearing load factor, fw")
    hours_per_day: Ratio = Field(default=24.0, ge=0.1, le=24, description="Running hours a day")


def tensile(material: Material, key: str) -> float:
    """Of a metal that Sularso's formulas and a von Mises stress apply to."""
    if material.tensile_strength is None:
        raise InputError("Sularso's formulas need it; add tensile_strength to the material", key)
    return material.tensile_strength


def allowable_shear(shaft: ShaftTable) -> Working:
    strength = tensile(shaft.material, "shaft.material")
    return work(shafts.allowable_shear, strength, shaft.fatigue_factor, shaft.notch_factor)
