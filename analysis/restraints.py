"""From supports to the directions in which each node is held."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Floats, Indices
from ..core.errors import InputError
from ..geometry.body import Body, place
from ..meshing.mesh import Mesh
from .arrays import scatter, unit
from .bores import bores
from .model.supports import Cylindrical, Displacement, Elastic, Fixed, Sliding, Support
from .patch import Patch, outer_facets, patch
from .result import Restraints
from .shapes import TRIANGLE_VALUES

# Directions less than about a degree apart are one, or a sliding seat would lock at a tangent edge.
_DISTINCT = 1e-4


@dataclass(frozen=True, eq=False)
class Hold:
    """One direction in which a rigid support holds its nodes."""

    support: Support
    facets: Indices | None  # None on edges
    nodes: Indices  # (facets, 6), or (nodes on the edges,)
    directions: Floats  # a unit vector at each of `nodes`
    imposed: float


def holds(supports: Sequence[Support], body: Body, mesh: Mesh) -> list[Hold]:
    return [
        Hold(support, facets, nodes, np.broadcast_to(direction, (*nodes.shape, 3)), imposed)
        for support in supports
        if not isinstance(support, Elastic)
        for facets, nodes, direction, imposed in _directions(support, body, mesh)
    ]


def beds(supports: Sequence[Support], body: Body, mesh: Mesh) -> list[tuple[Elastic, Patch]]:
    return [
        (support, patch(mesh, body.faces_called(_on_faces(support, body)), support.on))
        for support in supports
        if isinstance(support, Elastic)
    ]


def restrain(
    mesh: Mesh, rigid: Sequence[Hold], elastic: Sequence[tuple[Elastic, Patch]]
) -> Restraints:
    """Where supports share a node, it is held in every direction that any of them holds."""
    nodes = np.concatenate([np.empty(0, int), *(hold.nodes.ravel() for hold in rigid)])
    directions = np.concatenate([np.empty((0, 3)), *(h.directions.reshape(-1, 3) for h in rigid)])
    wanted = np.repeat([hold.imposed for hold in rigid], [hold.nodes.size for hold in rigid])
    held, row = np.unique(nodes, return_inverse=True)
    projectors, imposed = np.empty((0, 3, 3)), np.empty((0, 3))
    if len(held):
        spans = scatter(row, directions[:, :, None] * directions[:, None, :], len(held))
        spans = spans.reshape(-1, 3, 3)
        inverse = np.linalg.pinv(spans, rcond=_DISTINCT, hermitian=True)
        projectors = inverse @ spans
        pulls = scatter(row, directions * wanted[:, None], len(held))
        imposed = np.einsum("nij,nj->ni", inverse, pulls)
        missed = np.abs((imposed[row] * directions).sum(axis=1) - wanted)
        if missed.max() > 1e-3 * np.abs(wanted).max():
            raise _conflict(mesh, rigid, int(nodes[missed.argmax()]))
    springs = [_springs(support, surface) for support, surface in elastic]
    return Restraints(
        held,
        projectors,
        imposed,
        np.concatenate([np.empty((0, 2), int), *(pairs for pairs, _ in springs)]),
        np.concatenate([np.empty((0, 3, 3)), *(blocks for _, blocks in springs)]),
    )


def _on_faces(support: Support, body: Body) -> str:
    if support.on not in body.named_faces:
        raise InputError("only a fixed or a displacement support can act on edges", support.on)
    return support.on


def _directions(
    support: Support, body: Body, mesh: Mesh
) -> Iterator[tuple[Indices | None, Indices, Floats, float]]:
    if isinstance(support, Cylindrical):
        for bore in bores(body.faces_called(_on_faces(support, body)), support.on):
            facets = outer_facets(mesh, bore.faces, support.on)
            nodes = mesh.facets[facets]
            around = unit(np.cross(bore.axis, mesh.points[nodes] - bore.origin))
            frame = {
                "radial": np.cross(around, bore.axis),
                "tangential": around,
                "axial": bore.axis,
            }
            for name in support.hold:
                yield facets, nodes, frame[name], 0.0
    elif isinstance(support, Sliding):
        facets = outer_facets(mesh, body.faces_called(_on_faces(support, body)), support.on)
        yield facets, mesh.facets[facets], mesh.facet_normals[facets], 0.0
    elif isinstance(support, Fixed | Displacement):
        if support.on in body.named_faces:
            facets = outer_facets(mesh, body.faces_called(support.on), support.on)
            nodes = mesh.facets[facets]
        else:
            facets, nodes = None, mesh.edge_nodes[support.on]
        moves = (0.0, 0.0, 0.0) if isinstance(support, Fixed) else (support.x, support.y, support.z)
        for axis, move in zip(np.eye(3), moves, strict=True):
            if move is not None:
                yield facets, nodes, axis, move


def _springs(support: Elastic, surface: Patch) -> tuple[Indices, Floats]:
    normals = surface.true_normals
    along = normals[..., :, None] * normals[..., None, :] if support.frictionless else np.eye(3)
    stiffness = (support.stiffness * surface.areas)[..., None, None] * along
    blocks = np.einsum(
        "qa,qb,fqij->fabij", TRIANGLE_VALUES, TRIANGLE_VALUES, stiffness, optimize=True
    )
    pairs = np.stack([np.repeat(surface.nodes, 6, axis=1), np.tile(surface.nodes, 6)], axis=2)
    return pairs.reshape(-1, 2), blocks.reshape(-1, 3, 3)


def _conflict(mesh: Mesh, rigid: Sequence[Hold], node: int) -> InputError:
    names = list(dict.fromkeys(hold.support.on for hold in rigid if node in hold.nodes))
    return InputError(
        f"{' and '.join(names)} meet at {place(tuple(mesh.points[node]))} and ask for different "
        "displacements there, which would tear the part; keep them apart, or make them agree",
        names[-1],
    )
