"""The manual's links lead somewhere, and each page's commands and scripts work as written.

A page is followed from top to bottom in an empty folder. A block under a line that holds only a
`file.name` is saved as that file, and a command that ends in "# fails" must exit with 1.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from typer.main import get_command

from kincir.app.cli import app
from kincir.app.design import load_design
from kincir.parts.registry import examples_of

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:^`([\w./-]+)`\n\n)?^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)
# The command, with the machine of docs/adding-a-machine.md registered as that page says.
WITH_STAY = """
import kincir.parts, kincir.parts.registry as registry, pathlib, sys
kincir.parts.__path__.append("parts")
if "run" in sys.argv:
    import cadquery  # so that the solids are built here, since no child has that path
registry.FOLDERS["stay"] = "stay"
own = registry.examples_of
registry.examples_of = lambda k: pathlib.Path("parts/stay/examples") if k == "stay" else own(k)
from kincir.app.cli import main
main()
"""
# The command, with a window that is drawn and closes at once.
NOT_WAITING = """
import functools, pyvista
pyvista.Plotter.show = functools.partialmethod(pyvista.Plotter.show, interactive=False)
from kincir.app.cli import main
main()
"""


class Command(NamedTuple):
    arguments: list[str]
    status: int


def blocks(page):
    return BLOCK.findall(page.read_text("utf-8"))


def commands(language, text):
    lines = text.replace("\\\n", " ").splitlines() if language == "sh" else ()
    return [
        Command(shlex.split(line, comments=True)[1:], int(line.endswith("# fails")))
        for line in lines
        if line.startswith("kincir ")
    ]


def has_work(page):
    return any(kind == "python" or commands(kind, text) for _, kind, text in blocks(page))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text("utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_options_exist(page):
    for link, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / link if link else page
        assert target.exists() and (not anchor or anchor in anchors(target)), (link, anchor)
    for _, language, text in blocks(page):
        for (name, *arguments), _ in commands(language, text):
            get_command(app).commands[name].make_context(name, arguments)


def test_the_readme_leads_to_the_manual_and_that_to_every_page():
    assert "(docs/README.md)" in PAGES[0].read_text("utf-8")
    contents = (ROOT / "docs" / "README.md").read_text("utf-8")
    assert [page.name for page in PAGES if not re.search(rf"[(/]{page.name}\)", contents)] == []


def test_the_toy_machine_is_short_and_is_sized_by_its_closed_form(tmp_path):
    files = {name: text for name, _, text in blocks(ROOT / "docs/adding-a-machine.md") if name}
    assert sum(text.count("\n") for text in files.values()) < 150
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, "utf-8")

    def sized(pull):
        command = [
            sys.executable,
            "-c",
            WITH_STAY,
            "size",
            "stay",
            "--json",
            "--set",
            f"pull={pull}",
        ]
        return json.loads(subprocess.run(command, cwd=tmp_path, capture_output=True).stdout)

    # With its margin of 2, sqrt(4 x 2 x 20 kN / (pi x 164.5 MPa)) = 17.6 mm.
    assert sized("20 kN")["values"]["diameter"]["value"] == 18
    # The largest bar, of 200 mm, bears 5.2 MN.
    assert sized("8 MN")["checks"][0]["advice"] == (
        "Sizing found no diameter within its bounds that meets this. "
        'With pull = "4000000 N", every hand check passes.'
    )


@pytest.mark.slow
@pytest.mark.xdist_group("docs")
@pytest.mark.parametrize("page", [*filter(has_work, PAGES)], ids=lambda page: page.name)
def test_a_reader_can_follow_the_page(page, tmp_path, readers_cache, screen):
    def run(arguments, status=0):
        # No plot waits to be closed.
        on_screen = os.environ | {"DISPLAY": screen, "PYVISTA_OFF_SCREEN": "true"}
        done = subprocess.run(
            [sys.executable, *arguments], cwd=tmp_path, env=on_screen, capture_output=True,
            encoding="utf-8", timeout=900,
        )  # fmt: skip
        assert done.returncode == status, (arguments, done.stdout[-2000:], done.stderr[-2000:])

    shutil.copy(examples_of("study") / "bracket.step", tmp_path / "my-part.step")
    kincir = ["-c", WITH_STAY] if page.stem == "adding-a-machine" else ["-m", "kincir.app"]
    for name, language, text in blocks(page):
        if name:
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text, "utf-8")
        elif language == "python":
            (tmp_path / "script.py").write_text(text, "utf-8")
            run(["script.py"])
        elif language == "toml" and text.startswith("format = 1"):
            (tmp_path / "shown.toml").write_text(text, "utf-8")
            load_design(tmp_path / "shown.toml")
        for arguments, status in commands(language, text):
            # That one names the reader's own computers. test_sweeps.py starts a cluster here.
            if "--scheduler" not in arguments:
                start = ["-c", NOT_WAITING] if arguments[0] == "view" else kincir
                run([*start, *arguments], status)
