"""The parts' counts and masses, by closed form."""

from ...core.items import Item, total_mass
from ...core.machine_elements import rounds
from ..components.gears import drive as gear_drive
from ..tower import embedded as tower
from .dimensions import BOUGHT, GRADE, STEEL, Nacelle, Turbine


def items(turbine: Turbine) -> dict[str, Item]:
    return head_items(turbine) | (tower.items(turbine.tower) if turbine.tower else {})


def head_items(turbine: Turbine) -> dict[str, Item]:
    """The parts that turn on the tower."""
    return turbine.rotor.items | gear_drive.items(turbine.drive) | _nacelle_items(turbine.nacelle)


def head_mass(turbine: Turbine) -> float:
    """With the generator, whether or not it is drawn."""
    generator = Item(turbine.nacelle.generator.mass)
    return total_mass(head_items(turbine) | {"generator": generator})


def _nacelle_items(n: Nacelle) -> dict[str, Item]:
    bolt, (front, back), (left, right) = n.housing.bolt, n.span, n.sides
    holes = 4 * rounds.area(bolt.diameter) + rounds.area(n.opening)
    return {
        "bedplate": Item(STEEL.density * ((back - front) * (right - left) - holes) * n.thickness),
        "bearing_housing": Item(STEEL.density * n.housing.volume, 2),
        "housing_bolt": Item(GRADE.density * bolt.volume(n.bolt_length), 4),
        "yaw_bearing": Item(BOUGHT.density * rounds.ring(n.yaw_diameter, n.opening, n.yaw_height)),
        "tail": Item(n.tail.mass),
        **({"generator": Item(n.generator.mass)} if n.generator_drawn else {}),
    }
