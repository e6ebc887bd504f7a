"""The real command under signals, and with streams, disks and folders that fail it."""

import json
import os
import shutil
import signal
from pathlib import Path

import pytest

import kincir

SWEEP = ("sweep", "clutch.toml", "--size-only", "--vary", "ball.count=20,21", "--jobs", "1")
QUICK_RUN = ("run", "ties.toml", "--quality", "draft", "--only", "thin", "-o", "out")


def files_up_to(size):
    """A disk that is full, for a user who may not mount one."""
    return f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({size}, {size}))"


@pytest.fixture
def unprivileged():
    """A command under which even root must heed a folder's permissions."""
    if os.getuid() != 0:
        return ()
    if not shutil.which("setpriv"):
        pytest.skip("needs setpriv, or a user other than root")
    return ("setpriv", "--bounding-set=-dac_override,-dac_read_search,-fowner")


@pytest.mark.parametrize(
    "faults",
    [
        {"typer": "send('SIGINT')"},
        {"typer": "send('SIGTERM')"},
        {"pydantic": "try: send('SIGINT')\nexcept BaseException: raise ImportError from None"},
        {"pydantic": "type('Lost', (), {'__del__': lambda _: send('SIGINT')})()\n"
                     "for _ in range(600): time.sleep(0.1)"},
    ],
    ids=["first import", "terminated", "disguised", "swallowed"],
)  # fmt: skip
def test_a_signal_as_a_library_loads_stops_the_command(drill, faults):
    done = drill.run("size", "clutch.toml", "-o", "out", faults=faults)
    assert (done.status, done.err) == (130, "kincir: stopped\n") and not Path("out").exists()


def test_under_nohup_a_closed_terminal_stops_nothing(drill):
    ignored = "signal.signal(signal.SIGHUP, signal.SIG_IGN)"
    assert drill.run("new", before=ignored, faults={"typer": "send('SIGHUP')"}).status == 0


def test_a_broken_install_is_no_failed_check(drill):
    done = drill.run("size", "clutch.toml", faults={"typer": "raise ImportError('no typer')"})
    assert done.status == 3 and "no typer" in done.said


@pytest.mark.parametrize("arguments", [("size", "clutch.toml", "--json"), ("--help",)])
def test_a_reader_who_has_gone_changes_no_status(drill, arguments):
    reader, writer = os.pipe()
    os.close(reader)
    done = drill.run(*arguments, stdout=writer)
    os.close(writer)
    assert (done.status, done.err) == (0, "")


def test_with_no_streams_at_all_as_under_pythonw(drill):
    closed = ("sh", "-c", 'exec "$@" <&- >&- 2>&-', "sh")
    assert drill.run("size", "clutch.toml", "-o", "out", under=closed).status == 0
    assert kincir.load("out").verdict == "pass"
    assert drill.run("size", "nothing.toml", under=closed).status == 2


def test_json_that_is_cut_short_is_no_pass(drill):
    with Path("printed.json").open("wb") as file:
        done = drill.run("size", "clutch.toml", "--json", stdout=file, before=files_up_to(1000))
    assert done.status == 3 and "could not write to standard output" in done.said


def test_an_ascii_console_gets_units_that_kincir_reads(drill):
    done = drill.run("size", "clutch.toml", environment={"PYTHONIOENCODING": "ascii"})
    assert done.status == 0 and "N*m" in done.out and "?" not in done.out


def test_a_full_temporary_folder_is_named(drill, contents):
    kincir.size("clutch.toml", "out")
    old = contents("out")
    done = drill.run("size", "clutch.toml", "-o", "out", before=files_up_to(1000))
    assert done.status == 3 and f"temporary files in {drill.temporary} (" in done.said
    assert contents("out") == old


def test_new_leaves_no_half_of_an_example(drill):
    done = drill.run("new", "bracket", "-o", "out", before=files_up_to(5000))
    assert done.status == 2 and "cannot write there" in done.said
    assert list(Path("out").iterdir()) == []


def test_a_read_only_folder_is_refused(drill, unprivileged):
    Path("out").mkdir(0o555)
    done = drill.run("run", "clutch.toml", "-o", "out", under=unprivileged)
    assert done.status == 2 and "cannot write there (Permission denied)" in done.said


def test_two_sweeps_into_one_folder_both_end_and_one_stands(drill):
    """The first is held in its worker until the second has ended."""
    held = "if os.environ.get('HELD'):\n open('held', 'wb').close()\n"
    held += " while os.path.exists('held'): time.sleep(0.05)"
    options = {"faults": {"kincir.app.sweeps.judging": held}}
    first = drill.start(*SWEEP, "--json", environment={"HELD": "1"}, **options)
    drill.wait_for(Path("held").exists)
    second = drill.start(*SWEEP, "--vary", "torque=200 N*m", "--lang", "id", **options)
    printed, progress = second.communicate(timeout=600)
    assert second.returncode == 0 and "Baris tidak disimpan" in progress
    assert "Dari 2 varian, 2 lulus dan 0 gagal." in printed
    Path("held").unlink()
    done = drill.finish(first)
    rows = json.loads(done.out)["variants"]
    assert done.status == 0 and [row["parameters"]["ball.count"] for row in rows] == [20, 21]
    assert rows[0]["values"]["clutch.tangential_force"] == {
        "value": pytest.approx(250 / 0.0625), "unit": "N"
    }  # fmt: skip
    written = {file.name for file in Path("outputs/clutch").glob("[!.]*")}
    assert written == {"sweep.csv", "sweep-ball_count.png"}


@pytest.mark.slow
def test_ctrl_c_twice_in_a_compiled_solve_ends_it_at_once(drill):
    endless = """
import numba
from kincir.analysis import analyse
@numba.njit("float64(float64)", nogil=True)
def endless(x):
    while x < 1: x *= 0.5
    return x
analyse.solve = lambda *_: (open("solving", "wb").close(), endless(0.5))
"""
    process = drill.start(*QUICK_RUN, "--no-pictures", before=endless)
    drill.wait_for(Path("solving").exists)
    for _ in range(2):
        os.killpg(process.pid, signal.SIGINT)
    done = drill.finish(process)
    assert (done.status, done.said) == (130, "kincir: stopped") and not Path("out").exists()


@pytest.mark.slow
def test_a_run_with_a_read_only_home_in_an_ascii_locale_names_every_encoding(drill, unprivileged):
    (home := Path("home").absolute()).mkdir(0o555)
    strict = {
        "HOME": str(home), "KINCIR_CACHE_DIR": str(home / "cache"), "KINCIR_CACHE_GB": "1",
        "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0",
        "PYTHONWARNDEFAULTENCODING": "1",
    }  # fmt: skip
    errors = "import warnings; warnings.filterwarnings('error', '', EncodingWarning, 'kincir')"
    done = drill.run(
        *QUICK_RUN, "--inp", "--stl", "--lang", "id", "--json",
        under=unprivileged, environment=strict, faults={"kincir.core.errors": errors},
    )  # fmt: skip
    assert done.status == 0 and done.err.count("Could not write to the cache") <= 1
    assert "Encoding" not in done.out and "\\\\" not in done.out
    results = kincir.load("out")
    assert results.pdf and results.studies[0].pictures and results.parts[0].drawings
