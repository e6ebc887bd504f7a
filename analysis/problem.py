"""A study put onto one mesh, with everything refused that could give a meaningless answer."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, Indices
from ..core.errors import InputError
from ..core.materials import Material
from ..geometry.body import Body
from ..meshing.mesh import Mesh
from .forces import nodal_forces
from .freedom import require_held
from .judging.singular_edges import BARE, DRAGGED, PRESSED, TWISTED
from .model.loads import Force, Gravity, Load, Moment, Rotation
from .model.study import Study
from .model.supports import Elastic, Support
from .restraints import Hold, beds, holds, restrain
from .result import Restraints
from .skin_stress import known_pressures
from .spectra.inertia import require_moving, steadying

Loaded = tuple[Load, Indices, Floats]


@dataclass(frozen=True, eq=False)
class Problem:
    mesh: Mesh
    holds: list[Hold]
    restraints: Restraints
    supported: tuple[tuple[Support, Indices], ...]
    loaded: Mapping[str, tuple[Loaded, ...]]  # by case
    pressures: Mapping[str, Floats]  # by case; see `known_pressures`
    tractions: Indices  # the most that acts on each facet in any case; see `singular_edges`

    def forces(self, case: str) -> Floats:
        total = np.zeros_like(self.mesh.points)
        for _, nodes, forces in self.loaded[case]:
            total[nodes] += forces
        return total


def pose(body: Body, material: Material, study: Study, mesh: Mesh) -> Problem:
    rigid, elastic = holds(study.supports, body, mesh), beds(study.supports, body, mesh)
    restraints = restrain(mesh, rigid, elastic)
    unloaded = study.vibrates and not study.loaded
    if unloaded and not study.supports:
        restraints = steadying(mesh)
    else:
        require_held(mesh, restraints, elastic)
    for rider in study.masses:
        require_moving(body, mesh, rider, restraints)
    touched = [(hold.support, hold.nodes) for hold in rigid] + [(s, p.nodes) for s, p in elastic]
    supported = tuple(
        (support, np.unique(np.concatenate([n.ravel() for s, n in touched if s == support])))
        for support in study.supports
    )
    applied: dict[Load, Loaded] = {}
    for load in dict.fromkeys(load for loads in study.cases.values() for load in loads):
        forces = nodal_forces(load, body, mesh, material.density)
        _require_effect(load, forces, restraints)
        nodes = np.flatnonzero(forces.any(axis=1))
        applied[load] = (load, nodes, forces[nodes])
    loaded = {case: tuple(applied[load] for load in loads) for case, loads in study.cases.items()}
    pressures = {
        case: known_pressures(body, mesh, (*study.supports, *loads))
        for case, loads in study.cases.items()
    }
    tractions = _tractions(body, mesh, (*study.supports, *applied))
    problem = Problem(mesh, rigid, restraints, supported, loaded, pressures, tractions)
    if unloaded:
        return problem
    if not loaded:
        raise InputError("nothing acts on the part; add a [[load]]", "load")
    for case in loaded:
        largest = max((np.abs(forces).max() for _, _, forces in loaded[case]), default=0.0)
        if np.abs(problem.forces(case)).max() <= 1e-9 * largest and not restraints.imposed.any():
            raise InputError(
                f'nothing acts on the part in the case "{case}": it has no load, or its loads '
                "cancel each other on the same faces",
                "load",
            )
    return problem


def _tractions(body: Body, mesh: Mesh, actions: Iterable[Support | Load]) -> Indices:
    tractions = np.full(len(mesh.facets), BARE)
    for action in actions:
        if not isinstance(action, Gravity | Rotation):
            facets = mesh.facets_on(body.named_faces.get(action.on, ()))
            kind = _traction(action, mesh.facet_normals[facets])
            tractions[facets] = np.maximum(tractions[facets], kind)
    return tractions


def _traction(action: Support | Load, normals: Floats) -> int:
    if isinstance(action, Moment):
        twist = np.abs(normals @ action.moment).min()
        return TWISTED if twist > 0.2 * np.linalg.norm(action.moment) else DRAGGED
    if isinstance(action, Force):
        shear = np.linalg.norm(np.cross(normals, action.force), axis=2).max()
        square = action.at is None and shear <= 0.02 * np.linalg.norm(action.force)
        return PRESSED if square else DRAGGED
    return DRAGGED if isinstance(action, Elastic) and not action.frictionless else PRESSED


def _require_effect(load: Load, forces: Floats, restraints: Restraints) -> None:
    key = "load" if isinstance(load, Gravity | Rotation) else load.on
    whole = np.linalg.norm(forces, axis=1).sum()
    if not 0 < whole < np.inf:
        raise InputError(
            f"this {type(load).__name__.lower()} is zero or endless; give its size", key
        )
    free = forces.copy()
    free[restraints.nodes] -= np.einsum(
        "nij,nj->ni", restraints.projectors, forces[restraints.nodes]
    )
    if np.linalg.norm(free, axis=1).sum() < 1e-3 * whole:
        raise InputError(
            "this load lies wholly on faces that a support holds fixed against it, so it would "
            "stress nothing; put the load and the support on different faces",
            key,
        )
