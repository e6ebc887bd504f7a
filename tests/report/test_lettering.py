"""A name in any script, or of any length, is never lost and never an empty box."""

import shutil
import subprocess
import tomllib
import warnings
from dataclasses import replace

import numpy as np
import pytest
from matplotlib import font_manager
from matplotlib.figure import Figure
from PIL import Image

from kincir.report import lettering
from kincir.report.fonts import own_font
from kincir.report.lettering import fitting, image_of, text_width
from kincir.report.pdf.document import pdf_of
from kincir.report.pictures.plate import HEIGHT, Plate

NAME = "風車 Кронштейн حامل $a^$"


@pytest.fixture
def installed(monkeypatch):
    """Sets which fonts this computer has."""

    def forget():
        lettering._installed.cache_clear()
        lettering._family.cache_clear()

    def install(*files):
        monkeypatch.setattr(font_manager, "findSystemFonts", lambda: list(map(str, files)))
        forget()

    yield install
    forget()


def drawn(text):
    figure = Figure((3, 0.5), dpi=100)
    figure.text(0.02, 0.3, text, size=16)
    with warnings.catch_warnings(action="error"):  # Matplotlib warns of each box
        return np.asarray(image_of(figure))[..., 3] > 128


def test_a_letter_that_no_font_has_is_written_as_toml_would(installed, stored):
    installed()
    assert lettering.printable(NAME) == r"\u98a8\u8eca Кронштейн حامل $a^$"
    assert tomllib.loads(f'name = "{lettering.printable(NAME + "𠀀")}"')["name"] == NAME + "𠀀"
    assert drawn(NAME).any() and not list(lettering.font_warnings(stored.results))
    named = replace(stored.results, design=replace(stored.results.design, name=NAME))
    (warning,) = lettering.font_warnings(named)
    assert '"風車"' in warning


def test_a_letter_comes_from_any_installed_font_but_one_of_boxes(installed, tmp_path):
    (tmp_path / "broken.ttf").write_bytes(b"no font")
    script_a, boxes = "\U0001d49c", own_font("LastResortHE-Regular")
    assert boxes.is_file()
    installed(tmp_path / "broken.ttf", boxes, own_font("STIXGeneral"))
    assert lettering.families(script_a) == ["DejaVu Sans", "STIXGeneral"] and drawn(script_a).any()
    assert lettering.printable(script_a + "風") == script_a + r"\u98a8"


def test_arabic_is_joined_and_does_not_turn_the_line_round():
    def strokes(text):
        inked = drawn(text).any(axis=0)
        return np.count_nonzero(inked[1:] & ~inked[:-1])

    assert strokes("سمك") == 1
    alone, leading = drawn("سمك"), drawn("سمك: stress")
    width = np.flatnonzero(alone.any(axis=0))[-1]
    assert (alone[:, :width] == leading[:, :width]).all()


def test_a_long_name_keeps_both_its_ends():
    cut = fitting("first " + "W" * 5000 + ": stress", 30)
    assert cut.startswith("first") and cut.endswith(": stress") and 28 < text_width(cut) <= 30


def test_a_legend_of_many_parts_makes_the_picture_taller(tmp_path):
    plate = Plate("rig")
    plate.legend([(f"small_pulley_{number}_key × 12", "red") for number in range(60)])
    plate.save(tmp_path / "rig.png")
    inked = np.asarray(Image.open(tmp_path / "rig.png").convert("L")) < 250
    assert len(inked) > HEIGHT and inked[HEIGHT:].any()
    assert not (inked[-1].any() or inked[:, 0].any() or inked[:, -1].any())


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler")
def test_the_pdf_has_every_script(installed, tmp_path):
    installed()
    table = f"<table><tr><th>a</th></tr><tr><td>{NAME}</td></tr></table>"
    body = f"<h1>{NAME}</h1>{table}<pre>{NAME}</pre>"
    page = f'<html lang="en"><title>{NAME}</title><body>{body}</body></html>'
    (tmp_path / "a.pdf").write_bytes(pdf_of(page))

    def poppler(*command):
        return subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8").stdout

    assert poppler("pdftotext", "a.pdf", "-").count(r"\u98a8\u8eca Кронштейн") == 4
    # By the column of types, since "image" is also the name of an encoding.
    types = [row.split()[2] for row in poppler("pdfimages", "-list", "a.pdf").splitlines()[2:]]
    assert types.count("image") == 4  # the Arabic word
