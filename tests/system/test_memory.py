import threading

import psutil
import pytest

from kincir.core.errors import InputError
from kincir.system import memory


@pytest.mark.parametrize(
    ("line", "top", "names"),
    [
        ("0::/outer/inner", "", ("memory.max", "memory.current", "inactive_file")),
        (
            "3:cpu:/\n4:memory:/outer/inner",
            "memory",
            ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"),
        ),
    ],
)
def test_a_containers_limit_counts_but_not_its_cache_of_files(
    monkeypatch, tmp_path, line, top, names
):
    (tmp_path / "own").write_text(line + "\n")
    for group, limit in (("outer", "4000000"), ("outer/inner", "max")):
        (folder := tmp_path / top / group).mkdir(parents=True)
        (folder / names[0]).write_text(limit + "\n")
        (folder / names[1]).write_text("3000000\n")
        (folder / "memory.stat").write_text(f"anon 2500000\n{names[2]} 500000\n")
    monkeypatch.setattr(memory, "_GROUPS", tmp_path)
    monkeypatch.setattr(memory, "_OWN_GROUPS", tmp_path / "own")
    assert memory.available() == 1_500_000


def test_the_users_cap_counts_what_is_in_use(monkeypatch):
    monkeypatch.setenv(memory.CAP, "4")
    assert memory.available() <= 4e9 - 0.9 * psutil.Process().memory_info().rss


@pytest.mark.parametrize("written", ["4 GB", "0", "nan"])
def test_a_cap_that_is_no_size_is_refused(monkeypatch, written):
    monkeypatch.setenv(memory.CAP, written)
    with pytest.raises(InputError, match="number of gigabytes"):
        memory.available()


@pytest.mark.parametrize(("size", "waits"), [(400, False), (600, True), (5000, True)])
def test_jobs_that_do_not_fit_together_take_turns(monkeypatch, size, waits):
    monkeypatch.setattr(memory, "available", lambda: 1000)
    budget, events, asked = memory.Budget(), [], threading.Event()

    def second():
        with budget.reserved(size, asked.set):
            events.append("second")
            asked.set()

    with budget.reserved(500, pytest.fail):
        (thread := threading.Thread(target=second)).start()
        assert asked.wait(30)
        events.append("first")
    thread.join(30)
    assert events == (["first", "second"] if waits else ["second", "first"])
