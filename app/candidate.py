"""One set of dimensions, built, with the studies that are wanted of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..analysis.model.study import Study
from ..core.errors import InputError
from ..geometry.body import Body
from ..geometry.describe import describe
from ..geometry.part import Part
from ..parts.machine import Model, Sizing
from .design import Design


@dataclass(frozen=True)
class Candidate:
    sizing: Sizing[Any]
    model: Model
    studies: tuple[Study, ...]
    bodies: Mapping[str, Body]  # of the parts that are studied

    def part(self, name: str) -> Part:
        return next(part for part in self.model.parts if part.name == name)

    @property
    def left_out(self) -> list[str]:
        """The parts whose studies `--only` leaves out."""
        return [*dict.fromkeys(s.part for s in self.model.studies if s.part not in self.bodies)]


def built(design: Design, sizing: Sizing[Any], only: str | None) -> Candidate:
    model = design.machine.build(sizing.dimensions)
    studies = tuple(study for study in model.studies if only in (None, study.part))
    if only is not None and not studies:
        known = ", ".join(dict.fromkeys(study.part for study in model.studies))
        raise InputError(f'no part called "{only}" has a study; write one of: {known}', "--only")
    names = {study.part for study in studies}
    bodies = {part.name: describe(part) for part in model.parts if part.name in names}
    return Candidate(sizing, model, studies, bodies)
