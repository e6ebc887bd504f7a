"""The gettext catalogues, and a message formed again from its translated template."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from string import Formatter
from typing import TYPE_CHECKING, Any

from ...core.messages import Message

if TYPE_CHECKING:
    from babel.messages import Catalog


def path_of(lang: str) -> Path:
    return Path(__file__).with_name(f"{lang}.po")


def read_catalogue(lang: str) -> "Catalog":
    from babel.messages.pofile import read_po  # English never loads Babel

    with path_of(lang).open("rb") as file:
        return read_po(file, abort_invalid=True)


@cache
def translations(lang: str) -> dict[str, str]:
    """By the English template. A fuzzy entry is a guess, and is left out."""
    entries = (entry for entry in read_catalogue(lang) if entry.id and not entry.fuzzy)
    return {str(entry.id): str(entry.string) for entry in entries if entry.string}


def translated(text: str, templates: Mapping[str, str]) -> str:
    """A template that has no translation stays English."""
    if not isinstance(text, Message) or not text.arguments:
        return templates.get(text, text)
    arguments = {
        name: _Translated(translated(value, templates)) if isinstance(value, Message) else value
        for name, value in text.arguments.items()
    }
    return _Formatter().vformat(templates.get(text.template, text.template), (), arguments)


class _Translated(str):
    """An argument whose first letter may change its case, as that of a name may not."""


class _Formatter(Formatter):
    """`{slot!c}` begins with a capital and `{slot!l}` without, for when word order differs."""

    def convert_field(self, value: Any, conversion: str | None) -> Any:
        if conversion not in ("c", "l"):
            return super().convert_field(value, conversion)
        if not isinstance(value, _Translated):
            return value
        return (value[:1].upper() if conversion == "c" else value[:1].lower()) + value[1:]
