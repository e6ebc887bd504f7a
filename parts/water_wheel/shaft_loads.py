"""What the wheel and the belts put on each shaft."""

from ...core.machine_elements import rounds
from ..components.belts.pulley import Pulley
from ..components.shaft.duty import Loads, Seat, SeatLoad, ShaftDuty
from .drive import FLOOD, HUB_SEATS, SLIP, Drive
from .duty import Duty, Loading, moment, plus, resultant


def _seat(pulley: Pulley, at: float) -> Seat:
    inertia = rounds.wheel_inertia(pulley.mass, pulley.diameter)
    return Seat(pulley.name, at, pulley.boss.length, pulley.mass, inertia, pulley.boss.material)


def _belted(duty: Duty, pulley: Pulley, pull: float, torque: float, held: float = 0.0) -> SeatLoad:
    return SeatLoad(plus(duty.weight(pulley.mass), (pull, held, 0.0)), (0.0, 0.0, torque))


def main_duty(drive: Drive) -> ShaftDuty:
    duty, given, wheel, pulley = drive.duty, drive.duty.given, drive.wheel, drive.pulleys[0][0]
    sides, mass = len(wheel.places), wheel.mass / len(wheel.places)
    hubs = [
        Seat(name, at, wheel.hub.length, mass, mass * duty.radius**2 / 3, wheel.hub.material)
        for name, at in zip(HUB_SEATS, wheel.places, strict=False)
    ]

    def loads(water: Loading, factor: float, torque: float, held: float, belt: float) -> Loads:
        pushes = [push.scaled(factor / sides) for push in water.pushes]
        force = plus(resultant(pushes), duty.weight(mass))
        on_hub = SeatLoad(force, (*moment(pushes)[:2], torque / sides))
        belted = _belted(duty, pulley, belt * drive.stages[0].shaft_load, -torque, held)
        return {**{hub.name: on_hub for hub in hubs}, pulley.name: belted}

    factor = given.flood.load_factor
    stalled = duty.flood, factor, duty.peak_torque, drive.lock_force
    return ShaftDuty(
        drive.rails[:2],
        (*hubs, _seat(pulley, drive.planes[0])),
        duty.speed,
        loads(duty.running, 1.0, duty.torque, 0.0, 1.0),
        # The belt's pull loads the near bearing and relieves the span, so it is taken both ways.
        {FLOOD: loads(*stalled, 1.0), SLIP: loads(*stalled, factor)},
        given.service_factor,
        duty.top_speed,
        duty.gravity,
        layout_keys=f"{duty.vane}.width",
        shaft=given.shaft,
        key=given.key,
        bearing=given.bearing,
    )


def lay_duty(drive: Drive, number: int) -> ShaftDuty:
    """A plain bar between the two outer rails. It is driven by stage `number`."""
    duty, given = drive.duty, drive.duty.given
    before, after = drive.stages[number - 1 : number + 1]
    driven, driving = drive.pulleys[number - 1][1], drive.pulleys[number][0]

    def loads(torque: float, factor: float) -> Loads:
        return {
            driven.name: _belted(duty, driven, -factor * before.shaft_load, factor * torque),
            driving.name: _belted(duty, driving, factor * after.shaft_load, -factor * torque),
        }

    return ShaftDuty(
        drive.rails[1:],
        (_seat(driven, drive.planes[number - 1]), _seat(driving, drive.planes[number])),
        after.speed,
        loads(after.design_torque / given.service_factor, 1.0),
        {SLIP: loads(after.design_torque, given.flood.load_factor)},
        given.service_factor,
        after.speed * duty.top_speed / duty.speed,
        duty.gravity,
        layout_keys="belt.count",
        shaft=given.shaft.model_copy(update={"diameter": None, "length": None, "shoulders": False}),
        key=given.key.model_copy(update={"length": None}),
        bearing=given.bearing.model_copy(update={"designation": None}),
    )
