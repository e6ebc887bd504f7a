"""A study's meshes: the first, and each finer one that is asked for."""

import time
from collections.abc import Callable, Sequence

import numpy as np
import psutil

from ...core.arrays import Floats, Indices
from ...core.errors import InputError
from ...core.messages import msg
from ...meshing.errors import MeshTooLargeError
from ...meshing.mesh import Mesh
from ...meshing.mesher import METHODS, make_mesh
from ...meshing.size_field import OVERSIZE, SizeField, expected_nodes, first_size_field
from ...system.child import Child
from ..model.model import Model
from ..solver import eigen
from ..solver.system import bytes_needed
from .discretisation import Discretisation

LEAST_REFINEMENT = 0.65  # of an element's size, so that a small change in a result means something
_BYTES_A_NODE = 1500  # for the mesh and the fields, beside the solver's own
# A first mesh is made again for its walls, unsolved, unless that has so many nodes that a look at
# the coarse one may save minutes.
_WALL_PASSES, _WALL_NODES = 2, 300_000

Request = tuple[Indices, Floats]  # nodes of the whole mesh, and the element size wanted at them


def in_worst_elements(
    mesh: Mesh, errors: Floats, share: float, most: int, step: float = LEAST_REFINEMENT
) -> Request:
    """The fewest that hold this share of all the error, up to `most` of them."""
    order = np.argsort(errors)[::-1]
    held = np.cumsum(errors[order])
    worst = order[: min(int(np.searchsorted(held, share * held[-1])) + 1, most)]
    return mesh.tets[worst], step / OVERSIZE * mesh.element_sizes[worst, None]


def affordable_nodes(shapes: int = 0) -> float:
    a_node = bytes_needed(1_000_000) / 1_000_000 + _BYTES_A_NODE + shapes * eigen.BYTES_A_NODE
    return 0.8 * psutil.virtual_memory().available / a_node


class Meshes:
    """The size field only ever gets finer, so each mesh keeps the refinements of those before."""

    def __init__(self, model: Model, mesher: Child, progress: Callable[[str], None]) -> None:
        self._model, self._mesher, self._progress = model, mesher, progress
        self._most_nodes = affordable_nodes(max(model.study.modes, model.study.buckling))
        self._methods, self.seconds = list(METHODS), 0.0
        size = model.study.mesh_size
        self._sizes = first_size_field(model.body) if size is None else SizeField(size)

    @property
    def expected_nodes(self) -> float:
        return expected_nodes(self._model.body, self._sizes)

    def first(self) -> Discretisation:
        fixed = self._model.study.mesh_size is not None
        try:
            discretisation = self.make(1)
        except MeshTooLargeError as error:
            problem = f"{error}, which has room for {self._most_nodes:.2g}"
            if not fixed:
                raise InputError(f"{problem}; remove the part's smallest details", "part") from None
            mend = "leave the size out, and the mesh is refined only where the stress needs it"
            raise InputError(f"{problem}; take a larger size, or {mend}", "mesh.size") from None
        discretisation.require_one_piece()
        discretisation.require_probes_inside()
        self._sizes = self._sizes.with_curves_of(discretisation.mesh)
        for _ in range(0 if fixed else _WALL_PASSES):
            coarser = self._sizes
            if not self.refine(discretisation, ()):
                break
            if self.expected_nodes > min(_WALL_NODES, self._most_nodes / 2):
                self._sizes = coarser
                break
            discretisation = self.make(1)
        return discretisation

    def make(self, number: int) -> Discretisation:
        self._progress(msg("mesh {number}", number=number))
        started, limits = time.perf_counter(), (self._most_nodes, self._progress, self._methods)
        mesh = make_mesh(self._model.body, self._sizes, self._mesher, *limits)
        self.seconds += time.perf_counter() - started
        return Discretisation(self._model, mesh)

    def refine(self, last: Discretisation, requests: Sequence[Request]) -> bool:
        """Whether the next mesh will be finer, for these requests or for a wall."""
        if self._model.study.mesh_size is not None or not (requests or last.coarse_wall):
            return False
        sizes = np.full(len(last.mesh.points), np.inf)
        for nodes, wanted in requests:
            np.minimum.at(sizes, nodes, wanted)
        marked = np.isfinite(sizes)
        self._sizes = self._sizes.refined(last.mesh.points[marked], sizes[marked])
        for region in last.regions:
            self._sizes = self._sizes.refined(*region.walls.wanted())
        return True
