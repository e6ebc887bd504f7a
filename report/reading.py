"""The units that people read. results.json keeps those that scripts rely on."""

from dataclasses import replace
from typing import TypeVar

from ..core.diagrams import Diagram
from ..core.units import FACTORS

_READ_IN = {"rad/s": "rpm", "rad": "deg"}
Number = TypeVar("Number", float, float | None)


def unit_read(unit: str) -> str:
    return _READ_IN.get(unit, unit)


def number_read(number: Number, unit: str) -> Number:
    """From `unit` to `unit_read(unit)`."""
    if number is None or unit not in _READ_IN:
        return number
    return number * FACTORS[unit] / FACTORS[_READ_IN[unit]]


def diagram_read(diagram: Diagram) -> Diagram:
    across, up = diagram.x_unit, diagram.y_unit
    if diagram.arrows:  # a polygon is of velocities or forces
        return diagram
    return replace(
        diagram,
        x_unit=unit_read(across),
        y_unit=unit_read(up),
        x=tuple(number_read(x, across) for x in diagram.x),
        curves={name: tuple(number_read(y, up) for y in ys) for name, ys in diagram.curves.items()},
    )
