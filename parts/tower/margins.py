"""The margins for what only the study sees, and what is tried when nothing passes."""

from ...core.sizing.margins import Margin
from ..machine import Remedy
from .guyed.margins import MARGINS as POLE_MARGINS

MARGINS = (
    Margin("leg", 1.5, "Margin on a leg's stress, for the hot spot at the heel of its foot",
           ("leg.stress",), "frame.stress"),
    Margin("brace", 2.3, "Margin on a brace's stress, for the hot spots at its laps",
           ("brace.stress", "top_brace.stress"), "frame.stress"),
    Margin("upper_brace", 1.3, "Margin on a bolted tower's upper braces, for the beams' error",
           ("upper_brace.stress",), "frame.stress"),
    Margin("plate", 1.0, "Margin on the head plate's stress, which a strip overestimates",
           ("plate.bending",), "frame.stress"),
    Margin("deflection", 1.1, "Margin on the tower's deflection, since its joints are not rigid",
           ("top.deflection",), "frame.displacement"),
    Margin("frequency", 1.1, "Margin on the tower's frequencies, since its joints are not rigid",
           ("frequency.*",), "frame.frequency"),
    Margin("buckling", 1.1, "Margin on the members' buckling factors, as the joints are not rigid",
           ("*.buckling_factor",), "frame.buckling"),
    *POLE_MARGINS,
)  # fmt: skip
_SHAKING = ("frequency.*", "*.frequency", "*resonance*")
REMEDIES = (
    Remedy("head.overhang", (1.5, 2.5), ("blade_clearance",)),
    Remedy("top_width", (1.2,), ("leg.*", "fatigue", *_SHAKING)),  # which has room for larger legs
    Remedy("height", (0.8, 0.6, 0.4)),
    Remedy("head.speed", (0.7, 0.4), _SHAKING),
    Remedy("head.area", (0.5, 0.25)),
)
