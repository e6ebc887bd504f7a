"""A finer mesh from a coarser one: its elements are halved, and new nodes put on the true faces."""

from dataclasses import replace

import numpy as np

from ..core.arrays import Floats, Indices, unit
from ..core.messages import msg
from ..geometry.body import Body
from ..system.child import Child, ChildFailedError
from .bisection import Bisected, sides_within
from .errors import MeshError
from .mesh import FACET_EDGES, TET_SIDES, Mesh, mean_lengths, side_keys
from .quadratic import outward, sides_on
from .regions import Sides, bounded_mesh
from .validity import determinant_coefficients

_TANGENT = 1e-2  # faces whose normals are within some 6° count as one, where they share a node
_KEPT = 0.4  # of an element's least Jacobian, when its nodes move on to the faces
_OFF_THE_FACE = 0.02  # of its facet's size; a node that stays further off would make a false notch


def refined_mesh(body: Body, mesh: Mesh, bisected: Bisected, child: Child) -> Mesh:
    """Raises `MeshError` if the faces cannot be followed."""
    old = _sides_of(mesh)
    tets, parents = bisected.tets, bisected.parents
    rows = np.full((len(mesh.tets), 5), -1)
    rows[old.element, old.side] = np.arange(len(old.side))
    rows = rows[parents[:, None], sides_within(bisected)]
    element, side = np.nonzero(rows >= 0)
    rows, facets = rows[element, side], tets[element[:, None], TET_SIDES[side]]
    triangle = np.unique(side_keys(facets[:, 3:], len(bisected.points)), return_inverse=True)[1]
    sides = Sides(element, side, triangle, old.face[rows], old.normals[rows])
    halved = np.flatnonzero(np.bincount(rows)[rows] > 1)
    points, sides.normals[halved] = _on_faces(body, bisected, facets, sides, halved, child)
    starts = np.searchsorted(parents, [0, *(own.elements.stop for own in mesh.regions)]).tolist()
    lines = {name: _on_line(bisected, mesh, nodes) for name, nodes in mesh.edge_nodes.items()}
    finer = bounded_mesh(points, tets, sides, lines, starts)
    return replace(finer, origin=mesh.origin, halvings=(*mesh.halvings, bisected.interpolation))


def _sides_of(mesh: Mesh) -> Sides:
    found = []
    for own, first in [(r.mesh, r.elements.start) for r in mesh.regions] or [(mesh, 0)]:
        element, side, facet = sides_on(own.facets[:, 3:], own.tets, len(own.points))
        found.append(
            (first + element, side, facet, own.facet_face[facet], own.facet_normals[facet])
        )
    return Sides(*map(np.concatenate, zip(*found, strict=True)))


def _on_line(bisected: Bisected, coarser: Mesh, nodes: Indices) -> Indices:
    """The nodes that follow these alone. One inside a facet also follows those of other sides."""
    others = np.ones(len(coarser.points))
    others[nodes] = 0
    return np.flatnonzero(abs(bisected.interpolation) @ others == 0)


def _on_faces(
    body: Body, bisected: Bisected, facets: Indices, sides: Sides, halved: Indices, child: Child
) -> tuple[Floats, Floats]:
    """The points, and the normals of the halved facets."""
    points, normals = bisected.points, sides.normals[halved]
    curved = np.array([face.kind != "plane" for face in body.faces])[sides.face[halved] - 1]
    if not curved.any():
        return points, normals
    keys = sides.face[halved, None] * np.int64(len(points)) + facets[halved]
    keys, first, which = np.unique(keys, return_index=True, return_inverse=True)
    faces, nodes = np.divmod(keys, len(points))
    nearest, true, asked = points[nodes], normals.reshape(-1, 3)[first], curved[first // 6]
    try:
        nearest[asked], true[asked] = child.call(
            "meshing.projection:nearest_points", body, faces[asked], nearest[asked],
            seconds=30 + len(nodes) / 200,
        )  # fmt: skip
    except ChildFailedError as error:
        raise MeshError(str(error)) from error
    normals = outward(true[which.reshape(-1, 6)], points[facets[halved]])
    true = unit(normals.reshape(-1, 3)[first])
    wanted = _shifts(nodes, true, ((nearest - points[nodes]) * true).sum(axis=1), len(points))
    # A corner of the solid may lie off its faces by the tolerance of the CAD system.
    wanted[np.bincount(nodes, minlength=len(points)) > 2] = 0
    shifts = _without_folding(points, bisected.tets, wanted)
    sizes = mean_lengths(points, facets[halved], FACET_EDGES)
    left = np.linalg.norm(wanted - shifts, axis=1)[facets[halved]].max(axis=1) / sizes
    if not left.max() <= _OFF_THE_FACE:
        raise MeshError(msg("halved elements would miss a curved face, so the mesh is made anew"))
    return points + shifts, normals


def _shifts(nodes: Indices, normals: Floats, gaps: Floats, count: int) -> Floats:
    """The least that brings each node on to the tangent planes of all its faces."""
    moving = np.isin(nodes, nodes[gaps != 0])
    own, row = np.unique(nodes[moving], return_inverse=True)
    normals, spans, pulls = normals[moving], np.zeros((len(own), 3, 3)), np.zeros((len(own), 3))
    np.add.at(spans, row, normals[:, :, None] * normals[:, None])
    np.add.at(pulls, row, normals * gaps[moving, None])
    shifts, meeting = np.zeros((count, 3)), np.bincount(row) > 1
    inverses = np.linalg.pinv(spans[meeting], rcond=_TANGENT / 4, hermitian=True)
    pulls[meeting] = np.einsum("nij,nj->ni", inverses, pulls[meeting])
    shifts[own] = pulls
    return shifts


def _without_folding(points: Floats, tets: Indices, wanted: Floats) -> Floats:
    """As much of the shifts as the elements bear."""
    shifts, moving = wanted.copy(), np.asarray(wanted.any(axis=1))
    suspects = tets[moving[tets].any(axis=1)]
    least = _KEPT * determinant_coefficients(points[suspects]).min(axis=1)
    unsure = np.arange(len(suspects))
    for share in (0.5, 0.5, 0.5, *[0.0] * len(suspects)):
        now = determinant_coefficients((points + shifts)[suspects[unsure]]).min(axis=1)
        folding = np.zeros(len(points), bool)
        folding[suspects[unsure][~(now >= least[unsure])]] = True
        if not shifts[folding].any():
            break
        shifts[folding] *= share
        unsure = np.flatnonzero(folding[suspects].any(axis=1))
    return shifts
