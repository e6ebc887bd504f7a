"""What a wind rotor of any construction tells the machine that carries it.

Its axis is z, which points downwind, and the middle of its hub is at z = 0. It turns positively
about z. The first blade points along +y.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from ....core.items import Item, total_mass
from .blade import Blade
from .duty import RotorDuty
from .inputs import BladeTable, HubTable

B = TypeVar("B", bound=Blade, covariant=True)


@dataclass(frozen=True)
class RotorBrief:
    """All that a machine asks of its rotor."""

    duty: RotorDuty
    blade: BladeTable
    hub: HubTable
    overhang: float  # from the rotor to the axis about which the head yaws
    fault_torque: float = 0.0  # the most that the driven machine resists with; 0: a short circuit
    brake_torque: float = 0.0  # the most that its brake can give
    counterweight: float = 0.0  # for a crank, on a wheel of sheet blades: mass times radius
    hub_moments: tuple[float, float] = (0.0, 0.0)  # factored, of a brake on it: stopping and parked


@dataclass(frozen=True)
class Rotor(ABC, Generic[B]):
    brief: RotorBrief
    blade: B

    def __hash__(self) -> int:
        """Its loads are cached, and to hash all its tables would cost as much as they do."""
        return hash((self.mass, self.brief.overhang))

    @property
    @abstractmethod
    def items(self) -> dict[str, Item]: ...

    @property
    @abstractmethod
    def inertia(self) -> float:
        """About its axis."""

    @property
    @abstractmethod
    def depth(self) -> float:
        """The z of its most downwind point outside its mounting, unloaded."""

    @property
    @abstractmethod
    def hub_area(self) -> float:
        """That the wind meets, besides the blades."""

    @property
    @abstractmethod
    def root_flexibility(self) -> float:
        """How far a unit of moment turns a blade where its beam is held."""

    @property
    def duty(self) -> RotorDuty:
        return self.brief.duty

    @property
    def blades(self) -> int:
        return self.duty.given.blades

    @cached_property
    def mass(self) -> float:
        return total_mass(self.items)

    @property
    def tilting_inertia(self) -> float:
        """The largest about a diameter."""
        return self.inertia if self.blades == 2 else self.inertia / 2

    @cached_property
    def side_area(self) -> float:
        """That its blades show edge on, as a mean over a turn and with none behind another."""
        return 2 / math.pi * self.blades * sum(self.blade.edge_areas)

    def bent(self, forces: Sequence[float]) -> tuple[float, float]:
        """The deflection and slope of a blade's tip, with those forces across its slices."""
        return self.blade.beam.elastic_line(forces, self.root_flexibility)[1:]

    @cached_property
    def frequency(self) -> float:
        """A blade's first, at rest, in Hz."""
        return self.blade.beam.first_frequency(self.root_flexibility)
