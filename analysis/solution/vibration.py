"""Natural frequencies and their shapes. The part is undamped, and as stiff as its system."""

from dataclasses import replace

import numpy as np

from ...core.arrays import Floats
from ...core.errors import NoVerdictError
from ...core.limits import MOST_MODES
from ...core.messages import msg
from ..discretisation.discretisation import Discretisation
from ..solver.eigen import largest_quotients
from ..solver.stiffness import Stiffness
from ..solver.system import System
from ..terms.inertia import Inertia, floating
from .modes import Modes, modes_of

_PAST = 1.1  # times a band's top, since a finer mesh may bring a mode down into it


def natural_modes(
    discretisation: Discretisation, inertia: Inertia, system: System, start: Floats,
    last: Modes | None,
) -> Modes:  # fmt: skip
    """As many as the study asks for, and more until one lies above all its bands."""
    study, mesh = discretisation.model.study, discretisation.mesh
    rigid = momenta = np.empty((0, mesh.points.size))
    if not study.supports:
        inertia, rigid, momenta = floating(inertia, mesh.points)
    top = _PAST * max((band.high for band in study.bands), default=0.0)
    count = max(study.modes, len(start), 1)
    while True:
        pairs = largest_quotients(system, inertia, start, count, 2 + count // 5)
        if not pairs.quotients[-1] > 0:
            raise NoVerdictError(msg("the search for frequencies found a shape with no mass"))
        hertz = pairs.quotients**-0.5 / (2 * np.pi)
        if hertz[count - 1] > top or count >= MOST_MODES or not pairs.converged:
            break
        start, count = pairs.shapes[:count], min(2 * count + 2, MOST_MODES)
    drift = pairs.shapes.reshape(len(hertz), -1) @ momenta.T @ rigid
    pairs = replace(pairs, shapes=pairs.shapes - drift.reshape(pairs.shapes.shape))
    count = min(count, max(study.modes, int(np.searchsorted(hertz, top)) + 1))
    return modes_of(discretisation, pairs, hertz, count, 0.5, float(hertz[count - 1]), last)


def perturbed(modes: Modes, system: System, added: Stiffness) -> Modes:
    """Under a slight load, by Rayleigh and Ritz on the unloaded shapes."""
    shapes = modes.shapes.reshape(len(modes.values), -1)
    stiffness = np.vecdot(shapes, system.forces_for(shapes))
    gained = shapes @ added(modes.shapes).reshape(shapes.shape).T
    scales = modes.values / np.sqrt(stiffness)
    squares = np.linalg.eigvalsh(np.diag(modes.values**2) + scales[:, None] * gained * scales)
    return replace(modes, values=np.sqrt(squares.clip(min=0)))
