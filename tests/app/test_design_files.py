"""Loading a design, and the one message for each mistake in it."""

import copy
from operator import attrgetter
from pathlib import Path

import pytest
import tomli_w
from hypothesis import given, settings
from hypothesis import strategies as st

import kincir
from kincir.app.design import load_design, read_design
from kincir.app.examples import examples
from kincir.app.misreadings import doubts_of
from kincir.app.plain_data import apply_setting

TEXT = '# 45°\r\nformat = 1\r\nkind = "ties"\r\npull = "5 kN"\r\n'
FORCE = {"type": "force", "faces": ">X", "force": [0, 0, "1 kN"]}
STUDY = {
    "format": 1,
    "kind": "study",
    "part": {"step": "a.step", "material": "ST-37"},
    "support": [{"type": "fixed", "faces": "<X"}],
    "load": [FORCE, FORCE],
}


def refusal(design, *changes):
    with pytest.raises(kincir.InputError) as caught:
        load_design(design, changes)
    return caught.value


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_every_usual_encoding_reads_the_same(ties, encoding):
    Path("d.toml").write_bytes(TEXT.encode(encoding))
    design = load_design("d.toml")
    assert design.inputs.pull == 5000
    assert design.record.text.startswith("# 45°\nformat")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"format = 1\npull = 5 kN", "line 2"),
        (b"a = 1\na = 2\n", "once"),
        (b"ISO-10303-21;\n", "STEP"),
        (b"\x81\x8d\xff", "not a text file"),
        (b"a = " + b"[" * 5000, "not TOML"),
        (b"#" * 2_000_000, "too large"),
        (b"", "format = 1"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_no_design_is_named(ties, content, words):
    Path("d.toml").write_bytes(content)
    error = refusal("d.toml")
    assert error.file == "d.toml" and words in error.problem


def test_a_name_is_a_file_first_and_else_an_example(ties):
    assert load_design("ties").inputs.pull == 5000
    assert 'did you mean "ties"' in refusal("tiess").problem
    Path("ties").write_text(TEXT.replace("5 kN", "6 kN"), "utf-8", newline="")
    assert load_design("ties").inputs.pull == 6000


@pytest.mark.parametrize(
    ("change", "key", "words"),
    [
        ("format=2", "format", "format = 1"),
        ("format=true", "format", "format = 1"),
        ("kind=tie", "kind", 'did you mean "ties"'),
        ("pull=5 mm", "pull", "not a force"),
        ("pull=-5 kN", "pull", "more than 0 N"),
        ("thickness=-1", "thickness", "more than 0 mm"),
        ("bolts.angle=90 deg", "bolts.angle", "less than 85.944 deg"),
        ("bolts.count=true", "bolts.count", "write a number"),
        ("bolts.count=2.5", "bolts.count", "a whole number"),
        ("bolts.cont=2", "bolts.cont", 'did you mean "count"'),
        ("bolts.zzz=2", "bolts.zzz", "count, angle, head"),
        ("bolts.thickness=2", "bolts.thickness", "top of the file"),
        ("bolts.head=flat", "bolts.head", '"hex" or "cap" or a whole number'),
        ("bolts=3", "bolts", "a table"),
        ("pull", "--set pull", "KEY=VALUE"),
        ("pull.x=1", "--set pull.x", "holds no keys"),
    ],
)
def test_a_mistake_names_its_key_and_its_mend(ties, change, key, words):
    error = refusal("ties", change)
    assert (error.file, error.key) == ("ties", key)
    assert words in error.problem


@pytest.mark.parametrize(
    ("change", "key", "words"),
    [
        ("load.2.force=[0, 0, 5]", "load[2].force", "no unit"),
        ("load[2].force.3=5 mm", "load[2].force", "not a force"),
        ('load.2={type="force", faces=">X"}', "load[2].force", "missing"),
        ('load.1={type="force", faces=">X", froce=1}', "load[1].froce", 'did you mean "force"'),
        ("load.1.type=forse", "load[1].type", "force, pressure"),
        ('load.1={faces=">X"}', "load[1].type", "missing"),
        ("load.1.faces={diameter=-1}", "load[1].faces.diameter", "more than 0 mm"),
        ("load.3.case=a", "--set load.3.case", "a list of 2"),
        ('support={type="fixed"}', "support", "[[support]]"),
        ("part.material={densty=1, poisson_ratio=0.3}", "part.material.densty", '"density"'),
        ("part.material={poisson_ratio=0.3}", "part.material.youngs_modulus", "MPa"),
    ],
)
def test_keys_in_lists_and_unions_read_as_the_file_has_them(change, key, words):
    error = refusal(STUDY, change)
    assert error.key == key
    assert words in error.problem


def test_a_misspelling_outranks_the_key_that_it_leaves_missing(ties):
    del ties["pull"]
    assert str(refusal(ties)) == 'pull: is missing; add a line like pull = "1.5 kN" (On each tie)'
    assert str(refusal(ties | {"pul": "5 kN"})) == 'pul: unknown key; did you mean "pull"?'


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (
            "format =",
            "Format =",
            'format: is spelt "Format"; write "format", since keys have no cap',
        ),
        ("format =", "fromat =", 'format: is spelt "fromat"; write "format"'),
        ("kind =", "KIND =", 'kind: is spelt "KIND"'),
        ("type =", "Type =", 'support[1].type: is spelt "Type"'),
        ("[part]", "[Part]", 'did you mean "part"? Keys have no capital letters'),
    ],
)
def test_a_capital_in_a_key_is_named(tmp_path, old, new, words):
    (tmp_path / "a.toml").write_text(tomli_w.dumps(STUDY).replace(old, new, 1), "utf-8")
    assert words in str(refusal(tmp_path / "a.toml"))


@pytest.mark.parametrize(
    ("example", "change", "words"),
    [
        ("wind-turbine", "site.pressure=101.325 Pa", "point parts the thousands, write 101325."),
        ("tower", "height=6.125 mm", "If the point parts the thousands, write 6125."),
        ("tower", "head.mass=2.500 t", "If the point parts the thousands, write 2500."),
        ("tower", "height=6", "A length with no unit is in mm."),
        ("clutch", "pitch_diameter=0.15", "pitch_diameter is read as 0.15 mm"),
        ("clutch", "ball.diameter=M10", "cannot read"),
        ("wind-pump", "crank.radius=Ø120", "is a diameter, and this is not"),
        ("tower", "anchor.diameter=M16x1.5", "the coarse thread, M16 x 2"),
        ("tower", "anchor.diameter=M17", "there is no M17 bolt"),
    ],
)
def test_a_refusal_names_its_likely_cause(example, change, words):
    with pytest.raises(kincir.InputError) as caught:
        kincir.size(example, settings=[change])
    assert words in caught.value.problem


@pytest.mark.parametrize(
    ("example", "key"),
    [
        ("clutch", "bolt.diameter"),
        ("tower", "anchor.diameter"),
        ("tidal-turbine", "bolt.diameter"),
        ("wind-turbine", "hub.bolt_diameter"),
    ],
)
@pytest.mark.parametrize("written", ["M10", "m 10", "M10 × 1,5", "Ø10", "10"])
def test_a_bolt_goes_by_its_thread(example, key, written):
    assert attrgetter(key)(load_design(example, [f"{key}={written}"]).inputs) == 10


@pytest.mark.parametrize(
    ("example", "change", "doubted"),
    [
        ("tower", "head.height=0.15", True),
        ("tower", "head.height=2", True),
        ("tower", "head.offset=0.3 mm", True),
        ("tower", "shelf.height=1.2", True),
        ("tower", "allowable_deflection=30 m", True),
        ("wind-pump", "pump.column_length=12", True),
        ("water-wheel", "pontoon.least_freeboard=0.1", True),
        ("wind-turbine", "shaft.allowable_deflection=0.35 m", True),
        ("clutch", "spring.free_length=0.04", True),
        ("tower", "head.height=0", False),
        ("tower", "head.height=0.15 m", False),
        ("wind-turbine", "gear.module=0.8", False),
        ("wind-turbine", "shaft.allowable_deflection=0.3", False),
        ("clutch", "spring.wire_diameter=0.8", False),
        ("bracket", "limits.displacement=0.01", False),
    ],
)
def test_an_unlikely_length_is_doubted(example, change, doubted):
    doubts = doubts_of({}, load_design(example, [change]).inputs)
    assert [doubt.split()[0] for doubt in doubts] == [change.partition("=")[0]] * doubted


def test_a_doubt_reaches_the_results():
    warnings = kincir.size("tower", settings=["head.height=0.15"]).warnings
    assert any(warning.startswith("head.height is read as 0.15 mm") for warning in warnings)


@pytest.mark.parametrize("name", examples())
def test_no_example_is_doubted(name):
    assert doubts_of(read_design(name).tables, load_design(name).inputs) == []


@pytest.mark.parametrize(
    ("selector", "words"),
    [("not " * 14 + ">X", "two of them cancel"), (">(0, 0.0, -0)", "direction is zero")],
)
def test_a_senseless_selector_is_refused_before_any_solid_is_read(selector, words):
    assert words in refusal(STUDY, f"load.1.faces={selector}").problem


@pytest.mark.parametrize(
    ("direction", "down", "length"),
    [
        ([4, 0, 0], (1, 0, 0), "4"),
        ([0, 0.3, -0.4], (0, 0.6, -0.8), "0.5"),
        ([0.707, 0, -0.707], (0.5**0.5, 0, -(0.5**0.5)), ""),
    ],
)
def test_gravity_is_1_g_and_says_so_where_its_direction_has_another_length(direction, down, length):
    design = load_design("bracket", [f'load=[{{type="gravity", direction={direction}}}]'])
    sizing = design.machine.size(design.inputs, {})
    ((gravity,),) = sizing.dimensions.study.cases.values()
    assert gravity.direction == pytest.approx(down)
    said = [warning.partition(",")[0] for warning in sizing.warnings]
    assert said == [f"load[1].direction has the length {length}"] * bool(length)


def test_an_error_from_sizing_names_the_file(ties):
    with pytest.raises(kincir.InputError, match=r"^ties: pull: is too much"):
        kincir.size("ties", settings=["pull=2 MN"])


def test_a_setting_changes_one_place_and_not_the_callers_dict():
    before = copy.deepcopy(STUDY)
    first, second = load_design(STUDY, ["load.2.force.3=-2 kN"]).inputs.load
    assert (first.force, second.force) == ((0, 0, 1000), (0, 0, -2000))
    assert before == STUDY


def test_a_settings_value_is_toml_or_else_text():
    tables = {}
    for setting in ("a=3", "b.c = 1,5 kW", 'd="7"', "e=[1, 2]", "f=x=y"):
        apply_setting(tables, setting)
    assert tables == {"a": 3, "b": {"c": "1,5 kW"}, "d": "7", "e": [1, 2], "f": "x=y"}


WORDS = st.sampled_from(["type", "force", "faces", "at", "id", "hold", "size", "elastic", "1 kN"])
ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5) | WORDS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner, max_size=3),
    max_leaves=6,
)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.sampled_from(["kind", "part", "support", "load", "probe", "mesh", "analysis"]), ANYTHING)
def test_any_value_loads_or_gets_kincirs_own_error(key, value):
    try:
        assert load_design(STUDY | {key: value}).machine.kind == "study"
    except kincir.InputError as error:
        assert error.key.startswith(key)
