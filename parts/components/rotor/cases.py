"""The load cases of a wind rotor: what each puts on one blade, and on the shaft."""

import math
from dataclasses import dataclass

from ....core.machine_elements import rounds
from ....core.rotor import load_cases as model
from ....core.rotor.torque import torque_at_rest
from ....core.sheet import Sheet, work
from ....core.units import GRAVITY, LENGTH, ROTATION_SPEED, SPEED, TORQUE
from ..shaft.duty import RUNNING, SeatLoad
from .blade import Blade
from .dimensions import Rotor

STORM = "storm"


@dataclass(frozen=True)
class RotorCase:
    """Every load is before its factor. A blade's moments are about the rotor's axis."""

    name: str
    factor: float
    wind: float
    flap: float = 0.0  # on one blade, downwind
    edge: float = 0.0  # on one blade, in the rotor's plane
    spin: float = 0.0  # the speed whose centrifugal pull acts
    thrust: float = 0.0
    tilt: float = 0.0  # the moment on the shaft about a diameter, apart from the rotor's weight
    torque: float = 0.0
    unbalance: float = 0.0
    swings: bool = False  # the flap turns about with the blade, so that opposite blades oppose

    def on_seat(self, rotor: Rotor) -> SeatLoad:
        """With the factor in. Gravity is along -y, and the tilt bends the shaft the same way."""
        down = rotor.mass * GRAVITY + self.unbalance
        return SeatLoad(
            (0.0, -self.factor * down, self.factor * self.thrust),
            (-self.factor * self.tilt, 0.0, self.factor * self.torque),
        )


@dataclass(frozen=True)
class BladeLoad:
    """One case along one blade, with its factor in."""

    case: RotorCase
    shares: list[float]  # the force on each slice for a unit of moment about the axis
    centre: float  # the radius at which those forces act together
    flap: float
    edge: float
    pulls: list[float]  # on each slice
    pull: float

    def lever(self, radius: float) -> float:
        """The share of a moment about the axis that is left at a radius within the grip."""
        return 1 - radius / self.centre


def along(blade: Blade, case: RotorCase) -> BladeLoad:
    """The storm presses evenly on the planform. A turning blade's load grows with the radius."""
    beam, squared = blade.beam, case.factor * case.spin**2
    loads = [
        a * (s.radius if case.spin else 1) for a, s in zip(beam.areas, beam.slices, strict=True)
    ]
    moment = beam.moment_of(loads)
    return BladeLoad(
        case,
        [load / moment for load in loads],
        moment / sum(loads),
        case.factor * case.flap,
        case.factor * case.edge,
        [squared * mass * s.radius for mass, s in zip(beam.masses, beam.slices, strict=True)],
        squared * blade.mass * blade.centre,
    )


def rotor_cases(rotor: Rotor, sheet: Sheet | None = None) -> tuple[RotorCase, ...]:
    """The first is the running case, with no factor. The working goes on the sheet, if any."""
    sheet = sheet or Sheet()
    return (*_working(rotor, sheet), *_extremes(rotor, sheet), _storm(rotor, sheet))


def _working(rotor: Rotor, sheet: Sheet) -> tuple[RotorCase, ...]:
    duty, blade, blades = rotor.duty, rotor.blade, rotor.hub.arms
    ratio, radius, factor = duty.given.tip_speed_ratio, duty.radius, duty.site.load_factor
    wind = sheet.state(
        "load.wind_speed", "Wind when running or yawing", duty.design_wind, SPEED, "computed"
    )
    speed, torque = duty.design_speed, duty.torque(wind)
    sheet.state("load.speed", "Rotor speed in those cases", speed, ROTATION_SPEED, "computed")
    sheet.state("load.torque", "Torque that this wind can give", torque, TORQUE, "computed")
    thrust = sheet.value(
        "load.running.thrust", "Running: thrust", work(model.running_thrust, ratio, torque, radius)
    )
    flap = sheet.value(
        "load.running.flap", "Running: flap moment", work(model.running_flap, ratio, torque, blades)
    )
    edge = sheet.value(
        "load.running.edge", "Running: edge moment",
        work(model.running_edge, torque, blades, blade.mass, blade.centre),
    )  # fmt: skip
    tilt = sheet.value(
        "load.running.tilt",
        "Running: moment on the shaft",
        work(model.thrust_moment, thrust, radius),
    )
    overhang = rotor.brief.overhang
    rate = sheet.state(
        "load.yaw.rate", "Yaw: rate", model.yaw_rate(duty.area), ROTATION_SPEED, "computed"
    )
    sheet.state("load.yaw.overhang", "Yaw: rotor to yaw axis", overhang, LENGTH, "computed")
    swung = sheet.value(
        "load.yaw.flap", "Yaw: flap moment",
        work(
            model.yaw_flap,
            rate, speed, blade.mass, blade.centre, blade.inertia, overhang, radius, thrust,
        ),
    )  # fmt: skip
    # The hub spins too, so each blade is given its share of the whole rotor's inertia.
    gyroscopic = sheet.value(
        "load.yaw.tilt", "Yaw: moment on the shaft",
        work(model.yaw_moment, blades, rate, speed, rotor.inertia / blades, radius, thrust),
    )  # fmt: skip
    running = speed * radius / wind  # its tip-speed ratio, which is not the best if it is held
    askew = sheet.value(
        "load.yaw_error.flap", "Yaw error: flap moment",
        work(
            model.yaw_error_flap,
            duty.site.storm_density, blade.area, model.GREATEST_LIFT, radius, speed, running,
        ),
    )  # fmt: skip
    uneven = sheet.value(
        "load.yaw_error.tilt", "Yaw error: moment on the shaft",
        work(model.yaw_error_moment, blades, askew, running, radius, thrust),
    )  # fmt: skip
    rated = duty.rated_torque
    steady = _edge(rotor, rated)
    return (
        # The model's range of pull is twice the steady one.
        RotorCase(RUNNING, 1.0, wind, flap, edge, math.sqrt(2) * speed, thrust, tilt, rated),
        RotorCase(
            "yaw", factor, wind, swung, steady, speed, thrust, gyroscopic, rated, swings=True
        ),
        RotorCase("yaw_error", factor, wind, askew, steady, speed, thrust, uneven, rated),
    )


def _edge(rotor: Rotor, torque: float) -> float:
    return model.fault_edge(torque, rotor.hub.arms, rotor.blade.mass, rotor.blade.centre)


def _extremes(rotor: Rotor, sheet: Sheet) -> tuple[RotorCase, ...]:
    duty, blade, blades = rotor.duty, rotor.blade, rotor.hub.arms
    factor, rated, top = duty.site.load_factor, duty.rated_torque, duty.max_speed
    gust = max(model.THRUST_OVER_MEAN * duty.site.class_mean, duty.curve.cut_out)
    thrust = sheet.value(
        "load.thrust.thrust", "Greatest running thrust",
        work(model.greatest_thrust, duty.site.storm_density, gust, duty.area),
    )  # fmt: skip
    flap = sheet.value(
        "load.thrust.flap", "Greatest running thrust: flap moment",
        work(model.thrust_flap, thrust, blades, duty.radius),
    )  # fmt: skip
    sheet.value(
        "load.overspeed.pull", "Overspeed: pull of a blade",
        work(model.centrifugal_pull, blade.mass, blade.centre, top),
    )  # fmt: skip
    unbalance = sheet.value(
        "load.overspeed.unbalance", "Overspeed: force of the unbalance",
        work(model.unbalance, rotor.mass, duty.radius, top),
    )  # fmt: skip
    if torque := rotor.brief.fault_torque:
        sheet.state("load.fault.torque", "Fault: torque", torque, TORQUE, "computed")
    else:
        shorted = work(model.fault_torque, model.SHORT_CIRCUIT_FACTOR, rated)
        torque = sheet.value("load.fault.torque", "Short circuit: torque", shorted)
    edge = sheet.value(
        "load.fault.edge", "Fault: edge moment",
        work(model.fault_edge, torque, blades, blade.mass, blade.centre),
    )  # fmt: skip
    steady, speed = _edge(rotor, rated), duty.rated_speed
    return (
        RotorCase("thrust", factor, gust, flap, steady, speed, thrust, torque=rated),
        RotorCase(
            "overspeed", factor, duty.curve.cut_out, 0, _edge(rotor, 0), top, unbalance=unbalance
        ),
        RotorCase("fault", factor, duty.curve.rated, 0, edge, speed, torque=torque),
    )


def _storm(rotor: Rotor, sheet: Sheet) -> RotorCase:
    site, blade, hub = rotor.duty.site, rotor.blade, rotor.hub
    air = (model.PARKED_DRAG, site.storm_density, site.storm_speed)
    by_model = sheet.value(
        "load.storm.model_flap", "Storm: flap moment by the model's formula",
        work(model.parked_flap, *air, blade.area, blade.radius),
    )  # fmt: skip
    on_blades = model.parked_thrust(hub.arms, *air, blade.area)
    true = sheet.value(
        "load.storm.flap", "Storm: flap moment by the blade's centre of area",
        work(model.moment_of, on_blades, hub.arms, blade.centre_of_area),
    )  # fmt: skip
    middle = rounds.area(hub.diameter) / hub.arms + hub.arm_length * blade.root_width
    thrust = sheet.value(
        "load.storm.thrust", "Storm: thrust on the blades and the hub",
        work(model.parked_thrust, hub.arms, *air, blade.area + middle),
    )  # fmt: skip
    turning = [
        a * math.sin(s.pitch) for a, s in zip(blade.beam.areas, blade.beam.slices, strict=True)
    ]
    arm = abs(blade.beam.moment_of(turning)) / blade.area
    held = sheet.value(
        "load.storm.torque", "Storm: torque for a brake to hold",
        work(torque_at_rest, hub.arms, *air, blade.area, arm),
    )  # fmt: skip
    # The model centres this thrust. No storm is so even, so it acts where the running thrust does.
    tilt = sheet.value(
        "load.storm.tilt", "Storm: moment on the shaft",
        work(model.thrust_moment, thrust, blade.radius),
    )  # fmt: skip
    flap = max(by_model, true)
    return RotorCase(
        STORM, site.load_factor, site.storm_speed, flap, _edge(rotor, held), 0, thrust, tilt, held
    )
