"""A single-acting lift pump: what the water does to its piston, and what the piston delivers."""

import math
from dataclasses import dataclass, replace
from typing import Annotated

from .. import si, units
from ..formulas import formula
from ..units import FACTORS, GRAVITY, Force, Ratio, RotationSpeed
from . import rounds
from .slider_crank import Motion

VAPOUR_PRESSURE = 4.2 * FACTORS["kPa"]  # of water at 30 °C
FLOW = replace(units.FLOW, unit="m^3/s", shown="L/s")
DAILY_FLOW = replace(FLOW, shown="m^3/day")
Flow = Annotated[float, FLOW]
Litres = Annotated[float, replace(units.VOLUME, unit="m^3", shown="L")]
Suction = Annotated[float, replace(units.STRESS, unit="Pa", shown="kPa")]


@dataclass(frozen=True)
class LiftPump:
    """The piston's valve is shut as it rises, and open as it falls."""

    bore: float
    head: float
    density: float
    column: float  # the length of water, at the bore's section, that rises with the piston
    valve_loss: float = 0.0  # in velocity heads of the piston's speed, on either stroke
    seal_friction: float = 0.0  # as a share of the water's force on the rising piston

    @property
    def area(self) -> float:
        return rounds.area(self.bore)

    def pressure(self, motion: Motion) -> float:
        """Across the piston, downwards. A column that outruns the piston opens its valve."""
        speed = motion.piston_speed
        loss = self.valve_loss * self.density * speed**2 / 2
        if not motion.rising:
            return -loss
        lifting = self.density * (GRAVITY * self.head + self.column * motion.piston_acceleration)
        return max(0.0, lifting + loss)

    def load(self, motion: Motion) -> float:
        """Downwards on the piston, with the friction of its seal."""
        return self.area * self.pressure(motion) * (1 + self.seal_friction * motion.rising)


@formula("Geometry")
def swept_volume(bore: si.Length, crank_radius: si.Length) -> Litres:
    return math.pi / 4 * bore**2 * 2 * crank_radius


@formula("Two strokes in a turn")
def mean_piston_speed(crank_radius: si.Length, speed: RotationSpeed) -> si.Speed:
    return 2 * crank_radius * speed / math.pi


@formula("One delivery in a turn")
def flow(swept_volume: Litres, speed: RotationSpeed, volumetric_efficiency: Ratio) -> Flow:
    return volumetric_efficiency * swept_volume * speed / (2 * math.pi)


@formula("Hydrostatics")
def water_weight(
    density: si.Density, head: si.Length, bore: si.Length, gravity: si.Acceleration = GRAVITY
) -> Force:
    return density * gravity * head * math.pi / 4 * bore**2


@formula("The air can push the water up until it boils")
def greatest_suction(air_pressure: Suction, vapour_pressure: Suction = VAPOUR_PRESSURE) -> Suction:
    return air_pressure - vapour_pressure
