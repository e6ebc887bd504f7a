"""Equal joints as one solid submodel, with each joint's forces as load cases of it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Floats, vector
from ...geometry.body import Body, Disc, place
from ...system.child import Child
from ..model.loads import Force, Load, Moment
from ..model.study import Study, Submodel
from ..model.supports import Fixed
from ..result import CaseResult
from .beams import State
from .joints import Joint

_IGNORED = 0.6  # of a section's depth behind a cut, where the stress shows how the cut is loaded
_SECONDS = 600  # for CadQuery, which needs under one

Solver = Callable[[Joint, Study], Sequence[CaseResult]]


@dataclass(frozen=True, eq=False)
class Placed:
    """A joint, and the turn that brings the solid of the joint that was built onto it."""

    joint: Joint
    built: Joint
    turn: Floats

    def points(self, built: Floats) -> Floats:
        return (built - self.built.centre) @ self.turn.T + self.joint.centre


def equal_joints(joints: Sequence[Joint]) -> list[list[Placed]]:
    groups: list[list[Placed]] = []
    for joint in joints:
        for group in groups:
            if (turn := group[0].built.onto(joint)) is not None:
                group.append(Placed(joint, group[0].built, turn))
                break
        else:
            groups.append([Placed(joint, joint, np.eye(3))])
    return groups


def solid_of(joint: Joint, modeller: Child | None = None) -> Body:
    """`modeller` is the process that has CadQuery, unless this one has."""
    study = joint.beams.study
    patches: dict[str, Sequence[Floats | Disc]] = {
        name: [
            np.array(seat.corners) if seat.corners else (seat.centre, seat.normal, seat.diameter)
        ]
        for name, seat in joint.seats.items()
    }
    patches |= {f"cut_{n}": [cut.section.outline(cut.station)] for n, cut in enumerate(joint.cuts)}
    patches |= {study.supports[0].on: joint.soles} if joint.soles else {}
    arguments = study.part, joint.beams.material, joint.prisms, patches
    if modeller:
        return modeller.call("geometry.prisms:welded", *arguments, seconds=_SECONDS)
    from ...geometry.prisms import welded

    return welded(*arguments)


def solve_joints(
    cases: Sequence[tuple[Placed, str, float]], limit: float, solver: Solver
) -> Sequence[CaseResult]:
    """Equal joints, each in one of the frame's cases, and with its `Submodel.minor`.

    One that stands on no support is held at its heaviest cut, which the others then balance.
    """
    built = cases[0][0].built
    frame, cuts = built.beams.study, {f"cut_{n}": cut for n, cut in enumerate(built.cuts)}
    faces = {name: cut.section.centre(cut.station) for name, cut in cuts.items()}
    faces |= {name: np.array(seat.centre) for name, seat in built.seats.items()}
    held = frame.supports[0].on if built.soles else max(cuts, key=lambda n: cuts[n].section.area)
    loads, minor = dict[str, tuple[Load, ...]](), dict[str, float]()
    for placed, case, stress in cases:
        name = f"{case} {place(placed.joint.centre.round())}"
        loads[name], minor[name] = _loads(placed, built.beams.states[case], faces, held), stress
    submodel = Submodel({name: _IGNORED * cut.section.depth for name, cut in cuts.items()}, minor)
    study = Study(
        frame.part,
        (Fixed(held),),
        loads,
        stress_limit=limit,
        solver=frame.solver,
        submodel=submodel,
    )
    return solver(built, study)


def _loads(
    placed: Placed, state: State, faces: Mapping[str, Floats], held: str
) -> tuple[Load, ...]:
    """Each force goes to its own face with its moment, and a weight or a wind to the nearest."""
    joint, turn, centres = placed.joint, placed.turn, placed.points(np.array([*faces.values()]))
    points, loads = joint.forces(state)
    own = [cut.section.centre(cut.station) for cut in joint.cuts]
    places = np.vstack([*own, points[len(own) :]])
    nearest = np.linalg.norm(places[:, None] - centres, axis=2).argmin(axis=1)
    loads[:, 3:] += np.cross(points - centres[nearest], loads[:, :3])
    found: list[Load] = []
    for number, name in enumerate(faces):
        force, moment = loads[nearest == number].sum(axis=0).reshape(2, 3) @ turn
        if name != held and force.any():
            found.append(Force(name, vector(force)))
        if name != held and moment.any():  # which a mirror reverses
            found.append(Moment(name, vector(np.linalg.det(turn) * moment)))
    return tuple(found)
