"""A hit must equal the work that it saves, and any change of input must miss."""

import os
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import kincir
from kincir.analysis.model.loads import Force
from kincir.analysis.model.study import Study
from kincir.analysis.model.supports import Fixed, Sliding
from kincir.app import studies
from kincir.app.cache import fingerprint
from kincir.app.cache.fingerprint import key_of
from kincir.app.cache.memo import Memo
from kincir.app.cache.store import Cache, open_cache
from kincir.app.design import load_design
from kincir.app.examples import copy_example
from kincir.app.worker_pool import Mesher, WorkerPool
from kincir.core.materials import ST_37
from kincir.meshing.size_field import SizeField
from kincir.system.child import Child

QUICK = {"quality": "draft", "pictures": False}


@pytest.fixture(autouse=True)
def source(monkeypatch, tmp_path):
    """Stands for kincir's own code, so that a test may edit it."""
    file = tmp_path / "kincir/core/beams.py"
    file.parent.mkdir(parents=True)
    file.write_text("LIMIT = 1")
    monkeypatch.setattr(fingerprint, "_ROOT", tmp_path / "kincir")
    monkeypatch.setattr(fingerprint, "_STARTED", 0)
    forget()
    yield file
    forget()


def forget():
    """As in a new process."""
    fingerprint._STARTED = time.time()
    for remembered in (fingerprint._sources, fingerprint.source_digest, fingerprint._libraries):
        remembered.cache_clear()


@pytest.fixture
def analysed(monkeypatch):
    parts, analyse = [], studies.analyse

    def counted(body, *others):
        parts.append(body.name)
        return analyse(body, *others)

    monkeypatch.setattr(studies, "analyse", counted)
    return parts


@pytest.fixture
def store(tmp_path):
    return Cache(tmp_path / "store", 1e6, lambda line: None)


def contents(folder):
    return {f.relative_to(folder): f.read_bytes() for f in Path(folder).rglob("*") if f.is_file()}


def test_each_input_of_a_study_changes_the_key(body_of):
    import cadquery as cq

    body = body_of(cq.Workplane().box(30, 10, 5), "<X", ">X")
    study = Study("part", (Fixed("<X"),), {"pull": (Force(">X", (1.0, 0, 0)),)})
    job = studies.Job(study, ST_37, body)
    others = [
        replace(job, body=body_of(cq.Workplane().box(30, 10, 5.001), "<X", ">X")),
        replace(job, body=replace(body, named_faces={"<X": (2,), ">X": (1,)})),
        replace(job, material=replace(ST_37, yield_strength=234)),
        replace(job, study=replace(study, supports=(Sliding("<X"),))),
        replace(job, study=replace(study, cases={"pull": (Force(">X", (1 + 1e-15, 0, 0)),)})),
        replace(job, study=replace(study, stress_limit=100)),
        replace(job, study=replace(study, mesh_size=3)),
        replace(job, study=replace(study, modes=1)),
    ]
    keys = [key_of(job, "draft"), key_of(job, "fine"), *(key_of(j, "draft") for j in others)]
    assert None not in keys and len(set(keys)) == len(keys)
    again = body_of(cq.Workplane().box(30, 10, 5), "<X", ">X")
    assert key_of(replace(job, body=again), "draft") == keys[0]


def test_things_that_read_alike_have_different_keys():
    things = [1, 1.0, True, "1", b"1", None, ("a", "b"), ("ab",), (("a",), "b"), {"a": "b"}]
    things += [np.zeros(4), np.zeros((2, 2)), np.zeros(4, "i8")]
    assert len({key_of(thing) for thing in things} - {None}) == len(things)
    assert key_of(object()) is None and key_of(Path("no such file")) is None


def test_a_named_file_counts_by_its_content(tmp_path):
    design, step = copy_example("bracket", tmp_path)
    before, stamp = key_of(load_design(design).inputs), step.stat().st_mtime
    assert before is not None and before == key_of(load_design(design).inputs)
    step.write_bytes(step.read_bytes().replace(b"1", b"2"))
    os.utime(step, (stamp, stamp))
    assert key_of(load_design(design).inputs) not in (before, None)


def test_the_code_and_the_libraries_change_the_key(source, monkeypatch, tmp_path):
    keys = [key_of()]
    time.sleep(0.05)  # a file's times are coarser than the clock
    source.write_text("LIMIT = 2")
    os.utime(source, (0, 0))  # as `cp -p` or an archive would leave it
    assert key_of() is None  # this process may hold either version
    forget()
    keys.append(key_of())
    monkeypatch.syspath_prepend(tmp_path)
    for version in ("1.0", "1.1"):
        (record := tmp_path / f"mesher-{version}.dist-info").mkdir()
        forget()
        keys.append(key_of())
        record.rmdir()
    assert len(set(keys) - {None}) == 4


def test_work_is_not_kept_if_the_code_changed_while_it_was_done(source, store):
    for edited in (False, True):
        (memo := Memo(store))(lambda: "done", edited)
        if edited:
            time.sleep(0.05)
            source.write_text("LIMIT = 2")
        memo.keep()
        assert len(list(store.folder.iterdir())) == 1
        assert Memo(store)(lambda: "again", edited) == ("again" if edited else "done")


def test_a_damaged_entry_is_a_miss_and_says_so(store):
    said = []
    store, key = replace(store, say=said.append), store.key("a")
    store.put(key, "stress 100")
    (entry,) = store.folder.iterdir()
    whole = entry.read_bytes()
    for damaged in (whole.replace(b"stress 100", b"stress 101"), whole[:-80], b""):
        entry.write_bytes(damaged)
        assert store.get(key) is None
    store.put(key, "stress 100")
    assert store.get(key) == "stress 100"
    shutil.copy(entry, entry.with_stem(store.key("b")))
    assert store.get(store.key("b")) is None and len(said) == 4


def test_the_limit_removes_what_was_used_longest_ago_and_nothing_foreign(store):
    for age, name in enumerate("abc"):
        store.put(store.key(name), bytes(300_000))
        os.utime(store.folder / f"{store.key(name)}.zip", (age, age))
    (store.folder / "mine.zip").write_bytes(bytes(2_000_000))
    store.get(store.key("a"))
    store.put(store.key("d"), bytes(300_000))
    store.put(store.key("e"), bytes(1_100_000))
    assert [name for name in "abcde" if store.get(store.key(name))] == ["a", "c", "d"]
    assert len(list(store.folder.iterdir())) == 4


def test_many_at_once_read_whole_entries_or_none(store):
    said = []
    store, keys = replace(store, say=said.append), [store.key(number) for number in range(5)]

    def use(turn):
        store.put(keys[turn % 5], bytes([turn % 5]) * 300_000)
        return store.get(keys[turn % 3]) in (None, bytes([turn % 3]) * 300_000)

    with ThreadPoolExecutor(6) as pool:
        assert all(pool.map(use, range(120)))
    assert said == []


def test_a_cache_that_cannot_be_written_says_so(store):
    said = []
    store.folder.write_text("a file")
    replace(store, say=said.append).put(store.key("a"), 1)
    assert "Could not write to the cache" in said[0] and store.get(store.key("a")) is None


def test_a_wrong_limit_is_refused(monkeypatch):
    monkeypatch.setenv("KINCIR_CACHE_GB", "lots")
    with pytest.raises(kincir.InputError, match="KINCIR_CACHE_GB"):
        open_cache(True, print)


def test_a_picture_is_drawn_again_only_for_another_scene(store, tmp_path):
    calls, path = [], tmp_path / "stress.png"

    class Renderer:
        def call(self, target, paths, stress, seconds):
            calls.append(stress)
            paths["stress"].write_text(str(stress))
            return {"stress": "spoilt"} if stress == 3 else {}

    pool = WorkerPool(print, store, draws=True)
    pool._renderer = Renderer()
    for stress in (1, 2, 1, 3, 3):
        pool.pictures("draw", {"stress": path}, stress).result()
        assert path.read_text() == str(stress)
    assert calls == [1, 2, 3, 3]


def test_a_first_mesh_is_kept(store, monkeypatch):
    from types import SimpleNamespace

    calls = []

    def mesh(self, target, body, *others, seconds):
        calls.append(body)
        return SimpleNamespace(points=[0] * 100)

    monkeypatch.setattr(Child, "call", mesh)
    for body, room in (("a", 500), ("a", 400), ("b", 400), ("a", 99)):
        Mesher(store).call("meshing.attempt:attempt", body, SizeField(2), 6, 10, room, seconds=1)
    assert calls == ["a", "b", "a"]


def test_reruns_redo_only_what_changed(ties, cache, analysed):
    first, said = kincir.run(ties, "first", **QUICK), []
    again = kincir.run(ties, "again", progress=said.append, **QUICK)
    assert again == first and contents("again") == contents("first")
    assert said == ["Nothing has changed, so the whole run comes from the cache"]

    thinner = kincir.run(ties | {"thickness": 2}, **QUICK)
    assert (thinner.verdict, sorted(analysed)) == ("fail", ["thick", "thin", "thin"])
    assert thinner.studies[0].max_von_mises_mpa == pytest.approx(5000 / 20, rel=1e-3)
    assert thinner.studies[1] == first.studies[1]

    assert kincir.run(ties, "again", inp=True, **QUICK).studies[0].inp is not None
    Path("first", first.assembly).write_text("edited by the user")
    beside = kincir.run(ties, "first", **QUICK)
    assert beside.assembly == "step/assembly-2.step" and len(analysed) == 3
    assert kincir.run(ties, "third", **QUICK) == first


@pytest.mark.slow
def test_no_cache_and_a_damaged_cache_do_the_work_again(command, cache, analysed):
    run = ("run", "ties", "--quality", "draft", "--no-pictures", "--only", "thin")
    assert command(*run, "--no-cache").exit_code == 0 and not cache.exists()
    for options, studied in (((), 2), ((), 2), (("--no-cache",), 3)):
        assert (command(*run, *options).exit_code, len(analysed)) == (0, studied)
    for entry in cache.iterdir():
        entry.write_bytes(entry.read_bytes()[:-50])
    assert [(command(*run).exit_code, len(analysed)) for _ in range(2)] == [(0, 4), (0, 4)]


@pytest.mark.slow
def test_a_run_that_lacks_pictures_or_a_verdict_is_not_kept(ties, cache, no_renderer, monkeypatch):
    said = []
    for _ in range(2):
        kincir.run(ties, quality="draft", only="thin", progress=said.append)
    with monkeypatch.context() as patch:
        patch.setattr(studies, "analyse", lambda *_: (_ for _ in ()).throw(MemoryError()))
        assert kincir.run(ties, only="thick", **QUICK).verdict == "unresolved"
    assert kincir.run(ties, only="thick", progress=said.append, **QUICK).verdict == "pass"
    assert said.count("Building the solids") == 3
