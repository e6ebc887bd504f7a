"""The keys of a tower's design file. One that defaults to None is sized."""

from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator

from ...core import si
from ...core.errors import InputError
from ...core.machine_elements.angles import Profile, find_profile
from ...core.machine_elements.bolts import GRADES
from ...core.materials import ST_37
from ...core.rotor.load_cases import AIR_DENSITY, LOAD_FACTOR
from ...core.units import (
    FACTORS,
    Density,
    Force,
    Inertia,
    Length,
    Mass,
    Ratio,
    RotationSpeed,
    Speed,
    Stress,
    Torque,
)
from ...inputs.tables import MaterialKey, Table, within
from ..components.bolt_inputs import BoltDiameter, GradeKey
from .bolted.inputs import BraceBoltTable, PieceTable, SpliceTable
from .guyed.inputs import GinPoleTable, GuyTable, PoleTable
from .head import STORM_SPEED, Mount

Bracing = Literal["none", "zigzag"]
MOST_BAYS = 24
ProfileKey = Annotated[Profile, PlainValidator(find_profile)]


def _key(description: str, default: object = None, **bounds: Any) -> Any:
    return Field(default=default, description=description, **bounds)


Width = Annotated[Length, within(200, 5000, "mm")]
Thickness = Annotated[Length, within(3, 80, "mm")]
Reach = Annotated[Length, within(0, 3000, "mm")]
Spin = Annotated[RotationSpeed, within(1, 3000, "rpm")]


class ShelfTable(Table):
    height: Length = _key("Height of the shelf", 400.0, gt=0)
    mass: Annotated[Mass, within(0, 1000, "kg")] = _key("Mass at the middle of the shelf", 0.0)


class PlateTable(Table):
    thickness: Thickness | None = _key("Thickness of the head plate")


class FootTable(Table):
    thickness: Thickness | None = _key("Thickness of a foot plate")
    weld_size: Annotated[Length, within(3, 20, "mm")] | None = _key(
        "Leg of the fillet weld at both ends of a tower leg"
    )


class AnchorTable(Table):
    diameter: BoltDiameter | None = _key("Anchor bolt diameter", gt=0)
    embedment: Annotated[Length, within(50, 2000, "mm")] | None = _key(
        "Depth of an anchor's lower nut in the concrete"
    )
    grade: GradeKey = _key("Property class of the anchor bolts", GRADES["4.6"])


class FootingTable(Table):
    width: Annotated[Length, within(300, 10000, "mm")] | None = _key("Side of the square footing")
    depth: Annotated[Length, within(150, 3000, "mm")] | None = _key("Depth of the footing")
    bearing_capacity: Annotated[Stress, within(20, 5000, "kPa")] = _key(
        "Ultimate bearing capacity of the soil", 200 * FACTORS["kPa"]
    )


class TowerTable(Table):
    """The tower itself, which is also the `[tower]` table of a machine that stands on one."""

    type: Literal["welded", "bolted", "guyed"] = _key(
        "A welded lattice, a bolted one that knocks down, or a guyed pole that tilts up", "welded"
    )
    height: Annotated[Length, within(2, 12, "m")] = _key("Height above the foot plates", 6000.0)
    profile: ProfileKey | None = _key("Angle of the legs")
    brace_profile: ProfileKey | None = _key("Angle of the braces, rails and cross-members")
    upper_brace_profile: ProfileKey | None = _key("Angle of a bolted tower's shorter braces")
    top_brace_profile: ProfileKey | None = _key("Angle of the braces in a bolted tower's top bay")
    bracing: Bracing | None = _key("Diagonals in a zigzag up each face, or level rails alone")
    bays: int | None = _key("Number of bays", ge=1, le=MOST_BAYS, strict=True)
    material: MaterialKey = _key("Material of the frame and its plates", ST_37)
    top_width: Width | None = _key("Width over the legs' heels at the top, along x")
    top_depth: Width | None = _key("Depth over the legs' heels at the top, along y")
    base_width: Width | None = _key("Width over the legs' heels at the base, along x")
    base_depth: Width | None = _key("Depth over the legs' heels at the base, along y")
    drag_coefficient: Ratio = _key("Drag coefficient of an angle, on one flange", 1.8, ge=1, le=4)
    allowable_deflection: Length | None = _key("Allowable deflection under factored loads", gt=0)
    unbalance: Annotated[Mass, within(1, 1000, "g")] | None = _key(
        "Unbalance that is left in the rotor, as a mass at a blade's tip"
    )
    shelf: ShelfTable | None = _key("A ring of rails with a loaded cross-member")
    plate: PlateTable = Field(default_factory=PlateTable, description="The head plate")
    foot: FootTable = Field(default_factory=FootTable, description="The foot plates")
    anchor: AnchorTable = Field(default_factory=AnchorTable, description="The anchor bolts")
    footing: FootingTable = Field(default_factory=FootingTable, description="The concrete block")
    piece: PieceTable = Field(default_factory=PieceTable, description="What two people can carry")
    bolt: BraceBoltTable = Field(default_factory=BraceBoltTable, description="A brace's bolts")
    splice: SpliceTable = Field(default_factory=SpliceTable, description="A bolted leg's splices")
    pole: PoleTable = Field(default_factory=PoleTable, description="A guyed pole's pipe and hinge")
    guy: GuyTable = Field(default_factory=GuyTable, description="A guyed pole's guys")
    gin_pole: GinPoleTable = Field(
        default_factory=GinPoleTable, description="The lever that raises a guyed pole"
    )


_LATTICES = ("welded", "bolted")
# The types that take a key or a table. One that is not here belongs to all.
_TYPES_OF: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("profile", "brace_profile", "bracing", "bays", "drag_coefficient"), _LATTICES),
    **dict.fromkeys(("top_width", "top_depth", "base_width", "base_depth"), _LATTICES),
    **dict.fromkeys(("plate", "foot", "anchor"), _LATTICES),
    "shelf": ("welded",),
    **dict.fromkeys(("upper_brace_profile", "top_brace_profile"), ("bolted",)),
    **dict.fromkeys(("piece", "bolt", "splice"), ("bolted",)),
    **dict.fromkeys(("pole", "guy", "gin_pole"), ("guyed",)),
}


def foreign_keys(given: TowerTable) -> list[str]:
    """The keys and tables that only the other types take."""
    return [key for key, types in _TYPES_OF.items() if given.type not in types]


def refuse_foreign_keys(given: TowerTable, prefix: str) -> None:
    for key in foreign_keys(given):
        if key in given.model_fields_set and getattr(given, key) is not None:
            types = " or ".join(f'"{name}"' for name in _TYPES_OF[key])
            raise InputError(
                f"a {given.type} tower has no such key; leave it out, or write "
                f"{prefix}type = {types}",
                prefix + key,
            )


class SiteTable(Table):
    storm_speed: Annotated[Speed, within(10, 100, "m/s")] = _key("Storm gust", STORM_SPEED)
    load_factor: Ratio = _key("Factor on the storm and the head's loads", LOAD_FACTOR, ge=1, le=5)
    wind_speed: Annotated[Speed, within(0.5, 100, "m/s")] | None = _key("Working wind")
    air_density: Annotated[Density, within(0.5, 1.6, "kg/m^3")] = _key(
        "Density of the air in the working wind", AIR_DENSITY
    )


class HeadTable(Table):
    mass: Annotated[Mass, within(0.1, 2000, "kg")] = _key("Mass of the head", 40 * FACTORS["kg"])
    area: Annotated[si.Area, within(0, 30, "m^2")] = _key(
        "Area that the parked head shows to the wind", 0.4 * FACTORS["m^2"]
    )
    drag_coefficient: Ratio = _key("Drag coefficient of that area", 1.5, gt=0, le=3)
    height: Reach = _key("Height of the head's centre above its seat", 150.0)
    offset: Reach = _key("How far upwind of the tower's axis its mass lies", 0.0)
    inertia: Annotated[Inertia, within(0, 5000, "kg*m^2")] | None = _key(
        "Its moment of inertia in nodding, about its centre"
    )
    force: Annotated[Force, within(0, 200, "kN")] = _key("Level force of a further load case", 0.0)
    moment: Annotated[Torque, within(0, 100, "kN*m")] = _key("Tilting moment of that case", 0.0)
    speed: Spin | None = _key("Highest running speed of the rotor")
    lowest_speed: Spin | None = _key("Lowest running speed of the rotor")
    blades: int = _key("Number of blades", 3, ge=1, le=60, strict=True)
    rotor_diameter: Annotated[Length, within(0.1, 16, "m")] | None = _key("Rotor diameter")
    overhang: Reach | None = _key("From the tower's axis to the nearest point of a blade")
    seat_diameter: Annotated[Length, within(40, 1000, "mm")] = _key("Diameter of the seat", 150.0)
    opening: Reach = _key("Diameter of the hole in the head plate", 0.0)
    mount: Mount = _key("What the head stands on", "plate")


class Inputs(TowerTable):
    site: SiteTable = Field(default_factory=SiteTable, description="The wind")
    head: HeadTable = Field(default_factory=HeadTable, description="What the tower carries")
