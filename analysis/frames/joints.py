"""A frame's joints: its connections with stubs of their members, and the forces on them."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from ...core.arrays import Floats, Indices
from ...core.messages import joined
from ...meshing.mesh import pieces
from ..model.frame import Connection, Plate, Seat
from .beams import Beams, State
from .sections import Section

# Of a section's depth, beyond the contact. What a load at its end disturbs dies out within half.
STUB = 1.5
_SAME = 1e-4  # mm, between the corners of two equal joints
# Every way to turn or mirror the axes onto each other, the identity first.
_TURNS = [
    np.eye(3)[list(order)] * signs
    for order in itertools.permutations(range(3))
    for signs in itertools.product((1, -1), repeat=3)
]


@dataclass(frozen=True, eq=False)
class Stub:
    """The length of a member that lies in a joint."""

    member: int
    section: Section
    stations: tuple[float, float]  # infinite at the member's own end
    ties: tuple[int, int]  # the first and the last that it holds, by their places among its bars

    @property
    def ends(self) -> Floats:
        return np.array([self.section.outline(station) for station in self.stations])


@dataclass(frozen=True, eq=False)
class Cut:
    section: Section
    station: float
    bar: int  # that leads through it from the outermost tie
    end: int  # of that bar, at the tie


@dataclass(frozen=True, eq=False)
class Joint:
    beams: Beams
    connections: tuple[Connection, ...]
    stubs: tuple[Stub, ...]

    @property
    def kind(self) -> tuple[str, ...]:
        """Its beams say nothing of the stress under a seat, so each seat is a kind by itself."""
        return tuple(sorted(own.kind + own.seat for own in self.connections))

    @property
    def name(self) -> str:
        """A lap is named only where the joint is nothing else."""
        named = [own for own in self.connections if own.plate or own.seat] or self.connections
        return joined(", ", dict.fromkeys(own.kind for own in named))

    @property
    def centre(self) -> Floats:
        return np.mean([np.mean(own.contact, axis=0) for own in self.connections], axis=0)

    @property
    def plates(self) -> list[Plate]:
        return [*dict.fromkeys(own.plate for own in self.connections if own.plate)]

    @property
    def soles(self) -> list[Floats]:
        fixed = self.beams.study.frame.fixed
        return [np.array(plate.faces[1]) for plate in self.plates if plate.node in fixed]

    @property
    def seats(self) -> dict[str, Seat]:
        seats = self.beams.study.frame.seats
        return {own.seat: seats[own.seat] for own in self.connections if own.seat}

    @cached_property
    def prisms(self) -> list[tuple[Floats, float]]:
        plates = [(np.array(plate.faces), plate.hole) for plate in self.plates]
        return [*((stub.ends, 0.0) for stub in self.stubs), *plates]

    @cached_property
    def cuts(self) -> list[Cut]:
        return [
            Cut(stub.section, station, int(self.beams.bars[stub.member][tie - end]), end)
            for stub in self.stubs
            for station, tie, end in zip(stub.stations, stub.ties, (1, 0), strict=True)
            if np.isfinite(station)
        ]

    @cached_property
    def inner_bars(self) -> Indices:
        """Those between its ties."""
        return np.concatenate([self.beams.bars[s.member][slice(*s.ties)] for s in self.stubs])

    def nominal(self, stresses: Floats) -> Floats:
        """Of each bar's stresses, (bars, 3), those between its ties and where a member enters."""
        entering = [stresses[cut.bar, 2 * cut.end] for cut in self.cuts]
        return np.r_[entering, stresses[self.inner_bars].ravel()]

    def forces(self, state: State) -> tuple[Floats, Floats]:
        """The points (loads, 3) and the forces and moments (loads, 6) of all that acts on it.

        The cuts come first, then the seats. The beams balance on their deflected shape, so the
        loads are moved with it, and then turned back with the whole joint.
        """
        frame, plates, inner = self.beams.frame, self.plates, self.inner_bars
        at_cuts = [frame.bars[cut.bar].nodes[cut.end] for cut in self.cuts]
        held = self.beams.study.frame.fixed
        loaded = [*(s.node for s in self.seats.values()), *(p.node for p in plates)]
        loaded = [node for node in dict.fromkeys(loaded) if node not in held]
        # With no motion, a bar's end forces are the load along it.
        lumps = frame.end_forces(0 * state.displacements, state.spread)[inner]
        on_cuts = [state.end_forces[cut.bar, cut.end] for cut in self.cuts]
        loads = np.vstack([*on_cuts, state.at_nodes[loaded], lumps.reshape(-1, 6)])
        nodes = [*at_cuts, *loaded, *(node for bar in inner for node in frame.bars[bar].nodes)]
        points, moves = frame.nodes[nodes], state.displacements[nodes] * state.stands
        turn, shift = np.zeros(3), moves[:, :3]
        if not self.soles:
            turn = moves[:, 3:].mean(axis=0)
            shift = shift - shift.mean(axis=0) - np.cross(turn, points - points.mean(axis=0))
        loads -= np.cross(turn, loads.reshape(-1, 2, 3)).reshape(-1, 6)
        return points + shift, loads

    def onto(self, other: "Joint") -> Floats | None:
        """The turn about their centres that brings it onto the other, if the two are equal."""
        if self is other:
            return np.eye(3)
        if self.kind != other.kind:
            return None
        own, theirs = (np.vstack([*(e for ends, _ in j.prisms for e in ends)]) - j.centre
                       for j in (self, other))  # fmt: skip
        holes = [sorted(hole for _, hole in joint.prisms) for joint in (self, other)]
        if own.shape != theirs.shape or holes[0] != holes[1] or len(self.soles) != len(other.soles):
            return None
        tree = KDTree(theirs)
        return next((t for t in _TURNS if np.max(tree.query(own @ t.T)[0]) < _SAME), None)


def joints_of(beams: Beams, stub: float = STUB) -> list[Joint]:
    """Connections whose stubs overlap, or that share a plate, are one joint."""
    connections = beams.study.frame.connections
    stubs = [own for member in range(len(beams.bars)) for own in _stubs(beams, member, stub)]
    groups = [numbers for _, numbers in stubs]
    groups += [[n for n, c in enumerate(connections) if c.plate == p] for p in beams.plates]
    pairs = np.array([(group[0], number) for group in groups for number in group])
    joint = pieces(pairs[:, 0], pairs[:, 1], len(connections))
    return [
        Joint(
            beams,
            tuple(connections[own] for own in np.flatnonzero(joint == number)),
            tuple(own for own, numbers in stubs if joint[numbers[0]] == number),
        )
        for number in np.unique(joint)
    ]


def _stubs(beams: Beams, member: int, length: float) -> Iterator[tuple[Stub, list[int]]]:
    """Each with the connections that lie on it."""
    section, stations = beams.sections[member], beams.stations[member]
    reach, runs = length * section.depth, list[tuple[float, float, list[int]]]()
    contacts = [
        (np.array(own.contact) @ section.axes[0], number)
        for number, own in enumerate(beams.study.frame.connections)
        if member in own.members
    ]
    for along, number in sorted(contacts, key=lambda contact: contact[0].min()):
        low, high, numbers = along.min() - reach, along.max() + reach, [number]
        if runs and low < runs[-1][1]:
            low, earlier, numbers = runs.pop()
            high, numbers = max(high, earlier), [*numbers, number]
        runs.append((low, high, numbers))
    tied = np.flatnonzero(np.isin(beams.nodes_of(member), section.member.nodes))
    for low, high, numbers in runs:
        first, last = tied[(stations[tied] > low) & (stations[tied] < high)][[0, -1]].tolist()
        ends = low if first else -np.inf, high if last < tied[-1] else np.inf
        yield Stub(member, section, ends, (first, last)), numbers
