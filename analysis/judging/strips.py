"""The membrane and bending stress in one short strip of a neck.

A plane cut misses a neck that runs round a curve, and averages a local load over a long one.
"""

import numpy as np

from ...core.arrays import Flags, Floats, Indices
from ...core.materials import Material
from ...meshing.mesh import TET_EDGES, Mesh
from ..patch import unit
from ..recovery import Recovery
from .cuts import nodal_forces, pieces, stress_of


def strip_stress(
    mesh: Mesh, material: Material, recovery: Recovery, edge: Floats, seed: int, ligament: Floats
) -> tuple[Floats, float] | None:
    """The stress at a singular edge, and the strip's area. `edge` holds its ends and its middle."""
    start, end, middle = edge
    chord, length = float(np.linalg.norm(end - start)), float(np.linalg.norm(ligament))
    along, across = (end - start) / chord, ligament / length
    normal, bulge = np.cross(along, across), middle - (start + end) / 2
    bend = 2 * bulge / (chord**2 / 4 + bulge @ bulge)  # outwards, and as long as the curvature
    bend *= np.linalg.norm(bulge) > 1e-6 * chord
    stretch = 1 + bend @ ligament / 2  # of the strip's middle, beside the edge
    if stretch < 0.5:
        return None  # the ligament crosses the axis, and the edge's own plane is its section
    reach = max(length, 3 * chord)  # to either side; any shorter, and the elements show
    reach = min(reach, 1.5 / max(float(np.linalg.norm(bend)), 1e-300))
    places, turns = _straightened(mesh.points - middle, along, bend)
    heights = np.where(np.abs(places @ along) < 2 * reach, places @ normal - 1e-4 * length, np.nan)
    layer, beyond = _crossed_layer(mesh, seed, heights)
    if not len(layer):
        return None
    nodes = mesh.tets[layer][beyond]
    forces = nodal_forces(mesh, material, recovery, layer)[beyond]
    if bend.any():
        outward = unit(bend)
        ahead, out, cosine, sine = forces @ along, forces @ outward, *turns[:, nodes]
        # The nodes lie beside the neck, where the same torque is another force.
        lever = 1 + places[nodes] @ bend
        lever /= lever - (places[nodes] @ normal) * (normal @ bend)
        forces += np.outer(lever * (ahead * cosine - out * sine) - ahead, along)
        forces += np.outer(out * cosine + ahead * sine - out, outward)
    forces *= (1 - np.abs(places[nodes] @ along) / reach).clip(min=0)[:, None]
    area = length * reach * stretch
    moment = np.cross(places[nodes] - ligament / 2, forces).sum(axis=0) @ along
    traction = forces.sum(axis=0) / area - 6 * moment / (area * length) * normal
    return stress_of(traction[None], normal[None]), area


def _crossed_layer(mesh: Mesh, seed: int, heights: Floats) -> tuple[Indices, Flags]:
    """The elements in which the heights change sign, as far as they hang together with a node.

    Also which of their nodes lie above zero.
    """
    corners = heights[mesh.tets[:, :4]]
    layer = np.flatnonzero((corners.max(axis=1) > 0) & (corners.min(axis=1) <= 0))
    tets = mesh.tets[layer]
    ends = heights[tets[:, TET_EDGES]]
    element, edge = np.nonzero((ends > 0).sum(axis=2) == 1)
    crossed, number = np.unique(tets[element, 4 + edge], return_inverse=True)
    piece = pieces(element, len(layer) + number, len(layer) + len(crossed))
    own = np.isin(piece[: len(layer)], piece[: len(layer)][(tets == seed).any(axis=1)])
    beyond = np.c_[corners[layer[own]] > 0, ends[own].mean(axis=2) > 0]
    return layer[own], beyond


def _straightened(arms: Floats, along: Floats, bend: Floats) -> tuple[Floats, Floats]:
    """The points with the edge's circle unrolled, and the cosine and sine of each one's turn."""
    if not bend.any():
        return arms, np.empty(0)
    outward, radius = unit(bend), 1 / np.linalg.norm(bend)
    ahead, out = arms @ along, arms @ outward + radius
    angle = np.arctan2(ahead, out)
    arms = (
        arms
        + np.outer(radius * angle - ahead, along)
        + np.outer(np.hypot(ahead, out) - out, outward)
    )
    return arms, np.array([np.cos(angle), np.sin(angle)])
