"""The reader's language and units. Code that letters a sheet or a picture asks `said` for them."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Literal, get_args

from ...core.errors import InputError

Lang = Literal["en", "id"]


@dataclass(frozen=True)
class Voice:
    lang: Lang = "en"
    kgf: bool = False

    def __post_init__(self) -> None:
        if self.lang not in get_args(Lang):
            problem = f'"{self.lang}" is unknown; write one of: {", ".join(get_args(Lang))}'
            raise InputError(problem, "lang")

    def __call__(self, text: str) -> str:
        """Finished English text, as the reader is to see it. English loads nothing."""
        if self.lang != "en":
            from .catalogue import catalogue

            text = catalogue(self.lang).translated(text)
        if self.kgf:
            from .gravitational import with_kgf

            text = with_kgf(text)
        return text


ENGLISH = Voice()
_VOICE = ContextVar("voice", default=ENGLISH)


@contextmanager
def speaking(voice: Voice) -> Iterator[None]:
    token = _VOICE.set(voice)
    try:
        yield
    finally:
        _VOICE.reset(token)


def current() -> Voice:
    return _VOICE.get()


def said(text: str) -> str:
    """Never give it a bare name that a user typed: one that is also a word would be translated."""
    return current()(text)
