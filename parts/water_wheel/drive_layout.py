"""The drive that follows from its shafts' diameters: hubs, wheel, pulleys, rails and generator."""

from collections.abc import Sequence
from functools import partial

from ...core.errors import InputError
from ...core.machine_elements import shafts
from ...core.machine_elements.bearings import BORES
from ...core.machine_elements.power import turning_power
from ...core.machine_elements.series import next_size, round_up
from ...core.sheet import work
from ...core.sizing.driver import Driver
from ...core.units import FACTORS
from ..components.belts.pulley import Pulley, fit_pulley, size_boss
from ..components.belts.stage import BeltStage, whole_ratio
from ..components.belts.variables import BeltDuty, size_belts
from ..components.shaft.inputs import allowable_shear
from ..components.shaft.key_fit import fit_key
from ..components.shaft.layout import step_down, step_up
from . import mechanics
from .drive import Drive, Generator
from .duty import Duty
from .wheel import Vanes, Wheel
from .wheel_variables import size_wheel

SHAFTS = [bore for bore in BORES if bore >= 20]
_ABOVE_WATER = 60.0  # the least, under a floating wheel's largest pulley
_ABOVE_SPRAY = 250.0  # by which a tub wheel's belts and generator are raised
_GAP = 15.0  # between what turns and what does not
_OVERHUNG = 2.3  # Sularso's Cb, for the stub of a generator whose bearings are not known


def belt_duty(duty: Duty) -> BeltDuty:
    given = duty.given
    room = duty.radius - duty.immersion - _ABOVE_WATER if duty.immersion else max(duty.radius, 400)
    if (given.pulley.large_diameter or 0) > 2 * room > 0:
        raise InputError(
            f"it would dip in the water, or outgrow the wheel; write at most {2 * room:.0f} mm",
            "pulley.large_diameter",
        )
    return BeltDuty(
        given.belt, given.pulley, given.generator.speed / duty.speed, duty.speed,
        given.service_factor * duty.torque, 2 * room, duty.top_speed / duty.speed,
    )  # fmt: skip


def lay_out_drive(vanes: Vanes, bores: Sequence[float], rail: float, driver: Driver) -> Drive:
    """All but the shafts, whose diameters are `bores`. Each rail has a width of `rail`."""
    duty, given, stepped = vanes.duty, vanes.duty.given, vanes.duty.given.shaft.shoulders
    hub = step_up(bores[0]) if stepped else bores[0]
    wheel = driver.once((duty.type, "wheel", hub), partial(_wheel, vanes, hub, driver))
    stages = size_belts(belt_duty(duty), [*bores, SHAFTS[0]], driver)
    torque, shear = stages[-1].design_torque / stages[-1].ratio, allowable_shear(given.shaft).result
    stub = shafts.least_diameter(torque, shear, given.shaft.shock_factor, _OVERHUNG)
    seats = [step_down(bores[0]) if stepped else bores[0], *bores[1:], next_size(stub, SHAFTS)]

    def pulley(stage: BeltStage, driven: bool) -> Pulley:
        place = (stage, driven, seats[stage.number - 1 + driven])
        return driver.once((duty.type, place), partial(_pulley, duty, *place, driver))

    pulleys = tuple((pulley(stage, False), pulley(stage, True)) for stage in stages)
    clear = rail / 2 + _GAP + 0.3 * bores[0] * stepped
    near = round_up(wheel.reach + clear + _GAP, 5)
    driving = near + _ABOVE_SPRAY * (duty.type == "tub")
    planes, edge = [], driving + clear
    for pair in pulleys:
        length = round_up(max(pulley.boss.length for pulley in pair), 2)
        planes.append(edge + length / 2)
        edge += length + _GAP
    rails = (-near, driving, round_up(edge + rail / 2, 5))
    generator = _generator(duty, stages, pulleys[-1][1], planes[-1], rails[2] - rail / 2)
    return Drive(wheel, stages, pulleys, tuple(planes), (), generator, rails)


def _wheel(vanes: Vanes, bore: float, driver: Driver) -> Wheel:
    duty, given, steel = vanes.duty, vanes.duty.given, vanes.duty.given.wheel.material
    torques = (given.service_factor * duty.torque / vanes.sides, duty.peak_torque / vanes.sides)
    key = fit_key("hub_key", "hub", given.key, (given.shaft.material, steel), bore, torques)
    return size_wheel(vanes, size_boss("hub", key, key.hub_length, steel, driver), driver)


def _pulley(duty: Duty, stage: BeltStage, driven: bool, bore: float, driver: Driver) -> Pulley:
    given, metal = duty.given, duty.given.pulley.material
    name = f"{'small' if driven else 'large'}_pulley_{stage.number}"
    torque = stage.design_torque / (stage.ratio if driven else 1)
    table, peak = given.key.model_copy(update={"length": None}), given.flood.load_factor * torque
    if stage.number == 1 and not driven:
        table, peak = given.key, duty.peak_torque
    key = fit_key(f"{name}_key", name, table, (given.shaft.material, metal), bore, (torque, peak))
    boss = size_boss(name, key, max(stage.width, key.hub_length), metal, driver)
    return fit_pulley(stage, stage.small if driven else stage.large, boss)


def _generator(
    duty: Duty, stages: Sequence[BeltStage], pulley: Pulley, plane: float, face: float
) -> Generator:
    given, ratio = duty.given, whole_ratio(stages)
    losses = (given.belt.efficiency, len(stages), given.generator.efficiency)
    power = work(mechanics.generator_power, turning_power(duty.torque, duty.speed), *losses)
    # Only for its room and weight: 110 mm across at 1 N·m, and 220 mm at 25 (recalled).
    diameter = round_up(110 * max(duty.torque / ratio / FACTORS["N*m"], 1) ** 0.22, 10)
    tip = plane - pulley.boss.length / 2
    return Generator(power, diameter, pulley.boss.key, face, tip)
