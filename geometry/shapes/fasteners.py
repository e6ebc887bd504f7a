"""Keys with their keyways, and screws. A thread is drawn as a plain cylinder of its diameter."""

from collections.abc import Sequence
from itertools import pairwise

import cadquery as cq

from ...core.machine_elements.bolts import Bolt
from ...core.machine_elements.keys import KeySection
from .boxes import block
from .turned import Corner, only_solid, ring, turn


def key(section: KeySection, shaft: float, length: float) -> cq.Solid:
    """Seated in a shaft on the z axis, on its +x side, from z = 0 up."""
    seat = shaft / 2 - section.shaft_depth
    return block((seat, seat + section.height), section.width, (0, length))


def keyway(section: KeySection, shaft: float, levels: Sequence[float]) -> list[cq.Solid]:
    """Tools that cut the hub's keyway for that key, with its faces divided at each level."""
    reach = (shaft / 4, shaft / 2 + section.hub_depth)
    return [block(reach, section.width, span) for span in pairwise(sorted(set(levels)))]


def cap_screw(bolt: Bolt, length: float) -> cq.Solid:
    """Its head lies under z = 0, and its shank points up."""
    head, shank, edge = bolt.head_diameter / 2, bolt.diameter / 2, bolt.pitch / 2
    blank = turn(
        [
            Corner(0, -bolt.diameter),
            Corner(head, -bolt.diameter, chamfer=edge),
            Corner(head, 0),
            Corner(shank, 0),
            Corner(shank, length, chamfer=edge),
            Corner(0, length),
        ]
    )
    return only_solid(blank.cut(_socket(bolt.socket, -bolt.diameter, bolt.socket_depth)), "bolt")


def hexagon_nut(flats: float, bore: float, height: float) -> cq.Solid:
    """From z = 0 up."""
    outline = cq.Workplane().polygon(6, flats, circumscribed=True)
    return only_solid(outline.circle(bore / 2).extrude(height).findSolid(), "nut")


def set_screw(diameter: float, length: float) -> cq.Solid:
    """From its socket at z = 0 up to its flat point."""
    blank = ring(diameter, 0, 0, length)
    return only_solid(blank.cut(_socket(diameter / 2, 0, length / 2)), "set screw")


def _socket(flats: float, bottom: float, depth: float) -> cq.Solid:
    plane = cq.Workplane(origin=(0, 0, bottom))
    return plane.polygon(6, flats, circumscribed=True).extrude(depth).findSolid().Solids()[0]
