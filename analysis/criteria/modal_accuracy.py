"""Whether frequencies or buckling factors are accurate enough, or need a finer mesh."""

from dataclasses import dataclass

from ...core.messages import msg
from ..discretisation.refinement import Request, in_worst_elements
from ..model.study import Quality
from ..solution.modes import Modes

_TOLERANCES = {"draft": 0.10, "standard": 0.01, "fine": 0.0025}  # the error that each may leave
_COSTLY = 40_000  # nodes, past which each further mesh takes minutes
_COSTLY_EASING = 5  # times the tolerance that is then allowed; a verdict still needs its own margin
_CLOSE_CALL_MESHES = 4  # after so many, a limit that lies within the error will stay there
_REFINED_SHARE = 0.7  # of the error, so that each mesh removes most of it


@dataclass(frozen=True, eq=False)
class Accuracy:
    allowed: float  # error
    doubt: str = ""
    requests: tuple[Request, ...] = ()  # none if the modes are final


def accuracy_of(modes: Modes, quality: Quality, close_call: bool, clear: bool = False) -> Accuracy:
    """In a `close_call`, a limit lies within the error. A `clear` pass needs no costly mesh."""
    large = len(modes.mesh.points) > _COSTLY
    if large and clear and quality == "standard" and not modes.coarse_wall:
        return Accuracy(modes.error)
    allowed = _TOLERANCES[quality] * (_COSTLY_EASING if large and quality != "draft" else 1)
    doubt = modes.coarse_wall
    if not modes.converged:
        doubt = msg("the search for the shapes did not converge")
    elif not doubt and not modes.error <= allowed:
        doubt = msg(
            "the mesh is too coarse for the shapes, and may be {error:.1%} too stiff",
            error=modes.error,
        )
    elif not doubt and quality != "draft" and modes.meshes < 2 and len(modes.values):
        doubt = msg("there is no second mesh to compare with")
    again = doubt or (close_call and modes.meshes < _CLOSE_CALL_MESHES)
    if not (again and (modes.converged or modes.coarse_wall)):
        return Accuracy(allowed, doubt)
    # A costly mesh that only needs confirming is changed as little as will show something.
    count, confirming = len(modes.mesh.tets), large and modes.error <= allowed
    most, step = (count // 50 + 500, 0.7) if confirming else (count // 20 + 3000, 0.6)
    request = in_worst_elements(modes.mesh, modes.element_errors, _REFINED_SHARE, most, step)
    return Accuracy(allowed, doubt, (request,))
