"""A machine's model without its solids."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..analysis.model.study import Study
from ..geometry.body import Body
from ..geometry.facts import PartFacts


@dataclass(frozen=True)
class ModelFacts:
    parts: tuple[PartFacts, ...]
    studies: tuple[Study, ...]
    warnings: tuple[str, ...]
    bodies: Mapping[str, Body]  # of the parts that are to be studied

    @property
    def mass_kg(self) -> float:
        return sum(len(part.placements) * part.mass_kg for part in self.parts)
