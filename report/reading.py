"""Results as people read them. results.json keeps the units that scripts rely on."""

from dataclasses import replace
from typing import TypeVar

from ..core.diagrams import Diagram
from ..core.units import FACTORS
from .results import CheckRecord, Results, ValueRecord

_READ_IN = {"rad/s": "rpm", "rad": "deg"}
Number = TypeVar("Number", float, float | None)


def unit_read(unit: str) -> str:
    return _READ_IN.get(unit, unit)


def number_read(number: Number, unit: str) -> Number:
    """From `unit` to `unit_read(unit)`."""
    if number is None or unit not in _READ_IN:
        return number
    return number * FACTORS[unit] / FACTORS[_READ_IN[unit]]


def as_read(results: Results) -> Results:
    """A formula's working keeps the units in which its numbers multiply out."""
    return replace(
        results,
        values={id: _value(value) for id, value in results.values.items()},
        checks=tuple(map(_check, results.checks)),
        diagrams=tuple(map(_diagram, results.diagrams)),
    )


def most_stressed(results: Results) -> CheckRecord | None:
    """Of a passing design, unless it governs anyway: the stress that is nearest to its limit."""
    stresses = [check for check in results.checks if check.unit == "MPa"]
    if results.verdict != "pass" or results.governing in [check.id for check in stresses]:
        return None
    return max(stresses, key=lambda check: check.utilisation or 0, default=None)


def _value(value: ValueRecord) -> ValueRecord:
    return replace(value, value=number_read(value.value, value.unit), unit=unit_read(value.unit))


def _check(check: CheckRecord) -> CheckRecord:
    demand, limit = (number_read(number, check.unit) for number in (check.demand, check.limit))
    return replace(check, demand=demand, limit=limit, unit=unit_read(check.unit))


def _diagram(diagram: Diagram) -> Diagram:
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
