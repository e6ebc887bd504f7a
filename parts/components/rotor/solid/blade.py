"""A blade's dimensions. Its flat root is bolted between an arm of the hub and a clamp plate."""

import math
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import pairwise

from .....core.machine_elements import rounds
from .....core.machine_elements.series import round_down, round_up
from .....core.materials import Material
from .....core.rotor import polars
from .....core.rotor.cantilever import Cantilever, Slice
from .....core.rotor.naca import Naca, blend
from .....core.rotor.polars import Polar
from .....core.rotor.sections import Section, rectangle
from ..blade import Blade
from ..blade_files import Shape

_SLICES, _NECK_SLICES = 30, 6


@dataclass(frozen=True)
class Planform:
    foil: Naca | None
    root_chord: float
    tip_chord: float
    pitch: float  # of the tip, from the rotor's plane
    twist: float
    table: Shape | None  # the user's, which a foil then follows from its shoulder on
    polar: Polar | None  # the user's

    @property
    def planform(self) -> "Planform":
        return Planform(*(getattr(self, field.name) for field in fields(Planform)))

    @cached_property
    def root_width(self) -> float:
        """Of a plate's inner end, or of a foil's block."""
        return self.arm_width if self.foil else self.root_chord

    @property
    def arm_width(self) -> float:
        if self.foil:
            return round_up(0.6 * self.root_chord, 1)
        return round_down(0.6 * min(self.root_chord, (self.root_chord + self.tip_chord) / 2), 1)

    @property
    def root_pitch(self) -> float:
        return self.pitch + self.twist


@dataclass(frozen=True)
class SolidBlade(Planform, Blade):
    """A plate tapers straight from end to end. A foil has a root block, and a neck between."""

    material: Material
    inner: float  # the radius of its inner end
    grip: float  # the length that is clamped
    neck: float
    radius: float  # of its tip
    thickness: float  # of the plate or the block
    hole: float
    end_distance: float  # from each bolt to its end of the grip

    @property
    def root(self) -> float:
        """The radius at which it leaves the clamp."""
        return self.inner + self.grip

    @property
    def shoulder(self) -> float:
        """The radius at which it has its root chord."""
        return self.root + self.neck if self.foil else self.inner

    @property
    def bolt_radii(self) -> tuple[float, float]:
        return self.inner + self.end_distance, self.root - self.end_distance

    @property
    def bolt_spacing(self) -> float:
        return self.grip - 2 * self.end_distance

    def chord(self, radius: float) -> float:
        if radius < self.shoulder:
            share = max(radius - self.root, 0) / self.neck
            return self.root_width + share * (self.chord(self.shoulder) - self.root_width)
        if self.table:
            return self.table.chord(radius)
        share = (radius - self.shoulder) / (self.radius - self.shoulder)
        return self.root_chord + share * (self.tip_chord - self.root_chord)

    def pitch_at(self, radius: float) -> float:
        """The twist falls off with 1 / radius, as the wind's angle does."""
        if self.table:
            return self.table.pitch(max(radius, self.shoulder))
        share = (self.radius / max(radius, self.shoulder) - 1) / (self.radius / self.shoulder - 1)
        return self.pitch + share * self.twist

    def polar_at(self, radius: float) -> Polar:
        """The inner half of a neck is too blunt to lift as a foil does."""
        if radius < self.root + self.neck / 2:
            return polars.FLAT_PLATE
        return self.polar or (polars.naca(self.foil) if self.foil else polars.FLAT_PLATE)

    def section(self, radius: float) -> Section:
        if self.foil is None or radius <= self.root:
            return rectangle(self.chord(radius), self.thickness)
        if radius >= self.shoulder:
            return self.foil.section(self.chord(radius))
        share, chord = (radius - self.root) / self.neck, self.chord(self.shoulder)
        return blend(self.foil, chord, self.root_width, self.thickness, share)

    @cached_property
    def beam(self) -> Cantilever:
        """Held at the middle of the grip."""
        start = self.root + self.neck
        ends = [
            self.inner + self.grip / 2,
            *(self.root + self.neck * k / _NECK_SLICES for k in range(_NECK_SLICES) if self.neck),
            *(start + (self.radius - start) * k / _SLICES for k in range(_SLICES + 1)),
        ]
        spans = (((inner + outer) / 2, outer - inner) for inner, outer in pairwise(ends))
        slices = tuple(
            Slice(r, length, self.chord(r) * (r > self.root), self.pitch_at(r), self.section(r))
            for r, length in spans
        )
        return Cantilever(slices, self.material.youngs_modulus, self.material.density)

    def mass_moment(self, power: int) -> float:
        at, holes = self.inner + self.grip / 4, 2 * rounds.ring(self.hole, 0, self.thickness)
        held = self.material.density * (self.section(at).area * self.grip / 2 - holes)
        return self.beam.moment_of(self.beam.masses, power) + held * at**power

    @property
    def depth(self) -> float:
        """The most that it stands downwind of its own axis."""
        reach = (0.6 * s.chord * abs(math.sin(s.pitch)) for s in self.beam.slices)
        return max(reach) + self.thickness / 2
