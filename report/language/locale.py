"""The reader's language and units. Code that letters a sheet or a picture calls `localised`."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Literal, get_args

from ...core.errors import InputError
from .catalogue import translated, translations
from .gravitational import with_kgf

Lang = Literal["en", "id"]


@dataclass(frozen=True)
class Locale:
    lang: Lang = "en"
    kgf: bool = False

    def __post_init__(self) -> None:
        if self.lang not in get_args(Lang):
            problem = f'"{self.lang}" is unknown; write one of: {", ".join(get_args(Lang))}'
            raise InputError(problem, "lang")

    def __call__(self, text: str) -> str:
        """A message or a constant as the reader is to see it. Never give it a user's bare name."""
        if self.lang != "en":
            text = translated(text, translations(self.lang))
        return with_kgf(text) if self.kgf else text


ENGLISH = Locale()
_LOCALE = ContextVar("locale", default=ENGLISH)


@contextmanager
def using_locale(locale: Locale) -> Iterator[None]:
    token = _LOCALE.set(locale)
    try:
        yield
    finally:
        _LOCALE.reset(token)


def current_locale() -> Locale:
    return _LOCALE.get()


def localised(text: str) -> str:
    return current_locale()(text)
