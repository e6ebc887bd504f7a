"""Every part in its places, with what the workshop must know of it."""

from collections.abc import Iterator

import cadquery as cq

from ...core.formulas import figure
from ...geometry.part import Part
from ...geometry.shapes import fasteners
from ...geometry.shapes.picking import cylinders, keyway_walls
from ...geometry.shapes.placing import along
from ..clutch.embedded import build_clutch
from ..components.shaft.solids import shaft_parts
from ..machine import Model
from . import mechanics, solids
from .dimensions import MOUNT, Boss, Rotor, Turbine
from .solids import arm_places
from .studies import studies


def build(t: Turbine) -> Model:
    r, clutch = t.rotor, build_clutch(t.clutch, t.shaft.end)
    parts = (
        _blade(r),
        _arm(r),
        *(part for n in (1, 0) for part in _hub(r, r.bosses[n], r.plate_level(n))),
        *_fasteners(r),
        *shaft_parts(t.shaft),
    )
    return Model((*parts, *clutch.parts), (*studies(t), *clutch.studies), clutch.warnings)


def _gap(r: Rotor) -> float:
    """Between parts in the exploded view."""
    return 0.06 * r.duty.height


def _blade(r: Rotor) -> Part:
    given, (half, faces) = r.duty.given, solids.half_blade(r)
    return Part(
        "blade",
        solids.blade(r),
        given.rotor.material,
        faces,
        placements=arm_places(r, 0.0),
        colour=(0.93, 0.68, 0.20),
        exploded=(0.0, 0.0, _gap(r)),
        description=f"Solid {given.blade.section.name}, chord {r.chord:g}. Two lugs "
        f"{r.lug_width:g} x {r.lug_thickness:g}, {2 * r.lug_level:.1f} apart and centred "
        f"{MOUNT * r.chord:.1f} from the nose; full-penetration welds, their toes ground",
        idealised=half,
    )


def _arm(r: Rotor) -> Part:
    (solid, faces), (start, end) = solids.arm(r), r.arm_ends
    lift = (r.plate_thickness + r.arm_thickness) / 2
    holes = ", ".join(f"{radius - start:g}" for radius in (*r.hub_holes, *r.lug_holes))
    return Part(
        "arm",
        solid,
        r.duty.given.rotor.material,
        faces,
        placements=[place for n in (0, 1) for place in arm_places(r, r.plate_level(n) + lift)],
        colour=(0.24, 0.52, 0.66),
        description=f"Flat bar {r.arm_width:g} x {r.arm_thickness:g} x {end - start:g} with round "
        f"edges; holes {r.hole:g} at {holes} from the inner end",
    )


def _hub(r: Rotor, boss: Boss, level: float) -> Iterator[Part]:
    rotor, circles = r.duty.given.rotor, " and ".join(f"{2 * at:g}" for at in r.hub_holes)
    solid = solids.hub(r, boss)
    yield Part(
        boss.name,
        solid,
        rotor.material,
        placements=(along(level),),
        colour=(0.47, 0.44, 0.66),
        exploded=(0.0, 0.0, -2 * _gap(r)),
        description=f"Bore {boss.bore:g} H7 with a keyway {boss.key.width:g} JS9; {rotor.blades} "
        f"holes {r.hole:g} on each of {circles}. Turned whole, or with a full-penetration weld",
        fits={"H7": cylinders(solid, boss.bore), "JS9": keyway_walls(solid, boss.key.width)},
    )
    yield Part(
        f"{boss.name}_collar",
        solids.collar(boss),
        rotor.material,
        placements=(along(level),),
        colour=(0.33, 0.36, 0.41),
        exploded=(0.0, 0.0, -3 * _gap(r)),
        description=f"Clamping collar for a {boss.bore:g} shaft, bought; drawn as its envelope. "
        "It holds the hub up, and must grip the rotor's whole weight",
        bought=True,
    )


def _fasteners(r: Rotor) -> Iterator[Part]:
    """Heads on top, so that a bolt which loses its nut stays in."""
    bolt, grade, heads, nuts = r.bolt, r.duty.given.bolt.grade, [], []
    for n in (0, 1):
        under = r.plate_level(n) + r.plate_thickness / 2  # the arm
        over = under + r.arm_thickness
        joints = (
            (r.hub_holes, over, under - r.plate_thickness),
            (r.lug_holes, over + r.lug_thickness, under),
        )
        for radii, top, bottom in joints:
            for place in arm_places(r, 0.0):
                heads += [place * cq.Location((x, 0, top), (1, 0, 0), 180) for x in radii]
                nuts += [place * cq.Location((x, 0, bottom), (1, 0, 0), 180) for x in radii]
    preload = mechanics.preload(grade.yield_strength, bolt.stress_area)
    yield Part(
        "arm_bolt",
        fasteners.cap_screw(bolt, r.bolt_length),
        grade,
        placements=heads,
        colour=(0.25, 0.26, 0.29),
        exploded=(0.0, 0.0, 2 * _gap(r)),
        description=f"Socket head screw M{bolt.diameter:g} x {r.bolt_length:g}, after ISO 4762; "
        f"tighten to {figure(preload)} N",
        bought=True,
    )
    yield Part(
        "arm_nut",
        fasteners.hexagon_nut(bolt.head_diameter, bolt.diameter, bolt.diameter),
        grade,
        placements=nuts,
        colour=(0.25, 0.26, 0.29),
        exploded=(0.0, 0.0, -3 * _gap(r)),
        description=f"Self-locking nut M{bolt.diameter:g}",
        bought=True,
    )
