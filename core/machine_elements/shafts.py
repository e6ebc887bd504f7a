"""Round shafts in torsion."""

from ..formulas import formula
from ..units import Force, Length, Ratio, Stress, Torque
from .power import SULARSO

# Bores of rolling bearings, in mm, after ISO 15.
DIAMETERS: tuple[float, ...] = (
    8, 10, 12, 15, 17, *range(20, 111, 5), *range(120, 201, 10), *range(220, 501, 20),
)  # fmt: skip


@formula(SULARSO)
def allowable_shear(tensile_strength: Stress, fatigue_factor: Ratio, notch_factor: Ratio) -> Stress:
    """Sf1 is 6.0 for S-C steels and 5.6 for forged ones; Sf2, for keyways and steps, 1.3 to 3."""
    return tensile_strength / (fatigue_factor * notch_factor)


@formula(SULARSO)
def least_diameter(
    torque: Torque, allowable_shear: Stress, shock_factor: Ratio, bending_factor: Ratio
) -> Length:
    """Kt, for shock, is 1 to 3; Cb, for bending that is not yet known, 1 to 2.3."""
    return (5.1 * shock_factor * bending_factor * torque / allowable_shear) ** (1 / 3)


@formula(SULARSO)
def torsion_stress(
    torque: Torque, diameter: Length, shock_factor: Ratio, bending_factor: Ratio
) -> Stress:
    return 5.1 * shock_factor * bending_factor * torque / diameter**3


@formula("Statics")
def tangential_force(torque: Torque, diameter: Length) -> Force:
    return 2 * torque / diameter


@formula("After ISO 286: grade IT7 is 16 tolerance units (recalled, not checked)")
def fit_clearance(diameter: Length) -> Length:
    """The play of a close fit, H7/h6, when both parts are near the middle of their tolerance."""
    return 0.016 * (0.45 * diameter ** (1 / 3) + 0.001 * diameter)
