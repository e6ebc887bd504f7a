"""Time and peak memory of kincir's commands, and the whole run against CalculiX's solves alone.

python benchmarks/commands.py [--design clutch] [--no-ccx]
"""

import argparse
import json
import math
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import psutil

from kincir.core.arrays import Floats

KINCIR = [sys.executable, "-m", "kincir.app"]
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def measure(
    command: list[str], folder: Path, limit: float = math.inf, /, **environment: str
) -> tuple[float, float]:
    """Seconds, and the peak in GB of the resident memory of the process and all its children.

    After `limit` seconds it is stopped, with a TimeoutError.
    """
    environment = {"KINCIR_CACHE_GB": "0"} | environment  # nothing gains from an earlier run
    log, start, peak = folder / "log.txt", time.perf_counter(), 0
    with log.open("wb") as output:
        process = psutil.Popen(
            command, cwd=folder, stdout=output, stderr=output, env=os.environ | environment
        )
        while process.poll() is None:
            if time.perf_counter() - start > limit:
                process.kill()
                process.wait()
                raise TimeoutError
            with suppress(psutil.NoSuchProcess):  # it ended between the listing and the reading
                tree = (process, *process.children(recursive=True))
                peak = max(peak, sum(member.memory_info().rss for member in tree))
            with suppress(subprocess.TimeoutExpired, psutil.TimeoutExpired):
                process.wait(0.02 if time.perf_counter() - start < 2 else 0.2)
    seconds, said = time.perf_counter() - start, log.read_text("utf-8", "replace")
    if process.returncode not in (0, 1) or "*ERROR" in said:
        sys.exit(f"{' '.join(command)} ended with status {process.returncode}:\n{said[-2000:]}")
    return seconds, peak / 1e9


def row(label: str, seconds: float, gigabytes: float) -> None:
    print(f"| {label} | {seconds:.2f} | {gigabytes:.2f} |", flush=True)


def calculix(deck: Path, solver: str, limit: float = math.inf) -> tuple[float, float]:
    lines = deck.read_text("utf-8").splitlines()
    chosen = [f"*STATIC, SOLVER={solver}" if x.startswith("*STATIC") else x for x in lines]
    (deck.parent / "job.inp").write_text("\n".join(chosen) + "\n", "utf-8")
    return measure(["ccx", "job"], deck.parent, limit, OMP_NUM_THREADS=str(CORES))


def calculix_displacements(folder: Path) -> Floats:
    return np.loadtxt(folder / "job.dat", comments="displacements", encoding="ascii")[:, 1:]


def quickest_right_solve(deck: Path, study: dict[str, Any]) -> float:
    """Seconds. A solver whose largest displacement is not kincir's, or is NaN, does not count."""
    # The direct solver needs about 8 GB for a million unknowns, and more beyond.
    fits = study["nodes"] * 3 * 12e3 < psutil.virtual_memory().available
    times = []
    for solver in ("ITERATIVE CHOLESKY", *(["SPOOLES"] if fits else [])):
        seconds, peak = calculix(deck, solver)
        moved = np.linalg.norm(calculix_displacements(deck.parent)[: study["nodes"]], axis=1)
        right = math.isclose(moved.max(), study["max_displacement_mm"], rel_tol=0.01)
        label = f"`ccx` {deck.name}, {study['nodes']} nodes, {solver}"
        row(label if right else f"{label}: a wrong answer", seconds, peak)
        times += [seconds] * right
    return min(times, default=math.nan)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--design", default="clutch", help="an example's name")
    parser.add_argument("--no-ccx", action="store_true", help="leave CalculiX out")
    options = parser.parse_args()
    if not (options.no_ccx or shutil.which("ccx")):
        sys.exit("CalculiX is not on the path: install calculix-ccx, or give --no-ccx")
    design = options.design
    print(f"{platform.platform()}, {CORES} cores\n\n| Command | s | Peak GB |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for arguments in (["--help"], ["new"], ["size", "clutch"]):
            seconds, peaks = zip(
                *(measure(KINCIR + arguments, folder) for _ in range(5)), strict=True
            )
            row(
                f"`kincir {' '.join(arguments)}`, median of 5",
                statistics.median(seconds),
                max(peaks),
            )

        # This run writes the decks, and compiles the kernels if this is a new installation.
        run = ["run", design, "-o", "decks", "--inp"]
        row(f"`kincir run {design} --inp`, first", *measure(KINCIR + run, folder))
        draft = ["run", design, "--quality", "draft"]
        row(f"`kincir {' '.join(draft)}`", *measure(KINCIR + draft, folder))
        whole, peak = measure([*KINCIR, "run", design], folder)
        row(f"`kincir run {design}`", whole, peak)
        if options.no_ccx:
            return

        studies = json.loads((folder / "decks/results.json").read_text("utf-8"))["studies"]
        total = sum(quickest_right_solve(folder / "decks" / own["inp"], own) for own in studies)
        print(f"\nCalculiX's quicker solver on each final mesh: {total:.0f} s in all.")
        print(f"kincir's whole run takes {whole / total:.2f} of that.")


if __name__ == "__main__":
    main()
