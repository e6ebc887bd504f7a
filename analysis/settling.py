"""Whether a load case's results have stopped moving from one mesh to the next."""

from collections.abc import Sequence
from dataclasses import dataclass

from .refinement import NEGLIGIBLE, Tolerance, Wish
from .result import Refinement
from .study import Quality

_TOLERANCES = {"standard": 0.02, "fine": 0.005}
_LIGHTLY_LOADED = 0.10  # enough for a stress under a quarter of its limit
_CHEAP = 40_000  # nodes; on a smaller mesh, even a lightly loaded part gets the full tolerance
_VAST = 200_000  # nodes


@dataclass(frozen=True)
class Settling:
    """Each doubt is empty where the result has settled."""

    stress_doubt: str
    displacement_doubt: str
    warnings: tuple[str, ...]
    note: str
    done: bool


def tolerance(quality: Quality, history: Sequence[Refinement], limit: float) -> Tolerance:
    latest, usual = history[-1], _TOLERANCES[quality]
    light = latest.judged_von_mises < limit / 4 and latest.nodes > _CHEAP
    allowed = _LIGHTLY_LOADED if light else usual
    spare = quality == "standard" and latest.nodes < _CHEAP / 3 and len(history) < 5
    # A frame's many joints keep the field's error high long after its stiffness has settled.
    moves = [step.max_displacement for step in history[-2:]]
    settled = latest.nodes > _VAST and len(moves) == 2 and _change(*moves) < usual / 2
    return Tolerance(allowed, allowed / 4 if spare else allowed, usual / 4, settled)


def settle(
    history: Sequence[Refinement],
    wish: Wish,
    tolerance: Tolerance,
    stress_limit: float,
    displacement_limit: float | None,
) -> Settling:
    if len(history) < 2:
        doubt = "there is no second mesh to compare with"
        return Settling(doubt, doubt, (), "", False)
    (before, now), allowed = history[-2:], tolerance.allowed
    stresses = (before.judged_von_mises, now.judged_von_mises)
    moves = (before.max_displacement, now.max_displacement)
    stress_doubt = _doubt("the judged stress", *stresses, allowed, stress_limit)
    if not stress_doubt and wish.excess > 1.5 * allowed:
        stress_doubt = "the mesh is still too coarse at a place whose stress may be higher"
    move_doubt = _doubt("the displacement", *moves, allowed / 2, displacement_limit)
    warnings = [f"{move_doubt}."] if move_doubt else []
    if not wish.probes_resolved:
        warnings.append("the stress at a probe has not settled.")
    note = f"It moved by {_change(*stresses):.1%} on the last refinement; {allowed:.1%} is allowed."
    on_aim = max(_change(*stresses), wish.excess / 1.5) <= tolerance.aim
    done = on_aim and not stress_doubt and not warnings
    return Settling(stress_doubt, move_doubt, tuple(warnings), note, done)


def _change(before: float, now: float) -> float:
    return abs(now - before) / max(now, NEGLIGIBLE)


def _doubt(what: str, before: float, now: float, allowed: float, limit: float | None) -> str:
    if not _change(before, now) < allowed:
        return (
            f"{what} has not settled: it moved by {_change(before, now):.1%} on the last refinement"
        )
    if limit is not None and now <= limit < now + abs(now - before):
        return f"{what} is nearer to its limit than it moved on the last refinement"
    return ""
