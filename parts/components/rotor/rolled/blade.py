"""A blade of sheet, rolled to a circular arc. The wind meets its hollow side."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from .....core.machine_elements.series import interpolate
from .....core.materials import Material
from .....core.rotor.cantilever import Cantilever, Slice
from .....core.rotor.polars import Polar
from .....core.rotor.sections import Section
from ..blade import Blade

CAMBER = 0.1  # of the chord
CURVE = 1 / (8 * CAMBER) + CAMBER / 2  # the radius of its back, in chords
HALF_ANGLE = math.asin(0.5 / CURVE)
_CLIPS = (0.2, 0.77)  # of the span, from the root; the overhangs relieve the length between
_SLICES = (5, 12, 6)  # within the inner clip, between the two, and beyond the outer


def arc_section(chord: float, thickness: float) -> Section:
    """Thin-walled. Its centroid is measured from the crown of its back."""
    r, a = CURVE * chord - thickness / 2, HALF_ANGLE
    sine, cosine = math.sin(a), math.cos(a)
    area, centre = 2 * a * r * thickness, r * sine / a
    flap = r**3 * thickness * (a + sine * cosine) - area * centre**2 + area * thickness**2 / 12
    edge = r**3 * thickness * (a - sine * cosine)
    depth = centre - (r - thickness / 2) * cosine
    return Section(area, flap, edge, flap / depth, 2 * edge / chord, (0.0, centre - CURVE * chord))


@dataclass(frozen=True)
class Planform:
    """At stations from the root to the tip, and straight between them."""

    radii: tuple[float, ...]
    chords: tuple[float, ...]
    pitches: tuple[float, ...]


@dataclass(frozen=True)
class SheetBlade(Blade):
    material: Material
    radius: float
    planform: Planform
    thickness: float
    polar: Polar

    @property
    def tip_chord(self) -> float:  # pyright: ignore[reportIncompatibleVariableOverride]
        return self.planform.chords[-1]

    def polar_at(self, radius: float) -> Polar:
        return self.polar

    @property
    def root(self) -> float:
        return self.planform.radii[0]

    def chord(self, radius: float) -> float:
        return interpolate(radius, self.planform.radii, self.planform.chords)

    def pitch_at(self, radius: float) -> float:
        return interpolate(radius, self.planform.radii, self.planform.pitches)

    @property
    def clips(self) -> tuple[float, float]:
        """The radii at which it is held."""
        inner, outer = (round(self.root + (self.radius - self.root) * at) for at in _CLIPS)
        return inner, outer

    @cached_property
    def beam(self) -> Cantilever:
        """For its slices. It rests on its clips, and is no cantilever."""
        slices = []
        for (start, end), count in zip(
            pairwise((self.root, *self.clips, self.radius)), _SLICES, strict=True
        ):
            length = (end - start) / count
            for r in (start + (n + 0.5) * length for n in range(count)):
                section = arc_section(self.chord(r), self.thickness)
                slices.append(Slice(r, length, self.chord(r), self.pitch_at(r), section))
        return Cantilever(tuple(slices), self.material.youngs_modulus, self.material.density)

    def mass_moment(self, power: int) -> float:
        return self.beam.moment_of(self.beam.masses, power)

    def reactions(self, forces: list[float]) -> tuple[float, float]:
        """What forces on its slices put on the inner and on the outer clip."""
        (inner, outer), total = self.clips, sum(forces)
        on_outer = (self.beam.moment_of(forces) - total * inner) / (outer - inner)
        return total - on_outer, on_outer

    def bending(self, forces: list[float]) -> list[float]:
        """At each slice's inner end, as it rests on its clips."""
        held = list(zip(self.clips, self.reactions(forces), strict=True))
        return [
            free - sum(force * max(at - s.radius + s.length / 2, 0) for at, force in held)
            for free, s in zip(self.beam.bending(forces), self.beam.slices, strict=True)
        ]

    def overhang_line(self, forces: list[float]) -> tuple[float, float]:
        """The tip's deflection and slope on rigid clips, with no help from the load within them."""
        (inner, outer), count = self.clips, _SLICES[-1]
        beam = Cantilever(self.beam.slices[-count:], self.beam.youngs_modulus, self.beam.density)
        rigidity = beam.youngs_modulus * beam.slices[0].section.flap_inertia
        return beam.elastic_line(forces[-count:], (outer - inner) / (3 * rigidity))[1:]
