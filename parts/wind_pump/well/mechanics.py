"""The formulas of the pump rod, its guides and the cylinder."""

import math

from ....core import si
from ....core.formulas import formula
from ....core.machine_elements.piston_pump import Suction
from ....core.units import Area, Force, Length, Ratio, Stress


@formula("Hooke's law, as the water's weight passes between the rod and the riser")
def lost_stroke(
    weight: Force,
    rod_length: Length,
    rod_modulus: Stress,
    rod_area: Area,
    riser_length: Length,
    riser_modulus: Stress,
    riser_area: Area,
) -> Length:
    rod = rod_length / (rod_modulus * rod_area)
    return weight * (rod + riser_length / (riser_modulus * riser_area))


@formula("The inertia of the water under the piston, and the foot valve's loss")
def inlet_suction(
    density: si.Density,
    length: si.Length,
    acceleration: si.Acceleration,
    loss: Ratio,
    speed: si.Speed,
) -> Suction:
    return density * (length * acceleration + loss * speed**2 / 2)


@formula("A thin pipe under pressure, or else its pull and bending where it hangs")
def riser_stress(
    pressure: Stress, bore: Length, wall: Length, pull: Force, side_force: Force, height: Length
) -> Stress:
    mean = bore + wall
    along = (pull + 4 * side_force * height / mean) / (math.pi * mean * wall)
    return max(pressure * mean / (2 * wall), along)


@formula("An even shear on a cylinder")
def socket_shear(force: Force, diameter: Length, length: Length) -> Stress:
    return force / (math.pi * diameter * length)


@formula("Friction in a press fit between two thin rings")
def fit_resistance(
    friction: Ratio,
    interference: Length,
    diameter: Length,
    length: Length,
    bush_modulus: Stress,
    bush_wall: Length,
    sleeve_modulus: Stress,
    sleeve_wall: Length,
) -> Force:
    give = 1 / (bush_modulus * bush_wall) + 1 / (sleeve_modulus * sleeve_wall)
    return friction * math.pi * length * 2 * interference / (diameter * give)


@formula("A pin in double shear, bent between the middles of the fork's cheeks")
def fork_pin_stress(force: Force, eye: Length, cheek: Length, pin: Length) -> Stress:
    return 4 * force * (eye + 2 * cheek) / (math.pi * pin**3)


@formula("A welded T of two tubes, after CIDECT (recalled, not checked), with no plastic reserve")
def chord_wall_stress(
    in_plane: Force, out_of_plane: Force, axial: Force, chord: Length, wall: Length, ratio: Ratio
) -> Stress:
    """The first two are moments over the branch's width, which is `ratio` of the chord's."""
    slenderness = chord / (2 * wall)
    bent = (
        in_plane / (4.85 * math.sqrt(slenderness) * ratio) + out_of_plane * (1 - 0.81 * ratio) / 2.7
    )
    return (bent + axial / (slenderness**0.2 * (2.8 + 14.2 * ratio**2))) / wall**2
