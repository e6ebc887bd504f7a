"""The hand checks of the foot plates, their welds and anchor bolts, and the footing."""

from ...core.machine_elements import bolts, welds
from ...core.messages import msg
from ...core.sheet import Sheet, work
from ...core.strength import hold, weld_strength
from ...core.units import MASS
from . import mechanics
from .check_welds import leg_weld_stress
from .dimensions import Foot, Footing
from .foundation import (
    CONCRETE_STRENGTH,
    COVER,
    anchor_pull,
    anchor_usage,
    balance,
    foot_plate_stress,
    footing_mass,
    nut_resistance,
    over_anchors,
    sliding,
    soil_pressure,
    uplift,
)
from .loading import Loaded


def check_feet(sheet: Sheet, tower: Loaded, foot: Foot) -> None:
    prefix, steel = tower.duty.prefix, tower.duty.given.material
    for end, name in enumerate(("foot", "plate") if tower.duty.plate else ("foot",)):
        stress, case = leg_weld_stress(tower, foot.weld, end)
        sheet.check(
            f"{prefix}{name}.weld",
            msg("Weld round a leg's {end}, {case}", end=(msg("foot"), msg("top"))[end], case=case),
            stress, weld_strength(steel),
            advice=msg("Brace the frame, or use a larger {prefix}profile or "
                       "{prefix}foot.weld_size.", prefix=prefix),
        )  # fmt: skip
    sheet.check(
        f"{prefix}foot.weld_throat", "Throat of the weld round a leg",
        work(welds.throat, foot.weld), welds.LEAST_THROAT, at_least=True, fitted=True,
        source="After EN 1993-1-8, 4.5.2",
        advice=msg("Use a {prefix}foot.weld_size of at least {least_leg:g} mm.", prefix=prefix,
                   least_leg=welds.LEAST_LEG),
    )  # fmt: skip
    stress, case = foot_plate_stress(tower, foot)
    hold(
        sheet, f"{prefix}foot.bending", msg("Bending of a foot plate, {case}", case=case), stress,
        steel, msg("Use a greater {prefix}foot.thickness.", prefix=prefix),
    )  # fmt: skip
    used, case = anchor_usage(tower, foot)
    larger = msg(
        "Use a larger {prefix}anchor.diameter, or a wider {prefix}base_width.", prefix=prefix
    )
    sheet.check(
        f"{prefix}anchor.strength", msg("Tension and shear in an anchor bolt, {case}", case=case),
        used, 1.0, advice=larger,
    )  # fmt: skip
    pull, case = anchor_pull(tower, foot)
    sheet.check(
        f"{prefix}anchor.head_bearing",
        msg("An anchor's lower nut on the concrete, {case}", case=case), pull, nut_resistance(foot),
        advice=larger,
    )  # fmt: skip


def check_ground(sheet: Sheet, tower: Loaded, footing: Footing) -> None:
    """That the footing neither tips, sinks nor slides."""
    prefix, capacity = tower.duty.prefix, tower.duty.given.footing.bearing_capacity
    wider = msg("Use a greater {prefix}footing.width.", prefix=prefix)
    overturning, righting, case = balance(tower, footing)
    sheet.check(
        f"{prefix}footing.overturning", msg("Overturning, {name}", name=tower.name(case)),
        overturning, righting, advice=wider,
    )  # fmt: skip
    pressure, name = soil_pressure(tower, footing)
    sheet.check(
        f"{prefix}footing.soil_pressure", msg("Pressure on the soil, {name}", name=name), pressure,
        work(mechanics.soil_resistance, capacity), advice=wider,
    )  # fmt: skip
    push, held, name = sliding(tower, footing)
    sheet.check(
        f"{prefix}footing.sliding", msg("Sliding, {name}", name=name), push, held, advice=wider
    )


def check_footing(sheet: Sheet, tower: Loaded, foot: Foot, footing: Footing) -> None:
    prefix = tower.duty.prefix
    overturning, righting, _ = balance(tower, footing)
    sheet.value(f"{prefix}footing.mass", "Mass of the footing", footing_mass(footing))
    least = mechanics.least_footing_mass(overturning.result, righting.arguments[0], footing.width)
    title = "Least mass that keeps a footing of this size from overturning"
    sheet.state(f"{prefix}footing.least_mass", title, least, MASS, "computed")
    check_ground(sheet, tower, footing)
    # A cone that runs out at the footing's side or bottom counts only as far as it is whole.
    edge = (footing.width - over_anchors(tower, foot)) / 2
    depth = max(0.0, min(foot.embedment, edge / 1.5, footing.depth - COVER))
    lift, name = uplift(tower)
    sheet.check(
        f"{prefix}anchor.pull_out",
        msg("All the feet's uplift on one cone of concrete, {name}", name=name), lift,
        work(bolts.cone_resistance, CONCRETE_STRENGTH, depth),
        advice=msg("Use a greater {prefix}anchor.embedment, in a wider and deeper {prefix}footing.",
                   prefix=prefix),
    )  # fmt: skip
    sheet.check(
        f"{prefix}footing.cover", "The anchors end within the footing",
        work(mechanics.least_footing_depth, foot.embedment, COVER), footing.depth,
        advice=msg("Use a greater {prefix}footing.depth.", prefix=prefix),
    )  # fmt: skip
    sheet.check(
        f"{prefix}footing.fit", "The footing reaches beyond the anchors",
        work(mechanics.least_footing_width, over_anchors(tower, foot), COVER), footing.width,
        advice=msg("Use a greater {prefix}footing.width.", prefix=prefix),
    )  # fmt: skip
