"""Rough utilisations, scaled to agree with the most alike design that has been checked."""

import math
from collections.abc import Mapping, Sequence

# An estimate is lowered, so that a design that may pass is checked and not passed over.
_NEAR, _FAR = 0.97, 0.7  # beside a checked design, and with none in sight
OTHER_KIND = 3.0  # the distance between two alternatives that are not numbers, and out of sight


class Estimate:
    def __init__(self, rough: Mapping[str, float], place: Sequence[float]) -> None:
        """`place` has the logarithm of each variable, so that a distance is a relative change."""
        self._rough, self._place = rough, place
        self.used = {id: _FAR * used for id, used in rough.items()}
        self._distances = dict.fromkeys(rough, OTHER_KIND)
        self.seen = 0  # how many checked designs it has been shown

    def learn(self, other: "Estimate", true: Mapping[str, float]) -> None:
        """From another design's true utilisations. Their weight fades with its distance."""
        self.seen += 1
        if (distance := math.dist(self._place, other._place)) >= OTHER_KIND:
            return
        weight = math.exp(-distance)
        for id, nearest in self._distances.items():
            if distance < nearest and id in true and other._rough.get(id):
                ratio = _NEAR * true[id] / other._rough[id]
                self.used[id] = self._rough[id] * _FAR * (ratio / _FAR) ** weight
                self._distances[id] = distance
