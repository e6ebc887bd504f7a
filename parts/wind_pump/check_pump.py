"""The hand checks of the piston and the cylinder, and the room that they and the rod need."""

from collections.abc import Callable

from ...core.formulas import Working, highest
from ...core.machine_elements import bolts, flanges, piston_pump, shaft_bending
from ...core.machine_elements.slider_crank import Motion
from ...core.messages import msg
from ...core.rotor import fixings
from ...core.rotor.load_cases import TO_ULTIMATE
from ...core.sheet import Sheet, work
from ...core.strength import hold
from ...core.units import LENGTH
from ..components.screws import GRADE
from ..tower.dimensions import CONCRETE_STRENGTH, Tower
from . import mechanics
from .check_links import check_bush, check_crank, check_rod
from .linkage import PIN_MATERIAL, Cylinder, Linkage
from .poses import Poses

PUMP_GAP, TOWER_GAP = 2.0, 15.0  # that the rod leaves
HEAD_ROOM = 100.0  # under the tower's top, which its plate may fill
_COLLAPSE_SAFETY = 3.0
_THICKER = msg("Use a thicker cylinder.wall.")
_LARGER = msg("Use a larger pump.bore or a shorter crank.radius, or a slower pump.")


def check_linkage(sheet: Sheet, links: Linkage, poses: Poses) -> None:
    check_crank(sheet, links, poses)
    check_rod(sheet, links, poses)
    _check_pump(sheet, links, poses)
    _check_swing(sheet, links)


def _check_pump(sheet: Sheet, links: Linkage, poses: Poses) -> None:
    piston, cylinder, site = links.piston, links.cylinder, links.duty.given.site
    eye, factor = piston.eye, site.load_factor
    force = poses.most(lambda forces: abs(forces.piston_pin))
    moment = mechanics.piston_pin_moment(factor * force, piston.outside - piston.wall, eye.width)
    bending = work(shaft_bending.bending_stress, moment, eye.pin)
    hold(sheet, "piston.pin", "The piston's pin in bending", bending, PIN_MATERIAL, _LARGER)
    check_bush(sheet, "piston", force, eye.pin, eye.width, _LARGER)
    # The pin's square end stops short of the wall's outside.
    engaged = max((piston.pin_length - piston.inside) / 2, piston.wall / 10)
    bearing = work(fixings.bearing_pressure, factor * force / 2, eye.pin, engaged)
    stronger = msg("Use a stronger piston.material.")
    hold(sheet, "piston.skirt", "The pin on the piston's wall", bearing, piston.material, stronger)
    pressure = poses.most(lambda forces: abs(links.pump.pressure(forces.motion)))
    crown = work(mechanics.crown_stress, factor * pressure, piston.inside, piston.crown)
    hold(sheet, "piston.crown", "The piston's crown", crown, piston.material, stronger)

    pipe, thicker = cylinder.material, _THICKER
    side = factor * poses.most(lambda forces: abs(forces.piston_pin.real))
    terms = (factor * pressure, side, cylinder.highest, cylinder.bore, cylinder.wall)
    stress = work(mechanics.cylinder_stress, *terms)
    hold(sheet, "cylinder.stress", "The cylinder at its foot", stress, pipe, thicker)
    terms = (pipe.youngs_modulus, pipe.poisson_ratio, cylinder.bore, cylinder.wall)
    sheet.check(
        "cylinder.collapse", "Outside pressure that would flatten the cylinder",
        work(mechanics.collapse_pressure, *terms), _COLLAPSE_SAFETY * site.pressure,
        source="Three times a full vacuum", advice=thicker, at_least=True,
    )  # fmt: skip
    _check_anchors(sheet, cylinder, factor * force, side)


def _check_anchors(sheet: Sheet, cylinder: Cylinder, lift: float, side: float) -> None:
    """The piston's whole force is taken to lift the cylinder."""
    circle, thickness = cylinder.anchors, cylinder.flange[1]
    pull = flanges.bolt_pull(lift, side * cylinder.highest, circle.count, circle.diameter)
    sizes = (circle.diameter, cylinder.outside, circle.bolt.head_diameter, thickness)
    stress = work(flanges.bending_stress, pull, circle.count, *sizes)
    hold(sheet, "cylinder.flange", "The cylinder's flange", stress, cylinder.material, _THICKER)
    cone = work(bolts.cone_resistance, CONCRETE_STRENGTH, cylinder.anchor_length - thickness)
    steel = work(bolts.tension_resistance, GRADE.tensile_strength or 0.0, circle.bolt.stress_area)
    limit = min(cone, steel, key=lambda working: working.result)
    sheet.compare(
        "cylinder.anchor", "Pull on an anchor of the cylinder", TO_ULTIMATE * flanges.PRYING * pull,
        limit, limit.kind, limit.source, _LARGER,
    )  # fmt: skip


def check_suction(sheet: Sheet, links: Linkage, poses: Poses) -> None:
    where, forces = poses.worst(lambda forces: forces.load)
    limit = work(piston_pump.greatest_suction, links.duty.given.site.pressure)
    sheet.compare(
        "pump.suction", msg("Suction that keeps the water with the piston, {where}", where=where),
        links.pump.pressure(forces.motion), limit, limit.kind, limit.source,
        "The water would part from the piston, and hammer on it. Use a shorter crank.radius, a "
        "lower pump.head or rotor.cut_out_speed, or an air vessel (pump.column_length).",
    )  # fmt: skip


def reach_at(links: Linkage, level: Callable[[Motion], float]) -> Working:
    """How far from the axis the rod ever comes, at a level that is measured from the shaft."""
    rod, rows = links.rod, []
    for forces in links.at_rest[: len(links.at_rest) // 2 + 1]:  # the other half is its mirror
        motion = forces.motion
        share = (level(motion) - motion.pin.imag) / motion.rod.imag
        share = min(max(share, 0.0), 1 + rod.small.tail / rod.length)
        offset = abs(motion.pin.real * (1 - share))
        rows.append((offset, rod.width_at(share * rod.length), -motion.rod.imag / rod.length))
    return work(mechanics.rod_reach, *max(rows, key=lambda row: mechanics.rod_reach(*row)))


def _check_swing(sheet: Sheet, links: Linkage) -> None:
    piston, cylinder = links.piston, links.cylinder
    levels = (piston.above, -piston.eye.tail)
    within = highest(reach_at(links, lambda motion, y=y: motion.height + y) for y in levels)
    mouth = reach_at(links, lambda _: cylinder.top - links.shaft_height)
    for name, title, reach, diameter in (
        ("piston", "within the piston", within, piston.inside),
        ("cylinder", "at the cylinder's mouth", mouth, cylinder.bore),
    ):
        sheet.check(
            f"connecting_rod.{name}_clearance", msg("Swing of the rod {title}", title=msg(title)),
            reach, diameter / 2 - PUMP_GAP,
            source=msg("The {name}'s inside radius, less {pump_gap:g} mm", name=msg(name),
                       pump_gap=PUMP_GAP),
            advice="Use a larger pump.bore, a shorter crank.radius, or a longer or slimmer rod.",
        )  # fmt: skip
    sheet.compare(
        "cylinder.headroom", "Height of the cylinder's mouth", cylinder.top,
        links.duty.given.tower.height - HEAD_ROOM, LENGTH,
        msg("{head_room:g} mm under the tower's top", head_room=HEAD_ROOM),
        "Use a longer crank.rod_length.",
    )  # fmt: skip
    sheet.compare(
        "cylinder.spout", "Height of the spout above the foot plates", cylinder.spout_level,
        links.pump.head, LENGTH, "pump.head, as the water lies no higher than the tower's feet",
        "The water must be lifted further than pump.head. Raise it, or use a longer "
        "crank.rod_length or a shorter crank.radius.",
    )  # fmt: skip


def check_room(sheet: Sheet, links: Linkage, stand: Tower) -> None:
    """A leg's flange, and a brace that laps onto it, lie within a leg's thickness of each face."""
    outline, cylinder = stand.lattice.outline, links.cylinder
    inside = [
        min(outline.width(min(z, outline.levels[-1]), axis) for axis in (0, 1)) / 2
        - stand.lattice.leg.thickness
        for z in (cylinder.top, 0.0)
    ]
    # The flange lies between the foot plates, whose inner corners are on the diagonals.
    feet = 2**0.5 * (min(outline.base) / 2 - stand.lattice.leg.centroid - stand.foot.width / 2)
    spout = (cylinder.reach + cylinder.spout / 4, inside[0])
    flange = (cylinder.flange[0] / 2, min(inside[1], feet))
    reach, room = max(spout, flange, key=lambda pair: pair[0] - pair[1])
    sheet.compare(
        "cylinder.tower_clearance", "Reach of the cylinder's spout or flange", reach,
        room - TOWER_GAP, LENGTH,
        msg("The room within the tower, less {tower_gap:g} mm", tower_gap=TOWER_GAP),
        "Use a wider tower.base_width, or a smaller pump.bore.",
    )  # fmt: skip
