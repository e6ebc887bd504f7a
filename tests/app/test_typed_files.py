"""Design files as word processors and Windows leave them."""

import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kincir import InputError
from kincir.app.design import load_design, read_design
from kincir.app.examples import examples


def curly(text):
    return re.sub(r'"([^"\n]*)"', r"“\1”", text)


def with_decimal_commas(text):
    """Three decimals stay, since with a comma they read two ways."""
    return re.sub(r'"(-?\d+)\.(\d{1,2}) (?=[^"\n]+")', '"\\1,\\2\xa0', text)


SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: f"# 45° ±½\n{text}".encode("cp1252", "replace"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "curly quotes": lambda text: curly(text).encode("cp1252", "replace"),
    "code fence": lambda text: f"```toml\n{text}```\n".encode(),
    "decimal commas": lambda text: with_decimal_commas(text).encode(),
}


@pytest.mark.parametrize("name", examples())
def test_an_example_gives_the_same_inputs_however_it_is_saved(name, tmp_path):
    clean, file = examples()[name].read_text("utf-8"), tmp_path / "風車 (copy 2).TOML"
    file.write_text(clean, "utf-8")
    inputs = load_design(file).inputs
    for form, save in SAVED.items():
        file.write_bytes(save(clean))
        assert load_design(file).inputs == inputs, form


TYPED = st.text("0123456789.,e-/ \"'“”[]{}=#\\\nNmk°", max_size=12) | st.text(max_size=12)


@settings(derandomize=True, max_examples=100, deadline=None)
@given(content=st.binary() | TYPED.map(str.encode))
def test_any_file_loads_or_gets_kincirs_own_error(content, tmp_path_factory):
    file = tmp_path_factory.getbasetemp() / "any.toml"
    file.write_bytes(content)
    with suppress(InputError):
        load_design(file)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(data=st.data(), name=st.sampled_from(list(examples())), typed=TYPED, quoted=st.booleans())
def test_any_text_in_an_example_loads_or_gets_kincirs_own_error(
    data, name, typed, quoted, tmp_path_factory
):
    text = examples()[name].read_text("utf-8")
    values = [value.span(1) for value in re.finditer(r"(?m)^\w+ = (.*)", text)]
    start, end = data.draw(st.sampled_from(values))
    file = tmp_path_factory.getbasetemp() / "edited.toml"
    file.write_text(text[:start] + (f"'{typed}'" if quoted else typed) + text[end:], "utf-8")
    with suppress(InputError):
        load_design(file)


@pytest.mark.parametrize("name", examples())
def test_curly_quotes_and_hard_spaces_read_as_plain_ones(name, tmp_path):
    clean = examples()[name].read_text("utf-8")
    typed = clean.replace(' = "', "\xa0=\xa0“").replace('"', "”").replace("\n", "\r\n")
    (tmp_path / "typed.toml").write_bytes(typed.encode("utf-16"))
    assert read_design(tmp_path / "typed.toml").tables == read_design(name).tables


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"cad\bracket.step", "cad/bracket.step"),
        (r"C:\Users\new folder\Arm.STP", "C:/Users/new folder/Arm.STP"),
        (r"cad\\table.csv", "cad/table.csv"),
        (r"caf\u00e9.step", "café.step"),
    ],
)
def test_backslashes_in_a_path_are_not_escapes(written, meant, tmp_path):
    (tmp_path / "a.toml").write_text(f'step = "{written}"', "utf-8")
    assert read_design(tmp_path / "a.toml").tables == {"step": meant}


def test_a_curly_quote_within_straight_ones_is_kept(tmp_path):
    (tmp_path / "a.toml").write_text('name = "the “big” one"', "utf-8")
    assert read_design(tmp_path / "a.toml").tables == {"name": "the “big” one"}
