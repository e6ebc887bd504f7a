"""The paddles, or the buckets and their shrouds, all of one sheet."""

import math
from dataclasses import dataclass
from functools import cached_property

from ...core.formulas import Working
from ...core.items import Item, total_mass
from ...core.machine_elements import rounds
from ...core.machine_elements.series import round_down, round_up
from ...core.sheet import work
from . import mechanics
from .buckets import Bucket, area
from .hydraulics import Duty

_WIDEST_BAY = 400.0
_NARROWEST_FOR_TWO = 500.0  # a narrower paddle is carried by one side, at its middle
_BALANCED = (math.sqrt(2) - 1) / 2  # the overhang at which the hogging and sagging are equal
_SHROUD_LAP = 50.0


@dataclass(frozen=True)
class Vanes:
    duty: Duty
    thickness: float

    @property
    def shape(self) -> Bucket:
        return Bucket(self.duty.radius, self.duty.depth, self.duty.count)

    @property
    def bays(self) -> int:
        """Shrouds divide wide buckets."""
        return math.ceil(self.duty.width / _WIDEST_BAY) if self.duty.has_buckets else 1

    @property
    def length(self) -> float:
        """Of one, along the shaft."""
        return self.duty.width / self.bays

    @property
    def breadth(self) -> float:
        """Over the shrouds."""
        return self.duty.width + (self.bays + 1) * self.thickness * self.duty.has_buckets

    @property
    def sides(self) -> int:
        duty = self.duty
        wide = duty.type == "undershot" and duty.width >= _NARROWEST_FOR_TWO
        return 2 if wide or duty.has_buckets else 1

    @property
    def overhang(self) -> float:
        """Of a paddle, beyond the middle of an arm."""
        return round_up(_BALANCED * self.length, 5) if self.sides == 2 else self.length / 2

    @property
    def inside(self) -> float:
        """The radius within which the rim may lie."""
        if self.duty.has_buckets:
            return round_down(self.shape.sole * math.cos(self.shape.pitch / 2) - self.thickness, 5)
        return self.duty.radius - self.duty.depth - 5

    @property
    def shroud_bore(self) -> float:
        return 2 * max(self.inside - _SHROUD_LAP, self.inside / 2)

    @property
    def items(self) -> dict[str, Item]:
        duty, density = self.duty, self.duty.given.wheel.material.density
        if not duty.has_buckets:
            return {"paddle": Item(density * duty.width * duty.depth * self.thickness, duty.count)}
        bucket = area(self.shape.section(self.thickness)) * self.length
        shroud = rounds.ring(duty.diameter, self.shroud_bore, self.thickness)
        return {
            "bucket": Item(density * bucket, self.bays * duty.count),
            "shroud": Item(density * shroud, self.bays + 1),
        }

    @cached_property
    def mass(self) -> float:
        return total_mass(self.items)

    @property
    def flood_pressure(self) -> float:
        return self.duty.given.flood.load_factor * self.duty.flood.pressure

    def stress(self, pressure: float) -> Working:
        if self.duty.has_buckets:
            return work(mechanics.bucket_stress, pressure, self.length, self.thickness)
        return work(mechanics.paddle_stress, pressure, self.overhang, self.thickness)
