"""A table of results, inline or in a CSV file, which is interpolated and never extrapolated."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from ..core.errors import InputError
from ..core.formulas import figure
from ..core.limits import MOST_ROWS
from ..core.machine_elements.series import interpolate
from ..core.units import RATIO, Kind, in_unit
from .csv_files import Grid, is_bare, read_grid
from .quantities import read_quantity


@dataclass(frozen=True)
class Tabulated:
    """Columns over the first, which rises."""

    name: str  # of the first column
    kind: Kind
    columns: Mapping[str, tuple[float, ...]]

    @property
    def span(self) -> tuple[float, float]:
        return self.columns[self.name][0], self.columns[self.name][-1]

    def at(self, column: str, x: float) -> float:
        low, high = self.span
        slack = 1e-9 * (high - low)  # for a row's own value, written in another unit
        if not low - slack <= x <= high + slack:
            raise InputError(
                f"{self.shown(x)} is outside the table, which is never extrapolated; keep it "
                f"within {self.shown(low)} to {self.shown(high)}, or add a row"
            )
        return interpolate(x, self.columns[self.name], self.columns[column])

    def shown(self, x: float) -> str:
        return f"{figure(in_unit(x, self.kind.shown))} {self.kind.shown}".strip()


def tabulate(columns: Mapping[str, Sequence[float]], kind: Kind) -> Tabulated:
    """`kind` is that of the first column, by which the rows are sorted."""
    name, counts = next(iter(columns)), {len(column) for column in columns.values()}
    if len(counts) > 1:
        lengths = ", ".join(f"{key} has {len(column)}" for key, column in columns.items())
        raise InputError(f"the columns differ in length ({lengths}); give each one entry a row")
    if not 2 <= min(counts) <= MOST_ROWS:
        raise InputError(f"a table needs 2 to {MOST_ROWS} rows, and this has {min(counts)}")
    rows = sorted(zip(*columns.values(), strict=True))
    table = Tabulated(name, kind, dict(zip(columns, zip(*rows, strict=True), strict=True)))
    for before, after in pairwise(table.columns[name]):
        if before == after:
            raise InputError(f"the {name} {table.shown(after)} stands twice; keep one of the rows")
    return table


def read_csv(path: Path, kinds: Mapping[str, Kind]) -> Tabulated:
    """The columns named in `kinds`, under headings like `power [W]`. Others are passed over."""
    try:
        grid = read_grid(path, lambda name: name.lower() in kinds, MOST_ROWS)
        places = {name: _place(grid, name, kinds) for name in kinds}
        marks = grid.decimal_marks(places.values())
        columns = {name: _column(grid, places[name], kinds[name], marks) for name in kinds}
        return tabulate(columns, next(iter(kinds.values())))
    except InputError as error:
        raise InputError(f"in {path.name}, {error.problem}") from None


def _place(grid: Grid, name: str, kinds: Mapping[str, Kind]) -> int:
    found = [place for place, heading in enumerate(grid.headings) if heading.name.lower() == name]
    if len(found) != 1:
        wanted = ", ".join(f"{key} [{kind.shown}]" for key, kind in kinds.items())
        raise InputError(
            f'{"more than one" if found else "no"} column is headed "{name}"; begin with a '
            f"line like: {wanted}"
        )
    return found[0]


def _column(grid: Grid, place: int, kind: Kind, marks: set[str]) -> list[float]:
    heading, numbers = grid.headings[place], []
    for line, cells in grid.rows:
        try:
            numbers.append(_number(grid.unambiguous(cells[place], marks), heading.unit, kind))
        except InputError as error:
            raise InputError(f"line {line}, {heading.name.lower()}: {error.problem}") from None
    return numbers


def _number(cell: str, unit: str, kind: Kind) -> float:
    if not cell:
        raise InputError("the cell is empty; fill it, or remove the row")
    if not is_bare(cell):
        return read_quantity(cell, kind)
    if not unit and kind != RATIO:
        raise InputError(f"the column has no unit; end its heading like [{kind.shown}]")
    return read_quantity(f"{cell} {unit}", kind)
