"""Variants from a CSV file: a key to each column, a variant to each line."""

import re
from collections import Counter
from pathlib import Path
from typing import Any

from ...core.errors import InputError
from ...core.limits import MOST_VARIANTS
from ...inputs.csv_files import Grid, Row, is_bare, read_grid
from ..design import blaming
from ..settings import read_value

_KEY = re.compile(r"[^\W\d]\w*(?:\.\w+|\[\d+\])*")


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
