"""The wall thickness under each facet, and the walls that a mesh is too coarse for.

Ten-node elements that are much wider than their wall is thick cannot bend. The stress there can
read twenty times too low, and neither its error estimate nor a second such mesh shows that. In a
sheet they are kept from locking, and need only follow its span and its curvature.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array
from scipy.spatial import KDTree

from ...core.arrays import Flags, Floats, Indices, unit, vector
from ...core.messages import msg
from ...geometry.body import place
from ...meshing.mesh import FACET_EDGES, FACET_QUARTERS, Mesh
from .curvature import curvatures
from .rays import Skin
from .shapes import triangle_shapes

WIDEST = 6.0  # element size over wall thickness; a clamped plate still has 0.87 of its deflection
WIDEST_IN_A_SHEET = 30.0  # there it still has 0.97
PARALLEL = 0.95  # the least cosine between a sheet's two faces
_EVEN = 0.2  # the most by which a sheet's thickness changes under one facet
_SPAN = 0.4  # of a sheet's area over its perimeter: ten elements across a square, five a strip
_WAVE = 1.0  # of √(r t); a shell bends at its edges, and buckles, in half waves of 1.7 times that
_AIM = 0.75  # of the widest that will do, since gmsh's elements scatter about the size
_THICK = 2.0  # facets deep; a thin place beneath it shows in the facets of its other face
_LONGEST_STEP = 16  # times finer, since the thin place may be much smaller than its facet
_OPPOSITE = 0.7  # the cosine within which the far side of a wall is square to a ray through it
_KNIFE_EDGE = 0.5  # of a wedge's mean thickness: no mesh can follow it to its edge
_THICKER = 1.5  # times as thick towards that edge, and the thin place is a floor of its own


@dataclass(frozen=True, eq=False)
class Walls:
    mesh: Mesh
    skin: Skin
    thickness: Floats  # the least under each facet; infinite where it lies on no wall
    opposite: Indices  # the facet on the far side
    free: Flags  # whether no support or other solid holds a facet
    in_sheet: Flags  # whether its wall is of even thickness, and both faces are free

    @cached_property
    def widest(self) -> Floats:
        """The element size that each facet's wall can bear."""
        widest = WIDEST * self.thickness
        if len(own := np.flatnonzero(self.in_sheet & (self.mesh.facet_sizes > _AIM * widest))):
            thickness, spans = self.thickness[own], self._spans()
            bends = np.abs(curvatures(self.mesh, own)[0][:, 0]).clip(min=1e-300)
            spans = np.minimum(spans[own], spans[self.opposite[own]])
            bounds = (
                WIDEST_IN_A_SHEET * thickness,
                _SPAN * spans,
                _WAVE * (thickness / bends) ** 0.5,
            )
            widest[own] = np.maximum(widest[own], np.min(bounds, axis=0))
        return widest

    def _spans(self) -> Floats:
        """Area over perimeter, of all the facets that lie between the same two faces."""
        mesh, faces = self.mesh, self.mesh.facet_face.astype(np.int64)
        pairs = (faces * (faces.max() + 1) + faces[self.opposite]) * self.in_sheet
        sheet = np.unique(pairs, return_inverse=True)[1]
        sides = np.diff(mesh.points[mesh.facets[:, FACET_EDGES]], axis=2)[:, :, 0]
        areas = np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1) / 2
        middles, numbers = mesh.facets[:, 3:], sheet.repeat(3)
        on_rim = np.bincount(middles.ravel(), numbers)[middles] != 2 * sheet[:, None]
        rims = (np.linalg.norm(sides, axis=2) * on_rim).sum(axis=1)
        return (np.bincount(sheet, areas) / np.bincount(sheet, rims).clip(min=1e-300))[sheet]

    @cached_property
    def coarseness(self) -> Floats:
        """Each facet's size over the widest. One large facet among small ones locks nothing."""
        mesh = self.mesh
        corners = (
            mesh.facets[:, :3] * np.int64(mesh.facet_face.max() + 1) + mesh.facet_face[:, None]
        )
        corners = np.unique(corners, return_inverse=True)[1].reshape(-1, 3)
        around = np.bincount(corners.ravel(), mesh.facet_sizes.repeat(3)) / np.bincount(
            corners.ravel()
        )
        return np.minimum(mesh.facet_sizes, around[corners].mean(axis=1)) / self.widest

    @property
    def doubt(self) -> str:
        worst = int(self.coarseness.argmax())
        if self.coarseness[worst] <= 1:
            return ""
        return msg(
            "the mesh is too coarse for the wall of {thickness:.3g} mm at {place}, which needs "
            "elements of {size:.3g} mm",
            thickness=float(self.thickness[worst]),
            place=place(vector(self.mesh.points[self.mesh.facets[worst]].mean(axis=0))),
            size=_AIM * float(self.widest[worst]),
        )

    def wanted(self) -> tuple[Floats, Floats]:
        """Points in the middle of those walls, and their sizes. None if the mesh will do."""
        mesh, points = self.mesh, [np.empty((0, 3))]
        sizes: list[Floats] = [np.empty(0)]
        # Those near the bound too, or the next mesh would put some of them over it.
        facets = np.flatnonzero((self.coarseness > (_AIM + 1) / 2) & bool(self.doubt))
        present = mesh.facet_sizes[facets]
        wanted = np.clip(_AIM * self.widest[facets], present / _LONGEST_STEP, 0.7 * present)
        # A point serves to about its own size around.
        rows = np.ceil(present / wanted / 1.5).astype(int)
        for count in np.unique(rows):
            own = facets[rows == count]
            steps = np.mgrid[:count, :count].reshape(2, -1).T
            shares = (steps[steps.sum(axis=1) < count] + 1 / 3) / count
            on_surface = triangle_shapes(shares)[0] @ mesh.points[mesh.facets[own]]
            inward = -self.thickness[own, None] / 2 * unit(mesh.facet_normals[own].mean(axis=1))
            points.append((on_surface + inward[:, None]).reshape(-1, 3))
            sizes.append(wanted[rows == count].repeat(len(shares)))
        return np.concatenate(points), np.concatenate(sizes)


def walls_of(mesh: Mesh, free: Flags) -> Walls:
    """By a ray from each quarter of each facet, square to the surface; over thick metal, one."""
    skin, nodes = Skin.of(mesh), mesh.points[mesh.facets]
    normals = unit(mesh.facet_normals[:, FACET_QUARTERS].mean(axis=2).reshape(-1, 3))
    origins = nodes[:, FACET_QUARTERS].mean(axis=2).reshape(-1, 3)
    depths, exits = skin.exits(origins[3::4], -normals[3::4])
    depths, exits = depths.repeat(4), exits.repeat(4)
    rest = (depths < _THICK * mesh.facet_sizes.repeat(4)) & (np.arange(len(depths)) % 4 < 3)
    depths[rest], exits[rest] = skin.exits(origins[rest], -normals[rest])
    own, far = np.arange(len(origins)) // 4, exits // 4
    # The rays meet flat triangles, which miss a curved face by a quarter of the facet's bulge.
    bulges = np.linalg.norm(nodes[:, 3:] - nodes[:, FACET_EDGES].mean(axis=2), axis=2).max(axis=1)
    missed, facing = (bulges[own] + bulges[far]) / 4, -(normals * normals[exits]).sum(axis=1)
    depths = np.where(facing < _OPPOSITE, np.inf, np.maximum(depths, missed))
    even = np.where((facing > PARALLEL) & free[far], depths - missed, np.inf).reshape(-1, 4)
    # Of its four rays, one may run down a rib or round a fold.
    sheet = np.sort(even)[:, 2] < (1 + _EVEN) * (depths + missed).reshape(-1, 4).min(axis=1)
    depths = _blunted(mesh, origins, depths, far).reshape(-1, 4)
    thinnest = np.arange(len(depths)), depths.argmin(axis=1)
    return Walls(mesh, skin, depths[thinnest], far.reshape(-1, 4)[thinnest], free, sheet & free)


def _blunted(mesh: Mesh, origins: Floats, depths: Floats, far: Indices) -> Floats:
    """Two faces that meet close to a knife edge, which no mesh can follow to its end.

    Nor need it: a wedge is alike at every scale, so its thicker part shows the same stress.
    """
    faces, count = mesh.facet_face, int(mesh.facet_face.max()) + 1
    at_nodes = csr_array((np.ones(6 * len(faces)), (faces.repeat(6), mesh.facets.ravel())))
    meeting = (at_nodes @ at_nodes.T).tocoo()
    pairs = faces.repeat(4).astype(np.int64) * count + faces[far]
    wedged = np.isfinite(depths) & np.isin(pairs, meeting.row * np.int64(count) + meeting.col)
    rays, blunted = np.flatnonzero(wedged), depths.copy()
    for pair in np.unique(pairs[rays]):
        own = rays[pairs[rays] == pair]
        least = _KNIFE_EDGE * np.average(depths[own], weights=mesh.facet_sizes[own // 4] ** 2)
        if len(thin := own[depths[own] < least]):
            one, other = (at_nodes[[face]].indices for face in divmod(pair, count))
            edge = mesh.points[np.intersect1d(one, other)]
            halfway = (origins[thin] + edge[KDTree(edge).query(origins[thin])[1]]) / 2
            on_the_way = depths[own[KDTree(origins[own]).query(halfway)[1]]]
            blunted[thin[on_the_way < _THICKER * depths[thin]]] = least
    return blunted
