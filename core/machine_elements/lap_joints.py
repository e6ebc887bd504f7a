"""Bolts in a single lap of steel, and what their holes leave of it. All limits are ultimate."""

from ..formulas import formula
from ..messages import msg
from ..units import Area, Force, Length, Ratio, Stress

_BEARING = msg("After EN 1993-1-8, table 3.4 and 3.6.1(10); recalled, not checked")
_DISTANCES = msg("After EN 1993-1-8, table 3.3; recalled, not checked")


@formula(_DISTANCES)
def least_edge_distance(hole: Length) -> Length:
    """From the hole's middle to an edge or an end."""
    return 1.2 * hole


@formula(_DISTANCES)
def least_pitch(hole: Length) -> Length:
    return 2.2 * hole


@formula(_BEARING)
def bearing_resistance(
    tensile_strength: Stress,
    diameter: Length,
    thickness: Length,
    hole: Length,
    end: Length,
    edge: Length,
) -> Force:
    """Behind another bolt, the end distance is the pitch less three quarters of the hole."""
    factor = min(2.8 * edge / hole - 1.7, 2.5) * min(end / (3 * hole), 1)
    return max(min(factor, 1.5), 0.01) * tensile_strength * diameter * thickness / 1.25


@formula("After EN 1993-1-8, 3.10.3: an angle on one bolt in one flange; recalled, not checked")
def one_bolt_resistance(
    tensile_strength: Stress, thickness: Length, hole: Length, edge: Length
) -> Force:
    return 2 * max(edge - hole / 2, 0.1) * thickness * tensile_strength / 1.25


@formula("After EN 1993-1-1, 6.2.3; recalled, not checked")
def net_strength(tensile_strength: Stress) -> Stress:
    return 0.9 * tensile_strength / 1.25


@formula("The whole section's stress, raised by the share of it that the holes take")
def net_stress(stress: Stress, area: Area, holes: int, hole: Length, thickness: Length) -> Stress:
    return stress * area / (area - holes * hole * thickness)


@formula("After EN 1993-1-8, 3.9.1, for untreated surfaces; recalled, not checked")
def slip_resistance(preload: Force, friction: Ratio = 0.2) -> Force:
    return friction * preload / 1.25


@formula("After EN 1993-1-8, 3.9.1; recalled, not checked")
def preload(tensile_strength: Stress, stress_area: Area) -> Force:
    return 0.7 * tensile_strength * stress_area
