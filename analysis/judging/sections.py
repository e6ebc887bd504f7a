"""The nominal stress, F / A + M / Z, in the sections through singular edges and in held patches.

Where the metal widens away from an edge, the surface there is idle and the hot-spot stress reads
too little: at a V notch, a taper or a small seat. The section itself must still carry its load.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.arrays import Flags, Floats
from ...core.materials import Material
from ...meshing.mesh import Mesh
from ..arrays import unit
from ..discretisation.rays import Skin
from ..recovery import Recovery
from .clamps import clamps_of
from .cuts import Section, plane_cut
from .layers import Layers
from .seams import Seams, ligament_at
from .singular_edges import SingularEdges
from .strips import strip_stress

_HOPELESS = 0.6  # an edge whose own peak is under this share of a stress has no section over it
_STRIP_ERROR = 0.05
_NECK = 1.25  # the walls beside a neck are more than this many times as thick
# A frame has hundreds of seams. Past the most stressed, only those that might fail are cut, and
# only a neck along a whole member.
_ALWAYS, _COMPACT = 12, 1500  # seams, and elements
# How far from a plane a point may be, and lie in it: a share of the part's size, and at most in mm.
_SLACK, _MOST_SLACK = 1e-6, 1e-3


@dataclass(frozen=True)
class Nominal:
    stress: float
    edge: int
    node: int
    area: float
    error: float = 0.02  # as a share of it; the forces are in balance, and the area nearly right


class Sections:
    """Each is made when it is first needed, and then serves every load case."""

    def __init__(
        self, mesh: Mesh, edges: SingularEdges, seams: Seams, skin: Skin, bare: Flags,
        narrowing: Floats,
    ) -> None:  # fmt: skip
        """`narrowing` is, at each edge, the wall's thickness over the way through the metal."""
        self._mesh, self._edges, self._seams = mesh, edges, seams
        self._skin, self._bare, self._narrowing = skin, bare, narrowing
        self.clamps = clamps_of(mesh, edges)
        self._slack = min(_SLACK * float(np.ptp(mesh.points, axis=0).max()), _MOST_SLACK)
        self._layers = Layers(mesh)
        self._through: dict[tuple[int, int], list[Section]] = {}

    def above(
        self, stress: float, limit: float, material: Material, recovery: Recovery
    ) -> Nominal | None:
        """The largest nominal stress, if it exceeds this one."""
        found = [self._read(clamp, material, recovery) for clamp in self.clamps]
        peaks = recovery.judged[self._edges.nodes].max(axis=1)
        order = np.argsort(-peaks)
        firsts = np.unique(self._seams.of_edge[order], return_index=True)[1]
        best = max(found, key=lambda nominal: nominal.stress, default=None)
        for rank, edge in enumerate(order[np.sort(firsts)].tolist()):
            neck, minor = self._narrowing[edge] > _NECK, rank >= _ALWAYS
            # A coarse mesh shows a neck the stress of the bulk, whose Z is so much larger.
            bound = peaks[edge] * (self._narrowing[edge] ** 3 if neck else 1)
            if bound < _HOPELESS * max(stress, best.stress if best else 0, limit * minor):
                continue
            most = _COMPACT if minor and not neck else len(self._mesh.tets)
            seam = int(self._seams.of_edge[edge])
            found = [self._read(s, material, recovery) for s in self._sections_through(seam, most)]
            if neck:
                strip = self._strip(edge, material, recovery)
                found += strip or self._strip(int(self._seams.middle[seam]), material, recovery)
            best = max(filter(None, [best, *found]), key=lambda n: n.stress, default=None)
        return best if best and best.stress > stress else None

    def _read(self, section: Section, material: Material, recovery: Recovery) -> Nominal:
        mesh, nodes = self._mesh, self._edges.nodes[section.edges].ravel()
        places = mesh.points[nodes], section.normals.repeat(3, axis=0)
        values = recovery.measure(section.cut.stresses(mesh, material, recovery, *places))
        best = int(values.argmax())
        edge = int(section.edges[best // 3])
        return Nominal(float(values[best]), edge, int(nodes[best]), section.cut.area)

    def _strip(self, edge: int, material: Material, recovery: Recovery) -> list[Nominal]:
        if not self._narrowing[edge] > _NECK:
            return []
        mesh, nodes = self._mesh, self._edges.nodes[edge]
        ligament, seed = ligament_at(mesh, self._edges, self._skin, edge), int(nodes[2])
        if not np.isfinite(ligament).all():
            return []
        found = strip_stress(self._layers, material, recovery, mesh.points[nodes], seed, ligament)
        if found is None:
            return []
        # Elements larger than the neck charge its strip with the forces of the metal beside it.
        coarse = math.dist(*mesh.points[nodes[:2]]) > np.linalg.norm(ligament)
        stress, error = recovery.measure(found[0]).item(), 0.8 if coarse else _STRIP_ERROR
        return [Nominal(stress, edge, seed, found[1], error)]

    @cached_property
    def _clamped(self) -> Flags:
        nodes = np.zeros(len(self._mesh.points), bool)
        nodes[self._mesh.facets[self._edges.fast]] = True
        return nodes

    def _sections_through(self, seam: int, most: int) -> list[Section]:
        if (seam, most) not in self._through:
            seed = int(self._edges.nodes[self._seams.middle[seam], 2])
            self._through[seam, most] = [
                section
                for normal in self._planes(seam)
                for section in self._either_side(seed, normal, most)
            ]
        return self._through[seam, most]

    def _either_side(self, seed: int, normal: Floats, most: int) -> list[Section]:
        """A cut through a member alone is its section. One under a face takes in all its stubs."""
        outer = self._section(seed, normal, most)
        if outer and outer.cut.whole:
            return [outer]
        return [own for own in (outer, self._section(seed, -normal, most)) if own]

    def _planes(self, seam: int) -> list[Floats]:
        """A curved edge lies in one. A straight one takes its faces' and its ligament's.

        Each normal points out of the face that lies in its plane. A clamp has its own section.
        """
        seams, edge = self._seams, self._seams.middle[seam]
        start, end, middle = self._mesh.points[self._edges.nodes[edge]]
        faces, bulge = seams.normals[seam], np.cross(seams.along[seam], middle - start)
        normals = [*faces, np.cross(seams.along[seam], seams.across[seam])]
        if np.linalg.norm(bulge) > 1e-4 * np.linalg.norm(end - start):
            normals = [bulge * np.copysign(1, max(faces @ bulge, key=abs))]
        planes = list(faces[self._edges.fast[self._edges.sides[edge] // 3]])
        clamps = len(planes)
        for normal in normals:
            if normal.any() and all(abs(unit(normal) @ other) < 1 - 1e-6 for other in planes):
                planes.append(unit(normal))
        return planes[clamps:]

    def _section(self, seed: int, normal: Floats, most: int) -> Section | None:
        mesh, nodes = self._mesh, self._edges.nodes
        cut = plane_cut(self._layers, seed, normal, self._slack, self._bare, most)
        if cut is None or self._clamped[mesh.tets[cut.elements][cut.beyond]].any():
            return None  # along a clamp, a cut would count its reactions
        inside = np.zeros(len(mesh.points), bool)
        inside[mesh.tets[cut.elements]] = True
        within = np.flatnonzero(inside[nodes[:, 2]])
        heights = np.abs((mesh.points[nodes[within]] - mesh.points[seed]) @ normal).max(axis=1)
        edges = within[(heights < self._slack) | (nodes[within, 2] == seed)]
        return Section(cut, edges, np.tile(normal, (len(edges), 1)))
