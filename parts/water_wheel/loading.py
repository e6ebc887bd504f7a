"""Forces on the wheel, each at its place.

The shaft lies along z and the wheel turns anticlockwise. On a level shaft y is up, and a stream
runs along +x. On a tub wheel z is up.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ...core.units import Vector


@dataclass(frozen=True)
class Push:
    at: tuple[float, float]
    force: Vector

    @property
    def torque(self) -> float:
        return self.at[0] * self.force[1] - self.at[1] * self.force[0]

    def scaled(self, by: float) -> "Push":
        x, y, z = self.force
        return Push(self.at, (by * x, by * y, by * z))


@dataclass(frozen=True)
class Loading:
    """On the whole wheel, with no factor."""

    pushes: tuple[Push, ...]
    pressure: float  # on the hardest pressed paddle or bucket

    @property
    def force(self) -> Vector:
        return resultant(self.pushes)

    @property
    def torque(self) -> float:
        return moment(self.pushes)[2]


def resultant(pushes: Sequence[Push]) -> Vector:
    x, y, z = (sum(push.force[axis] for push in pushes) for axis in range(3))
    return x, y, z


def moment(pushes: Sequence[Push]) -> Vector:
    """About the wheel's centre."""
    return (
        sum(push.at[1] * push.force[2] for push in pushes),
        -sum(push.at[0] * push.force[2] for push in pushes),
        sum(push.torque for push in pushes),
    )


def polar(radius: float, angle: float) -> tuple[float, float]:
    return radius * math.cos(angle), radius * math.sin(angle)


def plus(one: Vector, other: Vector) -> Vector:
    return one[0] + other[0], one[1] + other[1], one[2] + other[2]
