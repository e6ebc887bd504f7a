"""A constrained mesh, assembled once and then solved for any number of load cases."""

import copy
import time
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

import numpy as np
from numpy.linalg import norm
from skfem.models.elasticity import lame_parameters

from ...core.arrays import Floats, Indices
from ...core.errors import InputError, NoVerdictError
from ...system.blas_threads import one_blas_thread
from ..model.study import Method
from .assembly import stiffness_half
from .blocks import add_to_half, ranks
from .iteration import conjugate_gradients
from .level import Held, Level
from .ordering import morton_order, staged_order
from .reference import MOST_NODES, Reference, reference_stiffness
from .stiffness import Constraints, Stiffness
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
class LinearSolution:
    displacement: Floats  # (nodes, 3)
    reactions: Floats  # (nodes, 3), what the constraints put on the nodes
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
    """For one thread at a time. Inside, node n has the number rank[n]."""

    def __init__(
        self, points: Floats, tets: Indices, stiffness: Stiffness, constraints: Constraints,
        method: Method = "auto",
    ) -> None:  # fmt: skip
        """Assemble the stiffness, and set its solver up."""
        self._points, self._tets, self._stiffness = points, tets, stiffness
        self._constraints, self._unassembled = constraints, Stiffness(low_rank=stiffness.low_rank)
        start, lame = time.perf_counter(), np.zeros((len(tets), 2))
        for elements, material in stiffness.elastic:
            lame[elements] = lame_parameters(material.youngs_modulus, material.poisson_ratio)
        with one_blas_thread():
            if method == "reference":
                _require_small(len(points))
                rank, matrix = np.arange(len(points)), reference_stiffness(points, tets, lame)
                assembled = time.perf_counter()
                self._solver = Reference(matrix, *stiffness.entries(), constraints)
            else:
                level, tets, rank = _assemble(points, tets, lame, stiffness, constraints)
                assembled = time.perf_counter()
                self._solver = Strategy(level, tets)
        self.seconds = {"assemble": assembled - start, "set_up": time.perf_counter() - assembled}
        self._rank, self._held = rank, Held(rank[constraints.nodes], constraints.projectors)
        self._imposed = np.zeros(3 * len(rank))
        imposed = np.einsum("nij,nj->ni", constraints.projectors, constraints.imposed)
        self._imposed.reshape(-1, 3)[self._held.nodes] = imposed

    def solve(self, forces: Floats, guess: Floats | None = None) -> LinearSolution:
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
        reactions[self._constraints.nodes] = balance.held_forces
        return LinearSolution(displacement, reactions, iterations, self._solver.method)

    def plus(self, stiffness: Stiffness) -> "System":
        """With a stiffness that is small enough for the same preconditioner to serve."""
        system = copy.copy(self)
        system._unassembled = self._unassembled + stiffness
        return system

    def factored_with(self, stiffness: Stiffness) -> "System":
        """Raises NoVerdictError if the sum is not positive definite, or memory is short."""
        system = System(self._points, self._tets, self._stiffness + stiffness, self._constraints)
        if system._solver.method == "multigrid":
            with one_blas_thread():
                system._solver.fall_back()
        return system

    def forces_for(self, displacement: Floats) -> Floats:
        """The stiffness times a displacement."""
        return self._outward(self._times(self._inward(displacement)))

    def response(self, forces: Floats) -> Floats:
        """The displacement with the supports at rest, to about 0.1 %: enough for a correction."""
        loads = self._inward(forces)
        self._held.remove_from(loads)
        moved, works, solver = np.zeros_like(loads), [0.0] * _STEADY_STEPS, self._solver
        times = self._times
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

    def _times(self, vector: Floats) -> Floats:
        forces = self._solver.times(vector)
        if self._unassembled:
            forces += self._inward(self._unassembled(self._outward(vector)))
        return forces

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
            if step @ (loads - self._times(self._imposed + step / 2)) > 0:
                return self._imposed + step
        return self._imposed.copy()

    def _iterate(self, loads: Floats, moved: Floats) -> tuple[_Balance, int]:
        solver, steps = self._solver, 0
        balance = self._balance(loads, moved)
        for _ in range(_RESTARTS):
            if balance.good or solver.gives_up(steps):
                break
            for size in conjugate_gradients(
                self._times, solver.precondition, self._held, moved, balance.residual
            ):
                steps += 1
                if size <= balance.target or solver.gives_up(steps):
                    break
            balance = self._balance(loads, moved)
        return balance, steps

    def _balance(self, loads: Floats, moved: Floats) -> _Balance:
        residual = loads - self._times(moved) if moved.any() else loads.copy()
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


def _require_small(nodes: int) -> None:
    if nodes > MOST_NODES:
        raise InputError(
            f'"reference" solves up to {MOST_NODES:,} nodes, and this mesh has {nodes:,}; write '
            '"auto", or a larger mesh size', "solver",
        )  # fmt: skip


def _assemble(
    points: Floats, tets: Indices, lame: Floats, stiffness: Stiffness, constraints: Constraints
) -> tuple[Level, Indices, Indices]:
    order, stages = staged_order(morton_order(points), tets)
    rank = ranks(order)
    points, tets = np.take(points, order, axis=0), rank[tets]
    order = np.argsort(tets[:, 0])
    tets = np.take(tets, order, axis=0)
    half, (pairs, blocks) = stiffness_half(points, tets, lame[order]), stiffness.entries()
    add_to_half(half, rank[pairs[:, 0]], rank[pairs[:, 1]], blocks / 2)
    level = Level(half, points, Held(rank[constraints.nodes], constraints.projectors), stages)
    if not np.isfinite(level.diagonal()).all():
        raise NoVerdictError("The mesh has an inverted or flat element, so it cannot be solved.")
    return level, tets, rank


def bytes_needed(nodes: int) -> int:
    """An estimate from above of the memory that a `System` adds at its peak.

    A direct solve where iterating is hopeless may take more, but only if that is free.
    """
    iterating, factor = 2400 * nodes, min(FACTOR_BYTES, FACTOR_BYTES_A_NODE * nodes)
    return 100_000_000 + iterating + factor
