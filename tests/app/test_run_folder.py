"""A run replaces kincir's own earlier files, and touches no other."""

import json
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import kincir
from kincir.app.folder import run_folder, safe_name
from kincir.app.swap import MANIFEST, digest

OUT = Path("out")


def contents():
    files = (file for file in OUT.rglob("*") if file.is_file())
    return {file.relative_to(OUT).as_posix(): file.read_text("utf-8") for file in files}


@pytest.fixture
def publish(ties):
    def publish(text, *wanted):
        with run_folder(OUT) as folder:
            names = [folder.name(name) for name in wanted]
            for name in names:
                (folder.stage / name).write_text(text, "utf-8")
            folder.publish(kincir.size(ties), names)
        return folder.warnings

    return publish


def test_stale_files_go_and_the_users_stay(publish):
    publish("old", "step/a.step", "step/b.step", "vtu/a.vtu")
    (OUT / "step/mine.step").write_text("mine", "utf-8")
    publish("new", "step/a.step")
    found = contents()
    assert set(found) == {MANIFEST, "results.json", "step/a.step", "step/mine.step"}
    assert (found["step/a.step"], found["step/mine.step"]) == ("new", "mine")
    assert not (OUT / "vtu").exists()


def test_a_users_file_of_the_same_name_and_an_edited_file_are_kept(publish):
    publish("old", "step/edited.step", "step/stale.step")
    for name in ("edited", "stale", "own"):
        (OUT / f"step/{name}.step").write_text("mine", "utf-8")
    warnings = publish("new", "step/edited.step", "step/own.step")
    steps = {Path(name).stem: text for name, text in contents().items() if "step/" in name}
    assert steps == {
        "edited": "mine", "stale": "mine", "own": "mine", "edited-2": "new", "own-2": "new"
    }  # fmt: skip
    assert "step/own-2.step" in warnings[1]


def test_someone_elses_results_json_is_refused(ties):
    OUT.mkdir()
    (OUT / "results.json").write_text("mine", "utf-8")
    with pytest.raises(kincir.InputError, match="did not write"):
        kincir.size(ties, OUT)
    assert contents() == {"results.json": "mine"}


def test_size_leaves_no_report_that_could_contradict_it(ties, publish):
    publish("old", "report.html", "step/a.step")
    results = kincir.size(ties | {"pull": "60 kN"}, OUT)
    assert set(contents()) == {MANIFEST, "results.json"}
    assert json.loads(contents()["results.json"]) == results.to_dict()


def test_a_manifest_is_not_followed_out_of_the_folder(publish):
    publish("old")
    outside = Path("outside.txt")
    outside.write_text("mine", "utf-8")
    (OUT / "link").symlink_to(Path.cwd(), target_is_directory=True)
    names = ("../outside.txt", str(outside.absolute()), "link/outside.txt")
    listed = json.loads((OUT / MANIFEST).read_text("utf-8"))
    listed |= {name: [digest(outside)] for name in names}
    (OUT / MANIFEST).write_text(json.dumps(listed), "utf-8")
    publish("new")
    assert outside.read_text("utf-8") == "mine"
    with pytest.raises(kincir.InputError, match="a link"):
        publish("new", "link/a.step")


def test_a_full_disk_leaves_the_earlier_run_whole(publish, monkeypatch):
    publish("old", "step/a.step")
    before = contents()

    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(shutil, "copyfile", full)
    with pytest.raises(kincir.KincirError, match="No space"):
        publish("new", "step/a.step")
    assert contents() == before


def test_a_folder_that_cannot_be_written_is_refused_before_the_work(ties, monkeypatch):
    Path("file").touch()
    with pytest.raises(kincir.InputError, match="not a folder"):
        kincir.run(ties, "file/out", progress=pytest.fail)

    def denied(*_):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, "touch", denied)  # root may write anywhere
    with pytest.raises(kincir.InputError, match="Permission denied"):
        kincir.run(ties, OUT, progress=pytest.fail)


def test_names_stay_inside_the_folder_and_apart(ties):
    with run_folder(OUT) as folder:
        cases = ("../a b", "a/b", "A:B")
        names = [folder.name(f"vtu/{safe_name(case)}.vtu", case) for case in cases]
    assert names == ["vtu/a_b.vtu", "vtu/a_b-2.vtu", "vtu/A_B-3.vtu"]
    assert not OUT.exists()


def test_of_runs_into_one_folder_at_once_one_stands_whole(ties):
    results = kincir.size(ties)

    def run(text):
        with run_folder(OUT) as folder:
            names = [folder.name(f"step/{text}{number}.step") for number in range(30)]
            for name in names:
                (folder.stage / name).write_text(text, "utf-8")
            ready.wait()
            folder.publish(results, names)

    ready = threading.Barrier(4)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(run, "abcd"))
    texts = [file.read_text("utf-8") for file in (OUT / "step").iterdir()]
    assert len(texts) == 30 and len(set(texts)) == 1


def test_no_name_in_a_design_leads_outside_the_folder(tmp_path, monkeypatch):
    import cadquery as cq

    out = tmp_path / "a" / "b" / "c" / "out"
    monkeypatch.chdir(tmp_path)
    cases = ("../../up", str(tmp_path / "absolute"), "..\\..\\up")
    design = {
        "format": 1,
        "kind": "study",
        "part": {"solid": cq.Workplane().box(30, 10, 10), "material": "ST-37", "name": "../../p"},
        "support": [{"type": "fixed", "faces": "<X"}],
        "load": [
            {"type": "pressure", "faces": ">X", "pressure": "1 MPa", "case": c} for c in cases
        ],
        "mesh": {"size": 10},
    }
    results = kincir.run(design, out=out, inp=True, pictures=False)
    named = [results.parts[0].step, *(name for s in results.studies for name in (s.vtu, s.inp))]
    assert len(set(named)) == 7
    assert all((out / name).is_file() and ".." not in name for name in named)
    assert all(file.is_relative_to(out) for file in tmp_path.rglob("*") if file.is_file())
