"""The load cases of a rotor with a given chord."""

from dataclasses import dataclass
from functools import cached_property

from ...core.formulas import Working
from ...core.machine_elements.power import lever_torque
from ...core.machine_elements.series import round_up
from ...core.rotor import darrieus
from ...core.rotor.darrieus import Turn
from ...core.sheet import work
from ..components.shaft.duty import RUNNING
from . import mechanics
from .duty import Duty


@dataclass(frozen=True)
class Case:
    name: str
    current: float
    speed: float
    factor: float  # on the water's forces. Weight and spin take none.
    turn: Turn  # with no factor

    @cached_property
    def inward(self) -> tuple[float, float]:
        """The least and the greatest on one blade, factored."""
        return self.factor * min(self.turn.inward), self.factor * max(self.turn.inward)

    @cached_property
    def forward(self) -> tuple[float, float]:
        return self.factor * min(self.turn.forward), self.factor * max(self.turn.forward)

    @cached_property
    def force(self) -> float:
        """The greatest of all the blades together, factored."""
        return self.factor * self.turn.largest_force


@dataclass(frozen=True)
class Loading:
    running: Case
    factored: tuple[Case, ...]
    release_torque: float  # to which the clutch is set
    largest_torque: float  # at the top of the clutch's band, or else what the rotor gives

    @property
    def cases(self) -> tuple[Case, ...]:
        return self.running, *self.factored


def loading(duty: Duty, chord: float) -> Loading:
    water, running = duty.given.water, running_turn(duty, chord)
    held, release = held_torque(duty, running), setting(duty, running)
    largest = max(duty.band.top(release).result, held)
    factored = tuple(
        Case(
            name, duty.gust, speed, water.load_factor, _turn(duty, chord, duty.gust, speed, torque)
        )
        for name, speed, torque in (
            ("release", duty.speed, largest),
            ("runaway", duty.runaway_speed, 0.0),
        )
    )
    return Loading(Case(RUNNING, water.speed, duty.speed, 1.0, running), factored, release, largest)


def running_turn(duty: Duty, chord: float) -> Turn:
    return _turn(duty, chord, duty.given.water.speed, duty.speed, duty.torque)


def _turn(duty: Duty, chord: float, current: float, speed: float, torque: float) -> Turn:
    blades, density = duty.given.rotor.blades, duty.given.water.density
    return darrieus.turn(blades, chord, duty.diameter, duty.height, density, current, speed, torque)


def peak_running_torque(duty: Duty, running: Turn) -> Working:
    """Of the blades' forward forces together, where they are greatest in a turn."""
    return work(lever_torque, max(running.summed(running.forward)), duty.radius)


def held_torque(duty: Duty, running: Turn) -> float:
    """What the clutch must hold without letting go."""
    peak = peak_running_torque(duty, running).result
    return max(mechanics.with_margin(duty.given.generator.margin, duty.torque), peak)


def setting(duty: Duty, running: Turn) -> float:
    """Unless it is given, the least release torque whose band lies above what it must hold."""
    least = held_torque(duty, running) / duty.band.bottom(1.0).result
    return duty.given.clutch.torque or round_up(least, 10.0 if least < 1e5 else 1e3)
