"""The bill of materials."""

from collections.abc import Iterable
from pathlib import Path

from ...inputs.csv_files import write_rows
from ..results import PartRecord

_COLUMNS = "item,part,count,material,mass_each_kg,mass_total_kg,description,step,supply,hardness"


def write_bom(path: Path, parts: Iterable[PartRecord]) -> None:
    rows = (
        (
            *(item, part.name, part.count, part.material),
            *(f"{mass:.6g}" for mass in (part.mass_kg, part.count * part.mass_kg)),
            *(part.description, part.step, "buy" if part.bought else "make", part.hardness),
        )
        for item, part in enumerate(parts, 1)
    )
    write_table(path, _COLUMNS, rows)


def write_table(path: Path, columns: str, rows: Iterable[Iterable[object]]) -> None:
    # The byte-order mark makes Excel read the file as UTF-8.
    write_rows(path, [columns.split(","), *rows], "utf-8-sig")
