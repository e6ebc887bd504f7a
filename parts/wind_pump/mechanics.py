"""The formulas of the links and of the pump's parts."""

import math

from ...core import si, units
from ...core.formulas import formula
from ...core.units import Area, Force, Frequency, Length, Ratio, Stress, Torque, Volume


@formula("A pin-loaded hole, with a factor at or above Frocht and Hill's (recalled, not checked)")
def eye_stress(force: Force, width: Length, hole: Length) -> Stress:
    return (1 + width / hole) * force / ((width - hole) * width)


@formula("Shear on the two planes from the hole to the rod's end")
def tear_out_stress(force: Force, width: Length, tail: Length, hole: Length) -> Stress:
    return force / (2 * width * (tail - hole / 2))


@formula("A beam on two pins, under its own inertia, which falls off straight from one of them")
def whip_moment(mass: si.Mass, acceleration: si.Acceleration, length: si.Length) -> si.Torque:
    return mass * acceleration * length / (9 * math.sqrt(3))


@formula("A strut that is shaken under its first frequency; at most twentyfold")
def magnification(
    shaking: Frequency, natural: Frequency, compression: Force, critical_load: Force
) -> Ratio:
    return 1 / max(0.05, 1 - (shaking / natural) ** 2 - compression / critical_load)


@formula("Beam theory, with the greatest force and the greatest moment together")
def bar_stress(
    force: Force, area: Area, moment: Torque, modulus: Volume, magnification: Ratio
) -> Stress:
    return force / area + magnification * moment / modulus


@formula("Von Mises stress of a flat bar that is pulled, bent both ways and twisted")
def web_stress(
    radial: Force, tangential: Force, offset: Length, arm: Length, width: Length, thickness: Length
) -> Stress:
    """The pin's force acts `offset` beside the web's middle plane, and `arm` along it."""
    pulled = radial * (1 + 6 * offset / thickness) / (width * thickness)
    bent = 6 * tangential * arm / (thickness * width**2)
    shear = tangential * offset * (3 * width + 1.8 * thickness) / (width * thickness) ** 2
    return math.sqrt((pulled + bent) ** 2 + 3 * shear**2)


@formula("Peterson's factor on the pin, and a share of the web's stress that errs above studies")
def pin_fillet_stress(pin_stress: Stress, notch: Ratio, web_stress: Stress) -> Stress:
    """The web bends under the pin, and strains the same fillet."""
    return notch * pin_stress + 0.8 * web_stress


@formula("A beam on the piston's two walls, with the rod's force spread over its eye")
def piston_pin_moment(force: Force, span: Length, eye: Length) -> Torque:
    return force * (span / 4 - eye / 8)


@formula("A simply supported disc, with twice the stress for its ports")
def crown_stress(pressure: Stress, diameter: Length, thickness: Length) -> Stress:
    return 2 * 1.24 * pressure * (diameter / (2 * thickness)) ** 2


@formula("A thin pipe under pressure, and as a cantilever under the piston's side force")
def cylinder_stress(
    pressure: Stress, side_force: Force, height: Length, bore: Length, wall: Length
) -> Stress:
    return pressure * bore / (2 * wall) + 4 * side_force * height / (math.pi * bore**2 * wall)


@formula("A long thin pipe under outside pressure (Bresse and Bryan)")
def collapse_pressure(
    youngs_modulus: Stress, poisson_ratio: Ratio, bore: Length, wall: Length
) -> Stress:
    return 2 * youngs_modulus / (1 - poisson_ratio**2) * (wall / (bore + wall)) ** 3


@formula("Geometry: the corner of the leaning rod, from the pump's axis")
def rod_reach(offset: Length, width: Length, cosine: Ratio) -> Length:
    return math.sqrt((offset + width / (2 * cosine)) ** 2 + (width / 2) ** 2)


@formula("The flywheel's equation")
def speed_fluctuation(energy: si.Torque, inertia: si.Inertia, speed: units.RotationSpeed) -> Ratio:
    """From the lowest speed in a turn to the highest, over the mean."""
    return energy / (inertia * speed**2)


@formula("Newton's second law, with the rotor's whole torque at rest in the mean wind")
def starting_acceleration(torque: si.Torque, inertia: si.Inertia) -> units.AngularAcceleration:
    return torque / inertia


@formula("A ring over a bearing, pulled apart and bent")
def rim_stress(force: Force, width: Length, rim: Length) -> Stress:
    return 2 * force / (width * rim)


@formula("A strip from cheek to cheek, under the quarter of the screws that pull hardest")
def base_stress(
    moment: Torque, circle: Length, span: Length, width: Length, thickness: Length
) -> Stress:
    pull = 2 * math.sqrt(2) * moment / (math.pi * circle)
    return 6 * pull * span / 8 / (width * thickness**2)
