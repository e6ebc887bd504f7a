"""Every dimension of a turbine.

Places along the shaft are measured downwind from the middle of the hub. `drop` and the like are
measured down from the shaft's axis, and `side` across to where the faster shafts lie.
"""

from dataclasses import dataclass

from ...core.machine_elements import rounds
from ...core.machine_elements.bolts import GRADES, Bolt
from ...core.materials import ST_37, Material
from ...core.messages import msg
from ...core.units import FACTORS
from ..components.gears.drive import Drive
from ..components.rotor.solid.dimensions import SolidRotor
from ..components.rotor.tail import Tail
from ..components.shaft.key_fit import Key
from ..tower.embedded import AnyTower
from .inputs import Inputs

STEEL, GRADE = ST_37, GRADES["8.8"]
BOUGHT = Material(
    msg("bought part"), 205e3, 0.29, 4500 * FACTORS["kg/m^3"], 235, None,
    "An envelope, whose density is a guess at the part's mass over its outline",
)  # fmt: skip


@dataclass(frozen=True)
class Housing:
    """A round-topped block on a foot, bored for a bearing, with a screw on either side."""

    bore: float
    width: float
    thickness: float  # along the shaft
    drop: float
    bolt: Bolt

    @property
    def foot_height(self) -> float:
        return 2 * self.bolt.diameter

    @property
    def bolt_side(self) -> float:
        return self.width / 2 + self.bolt.head_diameter / 2 + 2

    @property
    def foot_width(self) -> float:
        return 2 * self.bolt_side + 3 * self.bolt.diameter

    @property
    def volume(self) -> float:
        upright = self.width * (self.drop - self.foot_height) + rounds.area(self.width) / 2
        face = upright + self.foot_width * self.foot_height - rounds.area(self.bore)
        holes = 2 * rounds.ring(self.bolt.clearance_hole, 0, self.foot_height)
        return face * self.thickness - holes


@dataclass(frozen=True)
class Generator:
    """Its envelope: a drum on a foot, and the stub that carries the last pinion."""

    side: float
    diameter: float
    span: tuple[float, float]
    stub: float  # where it begins
    key: Key
    drop: float

    @property
    def foot_width(self) -> float:
        return 0.6 * self.diameter

    @property
    def mass(self) -> float:
        in_drum = rounds.strip(self.diameter, self.foot_width)
        face = rounds.area(self.diameter) + self.foot_width * self.drop - in_drum
        stub = rounds.ring(self.key.shaft, 0, self.span[0] - self.stub)
        return BOUGHT.density * (face * (self.span[1] - self.span[0]) + stub - self.key.slot_volume)


@dataclass(frozen=True)
class Nacelle:
    """A flat bedplate on a yaw bearing, and what stands on it."""

    yaw_axis: float
    yaw_diameter: float
    span: tuple[float, float]  # of the bedplate
    sides: tuple[float, float]
    thickness: float
    housing: Housing
    bolt_length: float
    generator: Generator
    generator_drawn: bool  # or else its pinion leaves it no room, and it counts by its mass alone
    tail: Tail

    @property
    def yaw_height(self) -> float:
        return self.yaw_diameter / 4

    @property
    def opening(self) -> float:
        """For the cable."""
        return self.yaw_diameter / 4

    @property
    def seat_drop(self) -> float:
        """To the top of the tower."""
        return self.housing.drop + self.thickness + self.yaw_height


@dataclass(frozen=True)
class Turbine:
    given: Inputs
    rotor: SolidRotor
    drive: Drive
    nacelle: Nacelle
    tower: AnyTower | None = None
