"""The membrane and bending stress in one short strip of a neck.

A plane cut misses a neck that runs round a curve, and averages a local load over a long one.
"""

import numpy as np

from ...core.arrays import Floats
from ...core.materials import Material
from ..arrays import unit
from ..recovery import Recovery
from .cuts import layer_forces, stress_of
from .layers import Layers


def strip_stress(
    layers: Layers,
    material: Material,
    recovery: Recovery,
    edge: Floats,
    seed: int,
    ligament: Floats,
) -> tuple[Floats, float] | None:
    """The stress at a singular edge, and the strip's area. `edge` holds its ends and its middle."""
    mesh, (start, end, middle) = layers.mesh, edge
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
    places, _ = _straightened(layers.corners - middle, along, bend)
    heights = np.where(np.abs(places @ along) < 2 * reach, places @ normal - 1e-4 * length, np.nan)
    layer, beyond = layers.crossed(seed, heights, len(mesh.tets))
    if not len(layer):
        return None
    # Where the neck ends in wider metal, the strip would be charged with that metal's forces too.
    # A mesh that is coarser than the neck has no better measure of it, and keeps this high one.
    corners = places[mesh.tets[layer, :4]]
    within = np.abs(corners @ along).min(axis=1) < reach
    if chord < length and ((corners[within] @ across).min(axis=1) > 1.5 * length).any():
        return None
    places, turns = _straightened(mesh.points[mesh.tets[layer][beyond]] - middle, along, bend)
    forces = layer_forces(mesh, material, recovery, layer)[beyond]
    if bend.any():
        outward = unit(bend)
        ahead, out, cosine, sine = forces @ along, forces @ outward, *turns
        # The nodes lie beside the neck, where the same torque is another force.
        lever = 1 + places @ bend
        lever /= lever - (places @ normal) * (normal @ bend)
        forces += np.outer(lever * (ahead * cosine - out * sine) - ahead, along)
        forces += np.outer(out * cosine + ahead * sine - out, outward)
    forces *= (1 - np.abs(places @ along) / reach).clip(min=0)[:, None]
    area = length * reach * stretch
    moment = np.cross(places - ligament / 2, forces).sum(axis=0) @ along
    traction = forces.sum(axis=0) / area - 6 * moment / (area * length) * normal
    return stress_of(traction[None], normal[None]), area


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
