"""The keys of a wind rotor, its blades and its hub. One that defaults to None is sized."""

import math
from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator

from ....core.elements.bolts import GRADES
from ....core.errors import InputError
from ....core.materials import FIBREGLASS, ST_37, Material, look_up
from ....core.rotor.naca import Naca, find_naca
from ....core.tables import MaterialKey, Table
from ....core.units import FACTORS, Angle, Density, Length, Ratio, RotationSpeed, Speed

DIAMETERS = (500.0, 10_000.0)
_M_S, _KG_M3 = FACTORS["m/s"], FACTORS["kg/m^3"]

Profile = Naca | Literal["plate", "foil"]


def _read_profile(written: object) -> Profile:
    word = str(written).strip().lower()
    if word == "plate" or word == "foil":
        return word
    if not any(letter.isdigit() for letter in word):
        raise InputError(f'"{written}" is unknown; write "plate", "foil" or like "NACA 4415"')
    return find_naca(written)


ProfileKey = Annotated[Profile, PlainValidator(_read_profile)]
GradeKey = Annotated[Material, PlainValidator(lambda name: look_up(str(name), GRADES, "grade"))]


def _size(description: str, least: float, most: float) -> Any:
    return Field(default=None, ge=least, le=most, description=description)


def _wind(default: float | None, description: str) -> Any:
    speed = default and default * _M_S
    return Field(default=speed, ge=0.5 * _M_S, le=35 * _M_S, description=description)


class RotorTable(Table):
    diameter: Length | None = _size("Rotor diameter", *DIAMETERS)
    blades: int = Field(default=3, ge=2, le=24, strict=True, description="Number of blades")
    tip_speed_ratio: Ratio = Field(default=5.0, ge=0.5, le=10, description="Tip-speed ratio")
    power_coefficient: Ratio = Field(default=0.3, ge=0.01, description="Power coefficient")
    cut_in_speed: Speed = _wind(1.6, "Wind in which the rotor starts to work")
    rated_wind_speed: Speed | None = _wind(None, "Wind above which the power is held")
    cut_out_speed: Speed = _wind(17.1, "Wind in which the rotor is stopped")
    max_speed: RotationSpeed | None = _size("Highest speed that the rotor may reach", 0.1, 1000)


class BladeTable(Table):
    section: ProfileKey | None = Field(default=None, description="The blade's section")
    root_chord: Length | None = _size("Chord at the root", 15, 2000)
    tip_chord: Length | None = _size("Chord at the tip", 10, 3000)
    thickness: Length | None = _size("Thickness of the plate, or of a foil's root block", 1, 400)
    pitch: Angle | None = _size(
        "Angle of the tip's chord from the rotor's plane", math.radians(-10), math.radians(60)
    )
    twist: Angle | None = _size("Further pitch at a foil's root", 0, math.radians(45))
    allowable_deflection: Length | None = _size("Allowable deflection of the tip", 0.1, 2000)
    material: MaterialKey = Field(default=FIBREGLASS, description="Material of the blades")
    density: Density | None = _size("Density of the blades", 100 * _KG_M3, 10_000 * _KG_M3)


class HubTable(Table):
    diameter: Length | None = _size("Diameter on which the hub's arms stand", 20, 3000)
    arm_thickness: Length | None = _size("Thickness of the hub's arms", 3, 200)
    bolt_diameter: Length | None = _size("Diameter of the blades' bolts", 5, 36)
    bolt_grade: GradeKey = Field(default=GRADES["8.8"], description="Property class of those bolts")
    material: MaterialKey = Field(default=ST_37, description="Material of the hub and its clamps")
