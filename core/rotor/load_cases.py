"""The simplified load model for small wind turbines. A blade's moments are about the rotor's axis.

The formulas were seen in programs that cite the standard, and not in the standard itself.
"""

from .. import si
from ..formulas import formula
from ..messages import msg
from ..units import FACTORS, GRAVITY, Force, Ratio, RotationSpeed, Stress

SOURCE = "After the simplified load model of IEC 61400-2"
AIR_DENSITY = 1.225 * FACTORS["kg/m^3"]
PARKED_DRAG = 1.5
GREATEST_LIFT = 2.0
# The model multiplies a load by 3.0, and divides a metal's strength by 1.1. The usual factor comes
# to that only against 0.7 x yield, so a check against any other limit raises its load further.
MODEL_FACTOR, LOAD_FACTOR = 3.0, 2.3
TO_ULTIMATE = MODEL_FACTOR / LOAD_FACTOR
FATIGUE_FACTOR = 10.0  # on the static strength of a material whose fatigue has not been tested
SHORT_CIRCUIT_FACTOR = 2.0
STORM_OVER_MEAN = 7.0  # of a wind class: 1.4 reference speeds, each five times the mean
REFERENCE_OVER_MEAN = 5.0
DESIGN_OVER_MEAN = 1.4
THRUST_OVER_MEAN = 2.5


def furling_rate(radius: float) -> float:
    """An estimate, in rad/s. The spinning blades damp the swing, the more as they are longer."""
    return min(1200 / radius, 3.0)


def yaw_rate(swept_area: float) -> float:
    """The fastest that the head swings, in rad/s."""
    return 3 - 0.01 * max(swept_area / FACTORS["m^2"] - 2, 0)


@formula(msg("{source}, case A", source=msg(SOURCE)))
def running_thrust(tip_speed_ratio: Ratio, torque: si.Torque, radius: si.Length) -> Force:
    return 1.5 * tip_speed_ratio * torque / radius


@formula(msg("{source}, case A", source=msg(SOURCE)))
def running_flap(tip_speed_ratio: Ratio, torque: si.Torque, blades: int) -> si.Torque:
    return tip_speed_ratio * torque / blades


@formula(msg("{source}, case A", source=msg(SOURCE)))
def running_edge(
    torque: si.Torque,
    blades: int,
    blade_mass: si.Mass,
    centre: si.Length,
    gravity: si.Acceleration = GRAVITY,
) -> si.Torque:
    return torque / blades + 2 * blade_mass * gravity * centre


@formula(msg("{source}, case A", source=msg(SOURCE)))
def thrust_moment(thrust: Force, radius: si.Length) -> si.Torque:
    return radius / 6 * thrust


@formula(msg("{source}, case B", source=msg(SOURCE)))
def yaw_flap(
    yaw_rate: RotationSpeed,
    speed: RotationSpeed,
    blade_mass: si.Mass,
    centre: si.Length,
    blade_inertia: si.Inertia,
    overhang: si.Length,
    radius: si.Length,
    thrust: Force,
) -> si.Torque:
    """The overhang is from the rotor to the yaw axis."""
    swing = blade_mass * yaw_rate**2 * overhang * centre
    return swing + 2 * yaw_rate * blade_inertia * speed + radius / 9 * thrust


@formula(msg("{source}, case B", source=msg(SOURCE)))
def yaw_moment(
    blades: int,
    yaw_rate: RotationSpeed,
    speed: RotationSpeed,
    blade_inertia: si.Inertia,
    radius: si.Length,
    thrust: Force,
) -> si.Torque:
    """On the shaft, apart from the rotor's weight. Two blades pulse, to twice their mean."""
    count = 4 if blades == 2 else blades
    return count * yaw_rate * speed * blade_inertia + radius / 6 * thrust


@formula(msg("{source}, case C (recalled, not checked)", source=msg(SOURCE)))
def yaw_error_flap(
    density: si.Density,
    blade_area: si.Area,
    lift: Ratio,
    radius: si.Length,
    speed: RotationSpeed,
    tip_speed_ratio: Ratio,
) -> si.Torque:
    """The rotor runs 30° askew, and the blade that advances into the wind has its greatest lift."""
    askew = 1 + 4 / (3 * tip_speed_ratio) + 1 / tip_speed_ratio**2
    return density * blade_area * lift * radius**3 * speed**2 * askew / 8


@formula("Statics: the part of that moment which comes and goes in a turn, from every blade")
def yaw_error_moment(
    blades: int, flap: si.Torque, tip_speed_ratio: Ratio, radius: si.Length, thrust: Force
) -> si.Torque:
    """On the shaft. Two blades pulse, to twice their mean."""
    count = 4 if blades == 2 else blades
    share = 4 * tip_speed_ratio / (3 * tip_speed_ratio**2 + 4 * tip_speed_ratio + 3)
    return count / 2 * share * flap + radius / 6 * thrust


@formula(msg("{source}, case D", source=msg(SOURCE)))
def greatest_thrust(density: si.Density, wind: si.Speed, swept_area: si.Area) -> Force:
    return 0.5 * 0.5 * density * wind**2 * swept_area


@formula("Blade-element momentum theory, with the wind's pressure on the whole disc")
def element_thrust(thrust_coefficient: Ratio, disc_force: Force) -> Force:
    return thrust_coefficient * disc_force


@formula("Blade-element momentum theory, with the wind's pressure on the whole disc")
def element_flap(
    coefficient: Ratio, disc_force: Force, radius: si.Length, blades: int
) -> si.Torque:
    return coefficient * disc_force * radius / blades


@formula("An even thrust over the disc, whose share acts at two thirds of the radius")
def thrust_flap(thrust: Force, blades: int, radius: si.Length) -> si.Torque:
    return thrust / blades * 2 / 3 * radius


@formula(msg("{source}, case E", source=msg(SOURCE)))
def centrifugal_pull(blade_mass: si.Mass, centre: si.Length, speed: RotationSpeed) -> Force:
    return blade_mass * centre * speed**2


@formula(msg("{source}, case E", source=msg(SOURCE)))
def unbalance(rotor_mass: si.Mass, radius: si.Length, speed: RotationSpeed) -> Force:
    return rotor_mass * 0.005 * radius * speed**2


@formula(msg("{source}, case F", source=msg(SOURCE)))
def fault_torque(factor: Ratio, torque: si.Torque) -> si.Torque:
    return factor * torque


@formula(msg("{source}, case F", source=msg(SOURCE)))
def fault_edge(
    torque: si.Torque,
    blades: int,
    blade_mass: si.Mass,
    centre: si.Length,
    gravity: si.Acceleration = GRAVITY,
) -> si.Torque:
    return torque / blades + blade_mass * gravity * centre


@formula(msg("{source}, case G", source=msg(SOURCE)))
def braking_torque(brake: si.Torque, torque: si.Torque) -> si.Torque:
    return brake + torque


@formula(msg("{source}, case H", source=msg(SOURCE)))
def spinning_flap(
    lift: Ratio, density: si.Density, wind: si.Speed, blade_area: si.Area, radius: si.Length
) -> si.Torque:
    """Of a rotor that still turns in the storm."""
    return lift * density * wind**2 * blade_area * radius / 6


@formula(msg("{source}, case H", source=msg(SOURCE)))
def parked_flap(
    drag: Ratio, density: si.Density, wind: si.Speed, blade_area: si.Area, radius: si.Length
) -> si.Torque:
    """With the blade's centre of area at half the radius."""
    return drag * density * wind**2 * blade_area * radius / 4


@formula(msg("{source}, case H", source=msg(SOURCE)))
def parked_thrust(
    blades: int, drag: Ratio, density: si.Density, wind: si.Speed, blade_area: si.Area
) -> Force:
    return blades * drag * density * wind**2 * blade_area / 2


@formula("Statics")
def moment_of(force: Force, blades: int, centre: si.Length) -> si.Torque:
    """Of one blade's share of a force on the whole rotor."""
    return force / blades * centre


@formula(msg("{source}: the range for a material with no fatigue tests (recalled, not checked)",
             source=msg(SOURCE)))  # fmt: skip
def fatigue_range(strength: Stress, safety_factor: Ratio = FATIGUE_FACTOR) -> Stress:
    return strength / safety_factor
