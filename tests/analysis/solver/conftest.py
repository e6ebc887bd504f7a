import numpy as np
import pytest
import skfem

from kincir.analysis.solver import elimination, multigrid, ordering, strategy
from kincir.analysis.solver.stiffness import Constraints, Stiffness, cell_matrix
from kincir.analysis.solver.system import System


@pytest.fixture(scope="session")
def block():
    """Makes the points and tets of a box from the origin, with corner nodes first."""

    def make(size=(30, 20, 40), cells=(3, 3, 4), *, curved=False, spacing=lambda steps: steps):
        axes = [s * spacing(np.linspace(0, 1, n + 1)) for s, n in zip(size, cells, strict=True)]
        mesh = skfem.MeshTet2.from_mesh(skfem.MeshTet.init_tensor(*axes).oriented())
        points, tets = mesh.doflocs.T.copy(), mesh.dofs.element_dofs.T.copy()
        if curved:  # every edge bends, and the face z = 0 stays flat
            x, y, z = (points / size).T
            waves = np.column_stack([np.sin(4 * z + y), np.cos(3 * x + 2 * z), z * np.sin(3 * x)])
            points += 0.1 * min(size) * waves
        return points, tets

    return make


@pytest.fixture(scope="session")
def hold():
    """Makes supports: projectors on some nodes, and springs of one stiffness on others."""

    def make(nodes=(), projectors=None, imposed=0.0, *, sprung=(), stiffness=0.0):
        nodes, sprung = np.asarray(nodes, int), np.asarray(sprung, int)
        constraints = Constraints(
            nodes,
            np.broadcast_to(np.eye(3) if projectors is None else projectors, (len(nodes), 3, 3)),
            np.broadcast_to(imposed, (len(nodes), 3)),
        )
        return constraints, sprung[:, None], np.tile(stiffness * np.eye(3), (len(sprung), 1, 1))

    return make


@pytest.fixture(scope="session")
def prepare():
    """Makes the system of one material on such supports."""

    def make(points, tets, material, supports, how="auto"):
        constraints, *springs = supports
        stiffness = Stiffness(((slice(None), material),), (cell_matrix(*springs, len(points)),))
        return System(points, tets, stiffness, constraints, how)

    return make


@pytest.fixture
def eight_cores(monkeypatch):
    for module in (ordering, elimination):
        monkeypatch.setattr(module, "_SMALLEST_RUN", 8)
        monkeypatch.setattr(module, "CORES", 8)


@pytest.fixture
def iterating(monkeypatch, eight_cores):
    """Even a small or thin mesh gets every level of the multigrid, cut up as for eight cores."""
    monkeypatch.setattr(strategy, "_SMALL", 0)
    monkeypatch.setattr(strategy, "_THIN", np.inf)
    monkeypatch.setattr(strategy, "_expected_iterations", lambda *_: 0)
    monkeypatch.setattr(multigrid, "_CLUSTER_FACTOR", 0)
    monkeypatch.setattr(multigrid, "_NEGLIGIBLE_FACTOR", 1000)


@pytest.fixture(params=["direct", "multigrid"])
def method(request):
    """The method that "auto" then picks for a small mesh."""
    if request.param == "multigrid":
        request.getfixturevalue("iterating")
    return request.param
