"""kincir as a guest: in a script with no main guard, on many threads, and inside an event loop."""

import json
from pathlib import Path

import pytest

from kincir.report.lettering import plain_style

# No library of kincir's is loaded before the threads race for it.
HOST = """
import asyncio, json, locale, warnings
import matplotlib, numpy, scipy.linalg, threadpoolctl
import kincir

def state():
    return {
        "signals": [signal.getsignal(number) for number in signal.Signals],
        "streams": (sys.stdout, sys.stderr, os.fstat(1).st_ino, os.fstat(2).st_ino),
        "folder": os.getcwd(),
        "locale": locale.setlocale(locale.LC_ALL),
        "matplotlib": dict(matplotlib.rcParams),
        "numpy": numpy.geterr(),
        "threads": [pool.num_threads for pool in pools.lib_controllers],
    }

matplotlib.use("svg")
matplotlib.rcParams["savefig.bbox"] = "tight"
(pools := threadpoolctl.ThreadpoolController()).limit(limits=2)
before = state()
ties = {"format": 1, "kind": "ties"}

def stress(newtons):
    design = ties | {"pull": f"{newtons} N"}
    results = kincir.run(design, "out", quality="draft", only="thin", pictures=False)
    return results.studies[0].max_von_mises_mpa

def swept():
    rows = kincir.sweep("clutch.toml", {"ball.count": [20]}, "out", size_only=True)
    return rows[0].verdict

async def together():
    jobs = [asyncio.to_thread(stress, newtons) for newtons in (1000, 2000, 3000)]
    jobs += map(asyncio.to_thread, (swept, lambda: kincir.size("clutch.toml").verdict))
    return [*await asyncio.gather(*jobs), stress(4000)]

found = asyncio.run(together())
print(json.dumps([found, [name for name, now in state().items() if now != before[name]]]))
sys.exit()
"""


@pytest.mark.slow
def test_many_threads_at_once_get_their_own_answers_and_leave_the_host_as_it_was(drill):
    done = drill.run("ties.toml", before=HOST)
    assert (done.status, done.err) == (0, "")
    found, changed = json.loads(done.out)
    assert [*found[:3], found[5]] == pytest.approx([20, 40, 60, 80], rel=1e-4)
    assert (found[3:5], changed) == (["pass", "pass"], [])
    assert Path("out/sweep.csv").exists() and Path("out/report.html").exists()


def test_the_hosts_matplotlib_style_reaches_no_drawing():
    import matplotlib

    with matplotlib.rc_context({"savefig.bbox": "tight"}):  # which would spoil a sheet's scale
        with plain_style():
            assert matplotlib.rcParams["savefig.bbox"] is None
        assert matplotlib.rcParams["savefig.bbox"] == "tight"
