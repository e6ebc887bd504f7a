"""The ways a run can end without results. Each carries one message meant for the user."""

import re
from typing import Self

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


class KincirError(Exception):
    """Base of every error that kincir raises on purpose."""

    exit_status = 3


class InputError(KincirError, ValueError):
    """The input is wrong. The problem says what to write instead.

    As a ValueError it may be raised inside a pydantic validator, which adds the key.
    """

    exit_status = 2

    def __init__(self, problem: str, key: str = "", file: str = "") -> None:
        super().__init__(problem, key, file)
        self.problem, self.key, self.file = problem, key, file

    def __str__(self) -> str:
        """On one line, and with none of the user's control codes for the terminal to obey."""
        text = ": ".join(piece for piece in (self.file, self.key, self.problem) if piece)
        return _CONTROL.sub(lambda code: ascii(code[0])[1:-1], text)

    def located(self, *, key: str = "", file: str = "") -> Self:
        """The same error, with the key and file filled in where it did not know them."""
        return type(self)(self.problem, self.key or key, self.file or file)


class NoVerdictError(KincirError):
    """A solid, mesh or solve failed, so nothing can be said about the part."""


class SetupError(KincirError):
    """This computer lacks something. The message has the command that installs it."""
