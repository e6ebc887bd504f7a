"""Every dimension of a wind pump."""

from dataclasses import dataclass
from functools import cached_property

from ..components.rotor.dimensions import Rotor
from ..components.shaft.dimensions import Shaft
from ..tower.dimensions import Tower
from .balance import Balance
from .head_frame import HeadFrame
from .linkage import Linkage


@dataclass(frozen=True)
class WindPump:
    rotor: Rotor
    shaft: Shaft
    links: Linkage
    frame: HeadFrame
    tower: Tower

    @property
    def floor(self) -> float:
        """The height of the footing's top."""
        return -self.tower.foot.thickness

    @cached_property
    def balance(self) -> Balance:
        return Balance(self.links, self.rotor.inertia + self.links.crank.rigid_body[2])
