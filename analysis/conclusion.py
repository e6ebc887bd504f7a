"""From a study's last mesh to its checks and results."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..core.arrays import vector
from ..core.formulas import figure
from ..core.materials import Material
from ..core.units import Vector
from ..geometry.body import place
from .case_checks import case_checks, shortfalls
from .judging.singular_edges import LINE_SUPPORT
from .recovery import von_mises
from .refinement import highest_possible
from .result import (
    COMPONENTS,
    CaseResult,
    Eigenvalue,
    Fields,
    Probe,
    Refinement,
    Spread,
    StressStatus,
)
from .settling import Settling
from .spectra.spectrum import Spectrum, shapes_on
from .step import Solved, Step
from .study import Study

_REACTION_TOLERANCE = 0.05
_ROUGH_FACTOR = 0.05
_ONE_MESH = (
    "Only one mesh was solved, so nothing shows that the stress has settled, and it is often too "
    "low. Before cutting metal, run at standard quality and with no fixed mesh size."
)
_ONE_MESH_MODES = "Only one mesh was solved, so the frequencies may be too high."
_NO_LOAD = "No load acts, so there is no stress to judge."


def conclude(
    material: Material,
    study: Study,
    step: Step,
    case: str,
    history: Sequence[Refinement],
    settling: Settling | None,
    seconds: Mapping[str, float],
) -> CaseResult:
    """`settling` is None where only one mesh was asked for."""
    solved, problem = step.cases[case], step.problem
    recovery, judgement = solved.recovery, solved.judgement
    status: StressStatus = "singular" if judgement.singular else "converged"
    if settling is None or settling.stress_doubt:
        status = "unchecked" if settling is None else "unconverged"
    moved = np.linalg.norm(solved.displacement, axis=1)
    stress = Spread(
        float(recovery.von_mises.min()), recovery.mean_von_mises, float(recovery.von_mises.max())
    )
    modulus, buckling = material.youngs_modulus, step.buckling.get(case)
    limit = study.limit(material)
    own_modes = step.modes if case == next(iter(study.cases)) else None
    note = f"{judgement.note} {settling.note if settling else ''}".strip()
    return CaseResult(
        part=study.part,
        case=case,
        material=material,
        fields=Fields(
            problem.mesh,
            problem.restraints,
            problem.supported,
            problem.loaded[case],
            solved.displacement,
            recovery.stress,
            recovery.von_mises,
            recovery.judged,
            shapes_on(own_modes, problem.mesh),
            shapes_on(buckling, problem.mesh),
        ),
        von_mises=stress,
        equivalent_strain=Spread(stress.min / modulus, stress.mean / modulus, stress.max / modulus),
        displacement=Spread(float(moved.min()), recovery.mean_displacement, float(moved.max())),
        peak_at=judgement.peak_at,
        judged_von_mises=judgement.stress,
        judged_at=judgement.at,
        stress_limit=limit,
        stress_status=status,
        stress_note=note if study.loaded else _NO_LOAD,
        history=tuple(history),
        reaction_force=vector(solved.reaction[0]),
        reaction_moment=vector(solved.reaction[1]),
        imbalance=solved.imbalance,
        probes={name: _probe(step, solved, name, at) for name, at in study.probes.items()},
        frequencies=_eigenvalues(step.modes),
        buckling_factors=_eigenvalues(buckling),
        masses=study.masses,
        checks=tuple(case_checks(material, study, step, case, settling)),
        shortfalls=shortfalls(material, study, step, case),
        warnings=(
            *([] if settling else [_ONE_MESH if study.loaded else _ONE_MESH_MODES]),
            *([f"{study.part}: {own_modes.doubt}."] if own_modes and own_modes.doubt else []),
            *(
                f"{study.part}, {case}: {line}"
                for line in _warnings(study, limit, step, case, settling)
            ),
        ),
        notes=study.notes,
        seconds=seconds,
    )


def _eigenvalues(spectrum: Spectrum | None) -> tuple[Eigenvalue, ...]:
    if spectrum is None:
        return ()
    return tuple(map(Eigenvalue, spectrum.values.tolist(), spectrum.errors.tolist()))


def _warnings(
    study: Study, limit: float, step: Step, case: str, settling: Settling | None
) -> list[str]:
    solved = step.cases[case]
    warnings = list(settling.warnings) if settling else []
    if settling is None:
        highest = highest_possible(step.problem.mesh, step.spots, solved.judgement)
        if solved.judgement.stress <= limit < highest:
            warnings.append(
                f"this mesh is too coarse to show a pass: by its own error the stress may be "
                f"{figure(highest)} MPa, which is over the limit."
            )
    if solved.linear[0] < 1:
        warnings.append(f"the deflection is too large for linear theory: {solved.linear[1]}.")
    if (buckling := step.buckling.get(case)) and buckling.error > _ROUGH_FACTOR:
        warnings.append(f"a buckling factor may be {buckling.error:.0%} too high on this mesh.")
    if (expected := study.expected_reactions.get(case)) is not None:
        found = solved.reaction[0]
        # Beside the loads' own size, since under a pure torque both forces are zero.
        noise = 1e-4 * np.linalg.norm(step.problem.forces(case), axis=1).sum()
        allowed = max(_REACTION_TOLERANCE * np.linalg.norm(expected), noise)
        if not np.linalg.norm(found - expected) <= allowed:
            warnings.append(
                f"the supports carry {place(vector(found))} N, and the hand calculation expects "
                f"{place(expected)} N. They differ by over {_REACTION_TOLERANCE:.0%}."
            )
    if (step.spots.edges.cause == LINE_SUPPORT).any():
        warnings.append("an edge support has no area, so the displacement creeps up on refinement.")
    warnings += [
        f'the probe "{name}" lies at a singular edge, so its stress depends on the mesh.'
        for name in step.probes
        if name not in step.steady_probes
    ]
    return warnings


def _probe(step: Step, solved: Solved, name: str, at: Vector) -> Probe:
    location = step.probes[name]
    stress = location.read(solved.recovery.stress)
    return Probe(
        at,
        vector(location.read(solved.displacement)),
        float(von_mises(stress)),
        dict(zip(COMPONENTS, stress.tolist(), strict=True)),
    )
