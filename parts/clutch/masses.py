"""What each part is made of, how many there are, and its volume by closed form."""

import math

from ...core.items import Item
from ...core.machine_elements.bolts import hexagon_area
from ...core.machine_elements.rounds import area, chamfer, fillet, ring
from ...core.materials import Material
from .dimensions import Clutch

NUT_SLOTS = 4
Stock = dict[str, tuple[int, Material, float]]  # by part: how many, of what, and one's volume


def seat_floor(c: Clutch) -> tuple[float, float]:
    """The depth and diameter of the seat's flat bottom, which a shallow cone has less room for."""
    slope = math.tan(c.duty.given.seat.angle)
    depth = min(c.insert.seat_depth, (c.detent.lift + c.detent.mouth / 2 * slope) / 2)
    return depth, c.detent.mouth - 2 * depth / slope


def set_screw_length(c: Clutch) -> float:
    """It lies within the nut's wall, whose outside curves away from it."""
    nut = c.drive.nut
    return (math.sqrt(nut.outside**2 - nut.screw.diameter**2) - c.drive.thread.diameter) / 2


def sliding_mass(c: Clutch) -> float:
    """Of what slides in one pocket: the ball, the plunger and the spring."""
    return sum(material.density * volume for _, material, volume in _sliding(c).values())


def items(c: Clutch) -> dict[str, Item]:
    return {name: Item(metal.density * volume, n) for name, (n, metal, volume) in stock(c).items()}


def stock(c: Clutch) -> Stock:
    given, drive, joint, detent = c.duty.given, c.drive, c.joint, c.detent
    steel, balls, pocket = given.material, detent.count, detent.pocket
    shafting, screw = drive.shafting, drive.nut.screw.diameter
    key = shafting.section.width * shafting.section.height * shafting.key_length
    grub = (area(screw) - hexagon_area(screw / 2) / 2) * set_screw_length(c)
    bush = ring(drive.bush_outside, drive.thread.diameter, c.flange.thickness)
    bush += ring(joint.collar_diameter, drive.thread.diameter, drive.collar_thickness)
    sleeve = ring(pocket.hole, pocket.bore, c.barrel.sleeve_top - pocket.gap)
    sleeve += ring(c.barrel.sleeve_collar, pocket.hole, pocket.collar_thickness)
    return {
        "base_flange": (1, steel, _flange(c)),
        "cylindrical_body": (1, steel, _body(c)),
        "hub": (1, steel, _hub(c)),
        **_sliding(c),
        "casing": (1, steel, _casing(c)),
        "locknut": (2, steel, _locknut(c)),
        "seat_insert": (balls, given.seat.material, _insert(c)),
        **({"pocket_sleeve": (balls, c.duty.pocket_material, sleeve)} if c.duty.sleeved else {}),
        "bush": (1, given.bush.material, bush),
        "key": (2 * shafting.key_count, given.key.material, key),
        "bolt": (joint.count, given.bolt.grade, joint.bolt.volume(c.hub.bolt_length)),
        "set_screw": (2, given.bolt.grade, grub),
    }


def _sliding(c: Clutch) -> Stock:
    given, d = c.duty.given, c.detent
    wire = given.spring.material.material(d.coil.wire_diameter)
    return {
        "plunger": (d.count, given.plunger.material, _plunger(c)),
        "ball": (d.count, given.ball.material, math.pi / 6 * d.pocket.ball**3),
        "spring": (d.count, wire, d.coil.volume(d.spring_length)),
    }


def _keyed(c: Clutch, outside: float, length: float) -> float:
    s = c.drive.shafting
    keyways = s.key_count * s.section.keyway_area(s.diameter)
    return ring(outside, s.diameter, length) - keyways * length


def _flange(c: Clutch) -> float:
    holes = c.detent.count * area(c.insert.shank) + c.joint.count * area(c.joint.bolt.diameter)
    plate = ring(c.flange.outside, c.drive.bush_outside, c.flange.thickness)
    edges = chamfer(c.flange.outside + c.drive.bush_outside, c.flange.chamfer)
    return plate - holes * c.flange.thickness - edges


def _body(c: Clutch) -> float:
    b, thread = c.barrel, c.drive.thread
    drum = b.drum_top - b.drum_bottom
    groove = math.pi * thread.diameter * 2 / 3 * c.drive.groove_width * thread.depth
    return (
        _keyed(c, thread.diameter, b.top - b.bottom)
        + ring(b.drum_diameter, thread.diameter, drum)
        - c.detent.count * ring(c.detent.pocket.hole, 0, drum)
        + 2 * (fillet(thread.diameter, b.fillet) - chamfer(b.drum_diameter, b.chamfer))
        - 2 * (groove + chamfer(thread.diameter, thread.depth))
    )


def _hub(c: Clutch) -> float:
    drive, joint, hub = c.drive, c.joint, c.hub
    grip = c.flange.bottom - hub.back
    return (
        _keyed(c, drive.boss_diameter, hub.floor - hub.end)
        + ring(joint.rim_diameter, drive.boss_diameter, drive.hub_plate)
        + ring(joint.rim_diameter, joint.collar_diameter, grip - drive.hub_plate)
        - joint.count * ring(joint.bolt.clearance_hole, 0, grip)
        + fillet(drive.boss_diameter, drive.hub_fillet)
        + fillet(joint.collar_diameter, hub.inner_fillet)
        - chamfer(joint.rim_diameter + drive.boss_diameter, drive.hub_chamfer)
    )


def _plunger(c: Clutch) -> float:
    p = c.plunger
    turned = ring(p.diameter, 0, p.head) + ring(p.stem_diameter, 0, p.stem_length)
    edges = chamfer(p.diameter + p.stem_diameter, p.chamfer)
    return turned + fillet(p.stem_diameter, p.fillet) - edges


def _casing(c: Clutch) -> float:
    s = c.casing
    skirt = ring(s.outside, s.skirt_bore, s.ceiling - s.skirt_bottom)
    return ring(s.outside, s.bore, s.plate) + skirt


def _locknut(c: Clutch) -> float:
    nut, bore = c.drive.nut, c.drive.thread.diameter
    slots = NUT_SLOTS * nut.slot_width * nut.slot_depth * nut.height
    tapped = ring(nut.screw.diameter, 0, (nut.outside - bore) / 2)
    edges = 2 * chamfer(nut.outside, nut.chamfer)
    return ring(nut.outside, bore, nut.height) - slots - tapped - edges


def _insert(c: Clutch) -> float:
    insert, mouth = c.insert, c.detent.mouth
    arc = math.pi * c.detent.pitch_diameter / c.detent.count - insert.end_gap
    depth, floor = seat_floor(c)
    seat = math.pi / 12 * depth * (mouth**2 + mouth * floor + floor**2)
    return arc * insert.width * insert.head + ring(insert.shank, 0, c.flange.thickness) - seat
