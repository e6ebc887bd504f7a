"""A row of a sweep."""

import math
from array import array
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from ...core.checks import Verdict
from ...core.messages import msg
from ...report.wording import VERDICTS, amount, utilisation_text
from .task import Answer


class Numbers(Mapping[str, float | None]):
    """By id. Rows share their ids and units, so that each number takes eight bytes."""

    __slots__ = ("_numbers", "_places", "units")

    def __init__(self, entries: Sequence[tuple[str, str, float | None]]) -> None:
        self._places, self.units = _layout(tuple((id, unit) for id, unit, _ in entries))
        self._numbers = array("d", [math.nan if n is None else n for _, _, n in entries])

    def __getitem__(self, id: str) -> float | None:
        number = self._numbers[self._places[id]]
        return None if math.isnan(number) else number

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)

    def __repr__(self) -> str:
        return repr(dict(self))


@lru_cache(256)
def _layout(columns: tuple[tuple[str, str], ...]) -> tuple[dict[str, int], Mapping[str, str]]:
    return {id: place for place, (id, _) in enumerate(columns)}, dict(columns)


@dataclass(frozen=True, slots=True)
class Variant:
    """One design of a sweep or a search, and how it fared."""

    parameters: Mapping[str, Any]  # what was varied, as a design file would have it
    verdict: Verdict
    quality: str | None  # None where no stress study was made
    mass_kg: float | None
    governing: str | None  # the id of the check that decides the verdict
    utilisation: float | None  # of that check
    note: str  # what to change where it fails, or why it has no verdict
    warnings: tuple[str, ...] = field(repr=False)
    values: Numbers = field(repr=False)  # and each check's demand; `values.units` has the units
    utilisations: Numbers = field(repr=False)  # of every check


@lru_cache(4096, typed=True)
def _shared(text: Any) -> Any:
    """Rows that say the same keep one copy of it."""
    return text


def variant_of(parameters: Mapping[str, Any], answer: Answer) -> Variant:
    return Variant(
        parameters,
        answer["verdict"],
        answer["quality"],
        answer["mass_kg"],
        _shared(answer["governing"]),
        answer["utilisation"],
        _shared(answer["note"]),
        tuple(map(_shared, answer["warnings"])),
        Numbers(answer["values"]),
        Numbers(answer["utilisations"]),
    )


def described(parameters: Mapping[str, Any]) -> str:
    pairs = (f"{key} = {value}" for key, value in parameters.items())
    return ", ".join(pairs) or msg("the design as it stands")


def summary(variant: Variant) -> str:
    name, verdict = described(variant.parameters) + ": ", VERDICTS[variant.verdict]
    if variant.utilisation is None:
        return name + verdict + ", " + msg(variant.note)
    mass, use = amount(variant.mass_kg, "kg", 4), utilisation_text(variant.utilisation)
    return name + msg("{mass}, {id} at {use}, ", mass=mass, id=variant.governing, use=use) + verdict
