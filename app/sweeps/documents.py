"""What `--json` prints for a sweep and for a search. It comes in pieces, a variant to a line."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import fields
from typing import TYPE_CHECKING, Any

from ...report.results import FORMAT, json_ready
from .variant import Variant

if TYPE_CHECKING:
    from ..optimising.search import Optimum


def of_sweep(rows: Sequence[Variant]) -> Iterator[str]:
    return _document({}, "variants", rows)


def of_optimum(found: "Optimum") -> Iterator[str]:
    named = {"best": found.best, "nearest": found.nearest, "start": found.start}
    head = {name: variant and _plain(variant) for name, variant in named.items()}
    return _document({"finished": found.finished, **head}, "tried", found.tried)


def _document(head: dict[str, Any], name: str, rows: Sequence[Variant]) -> Iterator[str]:
    yield "{\n"
    for key, value in {"format": FORMAT, **head}.items():
        yield f'  "{key}": {_text(value)},\n'
    yield f'  "{name}": [\n'
    for number, row in enumerate(rows, 1):
        yield f"    {_text(_plain(row))}{',' * (number < len(rows))}\n"
    yield "  ]\n}\n"


def _plain(row: Variant) -> dict[str, Any]:
    units = row.values.units
    return {field.name: getattr(row, field.name) for field in fields(row)} | {
        "parameters": dict(row.parameters),
        "values": {id: {"value": value, "unit": units[id]} for id, value in row.values.items()},
        "utilisations": dict(row.utilisations),
    }


def _text(node: Any) -> str:
    return json.dumps(json_ready(node), allow_nan=False, default=str)
