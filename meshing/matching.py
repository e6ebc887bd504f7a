"""Finding the body's faces and edges again in gmsh, by their geometry and never by their order."""

import math
from collections.abc import Sequence

import numpy as np

from ..geometry.body import Body, Edge
from .errors import MeshError
from .library import gmsh


def face_tags(body: Body) -> list[int]:
    """gmsh's tag for each of the body's faces."""
    facts = [(*face.centre, math.sqrt(abs(face.area))) for face in body.faces]
    tags = _match(2, facts, body.span)
    for face, tag in zip(body.faces, tags, strict=True):
        if tag is None:
            raise MeshError(f"gmsh did not receive {face}", face.number)
    if len(gmsh.model.getEntities(2)) != len(tags):
        raise MeshError("gmsh received more faces than the solid has")
    return [tag for tag in tags if tag is not None]


def edge_tags(body: Body, edges: Sequence[Edge]) -> list[int]:
    tags = _match(1, [(*edge.centre, edge.length) for edge in edges], body.span)
    if None in tags:
        raise MeshError("gmsh did not receive an edge that a support names")
    return [tag for tag in tags if tag is not None]


def volume_tags(body: Body, tags: Sequence[int]) -> list[list[int]]:
    """For each region, found by the `tags` of the faces round its solids; or all in one list."""
    volumes = {
        frozenset(gmsh.model.getAdjacencies(3, tag)[1]): tag for _, tag in gmsh.model.getEntities(3)
    }
    wanted = [
        [frozenset(tags[face.number - 1] for face in solid) for solid in region.solids]
        for region in body.regions
    ] or [list(volumes)]
    if {solid for region in wanted for solid in region} != set(volumes):
        raise MeshError("gmsh did not receive the solids as they were bonded")
    return [[volumes[solid] for solid in region] for region in wanted]


def _match(dimension: int, wanted: Sequence[Sequence[float]], span: float) -> list[int | None]:
    """For each centre and size, the nearest entity not yet taken, if it is near enough."""
    tags = [tag for _, tag in gmsh.model.getEntities(dimension)]
    occ = gmsh.model.occ
    found = np.array(
        [
            (*occ.getCenterOfMass(dimension, t), abs(occ.getMass(dimension, t)) ** (1 / dimension))
            for t in tags
        ]
    )
    matches: list[int | None] = []
    for facts in wanted:
        gaps = np.nan_to_num(np.linalg.norm(found - facts, axis=1), nan=np.inf)
        nearest = int(gaps.argmin())
        near = gaps[nearest] <= 1e-6 * span + 0.01 * facts[3]
        matches.append(tags[nearest] if near else None)
        if near:
            found[nearest] = np.inf
    return matches
