"""Sizing again, with a reserve for each part that failed its study."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ..analysis.model.study import Study
from ..analysis.result import CaseResult
from ..core.errors import InputError, NoVerdictError
from ..geometry.body import Body
from ..geometry.describe import describe
from ..geometry.part import Part
from ..parts.machine import Model, Sizing
from .design import Design

_MARGIN = 1.05  # so that the next round does not land just over the limit


@dataclass(frozen=True)
class Attempt:
    """One set of dimensions, built, with the studies that are wanted of it."""

    sizing: Sizing[Any]
    model: Model
    reserves: Mapping[str, float]
    studies: tuple[Study, ...]
    bodies: Mapping[str, Body]

    def part(self, name: str) -> Part:
        return next(part for part in self.model.parts if part.name == name)


def built(
    design: Design, sizing: Sizing[Any], reserves: Mapping[str, float], only: str | None
) -> Attempt:
    model = design.machine.build(sizing.dimensions)
    studies = tuple(study for study in model.studies if only in (None, study.part))
    if only is not None and not studies:
        known = ", ".join(dict.fromkeys(study.part for study in model.studies))
        raise InputError(f'no part called "{only}" has a study; write one of: {known}', "--only")
    names = {study.part for study in studies}
    bodies = {part.name: describe(part) for part in model.parts if part.name in names}
    return Attempt(sizing, model, reserves, studies, bodies)


def shortfalls(results: Iterable[CaseResult]) -> dict[str, float]:
    """The worst of each way in which a part fails, by the keys of `Machine.size`'s reserves."""
    worst: dict[str, float] = {}
    for result in results:
        for what, factor in result.shortfalls.items():
            key = result.part if what == "stress" else f"{result.part}.{what}"
            worst[key] = max(factor, worst.get(key, 1))
    return worst


def part_of(key: str) -> str:
    return key.partition(".")[0]


def thickened(
    design: Design, last: Attempt, failed: Mapping[str, float], only: str | None
) -> Attempt | str:
    """The next attempt, or else why there is none: empty where nothing was left to size."""
    reserves = {
        **last.reserves,
        **{key: last.reserves.get(key, 1) * over * _MARGIN for key, over in failed.items()},
    }
    try:
        sizing = design.machine.size(design.inputs, reserves)
        if sizing.dimensions == last.sizing.dimensions:
            return ""
        attempt = built(design, sizing, reserves, only)
    except (InputError, NoVerdictError) as error:
        return str(error)
    if all(attempt.bodies.get(part) == last.bodies[part] for part in map(part_of, failed)):
        return ""
    return attempt
