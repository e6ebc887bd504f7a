"""A study's searches for frequencies and buckling on one mesh. What has settled is kept."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ...core.arrays import Floats
from ...core.materials import Material
from ...geometry.body import Body
from ..model.study import Quality, Study
from ..problem import Problem
from ..recovery import Recovery
from ..solver.system import System
from ..walls import Walls
from .checks import band_is_close, buckling_is_clear, buckling_is_close
from .imperfections import WATCHED, Imperfections, strut_limit
from .inertia import Inertia, inertia_of
from .node_matrices import NodeMatrices
from .shells import shells_of
from .softening import Softening
from .spectrum import Spectrum, reviewed, shapes_on
from .stability import buckling_modes
from .vibration import natural_modes, perturbed

_STANDS = 1.05  # the least buckling factor at which a deflection or a frequency is sought
# A load that moves no frequency by the first share is left out. Under the second, the unloaded
# shapes serve, if no buckling factor is so low that another mode could fall by a tenth.
_UNMOVED, _SLIGHT, _STIFF = 0.001, 0.01, 5.0


@dataclass(frozen=True, eq=False)
class Spectra:
    modes: Spectrum | None = None  # of the unloaded part
    # By case. A case that leaves the frequencies alone, or that buckles the part, has no modes.
    loaded_modes: Mapping[str, Spectrum] = field(default_factory=dict)
    buckling: Mapping[str, Spectrum] = field(default_factory=dict)
    imperfections: Mapping[str, Imperfections] = field(default_factory=dict)

    @property
    def unsettled(self) -> list[Spectrum]:
        every = (self.modes, *self.loaded_modes.values(), *self.buckling.values())
        return [found for found in every if found and not found.done]

    def modes_in(self, case: str) -> Spectrum | None:
        return self.loaded_modes.get(case, self.modes)


class Searches:
    def __init__(
        self, body: Body, material: Material, study: Study, quality: Quality, problem: Problem,
        walls: Walls, system: System, last: Spectra,
    ) -> None:  # fmt: skip
        self._body, self._material, self._study = body, material, study
        self._quality: Quality = quality
        self._problem, self._walls, self._system = problem, walls, system
        self.matrices, self.found = NodeMatrices(problem.mesh), last
        self._modes_are_new = study.vibrates and not (last.modes and last.modes.done)
        if self._modes_are_new:
            start = shapes_on(last.modes, problem.mesh)
            self.found = replace(last, modes=self._modes(system, start, last.modes))

    def under_load(self, case: str, softening: Softening, recovery: Recovery) -> bool:
        """Whether the part stands, clear of buckling."""
        found = self.found
        if not (case in found.buckling and found.buckling[case].done):
            buckling, flaws = self._buckling(case, softening, recovery)
            found = replace(
                found,
                buckling={**found.buckling, case: buckling},
                imperfections={**found.imperfections, case: flaws},
            )
        stands = found.buckling[case].lowest_possible.min(initial=np.inf) > _STANDS
        self.found, last = found, found.loaded_modes.get(case)
        if self._modes_are_new or (last and not last.done):
            others = {name: own for name, own in found.loaded_modes.items() if name != case}
            modes = self._loaded_modes(case, softening) if stands else None
            self.found = replace(found, loaded_modes=others | ({case: modes} if modes else {}))
        return bool(stands)

    def _buckling(
        self, case: str, softening: Softening, recovery: Recovery
    ) -> tuple[Spectrum, Imperfections]:
        study, material, last = self._study, self._material, self.found.buckling.get(case)
        shells = shells_of(self._walls, material, recovery.stress)
        ceiling = shells.perfect_factor(WATCHED * max(study.buckling_limit, Study.buckling_limit))
        held = (self._system, self._problem.restraints)
        found = buckling_modes(material, softening, *held, study.buckling, ceiling, last)
        compression = softening.compression_in(found.shapes[0]) if len(found.values) else 0.0
        flaws = Imperfections(shells, strut_limit(study, material, compression))
        call = buckling_is_close(flaws.needed, found), buckling_is_clear(flaws.needed, found)
        return reviewed(found, self._quality, self._walls.doubt, *call), flaws

    def _loaded_modes(self, case: str, softening: Softening) -> Spectrum | None:
        mesh, found = self._problem.mesh, self.found
        last = found.loaded_modes.get(case)
        start = shapes_on(last or found.modes, mesh)
        if self._modes_are_new and found.buckling[case].values.min(initial=np.inf) > _STIFF:
            assert found.modes is not None
            moved = perturbed(found.modes, self._system, softening)
            shift = np.abs(moved.values / found.modes.values - 1).max()
            if shift < _SLIGHT:
                return self._reviewed(moved) if shift > _UNMOVED else None
        return self._modes(self._system.softened(softening), start, last)

    def _modes(self, system: System, start: Floats, last: Spectrum | None) -> Spectrum:
        study, mesh = self._study, self._problem.mesh
        modes = natural_modes(mesh, self._material, study, self._inertia, system, start, last)
        return self._reviewed(modes)

    def _reviewed(self, modes: Spectrum) -> Spectrum:
        close = any(band_is_close(band, modes) for band in self._study.bands)
        return reviewed(modes, self._quality, self._walls.doubt, close)

    @cached_property
    def _inertia(self) -> Inertia:
        return inertia_of(self._body, self.matrices, self._material.density, self._study.masses)
