"""A lattice's modes, and the stresses that they bring, by frame theory."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.arrays import Floats
from ...core.machine_elements import lap_joints, welds
from ...core.messages import msg
from ...core.sheet import Sheet, work
from .check_members import stresses, worst_stress
from .check_vibration import check_vibration
from .loading import WELD_CATEGORY, Detail, Loaded
from .shadow import ripple
from .vibration import Range, Ranges, Vibration

ENDURANCE = work(welds.endless_range, WELD_CATEGORY)
# Logarithmic decrements of EN 1991-1-4, table F.2; the lower of its two for bolts (recalled).
DAMPING = {"welded": 0.02, "bolted": 0.03}


@dataclass(frozen=True, eq=False)
class FrameVibration(Vibration):
    loaded: Loaded

    @property
    def frequencies(self) -> tuple[float, ...]:
        return self.loaded.frequencies

    def at_head(self, mode: int) -> tuple[Floats, Floats]:
        model = self.loaded.model
        head = model.masses[0]
        move, turn = np.split(self._modes[0][mode, head.node], 2)
        arm = np.array([0, 0, head.centre[2]]) - model.frame.nodes[head.node]
        return (move + np.cross(turn, arm))[:2], np.array([turn[1], -turn[0]])

    def resonating(self, mode: int, force: float) -> Ranges:
        return self._greatest(force * self._modes[1][mode][None])

    def pushed(self, force: float) -> Ranges:
        return self._greatest(force * self._pushed)

    @cached_property
    def running(self) -> Ranges:
        if self.rotor.pumping:
            return self._greatest(self.loaded.running(self.rotor))
        return self.pushed(self.rotor.thrust_range)

    def advice(self, member: str) -> str:
        return msg("Use a wider {prefix}base_width, a larger {prefix}profile or a lower "
                   "{prefix}height.", prefix=self.prefix)  # fmt: skip

    @cached_property
    def _pushed(self) -> Floats:
        return self.loaded.pushed(1.0).sections

    @cached_property
    def _modes(self) -> tuple[Floats, Floats]:
        """Their shapes, and the forces in the bars under a unit of each one's modal force."""
        model = self.loaded.model
        shapes, inertias = model.frame.modes(
            model.masses, max(map(self.near, self.orders.values()))
        )
        return shapes, model.frame.solve(inertias).sections

    def _greatest(self, sections: Floats) -> Ranges:
        found = (self._range(detail, sections) for detail in self.loaded.details)
        return {"": max(found, key=lambda own: own.used)}

    def _range(self, detail: Detail, sections: Floats) -> Range:
        found = stresses(self.loaded, detail.group, sections)
        stress, p = worst_stress(found)[0], found.profile
        if detail.holes[0]:
            stress = work(lap_joints.net_stress, stress.result, p.area, *detail.holes, p.thickness)
        return Range(stress, work(welds.endless_range, detail.category), detail.where)


def vibration_of(loaded: Loaded) -> FrameVibration | None:
    duty = loaded.duty
    if (rotor := duty.head.rotor) is None:
        return None
    share = ripple(duty, loaded.lattice)
    return FrameVibration(duty.head, rotor, duty.prefix, DAMPING[duty.given.type], share, 2, loaded)


def check_fatigue(sheet: Sheet, loaded: Loaded) -> None:
    check_vibration(sheet, vibration_of(loaded))
