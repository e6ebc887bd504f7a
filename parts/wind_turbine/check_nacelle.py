"""The hand checks and the joints of what carries the shaft: housings, bedplate, ring and tail."""

from ...core.formulas import highest
from ...core.items import total_mass
from ...core.joints import GROUND
from ...core.sheet import Sheet, work
from ...core.strength import hold
from ...core.units import GRAVITY
from ..components.brake.parking_checks import check_stand
from ..components.gears import drive as gear_drive
from ..components.rotor.cases import rotor_cases
from ..components.rotor.tail import check_tail, tail_joint
from ..components.slewing.ring import write_ring
from ..tower.embedded import top_part, top_thickness
from . import mechanics
from .dimensions import Nacelle, Turbine
from .generator import write_generator
from .head import head_of
from .housing import ADVICE, STEEL, write_housing


def check_bedplate(sheet: Sheet, n: Nacelle) -> None:
    """The shaft, its gears and the brake are taken to hang at the hub, with the rotor."""
    rotor, drive, brake = n.on.rotor, n.on.drive, n.on.brake
    mass = rotor.mass + total_mass(gear_drive.items(drive)) + (brake.mass if brake else 0)
    width, lever = (
        n.sides[1] - n.sides[0] - n.opening,
        max(n.yaw_axis, drive.shaft.duty.bearings[0]),
    )
    bending = highest(
        work(
            mechanics.bedplate_stress, case.factor * case.tilt,
            case.factor * (mass * GRAVITY + case.unbalance), lever, case.factor * case.thrust,
            n.housing.drop, case.factor * case.torque, width, n.thickness,
        )
        for case in rotor_cases(rotor)
    )  # fmt: skip
    hold(sheet, "bedplate.bending", "Bedplate in bending", bending, STEEL, ADVICE)
    if brake:
        left, right = brake.stand_sides
        check_stand(sheet, brake, n.thickness, n.span[0], right - left)


def check_nacelle(sheet: Sheet, turbine: Turbine) -> None:
    n = turbine.nacelle
    for housing in n.on.housings:
        write_housing(sheet, housing)
    write_generator(sheet, n.on.generator)
    check_bedplate(sheet, n)
    top = (top_part(turbine.tower) if turbine.tower else GROUND, top_thickness(turbine.tower))
    write_ring(sheet, n.ring, head_of(n).seat_loads, top, "bedplate", "bedplate.bending")
    check_tail(sheet, turbine.rotor, n.tail)
    sheet.joints.append(tail_joint("bedplate"))
