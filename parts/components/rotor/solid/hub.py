"""A hub's dimensions: a keyed boss, with a flat arm welded on at each blade's pitch."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from .....core.machine_elements import rounds
from .....core.machine_elements.bolts import Bolt
from .....core.machine_elements.keys import KeySection, section_for
from .....core.materials import Material

_GAUSS = ((-0.3873, 5 / 18), (0.0, 8 / 18), (0.3873, 5 / 18))  # three points, and their weights


@dataclass(frozen=True)
class Bore:
    """What the shaft offers the hub."""

    diameter: float
    length: float  # the least that the hub must fill
    key_length: float

    @property
    def key(self) -> KeySection:
        return section_for(self.diameter)


@dataclass(frozen=True)
class Fixing:
    """Two bolts pass through the clamp plate, the blade and the arm, into nuts."""

    bolt: Bolt
    grade: Material
    length: float
    clamp_thickness: float


@dataclass(frozen=True)
class Web:
    """Where many arms need a wide circle, they stand on a rim, which a web joins to the boss."""

    boss_diameter: float
    thickness: float
    rim_bore: float
    rim_length: float


@dataclass(frozen=True)
class Hub:
    """The blade lies on the upwind face of its arm, so that the wind presses it home."""

    material: Material
    bore: Bore
    diameter: float
    length: float
    arms: int
    arm_width: float
    arm_thickness: float
    reach: float  # the radius of an arm's end
    pitch: float
    offset: float  # from the blade's axis to the arm's, across their thickness
    fixing: Fixing
    web: Web | None = None

    @property
    def boss_diameter(self) -> float:
        return self.web.boss_diameter if self.web else self.diameter

    @property
    def rings(self) -> list[tuple[float, float, float]]:
        """The bore, the outside and the length of each, from the shaft outwards."""
        boss, web = (self.bore.diameter, self.boss_diameter, self.length), self.web
        if web is None:
            return [boss]
        rim = (web.rim_bore, self.diameter, web.rim_length)
        return [boss, (web.boss_diameter, web.rim_bore, web.thickness), rim]

    @property
    def blade_plane(self) -> float:
        """The z of the blades' axes, from the middle of the boss."""
        return -self.offset * math.cos(self.pitch)

    @property
    def wall(self) -> float:
        """Over the keyway's corners."""
        return self.boss_diameter / 2 - self.bore.key.corner_radius(self.bore.diameter)

    def sideways(self, across: float, through: float) -> float:
        """From a blade's axis to a point of its arm, at these shares of its width and thickness."""
        level = self.offset + through * self.arm_thickness
        return across * self.arm_width * math.cos(self.pitch) + level * math.sin(self.pitch)

    @cached_property
    def arm_length(self) -> float:
        """The mean, since the boss curves away under it."""
        return self.reach - sum(
            one * other * math.sqrt(self.diameter**2 / 4 - self.sideways(u, v) ** 2)
            for (u, one), (v, other) in product(_GAUSS, repeat=2)
        )

    @property
    def boss_inertia(self) -> float:
        polar = (2 * rounds.second_moment(out, bore) * length for bore, out, length in self.rings)
        return self.material.density * sum(polar)

    @property
    def arm_mass(self) -> float:
        return self.plate_mass(self.arm_length, self.arm_thickness)

    @property
    def mass(self) -> float:
        turned = sum(rounds.ring(out, bore, length) for bore, out, length in self.rings)
        keyway = self.bore.key.keyway_area(self.bore.diameter) * self.length
        return self.material.density * (turned - keyway) + self.arms * self.arm_mass

    def plate_mass(self, length: float, thickness: float) -> float:
        """Of a piece as wide as an arm, with its two holes."""
        holes = 2 * rounds.area(self.fixing.bolt.clearance_hole)
        return self.material.density * (self.arm_width * length - holes) * thickness
