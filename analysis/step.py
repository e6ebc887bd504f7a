"""One step of a study: every load case solved and judged on one mesh."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..core.materials import Material
from ..geometry.body import Body
from .judging.hot_spots import HotSpots, hot_spots
from .judging.singular_edges import BARE, singular_edges
from .load_case import SECOND_ORDER, LoadCase, Solved
from .locating import Location, carry_over, locate
from .model.study import Quality, Study
from .problem import Problem
from .solver.system import prepare
from .spectra.searches import Searches, Spectra
from .spectra.softening import softening_of
from .walls import Walls


@dataclass(frozen=True, eq=False)
class Step:
    problem: Problem
    walls: Walls
    spots: HotSpots
    probes: Mapping[str, Location]
    cases: Mapping[str, Solved]
    spectra: Spectra
    seconds: Mapping[str, float]

    @property
    def steady_probes(self) -> dict[str, Location]:
        """Those that a finer mesh can settle, being clear of the singular places."""
        return {
            name: probe
            for name, probe in self.probes.items()
            if np.abs(probe.weights[np.isin(probe.nodes, self.spots.singular_nodes)]).sum() < 0.9
        }

    def is_first_order(self, case: str) -> bool:
        """So plainly that no finer mesh need look again."""
        return not self.walls.doubt and self.cases[case].equilibrium.magnified < SECOND_ORDER / 3


def take_step(
    body: Body,
    material: Material,
    study: Study,
    quality: Quality,
    problem: Problem,
    walls: Walls,
    last: Step | None,
) -> Step:
    mesh = problem.mesh
    edges = singular_edges(body, mesh, problem.holds, problem.tractions)
    spots = hot_spots(body, mesh, walls.skin, edges, problem.tractions != BARE)
    system = prepare(mesh.points, mesh.tets, material, problem.restraints, study.solver)
    started, cases = time.perf_counter(), {}
    before = last.spectra if last else Spectra()
    searches = Searches(body, material, study, quality, problem, walls, system, before)
    for name in study.cases:
        case = LoadCase(name, problem, material, system, spots)
        guess = last and carry_over(last.problem.mesh, last.cases[name].displacement, mesh.points)
        state = case.first_order(guess)
        if study.loaded:
            recovery = state.recovery
            softening = softening_of(body, material, problem, name, searches.matrices, recovery)
            stands = searches.under_load(name, softening, recovery)
            if stands and not (last and last.is_first_order(name)):
                state = case.second_order(state, softening)
            elif not stands:
                state = replace(state, magnified=np.inf)
            factor = searches.found.buckling[name].values.min(initial=np.inf)
            state = replace(state, buckling_factor=float(factor))
        cases[name] = case.judged(
            state, study.limit(material), study.displacement_limit is not None
        )
    seconds = {
        "assemble": system.seconds["assemble"],
        "solve": system.seconds["set_up"] + time.perf_counter() - started,
    }
    probes = {name: locate(mesh, np.array(at)) for name, at in study.probes.items()}
    return Step(problem, walls, spots, probes, cases, searches.found, seconds)
