"""Sweeps with real workers. The clutch's tangential force is its torque over its pitch radius."""

import csv
import json
import os
import socket
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path

import psutil
import pytest

import kincir
from kincir.app.cache import fingerprint
from kincir.app.sweeps import cluster, journal, sweep, workers
from kincir.app.sweeps.subject import FunctionSubject
from kincir.app.sweeps.variant import Options

CLUTCH = {
    "format": 1, "kind": "clutch", "torque": "250 N*m", "pitch_diameter": 125,
    "ball": {"count": 20, "diameter": 13},
}  # fmt: skip


def table(path):
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_the_command_writes_a_row_a_variant(command):
    Path("small.toml").write_text(
        'format = 1\nkind = "clutch"\npitch_diameter = 125\nball.diameter = 13\n', "utf-8"
    )
    kincir.size(CLUTCH, "outputs/small")
    done = command(
        *("sweep", "small.toml", "--size-only", "--jobs", 1, "--chart", "spring.rate"),
        *("--vary", "torque=0.25,0.5 kN*m", "--vary", "ball.count=1,20"),
    )
    rows = table("outputs/small/sweep.csv")
    assert [(row["torque [N*m]"], row["ball.count"], row["verdict"]) for row in rows] == [
        ("250", "1", "unresolved"), ("250", "20", "pass"),
        ("500", "1", "unresolved"), ("500", "20", "fail"),
    ]  # fmt: skip
    assert done.exit_code == 3 and "ball.count: is out of range" in rows[0]["note"]
    assert "left" in done.stderr and "hand checks alone" in done.stdout
    assert float(rows[3]["clutch.tangential_force [N]"]) == pytest.approx(500 / 0.0625)

    alone = kincir.size(CLUTCH)
    free = (check for check in alone.checks if check.id != "seat.mouth")  # which is fitted
    worst = max(free, key=lambda check: check.utilisation)
    assert rows[1]["governing"] == worst.id
    assert float(rows[1]["utilisation"]) == pytest.approx(worst.utilisation)
    assert float(rows[1]["mass [kg]"]) == pytest.approx(alone.values["clutch.mass"].value)
    written = {file.name for file in Path("outputs/small").glob("[!.]*")}
    assert written == {"results.json", "sweep.csv", "sweep-torque.png", "sweep-ball_count.png"}
    kincir.size(CLUTCH, "outputs/small")
    assert Path("outputs/small/sweep.csv").exists()


def test_a_stopped_sweep_goes_on_unless_its_design_changed(ties, monkeypatch):
    judged, stop_at = [], [3]

    def judge(self, task, options):
        from kincir.app.sweeps.judging import judge

        judged.append(task.tables["thickness"])
        return judge(task, options)

    def put(self, key, answer, put=journal.Journal.put):
        put(self, key, answer)
        if not (stop_at.append(stop_at.pop() - 1) or stop_at[0]):
            raise KeyboardInterrupt

    def swept(design=ties, **options):
        judged.clear()
        return kincir.sweep(design, {"thickness": "1..8:8"}, size_only=True, jobs=1, **options)

    monkeypatch.setattr(fingerprint, "_edited", lambda: False)
    monkeypatch.setattr(workers.ProcessPool, "judge", judge)
    monkeypatch.setattr(journal.Journal, "put", put)
    monkeypatch.setattr(sweep, "_deliver", lambda *_: None)
    with pytest.raises(KeyboardInterrupt):
        swept()
    rows = swept()
    assert len(judged) == 5 and [row.values["thin.thickness"] for row in rows] == [*range(1, 9)]
    assert swept() == rows and judged == []
    assert swept(cache=False) == rows and len(judged) == 8
    assert {row.verdict for row in swept(ties | {"pull": "60 kN"})} == {"fail"}
    Path("outputs/ties/.kincir-sweep.db").write_bytes(b"damaged" * 1000)
    assert swept() == rows and len(judged) == 8
    with pytest.raises(kincir.InputError, match=r'did you mean "thin\.thickness"'):
        swept(chart=["thin.thicknes"])


def unruly(mood):
    if mood == "hangs":
        time.sleep(1000)
    if mood == "crashes":
        os._exit(9)
    return {"raises": lambda: 1 / 0, "forgets": lambda: None}.get(mood, lambda: CLUTCH)()


def test_a_variant_that_hangs_or_crashes_spoils_no_other():
    before, judges, subject = (
        set(psutil.Process().children()),
        workers.ProcessPool(),
        FunctionSubject(unruly, ()),
    )
    try:
        for mood, seconds, verdict, words in (
            ("raises", 200, "unresolved", "ZeroDivisionError: division by zero"),
            ("forgets", 200, "unresolved", "returned a NoneType"),
            ("hangs", 0.3, "unresolved", "did not finish"),
            ("crashes", 200, "unresolved", "crashed (status 9)"),
            ("behaves", 200, "pass", ""),
        ):
            answer = judges.judge(
                subject.task({"mood": mood}), Options("size", None, seconds, False)
            )
            assert answer["verdict"] == verdict and words in answer["note"]
    finally:
        judges.close()
    assert set(psutil.Process().children()) <= before


@pytest.mark.slow
def test_a_study_has_no_hand_checks_to_sweep(command):
    done = command("sweep", "bracket", "--size-only", "--vary", "mesh.size=4,5", "--jobs", 1)
    assert done.exit_code == 2 and "has no hand checks" in done.stderr
    assert list(Path().iterdir()) == []


def test_an_address_with_no_scheduler_is_refused(ties, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(kincir.InputError, match="no scheduler answers"):
            address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
            kincir.sweep(ties, {"thickness": [4]}, scheduler=address)
    assert list(Path().iterdir()) == []


@pytest.fixture
def dask(tmp_path):
    """A scheduler's address and two workers, each a process with a folder of its own."""
    from distributed import Client

    with ExitStack() as ending:

        def start(name, *arguments):
            (folder := tmp_path / name).mkdir()
            local = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
            command = [sys.executable, "-m", "dask", *arguments, *local]
            log = ending.enter_context((folder / "log").open("w"))
            process = ending.enter_context(subprocess.Popen(command, cwd=folder, stderr=log))
            ending.callback(process.kill)
            return process

        file = ("--scheduler-file", str(tmp_path / "scheduler.json"))
        start("scheduler", "scheduler", "--port", "0", *file)
        pair = [start(name, "worker", *file, "--nthreads", "1", "--no-nanny") for name in "ab"]
        with Client(scheduler_file=file[1], timeout=120, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield json.loads(Path(file[1]).read_text("utf-8"))["address"], pair


@pytest.mark.slow
def test_a_cluster_gives_the_same_rows_also_when_a_worker_is_killed(dask, tmp_path, monkeypatch):
    address, pair = dask
    vary = {"torque": "100..400 N*m:10"}
    here = kincir.sweep(CLUTCH, vary, tmp_path / "here", size_only=True, jobs=1)
    assert len({row.mass_kg for row in here}) > 5

    answers, busy, put = [], [], journal.Journal.put

    def kill_half_way(self, key, answer):
        put(self, key, answer)
        answers.append(answer)
        if len(answers) == 5:
            busy.extend(bool(psutil.Process(worker.pid).children()) for worker in pair)
            pair[0].kill()

    monkeypatch.setattr(journal.Journal, "put", kill_half_way)
    there = kincir.sweep(CLUTCH, vary, tmp_path / "there", size_only=True, scheduler=address)
    assert busy == [True, True] and pair[0].poll() is not None
    assert there == here
    assert table(tmp_path / "there/sweep.csv") == table(tmp_path / "here/sweep.csv")

    moods = {"mood": ["crashes", "behaves"]}
    rows = kincir.sweep(unruly, moods, tmp_path / "own", size_only=True, scheduler=address)
    assert [row.verdict for row in rows] == ["unresolved", "pass"]
