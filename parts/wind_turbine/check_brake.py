"""The turbine does not furl, so its brake must stop it before it runs away."""

from ...core.formulas import figure
from ...core.machine_elements.series import round_down
from ...core.messages import msg
from ...core.sheet import Sheet, work
from ...core.units import FACTORS, ROTATION_SPEED, in_unit
from ..components.brake.parking_checks import write_parking
from ..components.brake.stopping import check_stopping
from ..components.brake.wind import driving_torque, runaway_speed
from ..components.rotor.cases import rotor_cases
from ..components.rotor.duty import RotorDuty
from ..components.rotor.site import metres_a_second
from . import mechanics
from .dimensions import Turbine

_QUICKEST = 0.1 * FACTORS["s"]
_OVER_RATED = 1.1  # the least by which a controller can tell an overspeed


def trip_speed(duty: RotorDuty) -> float:
    """That of the running and yaw cases, but no more than halfway from the rated to the highest."""
    rated = duty.rated_speed
    return min(max(duty.design_speed, _OVER_RATED * rated), (rated + duty.max_speed) / 2)


def check_brake(sheet: Sheet, turbine: Turbine) -> None:
    rotor, n = turbine.rotor, turbine.nacelle
    duty, driving, brake = rotor.duty, driving_torque(rotor), n.on.brake
    if brake:
        write_parking(sheet, brake, rotor, n.thickness, msg("Use a longer shaft.overhang."))
    else:
        shorted = turbine.given.generator.short_circuit_torque or 0.0
        geared = work(mechanics.torque_at_rotor, shorted, turbine.drive.train.ratio)
        advice = msg("Leave generator.short_circuit_torque out, to have a band brake sized.")
        check_stopping(sheet, geared, driving, rotor_cases(rotor)[-1].torque, advice)
        sheet.conditions.append(msg(
            "The brake is a switch that shorts the generator, which must then give "
            "generator.short_circuit_torque at any speed from a crawl to generator.max_speed. Its "
            "windings must stand that through a whole storm."
        ))  # fmt: skip
    trip, runaway = trip_speed(duty), runaway_speed(rotor)
    title = "Rotor speed at which the brake must come on"
    sheet.state("brake.trip_speed", title, trip, ROTATION_SPEED, "computed")
    delay = work(mechanics.time_to_speed, rotor.inertia, trip, duty.max_speed, driving)
    sheet.check(
        "brake.delay", "Time from that speed to the highest, with no load at cut-out", delay,
        _QUICKEST, at_least=True, source="What a relay and a spring need (recalled, not checked)",
        advice="Write a higher rotor.max_speed, or a lower rotor.rated_wind_speed.",
    )  # fmt: skip
    sheet.conditions.insert(0, msg(
        "This turbine does not furl. A controller must apply its brake within {delay} s when the "
        "rotor passes {trip} rpm, when the wind passes {wind}, and when its own supply fails. "
        "With no load and no brake the rotor reaches {runaway} rpm in that wind, and it is built "
        "for {highest}.", delay=figure(round_down(min(delay.result, 1.0), 0.01)), trip=_rpm(trip),
        wind=metres_a_second(duty.curve.cut_out), runaway=_rpm(runaway),
        highest=_rpm(duty.max_speed),
    ))  # fmt: skip


def _rpm(speed: float) -> str:
    return f"{in_unit(speed, 'rpm'):.0f}"
