"""The frame's answer to each of the head's load cases, with the wind from every side."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...core.arrays import Floats, Indices
from ...core.machine_elements import fluids
from ...core.machine_elements.frames import Response
from ...core.rotor.load_cases import TO_ULTIMATE
from ...core.units import GRAVITY
from .dimensions import Duty, Lattice
from .skeleton import Skeleton, skeleton

STEP = 15  # degrees between the wind's directions


@dataclass(frozen=True, eq=False)
class Loaded:
    """The first index of each array is the load case."""

    duty: Duty
    lattice: Lattice
    model: Skeleton
    cases: list[tuple[str, int]]  # the head's case, and the way that the wind blows from +x
    on_seat: Floats  # (cases, 6)
    wind: Floats  # (cases, spans, 3), per length
    response: Response

    def name(self, case: int) -> str:
        return "{}_{}".format(*self.cases[case])

    def bars(self, legs: bool) -> Indices:
        return np.flatnonzero([(span.piece.role == "leg") == legs for span in self.model.spans])

    @cached_property
    def seat_moves(self) -> Floats:
        moves = self.response.displacements[:, self.model.seat_node]
        arm = self.model.seat - self.model.frame.nodes[self.model.seat_node]
        return moves[:, :3] + np.cross(moves[:, 3:], arm)

    @cached_property
    def ultimate(self) -> "Loaded":
        """Under the load model's whole factor, for each limit that is no allowable stress."""
        return _loaded(self.duty, self.lattice, self.model, TO_ULTIMATE)

    @cached_property
    def frequencies(self) -> tuple[float, ...]:
        return tuple(self.model.frame.frequencies(self.model.masses).tolist())


def loaded(duty: Duty, lattice: Lattice) -> Loaded:
    return _loaded(duty, lattice, skeleton(duty, lattice), 1.0)


def _loaded(duty: Duty, lattice: Lattice, model: Skeleton, further: float) -> Loaded:
    """`further` multiplies each case's factor, and so leaves the weights as they are."""
    head, frame, spans = duty.head, model.frame, len(model.spans)
    # Without a cross-member, half a turn brings the tower onto itself.
    directions = range(0, 360 if lattice.outline.decks else 180, STEP)
    cases = [(name, degrees) for name in head.loads for degrees in directions]
    raised = {name: replace(x, factor=further * x.factor) for name, x in head.loads.items()}
    loads = [raised[name] for name, _ in cases]
    turns = np.radians([degrees for _, degrees in cases])
    downwind = np.stack([np.cos(turns), np.sin(turns), 0 * turns], axis=1)
    across = np.stack([-np.sin(turns), np.cos(turns), 0 * turns], axis=1)
    own_axes = np.stack([downwind, across, np.cross(downwind, across)], axis=1)
    seated = (np.array([head.on_seat(load) for load in loads]) @ own_axes).reshape(-1, 6)

    at_nodes = np.zeros((len(cases), len(frame.nodes), 6))
    at_nodes[:, model.seat_node] = seated
    arm = model.seat - frame.nodes[model.seat_node]
    at_nodes[:, model.seat_node, 3:] += np.cross(arm, seated[:, :3])
    for point in model.masses[1:]:
        weight = np.array([0, 0, -point.mass * GRAVITY])
        arm = point.centre - frame.nodes[point.node]
        at_nodes[:, point.node] += np.r_[weight, np.cross(arm, weight)]

    # Every member takes the part of the wind that crosses it, and none shelters another.
    pressures = [x.factor * fluids.dynamic_pressure(x.air_density, x.wind_speed) for x in loads]
    widths = np.array([span.piece.profile.width for span in model.spans])
    axes = frame.axes[:spans, 0]
    crossing = downwind[:, None] - (downwind @ axes.T)[..., None] * axes
    wind = duty.given.drag_coefficient * np.outer(pressures, widths)[..., None] * crossing
    spread = np.zeros((len(cases), len(frame.bars), 3))
    spread[:, :spans] = wind
    spread[..., 2] -= GRAVITY * np.array([bar.mass for bar in frame.bars]) / frame.lengths
    return Loaded(duty, lattice, model, cases, seated, wind, frame.solve(at_nodes, spread))


def pushed(tower: Loaded, force: float) -> Response:
    """To a level force alone, at the head's centre and from each side in turn."""
    frame, head = tower.model.frame, tower.model.masses[0]
    turns = np.radians(np.arange(0, 180, STEP))
    pushes = force * np.stack([np.cos(turns), np.sin(turns), 0 * turns], axis=1)
    # The rotor pushes along its shaft, which crosses the tower's axis.
    arm = np.array([0, 0, head.centre[2]]) - frame.nodes[head.node]
    at_nodes = np.zeros((len(turns), len(frame.nodes), 6))
    at_nodes[:, head.node] = np.hstack([pushes, np.cross(arm, pushes)])
    return frame.solve(at_nodes, np.zeros((len(turns), len(frame.bars), 3)))


def resonating(tower: Loaded, forces: Sequence[float]) -> Response:
    """A case for each of the first modes, under a level force that resonance has already magnified.

    The force acts on the shaft, or on a blade that points down, from the side that does most.
    """
    frame, head, sweep = tower.model.frame, tower.model.masses[0], tower.duty.head.sweep
    shapes, inertias = frame.modes(tower.model.masses, len(forces))
    moves, turns = shapes[:, head.node, :3], shapes[:, head.node, 3:]
    levels = (head.centre[2], head.centre[2] - (2 / 3 * sweep.radius if sweep else 0.0))
    arms = [np.array([0, 0, z]) - frame.nodes[head.node] for z in levels]
    reach = np.max([np.hypot(*(moves + np.cross(turns, arm)).T[:2]) for arm in arms], axis=0)
    loads = (np.array(forces) * reach)[:, None, None] * inertias
    return frame.solve(loads, np.zeros((len(loads), len(frame.bars), 3)))


def worst(numbers: Floats) -> tuple[int, ...]:
    """The index of the largest; the first of those that only rounding tells apart."""
    if not np.isfinite(numbers).all():
        raise ArithmeticError("the frame's forces are not numbers")
    first = np.argmax(numbers >= numbers.max() - 1e-7 * abs(numbers.max()))
    return tuple(int(index) for index in np.unravel_index(first, numbers.shape))
