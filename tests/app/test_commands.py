"""The commands' output and exit statuses."""

import csv
import json
import subprocess
import sys
from pathlib import Path

import pytest

import kincir
from kincir.app import api
from kincir.system.child import Child


def test_size_passes_says_that_nothing_was_studied_and_writes_nothing(command):
    done = command("size", "ties")
    assert done.exit_code == 0
    assert "PASS" in done.stdout and "No stress study was made" in done.stdout
    assert list(Path().iterdir()) == []


def test_a_failed_check_exits_1_with_its_advice_as_plain_text(command):
    done = command("size", "ties", "--set", "pull=50.01 kN")
    assert done.exit_code == 1
    assert "Pull [b]less[/b]." in done.stdout
    assert "pull at 1.01" in done.stdout  # 1.0002 must not read as a pass


def test_json_is_results_json_and_the_python_result(command):
    done = command("size", "ties", "--json", "-o", "out")
    assert done.stdout == Path("out/results.json").read_text("utf-8")
    printed = json.loads(done.stdout)
    assert printed == kincir.size("ties").to_dict()
    assert printed["checks"][0]["utilisation"] == pytest.approx(5 / 50)


@pytest.mark.parametrize("name", ["run", "size", "export"])
def test_wrong_input_exits_2_with_one_line_and_writes_nothing(command, name):
    done = command(name, "ties", "--set", "pul=1", "-o", "out", "--json")
    assert (done.exit_code, done.stdout) == (2, "")
    assert done.stderr == 'kincir: ties: pul: unknown key; did you mean "pull"?\n'
    assert list(Path().iterdir()) == []


def test_size_of_a_study_is_refused(command):
    done = command("size", "bracket")
    assert done.exit_code == 2 and "kincir run" in done.stderr


def test_the_unexpected_exits_3_with_one_line(command, monkeypatch):
    monkeypatch.setattr(api, "judged", lambda *_, **__: 1 / 0)
    done = command("size", "ties")
    assert done.exit_code == 3
    assert done.stderr.count("\n") == 1 and "ZeroDivisionError" in done.stderr
    monkeypatch.setenv("KINCIR_DEBUG", "1")
    assert "Traceback" in command("size", "ties").stderr


def test_new_lists_copies_and_never_overwrites(command):
    assert "Two ties" in command("new").stdout
    assert command("new", "ties").exit_code == 0
    assert {file.name for file in Path().iterdir()} == {"ties.toml", "ties.step"}
    Path("ties.toml").unlink()
    Path("ties.step").write_text("mine", "utf-8")
    assert command("new", "ties").exit_code == 2
    assert [file.read_text("utf-8") for file in Path().iterdir()] == ["mine"]


def test_export_writes_solids_and_a_bill_and_compares_masses(command):
    done = command("export", "ties", "--set", "mass_error=1.06")
    assert done.exit_code == 0
    assert "No stress study" in done.stdout and "thin: its solid weighs" in done.stdout
    with Path("outputs/ties/bom.csv").open(encoding="utf-8-sig", newline="") as file:
        thin, thick = csv.DictReader(file)
    assert float(thick["mass_total_kg"]) == pytest.approx(30 * 10 * 20 * 7850e-9)
    assert Path("outputs/ties", thin["step"]).is_file()
    assert "weighs" not in command("export", "ties", "--set", "mass_error=1.04").stdout


@pytest.mark.parametrize("arguments", [["size", "clutch"], ["new"], ["--help"]])
def test_quick_commands_load_no_heavy_library(arguments):
    script = (
        "import sys; from kincir.app.cli import app\n"
        "status = app(sys.argv[1:], standalone_mode=False)\n"
        "print(status or 0, *sys.modules, file=sys.stderr)"
    )
    done = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True)
    status, *modules = done.stderr.decode().split()
    assert status == "0"
    assert not {"numpy", "cadquery", "OCP", "pint", "pyvista", "gmsh", "numba"} & set(modules)


def test_doctor_names_what_to_install(command, monkeypatch):
    def broken(*_, **__):
        raise kincir.SetupError("it crashed")

    monkeypatch.setattr(Child, "call", broken)
    done = command("doctor")
    assert done.exit_code == 3
    assert done.stdout.count("FAILED") == 3
    assert ("apt-get install libegl1" in done.stdout) == (sys.platform == "linux")


@pytest.mark.slow
def test_doctor_meshes_and_renders(command):
    done = command("doctor")
    assert done.exit_code == 0 and "tetrahedra" in done.stdout


@pytest.mark.slow
def test_faces_lists_and_draws_beside_an_earlier_run(command):
    command("export", "ties", "-o", "out")
    done = command("faces", "out/step/thin.step", "-o", "out")
    assert done.exit_code == 0 and done.stdout.count("plane") == 6
    assert {"faces.png", "results.json", "bom.csv"} <= {file.name for file in Path("out").iterdir()}
