"""Reading STEP files, and telling what else a file is."""

import pickle
import re
import struct

import cadquery as cq
import pytest

from kincir.core.errors import InputError, KincirError
from kincir.geometry.sniff import require_step
from kincir.geometry.step_file import import_step
from kincir.geometry.step_in import read_chosen
from kincir.system.child import Child, ChildFailedError

MILLIMETRE = r"#(\d+) = \( LENGTH_UNIT\(\) NAMED_UNIT\(\*\) SI_UNIT\(.MILLI.,.METRE.\) \);"
UNITS = {
    10: r"#\1 = ( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.CENTI.,.METRE.) );",
    1000: r"#\1 = ( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT($,.METRE.) );",
    25.4: r"""#\1 = ( CONVERSION_BASED_UNIT('INCH',#9001) LENGTH_UNIT() NAMED_UNIT(#9002) );
#9001 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#9003);
#9002 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);
#9003 = ( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) );""",
}
BLOCK = cq.Solid.makeBox(1, 2, 3)


@pytest.fixture
def step(tmp_path):
    """Writes a shape, with the first match of a pattern in the file's text replaced."""

    def write(shape=BLOCK, pattern="DATA;", replacement="DATA;"):
        path = tmp_path / "part.step"
        shape.exportStep(str(path))
        text, made = re.subn(pattern, replacement, path.read_text("utf-8"), count=1)
        assert made == 1
        path.write_text(text, "utf-8")
        return path

    return write


def read(path, choice=None):
    return pickle.loads(read_chosen(path, choice))


@pytest.mark.parametrize("millimetres", UNITS)
def test_units_become_millimetres(step, millimetres):
    imported = read(step(BLOCK, MILLIMETRE, UNITS[millimetres]))
    assert imported.shape.Volume() == pytest.approx(6 * millimetres**3)
    assert imported.warnings == ()


def test_a_file_with_no_unit_says_so(step):
    imported = read(
        step(BLOCK, r"GLOBAL_UNIT_ASSIGNED_CONTEXT\s*\(\(#\d+,", "GLOBAL_UNIT_ASSIGNED_CONTEXT((")
    )
    assert "no unit of length" in imported.warnings[0]


def test_an_assembly_comes_through_the_child_with_its_copies_in_place(tmp_path):
    pair = cq.Assembly().add(BLOCK, name="a").add(BLOCK, name="b", loc=cq.Location((1, 0, 0)))
    path = tmp_path / "roda gigi é.stp"
    cq.Assembly().add(pair, loc=cq.Location((0, 0, 7), (0, 0, 1), 90)).export(str(path), "STEP")
    imported = import_step(path, "bonded")
    assert imported.shape.Volume() == pytest.approx(12)
    assert imported.shape.Center().toTuple() == pytest.approx((-1, 1, 8.5))
    assert len(imported.warnings) == 1  # that the joint is not checked
    assert read(path, 2).shape.Center().toTuple() == pytest.approx((-1, 1.5, 8.5))


@pytest.mark.parametrize(
    "entity", ["ORIENTED_CLOSED_SHELL", "VERTEX_POINT", "CARTESIAN_POINT", "ADVANCED_FACE"]
)
def test_a_file_that_lost_geometry_is_refused(step, entity):
    """Without its ORIENTED_CLOSED_SHELL, the block would come in valid but with no cavity."""
    hollow = cq.Solid.makeBox(9, 9, 9, (-3, -3, -3)).cut(BLOCK).Solids()[0]
    with pytest.raises(InputError, match="damaged STEP file"):
        read(step(hollow, rf"#\d+ = {entity}\([^;]*;", ""))


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (r"#\d+ = SHAPE_DEFINITION_REPRESENTATION[^;]*;", "1 of its 1 solids cannot be read"),
        (MILLIMETRE, "damaged STEP file: the (unit|geometry) that"),
    ],
)
def test_a_file_that_lost_its_root_or_its_unit_is_called_damaged(step, lines, words):
    with pytest.raises(InputError, match=words):
        read(step(BLOCK, lines, ""))


def test_a_file_that_lost_the_size_of_its_inch_is_refused(step):
    lost = re.sub("#9003 = .*", "", UNITS[25.4])
    with pytest.raises(InputError, match="the unit that its line #9001 refers to is missing"):
        read(step(BLOCK, MILLIMETRE, lost))


@pytest.mark.parametrize("failure", [ChildFailedError("it crashed"), InputError("no solid")])
def test_missing_lines_are_named_however_the_reader_fails(step, monkeypatch, failure):
    def fail(*_, **__):
        raise failure

    monkeypatch.setattr(Child, "call", fail)
    with pytest.raises(InputError, match="damaged STEP file: lines are missing"):
        import_step(step(BLOCK, r"#\d+ = VERTEX_POINT[^;]*;", ""), None)
    # A number in a name or a comment refers to nothing.
    with pytest.raises(KincirError, match=str(failure)):
        import_step(step(BLOCK, r"CLOSED_SHELL\(''", "CLOSED_SHELL(/* #7777 */'it''s #8888'"), None)


def test_a_leaky_solid_is_not_passed_over_for_its_neighbour(step):
    both = cq.Compound.makeCompound([BLOCK, BLOCK.translate((1, 0, 0))])
    with pytest.raises(InputError, match="not watertight"):
        read(step(both, r"CLOSED_SHELL\('',\(#\d+,", "CLOSED_SHELL('',("), "bonded")


def test_surfaces_alone_are_refused(step):
    with pytest.raises(InputError, match="no solid, only 1 surface"):
        read(step(BLOCK.Faces()[0]))


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.step", b"", "is empty"),
        ("a.step", b"solid a\n facet normal 0 0 1\n", "not a STEP file but an STL mesh"),
        ("a.step", bytes(80) + struct.pack("<I", 1) + bytes(50), "an STL mesh"),
        ("a.igs", b" " * 72 + b"S0000001\n", "an IGES file"),
        ("a.SLDPRT", b"\xd0\xcf\x11\xe0", "a SolidWorks part"),
        ("a.step", b"PK\x03\x04", "a zip archive; unpack it"),
        ("a.step", b"dear reader", "not a STEP file, which begins with ISO-10303-21"),
        ("a.step", b"ISO-10303-21;\nHEADER;", "cut short"),
    ],
)
def test_other_files_are_named_for_what_they_are(tmp_path, name, content, words):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=words):
        require_step(tmp_path / name)


def test_a_missing_file_suggests_its_neighbour(step):
    with pytest.raises(InputError, match=r'did you mean "part\.step"'):
        require_step(step().with_name("Part.stp"))


@pytest.mark.parametrize("opening", ["\ufeff", "\r\n/* exported */\r\n"])
def test_a_byte_order_mark_or_a_comment_may_open_the_file(step, opening):
    path = step(BLOCK, "ISO-10303-21;", f"{opening}ISO-10303-21;")
    require_step(path)
    assert read(path).shape.Volume() == pytest.approx(6)
