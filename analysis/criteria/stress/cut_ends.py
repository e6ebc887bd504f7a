"""The ends of a submodel, where the stress shows only how they are loaded or held."""

import numpy as np
from scipy.spatial import ConvexHull

from ....core.arrays import Flags
from ...discretisation.discretisation import Discretisation

_SLACK = 1e-3  # mm


def at_cut_ends(discretisation: Discretisation) -> Flags:
    """The nodes that lie straight behind a cut, and so in no member beside it."""
    mesh, submodel = discretisation.mesh, discretisation.model.study.submodel
    found = np.zeros(len(mesh.points), bool)
    for name, depth in submodel.cuts.items() if submodel else ():
        corners = mesh.points[mesh.facets[discretisation.facets(name), :3].ravel()]
        centre = corners.mean(axis=0)
        axes = np.linalg.svd(corners - centre, full_matrices=False)[2]
        local = (mesh.points - centre) @ axes.T
        near = np.flatnonzero(np.abs(local[:, 2]) < depth)
        sides = ConvexHull((corners - centre) @ axes[:2].T).equations
        found[near] |= (local[near, :2] @ sides[:, :2].T + sides[:, 2] < _SLACK).all(axis=1)
    return found
