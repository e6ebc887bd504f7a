"""Linear buckling: the multiples of a load case at which the perfect part loses its stiffness.

Every case is searched, since a static study alone never shows that a part would buckle.
"""

from dataclasses import dataclass, replace

import numpy as np

from ...core.arrays import Floats
from ...core.errors import NoVerdictError
from ...core.materials import Material
from ..recovery import principal_range, von_mises
from ..result import Restraints
from ..skin_stress import COLUMNS, ROWS
from ..solver.eigen import Pairs, largest_quotients
from ..solver.system import System, prepare
from .softening import Softening
from .spectrum import Spectrum, shapes_on, spectrum_of

_LARGEST_STRAIN = 0.1  # past this, a "buckling" shape is only some elements being crushed
_PATIENCE = 30  # steps, before a second factor is made
_SHIFTS = (0.8, 0.2, 0.05)  # shares of the lowest factor that has been seen so far


@dataclass(frozen=True, eq=False)
class _Search:
    softening: Softening
    count: int
    ceiling: float

    def on(self, system: System, start: Floats, most_steps: int = 300) -> Pairs:
        spare, floor = 2 + self.count // 5, 1 / self.ceiling
        return largest_quotients(
            system, self.softening, start, self.count, spare, floor, most_steps=most_steps
        )


def buckling_modes(
    material: Material,
    softening: Softening,
    system: System,
    restraints: Restraints,
    asked: int,
    ceiling: float,
    last: Spectrum | None,
) -> Spectrum:
    """The `asked` lowest factors; or else the lowest one, if it lies under the `ceiling`."""
    mesh, components = softening.mesh, softening.stress[..., ROWS, COLUMNS]
    if asked and (peak := float(von_mises(components).max())):
        ceiling = max(ceiling, _LARGEST_STRAIN * material.youngs_modulus / peak)
    start, pairs, count = shapes_on(last, mesh), None, asked or 1
    if not len(start):
        # Pressing all ways with the largest compression can only buckle the part sooner. That
        # search is quick, as no tension hides its shape, and it clears most parts.
        squeeze = np.minimum(principal_range(components)[0], 0)[..., None, None] * np.eye(3)
        bound = replace(softening, stress=squeeze)
        pairs = largest_quotients(system, bound, start, 1, 0, 1 / ceiling, 8)
        start = pairs.shapes
    if pairs is None or not pairs.converged or pairs.quotients[0] > 0.5 / ceiling:
        search = _Search(softening, count, ceiling)
        pairs = search.on(system, start, most_steps=_PATIENCE)
        if not pairs.converged:
            shifted = _shifted(search, material, restraints, pairs)
            pairs = shifted or search.on(system, pairs.shapes)
    factors = 1 / pairs.quotients[pairs.quotients > 1 / ceiling]
    return spectrum_of(mesh, material, pairs, factors, count, 1.0, ceiling, last)


def _shifted(
    search: _Search, material: Material, restraints: Restraints, rough: Pairs
) -> Pairs | None:
    """Search from the part under most of its buckling load; None if that cannot be factored.

    A thin part in tension would buckle at once if its load were reversed, and those shapes swamp
    the search. Under load they are stiff. A factor exists only if no mode lies below the shift.
    """
    softening, mesh = search.softening, search.softening.mesh
    pairs, blocks = softening.blocks()
    pairs = np.concatenate([restraints.spring_pairs, pairs])
    for share in _SHIFTS:
        shift = share / max(rough.quotients[0], 1 / search.ceiling)
        springs = np.concatenate([restraints.spring_blocks, -shift * blocks])
        loaded = replace(restraints, spring_pairs=pairs, spring_blocks=springs)
        try:
            system = prepare(mesh.points, mesh.tets, material, loaded)
            system.factor()
            system = system.softened(lambda x, shift=shift: shift * softening.remainder(x))
            found = replace(search, ceiling=search.ceiling - shift).on(system, rough.shapes)
        except (NoVerdictError, np.linalg.LinAlgError):
            continue
        energies = np.maximum(1 + shift * found.quotients, 1e-12)  # xᵀ K x of the unloaded part
        shapes = found.shapes / np.sqrt(energies)[:, None, None]
        return Pairs(found.quotients / energies, shapes, found.converged)
    return None
