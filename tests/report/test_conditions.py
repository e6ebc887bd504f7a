"""Beside a verdict stands the strength that the material must be shown to have."""

import json
from dataclasses import replace

import cadquery as cq
import pytest

import kincir
from kincir.app import terminal
from kincir.core.materials import AISI_316, FIBREGLASS, ST_37
from kincir.geometry.part import Part
from kincir.report.drawing.sheets import of_assembly, of_part
from kincir.report.pdf.tree import parsed
from kincir.report.results import PartRecord

TESTED, CERTIFIED = "tested strength of at least 200 MPa", "yield strength of at least 290 MPa"


def said(text):
    return {phrase for phrase in (TESTED, CERTIFIED) if phrase in " ".join(text.split())}


@pytest.mark.parametrize(
    ("example", "settings", "phrases"),
    [
        ("tower", [], set()),
        ("tower", ["material=316"], {CERTIFIED}),
        ("wind-turbine-as-published", [], {TESTED}),
        ("wind-turbine-as-published", ["blade.material=timber"], set()),
        ("wind-pump", ["cylinder.material=ST-37"], {TESTED, CERTIFIED}),  # for the piston's pin
    ],
)
def test_the_hand_checks_name_what_their_materials_need(example, settings, phrases, capsys):
    results = kincir.size(example, settings=settings)
    assert said(" ".join(results.to_dict()["conditions"])) == phrases
    assert said(results._repr_html_()) == phrases
    terminal.show_verdict(results, None)
    assert said(" ".join(capsys.readouterr().out.splitlines()[-3:])) == phrases


def test_a_drawing_names_what_its_own_material_needs(tmp_path):
    results = kincir.size("wind-turbine-as-published")

    def lettering(paper):
        paper.save(tmp_path / "sheet.pdf", tmp_path / "sheet.svg")
        return " ".join(
            text.words for text in parsed((tmp_path / "sheet.svg").read_text("utf-8")).find("text")
        )

    parts = [Part("a", cq.Solid.makeBox(30, 20, 10), m) for m in (FIBREGLASS, AISI_316, ST_37)]
    record = PartRecord("a", 1, "", "a.step", 1, 1, "")
    found = [said(lettering(of_part(part, record, results, True))) for part in parts]
    assert found == [{TESTED}, {CERTIFIED}, set()]
    whole = replace(results, parts=(record, record))
    assert said(lettering(of_assembly(parts[::2], whole, True))) == {TESTED}


@pytest.mark.slow
def test_a_study_of_a_step_file_names_it_too(tmp_path):
    settings = ["part.material=316"]
    kincir.run("bracket", tmp_path, quality="draft", pictures=False, settings=settings)
    stored = json.loads((tmp_path / "results.json").read_text("utf-8"))
    verdict = next(parsed((tmp_path / "report.html").read_text("utf-8")).find("section"))
    assert said(" ".join(stored["conditions"])) == said(verdict.words) == {CERTIFIED}
