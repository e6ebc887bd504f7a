"""A study from start to end: mesh, solve, judge, and refine until its verdicts are sure."""

import time
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np
import psutil

from ..core.errors import InputError, NoVerdictError
from ..core.materials import Material
from ..geometry.body import Body, place
from ..meshing.errors import MeshTooLargeError
from ..meshing.mesh import Mesh
from ..meshing.mesher import METHODS, make_mesh
from ..meshing.sizes import Sizes, expected_nodes, first_sizes
from ..system.child import Child
from .conclusion import conclude
from .criteria.checks import case_checks
from .freedom import require_one_piece
from .locating import locate
from .model.study import Quality, Study
from .problem import pose
from .refinement import as_spots
from .result import CaseResult, Refinement
from .settling import Settling, settle
from .solver import eigen
from .solver.system import bytes_needed
from .spectra.spectrum import worst_elements
from .step import Step, take_step
from .walls import Walls, walls_of

MOST_MESHES = 8
_BYTES_A_NODE = 1500  # for the mesh and the fields, beside the solver's own
# The nodes, over all its meshes, that a study spends on figures which cannot change its verdict.
# With room for under two more meshes it settles only roughly. A sure failure gets a quarter.
_EFFORT = {"draft": 0, "standard": 600_000, "fine": 2_400_000}
# A first mesh is made again for its walls, unsolved, unless that has so many nodes that a look at
# the coarse one may save minutes.
_WALL_PASSES, _WALL_NODES = 2, 300_000


def analyse(
    body: Body,
    material: Material,
    study: Study,
    quality: Quality,
    mesher: Child,
    progress: Callable[[str], None] = lambda _: None,
) -> tuple[CaseResult, ...]:
    """One result for each load case. An ill-posed study raises `InputError` before any solve."""
    if study.vibrates and not study.cases:
        study = replace(study, cases={"default": ()})
    if study.mesh_size is not None:
        quality = "draft"
    most_nodes, methods = affordable_nodes(max(study.modes, study.buckling)), list(METHODS)
    seconds, spent, step, cut_short = Counter[str](), 0, None, ""
    histories: dict[str, list[Refinement]] = {case: [] for case in study.cases}
    settlings: dict[str, Settling] = {}
    limit = study.limit(material)

    def meshed(sizes: Sizes, number: int = 1) -> Walls:
        progress(f"mesh {number}")
        started = time.perf_counter()
        walls = walls_of(make_mesh(body, sizes, mesher, most_nodes, progress, methods))
        seconds.update({"mesh": time.perf_counter() - started})
        return walls

    sizes, walls = _first_mesh(body, study, meshed, most_nodes)
    for number in range(1, MOST_MESHES + 1):
        try:
            walls = meshed(sizes, number) if step else walls
            problem = pose(body, material, study, walls.mesh)
            progress(f"solving mesh {number}, {len(walls.mesh.points):,} nodes")
            step = take_step(body, material, study, quality, problem, walls, step)
        except NoVerdictError as error:
            if step is None:
                raise
            cut_short = str(error)
            break
        seconds.update(step.seconds)
        spent += len(walls.mesh.points)
        costly = spent + 2 * len(walls.mesh.points) > _EFFORT[quality]
        for case, solved in step.cases.items():
            histories[case].append(solved.summary)
            settlings[case] = settle(step, case, histories[case], study, limit, quality, costly)
        finer = None if study.mesh_size else _finer(sizes, step, list(settlings.values()))
        if finer is None:
            break
        sizes, effort = finer, spent + expected_nodes(body, finer)
        if effort > _worthwhile(material, study, quality, step, settlings):
            break
    assert step is not None
    return tuple(
        conclude(body, material, study, step, case, histories[case], settlings[case], quality,
                 cut_short, dict(seconds))
        for case in study.cases
    )  # fmt: skip


def affordable_nodes(shapes: int = 0) -> float:
    a_node = bytes_needed(1_000_000) / 1_000_000 + _BYTES_A_NODE + shapes * eigen.BYTES_A_NODE
    return 0.8 * psutil.virtual_memory().available / a_node


def _first_mesh(
    body: Body, study: Study, meshed: Callable[[Sizes], Walls], most_nodes: float
) -> tuple[Sizes, Walls]:
    sizes = first_sizes(body) if study.mesh_size is None else Sizes(study.mesh_size)
    try:
        walls = meshed(sizes)
    except MeshTooLargeError as error:
        problem = f"{error}, which has room for {most_nodes:.2g}"
        if study.mesh_size is None:
            raise InputError(f"{problem}; remove the part's smallest details", "part") from error
        mend = "leave the size out, and the mesh is refined only where the stress needs it"
        raise InputError(f"{problem}; take a larger size, or {mend}", "mesh.size") from error
    require_one_piece(walls.mesh)
    _require_probes_inside(study, walls.mesh)
    sizes = sizes.with_curves_of(walls.mesh)
    for _ in range(0 if study.mesh_size else _WALL_PASSES):
        finer = sizes.refined(*walls.wanted())
        if not walls.doubt or expected_nodes(body, finer) > min(_WALL_NODES, most_nodes / 2):
            break
        sizes, walls = finer, meshed(finer)
    return sizes, walls


def _require_probes_inside(study: Study, mesh: Mesh) -> None:
    for number, (name, at) in enumerate(study.probes.items(), 1):
        location = locate(mesh, np.array(at))
        if not location.distance <= 0.02 * mesh.element_sizes[location.element]:
            nearest = place(tuple(location.read(mesh.points)))
            raise InputError(
                f'the probe "{name}" at {place(at)} is outside the part; a point on it near there '
                f"is {nearest}",
                f"probe[{number}].at",
            )


def _finer(sizes: Sizes, step: Step, settlings: Sequence[Settling]) -> Sizes | None:
    """For the next mesh; None if nothing asks for one."""
    requests = [request for settling in settlings for request in settling.requests]
    requests += map(worst_elements, step.spectra.unsettled)
    if not (requests or step.walls.doubt):
        return None
    return sizes.refined(*as_spots(step.problem.mesh, requests)).refined(*step.walls.wanted())


def _worthwhile(
    material: Material,
    study: Study,
    quality: Quality,
    step: Step,
    settlings: Mapping[str, Settling],
) -> float:
    """The most nodes that the study may come to, over all its meshes."""
    verdicts = {
        check.verdict
        for case, settling in settlings.items()
        for check in case_checks(material, study, step, case, settling)
    }
    if "fail" in verdicts and ("unresolved" in verdicts or quality != "draft"):
        return max(_EFFORT[quality], _EFFORT["standard"]) / 4
    return np.inf if "unresolved" in verdicts else _EFFORT[quality]
