"""The safety margins of a rotor, each with the study that corrects it."""

from .....core.messages import msg
from .....core.sizing.margins import Margin

_BLADE, _HUB = "blade.stress", "hub.stress"
ROTOR_MARGINS = (
    Margin("blade", 1.3, msg("Margin on a blade's span, for the notch at its neck or clamp"),
           ("blade.bending",), _BLADE),
    Margin("blade_hole", 1.0, msg("Margin on a blade at its bolts"), ("blade.hole",), _BLADE),
    Margin("blade_frequency", 1.0, msg("Margin on a blade's first frequency"),
           ("blade.frequency",), "blade.frequency"),
    Margin("hub", 1.25, msg("Margin on a hub's boss, web and welds, for their corners"),
           ("hub.arm", "hub.boss", "hub.web", "hub.wall"), _HUB),
    Margin("hub_hole", 1.1, msg("Margin on a hub's arm at its bolts"), ("hub.arm_hole",), _HUB),
)  # fmt: skip
