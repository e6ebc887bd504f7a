"""A straight beam on two simple supports, with overhangs, loaded in one plane.

Forces and deflections are positive along one axis across the beam, and a couple is positive where
it would raise the slope. A sagging moment, as under a negative force at midspan, is positive.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ..formulas import formula
from ..units import Force, Length, SecondMoment, Stress, Torque


@dataclass(frozen=True)
class PointLoad:
    at: float
    force: float
    couple: float = 0.0


@dataclass(frozen=True)
class SpreadLoad:
    """A total force, spread evenly."""

    start: float
    end: float
    force: float


@dataclass(frozen=True)
class Beam:
    supports: tuple[float, float]
    loads: tuple[PointLoad, ...] = ()
    spread: tuple[SpreadLoad, ...] = ()

    @cached_property
    def reactions(self) -> tuple[float, float]:
        """What the supports put on the beam."""
        first, second = self.supports
        loads = [*self.loads, *(PointLoad((s.start + s.end) / 2, s.force) for s in self.spread)]
        at_second = -sum(p.force * (p.at - first) + p.couple for p in loads) / (second - first)
        return -sum(p.force for p in loads) - at_second, at_second

    @cached_property
    def _points(self) -> tuple[PointLoad, ...]:
        return (*self.loads, *map(PointLoad, self.supports, self.reactions))

    @property
    def stations(self) -> list[float]:
        """Every place at which a load or a support acts, begins or ends."""
        ends = (x for s in self.spread for x in (s.start, s.end))
        return sorted({*(p.at for p in self._points), *ends})

    def _behind(self, x: float, after: bool) -> tuple[float, float]:
        """The sum of the forces behind x, and their moment about it."""
        shear = moment = 0.0
        for p in self._points:
            if p.at < x or (after and p.at == x):
                shear, moment = shear + p.force, moment + p.force * (x - p.at) - p.couple
        for s in self.spread:
            if (end := min(s.end, x)) > s.start:
                force = s.force * (end - s.start) / (s.end - s.start)
                shear, moment = shear + force, moment + force * (x - (s.start + end) / 2)
        return shear, moment

    def shear(self, x: float, after: bool = False) -> float:
        """Just before x, or just after it."""
        return self._behind(x, after)[0]

    def moment(self, x: float, after: bool = False) -> float:
        """Just before x, or just after it."""
        return self._behind(x, after)[1]

    @property
    def largest_moment(self) -> float:
        """Its size: at a station, or where the shear passes through zero."""
        places = self.stations
        for start, end in pairwise(self.stations):
            first, last = self.shear(start, after=True), self.shear(end)
            if first * last < 0:
                places.append(start + (end - start) * first / (first - last))
        return max(abs(self.moment(x, after)) for x in places for after in (False, True))

    def elastic_line(
        self, rigidity: Callable[[float], float], places: Sequence[float] = ()
    ) -> dict[float, tuple[float, float]]:
        """The deflection and the slope at each station and each of `places`.

        `rigidity` gives E I, which may step only at those. Simpson's rule is then exact.
        """
        xs = sorted({*self.stations, *places})
        line = {xs[0]: (0.0, 0.0)}
        for start, end in pairwise(xs):
            (deflection, slope), step, middle = line[start], end - start, (start + end) / 2
            a, b, c = self.moment(start, after=True), self.moment(middle), self.moment(end)
            sixth = step / (6 * rigidity(middle))
            line[end] = (
                deflection + step * (slope + sixth * (a + 2 * b)),
                slope + sixth * (a + 4 * b + c),
            )
        first, second = self.supports
        lift, tilt = line[first][0], (line[second][0] - line[first][0]) / (second - first)
        return {x: (y - lift - tilt * (x - first), slope - tilt) for x, (y, slope) in line.items()}


def rectangle_inertia(width: float, depth: float) -> float:
    """Its second moment of area, bent across its depth."""
    return width * depth**3 / 12


@formula("Statics: a simply supported beam, loaded at its middle")
def midspan_moment(force: Force, span: Length) -> Torque:
    return force * span / 4


@formula("Beam theory")
def bending_stress(moment: Torque, fibre_distance: Length, second_moment: SecondMoment) -> Stress:
    return moment * fibre_distance / second_moment
