"""What may be made stronger in a rotor, for each check that fails."""

import math
from collections.abc import Callable
from dataclasses import replace

from ....core.machine_elements.series import round_up
from ....core.rotor.naca import Naca
from .dimensions import Rotor, RotorBrief
from .layout import BLADE_BOLTS, Choice

Mend = Callable[[Rotor, Choice, float], Choice | None]

_THICKEST_FOIL = 21  # per cent; a thicker one makes a poor tip


def grown(size: float, by: float, step: float = 1.0) -> float:
    return round_up(max(size * min(by, 3), size + step), step)


def _thickness(rotor: Rotor, c: Choice, over: float) -> Choice | None:
    if rotor.brief.blade.thickness or rotor.blade.thickness >= c.root_width:
        return None
    return replace(c, thickness=grown(rotor.blade.thickness, over ** (1 / 3)))


def _section(rotor: Rotor, c: Choice, over: float) -> Choice | None:
    given = isinstance(rotor.brief.blade.section, Naca)
    if c.foil is None or given or c.foil.thickness >= _THICKEST_FOIL:
        return None
    return replace(c, foil=replace(c.foil, thickness=c.foil.thickness + 3))


def _bolt(rotor: Rotor, c: Choice, over: float) -> Choice | None:
    larger = next((bolt for bolt in BLADE_BOLTS if bolt.diameter > c.bolt.diameter), None)
    if rotor.brief.hub.bolt_diameter or larger is None:
        return None
    return widened(rotor.brief, replace(c, bolt=larger))


def widened(brief: RotorBrief, c: Choice) -> Choice | None:
    """With a root that has room for its bolts."""
    while not c.takes_bolt and not brief.blade.root_chord:
        c = replace(c, root_chord=c.root_chord + 5)
    return c if c.takes_bolt else None


def _clamp(rotor: Rotor, c: Choice, over: float) -> Choice | None:
    return replace(c, clamp_thickness=grown(c.clamp_thickness, math.sqrt(over)))


def _arm(rotor: Rotor, c: Choice, over: float) -> Choice | None:
    if rotor.brief.hub.arm_thickness or c.arm_thickness >= c.arm_width:
        return None
    return replace(c, arm_thickness=grown(c.arm_thickness, over**0.4))


def _soft_arm(rotor: Rotor, c: Choice, over: float) -> Choice | None:
    """Where much of the blade's give is its arm's."""
    soft = rotor.blade.beam.first_frequency(0) > 1.05 * rotor.frequency
    return _arm(rotor, c, min(over, 1.3)) if soft else None


def _boss_length(rotor: Rotor, c: Choice, over: float) -> Choice | None:
    hub = rotor.hub
    if hub.length >= max(3 * hub.bore.diameter, 1.2 * hub.boss_diameter):
        return None
    return replace(c, boss_length=grown(hub.length, over**0.4))


def _boss_diameter(rotor: Rotor, c: Choice, over: float) -> Choice | None:
    if rotor.brief.hub.diameter and not rotor.hub.web:
        return None
    return replace(c, boss_diameter=grown(rotor.hub.boss_diameter, 1.05, 5))


def _web(rotor: Rotor, c: Choice, over: float) -> Choice | None:
    return replace(c, web_thickness=grown(c.web_thickness, over**0.4))


_STIFFEN = (_section, _thickness, _soft_arm)
# The utilisation aimed for, and what may grow. The aims under 1 leave room for what a study sees
# and a beam does not.
PLAN: dict[str, tuple[float, tuple[Mend, ...]]] = {
    "blade.bearing": (0.3, (_bolt,)),  # or it leaves the hole no strength for bending
    "hub.bolt": (1.0, (_bolt,)),
    "hub.bolt_fatigue": (1.0, (_bolt,)),
    "blade.hole": (0.95, (_thickness,)),
    "blade.clamp_pressure": (1.0, (_bolt,)),
    "hub.clamp": (1.0, (_clamp,)),
    "hub.arm_hole": (0.9, (_arm,)),
    "hub.arm": (0.65, (_arm,)),
    "blade.bending": (0.75, (_section, _thickness)),
    "blade.fatigue": (1.0, (_section, _thickness)),
    "hub.weld_fatigue": (1.0, (_arm,)),
    "blade.slope": (0.9, _STIFFEN),
    "blade.deflection": (1.0, _STIFFEN),
    "blade.frequency": (0.95, _STIFFEN),
    "hub.bore_pressure": (1.0, (_boss_length,)),
    "hub.web": (0.8, (_web,)),
    "hub.wall": (0.6, (_boss_diameter, _boss_length)),
    "hub.boss": (0.8, (_boss_diameter, _boss_length)),
}
