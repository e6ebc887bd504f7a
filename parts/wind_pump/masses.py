"""The parts' counts and masses, by closed form."""

from ...core.items import Item
from ..components.shaft import sizing as shaft_sizing
from ..tower import embedded as tower
from .dimensions import WindPump


def items(pump: WindPump) -> dict[str, Item]:
    links = pump.links
    single = {
        "crank": links.crank.rigid_body[0],
        "connecting_rod": links.rod.mass,
        "crank_bush": links.rod.big.bush_mass,
        "piston_bush": links.rod.small.bush_mass,
        "piston": links.piston.mass,
        "piston_pin": links.piston.pin_mass,
        "cylinder": links.cylinder.mass(pump.floor),
        "head_frame": pump.frame.mass,
        "tail": pump.frame.tail.mass,
    }
    own = {name: Item(mass) for name, mass in single.items()}
    return pump.rotor.items | shaft_sizing.items(pump.shaft) | own | tower.items(pump.tower)
