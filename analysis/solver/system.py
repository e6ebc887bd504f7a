"""A restrained mesh, assembled once and then solved for any number of load cases."""

import copy
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import islice

import numpy as np
from numpy.linalg import norm

from ...core.arrays import Floats, Indices
from ...core.errors import InputError, NoVerdictError
from ...core.materials import Material
from ...system.blas_threads import one_blas_thread
from ..model.study import Method
from ..result import Restraints
from .assembly import stiffness_half
from .blocks import add_to_half, ranks
from .iteration import conjugate_gradients
from .level import Held, Level
from .ordering import morton_order, staged_order
from .reference import MOST_NODES, Reference, reference_stiffness
from .strategy import FACTOR_BYTES, FACTOR_BYTES_A_NODE, Strategy

TOLERANCE = 1e-8  # the forces left out of balance, over the loads
# In a slender part the terms of K u are so much larger than their sum that rounding alone leaves
# more. That much is accepted, up to a share of the loads and reactions.
_ROUNDING = 10 * np.finfo(float).eps
_MOST_ROUNDING = 1e-4
_RESTARTS = 4
# A response is found once so many steps have added less than this share to its energy.
_STEADY_STEPS, _RESPONSE_ERROR, _MOST_STEPS = 3, 1e-6, 3000

Field = Callable[[Floats], Floats]  # from (nodes, 3) to the same


@dataclass(frozen=True, eq=False)
class Solution:
    displacement: Floats  # (nodes, 3)
    reactions: Floats  # (nodes, 3), what the supports put on the part
    iterations: int
    method: str  # "multigrid", "direct" or "reference"


@dataclass(frozen=True, eq=False)
class _Balance:
    """How far a displacement is from equilibrium, by the matrix itself."""

    residual: Floats
    held_forces: Floats
    target: float  # for the size of the residual
    good: bool


class System:
    """Made by `prepare`, and for one thread at a time. Inside, node n has the number rank[n]."""

    def __init__(
        self, solver: Strategy | Reference, restraints: Restraints, rank: Indices,
        seconds: Mapping[str, float],
    ) -> None:  # fmt: skip
        self.seconds = seconds  # "assemble" and "set_up"
        self._solver, self._restraints, self._rank = solver, restraints, rank
        self._held = Held(rank[restraints.nodes], restraints.projectors)
        self._softening: Field | None = None
        self._imposed = np.zeros(3 * len(rank))
        imposed = np.einsum("nij,nj->ni", restraints.projectors, restraints.imposed)
        self._imposed.reshape(-1, 3)[self._held.nodes] = imposed

    def solve(self, forces: Floats, guess: Floats | None = None) -> Solution:
        """Both are (nodes, 3). Raises NoVerdictError rather than return an unbalanced answer."""
        if not (np.isfinite(forces).all() and np.isfinite(self._imposed).all()):
            raise NoVerdictError("A load or an imposed displacement is not a finite number.")
        loads, iterations = self._inward(forces), 0
        with one_blas_thread():
            while True:
                moved = self._start(loads, guess)
                balance, steps = self._iterate(loads, moved)
                iterations += steps
                if balance.good:
                    break
                self._solver.fall_back()
        displacement = self._outward(moved)
        reactions = np.zeros_like(displacement)
        reactions[self._restraints.nodes] = balance.held_forces
        rows, columns = self._restraints.spring_pairs.T
        pulls = np.einsum("nij,nj->ni", self._restraints.spring_blocks, displacement[columns])
        np.subtract.at(reactions, rows, pulls)
        return Solution(displacement, reactions, iterations, self._solver.method)

    def softened(self, softening: Field) -> "System":
        """The same, less a stiffness that a load takes away. `solve` knows nothing of that."""
        system = copy.copy(self)
        system._softening = softening
        return system

    def forces_for(self, displacement: Floats) -> Floats:
        """The stiffness, with the elastic supports', times a displacement."""
        forces = self._outward(self._solver.times(self._inward(displacement)))
        return forces - self._softening(displacement) if self._softening else forces

    def response(self, forces: Floats) -> Floats:
        """The displacement with the supports at rest, to about 0.1 %: enough for a correction."""
        loads = self._inward(forces)
        self._held.remove_from(loads)
        moved, works, solver = np.zeros_like(loads), [0.0] * _STEADY_STEPS, self._solver

        def times(vector: Floats) -> Floats:
            return self._inward(self.forces_for(self._outward(vector)))

        with one_blas_thread():
            steps = conjugate_gradients(times, solver.precondition, self._held, moved, loads.copy())
            for size in islice(steps, _MOST_STEPS):
                works.append(float(loads @ moved))
                gain = works[-1] - works[-1 - _STEADY_STEPS]
                if size <= _RESPONSE_ERROR * norm(loads) or gain <= _RESPONSE_ERROR * works[-1]:
                    return self._outward(moved)
        if loads.any():
            raise NoVerdictError("the part is too near to buckling for its deflection to be found")
        return self._outward(moved)

    def estimate(self, forces: Floats) -> Floats:
        """Roughly the displacement with the supports at rest, for the price of one iteration."""
        loads = self._inward(forces)
        self._held.remove_from(loads)
        return self._outward(self._solver.precondition(loads))

    def freed(self, displacement: Floats) -> Floats:
        """The same, but for zero in the held directions."""
        moved = self._inward(displacement)
        self._held.remove_from(moved)
        return self._outward(moved)

    def expect(self, estimates: int) -> None:
        """Say that about so many will be asked for, which may make a factor worth its cost."""
        if isinstance(self._solver, Strategy):
            with one_blas_thread():
                self._solver.expect(estimates)

    def factor(self) -> None:
        """Raises NoVerdictError if the matrix is not positive definite, or memory is short."""
        if self._solver.method == "multigrid":
            with one_blas_thread():
                self._solver.fall_back()

    def _outward(self, vector: Floats) -> Floats:
        return np.take(vector.reshape(-1, 3), self._rank, axis=0)

    def _inward(self, by_node: Floats) -> Floats:
        vector = np.empty((len(self._rank), 3))
        vector[self._rank] = by_node
        return vector.reshape(-1)

    def _start(self, loads: Floats, guess: Floats | None) -> Floats:
        """The guess, if it has less potential energy than no guess at all."""
        if guess is not None and self._solver.method == "multigrid" and np.isfinite(guess).all():
            step = self._inward(guess)
            self._held.remove_from(step)
            if step @ (loads - self._solver.times(self._imposed + step / 2)) > 0:
                return self._imposed + step
        return self._imposed.copy()

    def _iterate(self, loads: Floats, moved: Floats) -> tuple[_Balance, int]:
        solver, steps = self._solver, 0
        balance = self._balance(loads, moved)
        for _ in range(_RESTARTS):
            if balance.good or solver.gives_up(steps):
                break
            for size in conjugate_gradients(
                solver.times, solver.precondition, self._held, moved, balance.residual
            ):
                steps += 1
                if size <= balance.target or solver.gives_up(steps):
                    break
            balance = self._balance(loads, moved)
        return balance, steps

    def _balance(self, loads: Floats, moved: Floats) -> _Balance:
        residual = loads - self._solver.times(moved) if moved.any() else loads.copy()
        held_forces = -self._held.remove_from(residual)
        free_loads = loads.copy()
        self._held.remove_from(free_loads)
        # Removing a slanted direction leaves its rounding behind, hence a trace of all the loads.
        scale = norm(free_loads) + 1e-6 * norm(loads)
        if self._imposed.any():
            # The reactions are then the load, unless the supports only move the part as a whole.
            scale += norm(held_forces) + 1e-7 * norm(self._solver.diagonal * self._imposed)
        rounding = _ROUNDING * norm(self._solver.diagonal * moved)
        allowed = min(rounding, _MOST_ROUNDING * (scale + norm(held_forces)))
        target = float(TOLERANCE * scale)
        return _Balance(residual, held_forces, target, bool(norm(residual) <= target + allowed))


def prepare(
    points: Floats, tets: Indices, material: Material, restraints: Restraints,
    method: Method = "auto",
) -> System:  # fmt: skip
    """Assemble the stiffness of a mesh of ten-node tetrahedra, and set its solver up."""
    start = time.perf_counter()
    with one_blas_thread():
        if method == "reference":
            if len(points) > MOST_NODES:
                raise InputError(
                    f'"reference" solves up to {MOST_NODES:,} nodes, and this mesh has '
                    f'{len(points):,}; write "auto", or a larger mesh size', "solver",
                )  # fmt: skip
            rank, stiffness = np.arange(len(points)), reference_stiffness(points, tets, material)
            assembled = time.perf_counter()
            solver = Reference(stiffness, restraints)
        else:
            level, tets, rank = _assemble(points, tets, material, restraints)
            assembled = time.perf_counter()
            solver = Strategy(level, tets)
    seconds = {"assemble": assembled - start, "set_up": time.perf_counter() - assembled}
    return System(solver, restraints, rank, seconds)


def _assemble(
    points: Floats, tets: Indices, material: Material, restraints: Restraints
) -> tuple[Level, Indices, Indices]:
    order, stages = staged_order(morton_order(points), tets)
    rank = ranks(order)
    points, tets = np.take(points, order, axis=0), rank[tets]
    tets = np.take(tets, np.argsort(tets[:, 0]), axis=0)
    half = stiffness_half(points, tets, material)
    rows, columns = rank[restraints.spring_pairs.T]
    add_to_half(half, rows, columns, restraints.spring_blocks / 2)
    level = Level(half, points, Held(rank[restraints.nodes], restraints.projectors), stages)
    if not np.isfinite(level.diagonal()).all():
        raise NoVerdictError("The mesh has an inverted or flat element, so it cannot be solved.")
    return level, tets, rank


def bytes_needed(nodes: int) -> int:
    """An estimate from above of the memory that `prepare` and `solve` add at their peak.

    A direct solve where iterating is hopeless may take more, but only if that is free.
    """
    iterating, factor = 2400 * nodes, min(FACTOR_BYTES, FACTOR_BYTES_A_NODE * nodes)
    return 100_000_000 + iterating + factor
