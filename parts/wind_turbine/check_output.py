"""What the geared turbine gives. Its controller holds the power above the rated wind."""

from ...core.machine_elements import bearings
from ...core.machine_elements import power as drive_power
from ...core.sheet import Sheet, work
from ..components.shaft.statics import statics
from .dimensions import Turbine
from .output import check_start, write_output


def check_output(sheet: Sheet, turbine: Turbine) -> None:
    given, duty, shaft = turbine.given, turbine.rotor.duty, turbine.drive.shaft
    rated, ratio = duty.curve.rated, turbine.drive.train.ratio
    designed = work(drive_power.design_power, given.service_factor, duty.power(rated))
    sheet.value(
        "rotor.design_power", "Design power, which sizes the drive and is no output", designed
    )
    write_output(sheet, turbine.rotor, given.generator, ratio, lambda wind: min(wind, rated))
    running = statics(shaft, shaft.duty.running)
    load = running.radial(0) + running.radial(1)
    check_start(sheet, turbine.rotor, work(bearings.friction_torque, load, shaft.diameter))
