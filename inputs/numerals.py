"""The number that a quantity begins with, as it is typed in Jakarta, Munich or Chicago."""

import re

from ..core.errors import InputError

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
