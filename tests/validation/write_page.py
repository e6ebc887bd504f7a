"""Writes docs/validation.md, and the figures that other pages repeat, from a run of the tests.

Each test that passes leaves its rows in pytest's cache, so only those are run here that have not
passed on the present solver.
"""

import hashlib
import json
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGE = ROOT / "docs" / "validation.md"
RECORDS = ROOT / ".pytest_cache" / "validation"
SOLVER = ("geometry", "meshing", "analysis", "parts/study")
INTRODUCTION = """\
# Validation

Each row compares `kincir.run` with an independent answer, at the default quality unless its section
says otherwise. "Allowed" is the difference at which the test fails. Of several modes, the one that
differs most is shown. This command writes the page from the tests in `tests/validation/`, and runs
those that have not yet passed on the present solver:

```sh
python tests/validation/write_page.py
```
"""
HEAD = "| Case | Source | Reference | kincir | Difference | Allowed |\n" + "|---" * 6 + "|"
# Words that other pages put before a percentage, and the section whose widest tolerance that is.
REPEATED = {
    r"LE1\s+and\s+LE10\s+within": "NAFEMS benchmarks",
    r"frequencies\s+and\s+buckling\s+within": "Natural frequencies and buckling",
    r"CalculiX\s+within": "Against CalculiX",
}


def digest(*contents):
    return hashlib.sha256(b"\0".join(contents)).hexdigest()[:16]


@cache
def version(test_file):
    solver = [file for folder in SOLVER for file in sorted((ROOT / folder).rglob("*.py"))]
    files = [test_file, test_file.with_name("conftest.py"), *solver]
    return digest(*(file.read_bytes() for file in files))


def record_of(test):
    return RECORDS / f"{digest(test.path.name.encode(), test.name.encode())}.json"


def record(test, rows):
    RECORDS.mkdir(parents=True, exist_ok=True)
    record_of(test).write_text(json.dumps([version(test.path), rows]), "utf-8")


def recorded(test):
    """Its rows, if it has passed on the present solver."""
    file = record_of(test)
    made_by, rows = json.loads(file.read_text("utf-8")) if file.exists() else ("", [])
    return rows if made_by == version(test.path) else []


def sealed(text):
    return f"{text}\n<!-- Checksum of the text above: {digest(text.encode())} -->\n"


def page(tests):
    """A test module's docstring heads its table."""
    tables = {}
    for test in tests:
        title, _, text = test.module.__doc__.strip().partition("\n")
        heading = f"## {title.removesuffix('.')}\n{text}".rstrip()
        tables.setdefault(heading, []).extend(f"| {' | '.join(row)} |" for row in recorded(test))
    sections = ["\n".join([heading, "", HEAD, *rows, ""]) for heading, rows in tables.items()]
    return sealed("\n".join([INTRODUCTION, *sections]))


def with_figures(text, validation):
    """Another page, with the figures that it repeats taken from `validation`."""
    for words, title in REPEATED.items():
        (section,) = (part for part in validation.split("\n## ") if part.startswith(f"{title}\n"))
        widest = max(map(float, re.findall(r"([\d.]+) % \|$", section, re.MULTILINE)))
        text = re.sub(rf"({words}\s+)[\d.]+", rf"\g<1>{widest:g}", text)
    return text


def other_pages():
    return [ROOT / "README.md", *(file for file in PAGE.parent.glob("*.md") if file != PAGE)]


class Comparisons:
    """A pytest plugin that lists the tests that make rows."""

    def pytest_collection_finish(self, session):
        self.tests = [test for test in session.items if "compare" in test.fixturenames]


def main():
    found = Comparisons()
    if pytest.main([str(Path(__file__).parent), "-m", "", "--collect-only", "-qq"], [found]):
        sys.exit("The tests could not be collected.")
    if stale := [test.nodeid for test in found.tests if not recorded(test)]:
        options = sys.argv[1:] or ["-n", "2"]
        subprocess.run([sys.executable, "-m", "pytest", "-m", "", *options, *stale], cwd=ROOT)
    if missing := [test.nodeid for test in found.tests if not recorded(test)]:
        sys.exit("\n".join(["Nothing was written, since these did not pass:", *missing]))
    PAGE.write_text(validation := page(found.tests), "utf-8")
    for file in other_pages():
        file.write_text(with_figures(file.read_text("utf-8"), validation), "utf-8")


if __name__ == "__main__":
    main()
