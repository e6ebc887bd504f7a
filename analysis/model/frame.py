"""A frame of prismatic members: what the beams and the joints' solids are both made from."""

from collections.abc import Mapping
from dataclasses import dataclass

from ...core.machine_elements.frames import Bar
from ...core.units import Vector
from .study import Study

Outline = tuple[Vector, ...]


@dataclass(frozen=True)
class Member:
    """A bar of thin open section that is symmetrical about one axis."""

    group: str  # a force on this name is spread evenly along all such members
    ends: tuple[Outline, Outline]  # the section's corners, at each end
    triangles: tuple[tuple[int, int, int], ...]  # of those corners, which fill the section
    shear_centre: Vector  # any point of its line
    wall: float  # the thickness
    outstand: float  # the width of its widest flange that has a free edge
    nodes: tuple[int, ...]  # each is tied rigidly to the section that it lies beside
    fittings: float = 0.0  # the mass of bolts and such, spread along it


@dataclass(frozen=True)
class Plate:
    """Its mass is on its node. If that node is fixed, its second face is clamped.

    One with a node of its own bends between its members and its seat, which is a disc.
    """

    faces: tuple[Outline, Outline]  # four corners each
    node: int
    hole: float = 0.0  # the diameter of one in its middle


@dataclass(frozen=True)
class Seat:
    """A flat patch of a joint that carries loads and masses: a polygon, or else a disc."""

    node: int
    centre: Vector
    corners: Outline = ()
    diameter: float = 0.0
    normal: Vector = (0.0, 0.0, 1.0)


@dataclass(frozen=True)
class Connection:
    """Where members meet each other, a plate or a load. Those that lie close form one joint."""

    kind: str  # "lap", "foot"
    members: tuple[int, ...]
    contact: tuple[Vector, ...]  # points that span where they touch
    plate: Plate | None = None
    seat: str = ""


@dataclass(frozen=True)
class Framework:
    nodes: tuple[Vector, ...]
    fixed: tuple[int, ...]
    members: tuple[Member, ...]
    connections: tuple[Connection, ...]
    seats: Mapping[str, Seat]
    # Massless bars that stand for a plate in its own plane, or for a flange that bends under a lap.
    links: tuple[Bar, ...] = ()


@dataclass(frozen=True, kw_only=True)
class FrameStudy(Study):
    """Its loads are gravity, forces on groups of members, and forces and moments on seats.

    Its one support names the fixed nodes.
    """

    frame: Framework
