"""A framework divided into bars, and solved: second-order statics, buckling and vibration."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from ...core.arrays import Flags, Floats, Indices, unit, vector
from ...core.limits import MOST_MODES
from ...core.machine_elements.frames import Bar, PointMass
from ...core.materials import Material
from ...core.units import GRAVITY
from ..model.frame import FrameStudy, Plate
from ..model.loads import Force, Gravity, Load, Moment
from ..solution.solution import STANDS
from .plates import plate_stiffness
from .sections import Section, section_of
from .sparse_frame import SparseFrame

_MOST_BARS = 8  # between two ties; a clamped span's second mode is then right to 0.3 %
_PAST = 1.5  # times a band's top, since a mode's error may bring it down into the band


@dataclass(frozen=True, eq=False)
class Modes:
    values: Floats  # rising
    shapes: Floats  # (values, nodes, 6), each with xᵀ K x = 1


@dataclass(frozen=True, eq=False)
class State:
    """The frame in one load case. Past its buckling load, that is by first-order theory."""

    at_nodes: Floats  # (nodes, 6), the loads
    displacements: Floats  # (nodes, 6)
    reactions: Floats  # (fixed nodes, 6)
    sections: Floats  # (bars, 3, 6), in the axes of the deflected sections
    stresses: Floats  # (members' bars, 3), the greatest von Mises stress in those sections
    end_forces: Floats  # (bars, 2, 6), on the nodes, which they balance
    spread: Floats  # (bars, 3), the force on a length of each
    buckling: Modes
    modes: Modes | None  # None if none are asked for, or if it buckles
    stands: bool


class Beams:
    """The members' bars come first, each member's in order along it, and then the links."""

    def __init__(
        self,
        study: FrameStudy,
        material: Material,
        link_stiffness: float = 1.0,
        twisting: float = 1.0,
    ) -> None:
        """The factors are on the links' stiffness, and on the members' in torsion.

        A plate's is computed and so is surer: it takes the square root of the links' factor.
        """
        self.study, self.material, framework = study, material, study.frame
        self.sections = [section_of(member) for member in framework.members]
        self._nodes, bars = list(framework.nodes), list[Bar]()
        self.bars: list[Indices] = []  # of each member
        self.stations: list[Floats] = []  # of its bars' ends
        for section in self.sections:
            own, stations = self._divided(section)
            self.bars.append(len(bars) + np.arange(len(own)))
            self.stations.append(stations)
            bars += [replace(b, torsion_constant=twisting * b.torsion_constant) for b in own]
        bars += [
            replace(
                link,
                inertias=(link_stiffness * link.inertias[0], link_stiffness * link.inertias[1]),
                torsion_constant=link_stiffness * link.torsion_constant,
            )
            for link in framework.links
        ]
        self.frame = SparseFrame(self._nodes, bars, framework.fixed, material)
        self._wagner = np.zeros((len(bars), 6))
        for section, own in zip(self.sections, self.bars, strict=True):
            self._wagner[own] = section.wagner
        self.plates = list(dict.fromkeys(c.plate for c in framework.connections if c.plate))
        tied = {node for member in framework.members for node in member.nodes}
        for plate in (own for own in self.plates if own.node not in tied):
            nodes, stiffness = plate_stiffness(plate, framework, material)
            self.frame = self.frame.with_plate(nodes, link_stiffness**0.5 * stiffness)
        self.modes = self._vibration(self.frame)
        self.states = {name: self._state(loads) for name, loads in study.cases.items()}

    def nodes_of(self, member: int) -> Indices:
        """At its stations."""
        pairs = [self.frame.bars[bar].nodes for bar in self.bars[member]]
        return np.array([pairs[0][0], *(pair[1] for pair in pairs)])

    @cached_property
    def spanning(self) -> Flags:
        """The members' bars that lie at least in part outside the connections."""
        outside = [np.ones(len(own), bool) for own in self.bars]
        for connection in self.study.frame.connections:
            for member in connection.members:
                along = np.array(connection.contact) @ self.sections[member].axes[0]
                stations = self.stations[member]
                outside[member] &= (stations[:-1] < along.min()) | (stations[1:] > along.max())
        return np.concatenate(outside)

    def imbalance(self, case: str) -> float:
        state = self.states[case]
        loads = np.vstack([state.at_nodes[:, :3], state.spread * self.frame.lengths[:, None]])
        left = loads.sum(axis=0) + state.reactions[:, :3].sum(axis=0)
        size = (
            np.linalg.norm(loads, axis=1).sum()
            + np.abs(state.reactions).sum() / self.frame.lengths.sum()
        )
        return float(np.linalg.norm(left) / size)

    def strut_stress(self, case: str) -> float:
        """The mean compression in what turns in the first buckling shape: F / A in a strut."""
        if not len((modes := self.states[case].buckling).values):
            return 0.0
        bars = self.frame.bars[: len(self.spanning)]
        turns = (modes.shapes[0][[bar.nodes for bar in bars], 3:] ** 2).sum(axis=2).mean(axis=1)
        volumes = [bar.area for bar in bars] * self.frame.lengths[: len(bars)]
        return float(1 / (modes.values[0] * volumes @ turns))

    def flange_buckling(self, case: str) -> float:
        """The least factor of a long, hinged outstand that has its greatest stress all over."""
        sections, share = self.states[case].sections, 0.0
        for own, bars in zip(self.sections, self.bars, strict=True):
            critical = self.material.shear_modulus * (own.member.wall / own.member.outstand) ** 2
            share = max(share, float(-own.stresses(sections[bars])[0].min() / critical))
        return 1 / share if share else math.inf

    def _loads(self, load: Load) -> tuple[Floats, Floats]:
        """At the nodes, (nodes, 6), and on a length of each bar, (bars, 3)."""
        frame, seats = self.frame, self.study.frame.seats
        at_nodes, spread = np.zeros((len(frame.nodes), 6)), np.zeros((len(frame.bars), 3))
        match load:
            case Gravity():
                weight = GRAVITY * unit(np.array(load.direction, float))
                spread += np.outer([bar.mass for bar in frame.bars] / frame.lengths, weight)
                for point in map(self._plate_mass, self.plates):
                    at_nodes += frame.force_at(point.node, point.centre, point.mass * weight[None])[
                        0
                    ]
            case Moment():
                at_nodes[seats[load.on].node, 3:] = load.moment
            case Force() if load.on in seats:
                at = load.at or seats[load.on].centre
                at_nodes += frame.force_at(seats[load.on].node, at, np.array([load.force]))[0]
            case Force(at=None):
                members = zip(self.study.frame.members, self.bars, strict=True)
                bars = np.concatenate([own for member, own in members if member.group == load.on])
                spread[bars] = np.array(load.force) / frame.lengths[bars].sum()
            case _:
                raise TypeError(f"a frame cannot carry {load}")
        return at_nodes, spread

    def _state(self, loads: Sequence[Load]) -> State:
        at_nodes, spread = (
            np.sum(each, axis=0) for each in zip(*map(self._loads, loads), strict=True)
        )
        frame, applied = self.frame, (at_nodes[None], spread[None], 3)
        geometric = frame.geometric_stiffness(frame.solve(*applied).sections[0], self._wagner)
        buckling = Modes(*frame.buckling(geometric, self.study.buckling or 1))
        stands = bool(buckling.values.min(initial=np.inf) > STANDS)
        loaded = frame.with_stiffness(geometric) if stands else frame
        response = loaded.solve(*applied)
        moves = response.displacements[0]
        sections = frame.sections(moves[None], *applied[1:])[0]
        members = zip(self.sections, self.bars, strict=True)
        stresses = np.vstack([own.von_mises(sections[bars]).max(axis=2) for own, bars in members])
        return State(
            at_nodes, moves, response.reactions[0], sections, stresses,
            loaded.end_forces(moves, spread), spread, buckling,
            self._vibration(loaded) if stands else None, stands,
        )  # fmt: skip

    def _vibration(self, frame: SparseFrame) -> Modes | None:
        """As many modes as the study asks for, and more until one lies above all its bands."""
        study, seats = self.study, self.study.frame.seats
        if not study.vibrates:
            return None
        masses = [*map(self._plate_mass, self.plates)] + [
            PointMass(seats[own.on].node, own.mass, own.at or seats[own.on].centre, own.inertia)
            for own in study.masses
        ]
        polar = self._wagner[:, 0] * [bar.mass for bar in frame.bars]
        top, count = _PAST * max((band.high for band in study.bands), default=0), study.modes + 2
        while (found := frame.vibration(masses, polar, count))[0][-1] < top and count < MOST_MODES:
            count = min(2 * count, MOST_MODES)
        count = max(study.modes, int(np.searchsorted(found[0], top)) + 1)
        return Modes(found[0][:count], found[1][:count])

    def _divided(self, section: Section) -> tuple[list[Bar], Floats]:
        ties = sorted((float(self._nodes[n] @ section.axes[0]), n) for n in section.member.nodes)
        chain = ties[:1]
        for (low, _), (high, node) in pairwise(ties):
            count = min(math.ceil((high - low) / section.depth), _MOST_BARS)
            for station in np.linspace(low, high, count + 1)[1:-1].tolist():
                chain.append((station, len(self._nodes)))
                self._nodes.append(vector(section.centre(station)))
            chain.append((high, node))
        stations = np.array([station for station, _ in chain])
        # The first and the last bar also weigh what lies beyond the ties.
        start, end = section.ends.mean(axis=1)
        line_mass = self.material.density * section.area + section.member.fittings / (end - start)
        masses = line_mass * np.diff([start, *stations[1:-1], end])
        y_axis, centres = vector(section.axes[1]), [vector(section.centre(s)) for s in stations]
        shape = section.area, section.inertias, section.torsion_constant
        return [
            Bar(
                (a, b),
                (centres[n], centres[n + 1]),
                y_axis,
                *shape,
                masses[n],
                section.shear_centre,
            )
            for n, ((_, a), (_, b)) in enumerate(pairwise(chain))
        ], stations

    def _plate_mass(self, plate: Plate) -> PointMass:
        first, second = np.array(plate.faces)
        edges = np.array([first[1], first[3], second[0]]) - first[0]
        hole = math.pi / 4 * plate.hole**2 * np.linalg.norm(edges[2])
        mass = self.material.density * float(abs(np.linalg.det(edges)) - hole)
        spread = mass * (edges**2).sum(axis=0) / 12
        centre = vector(first[0] + edges.sum(axis=0) / 2)
        return PointMass(plate.node, mass, centre, vector(spread.sum() - spread))
