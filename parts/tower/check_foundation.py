"""The hand checks of the foot plates, their welds and anchor bolts, the footing and the soil.

Only a foot plate is held to an allowable stress. All else takes the ultimate loads.
"""

import math

import numpy as np

from ...core.formulas import Working
from ...core.machine_elements import bolts, welds
from ...core.messages import msg
from ...core.sheet import Sheet, work
from ...core.strength import hold, weld_strength
from ...core.units import FACTORS, GRAVITY, MASS
from . import mechanics
from .check_welds import leg_weld_stress
from .dimensions import CONCRETE_STRENGTH, COVER, Foot, Footing
from .loading import Loaded, each, worst

_CONCRETE_DENSITY = 2300 * FACTORS["kg/m^3"]


def check_feet(sheet: Sheet, tower: Loaded, foot: Foot) -> None:
    prefix, steel = tower.duty.prefix, tower.duty.given.material
    for end, name in enumerate(("foot", "plate") if tower.duty.plate else ("foot",)):
        stress, case = leg_weld_stress(tower, foot.weld, end)
        sheet.check(
            f"{name}.weld",
            msg("Weld round a leg's {end}, {case}", end=(msg("foot"), msg("top"))[end], case=case),
            stress, weld_strength(steel),
            advice=msg("Brace the frame, or use a larger {prefix}profile or "
                       "{prefix}foot.weld_size.", prefix=prefix),
        )  # fmt: skip
    sheet.check(
        "foot.weld_throat", "Throat of the weld round a leg", work(welds.throat, foot.weld),
        welds.LEAST_THROAT, at_least=True, fitted=True, source="After EN 1993-1-8, 4.5.2",
        advice=msg("Use a {prefix}foot.weld_size of at least {least_leg:g} mm.", prefix=prefix,
                   least_leg=welds.LEAST_LEG),
    )  # fmt: skip
    # Pressed down, a plate is taken to stand on its bolts, as it does on levelling nuts.
    _, _, z, x, y, _ = np.abs(tower.response.reactions).transpose(2, 0, 1)
    at = worst(forces := each(mechanics.bolt_pull)(z, x, y, foot.spacing))
    terms = (float(forces[at]), foot.spacing, foot.width, foot.thickness)
    hold(
        sheet, "foot.bending", msg("Bending of a foot plate, {case}", case=tower.name(at[0])),
        work(mechanics.foot_plate_stress, *terms), steel,
        msg("Use a greater {prefix}foot.thickness.", prefix=prefix),
    )  # fmt: skip
    _check_anchors(sheet, tower, foot)


def _check_anchors(sheet: Sheet, tower: Loaded, foot: Foot) -> None:
    """The worst bolt of each foot, in each case."""
    prefix, grade, area = tower.duty.prefix, tower.duty.given.anchor.grade, foot.bolt.stress_area
    fx, fy, fz, mx, my, mz = tower.ultimate.reactions.reshape(-1, 6).T
    pulls = each(mechanics.bolt_pull)(-fz, abs(mx), abs(my), foot.spacing)
    shears = np.hypot(fx, fy) / 4 + abs(mz) / (2 * math.sqrt(2) * foot.spacing)
    assert grade.tensile_strength is not None
    pull_limit = bolts.tension_resistance(grade.tensile_strength, area)
    shear_limit = bolts.anchor_shear_resistance(grade.tensile_strength, grade.yield_strength, area)
    bolt_terms = [
        (pull, pull_limit, shear, shear_limit)
        for pull, shear in zip(pulls.clip(0).tolist(), shears.tolist(), strict=True)
    ]
    larger = msg(
        "Use a larger {prefix}anchor.diameter, or a wider {prefix}base_width.", prefix=prefix
    )
    (n,) = worst(np.array([bolts.interaction(*terms) for terms in bolt_terms]))
    sheet.check(
        "anchor.strength",
        msg("Tension and shear in an anchor bolt, {case}", case=tower.name(n // 4)),
        work(bolts.interaction, *bolt_terms[n]), 1.0, advice=larger,
    )  # fmt: skip
    (n,) = worst(pulls)
    lift, x, y = map(float, (-fz[n], abs(mx[n]), abs(my[n])))
    sheet.check(
        "anchor.head_bearing",
        msg("An anchor's lower nut on the concrete, {case}", case=tower.name(n // 4)),
        work(mechanics.bolt_pull, lift, x, y, foot.spacing),
        work(bolts.head_resistance, CONCRETE_STRENGTH, foot.nut[0], foot.bolt.diameter),
        advice=larger,
    )  # fmt: skip


def uplift(tower: Loaded) -> tuple[Working, str]:
    lifts = -tower.ultimate.reactions[..., 2]
    (case,) = worst(lifts.clip(0).sum(axis=1))
    return work(mechanics.total_uplift, *lifts[case].tolist()), tower.name(case)


def over_anchors(tower: Loaded, foot: Foot) -> float:
    return max(tower.lattice.outline.base) - 2 * tower.lattice.leg.centroid + foot.spacing


def _mass(footing: Footing) -> Working:
    return work(mechanics.block_mass, footing.width, footing.depth, _CONCRETE_DENSITY)


def _wider(tower: Loaded) -> str:
    return msg("Use a greater {prefix}footing.width.", prefix=tower.duty.prefix)


def _balance(footing: Footing, tower: Loaded) -> tuple[Working, Working, int]:
    """The whole moment is taken about the nearest edge, whichever way the wind blows."""
    force, moment = tower.on_base
    tilt, shear = np.hypot(*moment.T[:2]), np.hypot(*force.T[:2])
    weight = _mass(footing).result * GRAVITY
    (case,) = worst(tilt + shear * footing.depth - 0.9 * force[:, 2] * footing.width / 2)
    return (
        work(mechanics.overturning_moment, float(tilt[case]), float(shear[case]), footing.depth),
        work(mechanics.righting_moment, float(force[case, 2]), weight, footing.width),
        case,
    )


def check_overturning(sheet: Sheet, footing: Footing, tower: Loaded) -> None:
    overturning, righting, case = _balance(footing, tower)
    title = msg("Overturning, {name}", name=tower.name(case))
    sheet.check("footing.overturning", title, overturning, righting, advice=_wider(tower))


def check_ground(sheet: Sheet, footing: Footing, tower: Loaded) -> None:
    """That the footing neither sinks nor slides."""
    force, moment = tower.on_base
    weights = force[:, 2] + _mass(footing).result * GRAVITY
    under = np.abs(moment + np.cross([0, 0, footing.depth], force))[:, :2].tolist()
    # With nine tenths of the weight too: near tipping, less weight presses harder.
    loads = [
        (share * weight, x, y, footing.width)
        for weight, (x, y) in zip(weights.clip(1).tolist(), under, strict=True)
        for share in (0.9, 1.0)
    ]
    (n,) = worst(np.array([mechanics.soil_pressure(*terms) for terms in loads]))
    sheet.check(
        "footing.soil_pressure", msg("Pressure on the soil, {name}", name=tower.name(n // 2)),
        work(mechanics.soil_pressure, *loads[n]),
        work(mechanics.soil_resistance, tower.duty.given.footing.bearing_capacity),
        advice=_wider(tower),
    )  # fmt: skip
    (case,) = worst(np.hypot(*force.T[:2]) / weights.clip(1))
    sheet.check(
        "footing.sliding", msg("Sliding, {name}", name=tower.name(case)),
        work(mechanics.level_force, *force[case, :2].tolist()),
        work(mechanics.sliding_resistance, float(weights[case])), advice=_wider(tower),
    )  # fmt: skip


def check_footing(sheet: Sheet, tower: Loaded, foot: Foot, footing: Footing) -> None:
    prefix, spread = tower.duty.prefix, over_anchors(tower, foot)
    overturning, righting, _ = _balance(footing, tower)
    sheet.value("footing.mass", "Mass of the footing", _mass(footing))
    least = mechanics.least_footing_mass(overturning.result, righting.arguments[0], footing.width)
    title = "Least mass that keeps a footing of this size from overturning"
    sheet.state("footing.least_mass", title, least, MASS, "computed")
    check_overturning(sheet, footing, tower)
    check_ground(sheet, footing, tower)
    # A cone that runs out at the footing's side or bottom counts only as far as it is whole.
    depth = max(0.0, min(foot.embedment, (footing.width - spread) / 3, footing.depth - COVER))
    lift, name = uplift(tower)
    sheet.check(
        "anchor.pull_out", msg("All the feet's uplift on one cone of concrete, {name}", name=name),
        lift, work(bolts.cone_resistance, CONCRETE_STRENGTH, depth),
        advice=msg("Use a greater {prefix}anchor.embedment, in a wider and deeper {prefix}footing.",
                   prefix=prefix),
    )  # fmt: skip
    sheet.check(
        "footing.cover", "The anchors end within the footing",
        work(mechanics.least_footing_depth, foot.embedment, COVER), footing.depth,
        advice=msg("Use a greater {prefix}footing.depth.", prefix=prefix),
    )  # fmt: skip
    sheet.check(
        "footing.fit", "The footing reaches beyond the anchors",
        work(mechanics.least_footing_width, spread, COVER), footing.width, advice=_wider(tower),
    )  # fmt: skip
