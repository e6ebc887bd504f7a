"""The drive as it was sized. All shafts lie along z at y = 0, the faster ones towards +x."""

from dataclasses import dataclass
from functools import cached_property

from ...core.formulas import Working
from ...core.machine_elements import rounds, shafts
from ...core.machine_elements.bearings import BallBearing
from ...core.machine_elements.series import round_up
from ...core.materials import MATERIALS, Material
from ...core.units import FACTORS
from ..components.belts.pulley import Pulley
from ..components.belts.stage import BeltStage, whole_ratio
from ..components.shaft.dimensions import Shaft
from ..components.shaft.key_fit import Key
from .duty import Duty
from .wheel import Wheel

FLOOD, SLIP = "flood", "slip"
HUB_SEATS = ("hub", "far_hub")
HOUSING_IRON = MATERIALS["FC20"]
GENERATOR_BODY = Material(
    "generator", 100e3, 0.3, 4000 * FACTORS["kg/m^3"], 100, None,
    "An envelope, about as heavy as a slow permanent-magnet machine (recalled, not checked)",
)  # fmt: skip


@dataclass(frozen=True)
class Housing:
    """A plummer block's envelope, `height` from its foot to its axis."""

    bearing: BallBearing
    height: float

    @property
    def outside(self) -> float:
        return round_up(1.25 * self.bearing.outside, 2)

    @property
    def width(self) -> float:
        return self.bearing.width + 12

    @property
    def foot(self) -> tuple[float, float]:
        """Its length and thickness."""
        return self.outside + 60, 14.0

    @property
    def mass(self) -> float:
        (length, thick), outside = self.foot, self.outside
        area = length * thick + outside * (self.height - thick) + rounds.area(outside) / 2
        return HOUSING_IRON.density * self.width * (area - rounds.area(self.bearing.outside))


@dataclass(frozen=True)
class Generator:
    """An envelope: a drum on a foot, from z = `face` outwards, and a stub back to `tip`."""

    power: Working  # that it gives
    diameter: float
    key: Key
    face: float
    tip: float

    @property
    def length(self) -> float:
        return round_up(0.8 * self.diameter, 10)

    def mass(self, height: float) -> float:
        """Its foot is a block of half its width, and reaches `height` from the axis."""
        foot = self.diameter / 2 * height - rounds.strip(self.diameter, self.diameter / 2)
        body = (rounds.area(self.diameter) + foot) * self.length
        stub = rounds.ring(self.key.shaft, 0, self.face - self.tip) - self.key.slot_volume
        return GENERATOR_BODY.density * (body + stub)


@dataclass(frozen=True)
class Drive:
    wheel: Wheel
    stages: tuple[BeltStage, ...]
    pulleys: tuple[tuple[Pulley, Pulley], ...]  # of each stage: the driving one, then the driven
    planes: tuple[float, ...]  # the z of each stage
    shafts: tuple[Shaft, ...]  # the wheel's, then the lay shafts
    generator: Generator
    rails: tuple[float, float, float]  # their z: either side of the wheel, and beyond the belts

    @property
    def duty(self) -> Duty:
        return self.wheel.duty

    @property
    def ratio(self) -> float:
        return whole_ratio(self.stages)

    @property
    def lock_force(self) -> float:
        """Along y: the flood's torque is held at the first pulley's rim, on the side of +x."""
        return -shafts.tangential_force(self.duty.peak_torque, self.stages[0].large)

    @cached_property
    def axes(self) -> list[float]:
        """The x of each shaft, and last the generator's."""
        return [sum(s.centres for s in self.stages[:n]) for n in range(len(self.stages) + 1)]

    @cached_property
    def height(self) -> float:
        """From the rails to every axis."""
        housings = (Housing(shaft.bearing, 0) for shaft in self.shafts)
        tallest = max(self.generator.diameter / 2 + 5, *(h.outside / 2 + 14 for h in housings))
        return round_up(tallest, 5)

    @cached_property
    def extent(self) -> tuple[float, float]:
        """In x, of all that turns and of what holds it."""
        radii = [max(self.duty.radius, self.pulleys[0][0].outside / 2)]
        for n, (_, driven) in enumerate(self.pulleys, start=1):
            driving = self.pulleys[n][0].outside if n < len(self.pulleys) else 0.0
            radii.append(max(driven.outside / 2, driving / 2, self.height + 30))
        spans = [(x - radius, x + radius) for x, radius in zip(self.axes, radii, strict=True)]
        return min(low for low, _ in spans), max(high for _, high in spans)


def lay_name(number: int) -> str:
    return f"lay_shaft_{number}"


def part_name(number: int, name: str) -> str:
    """Of a part that the shaft component names, on shaft `number`."""
    if number == 0:
        return name
    renamed = {"shaft": lay_name(number), "key": f"small_pulley_{number}_key"}
    return renamed.get(name, name if "pulley" in name else f"{lay_name(number)}_{name}")
