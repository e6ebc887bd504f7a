"""Sharpening the stress on faces whose traction is known: the free ones, and those under pressure.

The strain along a surface is more accurate than the strain across it. So the stress is taken from
the former and the traction, as from a strain gauge, which halves the error on a coarse mesh.
"""

from collections.abc import Iterable

import numpy as np

from ..core.arrays import Floats
from ..geometry.body import Body
from ..meshing.mesh import Mesh
from .model.loads import Gravity, Load, Pressure, Rotation
from .model.supports import Support

ROWS, COLUMNS = [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]  # of the six components, in a tensor
TENSOR = [[0, 3, 5], [3, 1, 4], [5, 4, 2]]
_SMOOTH = np.cos(np.radians(2))


def known_pressures(body: Body, mesh: Mesh, actions: Iterable[Support | Load]) -> Floats:
    """The pressure on each facet; NaN where anything else acts."""
    pressures = np.zeros(len(body.faces) + 1)
    for action in actions:
        if not isinstance(action, Gravity | Rotation):
            faces = list(body.named_faces.get(action.on, ()))
            pressures[faces] += action.pressure if isinstance(action, Pressure) else np.nan
    return pressures[mesh.facet_face]


def sharpened(mesh: Mesh, stress: Floats, pressures: Floats, poisson_ratio: float) -> Floats:
    """Nodes on a sharp edge, or between two pressures, have no one traction, and are left."""
    normals, pressure = np.zeros_like(mesh.points), np.full(len(stress), np.nan)
    normals[mesh.facets], pressure[mesh.facets] = mesh.facet_normals, pressures[:, None]
    smooth = (normals[mesh.facets] * mesh.facet_normals).sum(axis=2) > _SMOOTH
    pressure[mesh.facets[~(smooth & (pressure[mesh.facets] == pressures[:, None]))]] = np.nan
    for nodes in mesh.edge_nodes.values():
        pressure[nodes] = np.nan
    nodes = np.flatnonzero(np.isfinite(pressure))

    across = normals[nodes, :, None] * normals[nodes, None, :]
    along, tensor = np.eye(3) - across, stress[nodes][:, TENSOR]
    pushed = -pressure[nodes, None, None]
    missing = pushed - (tensor * across).sum(axis=(1, 2), keepdims=True)
    spread = poisson_ratio / (1 - poisson_ratio) * missing
    result = stress.copy()
    result[nodes] = (along @ tensor @ along + spread * along + pushed * across)[:, ROWS, COLUMNS]
    return result
