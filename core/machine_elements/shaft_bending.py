"""Round shafts in bending and torsion together: stress, stiffness, whirling and fatigue."""

import math
from dataclasses import replace
from typing import Annotated

from ..formulas import formula
from ..messages import msg
from ..units import ANGLE, Force, Length, Ratio, RotationSpeed, Stress, Torque
from .power import SULARSO

Radians = Annotated[float, replace(ANGLE, unit="rad")]

SHIGLEY = msg("After Shigley's Mechanical Engineering Design (recalled, not checked)")
KEYWAY_FACTORS = (2.14, 3.0)  # in bending and torsion: end-milled, its corners 0.02 d, as Shigley
PRESS_FIT_FACTORS = (2.0, 1.5)  # likewise, under a bearing and in fatigue alone (recalled)

# Peterson's charts as amesweb.info fits them: for each power of 2 h / D, a + b √(h / r) + c h / r.
_BENDING = (
    (0.947, 1.206, -0.131), (0.022, -3.405, 0.915), (0.869, 1.777, -0.555), (-0.810, 0.422, -0.260),
)  # fmt: skip
_SHARP_BENDING = (
    (1.232, 0.832, -0.008), (-3.813, 0.968, -0.260), (7.423, -4.868, 0.869), (-3.839, 3.070, -0.6),
)  # fmt: skip
_TORSION = (
    (0.905, 0.783, -0.075), (-0.437, -1.969, 0.553), (1.557, 1.073, -0.578), (-1.061, 0.171, 0.086),
)  # fmt: skip


def shoulder_factors(small: float, large: float, fillet: float) -> tuple[float, float]:
    """Stress concentration in bending and in torsion, on the small diameter.

    The torsion fit ends at a step four fillets high, beyond which a higher step adds little.
    """
    step = (large - small) / 2

    def fit(rows: tuple[tuple[float, float, float], ...], step: float) -> float:
        sharpness, depth = step / fillet, 2 * step / (small + 2 * step)
        return sum(
            (a + b * math.sqrt(sharpness) + c * sharpness) * depth**power
            for power, (a, b, c) in enumerate(rows)
        )

    bending = fit(_BENDING if step <= 2 * fillet else _SHARP_BENDING, step)
    return bending, fit(_TORSION, min(step, 4 * fillet))


@formula("Beam theory")
def bending_stress(moment: Torque, diameter: Length) -> Stress:
    return 32 * moment / (math.pi * diameter**3)


@formula(SULARSO)
def combined_shear(
    moment: Torque, torque: Torque, diameter: Length, moment_factor: Ratio, shock_factor: Ratio
) -> Stress:
    """Km, on a turning shaft, is 1.5 for a steady load and up to 3 for heavy shock."""
    return 5.1 * math.hypot(moment_factor * moment, shock_factor * torque) / diameter**3


@formula("Von Mises stress at a notch, with Peterson's factors and an allowance for a key")
def peak_stress(
    moment: Torque,
    thrust: Force,
    torque: Torque,
    diameter: Length,
    bending_notch: Ratio,
    torsion_notch: Ratio,
    key_pressure: Stress = 0.0,
) -> Stress:
    """The factors are for an empty keyway. In a study, a key adds about twice its pressure."""
    normal = bending_notch * (32 * moment + 4 * thrust * diameter) / (math.pi * diameter**3)
    shear = torsion_notch * 16 * torque / (math.pi * diameter**3)
    return math.sqrt(normal**2 + 3 * shear**2) + 2 * key_pressure


@formula("Torsion of a round bar")
def twist(torque: Torque, length: Length, shear_modulus: Stress, diameter: Length) -> Radians:
    return 32 * torque * length / (math.pi * shear_modulus * diameter**4)


@formula("The elastic line of the stepped shaft, in two planes")
def deflection(in_x: Length, in_y: Length) -> Length:
    return math.sqrt(in_x**2 + in_y**2)


@formula("The elastic line of the stepped shaft, in two planes")
def slope(in_x: Radians, in_y: Radians) -> Radians:
    return math.sqrt(in_x**2 + in_y**2)


@formula("Dunkerley's sum, which errs low, on rigid bearings")
def critical_speed(shaft_alone: RotationSpeed, hubs_over_shaft: Ratio) -> RotationSpeed:
    """The ratio is that of their sums of mass times flexibility."""
    return shaft_alone / math.sqrt(1 + hubs_over_shaft)


def endurance_limit(tensile_strength: float, diameter: float) -> float:
    """Of machined steel in turning bending, for 99 % to survive. Marin's factors, as Shigley."""
    surface = min(4.51 * tensile_strength**-0.265, 1.0)
    size = 1.24 * diameter**-0.107 if diameter <= 51 else 1.51 * diameter**-0.157
    return 0.814 * surface * min(size, 1.0) * min(0.5 * tensile_strength, 700.0)


@formula(msg("Goodman's line on von Mises stresses. {shigley}", shigley=SHIGLEY))
def fatigue_usage(
    alternating: Stress, mean: Stress, endurance_limit: Stress, tensile_strength: Stress
) -> Ratio:
    """One over the factor of safety."""
    return alternating / endurance_limit + mean / tensile_strength
