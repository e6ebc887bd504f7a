"""How hard a blade shakes a lattice, as it passes through the slowed air in front of it."""

import math
from functools import lru_cache
from itertools import pairwise

from ...core.formulas import formula
from ...core.units import Length, Ratio
from .check_whole import tip_height
from .dimensions import Duty, Lattice
from .head import BLADE_GAP

_GUSTS = 0.05  # an estimate, as for a pole
_SLICES = 20  # of a blade
_UNKNOWN = 0.2  # an estimate of the whole, where the blades' place is not known


@formula("Potential flow: a member displaces the air that its wake lacks")
def member_ripple(drag_width: Length, distance: Length, radius: Length, blades: int) -> Ratio:
    """The share of the thrust at that radius, either way, for a member so far behind the blades.

    `drag_width` is its width times its drag coefficient. The thrust goes as the square of the wind.
    """
    return blades * drag_width / (2 * math.pi * radius) * math.exp(-blades * distance / radius)


def ripple(duty: Duty, lattice: Lattice) -> float:
    """With the wind on a corner, and the tower everywhere as wide as at the blades' tips."""
    rotor, sweep, outline = duty.head.rotor, duty.head.sweep, lattice.outline
    if rotor is None or sweep is None:
        return _UNKNOWN
    tip = tip_height(duty)
    corner = math.hypot(outline.width(tip, 0), outline.width(tip, 1)) / 2
    quarter = duty.given.drag_coefficient * (lattice.leg.width + _webs(lattice, tip))
    return _GUSTS + quarter * _of_unit_width(sweep.overhang, corner, sweep.radius, rotor.blades)


@lru_cache(maxsize=256)
def _of_unit_width(overhang: float, corner: float, radius: float, blades: int) -> float:
    """For the blade's force or for its moment, whichever is greater. The disc is loaded evenly."""
    distances = [max(overhang + way * corner, BLADE_GAP) for way in (-1, 0, 0, 1)]
    found = {
        at: sum(member_ripple(1.0, x, at * radius, blades) for x in distances)
        for at in ((n + 0.5) / _SLICES for n in range(_SLICES))
    }
    return max(
        sum(at**power * own for at, own in found.items()) / sum(at**power for at in found)
        for power in (1, 2)
    )


def _webs(lattice: Lattice, tip: float) -> float:
    """The area of one face's braces for a unit of height, in the densest bay behind the blades."""
    outline, found = lattice.outline, [0.0]
    for bay, (low, high) in enumerate(pairwise(outline.levels)):
        if high >= tip and not outline.bare:
            across = max(outline.width((low + high) / 2, axis) for axis in (0, 1))
            length = outline.braced * math.hypot(across, high - low)
            length += outline.railed(bay + 1) * across
            found.append(lattice.angles[lattice.group_of(bay)].width * length / (high - low))
    return max(found)
