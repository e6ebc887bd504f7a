"""What holds each part of the pump with solid blades, and what parks its rotor."""

from ...core.joints import GROUND, Direction, Joint
from ...core.messages import msg
from ...core.sheet import Sheet
from ..components.brake.parking_checks import write_parking
from ..components.rotor.site import metres_a_second
from ..components.rotor.tail import tail_joint
from ..components.shaft.covers import write_covers
from ..components.shaft.joints import write_retainers
from ..components.slewing.ring import SeatLoads, write_ring
from ..tower.embedded import top_part, top_thickness
from .crank_fixings import write_crank_fixings
from .dimensions import WindPump
from .linkage import PLAY

_GUIDED, _SLIDES = Direction.RADIAL | Direction.TILT, Direction.AXIAL | Direction.SPIN


def write_joints(sheet: Sheet, pump: WindPump, loads: SeatLoads) -> None:
    """With the checks of their fasteners. `loads` are those on the tower's top."""
    frame, pressed = pump.frame, msg("a press fit")
    write_retainers(sheet, pump.shaft, pump.retainers, {"rotor": "hub", "crank": "crank"})
    write_crank_fixings(sheet, pump.fixings)
    write_covers(sheet, frame.cover, "head_frame", ("head.wall", "head.rim"))
    top = (top_part(pump.tower), top_thickness(pump.tower))
    write_ring(sheet, frame.ring, loads, top, "head_frame", "head.base")
    sheet.conditions.append(msg(
        "This pump does not furl. Stop it with its brake before the wind passes {wind}, and "
        "whenever nobody will be there to do so.",
        wind=metres_a_second(pump.rotor.duty.curve.cut_out),
    ))  # fmt: skip
    write_parking(sheet, frame.brake, pump.rotor, frame.wall)
    sheet.joints += (
        tail_joint("head_frame"),
        Joint("piston_bush", "connecting_rod", pressed, ("connecting_rod.small_end*",)),
        Joint("piston_bush", "piston_pin", msg("a running fit"),
              ("piston.pin", "piston.bush_pressure"), Direction.RADIAL, _SLIDES),
        Joint("piston_pin", "piston", pressed, ("piston.skirt",)),
        Joint("piston", "cylinder", msg("a sliding fit"), ("cylinder.stress",), _GUIDED, _SLIDES,
              play=PLAY / 2),
        Joint("cylinder", GROUND, msg("anchors through its flange"),
              ("cylinder.anchor", "cylinder.flange"), through=("cylinder_anchor",)),
    )  # fmt: skip
