"""One load case on one mesh: solved, with its second-order bending, and judged."""

from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import Floats
from ..core.errors import NoVerdictError
from ..core.materials import Material
from .gradients import gradients
from .judging.bounds import Bounds, bounds_of
from .judging.clamps import contraction
from .judging.hot_spots import HotSpots
from .judging.judgement import Judgement, judge
from .linearity import linear_share
from .model.study import Study
from .problem import Problem
from .recovery import Recovery, energy_errors, hooke, recover, von_mises
from .result import Refinement
from .skin_stress import COLUMNS, ROWS
from .solver.system import System
from .spectra.imperfections import WATCHED
from .spectra.softening import Softening

SECOND_ORDER = 0.01  # the least rise in a stress or the displacement for which it is counted
# Under this buckling factor, which is always searched for, an arch may snap at any stress.
_MAY_SNAP = WATCHED * Study.buckling_limit


@dataclass(frozen=True, eq=False)
class Equilibrium:
    forces: Floats  # with those that the deflection adds
    displacement: Floats
    reactions: Floats
    recovery: Recovery
    magnified: float = 0.0  # the share that second-order bending adds, counted or not
    buckling_factor: float = np.inf


@dataclass(frozen=True, eq=False)
class Solved:
    equilibrium: Equilibrium
    judgement: Judgement
    bounds: Bounds
    imbalance: float
    linear: tuple[float, str]  # see `linear_share`
    displacement_errors: Floats | None  # each element's share, where the displacement has a limit

    @property
    def displacement(self) -> Floats:
        return self.equilibrium.displacement

    @property
    def recovery(self) -> Recovery:
        return self.equilibrium.recovery

    @property
    def summary(self) -> Refinement:
        peak, moved = self.recovery.von_mises.max(), _largest(self.displacement)
        return Refinement(len(self.displacement), float(peak), self.judgement.stress, moved)


@dataclass(frozen=True, eq=False)
class LoadCase:
    name: str
    problem: Problem
    material: Material
    system: System
    spots: HotSpots

    def first_order(self, guess: Floats | None) -> Equilibrium:
        return self._balanced(self.problem.forces(self.name), guess)

    def second_order(self, first: Equilibrium, softening: Softening) -> Equilibrium:
        """In balance on the deflected shape, where that is worse. The part must not buckle."""
        response = self.system.softened(softening).response
        added = response(softening.exact(first.displacement))
        if softening.pressures.on_faces.nnz:  # the solver has only their symmetric part
            added = added + response(softening.exact(added) - softening(added))
        moved = first.displacement + added
        mesh, clear = self.problem.mesh, self.spots.clear
        slopes = (first.recovery.gradients, gradients(mesh, moved)[0])
        before, after = (von_mises(hooke(own, self.material)[..., ROWS, COLUMNS]) for own in slopes)
        # Only where it matters: an idle place's stress may double by the mere turn of its section.
        scale = max(first.recovery.von_mises[clear].max(initial=0), 1e-300)
        rises = ((after - before) / np.maximum(before, scale))[after > scale / 2]
        grown = _largest(moved) / _largest(first.displacement) - 1
        magnified = rises.max(initial=max(grown, 0))
        if magnified > SECOND_ORDER:
            first = self._balanced(first.forces + softening.exact(moved), moved)
        return replace(first, magnified=float(magnified))

    def judged(self, state: Equilibrium, limit: float, displacement_matters: bool) -> Solved:
        mesh, material, system = self.problem.mesh, self.material, self.system
        judgement = judge(mesh, state.recovery, self.spots, material, limit)
        if judgement.at_clamp and material.yields:
            judgement = self._without_clamping_stress(state, judgement, limit)

        def at_rest(extra: Floats) -> Floats:
            moved = system.solve(state.forces + extra, state.displacement).displacement
            return moved - state.displacement

        softens = state.magnified > SECOND_ORDER or state.buckling_factor < _MAY_SNAP
        softens = softens and state.magnified < np.inf
        # Stretching relieves a part under a force, but adds to one that is moved a set distance.
        imposed = self.problem.restraints.imposed.any() and judgement.stress < limit
        room = limit - judgement.stress if imposed else np.inf
        return Solved(
            state,
            judgement,
            bounds_of(mesh, self.spots, judgement),
            imbalance(mesh.points, state.forces, state.reactions),
            linear_share(mesh, material, state.recovery, at_rest, softens, limit, room),
            self._displacement_errors(state.displacement) if displacement_matters else None,
        )

    def _balanced(self, forces: Floats, guess: Floats | None) -> Equilibrium:
        solution = self.system.solve(forces, guess)
        recovery = self._recovered(solution.displacement)
        return Equilibrium(forces, solution.displacement, solution.reactions, recovery)

    def _recovered(self, displacement: Floats) -> Recovery:
        pressures, singular = self.problem.pressures[self.name], self.spots.singular_nodes
        recovery = recover(self.problem.mesh, self.material, displacement, pressures, singular)
        if not np.isfinite(recovery.von_mises).all():
            raise NoVerdictError("the solve gave stresses that are not numbers")
        return recovery

    def _without_clamping_stress(
        self, state: Equilibrium, rigid: Judgement, limit: float
    ) -> Judgement:
        mesh, material, clamps = self.problem.mesh, self.material, self.spots.sections.clamps
        added = contraction(mesh, material, clamps, state.recovery, self.system, state.reactions)
        if added is None:
            return rigid
        eased = judge(
            mesh, self._recovered(state.displacement + added), self.spots, material, limit
        )
        if not eased.stress < rigid.stress:
            return rigid
        note = (
            f"{eased.note} The clamp is taken to contract with its section; held rigidly, the hot "
            f"spot reads {rigid.stress:.4g} MPa."
        )
        return replace(eased, note=note, peak_at=rigid.peak_at, singular=True)

    def _displacement_errors(self, displacement: Floats) -> Floats:
        """By the errors of this field, and of the one that a load on its furthest part gives."""
        mesh, lengths = self.problem.mesh, np.linalg.norm(displacement, axis=1, keepdims=True)
        loads = displacement * (lengths > 0.9 * lengths.max())
        fields = (displacement, self.system.response(loads))
        own, dual = (energy_errors(mesh, self.material, field) for field in fields)
        return np.sqrt(own * dual) / np.vdot(loads, displacement)


def _largest(displacement: Floats) -> float:
    return float(np.linalg.norm(displacement, axis=1).max())


def imbalance(points: Floats, forces: Floats, reactions: Floats) -> float:
    """What is left of loads plus reactions, in force or in moment, as a share of their size."""
    arms = points - points.mean(axis=0)
    arms /= np.linalg.norm(arms, axis=1).max()
    both = forces + reactions
    left = np.linalg.norm([both.sum(axis=0), np.cross(arms, both).sum(axis=0)], axis=1).max()
    # Reactions to an imposed displacement have only each other to balance.
    size = np.linalg.norm(forces if forces.any() else reactions, axis=1).sum()
    return float(left / size) if size else 0.0
