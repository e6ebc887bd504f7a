"""A straight-bladed Darrieus rotor: its swept area, and the forces on a blade round a turn.

The azimuth is 0 where the blade heads straight into the current, and a quarter turn upstream.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

from .. import si
from ..formulas import formula
from ..machine_elements.series import root
from ..units import Force, Frequency, Length, Ratio, RotationSpeed, Torque

LARGEST_NORMAL = 2.0  # coefficient: a pitching foil passes its steady stall by far
ARM_DRAG = 0.4  # of a flat bar with round edges, on its thickness (recalled, not checked)
# The share of a blade that overhangs each arm, at which it does not turn in its joints.
OVERHANG = 1 / (2 + math.sqrt(6))


@formula("Geometry")
def swept_area(diameter: si.Length, height: si.Length) -> si.Area:
    return diameter * height


@formula("Definition of the power coefficient")
def power_coefficient(shaft_power: si.Power, flow_power: si.Power) -> Ratio:
    return shaft_power / flow_power


@formula("Definition of the tip-speed ratio")
def tip_speed_ratio(rotor_speed: RotationSpeed, radius: si.Length, speed: si.Speed) -> Ratio:
    return rotor_speed * radius / speed


@formula("Definition of the solidity")
def solidity(blades: int, chord: Length, diameter: Length) -> Ratio:
    return blades * chord / diameter


@formula("A fit to simulations, after Rezaeiha, Montazeri and Blocken (recalled, not checked)")
def suited_solidity(tip_speed_ratio: Ratio) -> Ratio:
    """Of the rotor that is at its best at this ratio."""
    return (2.693 / (tip_speed_ratio + 1.605)) ** (1 / 0.329)


@formula("Each blade passes once a turn")
def blade_passing(blades: int, rotor_speed: RotationSpeed) -> Frequency:
    return blades * rotor_speed / (2 * math.pi)


@formula("Potential flow: the water in the cylinder round a plate or bar, moved broadside")
def added_mass(density: si.Density, width: si.Length, length: si.Length) -> si.Mass:
    return density * math.pi / 4 * width**2 * length


@formula("Drag on the arms as they turn in still water")
def arm_loss(
    arms: int,
    drag_coefficient: Ratio,
    density: si.Density,
    thickness: si.Length,
    rotor_speed: RotationSpeed,
    radius: si.Length,
) -> si.Power:
    return arms * drag_coefficient * density * thickness * rotor_speed**3 * radius**4 / 8


@formula("Statics: an evenly loaded blade, over an arm")
def blade_moment(force: Force, height: Length, overhang: Ratio = OVERHANG) -> Torque:
    return force * height * overhang**2 / 2


@dataclass(frozen=True)
class Turn:
    """At even azimuths from 0, the water's force on one blade."""

    blades: int
    induction: float
    inward: tuple[float, ...]
    forward: tuple[float, ...]
    drag: float  # taken off `forward`; under zero, the blades cannot give the torque asked of them

    @property
    def azimuths(self) -> tuple[float, ...]:
        return _azimuths(len(self.inward))

    @property
    def ideal_forward(self) -> float:
        """The mean forward force of one blade, if it had no drag."""
        return sum(self.forward) / len(self.forward) + self.drag

    def summed(self, of_one: tuple[float, ...]) -> tuple[float, ...]:
        """Over all the blades, at each azimuth of the first."""
        pitch = len(of_one) // self.blades
        return tuple(sum(of_one[start::pitch]) for start in range(pitch)) * self.blades

    @property
    def thrust(self) -> tuple[float, ...]:
        """On the whole rotor, along the current."""
        forces = zip(self.azimuths, self.inward, self.forward, strict=True)
        return self.summed(tuple(n * math.sin(a) - t * math.cos(a) for a, n, t in forces))

    @property
    def side_force(self) -> tuple[float, ...]:
        """Away from the side on which the blades head into the current."""
        forces = zip(self.azimuths, self.inward, self.forward, strict=True)
        return self.summed(tuple(n * math.cos(a) + t * math.sin(a) for a, n, t in forces))

    @property
    def largest_force(self) -> float:
        return max(map(math.hypot, self.thrust, self.side_force))


def turn(
    blades: int,
    chord: float,
    diameter: float,
    height: float,
    density: float,
    current: float,
    speed: float,
    torque: float,
) -> Turn:
    """The forces at a known speed and mean torque, which the model does not predict.

    The forward force is that of a foil with no drag, less an even drag that leaves this torque.
    """
    ratio, slope = tip_speed_ratio(speed, diameter / 2, current), _lift_slope(height / chord)
    induction = _induction(solidity(blades, chord, diameter), ratio, slope)
    scale = 0.5 * density * current**2 * chord * height
    steps = blades * max(24, math.ceil(120 / blades))
    shares = [_element(azimuth, ratio, induction, slope) for azimuth in _azimuths(steps)]
    drag = scale * sum(ahead for _, ahead in shares) / steps - 2 * torque / (diameter * blades)
    inward = tuple(scale * normal for normal, _ in shares)
    return Turn(blades, induction, inward, tuple(scale * ahead - drag for _, ahead in shares), drag)


def _azimuths(steps: int) -> tuple[float, ...]:
    return tuple(2 * math.pi * step / steps for step in range(steps))


def _lift_slope(aspect_ratio: float) -> float:
    """Prandtl's lifting line."""
    return 2 * math.pi / (1 + 2 / aspect_ratio)


def _element(azimuth: float, ratio: float, induction: float, slope: float) -> tuple[float, float]:
    """The inward and forward force, over the current's dynamic pressure on the blade's area."""
    # The current has lost half the induction at the upstream blade, and one and a half behind.
    flow = max(1 - induction * (1 - math.sin(azimuth) / 2), 0.0)
    along, across = ratio + flow * math.cos(azimuth), flow * math.sin(azimuth)
    relative = math.hypot(along, across)
    normal = math.copysign(min(slope * abs(across), LARGEST_NORMAL * relative), across)
    return normal * relative, normal * across


def momentum_thrust(induction: float) -> float:
    """The thrust coefficient, with Buhl's parabola where the wake turns turbulent."""
    if induction <= 0.4:
        return 4 * induction * (1 - induction)
    return (8 - 4 * induction + 14 * induction**2) / 9


@lru_cache(maxsize=256)
def _induction(solidity: float, ratio: float, slope: float) -> float:
    """At which the blades' mean thrust is the momentum that the current loses."""
    azimuths = _azimuths(48)

    def excess(induction: float) -> float:
        pushes = (_element(a, ratio, induction, slope)[0] * math.sin(a) for a in azimuths)
        return momentum_thrust(induction) - solidity * sum(pushes) / len(azimuths)

    return root(excess, 0.0, 2.0, 18)
