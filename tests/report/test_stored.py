"""Results read back from their folder, and shown in a notebook."""

import html
import json
import math
from dataclasses import replace

import pytest

import kincir


def test_results_come_back_whole(stored):
    loaded = kincir.load(stored.folder)
    assert loaded == stored.results == kincir.load(stored.folder / "results.json")
    assert loaded.to_json() == (stored.folder / "results.json").read_text("utf-8")
    assert "_plotter" not in loaded.to_json()


def test_workings_and_numbers_that_json_lacks_come_back(stored, tmp_path):
    assert kincir.size("clutch", tmp_path) == kincir.load(tmp_path)
    study = replace(stored.results.studies[0], imbalance=math.nan)
    (tmp_path / "results.json").write_text(replace(stored.results, studies=(study,)).to_json())
    assert math.isnan(kincir.load(tmp_path).studies[0].imbalance)


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda text: text[:200], "is not whole JSON"),
        (lambda text: "[]", "is not kincir's results"),
        (lambda text: json.dumps(json.loads(text) | {"format": 2}), "in format 1"),
        (lambda text: text.replace('"fail"', '"fine"', 1), "verdict: is not as kincir wrote it"),
        (lambda text: text.replace('"elements"', '"cells"'), r"studies\[1\].elements: is missing"),
    ],
)
def test_a_damaged_file_gets_one_message(stored, tmp_path, damage, words):
    (tmp_path / "results.json").write_text(damage(stored.results.to_json()), "utf-8")
    with pytest.raises(kincir.InputError, match=f"results.json: .*{words}"):
        kincir.load(tmp_path)


def test_in_a_notebook_results_are_a_table_and_a_study_is_a_plot(stored):
    results = kincir.load(stored.folder)
    table = results._repr_html_()
    assert "Shear of the pin" in table and "<td>1.50</td>" in table and stored.name not in table
    plot = results.studies[0].plot()
    assert plot.page in html.unescape(plot._repr_html_()) and stored.name not in plot.page
    assert plot._repr_png_() == (stored.folder / "bar-stress.png").read_bytes()
    with pytest.raises(kincir.InputError, match="one of: stress, strain, deformation, mode-1"):
        results.studies[0].plot("heat")
