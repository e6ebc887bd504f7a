"""The study of the whole frame, on clamped feet, in the cases that frame theory picks."""

import numpy as np

from ...analysis.model.frame import FrameStudy, Framework
from ...analysis.model.loads import Force, Gravity, Load, Moment
from ...analysis.model.study import AddedMass
from ...analysis.model.supports import Fixed
from ...core.arrays import Floats, vector
from ...core.messages import joined, msg
from ...core.units import GRAVITY, Vector
from ...core.vectors import mix
from ...system.blas_threads import one_blas_thread
from .check_members import BUCKLING_LIMIT, stresses
from .dimensions import Tower
from .frame_vibration import vibration_of
from .framework import framework
from .loading import Loaded, worst
from .masses import foot_plates_mass
from .pieces import wind_group

_MODES = 2  # the sway each way; the analysis adds those that a band reaches
_MINOR = 0.75  # of the legs' stress, under which the braces' is worth no case of its own
_ALIKE = 0.97  # a case that comes this near to the worst stands for it


def frame_study(tower: Tower) -> FrameStudy:
    """Of a welded tower."""
    laps = msg(
        "Each lap is bonded over its whole area. No weld bead is drawn, and a diagonal's pointed "
        "tips are left off where its lap is long enough without them."
    )
    return study_of(tower, Loaded(tower.duty, tower.lattice), framework(tower), laps)


def study_of(tower: Tower, frame: Loaded, model: Framework, laps: str) -> FrameStudy:
    """`laps` is a note on how they are modelled."""
    head, shelf = tower.duty.head, tower.duty.given.shelf
    masses = [AddedMass("seat", head.mass, mix((1, tower.seat), (1, head.centre)), head.inertia)]
    if shelf and shelf.mass:
        masses.append(AddedMass("shelf", shelf.mass))
    with one_blas_thread():
        cases = _cases(frame)
        notes = _notes(frame, cases, laps)
        bands = shaken.bands if (shaken := vibration_of(frame)) else ()
    reactions = frame.response.reactions[..., :3].sum(axis=1)
    reactions[:, 2] += foot_plates_mass(tower.duty, tower.foot) * GRAVITY
    return FrameStudy(
        "frame",
        (Fixed("soles"),),
        {frame.name(case): _loads(frame, case) for case in cases},
        displacement_limit=tower.duty.allowable_deflection,
        notes=notes,
        modes=_MODES,
        masses=tuple(masses),
        bands=bands,
        buckling=1,
        buckling_limit=BUCKLING_LIMIT,
        expected_reactions={frame.name(case): _rounded(reactions[case]) for case in cases},
        frame=model,
    )


def _cases(frame: Loaded) -> dict[int, float]:
    """The worst wind on a face and on a corner, and any that is worse for one kind of member.

    Each comes with its greatest stress in a leg.
    """
    legs, *others = (stresses(frame, own).combined.max(axis=(1, 2, 3)) for own in frame.groups)
    braces = np.max([0 * legs, *others], axis=0)
    degrees = np.array([degrees for _, degrees in frame.cases])
    chosen = [worst(np.maximum(legs, braces) * (degrees % 90 == turn))[0] for turn in (0, 45)]
    for demand in (legs, braces) if braces.max() > _MINOR * legs.max() else (legs,):
        if demand[chosen].max() < _ALIKE * demand.max():
            chosen.append(worst(demand)[0])
    return {case: float(legs[case]) for case in sorted(chosen)}


def _loads(frame: Loaded, case: int) -> tuple[Load, ...]:
    seated, wind = (loads[case] for loads in frame.loads())
    groups = np.array([wind_group(span.piece) for span in frame.model.spans])
    blown = wind * frame.model.frame.lengths[: len(groups), None]
    forces = {"seat": _rounded(seated[:3])}
    forces |= {str(g): _rounded(blown[groups == g].sum(axis=0)) for g in np.unique(groups)}
    if shelf := frame.duty.given.shelf:
        forces["shelf"] = (0.0, 0.0, -shelf.mass * GRAVITY)
    moment = _rounded(seated[3:])
    return (
        Gravity(),
        *(Force(on, force) for on, force in forces.items() if any(force)),
        *([Moment("seat", moment)] if any(moment) else []),
    )


def _rounded(array: Floats) -> Vector:
    return vector(array.round(6) + 0.0)


def _notes(frame: Loaded, cases: dict[int, float], laps: str) -> tuple[str, ...]:
    expected = (
        msg("{name}, {deflection:.3g} mm at the seat and {leg_stress:.3g} MPa in a leg",
            name=frame.name(case), deflection=float(np.linalg.norm(frame.seat_moves[case])),
            leg_stress=stress)
        for case, stress in cases.items()
    )  # fmt: skip
    return (
        "The angles are taken as sharp, without root fillets or rounded toes, which changes their "
        "area by under 2 %. Between the beams, the head plate bends as a plate, and a strip stands "
        "for the leg's flange under each lap.",
        laps,
        "The plates have no holes for bolts. The foot plates stand square to the legs and are "
        "clamped underneath. Welds, foot plates and anchors are checked by hand.",
        "The head's forces and moments are spread over its seat. The wind on the members is spread "
        "along them, with the same totals as in frame theory. Loads are factored; weight is not.",
        "The cases are frame theory's worst wind on a face and on a corner, and any other that is "
        "worse for the legs or the braces.",
        msg("Frame theory gives: {expected}. Its first frequency is {frequencies:.3g} Hz.",
            expected=joined("; ", expected), frequencies=frame.frequencies[0]),
    )  # fmt: skip
