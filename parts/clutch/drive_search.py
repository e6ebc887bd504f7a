"""Choosing the shafts, keys and bolts, and the walls round them."""

import math
from collections.abc import Iterator

from ...core.errors import InputError
from ...core.machine_elements import bolts, keys, plates, shafts
from ...core.machine_elements.bolts import BOLTS, Bolt
from ...core.machine_elements.series import next_size, round_up
from ..components.shaft.inputs import tensile
from .dimensions import Drive, Joint, Nut, Shafting
from .duty import Duty

_MOST_BOLTS = 20  # more and smaller ones save about 2 % of the mass, and cost a hole each
_THINNEST = 2.0  # mm, of any wall or plate
_PLATE_PEAK = 3.0  # allowed over the nominal stress, for the fillets and the keyways


def shaftings(duty: Duty) -> Iterator[Shafting]:
    """Each shaft from the thinnest up, with the shortest keys that hold or else the longest."""
    given = duty.given
    for diameter in (given.shaft_diameter,) if given.shaft_diameter else shafts.DIAMETERS:
        try:
            section = keys.section_for(diameter)
        except InputError as error:
            raise error.located(key="shaft_diameter") from None
        softest = min(
            m.allowable for m in (given.material, given.shaft_material, given.key.material)
        )
        pressure = given.key.allowable_pressure or min(keys.allowable_pressure(diameter), softest)
        shear = keys.allowable_shear(
            tensile(given.key.material, "key.material"), given.key.shock_factor
        )
        longest = math.inf if given.shaft_diameter else keys.LONGEST_KEY * diameter
        lengths = [length for length in section.lengths if length <= longest]
        for count in (given.key.count,) if given.key.count else (1, 2):
            force = keys.force_on_key(duty.largest_torque, diameter, count)
            needed = max(
                keys.flank_pressure(force, 1, section.hub_depth) / pressure,
                keys.shear_stress(force, section.width, 1) / shear,
                keys.SHORTEST_KEY * diameter,
            )
            length = given.key.length or next_size(needed, lengths)
            yield Shafting(diameter, section, length, count, force, pressure)


def _wall(duty: Duty, shafting: Shafting) -> float:
    """Strong enough with no help from the shaft, which a loose fit would not give."""
    wall, limit = _THINNEST, duty.given.material.allowable
    while keys.wall_stress(*shafting.wall_terms(duty.largest_torque, wall)) > limit:
        wall *= 1.02
    return wall


def size_drive(duty: Duty, shafting: Shafting) -> Drive:
    given, corner = duty.given, shafting.corner_radius
    root = 2 * (corner + _wall(duty, shafting) * duty.reserve("cylindrical_body"))
    barrel = round_up(root + 2 * bolts.fine_thread(root + 5).depth, 5 if root > 30 else 1)
    thread = bolts.fine_thread(given.body.barrel_diameter or barrel)
    wall = _wall(duty, shafting) * duty.reserve("hub")
    boss = given.hub.boss_diameter or round_up(2 * (corner + wall), 1)
    for key, radius, enough in (
        ("body.barrel_diameter", thread.diameter / 2 - thread.depth, barrel),
        ("hub.boss_diameter", boss / 2, round_up(2 * (corner + wall), 1)),
    ):
        if radius < corner + 0.5:
            raise InputError(
                f"the keyway of a {shafting.diameter:g} mm shaft breaks through it; "
                f"write about {enough:g} mm, or leave it out",
                key,
            )
    twisted = _PLATE_PEAK * plates.twisting_stress(duty.largest_torque, boss, 1)
    twisted /= given.material.allowable
    plate = round_up(max(twisted, 0.06 * boss, _THINNEST) * duty.reserve("hub"), 0.5)
    bush_wall = round_up(1 + 0.015 * thread.diameter, 0.5)
    return Drive(
        shafting,
        thread,
        groove_width=3.5 * thread.pitch,
        nut=_nut(duty, thread),
        bush_outside=thread.diameter + 2 * bush_wall,
        collar_thickness=bush_wall + 1,
        boss_diameter=boss,
        hub_plate=given.hub.plate_thickness or plate,
        hub_fillet=round_up(0.05 * boss, 0.5),
        hub_chamfer=min(round_up(0.012 * boss, 0.5), (boss / 2 - corner) / 3),
    )


def _nut(duty: Duty, thread: bolts.Thread) -> Nut:
    wall = round_up(4 + 0.05 * thread.diameter, 0.5)
    height = duty.given.locknut.height or round_up(5 + 0.06 * thread.diameter, 1)
    if height < 5:
        raise InputError("it leaves no room for a set screw; write 5 mm or more", "locknut.height")
    screw = next((b for b in reversed(BOLTS) if b.diameter <= min(height / 2, wall)), BOLTS[0])
    slot = round_up(0.8 * wall, 1)
    return Nut(thread.diameter + 2 * wall, height, 0.5, slot, round_up(0.3 * wall, 0.5), screw)


def size_joint(duty: Duty, drive: Drive, bolt: Bolt, beyond: float = 0.0) -> Joint:
    """The bolts on the smallest circle, of at least `beyond`, on which they fit and hold."""
    given, grade = duty.given.bolt, tensile(duty.given.bolt.grade, "bolt.grade")
    rim_wall = max(1.5, 0.3 * bolt.diameter) * duty.reserve("hub")
    collar = drive.nut.outside + 2
    least = max(
        collar + bolt.clearance_hole + 2 * rim_wall,
        drive.boss_diameter + 2 * drive.hub_fillet + bolt.head_diameter + 1,
    )
    spacing = max(bolt.head_diameter + 1, bolt.clearance_hole + 2 * rim_wall)
    strongest = bolts.allowable_tension(grade) / bolts.tensile_stress(1, bolt.diameter)
    torque = duty.largest_torque
    holding = max(  # the least product of the circle and the count
        bolts.clamping_force(torque, 1, 1, given.friction) / strongest,
        bolts.slipped_shear(torque, 1, 1, bolt.minor_diameter) / bolts.allowable_shear(grade),
    )
    most = 100 if given.diameter else _MOST_BOLTS
    counts = (given.count,) if given.count else range(4, most + 1, 2)
    fitting = {count: max(least, spacing / math.sin(math.pi / count)) for count in counts}
    if circle := given.circle_diameter:
        room = [count for count in counts if fitting[count] <= circle]
        if not room:
            raise InputError(
                f"{counts[0]} bolts M{bolt.diameter:g} do not fit on it, clear of each other and "
                f"of the locknut; write at least {math.ceil(fitting[counts[0]])} mm",
                "bolt.circle_diameter",
            )
        count = int(next_size(holding / circle, room))
    else:
        circle, count = min((round_up(max(fitting[n], holding / n, beyond), 1), n) for n in counts)
    tension = bolts.clamping_force(torque, circle, count, given.friction)
    engagement = max(
        0.8 * bolt.diameter,
        bolts.bolt_thread_shear(tension, bolt.minor_diameter, 1) / bolts.allowable_shear(grade),
        bolts.nut_thread_shear(tension, bolt.diameter, 1)
        / bolts.allowable_shear(tensile(duty.given.material, "material")),
    )
    # The collar follows the bolts outwards for a little, which keeps the rim narrow.
    collar = max(collar, math.floor(min(circle - bolt.clearance_hole - 2 * rim_wall, 1.1 * collar)))
    edge = max(bolt.head_diameter + 2 * drive.hub_chamfer, bolt.clearance_hole + 2 * rim_wall)
    engagement = round_up(min(engagement, 3 * bolt.diameter), 0.5)
    return Joint(bolt, count, circle, tension, engagement, collar, round_up(circle + edge, 1))
