"""What a sweep reads and refuses, and what it holds in memory. No worker is started here."""

import itertools
import tracemalloc
from concurrent.futures import Future
from pathlib import Path

import pytest

import kincir
from kincir.app.examples import copy_example
from kincir.app.sweeps import judging, sweep, workers
from kincir.app.sweeps.axes import read_axes, read_variants
from kincir.app.sweeps.subject import DesignSubject, fitted
from kincir.app.sweeps.variant import Options, no_answer
from kincir.app.sweeps.workers import Scheduler


@pytest.fixture(autouse=True)
def no_work(monkeypatch):
    monkeypatch.setattr(workers.ProcessPool, "judge", lambda *_: pytest.fail("work was started"))


@pytest.mark.parametrize(
    ("key", "text", "values"),
    [
        ("thickness", "4, 5.5,6", (4, 5.5, 6)),
        ("thickness", "1e1,2e1", (10, 20)),
        ("thickness", '5/8",3/4 in', ('5/8"', "3/4 in")),
        ("pull", "1,2.5,4 kN", ("1 kN", "2.5 kN", "4 kN")),
        ("pull", "500 N,1 kN", ("500 N", "1 kN")),
        ("pull", "1..2 kN:3", ("1 kN", "1.5 kN", "2 kN")),
        ("pull", "500 N..1 kN:2", ("500 N", "1000 N")),
        ("thickness", "4..6", (4, 4.5, 5, 5.5, 6)),
        ("mass_error", "-0.1...1", None),
        ("bolts.count", "3..9", (3, 4, 5, 6, 7, 8, 9)),
        ("bolts.count", "3..9:3", (3, 6, 9)),
        ("bolts.head", "hex,cap", ("hex", "cap")),
        ("loose", "true,false", (True, False)),
        ("force", '[0, 0, "1,5 kN"],{ at = 1, id = 2 }', ([0, 0, "1,5 kN"], {"at": 1, "id": 2})),
        ("step", "../a.step,../b.step", ("../a.step", "../b.step")),
    ],
)
def test_lists_and_ranges(ties, key, text, values):
    if values is None:
        with pytest.raises(kincir.InputError, match="as a range"):
            read_axes({key: text})
    else:
        assert fitted(read_axes({key: text})[0], DesignSubject(ties, ())).values == values


@pytest.mark.parametrize("job", ["sweep", "optimise"])
@pytest.mark.parametrize(
    ("options", "words"),
    [
        ([], "nothing is varied"),
        (["--vary", "pull"], "KEY=A,B,C"),
        (["--vary", "pull="], "has no values"),
        (["--vary", "thickness=4,,5"], "no value beside it"),
        (["--vary", "thicknes=4,5"], 'thicknes: unknown key; did you mean "thickness"'),
        (["--vary", "bolts.cont=4..6"], 'did you mean "count"'),
        (["--vary", "pull.x=4,5"], "holds no keys"),
        (["--vary", "thickness=6..4"], "is empty"),
        (["--vary", "thickness=4..4"], "is empty"),
        (["--vary", "thickness=4,5..6"], "decimal points"),
        (["--vary", "thickness=4 mm..6 kN"], "as a range"),
        (["--vary", "thickness=4..1e999"], "as a range"),
        (["--vary", "thickness=4..6:1"], "2 or more"),
        (["--vary", "bolts.count=1.5..6"], "whole numbers"),
        (["--vary", "bolts.count=1..99999999"], "at most 100,000"),
        (["--vary", "pull=4,5"], "has no unit"),
        (["--vary", "thickness=4,5", "--vary", "thickness=6"], "twice"),
        (["--vary", "bolts={}", "--vary", "bolts.count=6"], "twice"),
        (["--vary", "thickness=4,5", "--jobs", "0"], "--jobs"),
    ],
)
def test_a_mistake_is_refused_before_any_work(command, job, options, words):
    done = command(job, "ties", *options)
    assert done.exit_code == 2 and words in done.stderr
    assert done.stderr.count("\n") == 1 and list(Path().iterdir()) == []


def test_a_search_refuses_a_misspelt_choice(ties):
    with pytest.raises(kincir.InputError, match=r'bolts\.head: "cup" will not do'):
        kincir.optimise(ties, {"bolts.head": "hex,cup", "thickness": "3..6"})


def test_too_many_combinations_are_refused(ties):
    with pytest.raises(kincir.InputError, match="1,000,000 variants"):
        kincir.sweep(ties, {"thickness": "1..2:1000", "bolts.count": range(1, 1001)})


def test_a_function_is_held_to_its_parameters(ties):
    def bar(width, depth=3):
        return ties

    for vary, words in (({"widht": [1]}, "'widht'"), ({"depth": [1]}, "missing.*'width'")):
        with pytest.raises(kincir.InputError, match=f"{words}.*takes: width, depth"):
            kincir.sweep(bar, vary)
    with pytest.raises(kincir.InputError, match=r'"1\.\.5" for a range'):
        kincir.optimise(bar, {"width": (1, 5)})


def test_a_file_of_the_user_is_not_replaced(ties):
    Path("sweep.csv").write_text("mine")
    with pytest.raises(kincir.InputError, match="did not write this file"):
        kincir.sweep(ties, {"thickness": [4]}, ".")


def test_variants_from_a_spreadsheet(ties):
    file = Path("variants.csv")
    file.write_text("\ufeffpull [kN];load[2].case;thickness;\n1,5;up;4,5;\n2 N;;\n", "utf-8")
    assert read_variants(file) == [
        {"pull": "1.5 kN", "load[2].case": "up", "thickness": 4.5},
        {"pull": "2 N"},
    ]
    for text, words in (
        ("pull\n", "has no variants"),
        ("pull,pull\n1 N,2 N\n", "two columns"),
        ("pull [kN]\n1,5\n", "line 2 has more cells"),
        ("pull,pul\n1 N,\n1 N,\n2 N,3 N\n", "pul: unknown key"),
    ):
        file.write_text(text, "utf-8")
        with pytest.raises(kincir.InputError, match=words):
            kincir.sweep(ties, variants=file)


def test_a_task_carries_the_files_that_its_design_names(tmp_path):
    design, step = copy_example("bracket", tmp_path / "here")
    task, content = DesignSubject(design, ()).task({"load.2.force.3": "1 N"}), step.read_bytes()
    step.unlink()
    there = judging._design(task, tmp_path).inputs
    assert (there.part.step.read_bytes(), there.load[1].force) == (content, (0, 0, 1))


def test_a_worker_with_other_code_refuses(ties):
    with pytest.raises(kincir.SetupError, match="another kincir"):
        judging.judge(DesignSubject(ties, ()).task({}), Options("size", None, 1, False, 1, "other"))


@pytest.mark.parametrize("keys", ["abcd", "cdab", "cadb"])
def test_workers_do_not_repeat_each_other(keys):
    """Nine machines, by a and b, each take a second the first time that a worker sizes them."""
    scheduler, clocks, sized, done = Scheduler(), [0, 0], set(), []
    for values in itertools.product(*(range(3 if key in "ab" else 4) for key in keys)):
        scheduler.add(variant := dict(zip(keys, values, strict=True)), variant)
    for _ in range(144):
        done.append(variant := scheduler.take(worker := clocks.index(min(clocks))))
        machine = (worker, variant["a"], variant["b"])
        scheduler.took(worker, seconds := 0.05 + (machine not in sized))
        clocks[worker] += seconds
        sized.add(machine)
    assert len(set(map(str, done))) == 144 and len(sized) <= 13  # in plain order, all 18


@pytest.mark.slow
def test_memory_holds_the_rows_and_little_else(ties, monkeypatch):
    numbers = 100

    def submit(self, parameters, task, options):
        values = [(f"value.{n}", "mm", n / 7) for n in range(numbers)]
        (future := Future()).set_result(no_answer("") | {"verdict": "pass", "values": values})
        return future

    monkeypatch.setattr(workers._Local, "submit", submit)
    monkeypatch.setattr(sweep, "_deliver", lambda *_: None)
    kincir.sweep(ties, {"thickness": [1]})

    def peak(count):
        tracemalloc.start()
        try:
            rows = kincir.sweep(ties, {"thickness": f"1..2:{count}"}, jobs=2, cache=False)
            assert len(rows) == count and rows[-1].values["value.7"] == 1
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(900) - peak(300) < 600 * (8 * numbers + 1500)
