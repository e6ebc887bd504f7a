"""A turbine's safety margins, and the inputs that are tried when no design passes."""

from ...core.messages import msg
from ...core.sizing.margins import Margin
from ..components.gears.variables import PINION_MARGIN
from ..components.rotor.carved.margins import CARVED_MARGINS
from ..components.rotor.solid.margins import ROTOR_MARGINS
from ..components.shaft.variables import SHAFT_MARGIN
from ..machine import Remedy
from ..tower.embedded import TOWER_MARGINS

FRAME_MARGIN = Margin(
    "head_frame", 1.0, msg("Margin on a direct drive's axle and frame, for their corners"),
    ("axle.bending", "frame.plate", "frame.arm"), "head_frame.stress",
)  # fmt: skip
MARGINS = (
    *ROTOR_MARGINS,
    *CARVED_MARGINS,
    FRAME_MARGIN,
    SHAFT_MARGIN,
    PINION_MARGIN,
    *TOWER_MARGINS,
)
REMEDIES = (
    Remedy("rotor.power_coefficient", (0.8, 0.6, 0.4), ("rotor.power_*", "rotor.reach", "*.power")),
    Remedy("rotor.tip_speed_ratio", (0.8, 0.6), ("rotor.start", "rotor.power_*")),
    Remedy("rotor.max_speed", (0.75, 0.5), ("blade.*", "hub.*", "shaft.*", "tower.*")),
    Remedy("tower.height", (0.75, 0.5), ("tower.*",)),
    Remedy("rotor.diameter", (0.75, 0.5)),
)
