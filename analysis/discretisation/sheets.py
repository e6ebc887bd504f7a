"""Elements that are much wider than their wall is thick, and how they are kept from locking.

Such an element cannot bend without straining across the wall, which a sheet resists so strongly
that it hardly bends at all. So its stiffness across the wall, in shear and in stretch, is lowered
with the square of thickness over size. That is the stabilisation of Lyly, Stenberg and Vihinen
(1993) for plates. It leaves stretching and bending alone, and vanishes as the mesh is refined.
"""

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Flags, Floats, Indices, unit
from ...meshing.mesh import FACET_QUARTERS
from .shapes import TET_VALUES
from .walls import PARALLEL, Walls

_WIDE = 2.0  # thicknesses. With 1, a shell buckles in shear first; with 3, a plate is 2 % too stiff
# Of the stiffness in shear. With less left, the elements show the stress of plate theory, and
# nothing of the solid within a thickness of an edge.
_PLATE = 0.5
_STRETCH = 1.3  # as a power of the share in shear, since unlike meshes on its faces pinch a wall


@dataclass(frozen=True, eq=False)
class Sheets:
    """At the quadrature points of each such element."""

    elements: Indices
    normals: Floats  # (elements, 4, 3)
    shares: Floats  # (elements, 4, 2): what is left of the stiffness in shear, and in stretch

    @property
    def as_plates(self) -> Flags:
        return self.shares[..., 0] @ np.ones(4) < 4 * _PLATE


def sheets_of(walls: Walls) -> Sheets:
    """By a ray from each quadrature point to each face. Both must be free to move."""
    mesh = walls.mesh
    flat, normals = _flat_elements(walls)
    points = (TET_VALUES @ mesh.points[mesh.tets[flat]]).reshape(-1, 3)
    normals, sizes = normals.repeat(4, axis=0), mesh.element_sizes[flat].repeat(4)

    def to_face(directions: Floats, reach: Floats) -> tuple[Floats, Floats]:
        depths, hits = walls.skin.exits(points, directions, reach)
        facets, quarters = np.divmod(hits, 4)
        outward = mesh.facet_normals[facets[:, None], FACET_QUARTERS[quarters]].sum(axis=1)
        outward = np.where(depths[:, None] < np.inf, unit(outward), directions)
        return np.where(walls.free[facets], depths, np.inf), outward

    depths, normals = to_face(normals, sizes)  # a slender element shows the normal only roughly
    above, up = to_face(normals, np.where(depths < np.inf, sizes / _WIDE, 0))
    below, down = to_face(-normals, (sizes / _WIDE - above).clip(min=0))
    parallel = np.einsum("nx,nx->n", up, down) < -PARALLEL
    thickness = np.where(parallel, above + below, np.inf).reshape(-1, 4)
    normals = unit(np.where(parallel[:, None], up - down, normals)).reshape(-1, 4, 3)
    shear = np.minimum(_WIDE * thickness / mesh.element_sizes[flat, None], 1) ** 2
    wide = shear.min(axis=1) < 1
    return Sheets(flat[wide], normals[wide], np.stack([shear, shear**_STRETCH], axis=2)[wide])


def _flat_elements(walls: Walls) -> tuple[Indices, Floats]:
    """Those that may lie in a sheet, and the normal of each one's largest side."""
    mesh, near = walls.mesh, np.zeros(len(walls.mesh.points), bool)
    near[mesh.facets[walls.free & (2 * mesh.facet_sizes > _WIDE * walls.thickness), :3]] = True
    elements = np.flatnonzero(near[mesh.tets[:, :4]].any(axis=1))
    corners = mesh.points[mesh.tets[elements, :4]]
    a, b, c = (corners[:, 1:] - corners[:, :1]).swapaxes(0, 1)
    sides = np.stack([np.cross(a, b), np.cross(b, c), np.cross(c, a), np.cross(b - a, c - a)], 1)
    largest = sides[np.arange(len(sides)), np.einsum("esx,esx->es", sides, sides).argmax(axis=1)]
    heights = np.abs(np.einsum("ex,ex->e", sides[:, 0], c)) / np.linalg.norm(largest, axis=1)
    flat = mesh.element_sizes[elements] > 0.8 * _WIDE * heights
    return elements[flat], unit(largest[flat])
