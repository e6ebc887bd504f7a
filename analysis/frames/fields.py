"""The whole frame as it is drawn and exported: its solved joints, and the rest swept."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree

from ...core.arrays import Floats, Indices, unit
from ...meshing.mesh import Mesh
from ..arrays import COLUMNS, ROWS, TENSOR, inertia_tensor, largest_length, von_mises
from ..criteria.stress.judgement import measure_of
from ..discretisation.sheets import Sheets
from ..model.frame import Plate
from ..model.loads import Force, Gravity, Load, Moment
from ..result import Fields
from ..solver.stiffness import Constraints, Stiffness
from .beams import Beams, Modes
from .submodels import Placed
from .sweeping import swept

_MIRRORED_TET, _MIRRORED_FACET = [0, 2, 1, 3, 6, 5, 4, 7, 9, 8], [0, 2, 1, 5, 4, 3]


@dataclass(frozen=True, eq=False)
class _Piece:
    mesh: Mesh
    nodes: Indices  # of the beams, whose rigid motions its own nodes follow
    weights: Floats  # (own nodes, those)
    stresses: Mapping[str, Floats]  # by case
    named: Mapping[str, Indices]  # its nodes, by what loads or holds them
    solved: Mapping[str, Fields] | None = None  # by case, if it is a submodel
    between: Indices | None = None  # the two corners that each node of a swept piece lies between
    # Of a submodel: its nodes at the corners of its heaviest bars, and the beams' nodes there.
    anchors: tuple[Indices, Indices] | None = None
    sheets: tuple[Sheets, ...] = ()

    def motion(self, beams: Beams, displacements: Floats) -> Floats:
        moves, turns = np.hsplit(displacements[self.nodes], 2)
        at_origin = moves - np.cross(turns, beams.frame.nodes[self.nodes])
        motion = self.weights @ at_origin + np.cross(self.weights @ turns, self.mesh.points)
        return motion if self.between is None else motion[self.between].mean(axis=1)

    def displacement(self, beams: Beams, case: str) -> Floats:
        """A submodel's own, with the rigid motion that brings it nearest to the beams'."""
        moves = beams.states[case].displacements
        if self.solved is None or self.anchors is None:
            return self.motion(beams, moves)
        own, (corners, nodes) = self.solved[case].displacement, self.anchors
        if beams.study.supports[0].on in self.named:
            return own
        points = self.mesh.points[corners]
        gaps = moves[nodes, :3] + np.cross(moves[nodes, 3:], points - beams.frame.nodes[nodes])
        gaps, arms = gaps - own[corners], points - points.mean(axis=0)
        turn = np.linalg.solve(inertia_tensor(arms.T @ arms), np.cross(arms, gaps).sum(axis=0))
        return own + gaps.mean(axis=0) + np.cross(turn, self.mesh.points - points.mean(axis=0))


class FrameFields:
    def __init__(self, beams: Beams, joints: Mapping[Placed, Mapping[str, Fields]]) -> None:
        """`joints` are those to show, each with its submodel's fields by case."""
        self._beams, self._joints = beams, [_joint(beams, *own) for own in joints.items()]
        shown = [plate for placed in joints for plate in placed.joint.plates]
        plates = [_plate(beams, plate) for plate in beams.plates if plate not in shown]
        self._pieces = [*self._joints, *_members(beams, list(joints)), *plates]
        self._starts = np.cumsum([0, *(len(own.mesh.points) for own in self._pieces)])[:-1]
        self._mesh, self._joints_mesh = map(_joined, (self._pieces, self._joints))

    def fields(self, case: str) -> Fields:
        beams, study, state = self._beams, self._beams.study, self._beams.states[case]
        moved = np.vstack([piece.displacement(beams, case) for piece in self._pieces])
        stress = np.vstack([piece.stresses[case] for piece in self._pieces])
        modes = state.modes or beams.modes if case == next(iter(study.cases)) else None
        sole, equivalent = self._named(study.supports[0].on), von_mises(stress)
        whole = Fields(
            self._mesh, np.arange(len(moved)), np.zeros(len(self._mesh.tets), int),
            _clamped(sole, moved), Stiffness(), ((study.supports[0], sole),),
            tuple(map(self._loaded, study.cases[case])), moved, stress, equivalent,
            equivalent / beams.material.youngs_modulus, measure_of(beams.material)(stress),
            self._shapes(modes), self._shapes(state.buckling),
        )  # fmt: skip
        solved = [
            (p.solved[case], n) for p, n in zip(self._pieces, self._starts, strict=True) if p.solved
        ]
        held = np.concatenate([own.constraints.nodes + start for own, start in solved])
        loads = tuple((a, nodes + start, f) for own, start in solved for a, nodes, f in own.loaded)
        mesh, solids = self._joints_mesh, whole.solids[: len(self._joints_mesh.tets)]
        firsts = np.cumsum([0, *(len(own.mesh.tets) for own in self._joints)])
        sheets = tuple(
            replace(own, elements=own.elements + first)
            for joint, first in zip(self._joints, firsts, strict=False)
            for own in joint.sheets
        )
        joints = replace(
            whole, mesh=mesh, solids=solids, constraints=_clamped(held, moved), loaded=loads,
            foundation=Stiffness(sheets=sheets),
        )  # fmt: skip
        return replace(whole, submodels=joints)

    def _named(self, name: str) -> Indices:
        pieces = zip(self._pieces, self._starts, strict=True)
        found = (own.named[name] + start for own, start in pieces if name in own.named)
        return np.concatenate([np.empty(0, int), *found])

    def _loaded(self, load: Load) -> tuple[Load, Indices, Floats]:
        """The forces only show which way it acts."""
        if isinstance(load, Gravity):
            nodes = np.arange(len(self._mesh.points))
            return load, nodes, np.broadcast_to(load.direction, (len(nodes), 3))
        assert isinstance(load, Force | Moment)
        points = self._mesh.points[nodes := self._named(load.on)]
        if isinstance(load, Moment):
            return load, nodes, np.cross(load.moment, points - points.mean(axis=0))
        return load, nodes, np.broadcast_to(load.force, points.shape)

    def _shapes(self, modes: Modes | None) -> Floats:
        shapes = np.zeros((len(modes.values) if modes else 0, *self._mesh.points.shape))
        for number, shape in enumerate(modes.shapes if modes else ()):
            motion = np.vstack([piece.motion(self._beams, shape) for piece in self._pieces])
            shapes[number] = motion / largest_length(motion)
        return shapes


def _joint(beams: Beams, placed: Placed, cases: Mapping[str, Fields]) -> _Piece:
    turn, joint, first = placed.turn, placed.joint, next(iter(cases.values()))
    sheets = tuple(replace(own, normals=own.normals @ turn.T) for own in first.foundation.sheets)
    mesh, normals = first.mesh, first.mesh.facet_normals @ turn.T
    mesh = replace(mesh, points=placed.points(mesh.points), facet_normals=normals)
    if np.linalg.det(turn) < 0:
        mirrored = mesh.tets[:, _MIRRORED_TET], mesh.facets[:, _MIRRORED_FACET], mesh.facet_face
        mesh = Mesh(mesh.points, *mirrored, normals[:, _MIRRORED_FACET], {})
    nodes, corners, tied = [plate.node for plate in joint.plates], [], []
    heaviest = max(stub.section.area for stub in joint.stubs)
    for stub in joint.stubs:
        for station, node in zip(
            beams.stations[stub.member], beams.nodes_of(stub.member), strict=True
        ):
            if stub.stations[0] < station < stub.stations[1]:
                nodes.append(node)
                if np.isclose(stub.section.area, heaviest):
                    corners += list(stub.section.outline(station))
                    tied += [node] * len(stub.section.corners)
    anchors = np.asarray(KDTree(mesh.points).query(corners)[1]), np.array(tied)
    # Shepard's interpolation, which is smooth where several members meet.
    squares = np.array([((mesh.points - beams.frame.nodes[n]) ** 2).sum(axis=1) for n in nodes]).T
    weights = (squares + 1) ** -2
    named = {getattr(own[0], "on", ""): own[1] for own in first.supported}
    named |= {getattr(load, "on", ""): on for own in cases.values() for load, on, _ in own.loaded}
    stresses, solved = {}, {}
    for case, own in cases.items():
        stresses[case] = (turn @ own.stress[:, TENSOR] @ turn.T)[:, ROWS, COLUMNS]
        loaded = tuple((load, on, forces @ turn.T) for load, on, forces in own.loaded)
        solved[case] = replace(own, displacement=own.displacement @ turn.T, loaded=loaded)
    weights /= weights.sum(axis=1, keepdims=True)
    return _Piece(mesh, np.array(nodes), weights, stresses, named, solved, None, anchors, sheets)


def _members(beams: Beams, joints: Sequence[Placed]) -> Iterator[_Piece]:
    """Each length between the joints that are shown."""
    for member, (section, stations) in enumerate(zip(beams.sections, beams.stations, strict=True)):
        taken = sorted(s.stations for own in joints for s in own.joint.stubs if s.member == member)
        ends = np.r_[-np.inf, np.ravel(taken), np.inf].reshape(-1, 2)
        for low, high in ends[ends[:, 0] < ends[:, 1]]:
            start, end = max(low, section.ends[0].max()), min(high, section.ends[1].min())
            inner = stations[(stations > start + 1) & (stations < end - 1)]
            layers = np.array([section.outline(station) for station in (low, *inner, high)])
            mesh, between = swept(layers, np.array(section.member.triangles))
            along = mesh.points @ section.axes[0]
            weights = np.array([np.interp(along, stations, own) for own in np.eye(len(stations))]).T
            stresses = {
                case: _beam_stress(beams, member, state.sections, along[: layers.size // 3])[
                    between
                ].mean(axis=1)
                for case, state in beams.states.items()
            }
            named = {section.member.group: np.arange(len(along))}
            yield _Piece(mesh, beams.nodes_of(member), weights, stresses, named, between=between)


def _beam_stress(beams: Beams, member: int, sections: Floats, along: Floats) -> Floats:
    """At each corner of each layer. Its shear runs round the outline."""
    section, stations = beams.sections[member], beams.stations[member]
    bar = (np.searchsorted(stations, along) - 1).clip(0, len(stations) - 2)
    share = ((along - stations[bar]) / np.diff(stations)[bar]).clip(0, 1)[:, None]
    own = sections[beams.bars[member][bar]]
    normal, shear = section.stresses((1 - share) * own[:, 0] + share * own[:, -1])
    corner, x = np.arange(len(along)) % len(section.corners), section.axes[0]
    around = unit(np.roll(section.corners, -1, axis=0) - section.corners) @ section.axes[1:]
    half = normal[np.arange(len(along)), corner, None] * x / 2 + shear * around[corner]
    return half[:, ROWS] * x[COLUMNS] + half[:, COLUMNS] * x[ROWS]


def _plate(beams: Beams, plate: Plate) -> _Piece:
    """It moves with its node, and shows no stress."""
    mesh, between = swept(np.array(plate.faces), np.array([(0, 1, 2), (0, 2, 3)]))
    stresses = dict.fromkeys(beams.states, np.zeros((len(between), 6)))
    sole = {beams.study.supports[0].on: np.flatnonzero(between[:, 0] >= len(plate.faces[0]))}
    named = sole if plate.node in beams.study.frame.fixed else {}
    return _Piece(mesh, np.array([plate.node]), np.ones((len(between), 1)), stresses, named)


def _joined(pieces: Sequence[_Piece]) -> Mesh:
    parts, nodes, faces = [], 0, 0
    for own in (piece.mesh for piece in pieces):
        numbers = own.tets + nodes, own.facets + nodes, own.facet_face + faces
        parts.append((own.points, *numbers, own.facet_normals))
        nodes, faces = nodes + len(own.points), faces + int(own.facet_face.max()) + 1
    points, tets, facets, facet_face, normals = map(np.concatenate, zip(*parts, strict=True))
    return Mesh(points, tets, facets, facet_face, normals, {})


def _clamped(nodes: Indices, displacement: Floats) -> Constraints:
    return Constraints(nodes, np.tile(np.eye(3), (len(nodes), 1, 1)), displacement[nodes])
