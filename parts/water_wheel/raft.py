"""Two closed boxes of sheet under the frame, placed so that the raft floats level.

The posts are cut to the length that dips the paddles by their immersion.
"""

from dataclasses import dataclass

from ...core.elements import floating, fluids
from ...core.formulas import Working
from ...core.sheet import work
from ...core.units import Vector
from .balance import Placed
from .drive import Drive
from .frame import Frame

LEAST_POST = 20.0
HULL_DRAG = 1.2  # of a blunt box (recalled, not checked)


@dataclass(frozen=True)
class Pontoon:
    """With a bulkhead under each post."""

    length: float
    width: float
    height: float
    thickness: float
    density: float

    @property
    def mass(self) -> float:
        t = self.thickness
        hollow = (self.length - 4 * t) * (self.width - 2 * t) * (self.height - 2 * t)
        return self.density * (self.length * self.width * self.height - hollow)


@dataclass(frozen=True)
class Raft:
    frame: Frame
    pontoon: Pontoon
    mass: float  # of all that floats
    centre: Vector  # of that mass, over which the pontoons are centred
    draught: float

    @property
    def water(self) -> float:
        """The y of the surface."""
        duty = self.frame.drive.duty
        return duty.immersion - duty.radius

    @property
    def keel(self) -> float:
        return self.water - self.draught

    @property
    def spacing(self) -> float:
        return self.frame.supports[1] - self.frame.supports[0]

    @property
    def item(self) -> Placed:
        x, _, z = self.centre
        return Placed(self.pontoon.mass, 2, (x, self.keel + self.pontoon.height / 2, z))

    @property
    def drag(self) -> Working:
        """Of both hulls in a flood, with no factor."""
        duty = self.frame.drive.duty
        area = 2 * self.pontoon.width * min(self.draught, self.pontoon.height)
        return work(
            fluids.drag, duty.given.water.density, HULL_DRAG, area, duty.sized["flood.speed"]
        )

    @property
    def line_tension(self) -> Working:
        """Likewise."""
        duty = self.frame.drive.duty
        drags = duty.flood.force[0], self.drag.result
        return work(floating.line_tension, *drags, duty.given.mooring.angle)

    @property
    def bulkheads(self) -> list[float]:
        """The x of the posts, from the pontoons' middles."""
        return [x - self.centre[0] for x in self.frame.ends]

    @property
    def reach(self) -> float:
        """From the pontoons' middles to beyond the further posts."""
        return max(map(abs, self.bulkheads)) + self.frame.tube.side

    @property
    def carries_frame(self) -> bool:
        return self.frame.post >= LEAST_POST and self.reach <= self.pontoon.length / 2


def hull_pressure(drive: Drive, height: float) -> float:
    """On the bottom, with the deck awash."""
    return fluids.water_pressure(drive.duty.given.water.density, height)
