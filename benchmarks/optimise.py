"""The lightest clutch and the lightest tower, from an empty cache, against the sized examples.

python benchmarks/optimise.py [clutch] [tower] [bracket]
"""

import argparse
import csv
import platform
import sys
import tempfile
from pathlib import Path

from commands import CORES, KINCIR, measure

VARIED = {
    "clutch": [
        "pitch_diameter=280..380",
        "ball.count=16..32",
        "ball.diameter=1 1/4 in,1 3/8 in,1 1/2 in",
    ],
    "tower": [
        "profile=L40x40x4,L45x45x4.5,L50x50x5,L60x60x6",
        "bays=5..14",
        "base_width=0.5..1.5 m",
    ],
    "bracket": ["part.material=AISI 316,ST-37"],  # small, to try this script
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("designs", nargs="*", default=["clutch", "tower"])
    designs = parser.parse_args().designs
    print(f"{platform.platform()}, {CORES} cores\n")
    print("| Design | Minutes | Peak GB | Tried | Studied | As sized, kg | Lightest, kg |")
    print("|---|---|---|---|---|---|---|")
    for design in designs:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            cache = {"KINCIR_CACHE_DIR": str(folder / "cache"), "KINCIR_CACHE_GB": "5"}
            vary = [word for option in VARIED[design] for word in ("--vary", option)]
            command = [*KINCIR, "optimise", design, *vary, "-o", "out"]
            seconds, peak = measure(command, folder, **cache)
            print((folder / "log.txt").read_text("utf-8", "replace"), file=sys.stderr)
            with (folder / "out/optimise.csv").open(encoding="utf-8", newline="") as file:
                rows = list(csv.DictReader(file))
        studied = [row for row in rows if row["quality"] == "standard"]
        passed = [float(row["mass [kg]"]) for row in studied if row["verdict"] == "pass"]
        start = f"{float(rows[0]['mass [kg]']):.4g}, {rows[0]['verdict']}"
        best = f"{min(passed):.4g}" if passed else "none"
        print(
            f"| {design} | {seconds / 60:.1f} | {peak:.1f} | {len(rows)} | {len(studied)} "
            f"| {start} | {best} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
