"""One solver on one model, in a process of its own. solvers.py starts this in the model's folder.

The clock runs from the mesh's arrays to the displacements: imports and files are left out.
"""

import pickle
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import psutil

from kincir.analysis.solver.stiffness import Constraints, Stiffness
from kincir.core.arrays import Floats, Indices
from kincir.core.materials import Material

TOLERANCE = 1e-8


@dataclass(frozen=True)
class Job:
    points: Floats
    tets: Indices
    material: Material
    constraints: Constraints  # wholly fixed nodes, and nothing else
    forces: Floats
    further_forces: Floats

    @property
    def stiffness(self) -> Stiffness:
        return Stiffness(elastic=((slice(None), self.material),))


@dataclass(frozen=True)
class Answer:
    displacement: Floats
    seconds: float
    method: str = ""
    iterations: int | None = None
    stages: dict[str, float] = field(default_factory=dict)  # seconds
    idle_bytes: int = 0  # of the process before it began


def run_kincir(job: Job) -> Answer:
    from kincir.analysis.solver.system import System

    idle, start = psutil.Process().memory_info().rss, time.perf_counter()
    model = job.points, job.tets, job.stiffness, job.constraints
    solution = System(*model).solve(job.forces)
    seconds = time.perf_counter() - start
    # The stages come from a second run, which does not pay for loading the compiled kernels.
    system = System(*model)
    stages = dict(system.seconds)
    for stage, forces in (("solve", job.forces), ("further", job.further_forces)):
        start = time.perf_counter()
        system.solve(forces)
        stages[stage] = time.perf_counter() - start
    return Answer(
        solution.displacement, seconds, solution.method, solution.iterations, stages, idle
    )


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
        loads = np.concatenate([job.forces[:corners], bubble * job.forces[middles]])
        np.add.at(loads, ends, job.forces[middles, None] / 2)
        free = space.FreeDofs()
        for unknown in np.flatnonzero(np.isin(np.r_[:corners, middles], job.constraints.nodes)):
            free.Clear(int(unknown))
        linear = ng.BitArray(free)
        linear[corners:] = False
        start += time.perf_counter() - ready

        lame, shear = lame_parameters(job.material.youngs_modulus, job.material.poisson_ratio)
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
    return Answer(displacement, seconds, "CG, direct on the linear space", solver.iterations)


def main() -> None:
    solver, cores = sys.argv[1], int(sys.argv[2])
    job = Job(**pickle.loads(Path("job.pickle").read_bytes()))
    answer = run_kincir(job) if solver == "kincir" else run_ngsolve(job, cores)
    Path("answer.pickle").write_bytes(pickle.dumps(vars(answer)))


if __name__ == "__main__":
    main()
