"""`--set KEY=VALUE`: one change to a design before it is checked."""

import re
from typing import Any

from ..core.errors import InputError
from ..core.limits import DEEPEST_NESTING
from .toml_text import parsed, too_deep


def apply_setting(tables: dict[str, Any], setting: str) -> None:
    key, equals, text = (piece.strip() for piece in setting.partition("="))
    if not (equals and text and all(steps_of(key))):
        problem = 'write it as KEY=VALUE, like --set "torque=250 N*m"'
        raise InputError(problem, f"--set {setting[:80]}")
    set_key(tables, key, read_value(text), "--set")


def steps_of(key: str) -> list[str]:
    """`load.2.force` and `load[2].force` both name the force of the second [[load]]."""
    return re.sub(r"\[(\d+)\]", r".\1", key).split(".")


def set_key(tables: dict[str, Any], key: str, value: object, option: str) -> None:
    node: Any = tables
    steps = steps_of(key)
    if len(steps) > DEEPEST_NESTING:
        raise too_deep().located(key=f"{option} {key[:40]}")
    for depth, step in enumerate(steps):
        place = _place(node, step, ".".join(steps[:depth]), f"{option} {key}")
        if depth == len(steps) - 1:
            node[place] = value
        else:
            node = node.setdefault(place, {}) if isinstance(node, dict) else node[place]


def _place(node: object, step: str, within: str, key: str) -> str | int:
    if isinstance(node, list):
        if not (re.fullmatch("[0-9]{1,9}", step) and 1 <= int(step) <= len(node)):
            problem = f"{within} is a list of {len(node)}; say which, from 1, as in {within}.1"
            raise InputError(problem, key)
        return int(step) - 1
    if not isinstance(node, dict):
        raise InputError(f"{within} is one value and holds no keys; set {within} itself", key)
    if step.isdecimal():
        raise InputError(f"the design has no list called {within}; add it to the file", key)
    return step


def read_value(text: str) -> object:
    """TOML where it reads as such, so that quantities and names need no inner quotes."""
    if text.lower() in ("true", "false"):  # as Python and spreadsheets write them
        return text.lower() == "true"
    if not text.startswith(("[", "{", '"', "'", "“", "„")) and "#" in text:
        return text  # no comment, but a part of the name
    try:
        read = parsed(f"value = {text}")
    except InputError:
        return text
    return read["value"] if len(read) == 1 else text
