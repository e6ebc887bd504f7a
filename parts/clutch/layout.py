"""From the drive, the bolts and the detent's variables to every other dimension."""

import math

from ...core.errors import InputError
from ...core.machine_elements import bolts, plates
from ...core.machine_elements.series import round_down, round_up
from ...core.sizing.problem import Values
from . import mechanics
from .dimensions import Barrel, Casing, Clutch, Detent, Drive, Flange, Hub, Insert, Joint, Plunger
from .drive_layout import lay_out_joint
from .duty import Duty

_LEAST_FILLET = 1.0  # mm, between the drum and the barrel


def lay_out(duty: Duty, drive: Drive, joint: Joint, detent: Detent, v: Values) -> Clutch:
    insert = _insert(detent)
    least = least_circle(drive, max(detent.pocket.hole, insert.width), detent.pocket.wall)
    if detent.pitch_diameter < least:
        raise InputError(
            f"balls of {detent.pocket.ball:g} mm on a circle of {detent.pitch_diameter:g} mm would "
            f"cut into the {drive.thread.diameter:g} mm barrel round a shaft of "
            f"{drive.shafting.diameter:g} mm; write at least {math.ceil(least)} mm",
            "pitch_diameter",
        )
    joint = _clear_of_track(duty, drive, joint, detent, insert)
    flange = _flange(joint, detent, insert, v["flange.thickness"])
    plunger, drum = _plunger(duty, detent, v["plunger.head_thickness"]), v["body.drum_thickness"]
    barrel, casing = _barrel_and_casing(duty, drive, detent, flange, plunger, drum)
    hub = _hub(duty, drive, joint, flange, barrel)
    return Clutch(duty, drive, joint, detent, insert, plunger, flange, barrel, casing, hub)


def track_width(ball: float, mouth: float) -> float:
    return round_up(max(mouth + 0.15 * ball, 0.75 * ball), 0.5)


def least_circle(drive: Drive, hole: float, wall: float) -> float:
    """The pitch circle whose pockets just clear the barrel's fillet, and its seats the bush."""
    return max(drive.thread.diameter + 2 * _LEAST_FILLET, drive.bush_outside + 1) + hole + 2 * wall


def _insert(detent: Detent) -> Insert:
    ball = detent.pocket.ball
    depth = detent.lift + 0.03 * ball
    return Insert(
        width=track_width(ball, detent.mouth),
        head=round_up(depth + 0.08 * ball, 0.5),
        seat_depth=depth,
        shank=max(round_down(0.5 * ball, 0.5), 0.4 * ball),
        end_gap=min(0.1, 0.02 * ball),
    )


def _clear_of_track(
    duty: Duty, drive: Drive, joint: Joint, detent: Detent, insert: Insert
) -> Joint:
    """The bolts stay inside the track where there is room, and else go outside it."""
    apart = insert.width + 1.5 * joint.bolt.diameter
    if abs(detent.pitch_diameter - joint.circle) >= apart:
        return joint
    if duty.given.bolt.circle_diameter:
        raise InputError(
            f"the bolts would cut into the track of the balls; write at least "
            f"{math.ceil(detent.pitch_diameter + apart)} mm, or leave it out",
            "bolt.circle_diameter",
        )
    return lay_out_joint(duty, drive, joint.bolt, beyond=detent.pitch_diameter + apart)


def _flange(joint: Joint, detent: Detent, insert: Insert, thickness: float) -> Flange:
    track = detent.pitch_diameter + insert.width
    outside = track if joint.circle < track else joint.circle + 2.2 * joint.bolt.diameter
    chamfer = min(round_up(0.08 * thickness, 0.5), thickness / 4, (insert.width - insert.shank) / 4)
    return Flange(outside, thickness, chamfer, -insert.head - thickness)


def _plunger(duty: Duty, detent: Detent, head: float) -> Plunger:
    given, ball, coil = duty.given.plunger, detent.pocket.ball, detent.coil
    diameter = round(0.99 * detent.pocket.bore, 2)
    # The fillet ends just inside the spring, and centres it.
    foot = min(0.97 * (coil.mean_diameter - coil.wire_diameter), 0.8 * diameter)
    stem = given.stem_length or max(round_down(0.6 * coil.solid_length, 0.5), 0.3 * foot)
    fillet = min(0.12 * foot, stem / 2)
    bearing = math.sqrt(8 * detent.lifted_force / (math.pi * given.material.allowable))
    return Plunger(
        diameter,
        head,
        stem_diameter=foot - 2 * fillet,
        stem_length=stem,
        fillet=fillet,
        chamfer=min(0.04 * ball, head / 4, stem / 4, foot / 8),
        patch=min(max(0.35 * ball, bearing), 0.6 * diameter),
        face=ball - detent.lift,
    )


def _barrel_and_casing(
    duty: Duty, drive: Drive, detent: Detent, flange: Flange, plunger: Plunger, drum: float
) -> tuple[Barrel, Casing]:
    given, pocket, thread, nut = duty.given, detent.pocket, drive.thread, drive.nut
    ball, circle = pocket.ball, detent.pitch_diameter
    ceiling = plunger.face + plunger.head + detent.spring_length
    guide = ball + plunger.head + min(0.4 * ball, detent.coil.solid_length / 4)
    bottom = pocket.gap + pocket.collar_thickness
    if not (duty.sleeved or given.body.drum_thickness):
        drum = max(drum, round_up(guide - bottom, 0.5))
    top, diameter = bottom + drum, round_up(circle + pocket.hole + 2 * pocket.wall, 1)
    overlap = min(drum, ball) / 2
    spare = detent.spring_length - detent.lift - detent.coil.solid_length
    adjustment = max(0.0, min(spare, overlap, detent.preload / detent.rate / 4))

    skirt_bore = diameter + round_up(0.002 * diameter, 0.2)
    outside = skirt_bore + 2 * round_up(1 + 0.003 * diameter, 0.5)
    bore, steel = thread.diameter + 0.2, given.material
    rest = min(nut.outside, circle)
    bent = plates.bending_stress(detent.thrust, 1, outside, bore, circle, rest, steel.poisson_ratio)
    plate = given.casing.plate_thickness or round_up(max(2, math.sqrt(bent / steel.allowable)), 0.5)
    upper_thread = ceiling + plate - adjustment
    headroom = min(ceiling - adjustment, upper_thread - drive.groove_width) - top
    if headroom < _LEAST_FILLET:
        raise InputError(
            "the springs are too short to hold the casing clear of the drum; "
            "write more spring.active_coils, or a thinner drum",
            "body.drum_thickness" if given.body.drum_thickness else "spring.active_coils",
        )
    fillet = min(
        0.85 * (bottom - flange.bottom - flange.thickness),  # clear of the bush
        0.85 * headroom,
        (circle - pocket.hole - thread.diameter) / 2 - pocket.wall,
        0.08 * thread.diameter,
    )

    lower_nut = flange.bottom - drive.collar_thickness
    end = lower_nut - nut.height - thread.pitch
    # The nut must catch its thread while the springs are still free.
    start = max(nut.height, detent.free_length - detent.spring_length + 2 * thread.pitch)
    length = _keyed_length(drive, round_up(ceiling + plate + start + thread.pitch - end, 1))
    web = mechanics.web(circle, detent.count, pocket.hole)
    barrel = Barrel(
        end, lower_nut, bottom, top, diameter, fillet,
        chamfer=min(round_up(0.05 * ball, 0.25), drum / 4, pocket.wall / 3),
        band=0.45 * ball if drum > 0.6 * ball else drum,
        sleeve_top=max(guide, top) if duty.sleeved else top,
        sleeve_collar=pocket.hole + min(1.5 * pocket.collar_thickness, 0.8 * web),
        upper_thread=upper_thread, top=end + length,
    )  # fmt: skip
    return barrel, Casing(bore, skirt_bore, outside, top - overlap, ceiling, plate, adjustment)


def _keyed_length(drive: Drive, least: float) -> float:
    """A bore that is as long as its key, or longer by more than a sliver."""
    key = drive.shafting.key_length
    return key if least <= key else max(least, key + drive.shafting.section.hub_depth)


def _hub(duty: Duty, drive: Drive, joint: Joint, flange: Flange, barrel: Barrel) -> Hub:
    gap = round_up(1 + 0.02 * drive.thread.diameter, 0.5)  # between the two shafts
    grip = flange.bottom - barrel.bottom + gap + drive.hub_plate
    engagement = min(joint.least_engagement, flange.thickness)
    length = bolts.stock_length(grip + engagement)
    grip = max(grip, length - flange.thickness)  # so that no bolt stands proud of the flange
    back = flange.bottom - grip
    floor = back + drive.hub_plate
    boss = _keyed_length(drive, drive.hub_plate + drive.hub_fillet + 3 * drive.hub_chamfer)
    key, key_top = drive.shafting.key_length, floor
    if duty.closed_keyway:
        boss = max(boss, key + 2 * drive.shafting.section.width)
        key_top -= (boss - key) / 2
    return Hub(floor, back, floor - boss, gap + drive.thread.pitch, key_top, length, length - grip)
