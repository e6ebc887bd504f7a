"""The number that a quantity begins with, as it is typed in Jakarta, Munich or Chicago.

Some can be read but may have been meant otherwise, mostly 1000 times larger.
"""

import re

from ..core.errors import InputError
from ..core.limits import LONGEST_QUANTITY
from ..core.messages import msg
from ..core.typography import plain
from .unit_names import Factors, factors_of, spelt

EXPONENT = r"(?:[eE]| ?[x×X*·⋅∙] ?10 ?(?:\^|\*\*) ?)(?P<exponent>[+-]?\d+)"
DIAMETER_SIGN = re.compile(r"^(?:[Øø⌀∅Φφ]|(?i:dia)\.?) ?(?=[.,]?\d)")
_QUANTITY = re.compile(
    r"(?P<sign>[+-]?)\s*(?:(?:(?P<whole>\d+)(?:\s+|\s*-\s*))?(?P<over>\d+)/(?P<under>\d+)"
    rf"|(?P<digits>[.,]?\d[\d.,]*(?:[\s']\d{{3}}(?!\d)[\d.,]*)*)(?:{EXPONENT})?)"
    r"\s*(?P<rest>.*)",
    re.ASCII | re.DOTALL,
)
_GROUPED = re.compile(r"([1-9]\d{0,2}([.,\s'])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
# With one mark and three digits after it, the mark may part the thousands or the decimals.
TWO_WAYS = re.compile(r"[+-]?\s*(?P<digits>[1-9]\d{0,2}(?P<mark>[.,])\d{3})(?![\d.,])", re.ASCII)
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


def leading_number(text: str) -> tuple[float, str] | None:
    """The number in `plain` text and what follows it, or None where it begins with no number."""
    match = _QUANTITY.fullmatch(text)
    if match is None:
        return None
    if match["over"]:
        over, under = int(match["over"]), int(match["under"])
        if under == 0 or (match["whole"] and over >= under):
            return None
        size = int(match["whole"] or 0) + over / under
    else:
        size = float(f"{_decimal(match['digits'], text)}e{match['exponent'] or 0}")
    return (-size if match["sign"] == "-" else size), match["rest"]


def both_ways(digits: str) -> tuple[str, str]:
    """Digits of `TWO_WAYS` as thousands and as decimals, each spelt so that it reads one way."""
    whole, part = digits[:-4], digits[-3:]
    decimals = f"{part}0" if part[-1] != "0" else part.rstrip("0")
    return whole + part, f"{whole}.{decimals}".rstrip(".")


def reads_two_ways(text: str, digits: str) -> InputError:
    thousands, decimals = both_ways(digits)
    return InputError(
        f'"{text}" reads two ways; write {thousands}, or {decimals} if the '
        f"{'comma' if ',' in digits else 'point'} is a decimal one"
    )


def _decimal(digits: str, text: str) -> str:
    """The digits with a decimal point and no thousands marks."""
    if (doubtful := TWO_WAYS.fullmatch(digits)) and doubtful["mark"] == ",":
        raise reads_two_ways(text, digits)
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    grouped = _GROUPED.fullmatch(digits)
    if grouped is None:
        raise InputError(f'cannot read the number in "{text}"; write it like 1234.5')
    return f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"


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
