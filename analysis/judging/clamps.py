"""The patches that are held fast: their sections, and the stress that their rigidity adds."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...core.arrays import Floats, Indices
from ...core.materials import Material
from ...meshing.mesh import Mesh
from ..arrays import pieces
from ..recovery import Recovery
from ..solver.system import System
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


def contraction(
    mesh: Mesh, material: Material, clamps: Sequence[Section], recovery: Recovery, system: System,
    reactions: Floats,
) -> Floats | None:  # fmt: skip
    """The displacement that is added if flat clamps let their sections contract, as a beam's do.

    A rigid clamp forbids Poisson's contraction, which bends a thin wall beside it by up to half
    its stress. That stress carries no load, and the first yielding sheds it. The field without it
    balances the same loads, so by the lower-bound theorem it is safe for ductile metal.
    """
    moved = np.zeros_like(mesh.points)
    for nodes, own in _poisson_motions(mesh, material, clamps, recovery):
        moved[nodes] = own
    if not moved.any():
        return None
    moved += system.response(-system.forces_for(moved))
    # As far as lowers the energy: a wide plate's root, say, has no wish to curl.
    share = -np.vdot(reactions, moved - system.freed(moved)) / np.vdot(
        moved, system.forces_for(moved)
    )
    return share * moved if share > 0 else None


def _poisson_motions(
    mesh: Mesh, material: Material, clamps: Sequence[Section], recovery: Recovery
) -> Iterator[tuple[Indices, Floats]]:
    """Saint-Venant's motion of a section in its own plane, under F / A + M / Z."""
    for clamp in clamps:
        cut, normal = clamp.cut, clamp.normals[0]
        nodes = np.unique(mesh.tets[cut.elements][cut.beyond])
        arms = mesh.points[nodes] - cut.centre
        if np.abs(arms @ normal).max() < 1e-6 * np.abs(arms).max():
            mean, turn = cut.traction(mesh, material, recovery)
            slope = np.cross(normal, turn)
            swell = (mean @ normal + arms @ slope)[:, None] * arms
            swell -= (arms**2).sum(axis=1, keepdims=True) * slope / 2
            yield nodes, -material.poisson_ratio / material.youngs_modulus * swell
