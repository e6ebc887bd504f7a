"""The safety margins that a sheet rotor has besides those of any rotor."""

from .....core.messages import msg
from .....core.sizing.margins import Margin

SHEET_MARGINS = (
    Margin("blade_shell", 2.2, msg("Margin on a sheet blade, for the edges of its clips"),
           ("blade.shell",), "blade.stress"),
    Margin("blade_buckling", 1.0, msg("Margin on the buckling of a sheet blade"),
           ("blade.local_buckling",), "blade.buckling"),
    Margin("spoke", 1.25, msg("Margin on a spoke, for the corners of its weld"),
           ("spoke.bending", "strut.bending", "hub.waist"), "hub.stress"),
    Margin("ring", 1.15, msg("Margin on a wheel's rings, for their joints"), ("ring.bending",)),
    Margin("wheel", 1.03, msg("Margin on the rest of a wheel, which is sized before its boss"),
           ("spoke.*", "strut.*", "ring.*")),
)  # fmt: skip
