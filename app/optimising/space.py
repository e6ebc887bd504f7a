"""The designs to choose among. A point has a whole number for each key: a step, or a choice."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ...core.limits import SMALLEST_QUANTITY
from ..sweeps.axes import Axis, Span

Point = tuple[int, ...]
_STEPS = 300  # a range is cut into round steps, at least so many
_FEW = 8  # values of a count, which are then choices like any others


@dataclass(frozen=True)
class Scale:
    key: str
    values: Sequence[Any]
    smooth: bool  # whether neighbours give nearly the same design
    ratio: float = 1  # of a range's ends, where both are above zero

    def step_at(self, share: float) -> int:
        """Shares of the range grow by equal factors, in which a power law is a straight line."""
        share = min(max(share, 0), 1)
        along = share if self.ratio == 1 else (self.ratio**share - 1) / (self.ratio - 1)
        return round(along * (len(self.values) - 1))

    def share_of(self, step: int) -> float:
        along = step / (len(self.values) - 1)
        return along if self.ratio == 1 else math.log(1 + along * (self.ratio - 1), self.ratio)

    def around(self, step: int, shares: Iterable[float]) -> list[int]:
        """The steps that lie those shares of the range from one."""
        return [*dict.fromkeys(self.step_at(self.share_of(step) + share) for share in shares)]


@dataclass(frozen=True)
class Space:
    scales: tuple[Scale, ...]

    @property
    def size(self) -> int:
        return math.prod(len(scale.values) for scale in self.scales)

    @property
    def smooth(self) -> list[int]:
        return [place for place, scale in enumerate(self.scales) if scale.smooth]

    def parameters(self, point: Point) -> dict[str, Any]:
        return {scale.key: scale.values[n] for scale, n in zip(self.scales, point, strict=True)}

    def points(self) -> Iterator[Point]:
        return itertools.product(*(range(len(scale.values)) for scale in self.scales))

    def family(self, point: Point) -> Point:
        """The point with the same choices that lies in the middle of every range."""
        pairs = zip(self.scales, point, strict=True)
        return tuple(len(scale.values) // 2 if scale.smooth else n for scale, n in pairs)

    def grid(self, family: Point, count: int, most: int) -> list[Point]:
        """So many even steps along each range, or the middle alone where those are too many."""
        shares = [n / (count - 1) for n in range(count)]
        pairs = zip(self.scales, family, strict=True)
        stocks = [scale.around(0, shares) if scale.smooth else [n] for scale, n in pairs]
        return [*itertools.product(*stocks)] if math.prod(map(len, stocks)) <= most else [family]

    def families(self) -> Iterator[Point]:
        return itertools.product(
            *([len(s.values) // 2] if s.smooth else range(len(s.values)) for s in self.scales)
        )


def space_of(axes: Sequence[Axis]) -> Space:
    return Space(tuple(map(_scale, axes)))


def _scale(axis: Axis) -> Scale:
    if not isinstance(axis, Span):
        return Scale(axis.key, axis.values, False)
    ratio = axis.high / axis.low if axis.low >= SMALLEST_QUANTITY else 1
    if axis.count or axis.whole:
        return Scale(axis.key, axis.values, len(axis.values) > _FEW, ratio)
    # Round steps, so that best.toml holds just the numbers that were studied.
    step = 10.0 ** math.floor(math.log10((axis.high - axis.low) / _STEPS))
    inner = range(math.floor(axis.low / step) + 1, math.ceil(axis.high / step))
    numbers = (axis.low, *(n * step for n in inner), axis.high)
    return Scale(axis.key, tuple(dict.fromkeys(map(axis.at, numbers))), True, ratio)
