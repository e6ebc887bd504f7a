"""Whether a load case's verdicts are sure, and whether its figures have stopped moving.

A verdict is sure when every place is on its side of the limit by more than its error. That is
needed at every quality. Beyond it, `standard` and `fine` go on until the figures settle.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..core.arrays import Floats
from ..core.formulas import rounded
from ..geometry.body import place
from . import refinement
from .load_case import Solved
from .model.study import Quality, Study
from .refinement import Request
from .result import Refinement
from .step import Step

_NEGLIGIBLE = 1e-6  # MPa or mm: below any stress or motion that matters
_TOLERANCES = {"standard": 0.02, "fine": 0.005}
_ROUGH = 0.10  # enough, where a closer figure costs much and could not change the verdict
_EXCESS = 3.0  # times the tolerance, by which a place's bound may exceed the judged stress
_CHEAP, _CHEAP_MESHES = 13_000, 5  # nodes; so far `standard` aims as close as `fine`
_LIGHTLY_LOADED, _SMALL = 0.25, 40_000  # of the limit, which is roughly settled above these nodes
_FIELD_ERROR = 0.08  # of the whole stress field, past which its worst elements are refined
_LARGE = 100_000  # nodes; a frame's many joints keep that error high however large it grows


@dataclass(frozen=True)
class Settling:
    """Each doubt is empty where that verdict is sure."""

    stress_doubt: str = ""
    displacement_doubt: str = ""
    note: str = ""
    requests: tuple[Request, ...] = ()  # none when it is done
    settled: bool = False  # the judged stress
    warnings: tuple[str, ...] = ()


def settle(
    step: Step, case: str, history: Sequence[Refinement], study: Study, limit: float,
    quality: Quality, costly: bool,
) -> Settling:  # fmt: skip
    """A `costly` study settles only roughly."""
    if not study.loaded:
        return Settling(settled=True)
    solved = step.cases[case]
    settling = _sure(step, solved, history[-2:], limit, study.displacement_limit)
    if quality != "draft":
        settling = _steady(settling, step, solved, history, limit, _TOLERANCES[quality], costly)
    final = settling.settled or (study.mesh_size is not None and not step.walls.doubt)
    # Over the limit, a stress that no finer mesh will correct fails, however near it lies.
    failed = final and solved.judgement.stress > limit
    return replace(settling, stress_doubt="") if failed else settling


def _sure(
    step: Step, solved: Solved, last_two: Sequence[Refinement], limit: float,
    displacement_limit: float | None,
) -> Settling:  # fmt: skip
    """The doubts about the verdicts, and the refinement that would lift them."""
    mesh, stress, requests = step.problem.mesh, solved.judgement.stress, []
    stresses = [own.judged_von_mises for own in last_two]
    if stress_doubt := step.walls.doubt or _stress_doubt(solved, stresses, limit):
        # The whole field's error is part of every bound, so the places must leave room for it.
        shared, ceiling = 1 + solved.bounds.shared, stress + abs(stress - limit)
        requests += refinement.under(max(ceiling / shared, stress), step.spots, solved.bounds)
        requests += refinement.at_judged_place(mesh, step.spots, solved.judgement, solved.bounds)
        if stress * shared**2 > ceiling:
            requests.append(_field(step, solved))
    doubt, errors = "", solved.displacement_errors
    if displacement_limit is not None and errors is not None:
        moves = [own.max_displacement for own in last_two]
        if doubt := step.walls.doubt or _displacement_doubt(errors, moves, displacement_limit):
            most = len(mesh.tets) // 10 + 3000
            requests.append(refinement.in_worst_elements(mesh, errors, 0.7, most))
    low, high = (rounded(own) for own in (solved.bounds.lowest, solved.bounds.highest))
    note = f"By the errors of the mesh, it lies between {low} and {high} MPa."
    return Settling(stress_doubt, doubt, note, tuple(requests))


def _steady(
    sure: Settling, step: Step, solved: Solved, history: Sequence[Refinement], limit: float,
    tolerance: float, costly: bool,
) -> Settling:  # fmt: skip
    """The same, with whether the figures have settled, and the refinement that they still need."""
    mesh, stress, bounds = step.problem.mesh, solved.judgement.stress, solved.bounds
    light = bounds.highest < _LIGHTLY_LOADED * limit and len(mesh.points) > _SMALL
    allowed = _ROUGH if light or costly else tolerance
    cheap = len(mesh.points) < _CHEAP and len(history) < _CHEAP_MESHES
    aim = _TOLERANCES["fine"] if cheap else allowed
    moved = _change([own.judged_von_mises for own in history[-2:]])
    excess = bounds.highest / (1 + bounds.shared) / max(stress, _NEGLIGIBLE) - 1
    change = max(moved, excess / _EXCESS)
    narrow = costly and bounds.highest - bounds.lowest <= _ROUGH * stress

    probes = list(step.steady_probes.values())
    requests = refinement.at_probes(probes, solved.judgement, bounds, tolerance / 2)
    warnings = ["the stress at a probe has not settled."] if requests else []
    sagged = _change([own.max_displacement for own in history[-2:]])
    if len(history) > 1 and not sagged < allowed / 2:
        warnings.append(f"the displacement moved by {sagged:.1%} on the last refinement.")
    if change > aim or warnings:
        room = (4 if aim == _ROUGH else 2) * aim  # each error is aimed at three tenths of this
        requests += refinement.under(stress * (1 + room), step.spots, bounds)
        requests += refinement.at_judged_place(mesh, step.spots, solved.judgement, bounds)
        if solved.recovery.relative_error > _FIELD_ERROR and len(mesh.points) < _LARGE:
            requests.append(_field(step, solved))
    note = f"It moved by {moved:.1%} on the last refinement; {allowed:.1%} is allowed."
    return replace(
        sure,
        note=note if change <= allowed == tolerance else sure.note,
        requests=(*sure.requests, *requests),
        settled=(change <= allowed or narrow) and not step.walls.doubt,
        warnings=tuple(warnings),
    )


def _field(step: Step, solved: Solved) -> Request:
    """A poor mesh far away is too stiff, and so sends the wrong load to the judged place."""
    mesh = step.problem.mesh
    most = len(mesh.tets) // 20 + 50
    return refinement.in_worst_elements(mesh, solved.recovery.element_error, 0.5, most)


def _change(last_two: Sequence[float]) -> float:
    """Infinite with no second mesh to compare with."""
    if len(last_two) < 2:
        return float("inf")
    return abs(last_two[1] - last_two[0]) / max(last_two[1], _NEGLIGIBLE)


def _stress_doubt(solved: Solved, last_two: Sequence[float], limit: float) -> str:
    bounds, now = solved.bounds, last_two[-1]
    if now > limit:
        if not bounds.lowest > limit:
            lowest = rounded(bounds.lowest, 4)
            return f"by the error of the mesh, the stress may be as low as {lowest} MPa"
    elif not bounds.highest <= limit:
        return (
            f"by the error of the mesh, the stress at {place(bounds.highest_at)} may be "
            f"{rounded(bounds.highest, 4)} MPa, which is over the limit"
        )
    # The steps still to come may add up to half of the last one. Only a fall can undo a failure.
    step = abs(now - last_two[0]) if now <= limit else min(now - last_two[0], 0)
    if (now + step / 2 > limit) != (now > limit):
        return (
            "the judged stress is too near to its limit for how far it moved on the last refinement"
        )
    return ""


def _displacement_doubt(errors: Floats, last_two: Sequence[float], limit: float) -> str:
    """A mesh is stiffer than the solid, so a displacement over its limit stays there."""
    error, now = float(errors.sum()), last_two[-1]
    if len(last_two) > 1:  # the estimate is two to five times too high, as a second mesh shows
        error = max(_change(last_two), error / 3)
    if now <= limit and not now * (1 + error) <= limit:
        return f"the displacement is nearer to its limit than its error of {error:.1%}"
    return ""
