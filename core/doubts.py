"""Quantities that can be read, but may have been meant a thousand or a billion times larger."""

import re

from .limits import LONGEST_QUANTITY
from .numerals import TWO_WAYS, both_ways, plain, reads_two_ways
from .unit_names import factors_of

# Thousands of these are common and thousandths are not, so "1.500 N" may well be 1500 N.
_SMALL_UNITS = ("N", "kgf", "kg", "W", "Wh", "Pa", "rpm", "turn", "h", "L")
_MILLIPASCALS = re.compile(r"[-+\d.,e ]+mPa")


def refuse_thousands(text: str) -> None:
    """Where both signs say that the point may part the thousands."""
    if (doubtful := TWO_WAYS.match(text)) and all(_signs_of_thousands(doubtful)):
        raise reads_two_ways(text, doubtful["digits"])


def warning_about(key: str, written: str) -> str:
    """Empty where there is no doubt, as for text that is no quantity."""
    text = plain(written) if len(written) <= LONGEST_QUANTITY else ""
    if _MILLIPASCALS.fullmatch(text):
        return f"{key} is read in millipascals. If megapascals are meant, write MPa."
    if (doubtful := TWO_WAYS.match(text)) and any(_signs_of_thousands(doubtful)):
        thousands, decimals = both_ways(doubtful["digits"])
        return f"{key} is read as {decimals}. If the point parts the thousands, write {thousands}."
    return ""


def _signs_of_thousands(doubtful: re.Match[str]) -> tuple[bool, bool]:
    """A last zero, which a decimal would not need, and a small unit."""
    factors = factors_of(doubtful.string[doubtful.end() :].strip() or "mm")
    if not factors:
        return False, False
    name, power = factors[0]
    return doubtful["digits"].endswith("0"), name in _SMALL_UNITS or (name, power) == ("min", -1)
