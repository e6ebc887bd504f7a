"""The wheel as a frame of beams, under what its blades put on it in each load case."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from .....core.arrays import Floats, Indices
from .....core.machine_elements.frames import Bar, Frame, PointMass, Response
from .....core.machine_elements.tubes import Tube
from .....core.units import GRAVITY, Vector
from ..cases import EXPOSURE, BladeLoad
from .blade import SheetBlade
from .wheel import Clip, Hub

_LONGEST_ARC = math.radians(15)  # of a straight bar that stands for a piece of a ring


def blade_angles(blades: int) -> list[float]:
    """From the first spoke."""
    return [math.tau * (n + 0.5) / blades for n in range(blades)]


def flap_of(load: BladeLoad, blades: int) -> tuple[float, float]:
    """A blade's flap moment: its mean over the wheel, and its swing from side to side."""
    case = load.case
    swing, even = 2 * case.factor * case.tilt / blades, case.factor * case.thrust * load.centre
    if case.swings:
        return even / blades, max(swing, load.flap)
    # The storm's flap is every blade's. In the other cases it is that of the most loaded one.
    return (max(load.flap - swing, even / blades) if case.spin else load.flap), swing


def spin_of(load: BladeLoad, top_speed: float) -> float:
    """With its factor in. No range of pull is more than the whole pull at the top speed."""
    return math.sqrt(load.case.factor) * min(load.case.spin, top_speed)


def _at(radius: float, angle: float, z: float) -> Vector:
    return radius * math.cos(angle), radius * math.sin(angle), z


@dataclass(frozen=True)
class Wheel:
    """Its bars are the spokes' three lengths, the struts, the rings' welds, and the rings."""

    hub: Hub
    ring: Tube
    clips: tuple[Clip, Clip]
    blades: int
    counterweight: float  # its mass; under the outer ring, on the spoke opposite the keyway

    @property
    def block(self) -> tuple[float, float, float]:
        """The counterweight's length along its spoke, its width and its height."""
        length, width = 2 * (self.hub.reach - self.clips[1].ring_radius), self.hub.spoke.side
        volume = self.counterweight / self.hub.material.density
        width = max(width, round(math.sqrt(volume / length)))
        return length, width, volume / (length * width)

    @property
    def ring_level(self) -> float:
        return self.hub.front - (self.hub.spoke.side + self.ring.side) / 2

    @property
    def blade_plane(self) -> float:
        """The z of the crowns of the blades."""
        return self.ring_level - self.ring.side / 2 - self.clips[0].level

    def ring_mass(self, clip: Clip) -> float:
        return self.hub.material.density * self.ring.area * math.tau * clip.ring_radius

    @cached_property
    def _spokes(self) -> list[float]:
        return [math.tau * n / self.hub.spokes for n in range(self.hub.spokes)]

    @cached_property
    def _angles(self) -> list[float]:
        """Of a ring's nodes."""
        own = sorted({round(angle, 6) for angle in (*self._spokes, *blade_angles(self.blades))})
        return [
            start + (end - start) * n / count
            for start, end in pairwise((*own, math.tau))
            for count in [math.ceil((end - start) / _LONGEST_ARC - 1e-3)]
            for n in range(count)
        ]

    def _node(self, ring: int, angle: float) -> int:
        nearest = min(range(len(self._angles)), key=lambda n: abs(self._angles[n] - angle))
        return 5 * self.hub.spokes + ring * len(self._angles) + nearest

    @cached_property
    def seats(self) -> Indices:
        """The node under each clip: (rings, blades)."""
        return np.array([[self._node(k, a) for a in blade_angles(self.blades)] for k in (0, 1)])

    @cached_property
    def frame(self) -> Frame:
        hub, count, radii = self.hub, self.hub.spokes, [clip.ring_radius for clip in self.clips]
        rows = [(r, hub.front) for r in (hub.foot, radii[0], hub.knee, radii[1])]
        rows.append((hub.foot, hub.front + hub.depth))
        nodes = [_at(r, angle, z) for r, z in rows for angle in self._spokes]
        nodes += [_at(r, angle, self.ring_level) for r in radii for angle in self._angles]

        def bar(ends: tuple[int, int], tube: Tube, across: Vector, solid: bool = True) -> Bar:
            start, end = (nodes[n] for n in ends)
            area, inertia = tube.area, tube.second_moment
            mass = solid * hub.material.density * area * math.dist(start, end)
            torsion = (tube.side - tube.wall) ** 3 * tube.wall
            return Bar(ends, (start, end), across, area, (inertia, inertia), torsion, mass)

        axis, around = (0.0, 0.0, 1.0), len(self._angles)
        bars = [bar((n, n + count), hub.spoke, axis) for n in range(3 * count)]
        bars += [bar((4 * count + n, 2 * count + n), hub.strut, axis) for n in range(count)]
        bars += [
            bar(((2 * k + 1) * count + n, self._node(k, angle)), hub.spoke, _at(1, angle, 0), False)
            for k in (0, 1)
            for n, angle in enumerate(self._spokes)
        ]
        for first in (5 * count, 5 * count + around):
            ends = ((first + n, first + (n + 1) % around) for n in range(around))
            bars += [bar(pair, self.ring, axis) for pair in ends]
        return Frame(nodes, bars, [*range(count), *range(4 * count, 5 * count)], hub.material)

    def bars(self, name: str) -> slice:
        count = self.hub.spokes
        start, end = {"spoke": (0, 3), "strut": (3, 4), "weld": (4, 6), "ring": (6, 0)}[name]
        return slice(start * count, end * count or None)

    def frequency(self, blade: SheetBlade) -> float:
        """The first, in Hz, with the blades as masses on the rings."""
        shares, density = blade.reactions(blade.beam.masses), self.hub.material.density
        masses = [
            PointMass(
                int(node), share + density * clip.volume, _at(clip.radius, a, self.blade_plane)
            )
            for clip, share, nodes in zip(self.clips, shares, self.seats, strict=True)
            for node, a in zip(nodes, blade_angles(self.blades), strict=True)
        ]
        return float(self.frame.frequencies(masses)[0])

    def solve(self, blade: SheetBlade, loads: list[BladeLoad], top_speed: float) -> Response:
        """Each case twice: with its tilt and its weight in line with a spoke, and between two."""
        turns = (0.0, math.pi / self.hub.spokes)
        both = [self._loads(blade, load, turn, top_speed) for load in loads for turn in turns]
        return self.frame.solve(np.array([n for n, _ in both]), np.array([s for _, s in both]), 2)

    def _loads(
        self, blade: SheetBlade, load: BladeLoad, turn: float, top_speed: float
    ) -> tuple[Floats, Floats]:
        """At the nodes, and along the bars."""
        frame, case, angles = self.frame, load.case, np.array(blade_angles(self.blades))
        out = np.stack([np.cos(angles), np.sin(angles), 0 * angles], axis=1)
        round_, axis = np.cross([0, 0, 1], out), np.array([0.0, 0.0, 1.0])
        mean, swing = flap_of(load, self.blades)
        flaps = (mean + swing * np.cos(angles - turn)) * (-1 if case.name == EXPOSURE else 1)
        # What is not torque is weight, or wind from the side, and acts one way on all the blades.
        driving, down = (
            case.factor * case.torque / self.blades,
            np.array(_at(1, turn + math.pi / 2, 0)),
        )
        edges = driving * round_ + (load.edge - driving) * down
        spin, at_nodes = spin_of(load, top_speed) ** 2, np.zeros((len(frame.nodes), 6))
        gravity = GRAVITY * down * (2 if case.factor == 1 else case.factor)  # running: a range
        for clip, share, nodes in zip(
            self.clips, blade.reactions(load.shares), self.seats, strict=True
        ):
            own = self.hub.material.density * clip.volume
            pull = spin * (blade.mass * blade.centre / 2 + own * clip.radius)
            forces = share * (flaps[:, None] * axis + edges) + pull * out + own * gravity
            arms = clip.radius * out + self.blade_plane * axis - frame.nodes[nodes]
            np.add.at(at_nodes, nodes, np.hstack([forces, np.cross(arms, forces)]))
        far, weight = self.clips[1].ring_radius, self.counterweight
        at_nodes[3 * self.hub.spokes + self.hub.spokes // 2, :3] += weight * (
            gravity - spin * far * np.array([1.0, 0.0, 0.0])
        )
        middles, masses = self._bars
        return at_nodes, masses[:, None] * (spin * middles + gravity)

    @cached_property
    def _bars(self) -> tuple[Floats, Floats]:
        """The middle of each, seen along the axis, and its mass in a unit of length."""
        bars = self.frame.bars
        middles = np.array([bar.ends for bar in bars]).mean(axis=1) * [1, 1, 0]
        return middles, np.array([bar.mass for bar in bars]) / self.frame.lengths
