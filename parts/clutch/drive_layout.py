"""From the shaft, its keys and the walls round them to the barrel, the boss and the bolts."""

import math

from ...core.errors import InputError
from ...core.machine_elements import bolts, keys
from ...core.machine_elements.bolts import BOLTS, Bolt
from ...core.machine_elements.series import next_size, round_up
from ...core.sizing.problem import Values
from ..components.shaft.inputs import tensile
from .dimensions import Drive, Joint, Nut, Shafting
from .duty import Duty

_MOST_BOLTS = 20  # more and smaller ones save about 2 % of the mass, and cost a hole each


def key_section(shaft: float) -> keys.KeySection:
    try:
        return keys.section_for(shaft)
    except InputError as error:
        raise error.located(key="shaft_diameter") from None


def lay_out_drive(duty: Duty, v: Values) -> Drive:
    given, shaft, count = duty.given, v["shaft_diameter"], v["key.count"]
    softest = min(m.allowable for m in (given.material, given.shaft_material, given.key.material))
    shafting = Shafting(
        shaft, key_section(shaft), v["key.length"], count,
        keys.force_on_key(duty.largest_torque, shaft, count),
        given.key.allowable_pressure or min(keys.allowable_pressure(shaft), softest),
    )  # fmt: skip
    thread, boss = bolts.fine_thread(v["body.barrel_diameter"]), v["hub.boss_diameter"]
    corner, bush_wall = shafting.corner_radius, round_up(1 + 0.015 * thread.diameter, 0.5)
    for key, depth in (("body.barrel_diameter", thread.depth), ("hub.boss_diameter", 0)):
        if v[key] < (least := 2 * (corner + depth) + 1):
            raise InputError(
                f"the keyway of a {shaft:g} mm shaft breaks through it; write well over "
                f"{least:.0f} mm, or leave it out",
                key,
            )
    plate = given.hub.plate_thickness or max(v["hub.plate_thickness"], round_up(0.06 * boss, 0.5))
    return Drive(
        shafting, thread, groove_width=3.5 * thread.pitch, nut=_nut(duty, thread),
        bush_outside=thread.diameter + 2 * bush_wall, collar_thickness=bush_wall + 1,
        boss_diameter=boss, hub_plate=plate, hub_fillet=round_up(0.05 * boss, 0.5),
        hub_chamfer=min(round_up(0.012 * boss, 0.5), (boss / 2 - corner) / 3),
    )  # fmt: skip


def _nut(duty: Duty, thread: bolts.Thread) -> Nut:
    wall = round_up(4 + 0.05 * thread.diameter, 0.5)
    height = duty.given.locknut.height or round_up(5 + 0.06 * thread.diameter, 1)
    if height < 5:
        raise InputError("it leaves no room for a set screw; write 5 mm or more", "locknut.height")
    screw = next((b for b in reversed(BOLTS) if b.diameter <= min(height / 2, wall)), BOLTS[0])
    slot = round_up(0.8 * wall, 1)
    return Nut(thread.diameter + 2 * wall, height, 0.5, slot, round_up(0.3 * wall, 0.5), screw)


def lay_out_joint(duty: Duty, drive: Drive, bolt: Bolt, beyond: float = 0.0) -> Joint:
    """The fewest bolts on the smallest circle, of at least `beyond`, on which they fit and hold."""
    given, grade = duty.given.bolt, tensile(duty.given.bolt.grade, "bolt.grade")
    land = bolt.clearance_hole + 2 * max(1.5, 0.3 * bolt.diameter)  # a hole and the rim round it
    collar, torque = drive.nut.outside + 2, duty.largest_torque
    least = max(collar + land, drive.boss_diameter + 2 * drive.hub_fillet + bolt.head_diameter + 1)
    spacing = max(bolt.head_diameter + 1, land)
    strongest = bolts.allowable_tension(grade) / bolts.tensile_stress(1, bolt.diameter)
    holding = max(  # the least product of the circle and the count
        bolts.clamping_force(torque, 1, 1, given.friction) / strongest,
        bolts.slipped_shear(torque, 1, 1, bolt.minor_diameter) / bolts.allowable_shear(grade),
    )
    most = 100 if given.diameter else _MOST_BOLTS
    counts = (given.count,) if given.count else range(4, most + 1, 2)
    fitting = {count: max(least, spacing / math.sin(math.pi / count)) for count in counts}
    smallest = min(max(fits, holding / count, beyond) for count, fits in fitting.items())
    circle = given.circle_diameter or round_up(smallest, 1)
    if not (room := [count for count in counts if fitting[count] <= circle + 1e-6]):
        raise InputError(
            f"{counts[0]} bolts M{bolt.diameter:g} do not fit on it, clear of each other and "
            f"of the locknut; write at least {math.ceil(fitting[counts[0]])} mm",
            "bolt.circle_diameter",
        )
    count = int(next_size(holding / circle, room))
    tension = bolts.clamping_force(torque, circle, count, given.friction)
    engagement = max(
        0.8 * bolt.diameter,
        bolts.bolt_thread_shear(tension, bolt.minor_diameter, 1) / bolts.allowable_shear(grade),
        bolts.nut_thread_shear(tension, bolt.diameter, 1)
        / bolts.allowable_shear(tensile(duty.given.material, "material")),
    )
    # The collar follows the bolts outwards for a little, which keeps the rim narrow.
    collar = max(collar, math.floor(min(circle - land, 1.1 * collar)))
    edge = max(bolt.head_diameter + 2 * drive.hub_chamfer, land)
    engagement = round_up(min(engagement, 3 * bolt.diameter), 0.5)
    return Joint(bolt, count, circle, tension, engagement, collar, round_up(circle + edge, 1))
