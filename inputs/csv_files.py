"""CSV files, as any spreadsheet in any country saves and opens them."""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from ..core.errors import InputError
from ..core.limits import CSV_BYTES, LONGEST_QUANTITY, MOST_COLUMNS
from ..core.typography import plain
from ..system.text_files import decoded, read_file
from .numerals import EXPONENT, TWO_WAYS, both_ways, reads_two_ways

_DELIMITERS = ",;\t|"
_TITLE_ROWS = 20  # that may stand above the headings
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_HEADING = re.compile(r"(?P<name>.*?) ?(?:\[(?!\d+\])(?P<unit>[^][]*)\]|\((?P<other>[^()]*)\))?")
_DECIMAL = re.compile(r"[+-]?\d*([.,])\d+(?![\d.,])", re.ASCII)
_BARE = re.compile(rf"[+-]?[\d.,' ]*\d\.?(?:{EXPONENT}|(?:-\d+)?/\d+)?", re.ASCII)
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e[+-]\d+)?|-inf", re.ASCII)
# Where a formula could begin. A spreadsheet may part the cells by semicolons or tabs instead.
_FORMULA = re.compile(r"(?:^|(?<=[;\t\r\n]))(?=\s*[-=+@－＝＋＠])")

Row = tuple[int, list[str]]  # the number of its line, and its cells


@dataclass(frozen=True)
class Heading:
    name: str
    unit: str


@dataclass(frozen=True)
class Grid:
    headings: list[Heading]
    rows: list[Row]  # each with a cell for every heading
    delimiter: str

    def decimal_marks(self, places: Collection[int]) -> set[str]:
        """Those that the numbers in these columns show."""
        found = (_DECIMAL.match(cells[place]) for _, cells in self.rows for place in places)
        return {match[1] for match in found if match}

    def unambiguous(self, cell: str, marks: set[str]) -> str:
        """A cell like 8,240 or 8.240 as the sheet means it, so that it reads one way."""
        doubtful = TWO_WAYS.match(cell)
        if doubtful is None:
            return cell
        # Commas part the cells only where the decimal mark is a point. Semicolons say less.
        decimal = {",": ".", ";": "" if "." in marks else ","}.get(self.delimiter)
        if doubtful["mark"] != decimal:
            raise reads_two_ways(cell, doubtful["digits"])
        return cell.replace(doubtful["digits"], both_ways(doubtful["digits"])[1], 1)


def is_bare(cell: str) -> bool:
    """Whether it is a number that its column's unit belongs to."""
    return len(cell) <= LONGEST_QUANTITY and _BARE.fullmatch(plain(cell)) is not None


def read_grid(path: Path, known: Callable[[str], bool], most_rows: int) -> Grid:
    """The headings are the first row with the most `known` names, so titles are passed over."""
    content = read_file(path, CSV_BYTES)
    if content.startswith(_WORKBOOKS) or (text := decoded(content)) is None:
        raise InputError("there is no text; save the sheet as CSV")
    best, start, delimiter = -1, 0, ","
    for mark in _DELIMITERS:
        for place, (_, cells) in enumerate(islice(_rows(text, mark), _TITLE_ROWS + 1)):
            score = sum(known(_heading(cell).name) for cell in cells[: MOST_COLUMNS + 1])
            if (score, -place) > (best, -start):
                best, start, delimiter = score, place, mark
    rows = islice(_rows(text, delimiter), start, None)
    _, headings = next(rows, (0, []))
    while headings and not headings[-1]:
        headings.pop()
    if len(headings) > MOST_COLUMNS:
        raise InputError(f"there are over {MOST_COLUMNS} columns; remove those that are not read")
    body = [_fitted(row, len(headings)) for row in islice(rows, most_rows + 1)] if best > 0 else []
    if len(body) > most_rows:
        raise InputError(f"there are over {most_rows:,} rows; keep at most so many")
    return Grid([_heading(cell) for cell in headings], body, delimiter)


def write_rows(path: Path, rows: Iterable[Iterable[object]], encoding: str) -> None:
    """Text that a spreadsheet would run, like =1+1, gets an apostrophe. None is an empty cell."""
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file).writerows(map(_inert, row) for row in rows)


def _inert(cell: object) -> object:
    return (
        _FORMULA.sub("'", cell) if isinstance(cell, str) and not _NUMBER.fullmatch(cell) else cell
    )


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    """Those that are neither blank nor a comment."""
    lines = ("\n" if _is_remark(line) else line for line in io.StringIO(text))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells):
                yield reader.line_num, [_trimmed(cell) for cell in cells]
    except csv.Error as error:
        raise InputError(f"line {reader.line_num} is not CSV ({error})") from None


def _is_remark(line: str) -> bool:
    """An error like #DIV/0! or #N/A is a cell, and to skip it would lose its row."""
    return re.match(r'[" ]*(?:sep=|#(?![A-Z/0]+[!?]|N/A|NV\b|#+[,;\t]))', line) is not None


def _trimmed(cell: str) -> str:
    return cell.strip().strip("\u200b\ufeff")


def _heading(cell: str) -> Heading:
    match = _HEADING.fullmatch(plain(cell[: 2 * LONGEST_QUANTITY]))
    assert match is not None
    return Heading(match["name"], (match["unit"] or match["other"] or "").strip())


def _fitted(row: Row, width: int) -> Row:
    line, cells = row
    if any(cells[width:]):
        raise InputError(
            f"line {line} has more cells than the headings; with decimal commas, part the cells "
            "by semicolons"
        )
    return line, cells[:width] + [""] * (width - len(cells))
