"""The hand checks of the foot plates, their welds and anchor bolts, and the footing."""

from ...core.machine_elements import bolts, welds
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
            f"{prefix}{name}.weld", f"Weld round a leg's {('foot', 'top')[end]}, {case}",
            stress, weld_strength(steel),
            advice=f"Brace the frame, or use a larger {prefix}profile or {prefix}foot.weld_size.",
        )  # fmt: skip
    sheet.check(
        f"{prefix}foot.weld_throat", "Throat of the weld round a leg",
        work(welds.throat, foot.weld), welds.LEAST_THROAT, at_least=True, fitted=True,
        source="After EN 1993-1-8, 4.5.2",
        advice=f"Use a {prefix}foot.weld_size of at least {welds.LEAST_LEG:g} mm.",
    )  # fmt: skip
    stress, case = foot_plate_stress(tower, foot)
    hold(
        sheet, f"{prefix}foot.bending", f"Bending of a foot plate, {case}", stress, steel,
        f"Use a greater {prefix}foot.thickness.",
    )  # fmt: skip
    used, case = anchor_usage(tower, foot)
    larger = f"Use a larger {prefix}anchor.diameter, or a wider {prefix}base_width."
    sheet.check(
        f"{prefix}anchor.strength", f"Tension and shear in an anchor bolt, {case}", used, 1.0,
        advice=larger,
    )  # fmt: skip
    pull, case = anchor_pull(tower, foot)
    sheet.check(
        f"{prefix}anchor.head_bearing", f"An anchor's lower nut on the concrete, {case}",
        pull, nut_resistance(foot), advice=larger,
    )  # fmt: skip


def check_ground(sheet: Sheet, tower: Loaded, footing: Footing) -> None:
    """That the footing neither tips, sinks nor slides."""
    prefix, capacity = tower.duty.prefix, tower.duty.given.footing.bearing_capacity
    wider = f"Use a greater {prefix}footing.width."
    overturning, righting, case = balance(tower, footing)
    sheet.check(
        f"{prefix}footing.overturning", f"Overturning, {tower.name(case)}", overturning, righting,
        advice=wider,
    )  # fmt: skip
    pressure, name = soil_pressure(tower, footing)
    sheet.check(
        f"{prefix}footing.soil_pressure", f"Pressure on the soil, {name}", pressure,
        work(mechanics.soil_resistance, capacity), advice=wider,
    )  # fmt: skip
    push, held, name = sliding(tower, footing)
    sheet.check(f"{prefix}footing.sliding", f"Sliding, {name}", push, held, advice=wider)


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
        f"{prefix}anchor.pull_out", f"All the feet's uplift on one cone of concrete, {name}",
        lift, work(bolts.cone_resistance, CONCRETE_STRENGTH, depth),
        advice=f"Use a greater {prefix}anchor.embedment, in a wider and deeper {prefix}footing.",
    )  # fmt: skip
    sheet.check(
        f"{prefix}footing.cover", "The anchors end within the footing",
        work(mechanics.least_footing_depth, foot.embedment, COVER), footing.depth,
        advice=f"Use a greater {prefix}footing.depth.",
    )  # fmt: skip
    sheet.check(
        f"{prefix}footing.fit", "The footing reaches beyond the anchors",
        work(mechanics.least_footing_width, over_anchors(tower, foot), COVER), footing.width,
        advice=f"Use a greater {prefix}footing.width.",
    )  # fmt: skip
