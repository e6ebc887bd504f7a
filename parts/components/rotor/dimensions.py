"""A wind rotor with every dimension fixed, and what follows from them.

Its axis is z, which points downwind, and the middle of its hub is at z = 0. It turns positively
about z. The keyway and the first blade point along +y.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from ....core.items import Item, total_mass
from ....core.rotor.sections import rectangle
from .blade import Blade
from .duty import RotorDuty
from .hub import Hub
from .inputs import BladeTable, HubTable


@dataclass(frozen=True)
class RotorBrief:
    """All that a machine asks of its rotor."""

    duty: RotorDuty
    blade: BladeTable
    hub: HubTable
    overhang: float  # from the rotor to the axis about which the head yaws
    fault_torque: float = 0.0  # the most that the driven machine resists with; 0: a short circuit


@dataclass(frozen=True)
class Rotor:
    brief: RotorBrief
    blade: Blade
    hub: Hub

    def __hash__(self) -> int:
        """Its loads are cached, and to hash all its tables would cost as much as they do."""
        return hash((self.mass, self.brief.overhang))

    @property
    def duty(self) -> RotorDuty:
        return self.brief.duty

    @cached_property
    def _fixings(self) -> dict[str, Item]:
        hub, fixing, density = self.hub, self.hub.fixing, self.hub.fixing.grade.density
        return {
            "blade_clamp": Item(hub.plate_mass(self.blade.grip, fixing.clamp_thickness), hub.arms),
            "blade_bolt": Item(density * fixing.bolt.volume(fixing.length), 2 * hub.arms),
            "blade_nut": Item(density * fixing.bolt.nut_volume, 2 * hub.arms),
        }

    @property
    def items(self) -> dict[str, Item]:
        blades = Item(self.blade.mass, self.hub.arms)
        return {"blade": blades, "hub": Item(self.hub.mass), **self._fixings}

    @cached_property
    def mass(self) -> float:
        return total_mass(self.items)

    @property
    def inertia(self) -> float:
        """About its axis."""
        hub, blade = self.hub, self.blade
        arm = hub.arm_mass * ((hub.reach - hub.arm_length / 2) ** 2 + hub.arm_length**2 / 12)
        fixings = total_mass(self._fixings) * (blade.inner + blade.grip / 2) ** 2
        return hub.boss_inertia + hub.arms * (blade.inertia + arm) + fixings

    @property
    def tilting_inertia(self) -> float:
        """The largest about a diameter."""
        return self.inertia if self.hub.arms == 2 else self.inertia / 2

    @property
    def depth(self) -> float:
        """The z of its most downwind point outside the boss, unloaded: a blade, arm or bolt."""
        hub, fixing = self.hub, self.hub.fixing
        cosine, sine = math.cos(hub.pitch), abs(math.sin(hub.pitch))
        end = fixing.length - fixing.clamp_thickness - self.blade.thickness / 2
        bolt = end * cosine + fixing.bolt.head_diameter * sine
        arm = (hub.offset + hub.arm_thickness / 2) * cosine + hub.arm_width / 2 * sine
        return hub.blade_plane + max(self.blade.depth, bolt, arm)

    @property
    def root_flexibility(self) -> float:
        """How far a unit of moment turns the arm, as far out as the middle of the grip."""
        hub = self.hub
        stiffness = rectangle(hub.arm_width, hub.arm_thickness).flap_inertia
        return (hub.arm_length - self.blade.grip / 2) / (hub.material.youngs_modulus * stiffness)

    @cached_property
    def frequency(self) -> float:
        """A blade's first, at rest, in Hz."""
        return self.blade.beam.first_frequency(self.root_flexibility)
