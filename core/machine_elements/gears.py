"""Spur gears of 20° and full depth: their proportions, and what a tooth may carry."""

import math

from ..formulas import formula
from ..materials import Material
from ..messages import msg
from ..units import KGF, Force, Length, LineLoad, Ratio, RotationSpeed, Speed, Stress
from .power import SULARSO
from .series import interpolate

PRESSURE_ANGLE = math.radians(20)
DEDENDUM = 1.25  # modules
MODULES: tuple[float, ...] = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50)
NARROWEST, WIDEST = 6, 10  # face widths, in modules
USUAL_RATIO, SHIFTED_RATIO = 5.0, 7.0  # the most for one stage
# The fillet's peak over Lewis's stress, for a load at the tip: about 1.4 with few teeth and
# 1.8 with many, from ISO 6336's form and stress factors (recalled, not checked).
ROOT_NOTCH = 1.8
_GEOMETRY = msg("Involute geometry")

# Boston Gear's table, for a load at the tip.
_FORM_FACTORS = {
    10: 0.201, 11: 0.226, 12: 0.245, 13: 0.264, 14: 0.276, 15: 0.289, 16: 0.295, 17: 0.302,
    18: 0.308, 19: 0.314, 20: 0.320, 22: 0.330, 24: 0.337, 26: 0.344, 28: 0.352, 30: 0.358,
    32: 0.364, 34: 0.370, 36: 0.377, 38: 0.383, 40: 0.389, 45: 0.399, 50: 0.408, 55: 0.415,
    60: 0.421, 65: 0.425, 70: 0.429, 75: 0.433, 80: 0.436, 90: 0.442, 100: 0.446, 150: 0.458,
    200: 0.463, 300: 0.471,
}  # fmt: skip
# In kgf/mm², for two steel flanks of one Brinell hardness: the JSME handbook's table.
_CONTACT_FACTORS = {
    150: 0.027, 200: 0.053, 250: 0.086, 300: 0.130, 350: 0.182, 400: 0.311, 500: 0.389, 600: 0.569,
}  # fmt: skip
# In kgf/mm², after Sularso and Suga. All but S45C and SC49 are recalled, not checked.
_ALLOWABLE_BENDING = {"S45C": 30, "SC49": 20, "S35C": 26, "FC20": 9, "FC30": 13}


def form_factor(teeth: int) -> float:
    """Lewis's Y of a tooth with no shift. A positive shift only strengthens it."""
    return interpolate(teeth, tuple(_FORM_FACTORS), tuple(_FORM_FACTORS.values()))


def contact_factor(hardness: float) -> float:
    """kH, from the row at or under this hardness."""
    return KGF * _CONTACT_FACTORS[max(row for row in _CONTACT_FACTORS if row <= hardness)]


def allowable_bending(material: Material) -> float:
    """From the table. Otherwise half the yield strength, but at most a third of the tensile."""
    if material.name in _ALLOWABLE_BENDING:
        return KGF * _ALLOWABLE_BENDING[material.name]
    tensile = material.tensile_strength or material.yield_strength
    return min(material.yield_strength / 2, tensile / 3, material.allowable)


@formula(_GEOMETRY)
def pitch_diameter(module: Length, teeth: int) -> Length:
    return module * teeth


@formula(_GEOMETRY)
def tip_diameter(module: Length, teeth: int, shift: Ratio) -> Length:
    return module * (teeth + 2 + 2 * shift)


@formula(_GEOMETRY)
def root_diameter(module: Length, teeth: int, shift: Ratio) -> Length:
    return module * (teeth - 2.5 + 2 * shift)


@formula(_GEOMETRY)
def ratio(teeth: int, pinion_teeth: int) -> Ratio:
    return teeth / pinion_teeth


@formula("A rack of 20° cuts into the flank of a pinion with fewer")
def fewest_teeth(shift: Ratio) -> Ratio:
    return 2 * (1 - shift) / math.sin(math.radians(20)) ** 2


def least_shift(teeth: int) -> float:
    """That avoids undercut."""
    return max(1 - teeth * math.sin(PRESSURE_ANGLE) ** 2 / 2, 0.0)


@formula(_GEOMETRY)
def contact_ratio(approach: Length, recess: Length, base_pitch: Length) -> Ratio:
    return (approach + recess) / base_pitch


@formula(_GEOMETRY)
def tip_thickness(tip_diameter: Length, half_angle: Ratio) -> Length:
    return tip_diameter * half_angle


@formula("From the corner of the keyway to the root of the teeth")
def rim_thickness(root_diameter: Length, keyway_corner: Length) -> Length:
    return root_diameter / 2 - keyway_corner


@formula(SULARSO)
def pitch_line_speed(pitch_diameter: Length, speed: RotationSpeed) -> Speed:
    return pitch_diameter * speed / 2


@formula(
    msg("{sularso}: 3 / (3 + v) in m/s, for teeth that are cut but not ground", sularso=SULARSO)
)
def dynamic_factor(pitch_line_speed: Speed) -> Ratio:
    return 3000 / (3000 + pitch_line_speed)


@formula(SULARSO)
def load_per_width(force: Force, face_width: Length) -> LineLoad:
    return force / face_width


@formula(msg("{sularso}, from Lewis", sularso=SULARSO))
def bending_capacity(
    allowable_stress: Stress, module: Length, form_factor: Ratio, dynamic_factor: Ratio
) -> LineLoad:
    return allowable_stress * module * form_factor * dynamic_factor


@formula(SULARSO)
def surface_capacity(
    dynamic_factor: Ratio,
    contact_factor: Stress,
    pinion_diameter: Length,
    teeth: int,
    pinion_teeth: int,
) -> LineLoad:
    return dynamic_factor * contact_factor * pinion_diameter * 2 * teeth / (pinion_teeth + teeth)


@formula("After Lewis: one tooth, loaded at its tip")
def lewis_stress(force: Force, face_width: Length, module: Length, form_factor: Ratio) -> Stress:
    return force / (face_width * module * form_factor)


@formula("Lewis's stress, raised by the root fillet")
def root_stress(
    notch_factor: Ratio, force: Force, face_width: Length, module: Length, form_factor: Ratio
) -> Stress:
    return notch_factor * force / (face_width * module * form_factor)


@formula("The gear's face width")
def width(face_width: Length) -> Length:
    """To be held against the widths for which the method holds."""
    return face_width


@formula("Between a gear's tips and what turns on the shaft before it")
def clearance(centres: Length, tip_diameter: Length, obstacle_diameter: Length) -> Length:
    return centres - (tip_diameter + obstacle_diameter) / 2
