"""Every dimension of a turbine.

Places along the shaft are measured downwind from the middle of the hub. `drop` and the like are
measured down from the shaft's axis, and `side` across to where the faster shafts lie.
"""

import math
from dataclasses import dataclass

from ...core.items import Item
from ...core.machine_elements import rounds
from ...core.machine_elements.bolts import Bolt
from ...core.units import Point
from ..components.brake.parking import Parking
from ..components.gears import drive as gear_drive
from ..components.gears.drive import Drive
from ..components.rotor.solid.dimensions import SolidRotor
from ..components.rotor.tail import Tail
from ..components.slewing.ring import SlewingRing
from ..tower.embedded import AnyTower
from .generator import Generator
from .housing import STEEL, Housing
from .inputs import Inputs


@dataclass(frozen=True)
class Machinery:
    """All that stands on the bedplate, but the tail."""

    rotor: SolidRotor
    drive: Drive
    housings: tuple[Housing, ...]  # of the rotor's shaft, and then of each lay shaft
    generator: Generator
    brake: Parking | None  # or else the generator is shorted

    @property
    def screws(self) -> list[tuple[Bolt, Point]]:
        """That go into the bedplate."""
        return [(on.bolt, at) for on in (*self.housings, self.generator) for at in on.screws]

    @property
    def inertia(self) -> float:
        """Of the drive, as the rotor feels it. Each wheel is taken to lie on its pitch circle."""
        shaft, ratio = self.drive.shaft, 1.0
        found = shaft.mass * self.drive.thickest**2 / 8
        for stage in self.drive.train.stages:
            found += stage.gear.mass * (ratio * stage.gear.pitch_diameter / 2) ** 2
            ratio *= stage.ratio
            found += stage.pinion.mass * (ratio * stage.pinion.pitch_diameter / 2) ** 2
        return found + self.generator.inertia * ratio**2

    @property
    def items(self) -> dict[str, Item]:
        found = self.rotor.items | gear_drive.items(self.drive)
        for part in (*self.housings, self.generator, *filter(None, [self.brake])):
            found |= part.items
        return found


@dataclass(frozen=True)
class Nacelle:
    """A flat bedplate on a slewing ring. A tongue of it reaches forwards under the brake."""

    on: Machinery
    ring: SlewingRing
    span: Point  # of the bedplate, without that tongue
    sides: Point
    thickness: float
    tail: Tail

    @property
    def yaw_axis(self) -> float:
        return self.on.rotor.brief.overhang

    @property
    def housing(self) -> Housing:
        return self.on.housings[0]

    @property
    def opening(self) -> float:
        """For the cables."""
        return self.ring.diameter / 4

    @property
    def seat_drop(self) -> float:
        """To the top of the tower."""
        return self.housing.drop + self.thickness + self.ring.height

    @property
    def tongue(self) -> tuple[Point, Point] | None:
        """Its sides and its span."""
        brake = self.on.brake
        if brake is None or brake.stand_front >= self.span[0]:
            return None
        return brake.stand_sides, (brake.stand_front, self.span[0])

    @property
    def ring_screws(self) -> list[Point]:
        return [(y, self.yaw_axis + x) for x, y in self.ring.inner.places]

    @property
    def mass(self) -> float:
        """Of the bedplate."""
        pieces = filter(None, ((self.sides, self.span), self.tongue))
        area = sum(math.prod(end - start for start, end in piece) for piece in pieces)
        area -= sum(rounds.area(bolt.diameter) for bolt, _ in self.on.screws)
        area -= self.ring.count * rounds.area(self.ring.bolt.diameter) + rounds.area(self.opening)
        return STEEL.density * area * self.thickness

    @property
    def items(self) -> dict[str, Item]:
        """All that stands on the tower."""
        own = {"bedplate": Item(self.mass), "tail": Item(self.tail.mass)}
        return self.on.items | own | self.ring.items


@dataclass(frozen=True)
class Turbine:
    given: Inputs
    nacelle: Nacelle
    tower: AnyTower | None = None

    @property
    def rotor(self) -> SolidRotor:
        return self.nacelle.on.rotor

    @property
    def drive(self) -> Drive:
        return self.nacelle.on.drive
