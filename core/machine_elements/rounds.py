"""Areas, volumes and moments of round things, by their diameters."""

import math


def area(outside: float, bore: float = 0.0) -> float:
    return math.pi / 4 * (outside * outside - bore * bore)


def second_moment(outside: float, bore: float = 0.0) -> float:
    """About a diameter."""
    return math.pi / 64 * (outside**4 - bore**4)


def ring(outside: float, bore: float, height: float) -> float:
    """Its volume."""
    return area(outside, bore) * height


def wheel_inertia(mass: float, diameter: float) -> float:
    """Of a gear or a pulley about a diameter: between a disc's and a ring's."""
    return mass * diameter**2 / 12


def chamfer(diameter: float, size: float) -> float:
    """The volume that a small one takes from a round edge."""
    return math.pi * diameter * size * size / 2


def fillet(diameter: float, radius: float) -> float:
    """The volume that a small one adds to a shoulder."""
    return math.pi * diameter * radius * radius * (1 - math.pi / 4)


def strip(diameter: float, width: float) -> float:
    """The area of a circle that a bar covers, from the centre outwards."""
    radius, half = diameter / 2, width / 2
    return half * math.sqrt(radius**2 - half**2) + radius**2 * math.asin(half / radius)
