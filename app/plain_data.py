"""A design as plain tables, lists, numbers and text, held to the limits on their size."""

import itertools
from collections.abc import Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..core.errors import InputError
from ..core.limits import DEEPEST_NESTING, LONGEST_NAME, LONGEST_TEXT, MOST_VALUES
from ..system.text_files import legible
from .keys import Steps, dotted
from .toml_text import too_deep


def copied(node: Any) -> Any:
    """As TOML would give it, and the caller's own is left alone. A solid is not copied."""
    return _copied(node, (), itertools.count(1))


def values_in(node: Any, steps: Steps = ()) -> Iterator[tuple[Steps, str | float]]:
    """Each text and number, with its place."""
    if isinstance(node, str | int | float):
        yield steps, node
    elif isinstance(node, dict | list):
        for step, inner in node.items() if isinstance(node, dict) else enumerate(node):
            yield from values_in(inner, (*steps, step))


def _copied(node: Any, steps: Steps, counter: Iterator[int]) -> Any:
    if len(steps) > DEEPEST_NESTING:  # as in a dict that holds itself
        raise too_deep().located(key=dotted(steps[:2]))
    if next(counter) > MOST_VALUES:
        problem = f"the design holds over {MOST_VALUES:,} values; no machine or study needs that"
        raise InputError(problem, dotted(steps[:1]))
    node = _pythons_own(node)
    if isinstance(node, Mapping):
        keys = ((_key(key, steps), value) for key, value in node.items())
        return {key: _copied(value, (*steps, key), counter) for key, value in keys}
    if isinstance(node, list | tuple):
        return [_copied(item, (*steps, place), counter) for place, item in enumerate(node)]
    if isinstance(node, str) and len(node) > LONGEST_TEXT:
        raise InputError(f"has over {LONGEST_TEXT} letters; write it shorter", dotted(steps))
    if isinstance(node, int) and node.bit_length() > 64:  # TOML's own bound
        raise InputError("is too large a number; write a smaller one", dotted(steps))
    return legible(node) if isinstance(node, str) else node


def _pythons_own(node: Any) -> Any:
    """From Python a design may hold numpy's numbers and arrays, and CadQuery's vectors."""
    if isinstance(node, Decimal | Fraction):
        return str(node)  # which the reader of quantities takes, however large
    if type(node).__name__ == "Vector" and hasattr(node, "toTuple"):
        return node.toTuple()
    if hasattr(type(node), "tolist") and getattr(node, "size", 0) <= MOST_VALUES:
        return node.tolist()
    return node


def _key(key: object, steps: Steps) -> str:
    text = str(key)
    if len(text) > LONGEST_NAME or not text.isprintable():
        raise InputError(f"unknown key {text[:40]!r}; remove it", dotted(steps))
    return text
