"""From a study's last mesh to its checks and results."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..core.arrays import vector
from ..core.materials import Material
from ..core.units import Vector
from ..geometry.body import Body, place
from .criteria.checks import case_checks, shortfalls
from .judging.singular_edges import LINE_SUPPORT
from .load_case import SECOND_ORDER, Solved
from .model.study import Quality, Study
from .recovery import von_mises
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
from .step import Step
from .support_forces import doubtful_reactions

_REACTION_TOLERANCE = 0.05
_ROUGH_FACTOR = 0.05
_UNSETTLED = (
    "The mesh was refined only as far as the verdict needed, so the stress has not settled, and it "
    "is often too low. Before cutting metal, run at standard quality and with no fixed mesh size."
)
_ONE_MESH = (
    "Only one mesh was solved, so nothing shows that the stress has settled, and it is often too "
    "low. Before cutting metal, run at standard quality and with no fixed mesh size."
)
_ONE_MESH_MODES = "Only one mesh was solved, so the frequencies may be too high."
_NO_LOAD = "No load acts, so there is no stress to judge."


def conclude(
    body: Body,
    material: Material,
    study: Study,
    step: Step,
    case: str,
    history: Sequence[Refinement],
    settling: Settling,
    quality: Quality,
    cut_short: str,
    seconds: Mapping[str, float],
) -> CaseResult:
    """`cut_short` says why a finer mesh failed, if one did."""
    rough = quality == "draft"
    solved, problem = step.cases[case], step.problem
    recovery, judgement, reactions = solved.recovery, solved.judgement, solved.equilibrium.reactions
    status: StressStatus = "singular" if judgement.singular else "converged"
    if rough or settling.stress_doubt or not settling.settled:
        status = "unconverged" if settling.stress_doubt and not rough else "unchecked"
    checks = case_checks(material, study, step, case, settling)
    if cut_short:
        checks = [
            replace(check, doubt=f"{check.doubt}, and a finer mesh failed: {cut_short}")
            if check.doubt
            else check
            for check in checks
        ]
    warnings = [*settling.warnings, *_warnings(study, step, case)]
    held = doubtful_reactions(body, problem, step.walls.skin, solved.equilibrium)
    if study.joints_unknown:
        warnings += [f"{finding.text} {finding.advice}" for finding in held]
    if status == "unchecked" and not rough:
        warnings.append(f"the stress has not settled, but the verdict is sure. {settling.note}")
    moved = np.linalg.norm(solved.displacement, axis=1)
    stress = Spread(
        float(recovery.von_mises.min()), recovery.mean_von_mises, float(recovery.von_mises.max())
    )
    modulus, buckling = material.youngs_modulus, step.spectra.buckling.get(case)
    modes = step.spectra.modes_in(case)
    own_modes = modes if case == next(iter(study.cases)) else None
    notes = [judgement.note, settling.note]
    if SECOND_ORDER < (magnified := solved.equilibrium.magnified) < np.inf:
        notes.append(f"Second-order bending is included, and adds up to {magnified:.0%}.")
    unsettled = _ONE_MESH if len(history) == 1 else _UNSETTLED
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
        stress_limit=study.limit(material),
        stress_status=status,
        stress_note=" ".join(notes) if study.loaded else _NO_LOAD,
        history=tuple(history),
        reaction_force=vector(reactions.sum(axis=0)),
        reaction_moment=vector(np.cross(problem.mesh.points, reactions).sum(axis=0)),
        imbalance=solved.imbalance,
        probes={name: _probe(step, solved, name, at) for name, at in study.probes.items()},
        frequencies=_eigenvalues(modes),
        buckling_factors=_eigenvalues(buckling),
        masses=study.masses,
        checks=tuple(checks),
        shortfalls=shortfalls(material, study, step, case, settling),
        warnings=(
            *([unsettled if study.loaded else _ONE_MESH_MODES] if rough else []),
            *([f"{study.part}: {own_modes.doubt}."] if own_modes and own_modes.doubt else []),
            *(f"{study.part}, {case}: {line}" for line in warnings),
        ),
        notes=(*study.notes, *(own.text[0].upper() + own.text[1:] for own in held)),
        seconds=seconds,
    )


def _eigenvalues(spectrum: Spectrum | None) -> tuple[Eigenvalue, ...]:
    if spectrum is None:
        return ()
    return tuple(map(Eigenvalue, spectrum.values.tolist(), spectrum.errors.tolist()))


def _warnings(study: Study, step: Step, case: str) -> list[str]:
    solved = step.cases[case]
    warnings = []
    if solved.linear[0] < 1:
        warnings.append(f"the deflection is too large for linear theory: {solved.linear[1]}.")
    if (buckling := step.spectra.buckling.get(case)) and buckling.error > _ROUGH_FACTOR:
        warnings.append(f"a buckling factor may be {buckling.error:.0%} too high on this mesh.")
    if (expected := study.expected_reactions.get(case)) is not None:
        found = solved.equilibrium.reactions.sum(axis=0)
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
