"""The shape that the wind asks of a blade: its section, chords, pitch and twist."""

import math

from .....core.errors import InputError
from .....core.machine_elements.series import round_up
from .....core.rotor import power
from .....core.rotor.naca import Naca
from .....core.units import FACTORS
from ..dimensions import RotorBrief
from .blade import Planform

LIFT = 0.9  # the lift coefficient at which the blades work
TYPICAL = 0.75  # of the radius: the section that stands for the whole blade
FOILS = tuple(Naca(4, 4, n) for n in (12, 15, 18, 21))  # a thicker one makes a poor tip
_PLATE_ATTACK = math.radians(8)
_SLOW_ROTOR = 3.0  # the tip-speed ratio up to which a plate will do
_WIDEST = 0.3  # of the radius, for a chord that is sized, unless the power wanted needs more
_SHOULDER = 0.28  # of the radius: about where a foil begins
_MOST_TWIST = math.radians(25)
_TWIST = "blade.twist"
_HALF_DEGREE = FACTORS["deg"] / 2


def needed_chord(brief: RotorBrief, share: float) -> float:
    rotor = brief.duty.given
    return power.needed_chord(
        brief.duty.radius, rotor.blades, rotor.tip_speed_ratio, rotor.power_coefficient, LIFT, share
    )


def planform(brief: RotorBrief) -> Planform:
    given, ratio = brief.blade, brief.duty.given.tip_speed_ratio
    section = given.section or ("plate" if ratio <= _SLOW_ROTOR else "foil")
    foil = section if isinstance(section, Naca) else FOILS[0] if section == "foil" else None
    if foil is None and given.twist:
        raise InputError('a plate is flat; leave this out, or write section = "foil"', _TWIST)
    root, tip = _chords(brief, foil)
    if foil:
        attack = LIFT / (2 * math.pi) + foil.zero_lift_angle
        pitch = power.inflow_angle(ratio, 1) - attack
        twist = wind_twist(brief, _SHOULDER)
    else:
        pitch, twist = power.inflow_angle(ratio, TYPICAL) - _PLATE_ATTACK, 0.0
    pitch = _HALF_DEGREE * round(pitch / _HALF_DEGREE) if given.pitch is None else given.pitch
    twist = twist if given.twist is None else given.twist
    if pitch + twist > math.radians(80):
        raise InputError("with the pitch, this turns the root past 80 deg; write less", _TWIST)
    return Planform(foil, given.root_chord or root, given.tip_chord or tip, pitch, twist)


def wind_twist(brief: RotorBrief, shoulder: float) -> float:
    """How far the wind turns from the tip to where the foil begins, at that share of the radius."""
    ratio = brief.duty.given.tip_speed_ratio
    turn = min(power.inflow_angle(ratio, shoulder) - power.inflow_angle(ratio, 1), _MOST_TWIST)
    return _HALF_DEGREE * round(turn / _HALF_DEGREE)


def _chords(brief: RotorBrief, foil: Naca | None) -> tuple[float, float]:
    duty, radius, full = brief.duty, brief.duty.radius, 1.2 * needed_chord(brief, TYPICAL)
    wanted = min(duty.wanted_power / duty.power(duty.site.wind_speed), 1)
    room = 1.5 * radius * math.tan(math.pi / duty.given.blades)
    widest = min(max(_WIDEST * radius, wanted * full), room)
    if foil:
        tip, middle = needed_chord(brief, 1), needed_chord(brief, 0.6)
        root = min(tip + (middle - tip) * (1 - _SHOULDER) / 0.4, widest)
        tip = min(tip, 0.7 * widest)
    else:
        tip = min(full, widest)
        root = max(tip / 3, 0.06 * radius)
    return round_up(max(root, 25), 5), round_up(max(tip, 0.03 * radius, 15), 5)
