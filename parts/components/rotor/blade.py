"""What a blade of any construction tells its rotor."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property

from ....core.materials import Material
from ....core.rotor.cantilever import Cantilever
from ....core.rotor.polars import Polar


class Blade(ABC):
    material: Material
    radius: float  # of its tip
    tip_chord: float
    tension_share = 1.0  # of its strength in bending, that it has against a pull

    @property
    @abstractmethod
    def root(self) -> float:
        """The radius at which the wind first meets it."""

    @cached_property
    @abstractmethod
    def beam(self) -> Cantilever: ...

    @abstractmethod
    def chord(self, radius: float) -> float: ...

    @abstractmethod
    def pitch_at(self, radius: float) -> float:
        """Of its chord, from the rotor's plane."""

    @abstractmethod
    def polar_at(self, radius: float) -> Polar: ...

    @abstractmethod
    def mass_moment(self, power: int) -> float:
        """Its mass times that power of the radius."""

    @property
    def swept_share(self) -> float:
        """Of the rotor's disc, outside the clamps."""
        return 1 - (self.root / self.radius) ** 2

    @cached_property
    def mass(self) -> float:
        return self.mass_moment(0)

    @cached_property
    def centre(self) -> float:
        """The radius of its centre of mass."""
        return self.mass_moment(1) / self.mass

    @cached_property
    def inertia(self) -> float:
        """About the rotor's axis."""
        return self.mass_moment(2)

    @cached_property
    def area(self) -> float:
        """Of its planform outside the clamp."""
        return sum(self.beam.areas)

    @cached_property
    def edge_areas(self) -> list[float]:
        """That each slice shows to a wind in the rotor's plane."""
        return [
            max(s.chord * abs(math.sin(s.pitch)), s.section.area / s.chord) * s.length
            if s.chord
            else 0.0
            for s in self.beam.slices
        ]

    def mean_lever(self, share: Callable[[float], float] = lambda pitch: 1) -> float:
        """The radius of its centre of area, if each strip counts by a share of its area."""
        strips = [s.chord * s.length * share(s.pitch) for s in self.beam.slices]
        return self.beam.moment_of(strips) / self.area
