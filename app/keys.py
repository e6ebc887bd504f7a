"""Where in a design a pydantic error lies, and what the schema knows about that place."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from ..core.units import Kind
from ..inputs.entries import pieces
from ..inputs.tables import Table

Steps = tuple[str | int, ...]


@dataclass(frozen=True)
class Place:
    steps: Steps  # keys and list positions of the design itself, with no union's tags among them
    known: dict[str, FieldInfo]  # the keys of the table that holds the last key
    written: Any  # what stands there

    @property
    def name(self) -> str:
        return next((step for step in reversed(self.steps) if isinstance(step, str)), "")

    @property
    def field(self) -> FieldInfo | None:
        return self.known.get(self.name)

    @property
    def kind(self) -> Kind | None:
        return kind_of(self.field)


def dotted(steps: Steps) -> str:
    """As a user reads it: `load[2].force`, counted from 1."""
    return "".join(f"[{s + 1}]" if isinstance(s, int) else f".{s}" for s in steps).removeprefix(".")


def tables_in(field: FieldInfo | None) -> list[type[Table]]:
    classes = (p for p in pieces(field) if isinstance(p, type) and get_origin(p) is None)
    return [piece for piece in classes if issubclass(piece, Table)]


def fields_of(table: type[Table]) -> dict[str, FieldInfo]:
    return {field.alias or name: field for name, field in table.model_fields.items()}


def kind_of(field: FieldInfo | None) -> Kind | None:
    return next((piece for piece in pieces(field) if isinstance(piece, Kind)), None)


def choices_of(field: FieldInfo | None) -> list[Any]:
    return [choice for p in pieces(field) if get_origin(p) is Literal for choice in get_args(p)]


def tags_of(field: FieldInfo | None, key: str) -> list[str]:
    """What `key` may say, to choose among the tables that this field takes."""
    return [tag for table in tables_in(field) for tag in choices_of(fields_of(table).get(key))]


def locate(root: type[Table], design: Any, location: Sequence[str | int], missing: bool) -> Place:
    """Follow pydantic's location through the design and the schema side by side."""
    steps: list[str | int] = []
    known: dict[str, FieldInfo] = {}
    node, tables = design, [root]
    for depth, step in enumerate(location, 1):
        absent = missing and depth == len(location)
        if isinstance(node, list) and isinstance(step, int):
            steps.append(step)
            node = node[step] if step < len(node) else None
        elif isinstance(node, dict) and isinstance(step, str):
            # A tag may be spelt like a key: type = "force" beside force = [...].
            if len(tables) > 1 and (tagged := [t for t in tables if step in _tags(t)]):
                tables = tagged[:1]
            elif step in node or absent:
                tables = tables or _likeliest({*node, step})
                known = {key: field for t in tables for key, field in fields_of(t).items()}
                steps.append(step)
                node, tables = node.get(step), tables_in(known.get(step))
    return Place(tuple(steps), known, node)


def _tags(table: type[Table]) -> list[Any]:
    return [tag for field in table.model_fields.values() for tag in choices_of(field)]


def _likeliest(keys: set[str]) -> list[type[Table]]:
    """The table that shares most keys, for one that a validator reads out of the schema's sight."""
    tables = Table.__subclasses__()
    for table in tables:
        tables += table.__subclasses__()
    best = max(tables, key=lambda t: (len(keys & set(fields_of(t))), -len(t.model_fields)))
    return [best] if keys & set(fields_of(best)) else []


def values_in(node: object, kind: Any, steps: Steps = ()) -> Iterator[tuple[Steps, Any]]:
    """Each value of that kind in a design's tables or in its checked inputs, with its key."""
    if isinstance(node, BaseModel):
        node = {f.alias or name: getattr(node, name) for name, f in type(node).model_fields.items()}
    if isinstance(node, kind):
        yield steps, node
    elif isinstance(node, dict | list | tuple):
        for step, inner in node.items() if isinstance(node, dict) else enumerate(node):
            yield from values_in(inner, kind, (*steps, step))
