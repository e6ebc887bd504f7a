"""A study from start to end: mesh, solve, judge, and refine until the stress has settled."""

import time
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import psutil

from ..core.child import Child
from ..core.errors import InputError, NoVerdictError
from ..core.materials import Material
from ..geometry.body import Body, place
from ..meshing.errors import MeshTooLargeError
from ..meshing.mesher import make_mesh
from ..meshing.sizes import Sizes, first_sizes
from .conclusion import conclude
from .freedom import require_one_piece
from .locating import locate
from .problem import Problem, pose
from .refinement import wish
from .result import CaseResult, Refinement
from .settling import Settling, settle, tolerance
from .solver import eigen
from .solver.system import bytes_needed
from .spectra.spectrum import wanted_sizes
from .step import Step, take_step
from .study import Quality, Study

MOST_MESHES = 8
_BYTES_A_NODE = 1500  # for the mesh and the fields, beside the solver's own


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
    most_nodes, seconds = affordable_nodes(max(study.modes, study.buckling)), Counter[str]()
    sizes = first_sizes(body) if study.mesh_size is None else Sizes(study.mesh_size)
    histories: dict[str, list[Refinement]] = {case: [] for case in study.cases}
    settlings: dict[str, Settling] = {}
    step: Step | None = None
    for number in range(1, MOST_MESHES + 1):
        progress(f"mesh {number}")
        started = time.perf_counter()
        try:
            if step is None:
                problem = _first_problem(body, material, study, sizes, mesher, most_nodes)
            else:
                problem = pose(body, material, study, make_mesh(body, sizes, mesher, most_nodes))
            seconds.update({"mesh": time.perf_counter() - started})
            progress(f"solving mesh {number}, {len(problem.mesh.points):,} nodes")
            step = take_step(body, material, study, quality, problem, step)
        except NoVerdictError as error:
            if step is None:
                raise
            settlings = {case: _cut_short(state, error) for case, state in settlings.items()}
            break
        seconds.update(step.seconds)
        for case, solved in step.cases.items():
            histories[case].append(solved.summary)
        if quality == "draft":
            break
        settlings, sizes = _review(material, study, quality, step, histories, sizes)
        if all(state.done for state in settlings.values()) and not step.unsettled_spectra:
            break
    assert step is not None
    return tuple(
        conclude(material, study, step, case, histories[case], settlings.get(case), dict(seconds))
        for case in study.cases
    )


def affordable_nodes(shapes: int = 0) -> float:
    a_node = bytes_needed(1_000_000) / 1_000_000 + _BYTES_A_NODE + shapes * eigen.BYTES_A_NODE
    return 0.8 * psutil.virtual_memory().available / a_node


def _first_problem(
    body: Body, material: Material, study: Study, sizes: Sizes, mesher: Child, most_nodes: float
) -> Problem:
    try:
        mesh = make_mesh(body, sizes, mesher, most_nodes)
    except MeshTooLargeError as error:
        problem = f"{error}, which has room for {most_nodes:.2g}"
        if study.mesh_size is None:
            raise InputError(f"{problem}; remove the part's smallest details", "part") from error
        mend = "leave the size out, and the mesh is refined only where the stress needs it"
        raise InputError(f"{problem}; take a larger size, or {mend}", "mesh.size") from error
    require_one_piece(mesh)
    for number, (name, at) in enumerate(study.probes.items(), 1):
        location = locate(mesh, np.array(at))
        if not location.distance <= 0.02 * mesh.element_sizes[location.element]:
            nearest = place(tuple(location.read(mesh.points)))
            raise InputError(
                f'the probe "{name}" at {place(at)} is outside the part; a point on it near there '
                f"is {nearest}",
                f"probe[{number}].at",
            )
    return pose(body, material, study, mesh)


def _review(
    material: Material,
    study: Study,
    quality: Quality,
    step: Step,
    histories: dict[str, list[Refinement]],
    sizes: Sizes,
) -> tuple[dict[str, Settling], Sizes]:
    """How far each case has settled, and the sizes for a mesh that serves those that have not."""
    mesh, limit = step.problem.mesh, study.limit(material)
    probes = list(step.steady_probes.values())
    settlings, wanted = {}, np.full(len(mesh.points), np.inf)
    for spectrum in step.unsettled_spectra:
        wanted = np.minimum(wanted, wanted_sizes(spectrum))
    for case, solved in step.cases.items():
        if not study.loaded:
            settlings[case] = Settling("", "", (), "", done=True)
            continue
        held_to = tolerance(quality, histories[case], limit)
        asked = wish(mesh, step.spots, solved.judgement, probes, held_to)
        settlings[case] = settle(histories[case], asked, held_to, limit, study.displacement_limit)
        if not settlings[case].done:
            wanted = np.minimum(wanted, asked.sizes)
    marked = np.isfinite(wanted)
    return settlings, sizes.refined(mesh.points[marked], wanted[marked])


def _cut_short(state: Settling, error: NoVerdictError) -> Settling:
    def why(doubt: str) -> str:
        return doubt and f"{doubt}, and a finer mesh failed: {error}"

    return replace(
        state,
        stress_doubt=why(state.stress_doubt),
        displacement_doubt=why(state.displacement_doubt),
    )
