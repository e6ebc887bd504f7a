"""What is varied: `KEY=A,B,C`, `KEY=LOW..HIGH`, or a CSV file with a variant on each line."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from ...core import units
from ...core.errors import InputError
from ...core.limits import LARGEST_QUANTITY, LONGEST_QUANTITY, MOST_VARIANTS, SMALLEST_QUANTITY
from ...core.typography import plain
from ...core.units import Kind, in_unit
from ...inputs.csv_files import Grid, Row, is_bare, read_grid
from ...inputs.quantities import read_quantity
from ...system.text_files import legible
from ..design import blaming
from ..plain_data import read_value, steps_of

NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_WRITTEN = re.compile(rf"\s*(?P<number>{NUMBER})\s*(?P<unit>(?:[^\W\d]|°)[^\s]*)?\s*", re.UNICODE)
# Tried in turn where the units differ. A mass comes before a force, which takes kg for kgf.
_KINDS = (
    units.LENGTH, units.MASS, units.FORCE, units.TORQUE, units.STRESS, units.SPEED, units.ANGLE,
    units.ROTATION_SPEED, units.POWER, units.AREA, units.FLOW, units.DURATION,
)  # fmt: skip
_POINTS = 5  # of a range that does not say how many
_RANGE = re.compile(r"(?P<low>.*?\S)\s*\.\.\s*(?P<high>[^:]+?)\s*(?::\s*(?P<count>.*))?")
_SPACED_PAIRS = r"-?\d+,\d+(?:,? +-?\d+(?:,\d+)?)+(?: *[^\d\s,.].*)?"

Vary = Mapping[str, str | Iterable[Any]]
_KEY = re.compile(r"[^\W\d]\w*(?:\.\w+|\[\d+\])*")


def measured(values: Sequence[object], kind: Kind | None = None) -> tuple[str, list[float]] | None:
    """The unit and the numbers, or None where the values are not quantities of one kind."""
    if kind is None:
        read = [_WRITTEN.fullmatch(str(value)) for value in values]
        if all(read) and len(written := {match["unit"] or "" for match in read if match}) == 1:
            return written.pop(), [float(match["number"]) for match in read if match]
    for tried in [kind] if kind else _KINDS:
        with suppress(InputError):
            return tried.shown, [in_unit(read_quantity(v, tried), tried.shown) for v in values]
    return None


@dataclass(frozen=True)
class Choices:
    key: str
    values: tuple[Any, ...]


@dataclass(frozen=True)
class Span:
    key: str
    low: float
    high: float
    unit: str
    count: int | None
    whole: bool = False  # a count, like the number of balls

    def at(self, number: float) -> Any:
        """As a design file would have it."""
        if self.whole:
            return round(number)
        return f"{number:.10g} {self.unit}" if self.unit else float(f"{number:.10g}")

    @property
    def values(self) -> tuple[Any, ...]:
        """Evenly spaced, with both ends."""
        count = self.count or (int(self.high - self.low) + 1 if self.whole else _POINTS)
        if count > MOST_VARIANTS:
            problem = f"has {count:,} values; take at most {MOST_VARIANTS:,}"
            raise InputError(problem, f"--vary {self.key}")
        step = (self.high - self.low) / (count - 1)
        return tuple(dict.fromkeys(self.at(self.low + step * n) for n in range(count)))


Axis = Choices | Span


def read_options(options: Iterable[str]) -> dict[str, str]:
    """Each `--vary KEY=...`."""
    vary: dict[str, str] = {}
    for option in options:
        key, equals, text = (piece.strip() for piece in legible(option).partition("="))
        if not equals:
            raise InputError("write it as KEY=A,B,C or KEY=LOW..HIGH", f"--vary {option}")
        if key in vary:
            raise InputError("is varied twice; give all its values at once", f"--vary {key}")
        vary[key] = text
    return vary


def read_axes(vary: Vary) -> list[Axis]:
    if not isinstance(vary, Mapping):
        raise InputError(
            'give a dict, like {"ball.count": [30, 36], "torque": "1..5 kN*m"}', "vary"
        )
    axes = []
    for key, written in vary.items():
        try:
            if not (isinstance(key, str) and all(steps_of(key))):
                raise InputError("name a key, like ball.count")
            axes.append(_axis(key, written))
        except InputError as error:
            raise InputError(error.problem, f"--vary {key}") from None
    return axes


def _axis(key: str, written: Any) -> Axis:
    if isinstance(written, str):
        items = _items(written)
        if any(".." in item and not re.search(r"\.\.[/\\]", item) for item in items):
            return _span(key, plain(written))
        if written.strip() and not all(items):
            raise InputError("has a comma with no value beside it; write A,B,C")
        _refuse_decimal_commas(written, items)
        values = [read_value(item) for item in _sharing_unit(items) if item]
    elif isinstance(written, Iterable) and not isinstance(written, Mapping):
        # A numpy number becomes Python's own.
        listed = islice(written, MOST_VARIANTS + 1)
        values = [value.tolist() if hasattr(value, "tolist") else value for value in listed]
    else:
        raise InputError('give a list of values, or a range like "10..20"')
    if not values:
        raise InputError("has no values; write A,B,C or LOW..HIGH")
    return Choices(key, tuple(values))


def _items(text: str) -> list[str]:
    """Parted at the commas that stand outside brackets and quotes."""
    items, depth = [""], 0
    for token in re.findall(r"""(?<![\w/])"[^"]*"|(?<!\w)'[^']*'|.""", text, re.DOTALL):
        depth += (token in ("[", "{")) - (token in ("]", "}"))
        if token == "," and depth <= 0:
            items.append("")
        else:
            items[-1] += token
    return [item.strip() for item in items]


def _refuse_decimal_commas(text: str, items: list[str]) -> None:
    """`1,5 mm,2,5 mm`, `1,5; 2,5`, `1,5, 2,5` and `1,500,2,000` are not four values each."""
    if not (re.search(r"\d,\d", text) and all(re.match(NUMBER, item) for item in items)):
        return
    bare = [bool(re.fullmatch(NUMBER, item)) for item in items]
    some_units = any(bare) and not all(bare[:-1])
    if some_units or re.search(r";|\d,0\d", text) or re.fullmatch(_SPACED_PAIRS, text.strip()):
        raise InputError(
            f'"{text[:LONGEST_QUANTITY]}" reads two ways; write numbers with decimal points and no '
            'thousands marks, and a comma between them, like "1.5,2.5 mm"'
        )


def _sharing_unit(items: list[str]) -> list[str]:
    """In `1,2,5 kN` the unit is that of all three."""
    last = re.fullmatch(rf"{NUMBER}\s*((?![eE][-+]?\d)(?:[^\W\d]|°).*)", items[-1])
    if last and all(re.fullmatch(NUMBER, item) for item in items[:-1]):
        return [*(f"{item} {last[1]}" for item in items[:-1]), items[-1]]
    return items


def _span(key: str, text: str) -> Span:
    readable = len(text) <= 2 * LONGEST_QUANTITY and "," not in text and "..." not in text
    match = _RANGE.fullmatch(text) if readable else None
    ends = match and measured(_sharing_unit([match["low"], match["high"]]))
    if not (match and ends and all(abs(end) <= LARGEST_QUANTITY for end in ends[1])):
        raise InputError(
            f'cannot read "{text}" as a range; write two numbers with decimal points, like '
            '"0.5..2 m", or a list, like A,B,C'
        )
    unit, (low, high) = ends
    if not float(f"{low:.10g}") < float(f"{high:.10g}") or high - low < SMALLEST_QUANTITY:
        raise InputError(f'the range "{text}" is empty; write LOW..HIGH, the lower end first')
    count = match["count"]
    if count is not None and not (re.fullmatch(r"[0-9]{1,9}", count) and int(count) >= 2):
        raise InputError("after the colon, write how many values are wanted: 2 or more")
    return Span(key, low, high, unit, int(count) if count else None)


def read_variants(path: Path) -> list[dict[str, Any]]:
    """An empty cell leaves its key as the design has it."""
    with blaming(str(path)):
        grid = read_grid(path, lambda name: bool(_KEY.fullmatch(name)), MOST_VARIANTS)
        _check_headings(grid)
        if not grid.rows:
            raise InputError(
                "has no variants; write the keys on one line, and a variant on each next"
            )
        marks = grid.decimal_marks(range(len(grid.headings)))
        return [_variant(grid, row, marks) for row in grid.rows]


def _check_headings(grid: Grid) -> None:
    for place, heading in enumerate(grid.headings):
        used = heading.name or any(cells[place] for _, cells in grid.rows)
        if used and not _KEY.fullmatch(heading.name):
            raise InputError(
                f'column {place + 1} is headed "{heading.name}"; write a key, like "height [m]"'
            )
    for key, count in Counter(heading.name for heading in grid.headings).items():
        if key and count > 1:
            raise InputError("heads two columns; keep one", key)


def _variant(grid: Grid, row: Row, marks: set[str]) -> dict[str, Any]:
    (line, cells), variant = row, {}
    for heading, cell in zip(grid.headings, cells, strict=True):
        try:
            if cell:
                variant[heading.name] = _value(grid.unambiguous(cell, marks), heading.unit)
        except InputError as error:
            raise InputError(error.problem, f"line {line}, {heading.name}") from None
    return variant


def _value(cell: str, unit: str) -> object:
    if re.fullmatch(r"[-+]?\d+,\d+", cell):
        cell = cell.replace(",", ".")
    return f"{cell} {unit}" if unit not in ("", "-") and is_bare(cell) else read_value(cell)
