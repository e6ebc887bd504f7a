"""Whatever cuts the replacing of a run short, the folder holds one whole run."""

import errno
import json
import shutil
import tempfile
from itertools import count
from pathlib import Path

import pytest

import kincir
from kincir.app.folder import run_folder, safe_name
from kincir.app.swap import SWAP
from kincir.system import locks
from kincir.system.scratch import scratch_folder

OUT = Path("out")
OLD = ("report.html", "report.pdf", "same.csv", "step/a.step", "vtu/gone.vtu")
NEW = ("report.html", "report.pdf", "same.csv", "step/a.step", "dxf/added.dxf")
MOVES = 1 + (len(OLD) + 2) + (len(NEW) + 2)  # the plan; and results.json and the manifest, twice


@pytest.fixture
def publish(ties):
    results = {
        names: kincir.size(ties | {"pull": pull}) for names, pull in ((OLD, "1 N"), (NEW, "2 N"))
    }

    def publish(names, out=OUT):
        with run_folder(out) as folder:
            for name in names:
                text = name if name == "same.csv" else f"{name} of {names}"
                (folder.stage / folder.name(name)).write_text(text, "utf-8")
            folder.publish(results[names], names)

    publish(OLD)
    return publish


@pytest.fixture
def before_each_move(monkeypatch):
    """Calls a function with the number of each move from then on, and the file that is moved."""
    replace = Path.replace

    def call(function):
        numbers = count()
        monkeypatch.setattr(
            Path, "replace", lambda file, to: (function(next(numbers), file), replace(file, to))
        )

    return call


@pytest.mark.parametrize(
    ("fault", "raised"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.EIO, "I/O"), kincir.KincirError)],
)
def test_a_fault_at_any_move_leaves_the_earlier_run(
    publish, before_each_move, contents, fault, raised
):
    old = contents(OUT)
    for move in range(MOVES):

        def fail(number, _, move=move):
            if number == move:
                raise fault

        before_each_move(fail)
        with pytest.raises(raised):
            publish(NEW)
        assert contents(OUT) == old


def test_a_kill_at_any_move_is_undone_even_if_the_undoing_is_killed(
    publish, before_each_move, contents
):
    """A copy of the folder, made just before a move, is what a kill there would leave."""
    old, left = contents(OUT), []

    def copy(folder):
        left.append(shutil.copytree(folder, Path(f"killed-{len(left)}")))

    before_each_move(lambda *_: copy(OUT))
    publish(NEW)
    assert len(left) == MOVES
    for number, folder in enumerate(left):  # which grows
        if (folder / "results.json").exists():
            assert {
                n: c for n, c in contents(folder).items() if SWAP not in n
            }.items() >= old.items()
        before_each_move(lambda *_, f=folder, n=number: n < MOVES and copy(f))
        kincir.load(folder)
        assert contents(folder) == old
    assert len(left) > 5 * MOVES


@pytest.fixture
def killed(publish, before_each_move):
    """A folder in which only the new results.json was still to be moved."""
    before_each_move(lambda number, _: number == MOVES - 1 and shutil.copytree(OUT, "killed"))
    publish(NEW)
    before_each_move(lambda *_: None)
    return Path("killed")


def test_the_next_run_and_the_viewer_also_undo_a_kill(killed, publish, command, contents):
    shutil.copytree(killed, "viewed")
    assert "holds no stress study" in command("view", "viewed").stderr
    assert Path("viewed/vtu/gone.vtu").exists()
    publish(NEW, killed)
    assert contents(killed) == contents(OUT)


def test_a_file_that_the_user_edits_after_a_kill_stays(killed):
    (killed / "step/a.step").write_text("mine", "utf-8")
    kincir.load(killed)
    assert (killed / "step/a.step").read_text("utf-8") == "mine"


def test_a_plan_is_not_followed_out_of_the_folder(killed):
    plan = json.loads((killed / SWAP / "plan.json").read_text("utf-8"))
    plan["old"][1] = "../outside"
    (killed / SWAP / "plan.json").write_text(json.dumps(plan), "utf-8")
    kincir.load(killed)
    assert not Path("outside").exists()


def test_a_file_that_is_open_elsewhere_is_named(publish, before_each_move, contents):
    def as_windows(_, file):
        if file.name == "report.pdf":
            raise PermissionError(errno.EACCES, "It is being used by another process")

    old = contents(OUT)
    before_each_move(as_windows)
    with pytest.raises(kincir.KincirError, match=r"report\.pdf .*close any program"):
        publish(NEW)
    assert contents(OUT) == old


def test_the_files_of_a_run_that_ends_meanwhile_are_not_taken_for_the_users(publish):
    with run_folder(OUT) as slower:
        publish(NEW)
        assert (slower.name("dxf/added.dxf"), slower.warnings) == ("dxf/added.dxf", [])


@pytest.mark.parametrize("windows", [False, True])
def test_a_lock_keeps_others_out_until_it_ends(tmp_path, monkeypatch, windows):
    if windows:
        monkeypatch.setattr(locks, "_by_itself", locks._by_file)
    with locks.locked(tmp_path, 0), pytest.raises(TimeoutError), locks.locked(tmp_path, 0.05):
        pass
    with locks.locked(tmp_path, 0) as held:
        assert held


def test_only_the_scratch_of_a_killed_run_is_cleared(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    (tmp_path / "kincir-mine").mkdir()
    (tmp_path / "kincir-mine/design.toml").touch()
    with scratch_folder() as in_use:
        abandoned = shutil.copytree(tmp_path / "kincir-mine", in_use.with_stem(f"{in_use.stem}x"))
        in_use.with_stem(f"{in_use.stem}y").symlink_to(tmp_path / "kincir-mine")
        with scratch_folder():
            assert in_use.is_dir() and not abandoned.exists()
    assert (tmp_path / "kincir-mine/design.toml").exists() and not in_use.exists()


def test_no_file_has_the_name_of_a_windows_device():
    assert [safe_name(name) for name in ("aux", "COM1", "cone")] == ["aux_", "COM1_", "cone"]


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL"])
def test_a_signal_as_the_command_publishes_and_another_as_it_cleans_up(drill, contents, name):
    kincir.size("clutch.toml", OUT, settings=["torque=200 N*m"])
    old = contents(OUT)
    from_the_fourth_move = (
        "moves = []\n"
        "sys.addaudithook(lambda event, on: event == 'os.rename' and 'out' in str(on[0]).split('/')"
        f" and (moves.append(1) or len(moves) >= 4) and send({name!r}))"
    )
    done = drill.run("size", "clutch.toml", "-o", "out", before=from_the_fourth_move)
    if name == "SIGKILL":
        assert done.status == -9 and not (OUT / "results.json").exists()
        kincir.load(OUT)
    else:
        assert (done.status, done.err) == (130, "kincir: stopped\n")
    assert contents(OUT) == old
