"""What a search has tried. Nothing is judged twice, and no study starts that would end late."""

import math
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from ...analysis.model.study import Quality
from ..sweeps.subject import Parameters
from ..sweeps.variant import Depth, Variant
from .space import Point, Space

Judge = Callable[[Sequence[Parameters], Depth], list[Variant]]


class OutOfTimeError(Exception):
    pass


def is_open(screened: Variant) -> bool:
    """Whether a study is worth its cost: it passes its hand checks, or it has none."""
    weighed = screened.mass_kg is not None
    return weighed and (screened.verdict == "pass" or not screened.utilisations)


def mass(variant: Variant | None) -> float:
    return math.inf if variant is None or variant.mass_kg is None else variant.mass_kg


def lightest(variants: Iterable[Variant]) -> Variant | None:
    return min((v for v in variants if v.verdict == "pass"), key=mass, default=None)


@dataclass
class Trials:
    space: Space
    judge: Judge
    deadline: float = math.inf  # by time.monotonic
    longest: float = 0  # seconds that a study has taken
    cut_short: bool = False
    screened: dict[Point, Variant] = field(default_factory=dict)
    studied: dict[tuple[Point, Quality], Variant] = field(default_factory=dict)

    def screen(self, points: Iterable[Point]) -> list[Variant]:
        """Mass and hand checks."""
        points = list(points)
        if new := [point for point in dict.fromkeys(points) if point not in self.screened]:
            variants = self.judge([self.space.parameters(point) for point in new], "weigh")
            self.screened.update(zip(new, variants, strict=True))
        return [self.screened[point] for point in points]

    def study(self, point: Point, quality: Quality, *, late: bool = False) -> Variant:
        if (point, quality) not in self.studied:
            if not late and self.studied and time.monotonic() + self.longest > self.deadline:
                raise OutOfTimeError
            self.studied[point, quality] = self.timed(self.space.parameters(point), quality)
        return self.studied[point, quality]

    def timed(self, parameters: Parameters, quality: Quality) -> Variant:
        began = time.monotonic()
        (variant,) = self.judge([parameters], quality)
        self.longest = max(self.longest, time.monotonic() - began)
        return variant

    def at(self, quality: Quality) -> dict[Point, Variant]:
        return {point: v for (point, done), v in self.studied.items() if done == quality}
