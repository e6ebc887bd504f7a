"""The keys of a wind pump's design file. One that defaults to None is sized."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator, Field

from ...core.errors import InputError
from ...core.machine_elements.piston_pump import DAILY_FLOW
from ...core.materials import AISI_316, BRONZE, ST_37, TIMBER
from ...core.units import (
    FACTORS,
    VOLUME,
    AngularAcceleration,
    Density,
    Length,
    Ratio,
    RotationSpeed,
    Speed,
    in_unit,
)
from ...inputs.quantities import read_quantity
from ...inputs.tables import MaterialKey, Table, Without, bounded, within
from ..components.rotor.inputs import DIAMETERS, BladeTable, HubTable
from ..components.rotor.site import SiteTable
from ..components.shaft.inputs import BearingTable, KeyTable, ShaftTable
from ..components.yaw.inputs import FurlingTable
from ..tower.inputs import TowerTable

T = TypeVar("T", bound=Table)
_M_S, _KG_M3 = FACTORS["m/s"], FACTORS["kg/m^3"]
RADII, BORES = (10.0, 1500.0), (25.0, 500.0)
THICKEST_PIN, WIDEST_ROD, THICKEST_PLATE = 80.0, 250.0, 80.0


def _table(table: type[Table], description: str) -> Any:
    return Field(default_factory=table, description=description)


def _in_a_day(written: object) -> object:
    """A bare volume is that of one day."""
    try:
        return f"{in_unit(read_quantity(written, VOLUME), 'm^3'):.9f} m^3/day"
    except InputError:
        return written


DailyVolume = Annotated[
    float,
    replace(DAILY_FLOW, example='"20 m^3/day"'),
    BeforeValidator(_in_a_day),
    within(0.01, 10_000, "m^3/day"),
]


class PumpSiteTable(SiteTable):
    wind_speed: Speed = bounded("Mean wind speed at the hub", 4.4 * _M_S, 1 * _M_S, 20 * _M_S)


class PumpRotorTable(Table):
    diameter: Length = bounded("Rotor diameter", 2000.0, *DIAMETERS)
    blades: int = Field(default=18, ge=2, le=24, strict=True, description="Number of blades")
    tip_speed_ratio: Ratio = bounded("Tip-speed ratio at the greatest power", 1.0, 0.5, 3)
    power_coefficient: Ratio = Field(default=0.3, ge=0.01, description="Greatest power coefficient")
    starting_coefficient: Ratio | None = bounded(
        "Torque coefficient at rest, if less than the blades give", None, 0.005, 2
    )
    cut_out_speed: Speed = bounded(
        "Wind in which the rotor is furled", 10 * _M_S, 2 * _M_S, 35 * _M_S
    )
    max_speed: RotationSpeed | None = bounded(
        "Highest speed that the rotor may reach", None, 0.1, 300
    )


class CrankTable(Table):
    radius: Length | None = bounded("Crank radius, half the stroke", None, *RADII)
    rod_length: Length | None = Field(
        default=None, gt=0, le=15e3, description="Length of the rod between its pins"
    )
    speed: RotationSpeed | None = bounded("Speed of the crank", None, 0, 100)
    acceleration: AngularAcceleration | None = bounded("Acceleration of the crank", None, -1e3, 1e3)
    pin_diameter: Length | None = bounded("Diameter of the crank pin", None, 8, THICKEST_PIN)
    web_thickness: Length | None = bounded("Thickness of the crank's web", None, 4, THICKEST_PLATE)
    pin_friction: Ratio = bounded("Friction of the crank pin in its bush", 0.1, 0, 0.5)
    material: MaterialKey = Field(default=ST_37, description="Material of the crank")


class RodTable(Table):
    width: Length | None = bounded("Side of the rod's square shank", None, 8, WIDEST_ROD)
    end_width: Length | None = bounded("Side of the rod at the crank pin", None, 24, WIDEST_ROD)
    material: MaterialKey = Field(default=TIMBER, description="Material of the rod")
    density: Density | None = bounded("Density of the rod", None, 100 * _KG_M3, 10_000 * _KG_M3)


class PumpTable(Table):
    bore: Length | None = bounded("Bore of the pump", None, *BORES)
    head: Length = bounded("Height from the water's surface to the spout", 1000.0, 100, 100e3)
    daily_volume: DailyVolume | None = Field(default=None, description="Water wanted in a mean day")
    column_length: Length | None = bounded("Water that moves with the piston", None, 0, 100e3)
    density: Density = bounded("Density of the water", 1025 * _KG_M3, 900 * _KG_M3, 1400 * _KG_M3)
    volumetric_efficiency: Ratio = bounded(
        "Share of the swept volume that is delivered", 0.9, 0.1, 1
    )
    valve_loss: Ratio = bounded("Loss in a valve, in velocity heads of the piston", 10.0, 0, 500)


class PistonTable(Table):
    friction: Ratio = bounded("Friction of the piston, on its side force", 0.3, 0, 1)
    seal_friction: Ratio = bounded("Friction of the seal, on the water's force", 0.1, 0, 1)
    material: MaterialKey = Field(default=BRONZE, description="Material of the piston")


class CylinderTable(Table):
    wall: Length | None = bounded("Wall of the cylinder", None, 1, THICKEST_PLATE)
    material: MaterialKey = Field(default=AISI_316, description="Material of the cylinder")


class HeadTable(Table):
    opening: Length | None = bounded("Hole in the tower's top, for the rod", None, 40, 4000)


class PumpTowerTable(TowerTable):
    height: Length = bounded("Height above the foot plates", 3500.0, 2000, 12_000)


def with_defaults(table: T, values: Mapping[str, Any]) -> T:
    """With other values for those of these dotted keys that the file does not write."""
    fields = dict(table)
    for key, value in values.items():
        name, _, rest = key.partition(".")
        if rest:
            fields[name] = with_defaults(fields[name], {rest: value})
        elif name not in table.model_fields_set:
            fields[name] = value
    return type(table).model_construct(table.model_fields_set, **fields)


class Inputs(Table):
    site: PumpSiteTable = _table(PumpSiteTable, "The wind")
    rotor: PumpRotorTable = _table(PumpRotorTable, "The rotor")
    blade: BladeTable = _table(BladeTable, "Its blades")
    hub: HubTable = _table(HubTable, "Its hub")
    furling: FurlingTable = _table(FurlingTable, "The furling tail, of a pump with sheet blades")
    shaft: ShaftTable = _table(ShaftTable, "The shaft")
    key: KeyTable = _table(KeyTable, "The keys of the hub and the crank")
    bearing: BearingTable = _table(BearingTable, "The shaft's two bearings")
    crank: CrankTable = _table(CrankTable, "The crank and its motion")
    connecting_rod: RodTable = _table(RodTable, "The rod")
    pump: PumpTable = _table(PumpTable, "The pump and its water")
    piston: PistonTable = _table(PistonTable, "The piston")
    cylinder: CylinderTable = _table(CylinderTable, "The cylinder")
    head: HeadTable = _table(HeadTable, "The frame that turns on the tower")
    tower: Annotated[PumpTowerTable, Without(("shelf", "unbalance", "pole", "guy", "gin_pole"))] = (
        _table(PumpTowerTable, "The tower")
    )
