"""What the wind and the head's weight put on the tail and on the yaw bearing."""

import math
from dataclasses import dataclass

from ....core.machine_elements import fluids
from ....core.rotor import furling, load_cases
from ....core.units import GRAVITY
from ..rotor.cases import EXPOSURE, rotor_cases
from ..rotor.site import SiteTable
from .dimensions import Carried, Yaw


@dataclass(frozen=True)
class YawLoad:
    """With its factor in. The moment is the larger of those at the stub's foot and at its top."""

    name: str
    level: float  # the force
    down: float
    up: float
    moment: float
    torque: float = 0.0  # about the yaw axis, which only a seized bearing passes on


def exposure_pressure(site: SiteTable) -> float:
    """On a flat side, before the load factor."""
    return load_cases.PARKED_DRAG * fluids.dynamic_pressure(site.storm_density, site.reference_wind)


def side_on(carried: Carried, vane_area: float) -> tuple[float, float]:
    """The wind's force on the vane, and on the rest of the head, before the load factor."""
    pressure = exposure_pressure(carried.rotor.duty.site)
    return pressure * vane_area, pressure * (carried.side + carried.rotor.side_area)


def weight_moments(yaw: Yaw, fold: float) -> tuple[float, float, float]:
    """The head's weight, and its moments about x and y."""
    lumps = [(mass * GRAVITY, at) for mass, at in yaw.lumps(fold)]
    about_x, about_y = (sum(weight * at[axis] for weight, at in lumps) for axis in (1, 0))
    return sum(weight for weight, _ in lumps), -about_x, about_y


def yaw_loads(yaw: Yaw) -> list[YawLoad]:
    """The running case first. A rotor's tilt may act either way, with the tail on either stop."""
    carried, (x, y, height) = yaw.carried, yaw.hub
    rotor, site = carried.rotor, carried.rotor.duty.site
    weights = [weight_moments(yaw, fold) for fold in (furling.REST, furling.FOLDED)]
    weight, loads = weights[0][0], []
    for case in rotor_cases(rotor):
        drag = fluids.drag(site.storm_density, load_cases.PARKED_DRAG, carried.front, case.wind)
        push = (case.thrust + drag) * (-1 if case.name == EXPOSURE else 1)
        moment = max(
            math.hypot(
                abs(about_x) + case.torque + case.unbalance * y,
                abs(about_y + push * lever) + case.tilt + case.unbalance * math.hypot(x, height),
            )
            for _, about_x, about_y in weights
            for lever in (height, height - yaw.pipe_span[1])
        )
        level, down = abs(push) + case.unbalance, weight + carried.pull + case.unbalance
        up = max(case.factor * case.unbalance - weight, 0.0)
        loads.append(
            YawLoad(case.name, case.factor * level, case.factor * down, up, case.factor * moment)
        )
    on_vane, on_rest = side_on(carried, yaw.tail.vane.area)
    vane, (_, about_x, about_y) = yaw.on_tail(furling.REST, yaw.tail.vane.arm), weights[0]
    lever = max(abs(vane[2]), abs(vane[2] - yaw.pipe_span[1]))
    moment = math.hypot(abs(about_x) + on_vane * lever + on_rest * height, about_y)
    level, torque = on_vane + on_rest, on_vane * math.hypot(vane[0], vane[1])
    by = site.load_factor
    return [*loads, YawLoad("side", by * level, by * weight, 0.0, by * moment, by * torque)]
