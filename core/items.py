"""What a machine is made of, by closed form: masses are known before any solid is built."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Item:
    """Like parts."""

    mass: float  # of one
    count: int = 1


Items = Mapping[str, Item]  # by the parts' names


def total_mass(items: Items) -> float:
    return sum(item.count * item.mass for item in items.values())
