"""Nothing is left in English, and no number, name, verdict or "not" changes on the way."""

import html
import re
import subprocess
import sys
from collections import Counter
from dataclasses import replace

import pytest
from typer.testing import CliRunner

import kincir
from kincir.app.cli import app
from kincir.app.examples import examples
from kincir.report.html.document import Report
from kincir.report.language.catalogue import Catalogue, catalogue, files_of
from kincir.report.language.extract import of_jinja, of_python
from kincir.report.language.gravitational import with_kgf
from kincir.report.language.missing import lines_for_sentences, lines_to_add
from kincir.report.language.page import reworded, voiced_page
from kincir.report.language.sentences import SLOT, sentences, trimmed, uncapitalised
from kincir.report.language.voice import Voice, speaking

ID = Voice("id")
ENTRIES = {k: v for file in files_of("id").values() for k, v in file.items() if v is not False}
FIGURES = re.compile(r"\d+(?:\.\d+)?")
SLOW_TO_SIZE = ("tidal-turbine", "wind-pump", "wind-turbine", "wind-turbine-on-tower")
PROSE = {"title", "source", "advice", "doubt", "warnings", "assumptions", "not_checked", "origin"}


def require_translated(texts):
    gaps = lines_for_sentences(gap for text in texts for gap in catalogue("id").gaps(text))
    assert not gaps, "\n".join(["Add to a file in report/language/id/, and translate:", *gaps])
    for text in texts:
        assert Counter(FIGURES.findall(ID(text))) == Counter(FIGURES.findall(text)), text


def prose_of(node, key=""):
    if key in ("curves", "arrows"):
        yield from node
    elif isinstance(node, dict):
        for name, value in node.items():
            yield from prose_of(value, name)
    elif isinstance(node, list):
        for item in node:
            yield from prose_of(item, key)
    elif key in PROSE or key.endswith("_title"):
        yield node


def test_every_template_in_the_source_has_a_translation():
    lines = list(lines_to_add("id"))
    assert not lines, "\n".join(["Translate these, or write false if one is never shown:", *lines])


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[pytest.mark.slow] * (name in SLOW_TO_SIZE))
        for name, file in examples().items()
        if 'kind = "study"' not in file.read_text("utf-8")
    ],
)
def test_every_sentence_of_an_example_is_translated(name):
    texts = set(prose_of(kincir.size(name).to_dict()))
    assert len(texts) > 40
    require_translated(texts)


def test_every_sentence_of_a_run_is_translated(stored):
    texts = []
    reworded((stored.folder / "report.html").read_text("utf-8"), lambda t: texts.append(t) or t)
    made_up = ("A bar", "Length", "Pull", "Shear of the pin", "A handbook", "Use a thicker pin.")
    ours = {text for text in texts if text.strip() not in (*made_up, stored.name)}
    assert len(ours) > 100
    require_translated(ours)


def test_the_extractor_reads_sentences_and_leaves_keys_and_errors():
    source = """
def check(x):
    "A docstring is for programmers."
    if x == "a bad thing":
        raise InputError("write a number")
    return Check("shaft.torsion", f"Shaft at {x:g} mm. Use {'two keys' if x else 'a key'}.", "Mass")
"""
    assert set(of_python(source)) == {"Shaft at {0} mm", "Use two keys", "Use a key", "Mass"}
    page = '<p>{{ a }} of {{ b }} pass.</p><b translate="no">My name</b>{{ "At most" }}'
    assert set(of_jinja(page)) == {"{0} of {1} pass", "At most"}


def test_no_entry_drops_repeats_or_swaps_a_slot():
    for english, indonesian in ENTRIES.items():
        slots = [number for _, number in SLOT.findall(english)]
        assert slots == [str(number) for number in range(len(slots))], english
        assert sorted(number for _, number in SLOT.findall(indonesian)) == sorted(slots), english
        # Through the whole search, so that no other entry can take this one's place.
        filled, wanted = (
            SLOT.sub(lambda slot: f"7{slot[2]}.25", text) for text in (english, indonesian)
        )
        assert uncapitalised(ID(filled)) == uncapitalised(wanted), english


def test_no_entry_changes_a_figure_a_key_or_the_unit_of_a_slot():
    key = r"--\w+|\b[a-z]+(?:[._][a-z]+)+\b"
    unit = r"\{\d+\}(?:°| (?:mm²?|m/s|m|k?N·m|k?N|[kM]?Pa|Hz|rpm|rad/s|kg|W|HB|%)(?![\w·/]))"
    for english, indonesian in ENTRIES.items():
        for pattern in (FIGURES, key, unit):
            found = (re.findall(pattern, text.replace("{=", "{")) for text in (english, indonesian))
            assert Counter(next(found)) == Counter(next(found)), english


@pytest.mark.parametrize(
    ("english", "indonesian", "both_ways"),
    [
        (
            r"\b(not|no|never|cannot|none|nothing|nobody|neither|without)\b",
            r"\b(tidak|bukan|tanpa|belum|jangan|nol)\b",
            False,
        ),
        (r"\bfail", r"gagal", True),
        (r"^PASS|checks pass|(that|gives|bearing, .*) pass(es)?\b(?! the)", r"lulus", False),
        (r"\bat least\b", r"paling sedikit", True),
        (r"\bat most\b", r"paling (besar|banyak)", False),
        (r"\b(larger|greater)\b", r"besar", False),
        (r"\bsmaller\b", r"kecil", False),
    ],
)
def test_no_entry_loses_a_denial_a_verdict_or_a_direction(english, indonesian, both_ways):
    for source, translation in ENTRIES.items():
        there = len(re.findall(english, source, re.IGNORECASE))
        here = len(re.findall(indonesian, translation, re.IGNORECASE))
        assert bool(here) == bool(there) or (here and not both_ways), source
        assert here >= there or "tidak" not in indonesian, source


def test_nothing_passes_in_indonesian_alone():
    for english, indonesian in ENTRIES.items():
        assert "lulus" not in indonesian.lower() or "pass" in english.lower(), english


def test_each_entry_is_one_sentence_and_stands_once():
    every = [uncapitalised(english) for file in files_of("id").values() for english in file]
    assert [english for english, count in Counter(every).items() if count > 1] == []
    assert [e for e in ENTRIES if len(sentences(e)) > 1 or trimmed(e)[1] != e] == []


def test_slots_are_translated_in_turn_and_the_rest_stays_english():
    entries = {"{0} of {1}": "{0} dari {1}", "Mass of the {0}": "massa {0}", "rod": "batang"}
    small = Catalogue(entries | {"No drawing of {0}": "tidak ada gambar {=0}"})
    assert small.translated("Mass of the rod. 3 of 4.") == "Massa batang. 3 dari 4."
    assert small.translated("No drawing of rod.") == "Tidak ada gambar rod."
    for unknown in ("Mass of the rod is not known.", "Half of it fails", "rod, or nothing"):
        assert small.translated(unknown) == unknown
        assert list(small.gaps(unknown)) == [unknown.rstrip(".")]
    assert lines_for_sentences(["It is 1.5 mm on M8"]) == ['"It is {0} mm on M8" = "..."']


@pytest.mark.parametrize("name", ["shaft", "Connecting rod", "PASS", "<b>{0}", "poros utama"])
def test_a_users_name_is_never_translated(name):
    for text in (
        f"Von Mises stress in {name}, {name}",
        f"{name}, {name}: total deformation",
        f"Fixed on {name}",
        f"Only {name} had its stress study.",
    ):
        assert ID(text) != text and ID(text).count(name) == text.count(name)


def test_kgf_stands_beside_si():
    """A kilogram-force is 9.80665 N."""
    assert with_kgf("98.0665 MPa, 19.6133 kN") == "98.0665 MPa [10 kgf/mm²], 19.6133 kN [2000 kgf]"
    assert with_kgf("-9.80665 N·m.") == "-9.80665 N·m [-1 kgf·m]."
    assert with_kgf("(0, 980.665, 0) N·mm") == "(0, 980.665, 0) N·mm [(0, 100, 0) kgf·mm]"
    assert with_kgf("0 to 9.80665 N") == "0 to 9.80665 N [0 to 1 kgf]"
    for text in ("5 N/mm³", "5 NACA", "M8 N9", "5 mm", "1,200 N", "5 N·m²"):
        assert with_kgf(text) == text


def test_the_page_keeps_its_markup_names_and_figures(stored):
    from kincir.report.pdf.document import pdf_of

    results = replace(stored.results, diagrams=())
    english = Report(stored.folder, results).page(results)
    page = voiced_page(english, Voice("id", kgf=True))
    assert '<html lang="id">' in page and '<p class="word">GAGAL</p>' in page
    assert "30 MPa [3.059 kgf/mm²] terhadap batas 20 MPa [2.039 kgf/mm²]; rasio 1.50." in page
    assert '<td class="n">235 [23.96 kgf/mm²]</td>' in page
    assert page.count("<") == english.count("<") + 2  # the note to the reader
    assert html.unescape(page).count(stored.name) == html.unescape(english).count(stored.name)
    assert pdf_of(page).startswith(b"%PDF")
    assert voiced_page(english, Voice()) == english


@pytest.mark.parametrize(
    ("change", "stamp"),
    [
        ({}, "JANGAN DIBUAT: rancangan gagal pada pin"),
        ({"verdict": "unresolved"}, "JANGAN DIBUAT: tidak ada putusan untuk pin"),
        ({"verdict": "pass"}, "BELUM DIPERIKSA: tegangan berasal dari mesh draf"),
    ],
)
def test_a_drawing_is_stamped_in_indonesian(stored, change, stamp):
    import cadquery as cq

    from kincir.core.materials import ST_37
    from kincir.geometry.part import Part
    from kincir.report.drawing.sheets import of_part

    top = cq.Workplane().box(60, 40, 10).faces(">Z").workplane()
    solid = top.rarray(30, 1, 2, 1).hole(8).findSolid()
    results = replace(stored.results, **change)
    with speaking(ID):
        paper = of_part(Part("shaft", solid, ST_37, {}), results.parts[0], results, True)
    texts = [text for text, _ in paper.text_boxes]
    assert {stamp, "shaft", "Bahan", "Skala, pada A3"} <= set(texts)
    assert any("Ø8 tembus" in text for text in texts), texts


def test_a_chart_is_lettered_in_indonesian_and_a_name_is_not(stored):
    from kincir.report.charts.refinement import refinement_chart
    from kincir.report.pictures.plate import Plate

    with speaking(Voice("id", kgf=True)):
        chart = refinement_chart(replace(stored.results.studies[0], stress_limit_mpa=98.0665))
        named = Plate("shaft", "Cut faces are flat and bright.", named=True)
    title, caption = (text.get_text() for text in chart.figure.texts)
    assert title.endswith(", pull: tegangan pada tiap mesh")
    assert caption == "Status tegangan: belum diperiksa; tegangan izin 98.07 MPa [10 kgf/mm²]."
    assert chart.figure.axes[0].get_ylabel() == "tegangan von Mises, MPa"
    lettered = [text.get_text() for text in named.figure.texts]
    assert lettered == ["shaft", "Bidang potong tampak rata dan terang."]


def test_the_terminal_speaks_indonesian_and_the_json_does_not():
    size = ["size", "clutch-as-published"]
    english, plain = (CliRunner().invoke(app, size + more) for more in ([], ["--json"]))
    said = CliRunner().invoke(app, [*size, "--lang", "id", "--kgf"])
    assert said.exit_code == english.exit_code == 1
    assert said.stdout.splitlines()[-1].startswith("GAGAL: ") and "kgf/mm²]" in said.stdout
    for word, kata in (("PASS", "LULUS"), ("FAIL", "GAGAL")):
        assert (said.stdout.count(kata), said.stdout.count(word)) == (english.stdout.count(word), 0)
    assert CliRunner().invoke(app, [*size, "--json", "--lang", "id"]).stdout == plain.stdout


def test_an_unknown_language_is_refused_before_anything_is_written(tmp_path):
    with pytest.raises(kincir.InputError, match='"jv" is unknown; write one of: en, id'):
        kincir.run("clutch", tmp_path / "out", lang="jv")
    assert not (tmp_path / "out").exists()


def test_english_loads_no_catalogue():
    script = (
        "import sys; from kincir.app import api, cli, terminal; "
        "terminal.show_verdict(api.size('clutch-as-published'), None); "
        "sys.exit('kincir.report.language.catalogue' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0
