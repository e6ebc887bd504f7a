"""How high and how low the true stress may be at each place, by the errors of one mesh."""

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Floats, vector
from ...core.units import Vector
from ...meshing.mesh import Mesh
from ...meshing.sizes import OVERSIZE
from .hot_spots import HotSpots
from .judgement import Judgement

_AT_A_STEP = 0.25  # of the scatter where a load ends; the rest is a true jump, and never shrinks
_RESOLVED_NOTCH = 0.8  # the element size, over its radius, at which a hole or fillet shows its peak
_UNSEEN = 2.0  # so that a hole in one element may treble the stress
# Of a hot-spot stress, for each t by which its elements are larger than t / 2, and in all. With
# elements of 3 t to 5 t, plates and shells read as little as half of their settled stress.
_BLUR, _MOST_BLUR = 0.3, 1.4
_AT_THE_END, _MOST_AT_THE_END = 0.35, 1.5  # in t, and as a share of the reading


@dataclass(frozen=True, eq=False)
class Places:
    """Nodes, or hot spots."""

    stresses: Floats
    errors: Floats
    sizes: Floats  # of the elements there, as gmsh would be asked for them

    @property
    def highest(self) -> Floats:
        return self.stresses + self.errors


@dataclass(frozen=True, eq=False)
class Bounds:
    nodes: Places  # with no stress where a singular edge masks it
    hot_spots: Places
    scatter: Floats  # at every node, masked or not
    shared: float  # the share that the error of the whole field adds to every place's
    lowest: float  # that the judged stress may come to on a finer mesh
    highest: float
    highest_at: Vector


def bounds_of(mesh: Mesh, spots: HotSpots, judgement: Judgement) -> Bounds:
    recovery, clear = judgement.recovery, spots.clear
    logs, members = np.repeat(np.log(mesh.element_sizes), 10), mesh.tets.ravel()
    sizes = np.exp(np.bincount(members, logs) / np.bincount(members)) / OVERSIZE
    # Against closed forms a node's stress is off by half of the scatter among its elements, and
    # seldom by more than all of it.
    scatter = recovery.scatter.copy()
    scatter[mesh.tets[np.isin(mesh.tets, spots.edges.steps).any(axis=1)]] *= _AT_A_STEP
    # On a mesh that cannot see it a notch acts as a crack, whose peak goes as 1 / √size.
    coarseness = sizes / (_RESOLVED_NOTCH * spots.notch_radii)
    unseen = _UNSEEN * (np.sqrt(coarseness) - 1).clip(min=0) * recovery.judged
    nodes = Places(recovery.judged * clear, np.maximum(scatter, unseen) * clear, sizes)
    hot_spots = _hot_spots(spots, judgement.readings, sizes, np.maximum(scatter, unseen))

    # A mesh that is too stiff elsewhere sends the wrong share of the load to each place.
    shared = recovery.relative_error**2
    lowest = max(
        float((own.stresses - own.errors).max(initial=judgement.least_nominal))
        for own in (nodes, hot_spots)
    )
    highs = np.r_[judgement.stress, nodes.highest, hot_spots.highest]
    points = np.vstack([judgement.at, mesh.points, mesh.points[spots.edges.nodes[spots.edge, 2]]])
    highest, at = float(highs.max()) * (1 + shared), vector(points[highs.argmax()])
    return Bounds(nodes, hot_spots, scatter, shared, lowest * (1 - shared), highest, at)


def _hot_spots(spots: HotSpots, readings: Floats, sizes: Floats, errors: Floats) -> Places:
    at_edge = sizes[spots.edges.nodes[spots.edge, 2]]
    sizes = np.maximum(at_edge, spots.near.read(sizes))
    # Large elements blur the readings, as though they were taken further out.
    blur = readings * (_BLUR * (sizes / spots.thickness - 0.5)).clip(0, _MOST_BLUR)
    # Towards the end of a seam, as at the heel of an angle, the stress may double within 1.5 t.
    corner = readings * (spots.from_end / spots.thickness - _AT_THE_END).clip(0, _MOST_AT_THE_END)
    read = 0.75 * spots.near.read(errors) + 0.25 * spots.far.read(errors)
    return Places(readings, np.max([blur, corner, read], axis=0), sizes)
