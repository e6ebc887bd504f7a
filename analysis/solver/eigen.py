"""The shapes x with the largest quotient xᵀ B x / xᵀ K x, where K is a system's stiffness.

With B the mass, a quotient is 1 / ω². With B the loss of stiffness under a load, it is one over
the buckling factor. The largest comes first whatever its size, so there is no shift to guess.

The method is Knyazev's locally optimal block preconditioned conjugate gradients. A block keeps
equal modes, and it needs only the solver's preconditioner: a factor or one multigrid cycle.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import eigh

from ...core.arrays import Flags, Floats
from ...core.errors import NoVerdictError
from ...system import memory
from ...system.blas_threads import one_blas_thread
from .system import Field, System

BYTES_A_NODE = 350  # for each shape of the block
TOLERANCE = 3e-3  # of a residual; a quotient's own error goes as the square of it
_SPARE_TOLERANCE = 0.05  # enough to show that a spare shape lies beyond those that are wanted
_MOST_STEPS = 300
_STEPS_TO_FIND_NONE = 15  # a local shape takes so many to grow out of a random start
_USUAL_STEPS = 20
_COLUMNS = 20_000  # mixed at a time, so that the basis is never copied whole


@dataclass(frozen=True, eq=False)
class Pairs:
    """Those that were asked for, and then the spare ones, which are only roughly right."""

    quotients: Floats  # falling
    shapes: Floats  # (shapes, nodes, 3), each with xᵀ K x = 1
    converged: bool


def largest_quotients(
    system: System,
    other: Field,
    start: Floats,
    count: int,
    spare: int,
    floor: float = 0.0,
    fewest_steps: int | None = None,
    most_steps: int = _MOST_STEPS,
) -> Pairs:
    """`other` is B. `start` is (shapes, nodes, 3), and may be empty.

    `spare` more shapes are carried along, which speeds the last ones up and catches any that
    `start` lacks. Quotients under `floor` are only shown to be so, in at least `fewest_steps`.
    """
    size = count + spare
    fewest_steps = _STEPS_TO_FIND_NONE if fewest_steps is None else fewest_steps
    if (needed := size * start.shape[1] * BYTES_A_NODE) > memory.available():
        raise NoVerdictError(
            f"the search for {count} shapes needs {needed / 1e9:.1f} GB, which is more than is "
            "free; ask for fewer modes, or for a lower band"
        )
    if spare:
        system.expect(size * _USUAL_STEPS)
    with one_blas_thread():
        block = _Block(system, other, start, size)
        active, fresh = np.ones(size, bool), True
        for step in range(min(most_steps, _MOST_STEPS)):
            if step == 3 * _USUAL_STEPS:
                system.expect(size * _MOST_STEPS)
            scale = np.maximum(block.quotients, max(floor, block.quotients[count - 1]))
            wanted = (np.arange(size) < count) & (block.quotients > floor)
            allowed = scale * np.where(wanted, TOLERANCE, _SPARE_TOLERANCE)
            if step < (3 if wanted[count - 1] else fewest_steps):
                allowed[~wanted] = 0
            trials, residuals = block.trials(active)
            unsettled = ~(residuals <= allowed[active])
            if unsettled.any():
                active[active] = unsettled
                block.improve(trials[unsettled], active)
                fresh = False
            elif fresh or not spare:
                return block.pairs(converged=True)
            else:
                # Products that were carried along may have drifted, and converged shapes moved.
                block.refresh()
                active, fresh = np.ones(size, bool), True
        return block.pairs(converged=False)


class _Block:
    """Rows of the basis: the best shapes, their last steps, new trials. All are K-orthonormal."""

    quotients: Floats

    def __init__(self, system: System, other: Field, start: Floats, size: int) -> None:
        self._system, self._other, self._size = system, other, size
        self._basis = np.empty((3, 3 * size, 3 * start.shape[1]))  # x, K x and B x
        self._used = 0
        noise = np.random.default_rng(0).standard_normal((size, *start.shape[1:]))
        first = system.freed(start[:size]), system.estimate(noise[len(start) :])
        self._add(np.concatenate(first).reshape(size, -1))
        # In a slender part the smooth shapes are nearly alike, and the rough ones fill the block.
        while self._used < size:
            self._add(system.freed(noise[self._used :]).reshape(size - self._used, -1))
            noise = noise[::-1] ** 3
        self._mix(np.zeros(size, bool))

    def trials(self, active: Flags) -> tuple[Floats, Floats]:
        """For each active shape, a correction and the size of its residual, as a quotient."""
        residuals = np.empty((active.sum(), self._basis.shape[2]))
        for residual, shape in zip(residuals, np.flatnonzero(active), strict=True):
            np.multiply(self._basis[1, shape], -self.quotients[shape], out=residual)
            residual += self._basis[2, shape]
        trials = self._system.estimate(residuals)
        return trials, np.sqrt(abs(np.vecdot(trials, residuals)))

    def improve(self, trials: Floats, active: Flags) -> None:
        self._add(trials)
        self._mix(active)

    def refresh(self) -> None:
        self._multiply(0, self._size)
        self._used = self._size
        self._mix(np.zeros(self._size, bool))

    def pairs(self, converged: bool) -> Pairs:
        shapes = self._basis[0, : self._size].reshape(self._size, -1, 3).copy()
        return Pairs(self.quotients, shapes, converged)

    def _multiply(self, first: int, last: int) -> None:
        shapes, forces, others = self._basis[:, first:last].reshape(3, last - first, -1, 3)
        forces[:] = self._system.forces_for(shapes)
        others[:] = self._other(shapes)

    def _add(self, trials: Floats) -> None:
        """Append what is new in the trials, leaving out what rounding has made meaningless."""
        first, last = self._used, self._used + len(trials)
        shapes, forces, _ = self._basis
        shapes[first:last] = trials - (trials @ forces[:first].T) @ shapes[:first]
        self._multiply(first, last)
        stiffness = shapes[first:last] @ forces[first:last].T
        scale = 1 / np.sqrt(np.maximum(np.diag(stiffness), 1e-300))
        sizes, mixes = eigh(stiffness * np.outer(scale, scale))
        sound = sizes > 1e-6
        self._combine(first, last, scale[:, None] * mixes[:, sound] / np.sqrt(sizes[sound]))

    def _mix(self, active: Flags) -> None:
        """Keep the best shapes that the basis holds, and the steps that led to the active ones."""
        shapes, forces, others = self._basis[:, : self._used]
        stiffness, size = shapes @ forces.T, self._size
        quotients, mixes = eigh(shapes @ others.T, stiffness)
        best, rest = mixes[:, ::-1][:, :size], mixes[:, ::-1][:, size:]
        steps = rest @ np.linalg.qr(rest.T @ stiffness[:, :size][:, active])[0]
        self.quotients = quotients[::-1][:size]
        self._combine(0, self._used, np.hstack([best, steps]))

    def _combine(self, first: int, last: int, mixes: Floats) -> None:
        self._used = first + mixes.shape[1]
        for column in range(0, self._basis.shape[2], _COLUMNS):
            piece = self._basis[:, :, column : column + _COLUMNS]
            piece[:, first : self._used] = mixes.T @ piece[:, first:last]
