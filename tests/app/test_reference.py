"""The page of keys and the schema are what the code says today."""

import json
import tomllib
from pathlib import Path

import jsonschema
import pytest

from kincir.app import reference
from kincir.app.examples import examples

DOCS = Path(__file__).parents[2] / "docs"
SCHEMA = jsonschema.Draft7Validator(json.loads((DOCS / reference.SCHEMA).read_text("utf-8")))


def test_the_written_files_are_current():
    mend = "run: python -m kincir.app.reference docs"
    assert (DOCS / reference.PAGE).read_text("utf-8") == reference.page(), mend
    assert (DOCS / reference.SCHEMA).read_text("utf-8") == reference.schema(), mend


@pytest.mark.parametrize("name", examples())
def test_the_schema_takes_each_example_and_no_misspelt_key(name):
    design = tomllib.loads(examples()[name].read_text("utf-8"))
    SCHEMA.validate(design)
    assert not SCHEMA.is_valid(design | {"torqe": "5 N*m"})


def test_the_page_says_what_a_key_takes_and_offers_none_that_is_refused():
    sections = {text.split("`")[1]: text for text in reference.page().split("\n## ")[1:]}
    study = sections["study"]
    assert study.index('`"elastic"`') < study.index("`support.faces` (elastic)")
    assert '`"bonded"`, a whole number' in study
    assert '`"foil"`' in sections["wind-pump"] and "a NACA name" in sections["wind-pump"]
    assert "| 6000 mm | ≥ 2 m, ≤ 12 m |" in sections["tower"]
    assert "clutch.power" not in sections["tidal-turbine"] and "`power`" in sections["clutch"]
    assert "shelf" not in sections["wind-pump"] and "shelf" in sections["wind-turbine"]
