"""Time, peak memory and verdict of a whole run of each sized example.

python benchmarks/machines.py [EXAMPLE ...] [--keep FOLDER]
"""

import argparse
import json
import platform
import tempfile
from pathlib import Path

from commands import CORES, KINCIR, measure

EXAMPLES = [
    "clutch", "wind-turbine", "wind-turbine-on-tower", "tower", "wind-pump", "water-wheel",
    "tidal-turbine",
]  # fmt: skip


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("examples", nargs="*", default=EXAMPLES)
    parser.add_argument("--keep", type=Path, help="a folder for the runs")
    options = parser.parse_args()
    print(f"{platform.platform()}, {CORES} cores\n")
    print("| Example | s | Peak GB | Verdict | Mass, kg | Load cases | Largest mesh, nodes |")
    print("|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        measure([*KINCIR, "run", "bracket", "--no-pictures"], folder)  # compiles the kernels
        for name in options.examples:
            try:
                seconds, peak = measure([*KINCIR, "run", name, "-o", name], folder)
            except SystemExit as failure:  # one run with no verdict must not lose the others
                print(f"| {name} | | | no verdict | | | |\n{failure}", flush=True)
                continue
            results = json.loads((folder / name / "results.json").read_text("utf-8"))
            nodes = [study["nodes"] for study in results["studies"]]
            print(
                f"| {name} | {seconds:.0f} | {peak:.1f} | {results['verdict']} "
                f"| {results['mass_kg']:.4g} | {len(nodes)} | {max(nodes):,} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
