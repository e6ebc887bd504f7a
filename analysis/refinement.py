"""Where the next mesh must be finer."""

from collections.abc import Sequence

import numpy as np

from ..core.arrays import Floats, Indices
from ..meshing.mesh import Mesh
from ..meshing.sizes import OVERSIZE
from .judging.bounds import Bounds, Places
from .judging.hot_spots import HotSpots
from .judging.judgement import Judgement
from .locating import Location
from .recovery import von_mises

_STEP = 0.65  # the least refinement at the judged place, so that a small change means something
_AIM = 0.3  # of the error that would just do, so that one more mesh is enough
# Of t. At the first size, a hot spot's nearer reading lies clear of the elements that touch the
# edge. Under the second, they only show more of the singularity.
_CLEAR, _FINEST = 0.45, 0.1
_LEADING, _LEADING_SIZE = 0.85, 0.35  # of the judged stress, and of t

Request = tuple[Indices, Floats]  # nodes, and the size that is wanted at them


def under(ceiling: float, spots: HotSpots, bounds: Bounds) -> list[Request]:
    """So that no place's stress and error together exceed the ceiling."""
    nodes, node_sizes = _shrunk(bounds.nodes, ceiling, 0.35)
    chosen, sizes = _shrunk(bounds.hot_spots, ceiling, 0.2, power=1)
    t, step = spots.thickness[chosen], _STEP * bounds.hot_spots.sizes[chosen]
    sizes = np.maximum(sizes, step.clip(_FINEST * t, _CLEAR * t))
    return [(nodes, node_sizes), *_at_hot_spots(spots, chosen, sizes)]


def _at_hot_spots(spots: HotSpots, chosen: Indices, sizes: Floats) -> list[Request]:
    return [
        (spots.edges.nodes[spots.edge[chosen]], sizes[:, None]),
        (spots.near.nodes[chosen], sizes[:, None]),
        (spots.far.nodes[chosen], 1.5 * sizes[:, None]),
    ]


def _shrunk(places: Places, ceiling: float, most: float, power: int = 2) -> Request:
    """An error goes as the element size to this power: the square, where the stress is smooth."""
    wanted = _AIM * (ceiling - places.stresses).clip(min=0)
    # Those just under the ceiling too, since the next mesh's errors are drawn afresh.
    chosen = np.flatnonzero(places.errors > 1.5 * wanted)
    shares = (wanted[chosen] / places.errors[chosen]) ** (1 / power)
    return chosen, places.sizes[chosen] * shares.clip(most, 0.75)


def at_judged_place(
    mesh: Mesh, spots: HotSpots, judgement: Judgement, bounds: Bounds
) -> list[Request]:
    places = [np.array(judgement.at)]
    if judgement.readings.max(initial=-1) >= judgement.stress:
        places.append(spots.near.read(mesh.points)[judgement.readings.argmax()])
    # Between one and two t a reading overshoots, so the leading ones go past that in one step.
    leading = bounds.hot_spots.stresses > _LEADING * judgement.stress
    chosen = np.flatnonzero(leading & (bounds.hot_spots.sizes > spots.thickness))
    requests = _at_hot_spots(spots, chosen, _LEADING_SIZE * spots.thickness[chosen])
    for point in places:
        gaps = np.linalg.norm(mesh.points - point, axis=1)
        size = bounds.nodes.sizes[gaps.argmin()]
        requests.append((np.flatnonzero(gaps <= gaps.min() + 1.5 * size), _STEP * size))
    return requests


def at_probes(
    probes: Sequence[Location], judgement: Judgement, bounds: Bounds, tolerance: float
) -> list[Request]:
    requests = []
    for probe in probes:
        own = float(von_mises(probe.read(judgement.recovery.stress)))
        error = bounds.scatter[probe.nodes].mean()
        allowed = tolerance * max(own, 0.05 * judgement.stress)
        if error > allowed:
            share = np.sqrt(0.5 * allowed / error).clip(0.35, _STEP)
            requests.append((probe.nodes, share * bounds.nodes.sizes[probe.nodes].mean()))
    return requests


def in_worst_elements(
    mesh: Mesh, errors: Floats, share: float, most: int, step: float = _STEP
) -> Request:
    """The fewest that hold this share of all the error, up to `most` of them."""
    order = np.argsort(errors)[::-1]
    held = np.cumsum(errors[order])
    worst = order[: min(int(np.searchsorted(held, share * held[-1])) + 1, most)]
    return mesh.tets[worst], step / OVERSIZE * mesh.element_sizes[worst, None]


def as_spots(mesh: Mesh, requests: Sequence[Request]) -> tuple[Floats, Floats]:
    sizes = np.full(len(mesh.points), np.inf)
    for nodes, wanted in requests:
        np.minimum.at(sizes, nodes, wanted)
    marked = np.isfinite(sizes)
    return mesh.points[marked], sizes[marked]
