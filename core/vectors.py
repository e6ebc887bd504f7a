"""Vectors as plain tuples, which for three numbers are quicker than arrays."""

import math

from .units import Vector

UP: Vector = (0.0, 0.0, 1.0)


def mix(*terms: tuple[float, Vector]) -> Vector:
    """The sum of each vector times its weight."""
    x = y = z = 0.0
    for weight, (a, b, c) in terms:
        x, y, z = x + weight * a, y + weight * b, z + weight * c
    return x, y, z


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def unit(a: Vector) -> Vector:
    length = math.hypot(*a)
    return a[0] / length, a[1] / length, a[2] / length
