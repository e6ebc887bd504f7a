"""The shape that the wind asks of a solid blade: its section, chords, pitch and twist."""

import math
from collections.abc import Iterator
from dataclasses import replace

from .....core.errors import InputError
from .....core.machine_elements.series import peak, round_up
from .....core.rotor import power
from .....core.rotor.naca import Naca
from .....core.units import FACTORS
from ..aerodynamics import blade_curves
from ..dimensions import RotorBrief
from ..performance import TYPICAL
from .blade import Planform, SolidBlade

_LIFT = 0.9  # the lift coefficient for which the chords are first estimated
_SLOW_ROTOR = 3.0  # the tip-speed ratio up to which a plate will do
_WIDEST = 0.3  # of the radius, for a chord that is sized, unless the power wanted needs more
_WIDEST_EVER, _WIDER = 0.6, 1.06
_ROOT, _SHOULDER = 0.2, 0.28  # of the radius: about where a blade and its foil begin
_MOST_TWIST = math.radians(25)
_TWIST = "blade.twist"
_HALF_DEGREE = FACTORS["deg"] / 2


def foils(brief: RotorBrief) -> list[Naca]:
    """A slow rotor needs all the lift that it can get. A thicker one makes a poor tip."""
    if brief.duty.given.tip_speed_ratio <= _SLOW_ROTOR:
        return [Naca(6, 4, thickness) for thickness in (9, 12, 15, 18, 21)]
    return [Naca(4, 4, thickness) for thickness in (12, 15, 18, 21)]


def planform(brief: RotorBrief) -> Planform:
    """A slow rotor has plates, unless only a foil can reach the power that the file asks for."""
    given, duty, radius = brief.blade, brief.duty, brief.duty.radius
    foil = given.section if isinstance(given.section, Naca) else foils(brief)[0]
    if shape := duty.shape:
        shape.stations(
            (max(shape.radii[0], _ROOT * radius), radius)
        )  # refuses what cannot be drawn
        tip, chord = shape.pitch(radius), round(shape.chord(_SHOULDER * radius))
        twist = wind_twist(brief, _SHOULDER)
        return Planform(foil, chord, shape.chord(radius), tip, twist, shape, duty.polar)
    if given.section:
        sections = [None if given.section == "plate" else foil]
    else:
        flat = duty.given.tip_speed_ratio <= _SLOW_ROTOR and not given.twist
        sections = [None, foil] if flat else [foil]
    if sections[0] is None and given.twist:
        raise InputError('a plate is flat; leave this out, or write section = "foil"', _TWIST)
    drafts = [_draft(brief, section) for section in sections]
    found = next(filter(None, (widened(brief, draft) for draft in drafts)), drafts[0].planform)
    if found.root_pitch > math.radians(80):
        raise InputError("with the pitch, this turns the root past 80 deg; write less", _TWIST)
    return found


def _draft(brief: RotorBrief, foil: Naca | None) -> SolidBlade:
    """On a root of the usual length, which has no strength yet."""
    given, radius, (root, tip) = brief.blade, brief.duty.radius, _chords(brief, foil)
    twist = wind_twist(brief, _SHOULDER) if foil else 0.0
    shape = (given.root_chord or root, given.tip_chord or tip, 0.0)
    shape += (twist if given.twist is None else given.twist, None, brief.duty.polar)
    half, neck = _ROOT * radius / 2, (_SHOULDER - _ROOT) * radius if foil else 0.0
    return _pitched(
        brief, SolidBlade(foil, *shape, given.material, half, half, neck, radius, 1, 1, 1)
    )


def _coefficient(brief: RotorBrief, blade: SolidBlade) -> float:
    return blade_curves(brief.duty, blade).power(brief.duty.given.tip_speed_ratio)


def _pitched(brief: RotorBrief, blade: SolidBlade) -> SolidBlade:
    if brief.blade.pitch is not None:
        return replace(blade, pitch=brief.blade.pitch)
    unslowed = power.unslowed_angle(brief.duty.given.tip_speed_ratio, 1 if blade.foil else TYPICAL)
    low, high = max(unslowed / 2 - math.radians(12), math.radians(-5)), unslowed
    high = min(high, math.radians(80) - blade.twist) if brief.blade.twist is None else high
    best = peak(lambda pitch: _coefficient(brief, replace(blade, pitch=pitch)), low, high, 5)
    return replace(blade, pitch=_HALF_DEGREE * math.floor(best / _HALF_DEGREE + 0.25))


def _aim(brief: RotorBrief) -> float:
    """The power coefficient that the file asks for, by its own key or by a power."""
    duty = brief.duty
    wanted = min(duty.wanted_power / duty.power(duty.site.wind_speed), 1)
    return duty.given.power_coefficient * (1 if duty.coefficient_given else wanted)


def widened(brief: RotorBrief, blade: SolidBlade) -> Planform | None:
    """That blade, widened where it gains most for its mass until it reaches the aim, if it can."""
    aim = _aim(brief)
    while aim and (reached := _coefficient(brief, blade)) < aim:
        gains = {
            wider: (_coefficient(brief, wider) - reached) / (_bulk(wider) - _bulk(blade))
            for wider in _wider(brief, blade)
        }
        if max(gains.values(), default=0) <= 0:
            return None
        blade = max(gains, key=gains.__getitem__)
    return blade.planform


def _bulk(blade: SolidBlade) -> float:
    """The hub grows with the root's chord, which therefore counts most."""
    return 3 * blade.root_chord**2 + blade.tip_chord**2


def _wider(brief: RotorBrief, blade: SolidBlade) -> Iterator[SolidBlade]:
    room, given = _room(brief, _WIDEST_EVER), brief.blade
    root, tip = (round_up(_WIDER * chord, 5) for chord in (blade.root_chord, blade.tip_chord))
    if not (blade.table or given.tip_chord or tip > room):
        yield _pitched(brief, replace(blade, tip_chord=tip))
    if not (blade.table or given.root_chord or root > room):
        more = root - blade.root_chord  # for which the hub and the neck grow
        inner, neck = blade.inner + 0.3 * more, blade.neck + 0.6 * more if blade.foil else 0.0
        yield _pitched(brief, replace(blade, root_chord=root, inner=inner, neck=neck))


def wind_twist(brief: RotorBrief, shoulder: float) -> float:
    """How far the wind turns from the tip to where the foil begins, at that share of the radius."""
    ratio, radius = brief.duty.given.tip_speed_ratio, brief.duty.radius
    if shape := brief.duty.shape:
        turn = shape.pitch(shoulder * radius) - shape.pitch(radius)
    else:
        turn = min(power.inflow_angle(ratio, shoulder) - power.inflow_angle(ratio, 1), _MOST_TWIST)
    return _HALF_DEGREE * round(turn / _HALF_DEGREE)


def _room(brief: RotorBrief, share: float) -> float:
    return brief.duty.radius * min(share, 1.5 * math.tan(math.pi / brief.duty.given.blades))


def _chords(brief: RotorBrief, foil: Naca | None) -> tuple[float, float]:
    rotor, radius, widest = brief.duty.given, brief.duty.radius, _room(brief, _WIDEST)
    terms = (radius, rotor.blades, rotor.tip_speed_ratio, rotor.power_coefficient, _LIFT)
    if foil:
        tip, middle = (power.needed_chord(*terms, share) for share in (1, 0.6))
        root = min(tip + (middle - tip) * (1 - _SHOULDER) / 0.4, widest)
        tip = min(tip, 0.7 * widest)
        root = min(root, 0.8 * widest)
    else:
        tip = min(1.2 * power.needed_chord(*terms, TYPICAL), widest)
        root = max(tip / 3, 0.06 * radius)
    return round_up(max(root, 25), 5), round_up(max(tip, 0.03 * radius, 15), 5)
