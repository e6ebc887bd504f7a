"""A shaft that drives a spur train, as a machine uses it. Each is sized for the other."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from ....core.errors import InputError, NoVerdictError
from ....core.formulas import Working
from ....core.items import Item
from ....core.machine_elements import gears, rounds, shafts
from ....core.messages import msg
from ....core.sheet import Sheet, work
from ....core.strength import hold
from ....core.units import GRAVITY, RATIO
from ....inputs.entries import state_keys
from ..shaft import sizing as shaft_sizing
from ..shaft.dimensions import Shaft
from ..shaft.duty import Loads, Seat, SeatLoad, ShaftDuty
from ..shaft.inputs import allowable_shear
from ..shaft.sizing import check_shaft, thinnest, with_reserve
from .checks import check_stage
from .dimensions import Stage, Train, numbered
from .inputs import GearTable
from .sizing import TrainDuty, keyway_stress, size_train

SEAT = "gear"
NOT_CHECKED = (
    *shaft_sizing.NOT_CHECKED,
    "The shafts after the first are sized from their torque alone, by Sularso's formula. Their "
    "bending, their bearings and the gear case are not designed.",
    "The gears' webs and bosses, scuffing and lubrication, and the flanks under a factored torque. "
    "Only the first pinion's tooth root has a stress study.",
)


@dataclass(frozen=True)
class Drive:
    shaft: Shaft
    train: Train
    toward: float  # the angle from +x at which the faster shafts lie
    wanted_ratio: float


def size_drive(
    duty: ShaftDuty,
    given: GearTable,
    gear_at: float,
    ratio: float,
    reserves: Mapping[str, float],
    toward: float = 0.0,
) -> Drive:
    """`duty` leaves the gear out: it takes whatever torque the other seats put in."""
    _require_rated(given)
    pinion_reserve = reserves.get("pinion", 1.0)

    def settled(stress: float) -> Drive:
        # The first guess has no gear's weight or force. From there the shaft only grows.
        shaft = thinnest(_with_gear(duty, given, gear_at, None, toward), stress=stress)
        for _ in range(20):
            key, obstacle = shaft.seat(SEAT).key, _obstacle(shaft)
            train = size_train(
                TrainDuty(given, ratio, duty.speed, key, obstacle, duty.shaft, pinion_reserve)
            )
            loaded = _with_gear(duty, given, gear_at, train.stages[0], toward)
            shaft = thinnest(loaded, shaft.diameter, stress)
            if shaft.seat(SEAT).key == key and _obstacle(shaft) <= obstacle:
                return Drive(shaft, train, toward, ratio)
        raise NoVerdictError("the shaft and its gear settle on no bore; give shaft.diameter")

    return with_reserve(settled, lambda drive: drive.shaft, reserves)


def _require_rated(given: GearTable) -> None:
    """The rating of steel flanks errs low for iron and bronze too, but only up to 250 HB."""
    for key, material in (("material", given.material), ("pinion_material", given.pinion_material)):
        if material.youngs_modulus < 90e3:
            raise InputError("flanks are rated in steel, iron or bronze; write one", f"gear.{key}")
        if material.youngs_modulus < 150e3 and given.hardness > 250:
            raise InputError(f"write at most 250 with {material.name}", "gear.hardness")
    if given.pinion_material.brittle:
        raise InputError("a pinion must be ductile; write a steel", "gear.pinion_material")


def _obstacle(shaft: Shaft) -> float:
    return max(shaft.bearing.outside, *(step.diameter for step in shaft.steps))


def _with_gear(
    duty: ShaftDuty, given: GearTable, at: float, stage: Stage | None, toward: float
) -> ShaftDuty:
    seat = Seat(SEAT, at, material=given.material)
    if stage:
        gear = stage.gear
        inertia = rounds.wheel_inertia(gear.mass, gear.pitch_diameter)
        seat = replace(seat, length=gear.face_width, mass=gear.mass, inertia=inertia)

    def held(loads: Loads) -> Loads:
        torque = -sum(load.moment[2] for load in loads.values())
        x, y, z = (seat.mass * GRAVITY * part for part in duty.gravity)
        if stage:
            normal, angle = torque / stage.gear.base_radius, stage.meshing.pressure_angle
            round_, apart = normal * math.cos(angle), abs(normal) * math.sin(angle)
            x -= round_ * math.sin(toward) + apart * math.cos(toward)
            y += round_ * math.cos(toward) - apart * math.sin(toward)
        return {**loads, SEAT: SeatLoad((x, y, z), (0.0, 0.0, torque))}

    factored = {case: held(loads) for case, loads in duty.factored.items()}
    return replace(duty, seats=(*duty.seats, seat), running=held(duty.running), factored=factored)


def check_drive(sheet: Sheet, drive: Drive) -> None:
    check_shaft(sheet, drive.shaft)
    train, first = drive.train, drive.train.stages[0]
    sized = {
        "stages": len(train.stages),
        "module": first.gear.module,
        "teeth": first.gear.teeth,
        "pinion_teeth": first.pinion.teeth,
        "profile_shift": first.pinion.shift,
        "face_width": first.gear.face_width,
    }
    state_keys(sheet, train.given, sized, "gear.")
    sheet.state("gear.ratio", "Ratio of the whole train", train.ratio, RATIO, "computed")
    for stage, following in zip(train.stages, (*train.stages[1:], None), strict=True):
        check_stage(sheet, stage, train.given.hardness, following)
        _check_pinion_shaft(sheet, drive, stage)
    sheet.value(
        "pinion.lewis_stress", "Lewis's stress in the pinion, under the load of its study",
        lewis_stress(first),
    )  # fmt: skip
    counted = train.given.teeth and train.given.pinion_teeth
    if not counted and abs(train.ratio / drive.wanted_ratio - 1) > 0.05:
        sheet.warnings.append(msg(
            "The gears speed up by {ratio:.3g}, where {wanted_ratio:.3g} was wanted.",
            ratio=train.ratio, wanted_ratio=drive.wanted_ratio,
        ))  # fmt: skip
    if first.gear.face_width < gears.NARROWEST * first.gear.module:
        sheet.warnings.append(msg(
            "A face width of at least {narrowest} modules is recommended.",
            narrowest=gears.NARROWEST,
        ))  # fmt: skip


def _check_pinion_shaft(sheet: Sheet, drive: Drive, stage: Stage) -> None:
    given, pinion = drive.shaft.duty.shaft, stage.pinion
    factors, stronger = (
        (given.shock_factor, given.bending_factor),
        msg("Use a stronger shaft.material."),
    )
    sheet.check(
        f"{pinion.name}.shaft_torsion",
        msg("The {what}'s shaft in torsion", what=msg(pinion.key.what)),
        work(shafts.torsion_stress, pinion.key.design_torque, pinion.bore, *factors),
        allowable_shear(given), advice=stronger,
    )  # fmt: skip
    if pinion.key.peak_torque:
        hold(
            sheet, f"{pinion.name}.shaft_peak_torsion",
            msg("The {what}'s shaft, at the largest factored torque", what=msg(pinion.key.what)),
            keyway_stress(pinion.key), given.material, stronger,
        )  # fmt: skip


def lewis_stress(stage: Stage) -> Working:
    """In the pinion, under the larger of the design torque and the factored one."""
    torque, pinion = max(stage.peak_torque, stage.design_torque), stage.pinion
    force = shafts.tangential_force(torque, stage.gear.pitch_diameter)
    form = gears.form_factor(pinion.teeth)
    return work(gears.lewis_stress, force, pinion.face_width, pinion.module, form)


def items(drive: Drive) -> dict[str, Item]:
    train, found = drive.train, shaft_sizing.items(drive.shaft)
    density = drive.shaft.duty.shaft.material.density
    for wheel in train.wheels:
        found |= {wheel.name: Item(wheel.mass), wheel.key.name: Item(wheel.key.mass)}
    for number, (stage, following) in enumerate(pairwise(train.stages)):
        (start, end), bore = train.lay_shaft(number), stage.pinion.bore
        slots = stage.pinion.key.slot_volume + following.gear.key.slot_volume
        volume = rounds.ring(bore, 0, end - start) - slots
        found[numbered("lay_shaft", number)] = Item(density * volume)
    return found


def assumptions(drive: Drive) -> tuple[str, ...]:
    given, last = drive.train.given, drive.train.stages[-1].pinion
    return (
        *shaft_sizing.assumptions(drive.shaft),
        msg("Spur gears of 20° and full depth, in {name}, drive pinions of {name2}. Their flanks "
            "are rated as steel on steel at {hardness:g} HB, and no stage is taken to lose any "
            "torque.", name=given.material.name, name2=given.pinion_material.name,
            hardness=given.hardness),
        msg("The last pinion is bored {bore:g} mm for the driven shaft, which is not drawn.",
            bore=last.bore),
    )  # fmt: skip
