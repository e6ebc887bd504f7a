"""The tower under another machine, whose ids and keys then begin with "tower.".

numpy and CadQuery load only when a tower is sized or built, since a turbine may have none.
"""

from collections.abc import Mapping

from ...core.machine_elements.angles import PROFILES
from ...core.units import Vector
from ..machine import Model
from .dimensions import Outline, Tower
from .duty import duty_under
from .head import Head
from .inputs import TowerTable
from .masses import items
from .mechanics import corner_radius
from .outline import bases, top_of
from .rotor_head import rigid_body, rotor_loads, shaking_rotor
from .sizing import write_tower

__all__ = [
    "build",
    "items",
    "reach",
    "rigid_body",
    "rotor_loads",
    "search",
    "shaking_rotor",
    "write_tower",
]


def search(given: TowerTable, head: Head, reserves: Mapping[str, float]) -> Tower:
    from .search import search

    return search(duty_under(given, head, "tower."), reserves)


def build(tower: Tower, seat: Vector) -> Model:
    """`seat` is where the middle of the head's seat lies in the assembly."""
    from .assembly import build

    return build(tower, seat)


def reach(given: TowerTable, seat_diameter: float, depth: float) -> float:
    """The radius that the tower may fill `depth` under its top, on a base of usual width."""
    top = top_of(given, seat_diameter)
    base = bases(given, top)[-2:][0]
    outline = Outline(base, top, (0.0, given.height), True, ())
    width, across = (outline.width(given.height - max(depth, 0), axis) for axis in (0, 1))
    return corner_radius(width, across, (given.brace_profile or PROFILES[4]).width)
