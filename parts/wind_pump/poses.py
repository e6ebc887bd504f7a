"""The linkage's forces at every angle of every case, and as each link feels them."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ...core.machine_elements.slider_crank import Forces
from ...core.messages import msg
from .links import Turn


@dataclass(frozen=True)
class Poses:
    """Every angle of every case."""

    cases: Mapping[str, Turn]

    def worst(self, of: Callable[[Forces], float]) -> tuple[str, Forces]:
        """With words that say where it is."""
        found = ((name, max(turn, key=of)) for name, turn in self.cases.items())
        name, forces = max(found, key=lambda pair: of(pair[1]))
        angle = math.degrees(forces.motion.angle)
        return msg("{name} at {angle:.0f}°", name=msg(name), angle=angle), forces

    def most(self, of: Callable[[Forces], float]) -> float:
        return max(max(map(of, turn)) for turn in self.cases.values())


def on_crank(forces: Forces) -> complex:
    """The rod's force on the crank pin: outwards, and in the way that the crank turns."""
    return -forces.crank_pin * abs(forces.motion.pin) / forces.motion.pin


def tension(forces: Forces) -> tuple[float, float]:
    """In the rod, at the crank and at the piston."""
    along = forces.motion.rod / abs(forces.motion.rod)
    return -(forces.crank_pin / along).real, -(forces.piston_pin / along).real


def sideways(forces: Forces) -> float:
    """What whips the rod: the weight and inertia across it of a unit of mass at each pin."""
    motion = forces.motion
    along = motion.rod / abs(motion.rod)
    return abs((motion.felt(0) / along).imag) + abs((motion.felt(1) / along).imag)
