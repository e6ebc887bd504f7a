"""Whole runs, a rerun and a first run, each beside the same work by the released commit.

python benchmarks/machines.py ["EXAMPLE [KEY=VALUE ...]" ...] [--alone] [--keep FOLDER]
"""

import argparse
import json
import platform
import tempfile
from pathlib import Path

from baseline import installed
from commands import CORES, KINCIR, measure

DESIGNS = [
    "bracket", "clutch", "wind-turbine", "water-wheel", "tidal-turbine", "tower",
    "wind-turbine-on-tower", "wind-pump", "clutch torque=1500N*m", "tower height=4m",
]  # fmt: skip
CHANGES = {"clutch": "hub.plate_thickness=10", "wind-pump": "crank.web_thickness=40"}


def command(design: str) -> list[str]:
    example, *settings = design.split()
    return [*KINCIR, "run", example, *(word for own in settings for word in ("--set", own))]


def whole_run(design: str, folder: Path, environment: dict[str, str]) -> tuple[float, str]:
    try:
        seconds, peak = measure(
            [*command(design), "--no-cache", "-o", "run"], folder, **environment
        )
    except SystemExit as failure:  # one run with no verdict must not lose the others
        print(failure)
        return float("nan"), "no verdict"
    results = json.loads((folder / "run" / "results.json").read_text("utf-8"))
    nodes = max(study["nodes"] for study in results["studies"])
    return seconds, f"{seconds:.1f} s, {peak:.1f} GB, {nodes:,} nodes: {results['verdict']}"


def reruns(design: str, whole: float, folder: Path) -> None:
    with tempfile.TemporaryDirectory() as cache:
        runs = design, design, f"{design} {CHANGES[design]}"
        environment = {"KINCIR_CACHE_DIR": cache, "KINCIR_CACHE_GB": "5"}
        seconds = [measure(command(run), folder, **environment)[0] for run in runs]
    for label, own in zip(
        ("filling the cache", "unchanged", CHANGES[design]), seconds, strict=True
    ):
        print(f"| `{design}`, {label} | {own:.1f} s | | {own / whole:.2f} of a run |", flush=True)


def first_run(design: str, whole: float, folder: Path) -> None:
    """With no compiled kernels, and no list of fonts."""
    with tempfile.TemporaryDirectory() as empty:
        seconds, _ = whole_run(design, folder, {"NUMBA_CACHE_DIR": empty, "MPLCONFIGDIR": empty})
    print(
        f"| `{design}`, first run | {seconds:.1f} s | | {seconds - whole:.1f} s more |", flush=True
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("designs", nargs="*", default=DESIGNS)
    parser.add_argument("--alone", action="store_true", help="without the released commit")
    parser.add_argument("--keep", type=Path, help="a folder that keeps that commit between runs")
    options = parser.parse_args()
    print(f"{platform.platform()}, {CORES} cores\n")
    print("| Run | Now | Released | Ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        versions = [{}, installed(options.keep or folder)][: 1 if options.alone else 2]
        for environment in versions:  # compiles the kernels
            warming = "wind-turbine", "--only", "blade", "--quality", "draft"
            measure([*KINCIR, "run", *warming], folder, **environment)
            whole_run("bracket", folder, environment)
        for design in options.designs:
            (whole, now), *old = (whole_run(design, folder, own) for own in versions)
            then = "".join(f"{text} | {seconds / whole:.1f} times as fast" for seconds, text in old)
            print(f"| `{design}` | {now} | {then or '|'} |", flush=True)
            if design in CHANGES:
                reruns(design, whole, folder)
            if design in ("bracket", "wind-turbine"):
                first_run(design, whole, folder)


if __name__ == "__main__":
    main()
