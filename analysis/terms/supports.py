"""The terms of supports. A rigid one holds unknowns fixed, and an elastic one adds stiffness."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ...core.arrays import Floats, Indices, unit
from ...core.errors import InputError
from ..discretisation.discretisation import Discretisation
from ..discretisation.shapes import TRIANGLE_VALUES
from ..model.bores import bores
from ..model.supports import Cylindrical, Displacement, Elastic, Fixed, Sliding, Support
from ..solver.stiffness import Stiffness, cell_matrix
from .term import DRAGGED, PRESSED, Action, Hold


class RigidSupport(Action):
    def __init__(
        self, support: Fixed | Displacement | Sliding | Cylindrical, discretisation: Discretisation
    ) -> None:
        super().__init__(support, discretisation)
        mesh, on = discretisation.mesh, support.on
        self.holds = []

        def hold(facets: Indices | None, direction: Floats, imposed: float = 0.0) -> None:
            nodes = mesh.edge_nodes[on] if facets is None else mesh.facets[facets]
            directions = np.broadcast_to(direction, (*nodes.shape, 3))
            self.holds = [*self.holds, Hold(on, facets, nodes, directions, imposed)]

        if isinstance(support, Cylindrical):
            _require_faces(support, self.facets)
            for bore in bores(discretisation.body.faces_called(on), on):
                facets = discretisation.facets(on, bore.faces)
                around = unit(np.cross(bore.axis, mesh.points[mesh.facets[facets]] - bore.origin))
                radial = np.cross(around, bore.axis)
                for name in support.hold:
                    hold(facets, {"radial": radial, "tangential": around, "axial": bore.axis}[name])
        elif isinstance(support, Sliding):
            _require_faces(support, self.facets)
            hold(self.facets, mesh.facet_normals[self.facets])
        else:
            moves = (0.0,) * 3 if isinstance(support, Fixed) else (support.x, support.y, support.z)
            for axis, move in zip(np.eye(3), moves, strict=True):
                if move is not None:
                    hold(self.facets if len(self.facets) else None, axis, move)
            self.nodes = self.nodes if len(self.facets) else mesh.edge_nodes[on]


class ElasticFoundation(Action):
    def __init__(self, support: Elastic, discretisation: Discretisation) -> None:
        super().__init__(support, discretisation)
        _require_faces(support, self.facets)
        self.traction = PRESSED if support.frictionless else DRAGGED
        surface = discretisation.patch(support.on)
        normals, self._points = surface.true_normals, surface.points
        self._directions = [normals] if support.frictionless else list(np.eye(3))
        along = normals[..., :, None] * normals[..., None, :] if support.frictionless else np.eye(3)
        springs = (support.stiffness * surface.areas)[..., None, None] * along
        shapes = TRIANGLE_VALUES, TRIANGLE_VALUES
        blocks = np.einsum("qa,qb,fqij->fabij", *shapes, springs, optimize=True)
        self._matrix = cell_matrix(surface.nodes, blocks, len(discretisation.mesh.points))

    def tangent(self, displacement: Floats) -> Stiffness:
        return Stiffness(blocks=(self._matrix,))

    def resisted(self) -> Iterator[tuple[Floats, Floats]]:
        return ((self._points, np.broadcast_to(d, self._points.shape)) for d in self._directions)


def _require_faces(support: Support, facets: Indices) -> None:
    if not len(facets):
        raise InputError("only a fixed or a displacement support can act on edges", support.on)


SUPPORT_TERMS: dict[type, Callable[[Any, Discretisation], Action]] = {
    **dict.fromkeys((Fixed, Displacement, Sliding, Cylindrical), RigidSupport),
    Elastic: ElasticFoundation,
}
