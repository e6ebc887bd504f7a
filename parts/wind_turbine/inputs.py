"""The keys of a wind turbine's design file. One that defaults to None is sized."""

from typing import Literal

from pydantic import Field

from ...core.units import FACTORS, Length, Mass, Power, Ratio, RotationSpeed, Torque
from ...inputs.tables import Table, bounded
from ..components.gears.inputs import GearTable
from ..components.rotor.inputs import BladeTable, HubTable, RotorTable
from ..components.rotor.site import SiteTable
from ..components.shaft.inputs import BearingTable, KeyTable, ShaftTable
from ..components.yaw.inputs import FurlingTable
from ..tower.inputs import TowerTable


class MainShaftTable(ShaftTable):
    overhang: Length | None = bounded("From the hub's middle to the first bearing's", None, 20, 5e3)
    span: Length | None = bounded("Between the middles of the two bearings", None, 40, 5e3)


class GeneratorTable(Table):
    power: Power | None = Field(default=None, gt=0, description="Power wanted in the mean wind")
    speed: RotationSpeed | None = Field(
        default=None, gt=0, le=6000 * FACTORS["rpm"], description="Generator speed at rated power"
    )
    efficiency: Ratio = bounded("Efficiency from the rotor to the generator's output", 0.9, 0.1, 1)
    mass: Mass | None = bounded("Mass of the generator that is bought", None, 0.5e-3, 1)
    short_circuit_torque: Torque | None = bounded(
        "The most that the shorted generator brakes with", None, 100, 1e8
    )


class Inputs(Table):
    drive: Literal["gears", "direct"] = Field(
        default="gears", description="Spur gears, or the generator on the rotor's own hub"
    )
    service_factor: Ratio = bounded("Service factor on the rated power, fc", 2.0, 0.8, 10)
    site: SiteTable = Field(default_factory=SiteTable, description="The air and its winds")
    rotor: RotorTable = Field(default_factory=RotorTable, description="The rotor")
    blade: BladeTable = Field(default_factory=BladeTable, description="The blades")
    hub: HubTable = Field(default_factory=HubTable, description="The hub and the blades' bolts")
    shaft: MainShaftTable = Field(default_factory=MainShaftTable, description="The rotor's shaft")
    key: KeyTable = Field(default_factory=KeyTable, description="The parallel keys")
    bearing: BearingTable = Field(default_factory=BearingTable, description="The two bearings")
    gear: GearTable = Field(default_factory=GearTable, description="The spur gears")
    generator: GeneratorTable = Field(default_factory=GeneratorTable, description="The generator")
    furling: FurlingTable = Field(default_factory=FurlingTable, description="The furling tail")
    tower: TowerTable | None = Field(default=None, description="The tower that it stands on")
