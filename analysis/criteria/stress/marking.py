"""Where the stress of one region needs a finer mesh."""

from dataclasses import dataclass

import numpy as np

from ....core.arrays import Floats, Indices
from ...arrays import von_mises
from ...discretisation.locating import Location
from ...discretisation.refinement import LEAST_REFINEMENT, Request
from ...solution.singularities.reading_lengths import NEAR
from .bounds import Bounds, Places
from .judgement import Judgement

_AIM = 0.3  # of the error that would just do, so that one more mesh is enough
_CLEAR = 0.45  # of t: a hot spot's nearer reading then lies clear of the elements at the edge
_FINEST = 0.1  # of t; smaller elements only show more of the singularity
_LEADING = 0.75  # of the judged stress; a hot spot above it may be the judged one on a finer mesh
_LEADING_SIZE = 0.35  # of t. In larger elements a reading may overshoot by a third
_WIDE = 2.5  # of t; in narrower elements the singularity begins to show
_LONG_EDGE = 150  # thicknesses, at some 200 nodes each; a longer one is left to a plate's elements
_LARGE = 25_000  # nodes; beside so many, two steps at the judged place cost less than a solve
_IDLE_PROBE = 0.05  # of the judged stress; a lower probe's error is measured against that


@dataclass(frozen=True, eq=False)
class Marker:
    judgement: Judgement
    bounds: Bounds

    def under(self, ceiling: float) -> list[Request]:
        """So that no place's stress and error together exceed the ceiling; and the judged place."""
        nodes, node_sizes = _shrunk(self.bounds.nodes, ceiling, 0.35)
        chosen, sizes = _shrunk(self.bounds.hot_spots, ceiling, 0.2, power=1)
        t = self.judgement.hot_spots.thickness[chosen]
        step = LEAST_REFINEMENT * self.bounds.hot_spots.sizes[chosen]
        sizes = np.maximum(sizes, step.clip(_FINEST * t, _CLEAR * t))
        # A plate's elements stay wide for as long as they can, since the solid's are far more.
        wide = self.judgement.hot_spots.on_plates[chosen] & (step > _WIDE * t)
        sizes[wide] = step[wide]
        requests = [
            (nodes, node_sizes),
            *self._at_hot_spots(chosen, sizes),
            *self._at_judged_place(),
        ]
        return [(self.judgement.hot_spots.region.nodes[own], sizes) for own, sizes in requests]

    def at_probe(self, probe: Location, tolerance: float) -> list[Request]:
        own = float(von_mises(probe.read(self.judgement.recovered.stress)))
        error = self.bounds.scatter[probe.nodes].mean()
        allowed = tolerance * max(own, _IDLE_PROBE * self.judgement.stress)
        if not error > allowed:
            return []
        share = np.sqrt(0.5 * allowed / error).clip(0.35, LEAST_REFINEMENT)
        nodes = self.judgement.hot_spots.region.nodes[probe.nodes]
        return [(nodes, share * self.bounds.nodes.sizes[probe.nodes].mean())]

    def _at_hot_spots(self, chosen: Indices, sizes: Floats) -> list[Request]:
        hot_spots = self.judgement.hot_spots
        return [
            (hot_spots.edges.nodes[hot_spots.edge[chosen]], sizes[:, None]),
            (hot_spots.near.nodes[chosen], sizes[:, None]),
            (hot_spots.far.nodes[chosen], 1.5 * sizes[:, None]),
        ]

    def _at_judged_place(self) -> list[Request]:
        judgement, hot_spots, read = self.judgement, self.judgement.hot_spots, self.bounds.hot_spots
        points, places = hot_spots.region.mesh.points, [np.array(judgement.at)]
        if judgement.readings.max(initial=-1) >= judgement.stress:
            places.append(hot_spots.near.read(points)[judgement.readings.argmax()])
        leading = read.stresses > _LEADING * judgement.stress
        leading &= read.sizes > NEAR * hot_spots.thickness
        if (read.sizes / hot_spots.thickness)[leading & hot_spots.on_plates].sum() > _LONG_EDGE:
            leading &= ~hot_spots.on_plates
        chosen = np.flatnonzero(leading)
        requests = self._at_hot_spots(chosen, _LEADING_SIZE * hot_spots.thickness[chosen])
        step = LEAST_REFINEMENT ** (2 if len(points) > _LARGE else 1)
        for point in places:
            gaps = np.linalg.norm(points - point, axis=1)
            size = self.bounds.nodes.sizes[gaps.argmin()]
            around = np.flatnonzero(gaps <= gaps.min() + 1.5 * size)
            requests.append((around, step * size))
        return requests


def _shrunk(places: Places, ceiling: float, most: float, power: int = 2) -> Request:
    """An error goes as the element size to this power: the square, where the stress is smooth."""
    wanted = _AIM * (ceiling - places.stresses).clip(min=0)
    # Those just under the ceiling too, since their errors change with the elements around them.
    chosen = np.flatnonzero(places.errors > 1.5 * wanted)
    shares = (wanted[chosen] / places.errors[chosen]) ** (1 / power)
    return chosen, places.sizes[chosen] * shares.clip(most, 0.75)
