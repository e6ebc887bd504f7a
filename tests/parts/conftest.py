import tomllib
from functools import partial

import pytest

from kincir.parts.machine import Sizing
from kincir.parts.registry import examples_of


class Sized(Sizing):
    """A sizing whose results can be looked up by id."""

    @property
    def value(self):
        return {value.id: value for value in self.values}

    @property
    def number(self):
        return {value.id: value.value for value in self.values}

    @property
    def check(self):
        return {check.id: check for check in self.checks}

    @property
    def failed(self):
        return {check.id for check in self.checks if check.verdict != "pass"}


@pytest.fixture(scope="session")
def sizer():
    """For a machine: sizes an example, or nothing, with dotted keys changed. None takes one out."""

    def size(machine, example=None, changes=None, corrections=None):
        design = {}
        if example:
            file = examples_of(machine.kind) / f"{example}.toml"
            design = tomllib.loads(file.read_text("utf-8"))
            del design["format"], design["kind"]
        for key, value in (changes or {}).items():
            *tables, name = key.split(".")
            holder = design
            for table in tables:
                holder = holder.setdefault(table, {})
            holder[name] = value
            if value is None:
                del holder[name]
        return Sized(**vars(machine.size(machine.inputs.model_validate(design), corrections)))

    return lambda machine: partial(size, machine)
