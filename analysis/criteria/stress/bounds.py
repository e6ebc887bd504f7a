"""How high and how low the true stress may be at each place, by the errors of one mesh."""

from dataclasses import dataclass

import numpy as np

from ....core.arrays import Floats, vector
from ....core.units import Vector
from ....meshing.size_field import OVERSIZE
from ...arrays import von_mises
from .judgement import Judgement

_AT_A_STEP = 0.25  # of the scatter where a load ends; the rest is a true jump, and never shrinks
_RESOLVED_NOTCH = 0.8  # the element size, over its radius, at which a hole or fillet shows its peak
_UNSEEN = 2.0  # so that a hole in one element may treble the stress
_SHARP_READING = 0.5  # of t: in elements no larger, the nearer reading is clear of the edge's own
_BLUR = 0.3  # of a hot-spot stress, which is lost for each t by which its elements are larger
_MOST_BLUR = 1.4  # with elements of 3 t to 5 t, plates read as little as half of their stress
# Of a shell's reading, times (h / √(r t))²: what a straight line misses of the moment at a clamped
# edge, which falls as exp(-β x) (cos β x - sin β x).
_BOUNDARY_LAYER = 2.0
_AT_THE_END = 0.35  # of t; a reading so near to the end of its chain shows the corner there
_MOST_AT_THE_END = 1.5  # of the reading; at the heel of an angle the stress doubles within 1.5 t
_NEAR_SHARE = 0.75  # of a hot spot's error, as the extrapolation weighs its nearer reading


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


def bounds_of(judgement: Judgement, field_error: float) -> Bounds:
    hot_spots, nodal = judgement.hot_spots, judgement.nodal
    mesh, clear = hot_spots.region.mesh, hot_spots.clear
    logs, members = np.repeat(np.log(mesh.element_sizes), 10), mesh.tets.ravel()
    sizes = np.exp(np.bincount(members, logs) / np.bincount(members)) / OVERSIZE
    # Against closed forms a node's stress is off by half of the scatter among its elements, and
    # seldom by more than all of it.
    scatter = judgement.recovered.scatter * ~judgement.ignored
    scatter[mesh.tets[np.isin(mesh.tets, hot_spots.edges.steps).any(axis=1)]] *= _AT_A_STEP
    # On a mesh that cannot see it a notch acts as a crack, whose peak goes as 1 / √size.
    coarseness = sizes / (_RESOLVED_NOTCH * hot_spots.notch_radii)
    unseen = _UNSEEN * (np.sqrt(coarseness) - 1).clip(min=0) * nodal
    nodes = Places(nodal * clear, np.maximum(scatter, unseen) * clear, sizes)
    read = _at_hot_spots(judgement, sizes, np.maximum(scatter, unseen))

    # A mesh that is too stiff elsewhere sends the wrong share of the load to each place.
    shared = field_error**2
    lowest = max(
        float((own.stresses - own.errors).max(initial=judgement.least_nominal))
        for own in (nodes, read)
    )
    highs = np.r_[judgement.stress, nodes.highest, read.highest]
    points = np.vstack(
        [judgement.at, mesh.points, mesh.points[hot_spots.edges.nodes[hot_spots.edge, 2]]]
    )
    highest, at = float(highs.max()) * (1 + shared), vector(points[highs.argmax()])
    return Bounds(nodes, read, scatter, shared, lowest * (1 - shared), highest, at)


def _at_hot_spots(judgement: Judgement, sizes: Floats, errors: Floats) -> Places:
    hot_spots, readings = judgement.hot_spots, judgement.readings
    at_edge = sizes[hot_spots.edges.nodes[hot_spots.edge, 2]]
    sizes = np.maximum(at_edge, hot_spots.near.read(sizes))
    blur = readings * (_BLUR * (sizes / hot_spots.thickness - _SHARP_READING)).clip(0, _MOST_BLUR)
    # In a plate less is lost than half of what the extrapolation adds.
    stress = judgement.recovered.stress
    added = von_mises(hot_spots.near.read(stress) - hot_spots.far.read(stress)) / 4
    missed = readings * (_BOUNDARY_LAYER * hot_spots.in_waves**2).clip(max=_MOST_BLUR)
    blur = np.where(hot_spots.on_plates, np.minimum(blur, added) + missed, blur)
    corner = readings * (hot_spots.from_end / hot_spots.thickness - _AT_THE_END).clip(
        0, _MOST_AT_THE_END
    )
    read = _NEAR_SHARE * hot_spots.near.read(errors) + (1 - _NEAR_SHARE) * hot_spots.far.read(
        errors
    )
    return Places(readings, np.max([blur, corner, read], axis=0), sizes)
