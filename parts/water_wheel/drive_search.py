"""Sizing the wheel, its shaft, the belts and the lay shafts for each other.

A thicker shaft needs longer hubs, which move the bearings, which may need a thicker shaft. So the
bores start small and only grow, until every shaft is content with its own.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from ...core.errors import InputError, NoVerdictError
from ...core.machine_elements import shafts
from ...core.machine_elements.bearings import BORES
from ...core.machine_elements.power import turning_power
from ...core.machine_elements.series import next_size, round_up
from ...core.materials import Material
from ...core.sheet import work
from ...core.units import FACTORS
from ..components.belts.pulley import Pulley, fit_boss, fit_pulley
from ..components.belts.sizing import BeltDuty, BeltStage, size_belts, whole_ratio
from ..components.shaft.dimensions import Shaft
from ..components.shaft.duty import ShaftDuty
from ..components.shaft.inputs import allowable_shear
from ..components.shaft.key_fit import Key, fit_key
from ..components.shaft.sizing import thinnest, with_reserve
from . import mechanics
from .drive import HUB_SEATS, Drive, Generator
from .duty import Duty
from .shaft_loads import lay_duty, main_duty
from .wheel import Vanes
from .wheel_search import size_wheel

_ABOVE_WATER = 60.0  # the least, under a floating wheel's largest pulley
_BORES = [bore for bore in BORES if bore >= 20]
_ABOVE_SPRAY = 250.0  # by which a tub wheel's belts and generator are raised
_GAP = 15.0  # between what turns and what does not


def size_drive(vanes: Vanes, rail: float, reserves: Mapping[str, float]) -> Drive:
    """`rail` is the width that is left for each rail."""
    settled = partial(_settled, vanes, rail, reserves)
    return with_reserve(settled, lambda drive: drive.shafts[0], reserves)


def _settled(vanes: Vanes, rail: float, reserves: Mapping[str, float], stress: float) -> Drive:
    duty, given = vanes.duty, vanes.duty.given
    named = given.bearing.designation.bore if given.bearing.designation else None
    fixed = given.shaft.diameter or named
    bores, last = [fixed or _first_guess(duty)], None
    for _ in range(6 * len(_BORES)):
        known = last if last and last.diameter == bores[0] else None
        drive = _laid_out(vanes, rail, reserves, bores, known)
        bores += [_BORES[0]] * (len(drive.stages) - len(bores))
        duties = [main_duty(drive), *(lay_duty(drive, n) for n in range(1, len(drive.stages)))]
        found = []
        for n, wanted in enumerate(duties):
            grows = not (n == 0 and fixed)
            shaft = _shaft(wanted, stress if n == 0 else math.inf, bores[n], grows)
            if shaft is None or shaft.diameter > bores[n]:
                bores[n] = shaft.diameter if shaft else next_size(bores[n] + 1, _BORES)
                break
            found.append(shaft)
        last = found[0] if found else None
        if len(found) == len(duties) and (known or not given.shaft.shoulders):
            return replace(drive, shafts=tuple(found))
    raise NoVerdictError("the shafts and their pulleys did not settle; give shaft.diameter")


def _shaft(duty: ShaftDuty, stress: float, least: float, grows: bool) -> Shaft | None:
    """None where it needs a thicker shaft than this layout has room for."""
    try:
        return thinnest(duty, least, stress)
    except InputError as error:
        if error.key == "shaft" and grows and least < _BORES[-1]:
            return None
        raise


def _flood_torque(duty: Duty) -> float:
    return duty.given.flood.load_factor * duty.flood.torque


def _first_guess(duty: Duty) -> float:
    """Too thin: the flood's torque alone, with less than a keyway's notch factor."""
    shear = duty.given.shaft.material.allowable / math.sqrt(3)
    return next_size(shafts.least_diameter(_flood_torque(duty), shear, 2.5, 1.0), _BORES)


def _laid_out(
    vanes: Vanes, rail: float, reserves: Mapping[str, float], bores: list[float], main: Shaft | None
) -> Drive:
    """All but the shafts. `main`, where it is known, says how the wheel's shaft is stepped."""
    duty, given = vanes.duty, vanes.duty.given
    design, peak = given.service_factor * duty.torque, _flood_torque(duty)

    def key(name: str, bore: float, torques: tuple[float, float], metal: Material) -> Key:
        return fit_key(f"{name}_key", name, given.key, (given.shaft.material, metal), bore, torques)

    def seat(name: str) -> float:
        return main.seat(name).diameter if main else bores[0]

    shared = (design / vanes.sides, peak / vanes.sides)
    hub_key = key("hub", seat(HUB_SEATS[0]), shared, given.wheel.material)
    wheel = size_wheel(vanes, fit_boss(hub_key, hub_key.hub_length, given.wheel.material), reserves)

    room = duty.radius - duty.immersion - _ABOVE_WATER if duty.immersion else max(duty.radius, 400)
    wanted = given.generator.speed / duty.speed
    stages = size_belts(
        BeltDuty(given.belt, given.pulley, wanted, duty.speed, design, 2 * room), bores
    )
    if stages[0].large > 2 * room:
        raise InputError(
            f"it would dip in the water, or outgrow the wheel; write at most {2 * room:.0f} mm",
            "pulley.large_diameter",
        )
    own = [*bores, *[_BORES[0]] * len(stages)][: len(stages)]
    own = [seat("large_pulley_1"), *own[1:], _generator_bore(duty, design / whole_ratio(stages))]

    def pulley(stage: BeltStage, driven: bool) -> Pulley:
        name = f"{'small' if driven else 'large'}_pulley_{stage.number}"
        bore, metal = own[stage.number - 1 + driven], given.pulley.material
        torque = stage.design_torque / (stage.ratio if driven else 1)
        if stage.number == 1 and not driven:
            fitted = key(name, bore, (torque, peak), metal)
        else:
            free = given.key.model_copy(update={"length": None})
            torques = (torque, given.flood.load_factor * torque)
            fitted = fit_key(
                f"{name}_key", name, free, (given.shaft.material, metal), bore, torques
            )
        return fit_pulley(name, stage, stage.small if driven else stage.large, fitted, metal)

    pulleys = tuple((pulley(stage, False), pulley(stage, True)) for stage in stages)
    clear = rail / 2 + _GAP + 0.3 * bores[0] * given.shaft.shoulders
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


def _generator_bore(duty: Duty, torque: float) -> float:
    shaft = duty.given.shaft
    shear = allowable_shear(shaft).result
    return next_size(shafts.least_diameter(torque, shear, shaft.shock_factor, 2.3), _BORES)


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
