"""The formulas of the bedplate, the bearings' housings and the generator."""

import math

from ...core.formulas import formula
from ...core.units import Area, Force, Length, Ratio, RotationSpeed, Stress, Torque


@formula("Statics, and beam theory on the plate's width beside the cable's hole")
def bedplate_stress(
    tilt: Torque,
    weight: Force,
    overhang: Length,
    thrust: Force,
    drop: Length,
    torque: Torque,
    width: Length,
    thickness: Length,
) -> Stress:
    """As a von Mises stress: the drive's torque twists it."""
    moment = tilt + weight * overhang + thrust * drop
    return math.sqrt((6 * moment) ** 2 + 3 * (3 * torque) ** 2) / (width * thickness**2)


@formula("Statics: the first bearing's reaction, as if it lifted")
def uplift(tilt: Torque, weight: Force, overhang: Length, span: Length, gear_force: Force) -> Force:
    return (tilt + weight * (overhang + span)) / span + gear_force


@formula("Statics: two screws share the uplift, and the thrust tips the block over its edge")
def screw_stress(
    uplift: Force, thrust: Force, drop: Length, thickness: Length, stress_area: Area
) -> Stress:
    return (uplift / 2 + thrust * drop / (0.8 * thickness)) / stress_area


@formula("Beam theory at the block's foot, and the ring over the bearing pulled apart")
def housing_stress(
    uplift: Force, thrust: Force, drop: Length, width: Length, bore: Length, thickness: Length
) -> Stress:
    return 6 * thrust * drop / (width * thickness**2) + 3 * uplift / ((width - bore) * thickness)


@formula("Definition of a relative error")
def speed_error(speed: RotationSpeed, wanted: RotationSpeed) -> Ratio:
    return abs(speed / wanted - 1)
