"""How each part of a machine is held: by what, in which directions, and under which checks."""

from dataclasses import dataclass
from enum import Flag, auto

GROUND = "ground"  # or whatever else the machine stands on, and is no part of it


class Direction(Flag):
    """A body's six, about the axis of the part that is held."""

    AXIAL = auto()
    RADIAL = auto()  # two
    TILT = auto()  # two
    SPIN = auto()


NONE, ALL = Direction(0), ~Direction(0)


@dataclass(frozen=True)
class Joint:
    """Parts go by their names. Several joints may hold one part, each in some directions."""

    part: str
    to: str  # the part that is nearer to the ground
    by: str  # the fastener, fit or weld, in words
    checks: tuple[str, ...]  # of its strength, by id, in which * stands for any text
    holds: Direction = ALL
    moves: Direction = NONE  # in which the part is meant to move
    through: tuple[str, ...] = ()  # the bolts, keys, bearings and such that the joint consists of
