"""Parts with their places, and their common centre of mass."""

from collections.abc import Collection
from dataclasses import dataclass

from ...core.items import Item
from ...core.units import Vector


@dataclass(frozen=True)
class Placed(Item):
    centre: Vector = (0.0, 0.0, 0.0)  # of all the copies


def together(items: Collection[Placed]) -> Placed:
    """As one body."""
    mass = sum(item.mass * item.count for item in items)
    x, y, z = (sum(i.mass * i.count * i.centre[n] for i in items) / mass for n in range(3))
    return Placed(mass, 1, (x, y, z))
