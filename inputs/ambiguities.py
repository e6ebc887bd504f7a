"""Quantities that can be read, but may have been meant otherwise: mostly 1000 times larger."""

import re

from ..core.limits import LONGEST_QUANTITY
from ..core.messages import msg
from ..core.typography import plain
from .numerals import DIAMETER_SIGN, TWO_WAYS, both_ways, reads_two_ways
from .unit_names import Factors, factors_of, spelt

# Three decimals of these are ordinary, as in 15.875 mm. Before any other unit they get a warning.
_DECIMAL_UNITS = {
    "mm", "cm", "dm", "m", "km", "in", "ft", "m^2", "m^3", "kN", "MN", "tf", "kip", "t", "kPa",
    "MPa", "GPa", "bar", "atm", "ksi", "rad", "deg", "kW", "MW", "hp", "metric_horsepower", "MJ",
    "MWh", "knot", "mph", "year", "V", "A",
}  # fmt: skip
# Thousands of these are common and thousandths are not, so "1.500 N" is refused.
_SMALL_UNITS = ("N", "kgf", "kg", "W", "Wh", "Pa", "rpm", "turn", "h", "L")
_MILLIPASCALS = re.compile(r"[-+\d.,e ]+mPa")
_GALLONS = re.compile(r"(?i)[^a-z]*\d(?:[ex][^a-z]+)? ?(?P<unit>(?:g\.?p\.?[mh]|gal).*)")


def refuse_thousands(text: str) -> None:
    """Where a last zero, which a decimal would not need, stands before a small unit."""
    doubtful, factors = _two_ways(text)
    small = factors and (factors[0][0] in _SMALL_UNITS or factors[0] == ("min", -1))
    if small and doubtful.endswith("0"):
        raise reads_two_ways(text, doubtful)


def warning_about(key: str, written: str) -> str:
    """Empty where there is no doubt, as for text that is no quantity."""
    text, doubts = _plain(written), []
    if _MILLIPASCALS.fullmatch(text):
        return msg("{key} is read in millipascals. If megapascals are meant, write MPa.", key=key)
    doubtful, factors = _two_ways(text)
    over = {spelt([factor]) for factor in factors if factor[1] > 0}
    if doubtful.endswith("0") or not (over and over <= _DECIMAL_UNITS):
        doubts.append(about_point(key, text))
    if (gallons := _GALLONS.fullmatch(text)) and factors_of(gallons["unit"]):
        doubts.append(msg("{key} is read in US gallons of 3.785 L. If imperial gallons are meant, "
                          "write igpm.", key=key))  # fmt: skip
    return " ".join(filter(None, doubts))


def about_point(key: str, written: str) -> str:
    """How a point that could part the thousands is read. Empty where there is none."""
    doubtful, _ = _two_ways(_plain(written))
    if not doubtful:
        return ""
    thousands, decimals = both_ways(doubtful)
    return msg("{key} is read as {decimals}. If the point parts the thousands, write {thousands}.",
               key=key, decimals=decimals, thousands=thousands)  # fmt: skip


def _plain(written: str) -> str:
    return DIAMETER_SIGN.sub("", plain(written)) if len(written) <= LONGEST_QUANTITY else ""


def _two_ways(text: str) -> tuple[str, Factors]:
    """The digits that read two ways and their unit; empty unless it is such a quantity."""
    doubtful = TWO_WAYS.match(text)
    factors = doubtful and factors_of(text[doubtful.end() :].strip() or "mm")
    return (doubtful["digits"], factors) if doubtful and factors else ("", [])
