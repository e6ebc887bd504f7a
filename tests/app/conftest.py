"""A small machine of two tie bars, whose stress is force over area."""

import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace
from typing import Literal

import psutil
import pytest
from pydantic import Field
from typer.testing import CliRunner

from kincir.analysis.model.loads import Force
from kincir.analysis.model.study import Study
from kincir.analysis.model.supports import Sliding
from kincir.app.cli import app
from kincir.core import units
from kincir.core.checks import Check, Value
from kincir.core.errors import InputError
from kincir.core.materials import ST_37
from kincir.core.sizing.margins import Margin
from kincir.core.sizing.problem import Problem, Size
from kincir.inputs.tables import Table
from kincir.parts import registry
from kincir.parts.machine import Machine, Model, Sizing

WIDTH, LENGTH = 10, 30


class Bolts(Table):
    count: int = Field(4, ge=1)
    angle: units.Angle = Field(0.5, lt=1.5)
    head: Literal["hex", "cap"] | int = "hex"


class Ties(Table):
    pull: units.Force = Field(gt=0, description="On each tie")
    thickness: units.Length | None = Field(None, gt=0)
    bolts: Bolts = Field(default_factory=Bolts)
    loose: bool = False
    mass_error: float = 1
    seen_by_hand: float = 0.01  # the share of the thin tie's stress


def size(inputs, driver):
    if inputs.pull > 1e6:
        raise InputError("is too much for a tie; write less", "pull")

    def tension(thickness):
        stress = inputs.seen_by_hand * inputs.pull / (WIDTH * thickness)
        return Check("tension", "Tension", stress, 164.5, "MPa", "The test", "Raise thickness.")

    stock = Size("thickness", [n / 10 for n in range(50, 301)], inputs.thickness, {"tension": 1})
    checks = [lambda sheet, thickness: sheet.checks.append(tension(thickness))]
    thickness = driver.lightest(Problem([stock], lambda values: values["thickness"], checks))
    origin, per_mm = "given" if inputs.thickness else "sized", LENGTH * WIDTH * ST_37.density
    return Sizing(
        (inputs.pull, thickness, inputs.loose),
        values=(Value("thin.thickness", "Thickness", thickness, "mm", origin),),
        checks=(
            Check("pull", "Pull", inputs.pull, 50e3, "N", "The test", "Pull [b]less[/b]."),
            tension(thickness),
        ),
        masses={"thin": per_mm * thickness * inputs.mass_error},
        mass=per_mm * (thickness + 20),
    )


def build(dimensions):
    import cadquery as cq

    from kincir.geometry.part import Part

    pull, thin, loose = dimensions
    parts, studies = [], []
    for name, thickness, y in (("thin", thin, 0), ("thick", 20, 20)):
        solid = cq.Solid.makeBox(LENGTH, WIDTH, thickness)
        faces = {side: solid.faces(side).Faces() for side in ("<X", "<Y", "<Z", ">X")}
        parts.append(Part(name, solid, ST_37, faces, placements=[cq.Location((0, y, 0))]))
        held = tuple(Sliding(side) for side in (("<X",) if loose else ("<X", "<Y", "<Z")))
        studies.append(Study(name, held, {"<b>pull</b> / 1": (Force(">X", (pull, 0, 0)),)}))
    return Model(tuple(parts), tuple(studies))


MARGIN = Margin("thin", 4, "Margin on the thin tie", ("tension",), "thin.stress")
MACHINE = Machine("ties", "Two ties", Ties, size, build, (MARGIN,))


@pytest.fixture
def ties(monkeypatch, tmp_path):
    """Registers the machine, moves to an empty folder, and gives a design that passes."""
    import cadquery  # noqa: F401 - so this process builds the ties, which a child could not import

    examples = tmp_path / "examples"
    examples.mkdir()
    (examples / "ties.toml").write_text(
        '# Two ties\nformat = 1\nkind = "ties"\npull = "5 kN"\n', "utf-8"
    )
    (examples / "ties.step").write_text("belongs to the example", "utf-8")
    real = registry.examples_of
    monkeypatch.setattr(
        "kincir.app.examples.examples_of", lambda kind: examples if kind == "ties" else real(kind)
    )
    monkeypatch.setitem(registry.FOLDERS, "ties", "ties")
    monkeypatch.setitem(sys.modules, "kincir.parts.ties", SimpleNamespace(MACHINE=MACHINE))
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    return {"format": 1, "kind": "ties", "pull": "5 kN"}


@pytest.fixture
def command(ties):
    return lambda *arguments: CliRunner().invoke(app, [str(a) for a in arguments])


@pytest.fixture
def no_renderer(monkeypatch):
    """As on a computer with no OpenGL, which also keeps a test quick."""
    from kincir.system.child import Child, ChildFailedError

    call = Child.call

    def without_pictures(self, target, *arguments, seconds):
        if target.startswith("report."):
            raise ChildFailedError("the renderer crashed")
        return call(self, target, *arguments, seconds=seconds)

    monkeypatch.setattr(Child, "call", without_pictures)


# Every process of a drill starts with this. A fault is code that runs as a module is imported.
_SITE = """
import ctypes, os, signal, sys, time

# A test run in the background, or under nohup, hands these on as ignored.
if os.getsid(0) == os.getpid():
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGHUP, signal.SIG_DFL)

def hang():
    "As a library does: in C, with the interpreter's lock held."
    open(os.path.join({here!r}, "hanging"), "wb").close()
    ctypes.PyDLL(None).sleep(600)

def send(name):
    os.kill(os.getpid(), getattr(signal, name))

class Faults:
    def find_spec(self, name, *_):
        exec({faults!r}.get(name, ""), globals())

sys.meta_path.insert(0, Faults())
"""
_TIES = f"""
import runpy, types
from kincir.parts import registry
made = runpy.run_path({__file__!r})
registry.FOLDERS["ties"] = "ties"
sys.modules["kincir.parts.ties"] = types.SimpleNamespace(MACHINE=made["MACHINE"])
"""


class Drill:
    """The real command, in a session and with a temporary folder of its own."""

    def __init__(self, here):
        self.here, self.temporary = here, here / "tmp"
        self.temporary.mkdir(parents=True)
        self.path = os.pathsep.join(filter(None, (str(here), os.environ.get("PYTHONPATH"))))

    def start(self, *arguments, faults=None, before="", under=(), environment=None, **pipes):
        """`before` is code to run first, and `under` a command that starts the interpreter."""
        site = _SITE.format(here=str(self.here), faults=faults or {})
        (self.here / "sitecustomize.py").write_text(site, "utf-8")
        ties = _TIES if "ties.toml" in arguments else ""
        script = f"from sitecustomize import *\n{ties}\n{before}\nfrom kincir.app.cli import main"
        folders = {"PYTHONPATH": self.path, "TMPDIR": str(self.temporary)}
        return subprocess.Popen(
            [*under, sys.executable, "-c", f"{script}\nmain()", *arguments],
            env=os.environ | folders | (environment or {}),
            start_new_session=True,
            encoding="utf-8",
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | pipes,
        )

    def run(self, *arguments, **options):
        return self.finish(self.start(*arguments, **options))

    def finish(self, process):
        """Unless it was killed, nothing of it may be left."""
        out, err = process.communicate(timeout=600)
        self.wait_for(lambda: not self.processes(), 10)
        assert "Traceback" not in (err or ""), err
        assert process.returncode < 0 or not any(self.temporary.glob("kincir-*"))
        said = [line for line in (err or "").splitlines() if line.startswith("kincir: ")]
        return SimpleNamespace(status=process.returncode, out=out, err=err, said="\n".join(said))

    def wait_for(self, condition, seconds=300):
        deadline = time.monotonic() + seconds
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.05)

    def wait_for_hang(self):
        self.wait_for((self.here / "hanging").exists)

    def processes(self):
        """All that this drill started, also where their parents have gone."""
        found = []
        for process in psutil.process_iter():
            with suppress(psutil.Error):
                if process.environ().get("PYTHONPATH", "").startswith(str(self.here)):
                    found.append(process)
        return found


@pytest.fixture
def drill(tmp_path, monkeypatch):
    """In a folder that holds ties.toml, and a small clutch.toml."""
    if sys.platform == "win32":
        pytest.skip("the faults are made with POSIX signals and limits")
    (tmp_path / "work").mkdir(exist_ok=True)
    monkeypatch.chdir(tmp_path / "work")
    Path("ties.toml").write_text('format = 1\nkind = "ties"\npull = "5 kN"\n', "utf-8")
    Path("clutch.toml").write_text(
        'format = 1\nkind = "clutch"\ntorque = "250 N*m"\npitch_diameter = 125\n'
        "ball = { count = 20, diameter = 13 }\n",
        "utf-8",
    )
    yield (started := Drill(tmp_path / "drill"))
    for process in started.processes():
        process.kill()


@pytest.fixture
def contents():
    """Each file of a folder with its bytes, and each subfolder."""
    return lambda folder: {
        path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes()
        for path in Path(folder).rglob("*")
    }
