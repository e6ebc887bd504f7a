"""The frequencies at which the head shakes the tower."""

import math
from collections.abc import Sequence

from ...analysis.model.study import Band
from . import mechanics
from .head import Head, Rotor


def excitations(head: Head) -> tuple[Band, ...]:
    """The frequencies that no mode may have."""
    if (rotor := head.rotor) is None:
        return ()
    return tuple(
        Band(name, title, *_with_margins(order, speeds), mechanics.SEPARATION)
        for name, title, order, speeds in (
            ("rotor", "the rotor's speeds", 1, rotor.speeds),
            ("blades", "the passing of the blades", rotor.blades, rotor.working),
        )
        if speeds
    )


def _with_margins(order: int, speeds: tuple[float, float]) -> tuple[float, float]:
    low, high = (order * speed / math.tau for speed in speeds)
    return low / (1 + mechanics.MARGIN), high / (1 - mechanics.MARGIN)


def highest_excitation(head: Head) -> float:
    """With its margin: no single member may ring under it, at any speed that the rotor reaches."""
    if (rotor := head.rotor) is None:
        return 0.0
    passing = _with_margins(rotor.blades, (0.0, rotor.fastest))[1]
    return max(passing, *(band.high for band in excitations(head)))


def resonant_speeds(rotor: Rotor, frequencies: Sequence[float]) -> list[float]:
    """At which the blades pass in step with each mode that they may reach."""
    _, highest = _with_margins(rotor.blades, (0.0, rotor.fastest))
    return [min(math.tau * f / rotor.blades, rotor.fastest) for f in frequencies if f <= highest]
