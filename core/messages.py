"""Text for the reader. It keeps its template and arguments, so that it can be translated."""

from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any, Self, SupportsIndex


class Message(str):
    """The English text. `+` and `joined` keep it translatable; an f-string or `str.join` do not."""

    template: str
    arguments: dict[str, Any]

    def __add__(self, other: str) -> "Message":
        return joined("", (self, other))

    def __radd__(self, other: str) -> "Message":
        return joined("", (other, self))

    def __mul__(self, count: SupportsIndex) -> "Message":
        return joined("", [self] * count)

    def join(self, pieces: Iterable[str]) -> "Message":
        return joined(self, pieces)

    def __deepcopy__(self, memo: Any) -> Self:
        return self

    def capitalize(self) -> "Message":
        """With a capital first, and the rest as it is."""
        return _message(self[:1].upper() + self[1:], "{text!c}", {"text": self})

    def uncapitalize(self) -> "Message":
        return _message(self[:1].lower() + self[1:], "{text!l}", {"text": self})


def msg(template: str, /, **arguments: Any) -> Message:
    """`template` is a literal in the syntax of `str.format`, or a title or advice on its own.

    An argument is translated if it is a `Message` too. Any other, such as a name, never is.
    """
    if isinstance(template, Message) and not arguments:
        return template
    return _message(template.format(**arguments) if arguments else template, template, arguments)


def joined(separator: str, pieces: Iterable[str]) -> Message:
    """As `str.join`, leaving out what is empty."""
    named = {f"piece{number}": piece for number, piece in enumerate(filter(None, pieces))}
    template = "{separator}".join(f"{{{name}}}" for name in named)
    return _message(
        str.join(separator, named.values()), template, {"separator": separator, **named}
    )


def spelt_out(key: str) -> Message:
    """One of kincir's own names as words: "large_pulley_2" reads "large pulley 2"."""
    words, _, number = key.rpartition("_")
    return spelt_out(words) + f" {number}" if number.isdigit() else msg(key.replace("_", " "))


def to_plain(value: object) -> Any:
    """A message or one of its arguments, as JSON can hold it."""
    if isinstance(value, Message):
        arguments = [(name, to_plain(one)) for name, one in value.arguments.items()]
        return {"message": (str(value), value.template, arguments)}
    if isinstance(value, Real):
        return int(value) if isinstance(value, Integral) else float(value)
    return str(value)


def from_plain(table: dict[str, Any]) -> Any:
    """The `object_hook` that undoes `to_plain`."""
    match table:
        case {"message": [english, template, arguments]}:
            return _message(english, template, dict(arguments))
    return table


def _message(english: str, template: str, arguments: dict[str, Any]) -> Message:
    message = Message(english)
    message.template, message.arguments = template, arguments
    return message
