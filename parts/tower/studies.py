"""The study of the whole welded frame, on clamped feet."""

from ...analysis.model.loads import Force, Gravity, Load, Moment
from ...analysis.model.study import AddedMass, Study
from ...analysis.model.supports import Fixed
from ...core.messages import joined, msg
from ...core.units import GRAVITY
from ...core.vectors import mix
from .check_members import BUCKLING_LIMIT
from .dimensions import StudyCase, Tower
from .shaking import excitations

_MODES = 2  # the sway each way; the analysis adds those that a band reaches


def studies(tower: Tower) -> tuple[Study, ...]:
    return (_frame(tower),)


def _frame(tower: Tower) -> Study:
    head, shelf = tower.duty.head, tower.duty.given.shelf
    masses = [AddedMass("seat", head.mass, mix((1, tower.seat), (1, head.centre)), head.inertia)]
    if shelf and shelf.mass:
        masses.append(AddedMass("shelf", shelf.mass))
    return Study(
        "frame",
        (Fixed("soles"),),
        {name: _loads(tower, case) for name, case in tower.cases.items()},
        displacement_limit=tower.duty.allowable_deflection,
        notes=_notes(tower),
        modes=_MODES,
        masses=tuple(masses),
        bands=excitations(head),
        buckling=1,
        buckling_limit=BUCKLING_LIMIT,
        expected_reactions={name: case.reaction for name, case in tower.cases.items()},
    )


def _loads(tower: Tower, case: StudyCase) -> tuple[Load, ...]:
    shelf = tower.duty.given.shelf
    forces = {"seat": case.head_force, **case.wind}
    if shelf:
        forces["shelf"] = (0.0, 0.0, -shelf.mass * GRAVITY)
    return (
        Gravity(),
        *(Force(on, force) for on, force in forces.items() if any(force)),
        *([Moment("seat", case.head_moment)] if any(case.head_moment) else []),
    )


def _notes(tower: Tower) -> tuple[str, ...]:
    expected = (
        msg("{name}, {deflection:.3g} mm at the seat and {leg_stress:.3g} MPa in a leg", name=name,
            deflection=case.deflection, leg_stress=case.leg_stress)
        for name, case in tower.cases.items()
    )  # fmt: skip
    return (
        "The whole frame is one solid. Its angles are drawn sharp, without root fillets or rounded "
        "toes, which changes their area by under 2 %. Elements are far wider than the wall is "
        "thick, but for those at the joints and wherever refinement asks.",
        "Each lap is bonded over its whole area. No weld bead is drawn, and a diagonal's pointed "
        "tips are left off where its lap is long enough without them. The foot plates have no "
        "holes, stand square to the legs and are clamped underneath. Welds, foot plates and "
        "anchors are checked by hand.",
        "The head's forces and moments are spread over its seat. The wind on the members acts on "
        "their toes, with the same totals as in frame theory. Loads are factored; weight is not.",
        "The cases are frame theory's worst wind on a face and on a corner, and any other that is "
        "worse for the legs or the braces.",
        msg("Frame theory gives: {expected}. Its first frequency is {frequencies:.3g} Hz.",
            expected=joined("; ", expected), frequencies=tower.frequencies[0]),
    )  # fmt: skip
