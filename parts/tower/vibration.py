"""How far a rotor strains a tower of any type, as it runs at or through the tower's modes."""

import math
from abc import ABC, abstractmethod
from bisect import bisect
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from ...analysis.model.study import Band
from ...core.arrays import Floats
from ...core.formulas import Working
from ...core.machine_elements import welds
from ...core.sheet import work
from ...core.units import FACTORS
from . import mechanics
from .head import Excitation, Head

ODD_BLADE = 0.05  # of its thrust, for a pitch that is half a degree off
UNLOADED = 24 * FACTORS["h"]  # that a rotor may run over its working speeds, in its whole life
_IN_STEP = 0.05  # of that time, since gusts keep changing its speed: an estimate
_BEYOND = 1.25  # times a band's top: a study may find a mode so much lower than theory does
_ANYWHERE = 1.5  # likewise, for a mode that is endured at the rotor's top speed


def briefly(endless: float, frequency: float, slope: float = 3.0) -> Working:
    """The limit for the cycles that a rotor brings while it has lost its load."""
    return work(welds.limited_range, endless, _IN_STEP * UNLOADED * frequency, slope)


@dataclass(frozen=True)
class Range:
    """Of stress, and the endurance limit of the detail that it acts on."""

    stress: Working
    limit: Working
    where: str
    slope: float = 3.0  # of the detail's curve of life

    @property
    def used(self) -> float:
        return self.stress.result / self.limit.result

    def briefly(self, frequency: float) -> "Range":
        return replace(self, limit=briefly(self.limit.result, frequency, self.slope))


Ranges = Mapping[str, Range]  # by what the ids of their checks begin with


@dataclass(frozen=True)
class Crossing:
    """A mode, under the rotor at the speed that excites it or else at its top speed."""

    frequency: float
    speed: float
    ranges: tuple[Ranges, ...]


@dataclass(frozen=True, eq=False)
class Vibration(ABC):
    """A type of tower gives its modes, each of unit modal mass, and the stresses they bring."""

    head: Head
    rotor: Excitation
    prefix: str
    damping: float  # a logarithmic decrement
    ripple: float  # the share of its own thrust with which a passing blade shakes the tower
    sways: (
        int  # the first modes, which lie so close that together they answer a force from any side
    )

    @property
    @abstractmethod
    def frequencies(self) -> tuple[float, ...]:
        """Rising."""

    @abstractmethod
    def at_head(self, mode: int) -> tuple[Floats, Floats]:
        """The level move of the head's centre, and how it grows with height."""

    @abstractmethod
    def resonating(self, mode: int, force: float) -> Ranges:
        """Under that modal force, which resonance has magnified already."""

    @abstractmethod
    def pushed(self, force: float) -> Ranges:
        """Under a steady level force on the head, from the side that does most."""

    @abstractmethod
    def advice(self, member: str) -> str:
        """For a key of its ranges."""

    @cached_property
    def orders(self) -> dict[str, int]:
        """By the name of its band, each excitation whose force is known."""
        known = {
            "rotor": self.rotor.unbalance and 1,
            "blades": self.rotor.thrust and self.rotor.blades,
        }
        return {name: int(order) for name, order in known.items() if order}

    def thrust(self, speed: float) -> float:
        return self.rotor.thrust * (speed / self.rotor.fastest) ** 2

    def passing_force(self, speed: float, tuning: float) -> Working:
        terms = (self.thrust(speed), self.rotor.blades, tuning, self.ripple, self.damping)
        return work(mechanics.resonant_force, *terms)

    def unbalance_force(self, speed: float) -> Working:
        return work(
            mechanics.resonant_unbalance,
            self.rotor.unbalance,
            self.rotor.radius,
            speed,
            self.damping,
        )

    def near(self, order: int) -> int:
        """How many modes lie within the reach of an excitation, or some way beyond it."""
        return bisect(self.frequencies, _BEYOND * self.rotor.highest(order))

    @cached_property
    def crossings(self) -> dict[str, list[Crossing]]:
        """By excitation, for each of those modes."""
        return {
            name: [self._crossing(name, mode) for mode in range(self.near(order))]
            for name, order in self.orders.items()
        }

    def reached(self, name: str) -> list[Crossing]:
        """Of those, the modes that it meets or comes within a tenth of."""
        if name not in self.orders:
            return []
        top = self.rotor.highest(self.orders[name])
        return [crossing for crossing in self.crossings[name] if crossing.frequency <= top]

    def met(self, name: str, overspeed: bool) -> list[tuple[Ranges, float]]:
        """The ranges in the modes that it reaches in work, or only beyond; each with its speed."""
        return [
            (
                {k: own.briefly(at.frequency) if overspeed else own for k, own in ranges.items()},
                at.speed,
            )
            for at in self.reached(name)
            if self.rotor.is_overspeed(at.speed) == overspeed
            for ranges in at.ranges
        ]

    @cached_property
    def running(self) -> Ranges:
        return self.pushed(self.rotor.thrust_range)

    @cached_property
    def bands(self) -> tuple[Band, ...]:
        """The head's, each with the frequencies up to which the modes are endured within it."""
        return tuple(
            replace(
                band,
                endured=tuple(
                    self._endured(band, own) for own in self.crossings.get(band.name, ())
                ),
            )
            for band in self.head.bands
        )

    def _endured(self, band: Band, crossing: Crossing) -> float:
        """The forces grow as the square of the speed, and so of the frequency that is met."""
        used = max(own.used for ranges in crossing.ranges for own in ranges.values())
        speed = crossing.speed / math.sqrt(max(used, 1e-9))
        if speed >= self.rotor.fastest:
            return _ANYWHERE * band.high
        return self.orders[band.name] * speed / math.tau

    def _crossing(self, name: str, mode: int) -> Crossing:
        rotor, frequency, sweep = self.rotor, self.frequencies[mode], self.head.sweep
        speed = min(math.tau * frequency / self.orders[name], rotor.fastest)
        move, lean = self.at_head(mode)
        blade = 2 / 3 * sweep.radius if sweep else 0.0  # where its thrust acts
        if name == "blades":  # on the shaft, or on a blade that points down
            force = self.passing_force(speed, 1.0).result
            modal = force * max(math.hypot(*move), math.hypot(*(move - blade * lean)))
        else:  # the unbalance turns in the rotor's plane, and an odd blade nods the head
            force, tilt = self.unbalance_force(speed).result, math.hypot(*lean)
            odd = mechanics.resonant_force(
                self.thrust(speed), rotor.blades, 1, ODD_BLADE, self.damping
            )
            modal = force * math.hypot(*move, tilt * (sweep.overhang if sweep else 0.0))
            modal += odd * tilt * blade
        whole = (self.pushed(force),) if mode < self.sways else ()
        return Crossing(frequency, speed, (*whole, self.resonating(mode, modal)))
