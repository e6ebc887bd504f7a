"""The checks of one load case, and by how much the part falls short of them."""

import math

from ...core.checks import Check
from ...core.materials import Material
from ..model.study import Study
from ..settling import Settling
from ..spectra.checks import (
    accuracy_check,
    band_check,
    buckling_check,
    may_lie_in,
    worst_band_check,
)
from ..step import Step

LARGEST_IMBALANCE = 1e-3


def case_checks(
    material: Material, study: Study, step: Step, case: str, settling: Settling
) -> list[Check]:
    """The study's first case also carries the checks of its frequencies."""
    checks = _under_load(material, study, step, case, settling) if study.loaded else []
    modes, loaded = step.spectra.modes, step.spectra.loaded_modes
    if case == next(iter(study.cases)):
        checks += [worst_band_check(study, band, modes, loaded) for band in study.bands]
    return checks or [accuracy_check(study, modes)]


def unsolved_checks(material: Material, study: Study, reason: str) -> list[Check]:
    cases = study.cases if study.loaded else ()
    checks = [_stress_check(material, study, case, math.nan, reason) for case in cases]
    checks += [band_check(study, band, None, reason) for band in study.bands]
    return checks or [accuracy_check(study, None, reason)]


def shortfalls(
    material: Material, study: Study, step: Step, case: str, settling: Settling
) -> dict[str, float]:
    """The factor by which each result must improve, where that is more than 1."""
    solved, spectra = step.cases[case], step.spectra
    stress, buckling = solved.judgement.stress, spectra.buckling.get(case)
    if settling.stress_doubt and not step.walls.doubt:  # so near the limit, a little more will tell
        stress = min(solved.bounds.highest, 1.1 * stress)
    factors = {"stress": stress / study.limit(material)}
    if study.displacement_limit is not None:
        factors["displacement"] = solved.summary.max_displacement / study.displacement_limit
    if buckling and len(buckling.values):
        flaws = spectra.imperfections[case]
        factors["buckling"] = flaws.limit / flaws.shells.real_factor(buckling.lowest_possible[0])
    factors["frequency"] = max(
        (
            band.high / f
            for modes in filter(None, (spectra.modes, spectra.modes_in(case)))
            for band in study.bands
            for f in modes.lowest_possible[may_lie_in(band, modes)]
        ),
        default=0,
    )
    return {what: float(factor) for what, factor in factors.items() if factor > 1}


def _stress_check(material: Material, study: Study, case: str, stress: float, doubt: str) -> Check:
    measure = "Largest principal" if material.brittle else "Von Mises"
    return Check(
        f"{study.part}.{case}.stress",
        f"{measure} stress in {study.part}, {case}",
        stress,
        study.limit(material),
        "MPa",
        material.allowable_source if study.stress_limit is None else "Given in the design file",
        "Add material or a larger fillet at the judged place, or take a stronger material.",
        doubt=doubt,
    )


def _under_load(
    material: Material, study: Study, step: Step, case: str, settling: Settling
) -> list[Check]:
    solved, buckling = step.cases[case], step.spectra.buckling[case]
    share, reason = solved.linear
    unbalanced = ""
    if not solved.imbalance <= LARGEST_IMBALANCE:
        unbalanced = f"the reactions miss the loads by {solved.imbalance:.2%}"

    stability = buckling_check(study, case, buckling, step.spectra.imperfections[case], unbalanced)
    untold = math.isinf(solved.equilibrium.magnified) and stability.verdict != "fail"

    def doubt(demand: float, limit: float, unsettled: str) -> str:
        if unbalanced:
            return unbalanced
        # A part that passes its limit while it is still linear fails, whatever comes after.
        if share < 1 and share * demand <= limit:
            return (
                f"the deflection is too large for linear theory: {reason}, and the theory holds "
                f"only to {share:.0%} of this load"
            )
        if untold and demand <= limit:
            return "the part is so near to buckling that its bending has no bound"
        return unsettled

    stress, limit = solved.judgement.stress, study.limit(material)
    unsettled = settling.stress_doubt
    if stress <= limit:
        unsettled = solved.judgement.doubt or unsettled
    checks = [_stress_check(material, study, case, stress, doubt(stress, limit, unsettled))]
    if (limit := study.displacement_limit) is not None:
        moved = solved.summary.max_displacement
        checks.append(
            Check(
                f"{study.part}.{case}.displacement",
                f"Total deformation of {study.part}, {case}",
                moved,
                limit,
                "mm",
                "Given in the design file",
                "Stiffen the part, or support it nearer to the load.",
                doubt=doubt(moved, limit, settling.displacement_doubt),
            )
        )
    if study.buckling or len(buckling.values) or not buckling.converged:
        checks.append(stability)
    return checks
