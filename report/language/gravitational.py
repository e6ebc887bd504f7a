"""Kilograms-force beside SI, as Sularso and Suga and the workshops that follow them reckon."""

import re

from ...core.units import KGF
from ..wording import amount

_UNITS = {
    "N": (1 / KGF, "kgf"),
    "kN": (1000 / KGF, "kgf"),
    "N·m": (1 / KGF, "kgf·m"),
    "kN·m": (1000 / KGF, "kgf·m"),
    "N·mm": (1 / KGF, "kgf·mm"),
    "N/mm": (1 / KGF, "kgf/mm"),
    "MPa": (1 / KGF, "kgf/mm²"),
}
_NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
_QUANTITY = re.compile(
    rf"(?<![\w.,-])(\({_NUMBER}(?:, {_NUMBER})+\)|{_NUMBER}(?:(?: to | sampai |–){_NUMBER})?) "
    rf"({'|'.join(_UNITS)})(?![\w·*/²³^]| m\b| mm\b)"
)


def conversion(unit: str) -> tuple[float, str] | None:
    """The factor and the new unit, for a force, a moment, a spring rate or a stress."""
    return _UNITS.get(unit.replace("*", "·"))


def in_kgf(numbers: str, unit: str) -> str:
    """Each of the numbers converted, and then the new unit."""
    factor, new = _UNITS[unit]
    converted = re.sub(_NUMBER, lambda found: amount(float(found[0]) * factor, digits=4), numbers)
    return f"{converted} {new}"


def with_kgf(text: str, unit: str = "") -> str:
    """Adds to the text, and changes nothing that is in it. Bare figures are in `unit`."""
    if unit and re.search(_NUMBER, text):
        return f"{text} [{in_kgf(text, unit)}]"
    return _QUANTITY.sub(lambda found: f"{found[0]} [{in_kgf(found[1], found[2])}]", text)
