"""The parts of a tower of any type, with their masses."""

from ...core.items import Item
from . import masses
from .bolted import masses as bolted_masses
from .bolted.dimensions import BoltedLattice
from .dimensions import Tower
from .guyed import masses as pole_masses
from .guyed.dimensions import Pole


def items(tower: Tower | Pole) -> dict[str, Item]:
    if isinstance(tower, Pole):
        return pole_masses.items(tower)
    if isinstance(tower.lattice, BoltedLattice):
        return bolted_masses.items(tower, tower.lattice)
    return masses.items(tower)
