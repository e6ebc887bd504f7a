"""Every load case solved on one mesh: its equilibrium, stresses, buckling and frequencies."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from ...core.arrays import Floats
from ..arrays import largest_length
from ..discretisation.discretisation import Discretisation
from ..discretisation.locating import carry_over
from ..discretisation.node_matrices import NodeMatrices
from ..solver.stiffness import Stiffness
from ..solver.system import System
from ..terms.inertia import Inertia, inertia_of
from ..terms.second_order import GeometricStiffness, load_stiffness_terms
from ..terms.solid import element_stresses
from ..terms.term import Term, tangent_of
from .buckling import Buckling, find_buckling
from .equations import Equations, Equilibrium
from .modes import Modes, shapes_on
from .problem import Problem
from .recovery import StressField, recover
from .second_order import NOTABLE, second_order
from .singularities.hot_spots import HotSpots, hot_spots_of
from .vibration import natural_modes, perturbed

STANDS = 1.05  # under this buckling factor, a deflection or a frequency has no bound worth seeking
_FIRST_ORDER = NOTABLE / 3  # a magnification so small that no finer mesh will make it notable
_UNMOVED = 0.001  # a load that shifts no frequency by this share is left out of them
_SLIGHT = 0.01  # under this shift, the shapes of the unloaded part still serve
_STIFF = 5.0  # above this buckling factor, no other mode can fall by a tenth


@dataclass(frozen=True, eq=False)
class CaseSolution:
    equilibrium: Equilibrium
    field: StressField
    magnified: float = 0.0  # the share that second-order bending adds, counted or not
    buckling: Buckling | None = None  # None with no load
    modes: Modes | None = None  # None if the load leaves them alone, or buckles the part
    earlier_deflection: float | None = None  # on the mesh before

    @cached_property
    def deflection(self) -> float:
        return largest_length(self.equilibrium.displacement)

    @property
    def deflection_change(self) -> float | None:
        """On the last refinement, as a share of the deflection."""
        if self.earlier_deflection is None:
            return None
        return abs(self.deflection - self.earlier_deflection) / max(self.deflection, 1e-6)


@dataclass(frozen=True, eq=False)
class Solution:
    problem: Problem
    hot_spots: tuple[HotSpots, ...]  # for each region
    modes: Modes | None  # of the unloaded part
    cases: Mapping[str, CaseSolution]

    @property
    def discretisation(self) -> Discretisation:
        return self.problem.discretisation

    def stresses(self, case: str, displacement: Floats) -> StressField:
        actions = (*self.problem.supports, *self.problem.loads[case])
        singular = [own.singular_nodes for own in self.hot_spots]
        return recover(self.discretisation, displacement, actions, singular)


def solve(equations: Equations, last: Solution | None, final: Collection[Modes] = ()) -> Solution:
    """`last` is on a coarser mesh. Those of its modes that are `final` are not sought again."""
    return _Solver(equations, last, final).solution()


class _Solver:
    def __init__(
        self, equations: Equations, last: Solution | None, final: Collection[Modes]
    ) -> None:
        self._equations, self._last, self._final = equations, last, final
        self._problem, self._discretisation = equations.problem, equations.problem.discretisation
        self._study, self._mesh = self._discretisation.model.study, self._discretisation.mesh
        self._matrices = NodeMatrices(self._mesh, self._discretisation.densities)

    def solution(self) -> Solution:
        hot_spots, modes = hot_spots_of(self._problem), self._last and self._last.modes
        if self._study.vibrates and modes not in self._final:
            modes = self._modes(self._equations.at_rest, modes, modes)
        unloaded = Solution(self._problem, hot_spots, modes, {})
        names, loads = self._study.cases, self._problem.loads
        states = self._equations.solve_all([loads[n] for n in names], list(map(self._guess, names)))
        cases = {n: self._case(unloaded, n, state) for n, state in zip(names, states, strict=True)}
        return replace(unloaded, cases=cases)

    def _guess(self, name: str) -> Floats | None:
        if self._last is None:
            return None
        before = self._last.cases[name]
        old = before.field.discretisation.mesh
        return carry_over(old, before.equilibrium.displacement, self._mesh)

    def _case(self, unloaded: Solution, name: str, state: Equilibrium) -> CaseSolution:
        before, loads = self._last and self._last.cases[name], self._problem.loads[name]
        moved = state.displacement
        field = unloaded.stresses(name, moved)
        case = CaseSolution(state, field, earlier_deflection=before.deflection if before else None)
        if not self._study.loaded or self._study.submodel:
            return case

        @cache  # on a later mesh they may not be needed at all
        def terms() -> tuple[GeometricStiffness, *tuple[Term, ...]]:
            held = self._problem.constraints.nodes
            stress = element_stresses(self._discretisation, field.gradients)
            others = load_stiffness_terms(self._discretisation, self._matrices, loads, held)
            return GeometricStiffness(self._matrices, stress), *others

        system = self._equations.tangent(loads, moved)
        buckling = before.buckling if before else None
        if not (buckling and buckling.modes in self._final):
            earlier, (geometric, *others) = buckling and buckling.modes, terms()
            buckling = find_buckling(field, system, geometric, tangent_of(others, moved), earlier)
        case = replace(case, buckling=buckling)
        if not buckling.modes.lowest_possible.min(initial=np.inf) > STANDS:
            return replace(case, magnified=np.inf)

        modes = before.modes if before else None
        if (free := unloaded.modes) and any(m not in self._final for m in (free, modes or free)):
            stiff = buckling.modes.values.min(initial=np.inf) > _STIFF
            modes = self._loaded_modes(system, tangent_of(terms(), moved), free, modes, stiff)
        if (
            before
            and before.magnified < _FIRST_ORDER
            and not before.field.discretisation.coarse_wall
        ):
            return replace(case, modes=modes)
        magnified, bent = second_order(self._equations, state, field, terms(), unloaded.hot_spots)
        if bent:
            case = replace(case, equilibrium=bent, field=unloaded.stresses(name, bent.displacement))
        return replace(case, modes=modes, magnified=magnified)

    def _loaded_modes(
        self, system: System, added: Stiffness, unloaded: Modes, last: Modes | None, stiff: bool
    ) -> Modes | None:
        if stiff and unloaded.mesh is self._mesh:
            moved = perturbed(unloaded, self._equations.at_rest, added)
            shift = np.abs(moved.values / unloaded.values - 1).max()
            if shift < _SLIGHT and system is self._equations.at_rest:
                return moved if shift > _UNMOVED else None
        return self._modes(system.plus(added), last or unloaded, last)

    def _modes(self, system: System, start: Modes | None, last: Modes | None) -> Modes:
        shapes = shapes_on(start, self._mesh)
        return natural_modes(self._discretisation, self._inertia, system, shapes, last)

    @cached_property
    def _inertia(self) -> Inertia:
        return inertia_of(self._discretisation, self._matrices.mass)
