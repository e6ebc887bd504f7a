"""Moves along the z axis and round it."""

import math

import cadquery as cq

HERE = cq.Location()


def along(z: float) -> cq.Location:
    return cq.Location((0, 0, z))


def turned_by(angle: float) -> cq.Location:
    """In rad."""
    return cq.Location((0, 0, 0), (0, 0, 1), math.degrees(angle))
