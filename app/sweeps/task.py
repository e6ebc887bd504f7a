"""What a worker is sent, and what it answers."""

from dataclasses import dataclass
from typing import Any, Literal, NotRequired, TypedDict

from ...analysis.model.study import Quality
from ...core.checks import Verdict
from ...core.messages import Message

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
