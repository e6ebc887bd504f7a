"""The whole plant, from the water to the sockets. Each piece has its own module."""

from dataclasses import dataclass

from .drive import Drive
from .electrics import Electrics
from .frame import Frame
from .raft import Raft


@dataclass(frozen=True)
class Plant:
    frame: Frame
    hub_weld: float  # its leg
    electrics: Electrics
    raft: Raft | None  # under an undershot wheel
    line_strength: float  # of the raft's mooring

    @property
    def drive(self) -> Drive:
        return self.frame.drive
