"""Where each guy and each stay runs, from hole to hole, and how long its rope is."""

import math
from dataclasses import dataclass

from ....core.units import Vector
from ....core.vectors import mix, unit
from .fittings import Rigging

END_LENGTH, END_WIDTH = 28.0, 2.2  # in diameters: a bar as heavy as a thimble, its grips and tail
Point = tuple[float, float]  # from the pole's axis, and up


@dataclass(frozen=True)
class Guy:
    """From an anchor's hole: a shackle, a turnbuckle, the rope, and a shackle on the lug."""

    name: str
    sides: tuple[int, ...]  # in quarter turns from +x
    low: Point
    high: Point
    length: float  # of the rope, over its eyes

    @property
    def direction(self) -> Point:
        chord = math.dist(self.low, self.high)
        return (self.high[0] - self.low[0]) / chord, (self.high[1] - self.low[1]) / chord


def shackle_reach(rigging: Rigging) -> float:
    """From the middle of its pin to the outside of its bow."""
    return rigging.hole / 2 + rigging.shackle.inside + rigging.shackle.bar


def guys(rigging: Rigging) -> list[Guy]:
    """The front ones end on the gin pole, a little higher than the others."""
    mast, found = rigging.mast, []
    fittings = 2 * shackle_reach(rigging) + rigging.turnbuckle.length
    for number, (level, hole) in enumerate(zip(mast.levels, rigging.holes, strict=False), 1):
        lug = rigging.lug(level)
        high = (mast.pipe.outside / 2 + lug.out, level - lug.down)
        for name, sides, rise in (("guy", (1, 2, 3), 0.0), ("front_guy", (0,), rigging.rise)):
            low = (hole, mast.pin_height + rise)
            found.append(Guy(f"{name}_{number}", sides, low, high, math.dist(low, high) - fittings))
    return found


def stay_ends(rigging: Rigging, side: int) -> tuple[Vector, Vector]:
    """Its eyes rest on two shackles that stand upright: at the anchor, and on the gin pole."""
    shackle, last = rigging.shackle, rigging.holes[-1]
    top = rigging.mast.pin_height + shackle_reach(rigging)
    low = (0.0, side * last, top)
    high = (last - shackle.bar / 2, side * (shackle.jaw / 2 + shackle.bar), top + rigging.rise)
    x, y, z = unit(mix((1, high), (-1, low)))
    lift = mix((END_WIDTH * rigging.mast.rope.diameter / 2, unit((-x * z, -y * z, 1 - z * z))))
    return mix((1, low), (1, lift)), mix((1, high), (1, lift))
