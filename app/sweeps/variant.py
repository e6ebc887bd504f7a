"""A variant: what its worker is sent, and the row that comes back."""

import math
from array import array
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Literal, NotRequired, TypedDict

from ...analysis.model.study import Quality
from ...core.checks import Verdict
from ...core.messages import Message, msg
from ...report.wording import VERDICTS, amount, utilisation_text

# "size" is the hand checks alone. "weigh" also builds the solids where only they give the mass.
Depth = Literal["size", "weigh"] | Quality


@dataclass(frozen=True)
class Task:
    """All that a variant is made from."""

    tables: dict[str, Any]  # of the design, or else the function's arguments
    files: tuple[tuple[str, str, bytes], ...] = ()  # the key, name and content of each
    function: bytes | None = None
    settings: tuple[str, ...] = ()  # for what the function returns


@dataclass(frozen=True)
class Options:
    """How variants are judged."""

    depth: Depth
    only: str | None
    seconds: float
    cache: bool
    slots: int = 1  # studies side by side
    source: str | None = None  # the digest that kincir's code must have, on another computer


class Answer(TypedDict):
    """Plain enough for JSON, but for its messages."""

    verdict: Verdict
    quality: str | None
    mass_kg: float | None
    governing: str | None
    utilisation: float | None
    note: str
    warnings: list[str]
    values: list[tuple[str, str, float | None]]  # id, unit, number
    utilisations: list[tuple[str, str, float | None]]
    files: NotRequired[list[str]]  # that a function's design names, which only its worker sees


def no_answer(reason: object) -> Answer:
    note = reason if isinstance(reason, Message) else " ".join(str(reason).split())
    return Answer(
        verdict="unresolved", quality=None, mass_kg=None, governing=None, utilisation=None,
        note=note, warnings=[], values=[], utilisations=[],
    )  # fmt: skip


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
