"""The hand checks of one stage of a spur train."""

from ....core.machine_elements import gears, keys, shaft_bending, shafts
from ....core.machine_elements.power import SULARSO
from ....core.machine_elements.series import round_up
from ....core.messages import msg
from ....core.sheet import Sheet, work
from ....core.strength import hold
from ....core.units import LENGTH, RATIO
from ..shaft.inputs import ShaftTable, allowable_shear
from ..shaft.key_fit import Key, check_key
from .dimensions import GAP, Stage

LEAST_CONTACT_RATIO = 1.2
THINNEST_TIP = 0.2  # modules
THINNEST_RIM = 2.7  # modules: 1.2 tooth heights, under which ISO 6336 weakens the tooth
FASTEST = 20e3  # mm/s
_USUAL = msg("Usual practice (recalled, not checked)")
_STRONGER = msg("Use a stronger shaft.material.")
_LARGER = msg("Use a larger gear.module or gear.face_width.")


def check_form(sheet: Sheet, stage: Stage) -> None:
    """What the numbers of teeth and the shift decide, whatever the module."""
    gear, pinion = stage.gear, stage.pinion
    ratio = work(gears.ratio, gear.teeth, pinion.teeth)
    sheet.check(
        f"{gear.name}.stage_ratio", "Ratio of one spur stage", ratio,
        gears.SHIFTED_RATIO if pinion.shift else gears.USUAL_RATIO,
        source=msg("{sularso}: {usual_ratio:g}, or {shifted_ratio:g} with a profile shift",
                   sularso=SULARSO, usual_ratio=gears.USUAL_RATIO,
                   shifted_ratio=gears.SHIFTED_RATIO),
        advice="Use more gear.stages, or leave the numbers of teeth out.",
    )  # fmt: skip
    shift = round_up(gears.least_shift(pinion.teeth), 0.01)
    sheet.check(
        f"{pinion.name}.undercut", "Teeth needed against undercut",
        work(gears.fewest_teeth, pinion.shift), pinion.teeth,
        advice=msg("Write gear.profile_shift = {shift:g}, or use 18 gear.pinion_teeth or more.",
                   shift=shift),
    )  # fmt: skip
    sheet.check(
        f"{gear.name}.contact_ratio", "Pairs of teeth in contact",
        work(gears.contact_ratio, *stage.meshing.contact_terms), LEAST_CONTACT_RATIO,
        at_least=True, source=_USUAL, advice="Use more gear.pinion_teeth, and avoid undercut.",
    )  # fmt: skip
    tip = pinion.tip_diameter
    sheet.check(
        f"{pinion.name}.tip_thickness", "Thickness of the pinion's tooth at its tip",
        work(gears.tip_thickness, tip, pinion.half_angle(tip / 2)), THINNEST_TIP * pinion.module,
        at_least=True, source=_USUAL,
        advice="Use a smaller gear.profile_shift, or more gear.pinion_teeth.",
    )  # fmt: skip


def check_teeth(sheet: Sheet, stage: Stage, hardness: float) -> None:
    gear, pinion, name = stage.gear, stage.pinion, stage.gear.name
    speed = work(gears.pitch_line_speed, gear.pitch_diameter, stage.speed)
    sheet.value(f"{name}.pitch_line_speed", "Pitch line speed", speed)
    force = sheet.value(
        f"{name}.tangential_force", "Design force on the teeth",
        work(shafts.tangential_force, gear.key.design_torque, gear.pitch_diameter),
    )  # fmt: skip
    dynamic = sheet.value(
        f"{name}.dynamic_factor", "Dynamic factor", work(gears.dynamic_factor, speed.result)
    )
    load = work(gears.load_per_width, force, gear.face_width)
    peak = shafts.tangential_force(gear.key.peak_torque, gear.pitch_diameter)
    for wheel in (pinion, gear):
        material, form, called = wheel.material, gears.form_factor(wheel.teeth), wheel.called
        allowed = gears.allowable_bending(material)
        sheet.check(
            f"{wheel.name}.bending", msg("Teeth of {called} in bending", called=called), load,
            work(gears.bending_capacity, allowed, wheel.module, form, dynamic), advice=_LARGER,
        )  # fmt: skip
        if peak:
            tooth = (peak, wheel.face_width, wheel.module, form)
            hold(
                sheet, f"{wheel.name}.peak_bending",
                msg("Tooth root of {called}, under the factored torque", called=called),
                work(gears.root_stress, gears.ROOT_NOTCH, *tooth), material, _LARGER,
            )  # fmt: skip
    surface = (gears.contact_factor(hardness), pinion.pitch_diameter, gear.teeth, pinion.teeth)
    sheet.check(
        f"{name}.surface", msg("Flanks of {gear} and its pinion", gear=gear.called), load,
        work(gears.surface_capacity, dynamic, *surface),
        advice="Use a larger gear.module or gear.face_width, or raise gear.hardness.",
    )  # fmt: skip


def check_proportions(sheet: Sheet, stage: Stage, following: Stage | None) -> None:
    gear, name = stage.gear, stage.gear.name
    sheet.check(
        f"{name}.speed_limit", msg("Pitch line speed of {gear}", gear=gear.called),
        work(gears.pitch_line_speed, gear.pitch_diameter, stage.speed), FASTEST,
        advice="Use a smaller gear.module, or a slower driven shaft.",
    )  # fmt: skip
    sheet.check(
        f"{name}.widest",
        msg("Face width of {gear}, over which the load stays even", gear=gear.called),
        work(gears.width, gear.face_width), gears.WIDEST * gear.module,
        source=msg("{sularso}: at most {widest} modules", sularso=SULARSO, widest=gears.WIDEST),
        advice="Use a larger gear.module, or a smaller gear.face_width.",
    )  # fmt: skip
    for wheel in (stage.pinion, gear):
        sheet.check(
            f"{wheel.name}.rim", msg("Rim of {wheel}, over its keyway", wheel=wheel.called),
            work(gears.rim_thickness, wheel.root_diameter, wheel.keyway_corner),
            THINNEST_RIM * wheel.module, at_least=True,
            source="After ISO 6336-3: 1.2 tooth heights (recalled, not checked)",
            advice="Use a larger gear.module or more teeth.",
        )  # fmt: skip
    if following:
        terms = (stage.meshing.centres, following.gear.tip_diameter, stage.obstacle)
        sheet.check(
            f"{following.gear.name}.clearance",
            msg("Room for {gear}", gear=following.gear.called), work(gears.clearance, *terms),
            GAP, at_least=True, source="A running gap",
            advice="Leave gear.module out, or use a larger one.",
        )  # fmt: skip


def check_pinion_shaft(sheet: Sheet, pinion: str, key: Key, given: ShaftTable) -> None:
    """Under its key, from the torque alone."""
    factors, what = (given.shock_factor, given.bending_factor), msg(key.what)
    sheet.check(
        f"{pinion}.shaft_torsion", msg("The {what}'s shaft in torsion", what=what),
        work(shafts.torsion_stress, key.design_torque, key.shaft, *factors),
        allowable_shear(given), advice=_STRONGER,
    )  # fmt: skip
    if key.peak_torque:
        force = keys.force_on_key(key.peak_torque, key.shaft, 1)
        pressure = keys.flank_pressure(force, key.length, key.section.shaft_depth)
        terms = (key.peak_torque, key.shaft, *shaft_bending.KEYWAY_FACTORS, pressure)
        hold(
            sheet, f"{pinion}.shaft_peak_torsion",
            msg("The {what}'s shaft, at the largest factored torque", what=what),
            work(shaft_bending.peak_stress, 0.0, 0.0, *terms), given.material, _STRONGER,
        )  # fmt: skip


def check_stage(sheet: Sheet, stage: Stage, hardness: float, following: Stage | None) -> None:
    """All but the key of the first gear, which is its shaft's."""
    for wheel in (stage.gear, stage.pinion):
        of, size = wheel.called, (wheel.module, wheel.teeth, wheel.shift)
        for id, title, working in (
            ("pitch", msg("Pitch diameter of {of}", of=of), work(gears.pitch_diameter, *size[:2])),
            ("tip", msg("Tip diameter of {of}", of=of), work(gears.tip_diameter, *size)),
            ("root", msg("Root diameter of {of}", of=of), work(gears.root_diameter, *size)),
        ):
            sheet.value(f"{wheel.name}.{id}_diameter", title, working)
        sheet.state(f"{wheel.name}.bore", msg("Bore of {of}", of=of), wheel.bore, LENGTH, "sized")
    name, centres = stage.gear.name, stage.meshing.centres
    sheet.state(f"{name}.centre_distance", "Centre distance", centres, LENGTH, "computed")
    if name != "gear":
        sheet.state(f"{name}.module", "Module", stage.gear.module, LENGTH, "sized")
        sheet.state(f"{name}.face_width", "Face width", stage.gear.face_width, LENGTH, "sized")
        sheet.state(f"{name}.teeth", "Teeth on the gear", stage.gear.teeth, RATIO, "sized")
        check_key(sheet, stage.gear.key)
    check_form(sheet, stage)
    check_teeth(sheet, stage, hardness)
    check_proportions(sheet, stage, following)
    check_key(sheet, stage.pinion.key)
