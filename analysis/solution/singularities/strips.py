"""The membrane and bending stress in one short strip of a neck.

A plane cut misses a neck that runs round a curve, and averages a local load over a long one.
"""

import numpy as np

from ....core.arrays import Floats, Indices, unit
from ...discretisation.discretisation import MeshedRegion
from ..recovery import StressField
from .cuts import stress_of
from .layers import Layers

_LEAST_STRETCH = (
    0.5  # under this the ligament crosses the axis, and the edge's plane is its section
)
_LEAST_REACH = 3.0  # element lengths to either side; any shorter, and single elements show
_MOST_TURN = 1.5  # rad to either side, so that the strip does not run right round a small circle
_WIDER = 1.5  # ligaments; metal that reaches further carries forces that are not the neck's


def strip_stress(
    layers: Layers, field: StressField, region: MeshedRegion, edge: Indices, ligament: Floats
) -> tuple[Floats, float] | None:
    """The region's stress at a singular edge, and the strip's area.

    `edge` has the nodes at its ends and its middle.
    """
    mesh, (start, end, middle) = layers.mesh, layers.mesh.points[edge]
    chord, length = float(np.linalg.norm(end - start)), float(np.linalg.norm(ligament))
    along, across = (end - start) / chord, ligament / length
    normal, bulge = np.cross(along, across), middle - (start + end) / 2
    bend = 2 * bulge / (chord**2 / 4 + bulge @ bulge)  # outwards, and as long as the curvature
    bend *= np.linalg.norm(bulge) > 1e-6 * chord
    stretch = 1 + bend @ ligament / 2  # of the strip's middle, beside the edge
    if stretch < _LEAST_STRETCH:
        return None
    reach = max(length, _LEAST_REACH * chord)
    reach = min(reach, _MOST_TURN / max(float(np.linalg.norm(bend)), 1e-300))
    places, _ = _straightened(layers.corners - middle, along, bend)
    near = np.abs(places @ along) < 2 * reach
    heights = np.where(near, places @ normal - 1e-4 * length, np.nan)
    layer, beyond = layers.crossed(int(edge[2]), heights, len(mesh.tets))
    if not len(layer):
        return None
    # A mesh that is coarser than the neck has no better measure of it, and keeps a high one.
    corners = places[mesh.tets[layer, :4]]
    within = np.abs(corners @ along).min(axis=1) < reach
    if chord < length and ((corners[within] @ across).min(axis=1) > _WIDER * length).any():
        return None
    depths = corners.mean(axis=1) @ across
    inside = within & (depths > 0) & (depths < length)
    if not (share := _share_of(region, field, layer[inside] if inside.any() else layer)):
        return None
    places, turns = _straightened(mesh.points[mesh.tets[layer][beyond]] - middle, along, bend)
    forces = field.forces_on(layer)[beyond]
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
    return stress_of(share * traction[None], normal[None]), area


def _share_of(region: MeshedRegion, field: StressField, elements: Indices) -> float:
    """Its stress over the mean in these elements, at equal strain; 0 if it has none of them."""
    own = region.has(elements)
    if own.all() or not own.any():
        return float(own.all())
    moduli, volumes = field.discretisation.moduli[elements], field.volumes[elements].sum(axis=1)
    return region.material.youngs_modulus / float(np.average(moduli, weights=volumes))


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
