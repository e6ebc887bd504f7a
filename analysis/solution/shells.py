"""How far small dents lower the buckling load of a thin curved wall.

Each way in which a wall is compressed has a classical stress under which the perfect wall cannot
buckle, and a knock-down factor from tests. So the real wall holds at least that factor times the
greater of its classical load and the whole part's. A tube that buckles as a column loses nothing.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Floats, Indices, unit
from ...core.materials import Material
from ...core.messages import msg
from ..arrays import TENSOR, scatter
from ..discretisation.curvature import curvatures
from ..discretisation.discretisation import MeshedRegion
from ..discretisation.walls import Walls
from .recovery import NodalStress

SOURCE = msg("After NASA SP-8007, and EN 1993-1-6 for a dome (recalled, not checked)")
_THIN = 10  # the least radius over thickness; a thicker wall yields first
_IN_HOOP = 0.75  # the knock-down factor that tests show under outer pressure, at any slenderness
_IN_SHEAR = 0.67  # the same in torsion


@dataclass(frozen=True, eq=False)
class Shells:
    """One entry for each place and each way of buckling there."""

    knock_downs: Floats
    classical: Floats  # multiples of the load

    def real_factor(self, perfect: float) -> float:
        return float((self.knock_downs * np.maximum(self.classical, perfect)).min(initial=perfect))

    def perfect_factor(self, real: float) -> float:
        """The least that the perfect part must reach, for the real one to reach this."""
        at_risk = self.knock_downs * self.classical < real
        return real / float(self.knock_downs[at_risk].min(initial=1))


def cylinder_knock_down(slenderness: Floats) -> Floats:
    return 1 - 0.901 * (1 - np.exp(-np.sqrt(slenderness) / 16))


def dome_knock_down(slenderness: Floats) -> Floats:
    return 0.70 / (1 + 1.9 * (np.sqrt(slenderness) / 16) ** 0.75)


def shells_of(regions: Sequence[MeshedRegion], stresses: Sequence[NodalStress]) -> Shells:
    """Each layer of a bonded wall counts as a shell of its own, which is on the safe side."""
    found = [
        _shells(region.walls, region.material, own.stress)
        for region, own in zip(regions, stresses, strict=True)
    ]
    return Shells(*np.hstack(found))


def _shells(walls: Walls, material: Material, stress: Floats) -> Floats:
    mesh = walls.mesh
    facets, bends, axes = _curved(walls)
    slenderness = 1 / (np.abs(bends[:, 0]) * walls.thickness[facets])
    domed = (bends[:, 1] / bends[:, 0]).clip(0, 1)
    both_sides = mesh.facets[np.c_[facets, walls.opposite[facets]]][..., 3:]
    membrane = axes.mT @ stress[both_sides].mean(axis=(1, 2))[:, TENSOR] @ axes
    hoop, axial, shear = -membrane[:, 0, 0], -membrane[:, 1, 1], np.abs(membrane[:, 0, 1])

    modulus, plate = material.youngs_modulus, 1 - material.poisson_ratio**2
    along = np.maximum(axial, domed * hoop) * slenderness * np.sqrt(3 * plate) / modulus
    # Those of a long tube, whose waves are as large as the face and so feel its mean stress.
    face, areas = np.unique(mesh.facet_face[facets], return_inverse=True)[1], mesh.facet_sizes**2
    around = np.maximum(hoop, 0) * 4 * plate * slenderness**2 / modulus
    twisted = shear * plate**0.75 * slenderness**1.5 / (0.272 * modulus)
    total = np.bincount(face, areas[facets])
    means = [np.bincount(face, areas[facets] * own) / total for own in (around, twisted)]
    cylinder, dome = cylinder_knock_down(slenderness), dome_knock_down(slenderness)
    knock_downs = np.r_[
        cylinder + domed * np.minimum(dome - cylinder, 0),
        np.repeat([_IN_HOOP, _IN_SHEAR], len(total)),
    ]
    shares = np.concatenate([along, *means])
    return np.array([knock_downs[shares > 0], 1 / shares[shares > 0]])


def _curved(walls: Walls) -> tuple[Indices, Floats, Floats]:
    """The facets of thin shells, their curvatures (the greater first), and those directions.

    A face that rises by less than its thickness is a plate, which dents hardly weaken.
    """
    mesh = walls.mesh
    normals = mesh.facet_normals.mean(axis=1)
    count = int(mesh.facet_face.max()) + 1
    # The mean normal of a shallow arc of angle a is 1 - a² / 24 long, and its rise is r a² / 8.
    areas = mesh.facet_sizes[:, None] ** 2
    sums = scatter(mesh.facet_face, areas * np.c_[unit(normals), np.ones(len(normals))], count)
    rises = 3 * (1 - np.linalg.norm(sums[:, :3], axis=1) / sums[:, 3].clip(1e-300))
    facets = np.flatnonzero(np.isfinite(walls.thickness) & (rises[mesh.facet_face] > 1e-9))
    bends, axes = curvatures(mesh, facets)
    thickness = np.abs(bends[:, 0]) * walls.thickness[facets]  # over the radius
    thin = (thickness > 0) & (thickness < 1 / _THIN) & (rises[mesh.facet_face[facets]] > thickness)
    return facets[thin], bends[thin], axes[thin]
