"""What a guyed beam is given, and what it answers. The first index is the load case."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....core.arrays import Floats, Indices


@dataclass(frozen=True, eq=False)
class Loads:
    force: Floats  # (cases, 3), on the top
    moment: Floats  # (cases, 3)
    above: float  # the height over the top at which the force's upright part acts
    gravity: Floats  # (cases, 3), on the pole and the guys
    wind: Floats  # (cases, 3): the drag on a unit of width and of length
    pretension: float
    fastened: tuple[int, int, int, int] = (1, 1, 1, 1)  # by side, whether its guys hold

    def of(self, cases: Indices) -> "Loads":
        return replace(
            self, force=self.force[cases], moment=self.moment[cases], gravity=self.gravity[cases],
            wind=self.wind[cases],
        )  # fmt: skip


@dataclass(frozen=True, eq=False)
class Response:
    moves: Floats  # (cases, planes, nodes, 2): the move and the slope
    moments: Floats  # (cases, planes, stations): E I times the curvature
    compressions: Floats  # (cases, stations)
    tensions: Floats  # (cases, levels, sides)
    on_pole: Floats  # (cases, levels, sides, 3), from each guy
    on_anchors: Floats  # likewise
    on_pin: Floats  # (cases, 3)
    stiffness: Floats  # (cases, n, n), of the pipe and the guys as they then are
    softening: Floats  # likewise, what the compression takes from it
    found: Floats  # (cases,), 0 where there is no equilibrium

    @cached_property
    def buckling_factors(self) -> Floats:
        undo = np.linalg.inv(np.linalg.cholesky(self.stiffness))
        return self.found / np.linalg.eigvalsh(undo @ self.softening @ undo.mT)[:, -1].clip(1e-6)


@dataclass(frozen=True, eq=False)
class Modes:
    """In one plane, each of unit modal mass. The first index is the mode."""

    frequencies: Floats
    top: Floats  # (modes, 2): the move and the slope
    moments: Floats  # (modes, stations)
    tensions: Floats  # (modes, levels)


def rope_tension(taut: Floats, sagging: Floats) -> Floats:
    """The root of T = taut + sagging / T², for a shallow parabola. Newton's method, from above."""
    sagging = sagging + 1e-6
    tension = taut.clip(0) + np.minimum(np.cbrt(sagging), np.sqrt(sagging / (-taut).clip(1e-12)))
    for _ in range(6):
        tension -= (tension**2 * (tension - taut) - sagging) / (tension * (3 * tension - 2 * taut))
    return tension
