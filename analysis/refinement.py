"""Where the next mesh must be finer, and whether the present one can be believed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Flags, Floats, Indices
from ..meshing.mesh import Mesh
from ..meshing.sizes import OVERSIZE
from .judging.hot_spots import HotSpots
from .judging.judgement import Judgement
from .locating import Location
from .recovery import Recovery, von_mises

# Against closed forms, a nodal stress is off by about half of the scatter among its elements.
_ERROR_PER_SCATTER = 0.5
_FIELD_ERROR = 0.08  # of the whole stress field, past which its worst elements are refined
_RIVAL = 0.95  # a place is refined if its stress may be this near to the judged one
_STEP = 0.65  # the least refinement at the judged place, so that a small change means something

NEGLIGIBLE = 1e-6  # MPa or mm: below any stress or motion that matters

Request = tuple[Indices, Floats]  # nodes, and the size that is wanted at them


@dataclass(frozen=True)
class Tolerance:
    """Shares of the judged stress."""

    allowed: float  # for a verdict
    aim: float  # at which refinement stops; tighter than `allowed` while meshes cost little
    probes: float  # of each probe's own stress
    stiffness_settled: bool  # so that only places which may govern are worth refining


@dataclass(frozen=True, eq=False)
class Wish:
    sizes: Floats  # wanted at each node; infinite where the mesh will do
    excess: float  # how far above the judged stress any place may really be, as a share of it
    probes_resolved: bool


@dataclass(frozen=True, eq=False)
class _Estimate:
    sizes: Floats  # at each node, as gmsh would be asked for them
    errors: Floats  # of each node's stress
    judged: float
    tolerance: float

    @property
    def allowed(self) -> float:
        return self.tolerance * self.judged


def wish(
    mesh: Mesh,
    spots: HotSpots,
    judgement: Judgement,
    probes: Sequence[Location],
    tolerance: Tolerance,
) -> Wish:
    recovery, estimate = judgement.recovery, _estimate(mesh, spots, judgement, tolerance.aim)
    at_probes = _at_probes(estimate, probes, recovery.stress, tolerance.probes)
    requests = [
        _at_nodes(estimate, recovery.judged, spots.masked_by < 0),
        *_at_hot_spots(estimate, spots, judgement.readings, tolerance.stiffness_settled),
        *at_probes,
        *_at_judged_place(estimate, mesh, spots, judgement),
        *([] if tolerance.stiffness_settled else _in_worst_elements(estimate, mesh, recovery)),
    ]
    sizes = np.full(len(mesh.points), np.inf)
    for nodes, wanted in requests:
        np.minimum.at(sizes, nodes, wanted)
    excess = _highest(estimate, spots, judgement) / max(judgement.stress, NEGLIGIBLE) - 1
    return Wish(sizes, excess, not at_probes)


def highest_possible(mesh: Mesh, spots: HotSpots, judgement: Judgement) -> float:
    """What the judged stress may come to on a finer mesh, by this one's own errors."""
    return _highest(_estimate(mesh, spots, judgement, 0.0), spots, judgement)


def _estimate(mesh: Mesh, spots: HotSpots, judgement: Judgement, tolerance: float) -> _Estimate:
    logs, nodes = np.repeat(np.log(mesh.element_sizes), 10), mesh.tets.ravel()
    present = np.exp(np.bincount(nodes, logs) / np.bincount(nodes)) / OVERSIZE
    # A notch that the mesh is too coarse to see may hold far more than its nodes show.
    unseen = np.where(present > 0.8 * spots.notch_radii, 0.5 * judgement.recovery.judged, 0)
    errors = np.maximum(_ERROR_PER_SCATTER * judgement.recovery.scatter, unseen)
    return _Estimate(present, errors, judgement.stress, tolerance)


def _highest(estimate: _Estimate, spots: HotSpots, judgement: Judgement) -> float:
    nodal = (judgement.recovery.judged + estimate.errors)[spots.masked_by < 0]
    *_, at_hot_spots = _hot_spot_bounds(estimate, spots, judgement.readings)
    return float(max(nodal.max(initial=0), at_hot_spots.max(initial=0)))


def _shrink(errors: Floats, target: float, most: float) -> Floats:
    """The error of a quadratic element's stress goes as the square of its size."""
    return np.sqrt(target / np.maximum(errors, 1e-300)).clip(0.35, most)


def _at_nodes(estimate: _Estimate, stresses: Floats, clear: Flags) -> Request:
    errors, allowed = estimate.errors, estimate.allowed
    rivals = clear & (stresses + 2 * errors > _RIVAL * estimate.judged)
    nodes = np.flatnonzero(rivals & (errors > 0.3 * allowed))
    wanted = estimate.sizes[nodes] * _shrink(errors[nodes], 0.3 * allowed, 0.8)
    return nodes, wanted


def _hot_spot_bounds(
    estimate: _Estimate, spots: HotSpots, readings: Floats
) -> tuple[Floats, Floats, Floats]:
    """For each reading: the element size there, its error, and how high it may really be."""
    at_edge = estimate.sizes[spots.edges.nodes[spots.edge, 2]]
    sizes = np.maximum(at_edge, spots.near.read(estimate.sizes))
    # Large elements blur the readings, as though they were taken further out.
    blurred = readings * (1 + 0.15 * (sizes / spots.thickness - 0.5).clip(0, 3))
    errors = 1.5 * spots.near.read(estimate.errors) + 0.5 * spots.far.read(estimate.errors)
    return sizes, errors, np.maximum(blurred, readings + errors)


def _at_hot_spots(
    estimate: _Estimate, spots: HotSpots, readings: Floats, vast: bool
) -> list[Request]:
    """The first reading, at 0.5 t, must lie clear of the elements that touch the edge.

    On a vast mesh a finer joint costs little and one more solve much, so the steps are longer.
    """
    sizes, errors, bounds = _hot_spot_bounds(estimate, spots, readings)
    coarseness = sizes / spots.thickness
    rival, aim = (0.85, 0.18) if vast else (_RIVAL, 0.45)
    rough = (coarseness > aim + 0.15) | ((errors > estimate.allowed) & (coarseness > 0.15))
    chosen = rough & (bounds > rival * estimate.judged)
    wanted = (sizes * (aim / coarseness).clip(aim / 2.25, _STEP))[chosen, None]
    return [
        (spots.edges.nodes[spots.edge[chosen]], wanted),
        (spots.near.nodes[chosen], wanted),
        (spots.far.nodes[chosen], 1.5 * wanted),
    ]


def _at_judged_place(
    estimate: _Estimate, mesh: Mesh, spots: HotSpots, judgement: Judgement
) -> list[Request]:
    places = [np.array(judgement.at)]
    if judgement.readings.max(initial=-1) >= judgement.stress:
        places.append(spots.near.read(mesh.points)[judgement.readings.argmax()])
    requests = []
    for point in places:
        gaps = np.linalg.norm(mesh.points - point, axis=1)
        size = estimate.sizes[gaps.argmin()]
        requests.append((np.flatnonzero(gaps <= gaps.min() + 1.5 * size), _STEP * size))
    return requests


def _at_probes(
    estimate: _Estimate, probes: Sequence[Location], stress: Floats, share: float
) -> list[Request]:
    requests = []
    for probe in probes:
        own = max(float(von_mises(probe.read(stress))), 0.05 * estimate.judged)
        error, target = estimate.errors[probe.nodes].mean(), share * own
        if error > target:
            size = estimate.sizes[probe.nodes].mean()
            requests.append((probe.nodes, size * _shrink(error, 0.5 * target, _STEP)))
    return requests


def _in_worst_elements(estimate: _Estimate, mesh: Mesh, recovery: Recovery) -> list[Request]:
    """A poor mesh far away is too stiff, and so sends the wrong load to the judged place."""
    if recovery.relative_error < _FIELD_ERROR:
        return []
    order = np.argsort(recovery.element_error)[::-1]
    share = np.cumsum(recovery.element_error[order]) / recovery.element_error.sum()
    nodes = mesh.tets[order[: min(np.searchsorted(share, 0.5) + 1, len(order) // 20 + 50)]]
    return [(nodes, _STEP * estimate.sizes[nodes])]
