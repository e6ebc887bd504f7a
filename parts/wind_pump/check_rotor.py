"""The rotor's values and hand checks, less those that only a governed rotor has."""

from ...core.sheet import Sheet
from ..components.rotor.dimensions import Rotor
from ..components.rotor.sheet import write_rotor

_GOVERNED = ("rotor.", "wind.rated_")  # the pump's working point replaces these
_KEPT = (
    "rotor.swept_area", "rotor.mass", "rotor.inertia", "rotor.starting_torque",
    "rotor.reachable_power_coefficient",
)  # fmt: skip


def check_free_rotor(sheet: Sheet, rotor: Rotor) -> None:
    write_rotor(own := Sheet(), rotor)
    own.values = [v for v in own.values if v.id in _KEPT or not v.id.startswith(_GOVERNED)]
    sheet.include(own)
