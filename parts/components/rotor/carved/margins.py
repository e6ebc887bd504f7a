"""The safety margins that a carved rotor has besides those of any rotor."""

from .....core.messages import msg
from .....core.sizing.margins import Margin

CARVED_MARGINS = (
    Margin("hub_disc", 1.0, msg("Margin on a hub's disc at the blades' bolts"), ("hub.disc",),
           "hub.stress"),
)  # fmt: skip
