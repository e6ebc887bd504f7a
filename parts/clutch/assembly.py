"""Every part in its places, with its fits."""

from collections.abc import Sequence

import cadquery as cq

from ...core.messages import msg
from ...core.units import Vector
from ...geometry.part import Named, Part
from ...geometry.shapes import fasteners, helix
from ...geometry.shapes.picking import cylinders, keyway_walls
from ..machine import Model
from . import solids
from .dimensions import Clutch
from .masses import set_screw_length, stock
from .solids import ball_places, bolt_places, key_places, set_screw_place
from .studies import studies
from .workshop import descriptions

_COLOURS: dict[str, Vector] = {
    "base_flange": (0.27, 0.51, 0.71), "cylindrical_body": (0.36, 0.62, 0.47),
    "plunger": (0.90, 0.62, 0.22), "hub": (0.47, 0.44, 0.66), "ball": (0.88, 0.89, 0.91),
    "spring": (0.80, 0.27, 0.24), "casing": (0.66, 0.71, 0.76), "locknut": (0.33, 0.36, 0.41),
    "seat_insert": (0.93, 0.80, 0.35), "pocket_sleeve": (0.35, 0.72, 0.76),
    "bush": (0.72, 0.47, 0.24), "key": (0.62, 0.30, 0.42), "bolt": (0.52, 0.54, 0.57),
    "set_screw": (0.15, 0.15, 0.17),
}  # fmt: skip
_BOUGHT = ("ball", "spring", "key", "bolt", "set_screw")


def build(c: Clutch) -> Model:
    metals, notes, lifts = stock(c), descriptions(c), _exploded(c)
    parts = tuple(
        Part(
            name, solid, metals[name][1], faces, placements=tuple(places), colour=_COLOURS[name],
            exploded=(0.0, 0.0, lifts[name]), description=notes[name], bought=name in _BOUGHT,
            fits=_fits(c, name, solid),
        )
        for name, ((solid, faces), places) in _placed(c).items()
    )  # fmt: skip
    return Model(parts, studies(c), _clashes(c))


def _placed(c: Clutch) -> dict[str, tuple[Named, Sequence[cq.Location]]]:
    d, shafting, nut, here = c.detent, c.drive.shafting, c.drive.nut, (cq.Location(),)
    nuts = [
        cq.Location((0, 0, z))
        for z in (c.barrel.lower_nut - nut.height, c.casing.ceiling + c.casing.plate)
    ]
    grub = set_screw_length(c)
    screws = [place * set_screw_place(c, c.drive.thread.diameter / 2 + grub) for place in nuts]
    keys = key_places(c, c.barrel.bottom) + key_places(c, c.hub.key_top - shafting.key_length)
    spring = helix.spring(d.coil, d.spring_length)
    key = fasteners.key(shafting.section, shafting.diameter, shafting.key_length)
    bolt = fasteners.cap_screw(c.joint.bolt, c.hub.bolt_length)
    sleeves = (solids.pocket_sleeve(c), ball_places(c)) if c.duty.sleeved else None
    return {
        "base_flange": (solids.base_flange(c), here),
        "cylindrical_body": (solids.cylindrical_body(c), here),
        "plunger": (solids.plunger(c), ball_places(c, c.plunger.face)),
        "hub": (solids.hub(c), here),
        "ball": (solids.ball(c), ball_places(c, d.pocket.ball / 2 - d.lift)),
        "spring": ((spring, {}), ball_places(c, c.plunger.face + c.plunger.head)),
        "casing": (solids.casing(c), here),
        "locknut": (solids.locknut(c), nuts),
        "seat_insert": (solids.seat_insert(c), ball_places(c)),
        **({"pocket_sleeve": sleeves} if sleeves else {}),
        "bush": (solids.bush(c), here),
        "key": ((key, {}), keys),
        "bolt": ((bolt, {}), bolt_places(c, c.hub.back)),
        "set_screw": ((fasteners.set_screw(nut.screw.diameter, grub), {}), screws),
    }


def _clashes(c: Clutch) -> tuple[str, ...]:
    """Only given sizes that have already failed a check can bring these about."""
    coil = c.detent.coil
    return tuple(
        msg("In the assembly {what}: see the check {check}.", what=what, check=check)
        for clash, what, check in (
            (coil.mean_diameter + coil.wire_diameter > c.detent.pocket.bore,
             msg("the springs overlap their pockets"), "spring.fit"),
            (c.plunger.stem_length > c.detent.spring_length,
             msg("the plungers overlap the casing"), "plunger.travel"),
        )
        if clash
    )  # fmt: skip


def _exploded(c: Clutch) -> dict[str, float]:
    """Each part is drawn clear of the one before, outwards from the body and its keys."""
    b, d, gap = c.barrel, c.detent, 0.07 * c.casing.outside
    plunger = b.top + gap - c.plunger.face
    spring = plunger + c.plunger.stem_length + gap / 2
    sleeve = min(b.bottom, -gap) - b.sleeve_top + b.drum_bottom
    ball = sleeve - d.pocket.ball - gap / 2
    insert = ball - gap
    flange = insert - c.flange.thickness - gap
    bush = flange - c.flange.thickness - gap
    hub = bush - gap
    return {
        "cylindrical_body": 0.0, "key": 0.0, "locknut": 0.0, "set_screw": 0.0,
        "plunger": plunger, "spring": spring,
        "casing": spring + c.casing.ceiling - c.casing.skirt_bottom + gap,
        "pocket_sleeve": sleeve, "ball": ball, "seat_insert": insert, "base_flange": flange,
        "bush": bush, "hub": hub, "bolt": hub - c.hub.bolt_length - gap / 2,
    }  # fmt: skip


def _fits(c: Clutch, name: str, solid: cq.Solid) -> dict[str, list[cq.Face]]:
    """The fits and threads that the drawings give."""
    thread, shafting, b = c.drive.thread, c.drive.shafting, c.barrel
    circle, bush, collar = c.detent.pitch_diameter, c.drive.bush_outside, c.joint.collar_diameter

    def round_(diameter: float, on: float = 0.0) -> list[cq.Face]:
        return cylinders(solid, diameter, on)

    def barrel(start: float, end: float) -> list[cq.Face]:
        return cylinders(solid, thread.diameter, z=(start, end))

    match name:
        case "base_flange":
            return {
                "H7": round_(bush) + round_(c.insert.shank, circle),
                f"M{c.joint.bolt.diameter:g}": round_(c.joint.bolt.diameter, c.joint.circle),
            }
        case "cylindrical_body":
            return {
                "H7": round_(shafting.diameter) + round_(c.detent.pocket.hole, circle),
                "f7": barrel(b.lower_nut, b.upper_thread),
                str(thread): barrel(b.bottom, b.lower_nut) + barrel(b.upper_thread, b.top),
                "JS9": keyway_walls(solid, shafting.section.width),
            }
        case "hub":
            walls = keyway_walls(solid, shafting.section.width)
            return {"H7": round_(shafting.diameter) + round_(collar), "JS9": walls}
        case "locknut":
            bore, rim = round_(thread.diameter), round_(c.drive.nut.outside)
            tapped = [f for f in solid.Faces() if f.geomType() == "CYLINDER"]
            screw = f"M{c.drive.nut.screw.diameter:g}"
            return {str(thread): bore, screw: [face for face in tapped if face not in bore + rim]}
        case "seat_insert":
            return {"p6": round_(c.insert.shank)}
        case "pocket_sleeve":
            return {"p6": round_(c.detent.pocket.hole)}
        case "bush":
            return {"H7": round_(thread.diameter), "r6": round_(bush), "h6": round_(collar)}
        case _:
            return {}
