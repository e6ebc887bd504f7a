"""One solver on one model, in a process of its own. solvers.py starts this in the model's folder.

The clock runs from the mesh's arrays to the displacements: imports and files are left out. It also
runs on the baseline, commit e106f35, whose solver has another interface.
"""

import pickle
import sys
import time
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

import numpy as np

from kincir.core.arrays import Floats, Indices
from kincir.core.materials import AISI_316

TOLERANCE = 1e-8


@dataclass(frozen=True)
class Job:
    points: Floats
    tets: Indices
    fixed: Indices  # nodes
    forces: Floats  # (cases, nodes, 3); a peer solves only the first

    @property
    def constraints(self) -> tuple[Indices, Floats, Floats]:
        count = len(self.fixed)
        return self.fixed, np.tile(np.eye(3), (count, 1, 1)), np.zeros((count, 3))


@dataclass(frozen=True)
class Answer:
    displacements: Floats  # (cases, nodes, 3)
    seconds: float  # with the first case alone
    method: str = ""
    iterations: int | None = None
    seconds_for_all: float | None = None  # the same assembly and set-up, and all the cases


def run_kincir(job: Job) -> Answer:
    from kincir.analysis.solver.stiffness import Constraints, Stiffness
    from kincir.analysis.solver.system import System

    start, stiffness = time.perf_counter(), Stiffness(elastic=((slice(None), AISI_316),))
    system = System(job.points, job.tets, stiffness, Constraints(*job.constraints))
    ready = time.perf_counter()
    first = system.solve(job.forces[0])
    solved = time.perf_counter()
    every = system.solve_all(list(job.forces))
    for_all = ready - start + time.perf_counter() - solved
    moved = np.array([own.displacement for own in every])
    return Answer(moved, solved - start, first.method, first.iterations, for_all)


def run_baseline(job: Job) -> Answer:
    restraints = import_module("kincir.analysis.result").Restraints
    prepare = import_module("kincir.analysis.solver.system").prepare
    start, no_springs = time.perf_counter(), (np.empty((0, 2), int), np.empty((0, 3, 3)))
    system = prepare(job.points, job.tets, AISI_316, restraints(*job.constraints, *no_springs))
    first = system.solve(job.forces[0])
    seconds = time.perf_counter() - start
    every = [first, *map(system.solve, job.forces[1:])]
    for_all = time.perf_counter() - start
    moved = np.array([own.displacement for own in every])
    return Answer(moved, seconds, first.method, first.iterations, for_all)


def run_ngsolve(job: Job, cores: int) -> Answer:
    """Conjugate gradients, with block Gauss-Seidel around a direct solve on the linear space."""
    import ngsolve as ng
    from netgen import meshing
    from skfem.models.elasticity import lame_parameters

    from kincir.meshing.mesh import TET_EDGES

    ng.SetNumThreads(cores)
    ng.ngsglobals.msg_level = 0
    start = time.perf_counter()
    with ng.TaskManager():
        cells = meshing.Mesh(dim=3)
        cells.AddPoints(np.ascontiguousarray(job.points))
        region = cells.AddRegion("part", dim=3)
        cells.AddElements(
            3, region, job.tets[:, [0, 1, 2, 3, 4, 6, 7, 5, 8, 9]].astype(np.int32), 0
        )
        cells.Compress()  # which tells the corners from the mid-side nodes
        mesh = ng.Mesh(cells)
        space = ng.H1(mesh, order=2, dim=3)
        ready = time.perf_counter()

        # Not timed: NGSolve's unknowns on the edges are bubbles over the linear field.
        corners = mesh.nv
        middles, first = np.unique(job.tets[:, 4:], return_index=True)
        ends = np.sort(job.tets[:, TET_EDGES].reshape(-1, 2)[first], axis=1)
        middle_of = dict(zip(map(tuple, ends.tolist()), middles.tolist(), strict=True))
        ends = np.sort([[vertex.nr for vertex in edge.vertices] for edge in mesh.edges], axis=1)
        middles = np.array([middle_of[pair] for pair in map(tuple, ends.tolist())])
        del middle_of
        bubble = -1 / 8  # its value at the middle of its edge
        loads = np.concatenate([job.forces[0, :corners], bubble * job.forces[0, middles]])
        np.add.at(loads, ends, job.forces[0][middles, None] / 2)
        free = space.FreeDofs()
        for unknown in np.flatnonzero(np.isin(np.r_[:corners, middles], job.fixed)):
            free.Clear(int(unknown))
        linear = ng.BitArray(free)
        linear[corners:] = False
        start += time.perf_counter() - ready

        lame, shear = lame_parameters(AISI_316.youngs_modulus, AISI_316.poisson_ratio)
        trial, test = (ng.Sym(ng.Grad(function)) for function in space.TnT())
        stress = 2 * shear * trial + lame * ng.Trace(trial) * ng.Id(3)
        rule = ng.dx(intrules={ng.TET: ng.IntegrationRule(ng.TET, 2)})
        form = ng.BilinearForm(ng.InnerProduct(stress, test).Compile() * rule, symmetric=True)
        matrix = form.Assemble().mat
        coarse = matrix.Inverse(linear, inverse="sparsecholesky")
        smoother = matrix.CreateBlockSmoother([[i] for i in np.flatnonzero(list(free)).tolist()])

        class Cycle(ng.BaseMatrix):
            def Mult(self, forces: ng.BaseVector, moved: ng.BaseVector) -> None:
                moved[:] = 0
                smoother.Smooth(moved, forces)
                moved.data += coarse * (forces - matrix * moved).Evaluate()
                smoother.SmoothBack(moved, forces)

            def Shape(self) -> tuple[int, int]:
                return matrix.shape

            def CreateVector(self, _column: bool) -> ng.BaseVector:
                return matrix.CreateColVector()

        right, moved = matrix.CreateColVector(), matrix.CreateColVector()
        right.FV().NumPy()[:] = loads.ravel()
        solver = ng.krylovspace.CGSolver(matrix, Cycle(), tol=TOLERANCE, maxiter=5000)
        solver.Solve(right, moved)
    seconds = time.perf_counter() - start
    values, displacement = moved.FV().NumPy().reshape(-1, 3), np.empty_like(job.points)
    displacement[:corners] = values[:corners]
    displacement[middles] = values[ends].mean(axis=1) + bubble * values[corners:]
    return Answer(displacement[None], seconds, "CG, direct on the linear space", solver.iterations)


def main() -> None:
    solver, cores = sys.argv[1], int(sys.argv[2])
    job = Job(**pickle.loads(Path("job.pickle").read_bytes()))
    ours = {"kincir": run_kincir, "baseline": run_baseline}
    answer = ours[solver](job) if solver in ours else run_ngsolve(job, cores)
    Path("answer.pickle").write_bytes(pickle.dumps(vars(answer)))


if __name__ == "__main__":
    main()
