"""The parts' masses, by closed form and without weld metal."""

from ....core.items import Item, total_mass
from ....core.machine_elements import rounds
from ....core.materials import ST_37
from ..dimensions import Duty, Tower
from ..masses import anchor_item, foot_plates_mass
from .dimensions import BoltedLattice
from .laps import GRADE, Fastener
from .pieces import TOP, LegLength, braces, leg_lengths


def items(tower: Tower, lattice: BoltedLattice) -> dict[str, Item]:
    duty = tower.duty
    return {
        **carried(duty, lattice),
        "foot_plate": Item(foot_plates_mass(duty, tower.foot) / 4, 4),
        **_splices(duty, lattice),
        **_fasteners("brace", lattice.laps.bolt, 8 * lattice.outline.bays),
        "anchor_bolt": anchor_item(tower),
    }


def fittings(duty: Duty, lattice: BoltedLattice) -> tuple[float, float]:
    """On one whole leg, and on one brace."""
    on_brace = _fasteners("brace", lattice.laps.bolt, 2)
    return total_mass(_splices(duty, lattice)) / 4, total_mass(on_brace)


def _splices(duty: Duty, lattice: BoltedLattice) -> dict[str, Item]:
    laps, plates = lattice.laps, 4 * len(lattice.splice_heights)
    area = laps.plate_length * lattice.leg.width - 4 * rounds.area(laps.splice_bolt.hole)
    return {
        "splice_plate": Item(duty.given.material.density * area * laps.plate_thickness, plates),
        **_fasteners("splice", laps.splice_bolt, 4 * plates),
    }


def carried(duty: Duty, lattice: BoltedLattice) -> dict[str, Item]:
    """The top, the legs and the braces."""
    density, (*legs, one, other) = duty.given.material.density, leg_lengths(lattice)
    holes = 2 * rounds.area(lattice.laps.bolt.hole)
    stubs = 2 * density * (_volume(lattice, one) + _volume(lattice, other))
    return {
        TOP: Item(duty.plate_mass + stubs),
        **{own.name: Item(density * _volume(lattice, own), 2) for own in legs},
        **{
            name: Item(density * (p.volume - holes * p.profile.thickness), 4)
            for name, p in braces(lattice).items()
        },
    }


def _volume(lattice: BoltedLattice, own: LegLength) -> float:
    profile, (low, high) = lattice.leg, own.stations
    length = high - low + sum(own.overhangs(lattice, 2 * profile.centroid))
    holes = sum(rounds.ring(hole, 0, profile.thickness) for _, hole in own.holes)
    return profile.area * length - 2 * holes


def _fasteners(name: str, own: Fastener, count: int) -> dict[str, Item]:
    outside, thickness = own.washer
    washer = rounds.ring(outside, own.hole, thickness)
    return {
        f"{name}_bolt": Item(GRADE.density * own.bolt.volume(own.length), count),
        f"{name}_nut": Item(GRADE.density * own.bolt.nut_volume, count),
        f"{name}_washer": Item(ST_37.density * washer, 2 * count),
    }
