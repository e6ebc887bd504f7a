"""The verdicts on seeded random parts, against their closed forms.

python benchmarks/verdicts.py [--count 300] [--first 0] [--quality standard] [--jobs 2]

The exit status is 1 for any pass above 1.1 of the limit, any failure under 0.75, or a verdict on
fewer than 98 % of the parts.
"""

import argparse
import platform
import statistics
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial

from random_parts import LIMIT, random_part

import kincir
from kincir.analysis.model.study import Quality


@dataclass(frozen=True)
class Row:
    seed: int
    name: str
    utilisation: float  # of the thin feature, by its closed form
    judged: float  # over the limit, wherever in the part
    verdict: str
    seconds: float

    @property
    def wrong(self) -> bool:
        if self.verdict == "pass":
            return self.utilisation > 1.1
        return self.verdict == "fail" and self.utilisation < 0.75


def judge(quality: Quality, seed: int) -> Row:
    part = random_part(seed)
    with tempfile.TemporaryDirectory() as out:
        start = time.perf_counter()
        results = kincir.run(part.design(), out, quality=quality, pictures=False, cache=False)
        seconds = time.perf_counter() - start
    judged = max((s.judged_von_mises_mpa for s in results.studies), default=float("nan")) / LIMIT
    return Row(seed, part.name, part.utilisation, judged, results.verdict, seconds)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--first", type=int, default=0, help="seed")
    parser.add_argument("--quality", choices=("draft", "standard", "fine"), default="standard")
    parser.add_argument("--jobs", type=int, default=2)
    asked, rows = parser.parse_args(), []
    print(f"{platform.platform()}, {asked.quality} quality, {asked.jobs} parts at a time\n")
    print("| Seed | Part | Closed form | Judged | Verdict | s |\n|---|---|---|---|---|---|")
    with ProcessPoolExecutor(asked.jobs) as pool:
        seeds = range(asked.first, asked.first + asked.count)
        for row in pool.map(partial(judge, asked.quality), seeds):
            rows.append(row)
            figures = f"{row.utilisation:.2f} | {row.judged:.2f}"
            verdict = row.verdict + " WRONG" * row.wrong
            print(
                f"| {row.seed} | {row.name} | {figures} | {verdict} | {row.seconds:.0f} |",
                flush=True,
            )
    passed, failed = ([r.utilisation for r in rows if r.verdict == v] for v in ("pass", "fail"))
    times, wrong = [row.seconds for row in rows], sum(row.wrong for row in rows)
    print(f"\n{len(passed)} passed, the highest at {max(passed, default=0):.2f} of the limit")
    print(f"{len(failed)} failed, the lowest at {min(failed, default=0):.2f}")
    print(f"{len(rows) - len(passed) - len(failed)} had no verdict, and {wrong} a wrong one")
    print(f"median {statistics.median(times):.1f} s, longest {max(times):.0f} s")
    return int(wrong > 0 or len(passed) + len(failed) < 0.98 * len(rows))


if __name__ == "__main__":
    sys.exit(main())
