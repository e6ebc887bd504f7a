"""The user's variables as a problem for the sizing driver: a range is a grid that grows finer."""

import itertools
import math
from collections.abc import Callable, Mapping, Sequence

from ...core.checks import HOPELESS, Check
from ...core.errors import InputError
from ...core.sheet import Sheet
from ...core.sizing.driver import Driver
from ...core.sizing.problem import Choice, Problem
from .space import Point, Space

Rating = tuple[float, Mapping[str, float | None]]  # a design's mass, and its utilisations
Rate = Callable[[list[Point]], Sequence[Rating | None]]  # None for a design that cannot be made


def lightest_of(stocks: Sequence[Sequence[int]], rate: Rate) -> Point | None:
    """Or the nearest miss. The designs are rated together, so that workers can share them."""
    points = list(itertools.product(*stocks))
    ratings = {p: rating for p, rating in zip(points, rate(points), strict=True) if rating}

    def design(values: Mapping[str, int]) -> Point:
        if (point := tuple(values.values())) not in ratings:
            raise InputError("cannot be made")
        return point

    def check(sheet: Sheet, point: Point) -> None:
        for id, used in ratings[point][1].items():
            sheet.checks.append(Check(id, id, HOPELESS if used is None else used, 1, "", "", ""))

    choices = [Choice(str(place), stock) for place, stock in enumerate(stocks)]
    problem = Problem(choices, design, [check], lambda p: ratings[p][0], most_trials=len(points))
    return Driver().lightest(problem) if ratings else None


def lightest_near(space: Space, centre: Point, reach: float, rate: Rate, most: int) -> Point:
    """From `reach`, a share of each range, inwards, on grids of at most `most` designs."""
    together = min(len(space.smooth), int(math.log(most, 5)))
    half = min(int((most ** (1 / together) - 1) / 2 + 1e-9), 10)
    grid = sorted(range(-half, half + 1), key=abs)  # the centre comes first, and so wins a tie
    finest = min(0.5 / len(space.scales[n].values) for n in space.smooth)
    while (step := reach / half) > finest:
        for group in itertools.combinations(space.smooth, together):
            stocks = [
                scale.around(centre[n], [step * k for k in grid]) if n in group else [centre[n]]
                for n, scale in enumerate(space.scales)
            ]
            centre = lightest_of(stocks, rate) or centre
        reach *= 0.6
    return centre
