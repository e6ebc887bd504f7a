"""The table of variants, as CSV. A heading starts with its key or id, and numbers stand bare."""

import itertools
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ...inputs.csv_files import write_rows
from .axes import measured
from .subject import Subject
from .variant import Variant

Cell = float | str | None


@dataclass(frozen=True)
class Column:
    key: str
    unit: str
    cells: list[Cell]


def varied_column(key: str, subject: Subject, variants: Sequence[Variant]) -> Column:
    """In the unit that results.json has for such a quantity."""
    written = [_text(variant.parameters.get(key)) for variant in variants]
    distinct, kind = [text for text in dict.fromkeys(written) if text], subject.kind(key)
    if kind:  # one by one, since a variant may be refused for just this value
        read = {text: one[1][0] for text in distinct if (one := measured([text], kind))}
        unit = kind.shown if read else ""
    else:
        unit, numbers = (distinct and measured(distinct)) or ("", [])
        read = dict(zip(distinct, numbers, strict=False))
    cells: list[Cell] = [
        read.get(text, text) if text else _sized(variant, key, unit)
        for text, variant in zip(written, variants, strict=True)
    ]
    return Column(key, unit, cells)


def _text(value: object) -> str:
    if value is None or isinstance(value, str | Path):
        return str(value or "")
    return json.dumps(value, default=str, ensure_ascii=False)


def _sized(variant: Variant, key: str, unit: str) -> float | None:
    """What a key came to in a variant that left it alone."""
    return variant.values[key] if variant.values.units.get(key) == unit else None


def heading(id: str, unit: str) -> str:
    return f"{id} [{unit}]" if unit else id


def write_table(path: Path, varied: Sequence[Column], variants: Sequence[Variant]) -> None:
    keys = {column.key for column in varied}
    layouts = {id(variant.values.units): variant.values.units for variant in variants}
    units = {id: unit for row in layouts.values() for id, unit in row.items() if id not in keys}
    checks = dict.fromkeys(id for variant in variants for id in variant.utilisations)
    headings = [
        *(heading(column.key, column.unit) for column in varied),
        "mass [kg]", "governing", "utilisation", "verdict", "quality", "note",
        *(heading(id, unit) for id, unit in units.items()),
        *(f"{id} utilisation" for id in checks),
        "warnings",
    ]  # fmt: skip
    rows = (
        [
            *_shown(column.cells[place] for column in varied),
            *_shown((v.mass_kg, v.governing, v.utilisation, v.verdict)),
            v.quality or ("hand checks" if v.utilisations else ""), v.note,
            *_shown(map(v.values.get, units)),
            *_shown(map(v.utilisations.get, checks)),
            " ".join(v.warnings),
        ]
        for place, v in enumerate(variants)
    )  # fmt: skip
    write_rows(path, itertools.chain([headings], rows), "utf-8")


def _shown(cells: Iterable[Cell]) -> list[str]:
    return [f"{cell:.10g}" if isinstance(cell, float | int) else cell or "" for cell in cells]
