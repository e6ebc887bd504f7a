"""A design's tables as a machine's inputs. What can be meant in only one way is taken so."""

import re
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from ..core.errors import InputError
from ..core.materials import plain_name
from ..inputs.tables import Table
from .keys import Steps, choices_of, dotted, locate, tags_of
from .mistakes import first_mistake, shown
from .plain_data import copied


def validated(root: type[Table], tables: dict[str, Any], folder: Path) -> Table:
    while True:
        try:
            inputs = root.model_validate(tables, context={"folder": folder})
        except ValidationError as failure:
            # A mended `type` may bring more to light, so this goes round until nothing changes.
            errors, mended = failure.errors(), copied(tables)
            if not sum(_mend(root, mended, error) for error in errors):
                raise first_mistake(root, tables, errors) from None
            tables = mended
        else:
            _refuse_booleans(tables, inputs, ())
            return inputs


def _mend(root: type[Table], tables: dict[str, Any], error: ErrorDetails) -> bool:
    """Respell a count like "12" or 12.0, or a choice like "Fixed". Says whether it did."""
    if error["type"] not in ("int_type", "bool_type", "literal_error", "union_tag_invalid"):
        return False
    place = locate(root, tables, error["loc"], False)
    steps, choices = place.steps, choices_of(place.field)
    if error["type"] == "union_tag_invalid":
        tag = error.get("ctx", {})["discriminator"].strip("'")
        steps, choices = (*steps, tag), tags_of(place.field, tag)
    elif error["type"] == "bool_type":
        choices = [True, False]
    holder: Any = tables
    for step in steps[:-1]:
        holder = holder[step]
    written = holder[steps[-1]]
    meant = _meant(written, choices, count=error["type"] == "int_type")
    holder[steps[-1]] = meant
    return (type(meant), meant) != (type(written), written)


def _meant(written: object, choices: list[Any], *, count: bool) -> object:
    if type(written) not in (str, float):
        return written
    if whole := re.fullmatch(r"\s*([0-9]{1,9})(?:[.,]0)?\s*", str(written)):
        return int(whole[1]) if count or int(whole[1]) in choices else written
    words = (c for c in choices if type(c) is not int)
    return next((c for c in words if plain_name(str(c)) == plain_name(str(written))), written)


def _refuse_booleans(written: object, read: object, steps: Steps) -> None:
    """pydantic takes `true` for the count 1."""
    if isinstance(written, bool) and type(read) in (int, float):
        raise InputError(f"{shown(written)} will not do; write a number", dotted(steps))
    if isinstance(written, dict):
        for key, value in written.items():
            _refuse_booleans(value, getattr(read, key, None), (*steps, key))
    elif isinstance(written, list) and isinstance(read, list | tuple):
        for index, (value, item) in enumerate(zip(written, read, strict=False)):
            _refuse_booleans(value, item, (*steps, index))
