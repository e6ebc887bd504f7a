"""The hand checks of a brace's ends: its bolt, its hole, and its buckling between two pins."""

import numpy as np

from ....core.formulas import Working
from ....core.machine_elements import bolts, lap_joints, struts, welds
from ....core.materials import Material
from ....core.messages import msg
from ....core.sheet import Sheet, work
from ....core.strength import hold
from ....core.units import FORCE, LENGTH
from ..loading import each, worst
from . import mechanics
from .dimensions import GRADE, Fastener
from .loading import BoltedLoaded


def tensile(steel: Material) -> float:
    assert steel.tensile_strength is not None  # which the duty has vetted
    return steel.tensile_strength


def shear_limit(own: Fastener) -> Working:
    return work(bolts.shear_resistance, tensile(GRADE), own.bolt.stress_area)


def larger_brace(prefix: str) -> str:
    return msg("Use a larger {prefix}brace_profile, or a wider {prefix}top_width.", prefix=prefix)


def check_brace_bolts(sheet: Sheet, tower: BoltedLoaded) -> None:
    lattice, joints, own = tower.lattice, tower.lattice.joints, tower.lattice.joints.bolt
    strength, advice = tensile(tower.duty.given.material), larger_brace(tower.duty.prefix)
    shears, pulls = tower.on_brace_bolts(tower.ultimate.sections)
    pull_limit = bolts.tension_resistance(tensile(GRADE), own.bolt.stress_area)
    limit = shear_limit(own).result
    at = worst(np.maximum(pulls / pull_limit, shears / limit + pulls / (1.4 * pull_limit)))
    sheet.check(
        "brace.bolt", msg("Shear and tension in a brace's bolt, {case}", case=tower.name(at[0])),
        work(bolts.interaction, float(pulls[at]), pull_limit, float(shears[at]), limit), 1.0,
        advice=advice,
    )  # fmt: skip

    at, size = worst(shears), (strength, own.bolt.diameter)
    edge, leg_edge = lattice.brace.width - joints.brace_gauge, lattice.leg.width - joints.leg_gauge
    bearing = lap_joints.bearing_resistance
    for id, title, resistance in (
        ("brace.bearing", msg("A bolt's bearing on a brace"),
         work(bearing, *size, lattice.brace.thickness, own.hole, joints.end, edge)),
        # A brace pulls the leg's flange towards its toe, so that edge is an end too.
        ("leg.bearing", msg("A brace's bolt's bearing on a leg"),
         work(bearing, *size, lattice.leg.thickness, own.hole, leg_edge, leg_edge)),
        ("brace.net_section", msg("Tension beside the hole of a brace"),
         work(lap_joints.one_bolt_resistance, strength, lattice.brace.thickness, own.hole, edge)),
    ):  # fmt: skip
        title = msg("{title}, {case}", title=title, case=tower.name(at[0]))
        wider = msg("Use a larger {prefix}profile.", prefix=tower.duty.prefix)
        remedy = wider if id.startswith("leg") else advice
        sheet.compare(id, title, float(shears[at]), resistance, FORCE, resistance.source, remedy)


def check_pinned_braces(sheet: Sheet, tower: BoltedLoaded) -> None:
    """The frame's laps hold a brace out of its face. Here they hold nothing but its force."""
    steel, p, bars = tower.duty.given.material, tower.lattice.brace, tower.bars(legs=False)
    lengths = tower.model.frame.lengths[bars]
    compression = (-tower.response.sections[..., 0][:, bars]).max(axis=2).clip(0)
    critical = each(struts.euler_load)(steel.youngs_modulus, p.weak_inertia, lengths)
    curve = struts.CURVE_B if welds.is_mild(steel) else struts.CURVE_D
    reduction = [struts.reduction_factor(p.area, steel.yield_strength, n, curve) for n in critical]
    bolt = p.principal((tower.lattice.joints.brace_gauge, 0.0))
    inertias = p.strong_inertia, p.weak_inertia
    eccentric = compression * max(mechanics.unit_bending(bolt, at, inertias) for at in p.fibres)
    wind = np.linalg.norm(tower.loads()[1][:, bars], axis=2)
    blown = wind * lengths**2 / 8 * max(abs(u) for u, _ in p.fibres) / p.weak_inertia
    direct = compression / (p.area * np.array(reduction))
    terms = np.broadcast_arrays(compression, critical, direct, eccentric, blown)
    at = worst(direct + eccentric + blown / (1 - compression / critical).clip(0.05))
    hold(
        sheet, "brace.pinned",
        msg("A brace between two pins, loaded on one flange, {case}", case=tower.name(at[0])),
        work(mechanics.pinned_stress, *(float(term[at]) for term in terms)), steel,
        larger_brace(tower.duty.prefix),
    )  # fmt: skip


def check_distances(sheet: Sheet, tower: BoltedLoaded) -> None:
    lattice, joints, prefix = tower.lattice, tower.lattice.joints, tower.duty.prefix
    hole, splice_hole = joints.bolt.hole, joints.splice_bolt.hole
    edge, pitch = lap_joints.least_edge_distance, lap_joints.least_pitch
    for id, title, distance, least, key in (
        ("brace.edge_distance", msg("From a brace's bolt to its toe"),
         lattice.brace.width - joints.brace_gauge, work(edge, hole), "bolt.diameter"),
        ("brace.end_distance", msg("From a brace's bolt to its end"),
         joints.end, work(edge, hole), "bolt.end_distance"),
        ("leg.edge_distance", msg("From a leg's bolts to its toe"),
         lattice.leg.width - joints.leg_gauge, work(edge, max(hole, splice_hole)),
         "splice.diameter"),
        ("splice.spacing", msg("Between the nearest two bolts along a leg"),
         min(joints.pitch, joints.spacing * splice_hole / hole), work(pitch, splice_hole),
         "splice.pitch"),
    ):  # fmt: skip
        advice = msg("Leave out {prefix}{key}, or use larger angles.", prefix=prefix, key=key)
        sheet.compare(
            id, title, distance, least, LENGTH, least.source, advice, at_least=True, fitted=True
        )
