"""The outlines that keep what the file gives: base, bracing and bays."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...core.machine_elements.series import round_up
from .dimensions import Duty, Outline
from .inputs import MOST_BAYS, TowerTable

STEEPEST_LEAN = 0.2
LEAST_BAY = 200.0
_FLATTEST_BAY, STEEPEST_BAY = 0.5, 3.0  # a braced bay's height over its width
_TALLEST_BAY = 1.7  # times its width, so that a diagonal rises at about 60° at most
# Over this height a bolted tower's legs are heavy. A short top bay keeps less of them on its top.
_TALL, _SHORT_TOP = 7000.0, 1.2
_SLENDERNESSES = (14, 12, 10, 8.5, 7, 6, 5, 4)  # height over base
_SQUAT = (3.5, 3)  # besides, where only the lowest braces need grow with the base
_BAYS = (*range(1, 13), *range(14, MOST_BAYS + 1, 2))


def top_of(given: TowerTable, seat_diameter: float) -> tuple[float, float]:
    # A bolted tower's top must be carried, so it is no wider than the largest legs need.
    in_step = min(given.height / 20, 300.0) if given.type == "bolted" else given.height / 25
    usual = round_up(max(250.0, seat_diameter + 50, in_step), 10)
    width = given.top_width or min(usual, given.base_width or usual)
    return width, given.top_depth or min(width, given.base_depth or width)


def bases(
    given: TowerTable, top: tuple[float, float], further: Sequence[float] = ()
) -> list[tuple[float, float]]:
    """From narrow to wide. A side that is left out leans as much as the other."""
    if given.base_width:
        spreads = [given.base_width - top[0]]
    elif given.base_depth:
        spreads = [given.base_depth - top[1]]
    else:
        widths = (round_up(given.height / ratio, 50) for ratio in (*_SLENDERNESSES, *further))
        spreads = sorted({max(0.0, width - top[0]) for width in widths})
    return [(top[0] + spread, given.base_depth or top[1] + spread) for spread in spreads]


def outlines(duty: Duty) -> Iterator[Outline]:
    given = duty.given
    bracing = "zigzag" if given.type == "bolted" else given.bracing
    kinds = (bracing == "zigzag",) if bracing else (True, False)
    for base in bases(given, duty.top, _SQUAT if given.type == "bolted" else ()):
        for braced in kinds:
            for bays in (given.bays,) if given.bays else _BAYS:
                outline = _outline(duty, base, braced, bays)
                if outline and _well_proportioned(outline, given):
                    yield outline


def _outline(duty: Duty, base: tuple[float, float], braced: bool, bays: int) -> Outline | None:
    height, shelf = duty.summit, duty.given.shelf
    plain = Outline(base, duty.top, (0.0, height), braced, ())
    decks = () if duty.plate else (bays,)
    if duty.given.type == "bolted" and height > _TALL and bays > 2:
        under = float(round(height - min(_SHORT_TOP * duty.top[0], height / bays)))
        levels = [*_levels(plain, 0.0, under, bays - 1), height]
    elif shelf is None:
        levels = _levels(plain, 0.0, height, bays)
    elif bays < 2:
        return None
    else:
        under = min(max(1, round(bays * shelf.height / height)), bays - 1)
        levels = _levels(plain, 0.0, shelf.height, under)
        levels += _levels(plain, shelf.height, height, bays - under)[1:]
        decks = (under, *decks)
    return Outline(base, duty.top, tuple(levels), braced, decks)


def _well_proportioned(outline: Outline, given: TowerTable) -> bool:
    if (roomy := outline.shortest_bay >= LEAST_BAY) and outline.braced:
        slopes = [
            (high - low) / outline.width((low + high) / 2, axis)
            for low, high in pairwise(outline.levels)
            for axis in (0, 1)
        ]
        flat = not given.bays and outline.bays > 2 and max(slopes[:4]) < _FLATTEST_BAY
        return not flat and max(slopes) <= STEEPEST_BAY
    return roomy


def _levels(plain: Outline, bottom: float, top: float, bays: int) -> list[float]:
    """Equal bays, but for shorter ones where a braced tower is narrow."""
    levels = [top]
    for left in range(bays, 1, -1):
        narrowest = min(plain.width(levels[-1], axis) for axis in (0, 1))
        even = (levels[-1] - bottom) / left
        tallest = max(_TALLEST_BAY * narrowest, 0.7 * even) if plain.braced else math.inf
        levels.append(float(round(levels[-1] - min(even, tallest))))
    return [bottom, *reversed(levels)]
