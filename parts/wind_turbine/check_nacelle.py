"""The hand checks of what carries the shaft: housings, bedplate and tail."""

from ...core.formulas import Working, highest
from ...core.items import total_mass
from ...core.messages import msg
from ...core.sheet import Sheet, work
from ...core.strength import hold
from ...core.units import GRAVITY
from ..components.gears import drive as gear_drive
from ..components.gears.drive import Drive
from ..components.rotor.cases import RotorCase, rotor_cases
from ..components.rotor.solid.dimensions import SolidRotor
from ..components.rotor.tail import check_tail
from . import mechanics
from .dimensions import GRADE, STEEL, Housing, Nacelle

_ADVICE = msg("Take a longer shaft.span, or a smaller rotor.")


def _factored(rotor: SolidRotor, case: RotorCase) -> tuple[float, float, float]:
    """The tilt, the weight with the unbalance, and the thrust."""
    weight = rotor.mass * GRAVITY + case.unbalance
    return case.factor * case.tilt, case.factor * weight, case.factor * case.thrust


def check_housing(sheet: Sheet, rotor: SolidRotor, drive: Drive, h: Housing) -> None:
    (first, second), screws, blocks = drive.shaft.duty.bearings, [], []
    for case in rotor_cases(rotor):
        tilt, weight, thrust = _factored(rotor, case)
        teeth = case.factor * case.torque / drive.train.stages[0].gear.base_radius
        lift = mechanics.uplift(tilt, weight, first, second - first, teeth)
        loads = (lift, thrust, h.drop)
        screws.append(work(mechanics.screw_stress, *loads, h.thickness, h.bolt.stress_area))
        blocks.append(work(mechanics.housing_stress, *loads, h.width, h.bore, h.thickness))
    hold(sheet, "housing.bolt", "Screws of a bearing's housing", highest(screws), GRADE, _ADVICE)
    hold(sheet, "housing.bending", "A bearing's housing", highest(blocks), STEEL, _ADVICE)


def bedplate_stress(rotor: SolidRotor, drive: Drive, n: Nacelle) -> Working:
    """The shaft and its gears are taken to hang at the hub, with the rotor."""
    width, stresses = n.sides[1] - n.sides[0] - n.opening, []
    for case in rotor_cases(rotor):
        tilt, weight, thrust = _factored(rotor, case)
        weight += case.factor * GRAVITY * total_mass(gear_drive.items(drive))
        lever = max(n.yaw_axis, drive.shaft.duty.bearings[0])
        torque = case.factor * case.torque
        terms = (tilt, weight, lever, thrust, n.housing.drop, torque, width, n.thickness)
        stresses.append(work(mechanics.bedplate_stress, *terms))
    return highest(stresses)


def check_nacelle(sheet: Sheet, rotor: SolidRotor, drive: Drive, n: Nacelle) -> None:
    check_housing(sheet, rotor, drive, n.housing)
    bending = bedplate_stress(rotor, drive, n)
    hold(sheet, "bedplate.bending", "Bedplate in bending", bending, STEEL, _ADVICE)
    check_tail(sheet, rotor, n.tail)
