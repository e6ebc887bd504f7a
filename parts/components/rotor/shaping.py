"""The chords and pitches that the wind asks of a blade."""

import math
from collections.abc import Sequence

from ....core.machine_elements.series import peak, root
from ....core.rotor import power
from ....core.rotor.blade_elements import Flow, Strip
from ....core.rotor.polars import Polar
from .aerodynamics import reynolds
from .duty import RotorDuty

_ROOT, _ASPECT = 0.1, 8.0  # of a blade that is not yet laid out


def best_chord(duty: RotorDuty, polar: Polar, radius: float) -> float:
    """Schmitz's, at the section's best glide ratio for its own Reynolds number."""
    local = duty.given.tip_speed_ratio * radius / duty.radius
    number, lift = reynolds(duty, duty.site.wind_speed) * math.hypot(local, 0.7), 1.0
    for _ in range(2):
        chord = power.ideal_chord(radius, duty.given.blades, local, lift)
        lift = max(polar.at(number * chord).best[1], 0.3)
    return power.ideal_chord(radius, duty.given.blades, local, lift)


def best_pitch(
    duty: RotorDuty, polar: Polar, radius: float, chord: float, share: float = 1.0
) -> float:
    """The least at which a strip gives that share of its greatest torque. Not quite at the tip."""
    ratio, radius = duty.given.tip_speed_ratio, min(radius, 0.95 * duty.radius)
    number = reynolds(duty, duty.site.wind_speed)
    flow = Flow(duty.given.blades, duty.radius, _ROOT * radius, _ASPECT, number)
    unslowed = math.atan2(duty.radius, ratio * radius)

    def torque(pitch: float) -> float:
        return flow.forces(Strip(radius, 1.0, chord, pitch, polar), ratio)[1]

    best = peak(torque, unslowed / 2 - math.radians(12), unslowed + math.radians(4), 10)
    if share == 1 or (enough := share * torque(best)) <= 0:
        return best
    return root(lambda pitch: torque(pitch) - enough, best - math.radians(6), best, 6)


def best_planform(
    duty: RotorDuty, polar: Polar, radii: Sequence[float]
) -> tuple[list[float], list[float]]:
    """The chords and pitches at those radii: the user's, or else the best for that polar."""
    if shape := duty.shape:
        return [shape.chord(r) for r in radii], [shape.pitch(r) for r in radii]
    polar = duty.polar or polar
    chords = [best_chord(duty, polar, r) for r in radii]
    return chords, [best_pitch(duty, polar, r, c) for r, c in zip(radii, chords, strict=True)]
