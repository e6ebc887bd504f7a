"""One step of a study: every load case solved and judged on one mesh."""

import time
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats
from ..core.errors import NoVerdictError
from ..core.materials import Material
from ..geometry.body import Body
from .judging.hot_spots import HotSpots, hot_spots
from .judging.judgement import Judgement, judge
from .judging.singular_edges import BARE, singular_edges
from .linearity import linear_share
from .locating import Location, carry_over, locate
from .problem import Problem
from .recovery import Recovery, recover
from .result import Refinement
from .solver.system import System, prepare
from .spectra.checks import band_is_close, buckling_is_clear, buckling_is_close
from .spectra.node_matrices import NodeMatrices
from .spectra.spectrum import Spectrum, reviewed
from .spectra.stability import buckling_modes
from .spectra.vibration import natural_modes
from .study import Quality, Study


@dataclass(frozen=True, eq=False)
class Solved:
    """One load case on one mesh."""

    displacement: Floats
    judgement: Judgement
    reaction: Floats  # force, and moment about the origin
    imbalance: float
    linear: tuple[float, str]  # see `linear_share`

    @property
    def recovery(self) -> Recovery:
        return self.judgement.recovery

    @property
    def summary(self) -> Refinement:
        return Refinement(
            len(self.displacement),
            float(self.recovery.von_mises.max()),
            self.judgement.stress,
            float(np.linalg.norm(self.displacement, axis=1).max()),
        )


@dataclass(frozen=True, eq=False)
class Step:
    problem: Problem
    spots: HotSpots
    probes: Mapping[str, Location]
    cases: Mapping[str, Solved]
    # Those that settled on an earlier mesh are kept from it.
    modes: Spectrum | None
    buckling: Mapping[str, Spectrum]  # by case
    seconds: Mapping[str, float]

    @property
    def unsettled_spectra(self) -> list[Spectrum]:
        return [
            found for found in (self.modes, *self.buckling.values()) if found and not found.done
        ]

    @property
    def steady_probes(self) -> dict[str, Location]:
        """Those that a finer mesh can settle, being clear of the singular edges."""
        edges = self.spots.edges.nodes
        return {
            name: probe
            for name, probe in self.probes.items()
            if np.abs(probe.weights[np.isin(probe.nodes, edges)]).sum() < 0.9
        }


def take_step(
    body: Body,
    material: Material,
    study: Study,
    quality: Quality,
    problem: Problem,
    last: Step | None,
) -> Step:
    mesh = problem.mesh
    edges = singular_edges(body, mesh, problem.holds, problem.tractions)
    spots = hot_spots(body, mesh, edges, problem.tractions != BARE)
    system = prepare(mesh.points, mesh.tets, material, problem.restraints, study.solver)
    started, matrices = time.perf_counter(), NodeMatrices(mesh)
    modes, buckling = (last.modes, dict(last.buckling)) if last else (None, {})
    if study.vibrates and not (modes and modes.done):
        modes = natural_modes(body, material, study, matrices, system, modes)
        modes = reviewed(modes, quality, any(band_is_close(band, modes) for band in study.bands))
    cases = {}
    for case in study.cases:
        cases[case] = _solve(problem, material, study, system, spots, case, last)
        before = buckling.get(case)
        if study.loaded and not (before and before.done):
            loaded = (system, problem.restraints, cases[case].recovery)
            found = buckling_modes(material, study, matrices, *loaded, before)
            call = buckling_is_close(study, found), buckling_is_clear(study, found)
            buckling[case] = reviewed(found, quality, *call)
    seconds = {
        "assemble": system.seconds["assemble"],
        "solve": system.seconds["set_up"] + time.perf_counter() - started,
    }
    probes = {name: locate(mesh, np.array(at)) for name, at in study.probes.items()}
    return Step(problem, spots, probes, cases, modes, buckling, seconds)


def _solve(
    problem: Problem,
    material: Material,
    study: Study,
    system: System,
    spots: HotSpots,
    case: str,
    last: Step | None,
) -> Solved:
    mesh, forces = problem.mesh, problem.forces(case)
    guess = last and carry_over(last.problem.mesh, last.cases[case].displacement, mesh.points)
    solution = system.solve(forces, guess)
    recovery = recover(
        mesh, material, solution.displacement, problem.pressures[case], spots.edges.nodes
    )
    if not np.isfinite(recovery.von_mises).all():
        raise NoVerdictError("the solve gave stresses that are not numbers")

    def at_rest(extra: Floats) -> Floats:
        return (
            system.solve(forces + extra, solution.displacement).displacement - solution.displacement
        )

    reactions = solution.reactions
    return Solved(
        solution.displacement,
        judge(mesh, recovery, spots, material, study.limit(material)),
        np.array([reactions.sum(axis=0), np.cross(mesh.points, reactions).sum(axis=0)]),
        imbalance(mesh.points, forces, reactions),
        linear_share(mesh, material, recovery, at_rest),
    )


def imbalance(points: Floats, forces: Floats, reactions: Floats) -> float:
    """What is left of loads plus reactions, in force or in moment, as a share of their size."""
    arms = points - points.mean(axis=0)
    arms /= np.linalg.norm(arms, axis=1).max()
    both = forces + reactions
    left = np.linalg.norm([both.sum(axis=0), np.cross(arms, both).sum(axis=0)], axis=1).max()
    # Reactions to an imposed displacement have only each other to balance.
    size = np.linalg.norm(forces if forces.any() else reactions, axis=1).sum()
    return float(left / size) if size else 0.0
