"""`kincir view`: its refusals, its cuts, and its window on a virtual screen."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest
from typer.testing import CliRunner

from kincir.app.cli import app
from kincir.report.viewer.solid import solid_of

# Runs the command, and works its window by the events that a mouse and a keyboard would send.
USER = """
import json, sys
import numpy as np
from kincir.app.cli import main
from kincir.report.viewer.window import Viewer

def use(viewer):
    plotter, events, seen = viewer.plotter, viewer.plotter.iren.interactor, {}

    def mouse(at, *kinds):
        events.SetEventInformation(*map(round, at))
        for kind in kinds:
            events.InvokeEvent(f"{kind}Event")

    def click(words):
        row = next(actor for actor, act in viewer.menu.rows if act and words in actor.GetInput())
        mouse(np.add(row.GetPosition(), (25, -8)), "LeftButtonPress", "LeftButtonRelease")

    def point_at(*place):
        plotter.renderer.SetWorldPoint(*place, 1)
        plotter.renderer.WorldToDisplay()
        mouse(plotter.renderer.GetDisplayPoint()[:2], "MouseMove")
        return viewer.readout.GetInput()

    def slide(number, to):
        slider = viewer.sliders[number]
        ends = (slider.GetPoint1Coordinate(), slider.GetPoint2Coordinate())
        corner = np.array(plotter.renderer.GetOrigin())  # from which VTK draws a slider
        start, end = (corner + e.GetComputedDisplayValue(plotter.renderer) for e in ends)
        mouse(start + slider.GetValue() * (end - start), "MouseMove", "LeftButtonPress")
        mouse(start + to * (end - start), "MouseMove", "LeftButtonRelease")

    try:
        seen["window"] = plotter.render_window.GetClassName()
        seen["caption"], seen["stretched"] = viewer.caption.GetInput(), viewer.surface.bounds[1]
        seen["coloured"] = float((np.ptp(plotter.image[:, 300:1100], axis=2) > 50).mean())
        slide(0, -0.05)
        seen["at rest"], seen["pulled"] = viewer.surface.bounds[1], point_at(30, 5, 10)
        click("○ <b>")
        seen["pushed"] = point_at(30, 5, 10)
        click("pull"), click("Total deformation"), click(" x")
        seen["cut at"], seen["inside"] = viewer.surface.bounds[1], point_at(30, 5, 5)
        slide(1, 0.25)
        seen["slider"] = viewer.sliders[1].GetValue()
        seen["slid to"], seen["beside"] = viewer.surface.bounds[1], point_at(50, 5, 5)
    finally:
        print(json.dumps(seen))
        events.SetKeyEventInformation(0, 0, "q", 0, "q")
        events.InvokeEvent("KeyPressEvent"), events.InvokeEvent("CharEvent")

def show(viewer, show=Viewer.show):
    events = viewer.plotter.iren.interactor
    events.AddObserver("TimerEvent", lambda *_: (events.RemoveObservers("TimerEvent"), use(viewer)))
    events.Initialize()
    events.CreateOneShotTimer(200)
    show(viewer)

Viewer.show = show
main()
"""


def view(*arguments):
    return CliRunner().invoke(app, ["view", *map(str, arguments)])


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_it_points_to_the_report(stored, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    done = view(stored.folder)
    assert done.exit_code == 3 and "no display" in done.stderr
    assert str(stored.folder / "report.html") in done.stderr


@pytest.mark.parametrize(
    ("damage", "options", "words"),
    [
        (shutil.rmtree, (), "is not a run folder"),
        (lambda run: (run / "0.vtu").unlink(), (), "0.vtu: is missing"),
        (lambda run: (run / "0.vtu").write_text("<VTKFile"), (), "0.vtu: is damaged"),
        (id, ("--part", "hub"), '--part: "hub" has no study here'),
        (id, ("--case", "gale"), "write one of: pull, "),
        (id, ("--field", "heat"), "write one of: stress, "),
        (id, ("--scale", "nan"), "--scale: must be a number"),
    ],
)
def test_what_is_wrong_gets_one_message(stored, tmp_path, damage, options, words):
    damage(run := shutil.copytree(stored.folder, tmp_path / "run"))
    done = view(run, *options)
    assert done.exit_code == 2 and words in done.stderr and done.stderr.count("\n") == 1


def test_a_folder_without_studies_says_how_to_get_them(stored, tmp_path):
    (tmp_path / "results.json").write_text(replace(stored.results, studies=()).to_json())
    assert "holds no stress study" in view(tmp_path).stderr


def test_a_cut_is_closed_by_a_face_that_carries_the_field(stored):
    solid = solid_of(stored.folder, stored.results.studies[0])
    assert solid.surface(solid.fields[0]).area == pytest.approx(4 * 600 + 2 * 100)
    cut = solid.surface(solid.fields[0], (0, 21.3, 1))
    assert cut.area == pytest.approx(4 * 213 + 2 * 100, rel=1e-5)
    assert cut["motion"][:, 0] == pytest.approx(cut.points[:, 0] * 100 / 210e3, abs=1e-6)


@pytest.mark.slow
def test_the_window_answers_the_mouse(stored, screen):
    command = [sys.executable, "-c", USER, "view", stored.folder, "--scale", "210"]
    on_screen = os.environ | {"DISPLAY": screen}
    done = subprocess.run(command, env=on_screen, capture_output=True, text=True, timeout=240)
    assert done.returncode == 0 and "Traceback" not in done.stderr, done.stderr
    seen = json.loads(done.stdout)
    assert seen["window"] == "vtkXOpenGLRenderWindow" and seen["coloured"] > 0.05
    assert seen["caption"].startswith(f"{stored.name}, pull: Von Mises stress, MPa")
    assert (seen["stretched"], seen["at rest"]) == pytest.approx((66, 60), abs=0.01)
    assert seen["pulled"].startswith("100 MPa at") and seen["pushed"].startswith("20 MPa at")
    assert 0.15 < seen["slider"] < 0.3  # its travel is a little shorter than its rail
    assert (seen["cut at"], seen["slid to"]) == pytest.approx((30, 60 * seen["slider"]), abs=0.02)
    assert float(seen["inside"].split()[0]) == pytest.approx(30 * 100 / 210e3, rel=0.01)
    assert seen["beside"] == ""


@pytest.mark.slow
def test_the_window_speaks_indonesian_and_keeps_the_names(stored, screen):
    script = """
from kincir.app.cli import main
from kincir.report.viewer.window import Viewer
Viewer.show = lambda v: print(v.caption.GetInput(), *(a.GetInput() for a, _ in v.menu.rows))
main()
"""
    command = [sys.executable, "-c", script, "view", stored.folder, "--lang", "id"]
    on_screen = os.environ | {"DISPLAY": screen, "PYTHONUTF8": "1"}
    done = subprocess.run(command, env=on_screen, capture_output=True, text=True, timeout=240)
    assert done.stdout.startswith(f"{stored.name}, pull: Tegangan von Mises, MPa"), done.stderr
    for words in ("(belum diperiksa)", "Kasus beban ● pull", "Deformasi total", "● tidak ada"):
        assert words in done.stdout
