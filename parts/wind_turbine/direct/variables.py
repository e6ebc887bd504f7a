"""The rotor, the axle, the brake, the frame and the tail, each sized for the others."""

import math
from dataclasses import replace
from functools import partial

from ....core.machine_elements.series import round_up
from ....core.sheet import Sheet
from ....core.sizing.driver import Driver
from ...components.rotor.carved.variables import size_rotor
from ...components.rotor.dimensions import RotorBrief
from ...components.rotor.duty import RotorDuty
from ...components.yaw.variables import least_furled, raised_for, size_yaw
from ...tower import embedded as tower
from ..inputs import Inputs
from .checks import check_tee
from .dimensions import (
    SCREWS,
    Axle,
    DirectTurbine,
)
from .drive_variables import Guess, bearing_stock, mount, size_drive
from .duty import axle_material, blade_table, read_duty
from .frame_variables import size_frame, tower_reach
from .head import carried_by, head_of


def size_turbine(given: Inputs, driver: Driver) -> DirectTurbine:
    duty, shorted = read_duty(given), given.generator.short_circuit_torque
    axle = Axle(
        bearing_stock(given, 0.01 * duty.diameter)[0], given.shaft.span or 0.0, axle_material(given)
    )
    first = Guess(
        least_furled(duty, given.furling), axle, SCREWS[1], None if shorted else SCREWS[0],
        shorted or 0.0, 0.0, 0.0, 0.04 * duty.diameter,
    )  # fmt: skip
    turbine = driver.converge(partial(_round, given, duty, driver), first, "give shaft.diameter")
    if given.tower is None:
        return turbine
    return replace(turbine, tower=tower.size(given.tower, head_of(turbine), driver))


def _round(
    given: Inputs, duty: RotorDuty, driver: Driver, guess: Guess
) -> tuple[DirectTurbine, Guess]:
    duty = replace(duty, furled=guess.furled)
    brief = RotorBrief(duty, blade_table(given), given.hub, guess.overhang, 0.0, guess.brake_torque)
    rotor = size_rotor(brief, partial(mount, given, duty, guess), driver)
    drive = size_drive(given, rotor, guess, driver)
    frame = size_frame(drive, given, guess, driver)
    yaw = size_yaw(
        carried_by(frame, given, tower_reach(given, guess.seat, 0.0), guess.wall), driver
    )
    check_tee(tee := Sheet(), frame, yaw.pipe)
    used = tee.checks[0].utilisation
    brake, screws = drive.brake, drive.rotor.barrel.screws
    return DirectTurbine(given, frame, yaw), Guess(
        raised_for(guess.furled, yaw),
        drive.axle,
        drive.generator.screws.bolt,
        screws and screws.bolt,
        max(guess.brake_torque, brake.greatest_torque if brake else 0),
        max(guess.drum, brake.diameter if brake else 0),
        frame.overhang,
        max(guess.seat, yaw.seat_diameter),
        min(round_up(yaw.pipe.wall * math.sqrt(used), 0.5), 40) if used > 1 else guess.wall,
    )
