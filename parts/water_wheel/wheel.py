"""One side of the wheel: a centre plate, spokes and a rim, all of one flat bar's thickness.

The spokes of a paddle wheel go on past the rim as arms, one for each paddle. Spoke 0 points to -y.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from ...core.machine_elements import rounds
from ...core.machine_elements.series import round_up
from ..components.belts.pulley import Boss
from .hydraulics import Duty
from .loading import Loading, Push, polar
from .vanes import Vanes

_SPOKE_PITCH = 650.0  # round the rim of a bucket wheel


@dataclass(frozen=True)
class Wheel:
    vanes: Vanes
    hub: Boss
    width: float  # of the bar
    thickness: float

    @property
    def duty(self) -> Duty:
        return self.vanes.duty

    @property
    def fillet(self) -> float:
        """The radius in every corner where two bars meet."""
        return round_up(self.width / 3, 1)

    @property
    def rim(self) -> float:
        """Its outer radius."""
        return self.vanes.inside - (0 if self.duty.has_buckets else self.fillet)

    @cached_property
    def spokes(self) -> int:
        if not self.duty.has_buckets:
            return self.duty.count
        return int(min(max(round_up(2 * math.pi * self.rim / _SPOKE_PITCH, 2), 6), 24))

    def angle(self, spoke: int) -> float:
        return 2 * math.pi * spoke / self.spokes - math.pi / 2

    @cached_property
    def centre(self) -> float:
        """The radius of the centre plate, which is the rim's where there is no room for spokes."""
        apart = (self.width + 2 * self.fillet + 10) / (2 * math.sin(math.pi / self.spokes))
        radius = round_up(max(apart, self.hub.outside / 2 + self.width), 5)
        return radius if radius + 3 * self.fillet + 10 <= self.rim - self.width else self.rim

    @property
    def has_spokes(self) -> bool:
        return self.centre < self.rim

    @property
    def fits(self) -> bool:
        """Round its hub, and with room for the fillets between one arm and the next."""
        gap = 2 * self.rim * math.sin(math.pi / self.spokes) - self.width
        inner = min(self.rim, self.vanes.shroud_bore / 2) if self.duty.has_buckets else self.rim
        return inner >= self.hub.outside / 2 + 20 and gap >= 2 * self.fillet + 10

    @property
    def places(self) -> tuple[float, ...]:
        """The z of each side's middle."""
        vanes = self.vanes
        if self.duty.has_buckets:
            half = (vanes.breadth + self.thickness) / 2
        else:
            half = vanes.length / 2 - vanes.overhang
        return (-half, half) if vanes.sides == 2 else (0.0,)

    @property
    def reach(self) -> float:
        """Along the shaft, from the wheel's middle."""
        return max(self.vanes.breadth / 2, self.places[-1] + self.hub.length / 2)

    @cached_property
    def side_mass(self) -> float:
        inner = self.rim - self.width

        def strip(radius: float) -> float:
            return rounds.strip(2 * radius, self.width)

        corners = self.spokes * (4 * self.has_spokes + 2 * (not self.duty.has_buckets))
        area = rounds.area(2 * self.rim, self.hub.outside)
        area += corners * (1 - math.pi / 4) * self.fillet**2  # as though they were square
        if not self.duty.has_buckets:
            area += self.spokes * (self.width * self.duty.radius - strip(self.rim))
        if self.has_spokes:
            area -= rounds.area(2 * inner, 2 * self.centre)
            area += self.spokes * (strip(inner) - strip(self.centre))
        return self.hub.material.density * area * self.thickness

    @property
    def hub_mass(self) -> float:
        return self.hub.material.density * self.hub.volume

    @property
    def mass(self) -> float:
        return self.vanes.mass + self.vanes.sides * (self.side_mass + self.hub_mass)

    def sectors(self, loading: Loading, factor: float) -> list[list[Push]]:
        """By spoke, one side's share of the water's load and of the vanes' weight."""
        duty, sides = self.duty, self.vanes.sides
        weight = duty.weight(self.vanes.mass / sides / self.spokes)
        middle = duty.radius - duty.depth / 2
        found = [[Push(polar(middle, self.angle(n)), weight)] for n in range(self.spokes)]
        for push in loading.pushes:
            turns = (math.atan2(push.at[1], push.at[0]) - self.angle(0)) / (2 * math.pi)
            found[round(turns * self.spokes) % self.spokes].append(push.scaled(factor / sides))
        return found

    @property
    def flood(self) -> list[list[Push]]:
        return self.sectors(self.duty.flood, self.duty.given.flood.load_factor)


def sector_name(spoke: int) -> str:
    """Of the face on which a spoke's share of the load acts."""
    return f"sector_{spoke + 1}"
