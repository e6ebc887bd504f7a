"""A slender bar on two pins: its buckling and its first frequency."""

import math

from ..formulas import formula
from ..messages import msg
from ..units import Area, Density, Force, Frequency, Length, Ratio, SecondMoment, Stress

BUCKLING = msg("After EN 1993-1-1, 6.3.1")
CURVE_B, CURVE_C, CURVE_D = 0.34, 0.49, 0.76  # the imperfection factor α


@formula("The elastic critical load over the compression")
def buckling_factor(critical_load: Force, compression: Force) -> Ratio:
    return critical_load / compression


@formula("Euler")
def euler_load(youngs_modulus: Stress, weak_inertia: SecondMoment, length: Length) -> Force:
    """With one end free, the length is twice the bar's."""
    return math.pi**2 * youngs_modulus * weak_inertia / length**2


@formula(BUCKLING)
def reduction_factor(
    area: Area, yield_strength: Stress, critical_load: Force, imperfection: Ratio = CURVE_B
) -> Ratio:
    """χ: the share of its squash load that a crooked strut carries."""
    slenderness = max(0.2, math.sqrt(area * yield_strength / critical_load))
    phi = 0.5 * (1 + imperfection * (slenderness - 0.2) + slenderness**2)
    return 1 / (phi + math.sqrt(phi**2 - slenderness**2))


@formula(msg("{buckling}, with the bending stress added", buckling=BUCKLING))
def strut_stress(compression: Force, reduction: Ratio, area: Area, bending: Stress) -> Stress:
    return compression / (reduction * area) + bending


@formula("Buckling length over the least radius of gyration")
def slenderness(length: Length, gyration: Length) -> Ratio:
    return length / gyration


@formula("A beam on two pins, about its weak axis")
def pinned_frequency(
    length: Length, gyration: Length, youngs_modulus: Stress, density: Density
) -> Frequency:
    return math.pi / 2 * gyration / length**2 * math.sqrt(youngs_modulus / density)
