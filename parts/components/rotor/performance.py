"""What the blades that are drawn can give: their torque at rest, and their power coefficient."""

import math

from ....core.checks import Check
from ....core.formulas import Working
from ....core.messages import msg
from ....core.rotor import power, torque
from ....core.sheet import Sheet, work
from ....core.units import RATIO, in_unit
from .solid.dimensions import SolidRotor as Rotor
from .solid.planform import LIFT, TYPICAL, needed_chord

_GLIDE = {"plate": 10.0, "foil": 50.0}  # lift over drag, at best (recalled, not checked)
_STALL = math.radians(18)  # from the angle of no lift
_DEEP_STALL = math.radians(40)
# With this share of Betz's chord a rotor slows the wind less, and loses next to no power.
_ENOUGH_CHORD = 0.8
_LEAST_COEFFICIENT = 0.01


def starting_torque(rotor: Rotor) -> Working:
    """In the mean wind. A blade at rest meets it at a right angle less its pitch."""
    blade, site = rotor.blade, rotor.duty.site
    arm = blade.mean_lever(lambda p: math.sin(p) * min((math.pi / 2 - p) / _DEEP_STALL, 1))
    air = (torque.STALLED_FORCE, site.density, site.wind_speed)
    return work(torque.torque_at_rest, rotor.hub.arms, *air, blade.area, arm)


def _best_coefficient(rotor: Rotor) -> Working:
    """Of the best blades of this number and section."""
    ratio, glide = rotor.duty.given.tip_speed_ratio, _GLIDE["foil" if rotor.blade.foil else "plate"]
    ideal = power.ideal_power_coefficient(ratio)
    return work(power.best_power_coefficient, ideal, ratio, rotor.hub.arms, glide)


def _no_lift_pitch(rotor: Rotor, inflow: float) -> float:
    return inflow - (rotor.blade.foil.zero_lift_angle if rotor.blade.foil else 0.0)


def ring_coefficient(rotor: Rotor) -> float:
    """Of an ideal rotor that sweeps only the ring outside the clamps."""
    return power.ideal_power_coefficient(rotor.duty.given.tip_speed_ratio) * rotor.blade.swept_share


def reachable_coefficient(rotor: Rotor) -> float:
    """The file's power coefficient, less what the blades' number, size and pitch cannot give."""
    given, blade, at = rotor.duty.given, rotor.blade, TYPICAL * rotor.blade.radius
    inflow, pitch = power.inflow_angle(given.tip_speed_ratio, TYPICAL), blade.pitch_at(at)
    attack = _no_lift_pitch(rotor, inflow) - pitch
    lift = min(2 * math.pi * attack, LIFT)
    if attack > _STALL:  # the force then stands square to the chord, and not to the wind
        lift *= math.sin(pitch) / math.sin(inflow)
    share = blade.chord(at) * lift / (_ENOUGH_CHORD * needed_chord(rotor.brief, TYPICAL) * LIFT)
    best = min(_best_coefficient(rotor).result, ring_coefficient(rotor))
    return max(min(given.power_coefficient * min(share, 1), best), _LEAST_COEFFICIENT)


def check_performance(sheet: Sheet, rotor: Rotor) -> None:
    given, best = rotor.duty.given, _best_coefficient(rotor)
    title = "Rotor's torque at rest, in the mean wind"
    sheet.value("rotor.starting_torque", title, starting_torque(rotor))
    reachable = sheet.state(
        "rotor.reachable_power_coefficient", "Power coefficient that these blades can reach",
        reachable_coefficient(rotor), RATIO, "computed",
    )  # fmt: skip
    pitch = rotor.blade.pitch_at(TYPICAL * rotor.blade.radius)
    idle = _no_lift_pitch(rotor, math.atan(1 / (TYPICAL * given.tip_speed_ratio)))
    sheet.checks += [
        Check(
            "rotor.power_coefficient", "Power coefficient, against the best for such blades",
            given.power_coefficient, best.result, "", best.source,
            "Write a lower rotor.power_coefficient, or take more rotor.blades or a foil.",
            limit_working=best,
        ),
        Check(
            "blade.pitch", "Pitch at three quarters of the radius", in_unit(pitch, "deg"),
            in_unit(idle, "deg"), "deg", "Where the blade has no lift at its tip-speed ratio",
            "The rotor cannot reach its speed. Use less blade.pitch, or leave it out.",
        ),
    ]  # fmt: skip
    if reachable < 0.95 * given.power_coefficient and given.power_coefficient <= best.result:
        sheet.warnings.append(msg(
            "With this size and pitch the blades give a power coefficient of about "
            "{reachable:.2f}, and not {coefficient:g}. A duty is checked with the lower. Take more "
            "or wider blades, or a faster rotor.", reachable=reachable,
            coefficient=given.power_coefficient,
        ))  # fmt: skip
