"""Every dimension of a guyed pole. z = 0 is the top of its footing, which is level with the ground.

The hinge's pin lies along y. The gin pole points along +x, and the pole is lowered towards -x.
"""

from dataclasses import dataclass

from ....core.machine_elements import bolts
from ....core.machine_elements.bolts import BoltCircle
from ....core.machine_elements.pipes import Pipe
from ....core.machine_elements.series import round_down
from .fittings import Hinge, Rigging
from .mast import (
    Duty,
    Mast,
)

WINCH_BEYOND = 3000.0  # the front anchor
EMBEDMENT = 200.0  # of the anchor plates


@dataclass(frozen=True)
class Flange:
    pipe: Pipe  # that it is welded to
    bolts: BoltCircle
    outside: float
    bore: float
    thickness: float

    @property
    def bolt_length(self) -> float:
        """Through two of them."""
        return bolts.stock_length(2 * self.thickness + 1.3 * self.bolts.bolt.diameter)


@dataclass(frozen=True)
class Neck:
    """A narrower pipe on a cap, where the nuts of the head's bolts would meet the pole."""

    length: float
    cap: float  # its diameter
    thickness: float  # of the cap


@dataclass(frozen=True)
class Block:
    width: float
    depth: float

    @property
    def setback(self) -> float:
        """From its middle towards the pole, to the anchor plate's. The guy points at its centre."""
        return max(0.0, round_down(self.width / 2 - max(2 * EMBEDMENT, 0.3 * self.width), 10))


@dataclass(frozen=True)
class Pole:
    hinge: Hinge
    top: Flange
    neck: Neck | None
    splice: Flange | None
    footing: Block
    anchor_block: Block
    winch_block: Block

    @property
    def rigging(self) -> Rigging:
        return self.hinge.rigging

    @property
    def mast(self) -> Mast:
        return self.rigging.mast

    @property
    def duty(self) -> Duty:
        return self.mast.duty
