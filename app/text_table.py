"""A table for a terminal of any width, which breaks neither an id nor a number."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from rich.text import Text

Row = Sequence[str | Text]
GAP = "  "
_PROSE = 24  # letters: a narrower column is never wrapped


def width_of(headings: Sequence[str], rows: Sequence[Row]) -> int:
    """With each row on one line."""
    return sum(_widths(_cells(headings, rows))) + len(GAP) * (len(headings) - 1)


def laid_out(headings: Sequence[str], rows: Sequence[Row], room: int | None) -> Text:
    """Where room is short, long words wrap; then a long first cell gets a line of its own."""
    cells = _cells(headings, rows)
    widths = _widths(cells)
    lacking = 0 if room is None else width_of(headings, rows) - room
    prose = [n for n in range(1, len(widths)) if any(" " in row[n].plain for row in cells)]
    while lacking > 0 and (wide := [n for n in prose if widths[n] > _PROSE]):
        widths[max(wide, key=widths.__getitem__)] -= 1
        lacking -= 1
    widths[0] = max(widths[0] - max(lacking, 0), min(widths[0], 4))
    right = [heading.startswith(">") for heading in headings]
    return Text("\n").join(line for row in cells for line in _lines(row, widths, right))


def _cells(headings: Sequence[str], rows: Sequence[Row]) -> list[list[Text]]:
    top = [Text(heading.lstrip(">"), "bold") for heading in headings]
    return [top, *([Text.assemble(cell) for cell in row] for row in rows)]


def _widths(cells: Sequence[Sequence[Text]]) -> list[int]:
    return [max(cell.cell_len for cell in column) for column in zip(*cells, strict=True)]


def _lines(row: Sequence[Text], widths: Sequence[int], right: Sequence[bool]) -> Iterator[Text]:
    if row[0].cell_len > widths[0]:
        yield row[0]
        row = [Text(), *row[1:]]
    for pieces in zip_longest(*map(_wrapped, row, widths), fillvalue=Text()):
        line = Text(GAP).join(map(_padded, pieces, widths, right))
        line.rstrip()
        yield line


def _wrapped(cell: Text, width: int) -> list[Text]:
    if cell.cell_len <= width:
        return [cell]
    lines = textwrap.wrap(cell.plain, width, break_long_words=False, break_on_hyphens=False)
    return [Text(line, cell.style) for line in lines]


def _padded(cell: Text, width: int, right: bool) -> Text:
    blank = " " * (width - cell.cell_len)
    return Text.assemble(blank, cell) if right else Text.assemble(cell, blank)
