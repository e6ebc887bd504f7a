"""Text for the reader. It keeps its template and arguments, so that it can be translated."""

from collections.abc import Iterable
from typing import Any


class Message(str):
    """The English text. `+` and `joined` keep it translatable; an f-string or `str.join` do not."""

    template: str
    arguments: dict[str, Any]

    def __add__(self, other: str) -> "Message":
        return joined("", (self, other))

    def __radd__(self, other: str) -> "Message":
        return joined("", (other, self))


def msg(template: str, /, **arguments: Any) -> Message:
    """`template` is a literal in the syntax of `str.format`. An argument may be a `Message` too."""
    message = Message(template.format(**arguments) if arguments else template)
    message.template, message.arguments = template, arguments
    return message


def joined(separator: str, pieces: Iterable[str]) -> Message:
    """As `str.join`, leaving out what is empty."""
    named = {f"piece{number}": piece for number, piece in enumerate(filter(None, pieces))}
    template = "{separator}".join(f"{{{name}}}" for name in named)
    return msg(template, separator=separator, **named)
