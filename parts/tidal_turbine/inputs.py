"""The keys of a tidal turbine's design file. One that defaults to None is sized."""

from typing import Annotated, Any

from pydantic import Field, PlainValidator

from ...core.elements.bolts import GRADES
from ...core.materials import AISI_316, MATERIALS
from ...core.rotor.naca import Naca, find_naca
from ...core.tables import CsvFile, MaterialKey, Table
from ...core.units import (
    FACTORS,
    Density,
    Length,
    Power,
    Ratio,
    RotationSpeed,
    Speed,
    Stress,
    Torque,
)
from ..clutch.inputs import Inputs as ClutchTable
from ..components.bolt_inputs import GradeKey
from ..components.shaft import inputs as shaft_inputs
from ..components.shaft.inputs import BearingTable

SMALLEST, LARGEST = 300.0, 10e3  # mm, of a rotor's diameter and height
_M_S, _KG_M3, _RPM = FACTORS["m/s"], FACTORS["kg/m^3"], FACTORS["rpm"]


def _key(default: Any, least: float, most: float, description: str) -> Any:
    return Field(default=default, ge=least, le=most, description=description)


class WaterTable(Table):
    speed: Speed = _key(2.5 * _M_S, 0.3 * _M_S, 6 * _M_S, "Speed of the current")
    max_speed: Speed | None = _key(None, 0.3 * _M_S, 10 * _M_S, "Strongest gust of the current")
    density: Density = _key(1025 * _KG_M3, 900 * _KG_M3, 1300 * _KG_M3, "Density of the water")
    load_factor: Ratio = _key(1.35, 1, 5, "Factor on the water's forces in that gust")


class RotorTable(Table):
    diameter: Length | None = _key(None, SMALLEST, LARGEST, "Rotor diameter")
    height: Length | None = _key(None, SMALLEST, LARGEST, "Rotor height")
    blades: int = Field(default=6, ge=2, le=12, strict=True, description="Number of blades")
    power_coefficient: Ratio = Field(default=0.28, ge=0.01, description="Power coefficient, Cp")
    tip_speed_ratio: Ratio = _key(1.6, 1, 5, "Tip-speed ratio, λ")
    runaway_ratio: Ratio = _key(1.7, 1, 4, "Tip-speed ratio with no load, over the running one")
    material: MaterialKey = Field(default=AISI_316, description="Of the blades, arms and hubs")


class PerformanceTable(Table):
    """Results for rotors as high as they are wide: three lists, or a file with those columns."""

    current: Speed = Field(gt=0, description="Speed of the current in which they were found")
    file: CsvFile | None = None
    diameter: list[Length] | None = None
    speed: list[RotationSpeed] | None = None
    power: list[Power] | None = None


class BladeTable(Table):
    section: Annotated[Naca, PlainValidator(find_naca)] = Field(
        default=Naca(0, 0, 18), description="Section of the blades"
    )
    chord: Length | None = _key(None, 20, 3000, "Blade chord")
    lug_thickness: Length | None = _key(None, 2, 300, "Thickness of a blade's lugs")
    fatigue_category: Stress = _key(71.0, 10, 200, "Fatigue category of the welds")


class ArmTable(Table):
    width: Length | None = _key(None, 10, 2000, "Arm width")
    thickness: Length | None = _key(None, 2, 300, "Arm thickness")
    fatigue_category: Stress = _key(90.0, 10, 200, "Fatigue category of the arms' bolted ends")


class HubTable(Table):
    plate_thickness: Length | None = _key(None, 2, 300, "Thickness of the hubs' plates")
    boss_diameter: Length | None = _key(None, 10, 1000, "Diameter of the upper hub's boss")


class BoltTable(Table):
    diameter: Length | None = Field(default=None, gt=0, description="Diameter of the arms' bolts")
    friction: Ratio = _key(0.2, 0.05, 0.6, "Friction in the arms' joints")
    grade: GradeKey = Field(default=GRADES["A4-80"], description="Property class of those bolts")


class ShaftTable(shaft_inputs.ShaftTable):
    overhang: Length | None = _key(None, 20, 20e3, "From the blades' tips to the lower bearing")
    span: Length | None = _key(None, 20, 20e3, "Between the bearings")
    material: MaterialKey = Field(default=MATERIALS["AISI 4340"], description="Of the shaft")
    notch_factor: Ratio = _key(2.0, 1, 20, "Shaft safety factor for keyways and steps, Sf2")
    shock_factor: Ratio = _key(1.5, 1, 20, "Shaft factor for shock in torsion, Kt")
    bending_factor: Ratio = _key(1.2, 1, 20, "Shaft factor for bending that is not yet known, Cb")
    allowable_deflection: Length = Field(
        default=2.0, gt=0, description="Allowable deflection for each metre of loaded shaft"
    )
    frequency_margin: Ratio = _key(0.1, 0, 2, "By which its frequency must clear blade passing")


class KeyTable(shaft_inputs.KeyTable):
    shock_factor: Ratio = _key(3.0, 1, 20, "Key safety factor for shock, Sfk2")
    material: MaterialKey = Field(default=AISI_316, description="Material of the keys")


class GearboxTable(Table):
    ratio: Ratio | None = _key(None, 0.01, 1000, "Gearbox ratio, generator over rotor")
    efficiency: Ratio = _key(0.95, 0.3, 1, "Efficiency of the gearbox")


class GeneratorTable(Table):
    power: Power = _key(5e6, 1e4, 1e9, "The generator's rated power, at its shaft")
    speed: RotationSpeed = _key(200 * _RPM, 10 * _RPM, 6000 * _RPM, "The generator's rated speed")
    torque: Torque | None = _key(None, 10, 1e9, "The most torque that the generator may take")
    margin: Ratio = _key(1.2, 1, 5, "Least release torque over the running torque")


class Inputs(Table):
    water: WaterTable = Field(default_factory=WaterTable, description="The current")
    rotor: RotorTable = Field(default_factory=RotorTable, description="The rotor")
    performance: PerformanceTable | None = Field(default=None, description="A table of results")
    blade: BladeTable = Field(default_factory=BladeTable, description="The blades")
    arm: ArmTable = Field(default_factory=ArmTable, description="The arms")
    hub: HubTable = Field(default_factory=HubTable, description="The two hubs")
    bolt: BoltTable = Field(default_factory=BoltTable, description="The arms' bolts")
    shaft: ShaftTable = Field(default_factory=ShaftTable, description="The shaft")
    key: KeyTable = Field(default_factory=KeyTable, description="The shaft's keys")
    bearing: BearingTable = Field(default_factory=BearingTable, description="The two bearings")
    gearbox: GearboxTable = Field(default_factory=GearboxTable, description="The gearbox")
    generator: GeneratorTable = Field(default_factory=GeneratorTable, description="The generator")
    clutch: ClutchTable = Field(default_factory=ClutchTable, description="The overload clutch")
