"""No job removes or replaces a file that it reads, even one that an earlier job wrote."""

import csv
import shutil
from pathlib import Path

import pytest
import tomli_w

import kincir
from kincir.app.folder import run_folder
from kincir.app.swap import MANIFEST
from kincir.inputs.csv_files import write_rows

OUT = Path("out")
# Of a tidal rotor in 2 m/s, at a tip-speed ratio of 2 and a power coefficient of 0.3.
PERFORMANCE = "diameter [m],speed [rad/s],power [W]\n1,8,1230\n2,4,4920\n"


def written_earlier(name, text, manifest=MANIFEST):
    with run_folder(OUT, manifest=manifest) as folder:
        (folder.stage / folder.name(name)).write_text(text, "utf-8")
        folder.deliver([name], keep_earlier=True)
    return OUT / name


def tidal(file):
    return {
        "format": 1, "kind": "tidal-turbine", "water": {"speed": "2 m/s"},
        "rotor": {"diameter": "1.2 m"}, "performance": {"current": "2 m/s", "file": str(file)},
    }  # fmt: skip


@pytest.mark.parametrize("name", ["bar", "another"])
def test_a_study_keeps_the_step_file_that_an_earlier_run_wrote(ties, name):
    import cadquery as cq

    def study(**part):
        return {
            "format": 1, "kind": "study", "part": {"material": "ST-37"} | part,
            "support": [{"type": "fixed", "faces": "<X"}],
            "load": [{"type": "pressure", "faces": ">X", "pressure": "1 MPa"}],
            "mesh": {"size": 10},
        }  # fmt: skip

    cq.Solid.makeBox(30, 10, 10).exportStep("drawn.step")
    step = written_earlier("step/bar.step", Path("drawn.step").read_text("utf-8"))
    before = step.read_bytes()
    results = kincir.run(study(step=str(step), name=name), OUT, pictures=False)
    assert step.read_bytes() == before
    assert results.parts[0].step == {"bar": "step/bar-2.step"}.get(name, "step/another.step")
    assert any("is an input" in warning for warning in results.warnings) == (name == "bar")
    kincir.size(ties, OUT)  # it is the user's now, so another design leaves it too
    assert step.read_bytes() == before and not (OUT / results.parts[0].step).exists()


def test_sizing_keeps_a_table_that_is_named_through_a_link(ties):
    table = written_earlier("table.csv", PERFORMANCE)
    Path("link.csv").symlink_to(table)
    kincir.size(tidal("link.csv"), OUT)
    assert table.read_text("utf-8") == PERFORMANCE


@pytest.mark.parametrize("command_name", ["run", "export"])
def test_an_input_under_a_name_that_the_job_needs_is_refused(command, command_name):
    table = written_earlier("bom.csv", PERFORMANCE)
    Path("tidal.toml").write_text(tomli_w.dumps(tidal(table)), "utf-8")
    done = command(command_name, "tidal.toml", "-o", OUT)
    assert done.exit_code == 2 and "bom.csv: this file is an input" in done.stderr
    assert table.read_text("utf-8") == PERFORMANCE


def test_a_search_does_not_replace_the_design_that_it_starts_from(ties):
    best = written_earlier("best.toml", tomli_w.dumps(ties), ".kincir-optimise.json")
    with pytest.raises(kincir.InputError, match="is an input"):
        kincir.optimise(best, {"thickness": "4..9"}, OUT)
    assert best.read_text("utf-8") == tomli_w.dumps(ties)


def test_a_sweep_does_not_replace_its_list_of_variants(ties):
    listed = written_earlier("sweep.csv", "thickness\n4\n", ".kincir-sweep.json")
    with pytest.raises(kincir.InputError, match="is an input"):
        kincir.sweep(ties, out=OUT, variants=listed, size_only=True)


@pytest.mark.parametrize("by_function", [False, True])
def test_a_sweep_keeps_the_file_of_its_last_variant(ties, by_function):
    table = written_earlier("table.csv", PERFORMANCE, ".kincir-sweep.json")
    files = [str(Path(shutil.copy(table, "first.csv"))), str(table)]
    design, key = (tidal, "file") if by_function else (tidal(files[0]), "performance.file")
    rows = kincir.sweep(design, {key: files}, OUT, size_only=True, jobs=1)
    assert all(row.utilisations for row in rows) and table.read_text("utf-8") == PERFORMANCE


def test_a_sweep_writes_no_formula(ties):
    def design(**parameters):
        return {"format": 1, "kind": "clutch", "torque": parameters["@key"]}

    kincir.sweep(design, {"@key": ["=CMD()", "-2+3"]}, OUT, size_only=True, jobs=1)
    with (OUT / "sweep.csv").open(encoding="utf-8", newline="") as file:
        assert [row[0] for row in csv.reader(file)] == ["'@key", "'=CMD()", "'-2+3"]


@pytest.mark.parametrize(
    ("cell", "written"),
    [
        *((text, f"'{text}") for text in ("=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "＝1")),
        ("a;=1+1", "a;'=1+1"),
        *((text, text) for text in ("-2.5", "-1e-07", "a = -1", "ST-37")),
        (-2.5, "-2.5"),
    ],
)
def test_only_what_a_spreadsheet_would_run_is_marked_as_text(tmp_path, cell, written):
    write_rows(tmp_path / "a.csv", [[cell]], "utf-8")
    assert (tmp_path / "a.csv").read_text("utf-8") == f"{written}\n"
