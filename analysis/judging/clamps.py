"""The sections of the patches that are held fast."""

import numpy as np

from ...meshing.mesh import Mesh
from ..arrays import pieces
from .cuts import Section, patch_cut
from .singular_edges import SingularEdges


def clamps_of(mesh: Mesh, edges: SingularEdges) -> list[Section]:
    """Each connected patch that has a singular edge."""
    held = np.flatnonzero(edges.fast)
    corners = mesh.facets[held, :3]
    piece = pieces(corners[:, :2].ravel(), corners[:, 1:].ravel(), mesh.corner_count)
    edge, side = np.nonzero(edges.fast[edges.sides // 3])
    facet, local = np.divmod(edges.sides[edge, side], 3)
    of_edge, normals = piece[mesh.facets[facet, 0]], mesh.facet_normals[facet, 3 + local]
    clamps = []
    for number in np.unique(of_edge):
        facets, own = held[piece[corners[:, 0]] == number], of_edge == number
        clamps.append(Section(patch_cut(mesh, facets), edge[own], normals[own]))
    return clamps
