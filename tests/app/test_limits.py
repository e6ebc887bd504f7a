"""Past each limit comes a quick refusal, and no name leads outside the output folder."""

import json
import math
import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path, PurePosixPath, PureWindowsPath

import psutil
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import kincir
from kincir.app.design import load_design
from kincir.app.examples import examples
from kincir.app.folder import safe_name
from kincir.app.sweeps.axes import read_variants
from kincir.core import limits, units
from kincir.geometry.sniff import require_step
from kincir.inputs.tabulated import read_csv
from kincir.meshing.errors import MeshTooLargeError
from kincir.parts.study.inputs import PartTable

SPARE_BYTES, SECONDS = 500 * limits.MEGABYTE, 3  # of the processor, so a busy computer passes too
FORCE = {"type": "force", "faces": ">X", "force": [0, 0, "1 kN"]}
PART = {"step": str(examples()["bracket"].with_suffix(".step")), "material": "ST-37"}


def written(text, name="a.toml"):
    Path(name).write_text(text, "utf-8")
    return Path(name)


def sized(name, most_bytes):
    with Path(name).open("wb") as file:
        file.truncate(most_bytes + 1)
    return Path(name)


def study(**tables):
    held = {"support": [{"type": "fixed", "faces": "<X"}], "load": [FORCE]}
    design = load_design({"format": 1, "kind": "study", "part": PART} | held | tables)
    return design.machine.size(design.inputs, {})


def picking(faces):
    return study(load=[FORCE | {"faces": faces}])


def table(path):
    return read_csv(path, {"speed": units.SPEED, "power": units.POWER})


def multiplied(times):
    """Small in memory, and vast once it is copied."""
    node = [0] * 10
    for _ in range(times):
        node = [node] * 10
    return node


def crowded(shape, tenfolds):
    import cadquery as cq

    from kincir.geometry.crowding import require_modest

    box = cq.Solid.makeBox(1, 1, 1)
    whole = box if shape == "solid" else box.Shells()[0]
    for _ in range(tenfolds):
        whole = cq.Compound.makeCompound([whole] * 10)
    require_modest(whole)


def meshed(size):
    """With no mesher to call, so the refusal must come first."""
    from kincir.geometry.body import Body, Face
    from kincir.meshing.mesher import make_mesh
    from kincir.meshing.size_field import SizeField

    low, centre, high = (0, 0, 0), (5, 5, 5), (10, 10, 10)
    skin = Face(1, "plane", 600, centre, low, high, None, None, None, math.inf)
    make_mesh(Body("cube", b"", 1000, low, high, (skin,), {}, {}), SizeField(size), None, 1e7)


def setting(name, key):
    return lambda: load_design(name, [f"{key}=1000000000"])


# What is tried, and the words of its refusal.
PAST: dict[str, tuple[Callable[[], object], str]] = {
    "design file": (lambda: load_design(sized("a.toml", limits.DESIGN_BYTES)), "at 1.1 MB"),
    "CSV file": (lambda: table(sized("a.csv", limits.CSV_BYTES)), "up to 10 MB"),
    "results file": (lambda: kincir.load(sized("a.json", limits.RESULTS_BYTES)), "up to 100 MB"),
    "STEP file": (lambda: require_step(sized("a.step", limits.STEP_BYTES)), "up to 250 MB"),
    "device": (lambda: load_design(os.devnull), "a pipe or a device"),
    "nested lists": (lambda: load_design(written("a = " + "[" * 400_000)), "over 16 deep"),
    "nested tables": (lambda: load_design(written("a = " + "{a=" * 300_000)), "over 16 deep"),
    "dotted key": (lambda: load_design(written("a." * 400_000 + "a = 1")), "over 16 deep"),
    "dotted setting": (lambda: load_design("clutch", ["a." * 50_000 + "a=1"]), "16"),
    "nested dict": (lambda: load_design({"a": multiplied(20)}), "over 16 deep"),
    "nested results": (lambda: kincir.load(written("[" * 400_000, "a.json")), "not whole JSON"),
    "values": (lambda: load_design({"a": multiplied(12)}), "over 100,000 values"),
    "text": (lambda: load_design(written(f'a = "{"x" * 900_000}"')), "over 4096 letters"),
    "digits": (lambda: load_design(written("a = " + "9" * 900_000)), "thousands of digits"),
    "name": (lambda: study(part=PART | {"name": "x" * 201}), "over 200 letters"),
    "quantity": (lambda: study(mesh={"size": "1" * 4000 + " mm"}), "cannot read"),
    "magnitude": (lambda: study(mesh={"size": "1e13 mm"}), "over 1e+12 mm"),
    "loads": (lambda: study(load=[FORCE] * 1001), "1000"),
    "cases": (lambda: study(load=[FORCE | {"case": f"c{n}"} for n in range(101)]), "at most 100"),
    "modes": (lambda: study(analysis={"modes": 51}), "50"),
    "buckling": (lambda: study(analysis={"buckling": 51}), "50"),
    "bands": (lambda: study(limits={"frequency": [["1 Hz", "2 Hz"]] * 21}), "at most 20"),
    "picks": (lambda: picking([">X"] * 5001), "over 5000 entries"),
    "selector": (lambda: picking(" or ".join([">X"] * 100)), "at most 500 letters"),
    "brackets": (lambda: picking("(" * 50 + ">X" + ")" * 50), "brackets 4 deep"),
    "solids": (lambda: crowded("solid", 9), "over 2,000 solids"),
    "faces": (lambda: crowded("shell", 4), "over 50,000 faces"),
    "mesh": (lambda: meshed(1e-9), "too many for the memory"),
    "rows": (lambda: table(written("speed,power\n" + "1,2\n" * 10**6, "a.csv")), "1,000 rows"),
    "columns": (lambda: table(written("speed," * 10**4, "a.csv")), "over 1000 columns"),
    "listed": (lambda: read_variants(written("a\n" + "1\n" * 10**6, "a.csv")), "100,000 rows"),
    "range": (lambda: kincir.sweep("clutch", {"ball.count": "3..400:999999"}), "at most 100,000"),
    "list": (lambda: kincir.sweep("clutch", {"ball.count": range(10**12)}), "100,000"),
    "jobs": (lambda: kincir.sweep("clutch", {"ball.count": [20]}, jobs=257), "1 to 256"),
    "balls": (setting("clutch", "ball.count"), "400"),
    "blades": (setting("wind-turbine", "rotor.blades"), "24"),
    "bays": (setting("tower", "bays"), "24"),
}


def try_each():
    """In the child. The libraries come before the cap, since they map much that they never use."""
    import resource

    import kincir.geometry.crowding

    for name in ("bracket", "clutch", "wind-turbine", "tower"):
        load_design(name)
    assert kincir.sweep and kincir.load
    cap = psutil.Process().memory_info().vms + SPARE_BYTES
    resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
    for name, (attempt, _) in PAST.items():
        start, said = time.process_time(), None
        try:
            attempt()
        except (kincir.InputError, MeshTooLargeError) as error:
            said = str(error)
        print(json.dumps([name, said, time.process_time() - start]), flush=True)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces RLIMIT_AS")
def test_past_each_limit_comes_a_quick_refusal(tmp_path):
    child = subprocess.run(
        [sys.executable, "-P", __file__],
        cwd=tmp_path,
        capture_output=True,
        encoding="utf-8",
        timeout=180,
        check=False,
    )
    assert child.returncode == 0, child.stderr
    outcomes = [json.loads(line) for line in child.stdout.splitlines()]
    assert len(outcomes) == len(PAST)
    for name, said, seconds in outcomes:
        assert said and PAST[name][1] in said and len(said) < 400, (name, said)
        assert seconds < SECONDS, name


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.text("./\\:~ a\0．／", max_size=12) | st.text())
@example("../../outside")
@example("C:\\outside")
@example("NUL")
@example("風" * 200)
def test_any_name_is_one_plain_step_of_a_path(name):
    for safe in (safe_name(name), PartTable.model_construct(name=name).safe_name):
        assert PurePosixPath(safe).parts == PureWindowsPath(safe).parts == (safe,)
        assert not set(safe) & set(".:~\0") and safe.lower() != "nul"
        assert len(safe.encode("utf-8")) <= 80


# Words of the row of docs/input.md that states each limit.
ROWS = {
    "DESIGN_BYTES": "design file", "CSV_BYTES": "CSV", "RESULTS_BYTES": "results.json",
    "STEP_BYTES": "STEP", "DEEPEST_NESTING": "Nesting", "MOST_VALUES": "Values",
    "LONGEST_TEXT": "text", "LONGEST_NAME": "name", "LONGEST_QUANTITY": "quantity",
    "MOST_TABLES": "[[load]]", "MOST_CASES": "Load cases", "MOST_MODES": "frequencies",
    "MOST_BANDS": "bands", "MOST_PICKS": "list of faces", "LONGEST_SELECTOR": "selector",
    "DEEPEST_SELECTOR": "selector", "MOST_NEGATIONS": "selector", "MOST_SOLIDS": "A part",
    "MOST_FACES": "A part", "MOST_ROWS": "CSV", "MOST_COLUMNS": "CSV", "MOST_VARIANTS": "sweep",
    "MOST_JOBS": "sweep",
}  # fmt: skip


def test_the_docs_state_each_limit_in_its_own_row():
    page = (Path(__file__).parents[2] / "docs" / "input.md").read_text("utf-8")
    rows = [line.split("|") for line in page.partition("## Limits")[2].splitlines() if "|" in line]
    for name, most in vars(limits).items():
        if name.endswith("_BYTES") or name.startswith(("MOST_", "LONGEST_", "DEEPEST_")):
            figure = f" {most // limits.MEGABYTE} MB" if "BYTES" in name else f" {most:,} "
            assert any(ROWS[name] in what and figure in at_most for _, what, at_most, _ in rows), (
                name
            )


if __name__ == "__main__":
    try_each()
