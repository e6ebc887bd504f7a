"""A space frame in which some bars hang on one bolt at each end, and turn freely about it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..materials import Material
from ..units import Vector
from .frames import Bar, Frame


@dataclass(frozen=True)
class Hinges:
    """Of one bar. They need not lie on its centroid."""

    axis: Vector
    points: tuple[Vector, Vector]


class HingedFrame(Frame):
    """The two turns of each hinged bar are condensed out of its stiffness and its loads."""

    def __init__(
        self, nodes: Sequence[Vector], bars: Sequence[Bar], fixed: Sequence[int],
        material: Material, hinges: Mapping[int, Hinges],
    ) -> None:  # fmt: skip
        """`hinges` is by the bars' numbers."""
        self._hinges = hinges
        self._release = np.tile(np.eye(12), (len(bars), 1, 1))
        super().__init__(nodes, bars, fixed, material)

    def _own_stiffness(self, material: Material) -> Floats:
        own, hinged = super()._own_stiffness(material), list(self._hinges)
        arms, spins = np.zeros((len(self.bars), 2, 3)), np.zeros((len(hinged), 12, 2))
        for n, (bar, hinges) in enumerate(self._hinges.items()):
            arms[bar] = np.subtract(self.bars[bar].ends, hinges.points)
            spins[n, 3:6, 0] = spins[n, 9:, 1] = hinges.axis
        turns = self._tied(arms)[hinged] @ spins
        held = turns.mT @ own[hinged]
        self._release[hinged] -= turns @ np.linalg.solve(held @ turns, held)
        return own @ self._release

    def _fixed_end_forces(self, spread: Floats) -> Floats:
        return self._release.mT @ super()._fixed_end_forces(spread)
