"""The frequencies at which the head shakes the tower."""

import math

from ...analysis.study import Band
from . import mechanics
from .head import Head


def excitations(head: Head) -> tuple[Band, ...]:
    """The frequencies that no mode may have."""
    if head.rotor is None:
        return ()
    low, high = (speed / (2 * math.pi) for speed in head.rotor.speeds)
    low, high = low / (1 + mechanics.MARGIN), high / (1 - mechanics.MARGIN)
    blades, source = head.rotor.blades, mechanics.SEPARATION
    return (
        Band("rotor", "the rotor's speeds", low, high, source),
        Band("blades", "the passing of the blades", blades * low, blades * high, source),
    )[: min(blades, 2)]
