"""What the links of either construction tell the rotor that drives them."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

from ...core.machine_elements.piston_pump import LiftPump
from ...core.machine_elements.slider_crank import Forces, Motion, SliderCrank
from .crank import Crank
from .duty import Duty
from .rod import Rod

Turn = tuple[Forces, ...]


@dataclass(frozen=True)
class Links(ABC):
    duty: Duty
    crank: Crank
    rod: Rod

    @cached_property
    @abstractmethod
    def pump(self) -> LiftPump: ...

    @cached_property
    @abstractmethod
    def mechanism(self) -> SliderCrank: ...

    @cached_property
    @abstractmethod
    def cases(self) -> dict[str, Turn]:
        """What it is built for, before any factor."""

    @property
    def efficiency(self) -> float:
        """The share of the swept volume that is delivered."""
        return self.duty.given.pump.volumetric_efficiency

    def load(self, motion: Motion) -> float:
        return self.pump.load(motion)

    def turn(self, speed: float, acceleration: float = 0.0) -> Turn:
        return self.mechanism.turn(speed, acceleration, self.load)

    @cached_property
    def at_rest(self) -> Turn:
        return self.turn(0.0)

    @property
    def starting_torque(self) -> float:
        """The rotor may have stopped with the crank at any angle."""
        return max(forces.torque for forces in self.at_rest)

    @property
    def starts(self) -> bool:
        return self.starting_torque <= self.duty.starting_torque

    @cached_property
    def peak_torque(self) -> float:
        return max(abs(forces.torque) for turn in self.cases.values() for forces in turn)
