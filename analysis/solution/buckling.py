"""Linear buckling: the multiples of a load case at which the perfect part loses its stiffness.

Every case is searched, since a static study alone never shows that a part would buckle.
"""

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Floats
from ...core.errors import NoVerdictError
from ..arrays import COLUMNS, ROWS, principal_range, von_mises
from ..discretisation.discretisation import Discretisation
from ..discretisation.gradients import gradients
from ..model.study import Study
from ..solver.eigen import Pairs, largest_quotients
from ..solver.stiffness import Stiffness
from ..solver.system import System
from ..terms.second_order import GeometricStiffness
from .modes import Modes, modes_of, shapes_on
from .recovery import StressField
from .shells import Shells, shells_of

SEARCHED = 2.5  # times the limit, so that a stocky strut's raised limit is within the search
_LARGEST_STRAIN = 0.1  # past this, a "buckling" shape is only some elements being crushed
_CLEARED = 2.0  # times the ceiling; the quick bound is rough, so a lower one is searched properly
_QUICK_STEPS = 8  # that the quick bound takes at least, for a shape to grow out of a random start
_PATIENCE = 30  # steps, before a second factor is made
_SHIFTS = (0.8, 0.2, 0.05)  # shares of the lowest factor that has been seen so far


@dataclass(frozen=True, eq=False)
class Buckling:
    modes: Modes
    shells: Shells
    compressions: tuple[float, ...]  # in each region, the mean in what turns: F / A in a strut


def find_buckling(
    field: StressField, system: System, geometric: GeometricStiffness, of_loads: Stiffness,
    last: Modes | None,
) -> Buckling:  # fmt: skip
    """As many factors as the study asks for; or else the lowest one, if it is low enough."""
    discretisation, components = field.discretisation, geometric.stress[..., ROWS, COLUMNS]
    study, shells = discretisation.model.study, shells_of(discretisation.regions, field.regions)
    ceiling = shells.perfect_factor(SEARCHED * max(study.buckling_limit, Study.buckling_limit))
    if study.buckling and (strain := (von_mises(components).T / discretisation.moduli).max()):
        ceiling = max(ceiling, _LARGEST_STRAIN / float(strain))
    start, pairs, count = shapes_on(last, discretisation.mesh), None, study.buckling or 1
    rest = np.zeros(start.shape[1:])
    softening = -1 * (geometric.tangent(rest) + of_loads)
    if not (len(start) or study.buckling) and system.plus(-ceiling * softening).is_stable():
        none = Pairs(np.empty(0), start, converged=True)
        return Buckling(
            modes_of(discretisation, none, none.quotients, 1, 1.0, ceiling, last), shells, ()
        )
    if not len(start):
        # Pressing all ways with the largest compression can only buckle the part sooner. That
        # search is quick, as no tension hides its shape.
        squeeze = np.minimum(principal_range(components)[0], 0)[..., None, None] * np.eye(3)
        bound = GeometricStiffness(geometric.matrices, squeeze).tangent(rest)
        loss = -1 * (bound + of_loads)
        pairs = largest_quotients(system, loss, start, 1, 0, 1 / ceiling, _QUICK_STEPS, _PATIENCE)
        start = pairs.shapes
    if pairs is None or not pairs.converged or pairs.quotients[0] > 1 / (_CLEARED * ceiling):
        pairs = _search(system, softening, start, count, ceiling)
    factors = 1 / pairs.quotients[pairs.quotients > 1 / ceiling]
    modes = modes_of(discretisation, pairs, factors, count, 1.0, ceiling, last)
    found = _compressions(discretisation, geometric, modes.shapes[0]) if len(modes.values) else ()
    return Buckling(modes, shells, found)


def _search(system: System, loss: Stiffness, start: Floats, count: int, ceiling: float) -> Pairs:
    """Where it is slow, it goes on from the part under most of its buckling load.

    A thin part in tension would buckle at once if its load were reversed, and those shapes swamp
    the search. Under load they are stiff. A factor exists only if no mode lies below the shift.
    """
    block = count, 2 + count // 5
    rough = largest_quotients(system, loss, start, *block, 1 / ceiling, most_steps=_PATIENCE)
    if rough.converged:
        return rough
    for share in _SHIFTS:
        shift = float(share / max(rough.quotients[0], 1 / ceiling))
        try:
            loaded = system.factored_with(-shift * loss)
            found = largest_quotients(loaded, loss, rough.shapes, *block, 1 / (ceiling - shift))
        except (NoVerdictError, np.linalg.LinAlgError):
            continue
        energies = np.maximum(1 + shift * found.quotients, 1e-12)  # xᵀ K x of the unloaded part
        shapes = found.shapes / np.sqrt(energies)[:, None, None]
        return Pairs(found.quotients / energies, shapes, found.converged)
    return largest_quotients(system, loss, rough.shapes, *block, 1 / ceiling)


def _compressions(
    discretisation: Discretisation, geometric: GeometricStiffness, shape: Floats
) -> tuple[float, ...]:
    slopes, volumes = gradients(discretisation.mesh, shape)
    turns = ((slopes - slopes.mT) ** 2).sum(axis=(2, 3)) / 8 * volumes
    work = -(slopes @ geometric.stress * slopes).sum(axis=(2, 3)) * volumes
    return tuple(
        float(work[own.elements].sum() / max(turns[own.elements].sum(), 1e-300))
        for own in discretisation.regions
    )
