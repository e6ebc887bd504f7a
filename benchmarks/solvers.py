"""kincir's solver against CalculiX and NGSolve: the same mesh, loads and cores, answers compared.

python benchmarks/solvers.py [--models disc-small frame] [--peers ngsolve] [--keep FOLDER]
"""

import argparse
import importlib.util
import math
import pickle
import platform
import shutil
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from commands import CORES, calculix, calculix_displacements, measure
from solver_models import MODELS, posed
from solver_runs import Answer, Job

from kincir.analysis.abaqus import write_model
from kincir.analysis.solver.compiled import in_parallel
from kincir.analysis.terms.term import residual_of
from kincir.core.arrays import Floats
from kincir.core.materials import AISI_316
from kincir.meshing.mesh import Mesh
from kincir.system.blas_threads import one_blas_thread

CALCULIX = {
    "ccx-spooles": "SPOOLES",
    "ccx-cholesky": "ITERATIVE CHOLESKY",
    "ccx-scaling": "ITERATIVE SCALING",
}
PEERS = (*CALCULIX, "ngsolve")
SPOOLES_UNKNOWNS = 700_000  # 281,000 take 2.2 GB, and that grows faster than they do
AGREEMENT = 1e-3  # of the largest displacement; a solver that is further off gets no ratio


@dataclass(frozen=True)
class Outcome:
    answer: Answer
    gigabytes: float

    def own_cost(self) -> Floats:
        """Seconds and GB without the fixed costs of a process, which would flatter the scaling."""
        seconds = sum(self.answer.stages[stage] for stage in ("assemble", "set_up", "solve"))
        return np.array([seconds, self.gigabytes - self.answer.idle_bytes / 1e9])


def run(solver: str, job: Job, folder: Path) -> Outcome:
    if solver in CALCULIX:
        deck = folder / "model.inp"
        write_model(deck, job.points, job.tets, job.stiffness, job.constraints, job.forces)
        text = deck.read_text("ascii")
        # Like the others, it need give nothing but the displacements.
        deck.write_text(text[: text.index("*NODE FILE")] + "*END STEP\n", "ascii")
        seconds, gigabytes = calculix(deck, CALCULIX[solver])
        return Outcome(Answer(calculix_displacements(folder), seconds, "whole process"), gigabytes)
    answer, script = folder / "answer.pickle", Path(__file__).resolve().with_name("solver_runs.py")
    answer.unlink(missing_ok=True)
    (folder / "job.pickle").write_bytes(pickle.dumps(vars(job)))
    _, gigabytes = measure([sys.executable, str(script), solver, str(CORES)], folder)
    if not answer.exists():
        sys.exit(f"{solver} failed:\n{(folder / 'log.txt').read_text('utf-8', 'replace')[-2000:]}")
    return Outcome(Answer(**pickle.loads(answer.read_bytes())), gigabytes)


def load(name: str, folder: Path) -> tuple[Job, Mesh]:
    kept = folder / f"{name}.pickle"
    if not kept.exists():
        kept.write_bytes(pickle.dumps(posed(name)))
    problem = pickle.loads(kept.read_bytes())
    mesh = problem.discretisation.mesh
    loads = (residual_of(problem.loads[case], 0 * mesh.points) for case in ("first", "further"))
    return Job(mesh.points, mesh.tets, AISI_316, problem.constraints, *loads), mesh


def matrix_bytes(mesh: Mesh) -> int:
    """Of the stored half: a block of nine doubles and an index for each pair of coupled nodes."""
    nodes, tets = len(mesh.points), len(mesh.tets)
    edges, sides = nodes - mesh.corner_count, (4 * tets + len(mesh.facets)) // 2
    return 76 * (nodes + 3 * edges + 6 * sides + 3 * tets)


def read_bandwidth() -> float:
    """Bytes a second with which all the cores read an array that is far larger than any cache."""
    values, seconds = np.ones(100_000_000), []
    with one_blas_thread():
        for _ in range(7):
            start = time.perf_counter()
            in_parallel(lambda a, b: np.dot(values[a:b], values[a:b]), len(values))
            seconds.append(time.perf_counter() - start)
    return values.nbytes / min(seconds)


def compare(name: str, job: Job, peers: list[str], repeats: int, folder: Path) -> Outcome:
    """Prints a row for each solver, and returns kincir's median run."""
    runs = sorted(
        (run("kincir", job, folder) for _ in range(repeats)), key=lambda x: x.answer.seconds
    )
    ours = runs[len(runs) // 2]
    for solver in ("kincir", *peers):
        label = f"| {name} | {job.points.size:,} | {solver}"
        if solver == "ccx-spooles" and job.points.size > SPOOLES_UNKNOWNS:
            print(f"{label} | not run: too large | | | | |")
            continue
        try:
            outcome = ours if solver == "kincir" else run(solver, job, folder)
        except SystemExit as failure:  # one peer's failure must not lose the rest of a long run
            print(f"{label} | failed | | | | |", flush=True)
            print(failure, file=sys.stderr)
            continue
        answer, moved = outcome.answer, ours.answer.displacement
        off = np.abs(answer.displacement - moved).max() / np.abs(moved).max()
        ratio = f"{answer.seconds / ours.answer.seconds:.1f}" if off < AGREEMENT else "disagrees"
        steps = f", {answer.iterations} iterations" if answer.iterations else ""
        print(
            f"{label} | {answer.method}{steps} | {answer.seconds:.2f} | {outcome.gigabytes:.2f} "
            f"| {ratio} | {off:.0e} |",
            flush=True,
        )
    return ours


def summarise(results: dict[str, tuple[Mesh, Outcome]]) -> None:
    bandwidth = read_bandwidth()
    print("\n| kincir | Assemble, s | Set up, s | Solve, s | Further case, s | Matrix read, GB/s |")
    print("|---|---|---|---|---|---|")
    for name, (mesh, outcome) in results.items():
        answer, rate = outcome.answer, ""
        if answer.method == "multigrid" and answer.iterations:
            speed = (3 * answer.iterations + 1) * matrix_bytes(mesh) / answer.stages["solve"]
            rate = f"{speed / 1e9:.1f}, {speed / bandwidth:.0%} of the bandwidth"
        print(f"| {name} | {' | '.join(f'{s:.2f}' for s in answer.stages.values())} | {rate} |")
    print(f"\nThe cores together read memory at {bandwidth / 1e9:.1f} GB/s.")
    if {"disc-tenth", "disc-large"} <= results.keys():
        (few, small), (many, large) = results["disc-tenth"], results["disc-large"]
        size = len(many.points) / len(few.points)
        slower, fuller = large.own_cost() / small.own_cost()
        print(
            f"{size:.1f} times the unknowns take {slower:.1f} times the time and "
            f"{fuller:.1f} times the memory; at that rate ten times take "
            f"{slower ** (1 / math.log10(size)):.1f} and {fuller ** (1 / math.log10(size)):.1f}."
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--models", nargs="+", choices=MODELS, default=list(MODELS)[1:])
    default = [peer for peer in PEERS if peer != "ccx-scaling"]
    parser.add_argument("--peers", nargs="*", choices=PEERS, default=default, help="may be empty")
    parser.add_argument("--repeats", type=int, default=3, help="kincir's runs; the median counts")
    parser.add_argument("--keep", type=Path, help="a folder that keeps the meshes between runs")
    options = parser.parse_args()
    if set(options.peers) & set(CALCULIX) and not shutil.which("ccx"):
        sys.exit("CalculiX is not on the path: install calculix-ccx, or leave it out of --peers")
    if "ngsolve" in options.peers and not importlib.util.find_spec("ngsolve"):
        sys.exit("NGSolve is missing: pip install ngsolve, or leave it out of --peers")
    print(f"{platform.platform()}, {CORES} cores\n")
    print("| Model | Unknowns | Solver | Method | s | Peak GB | Over kincir's time | Differs by |")
    print("|---|---|---|---|---|---|---|---|")
    results = {}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        meshes = options.keep or folder
        meshes.mkdir(parents=True, exist_ok=True)
        for warming in ("tiny", "disc-tenth"):  # so that both methods' kernels are compiled
            run("kincir", load(warming, meshes)[0], folder)
        for name in options.models:
            job, mesh = load(name, meshes)
            results[name] = mesh, compare(name, job, options.peers, options.repeats, folder)
    summarise(results)


if __name__ == "__main__":
    main()
