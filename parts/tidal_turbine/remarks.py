"""What the reader of a turbine's report must know beside its numbers."""

from ...core.elements import shafts
from ...core.formulas import figure
from ...core.rotor import darrieus
from ...core.sheet import Sheet
from ...core.units import in_unit
from ..clutch.embedded import largest_torques
from ..components.shaft import sizing as shaft_sizing
from .check_power import newton_metres
from .check_rotor import check_rotor
from .dimensions import MOUNT, Turbine
from .duty import GUST, OVERLOAD
from .shafting import SHAFT_DRAG, frequency, gives_way

_NOT_CHECKED = (
    "Fatigue in sea water, which has no endless life. The limits are those in air, so they hold "
    "only under a sound coating or cathodic protection. Inspect the welds and the shaft.",
    "Corrosion, fouling, cavitation, waves, floating debris, and the gain in load where the rotor "
    "fills much of its channel.",
    "Whether the rotor starts by itself, and whether it gives the power that the file says.",
    "Flutter, and the vibration of the blades and arms on their own.",
    "The hubs have hand checks and no study. The collars' grip on the shaft is not checked.",
    "The gearbox, the generator, the platform, the lifting gear and the bearings' housings, which "
    "are not drawn. Nothing here stops a rotor that has run away: lift it out, or fit a brake.",
)


def write_remarks(sheet: Sheet, t: Turbine) -> None:
    sheet.warnings[:0] = _warnings(t)  # the gravest first
    sheet.assumptions += [*_assumptions(t), *shaft_sizing.assumptions(t.shaft)]
    sheet.not_checked += [*_NOT_CHECKED, *shaft_sizing.NOT_CHECKED]


def _warnings(t: Turbine) -> list[str]:
    duty, release, said = t.rotor.duty, t.rotor.loading.release_torque, []
    peak, high = largest_torques(t.clutch)
    if release > duty.limit:
        said.append(
            f"The clutch does not protect the generator. It releases at {newton_metres(release)}, "
            f"and through a ratio of {duty.ratio:.3g} the generator's "
            f"{newton_metres(duty.generator_torque)} is only {newton_metres(duty.limit)} at the "
            "rotor."
        )
    elif max(peak, high) > duty.limit:
        said.append(
            f"The clutch is set within the generator's {newton_metres(duty.limit)} at the rotor, "
            f"but passes {newton_metres(peak)} for a moment as it lets go, and would hold "
            f"{newton_metres(high)} at its highest friction. Set it on a torque test, and keep it "
            "greased."
        )
    if gives_way(t.shaft):
        shear = shafts.torsion_stress(duty.torque, t.shaft.diameter, 1, 1)
        said.append(
            f"The {t.shaft.diameter:g} mm shaft is too thin, and would yield. It carries "
            f"{shear:.0f} MPa of shear before any bending from the current. The blades, arms and "
            "hubs are checked as if it did not bend, so check them again on a sound shaft."
        )
    free = t.rotor.loading.top_speed
    if darrieus.blade_passing(duty.given.rotor.blades, free) > frequency(t.shaft).result:
        said.append(
            f"Once the clutch lets go the rotor may reach {figure(in_unit(free, 'rpm'))} rpm, and "
            "its blades then pass at the shaft's frequency on the way. Stop it at once."
        )
    check_rotor(cage := Sheet(), t.rotor)
    if failed := [check.id for check in cage.checks if check.verdict != "pass"]:
        said.append(
            "No blades, arms and hubs that keep what the file gives pass on this shaft. These fail "
            f"{', '.join(failed)}. A smaller rotor.diameter or rotor.height helps most."
        )
    return said


def _assumptions(t: Turbine) -> tuple[str, ...]:
    given = t.rotor.duty.given
    source = (
        "Speed and power are interpolated in a straight line between the rows of the table."
        if given.performance
        else "Speed and power follow from rotor.tip_speed_ratio and rotor.power_coefficient, which "
        "must allow for the arms' drag."
    )
    defaults = [
        *([] if given.water.max_speed else [f"water.max_speed = {GUST} x water.speed"]),
        *([] if given.generator.torque else [f"generator.torque = {OVERLOAD} x its rated torque"]),
        *(
            f"{name}.{key} = {getattr(getattr(given, name), key).name}"
            for name, key in (("rotor", "material"), ("blade", "section"), ("bolt", "grade"))
            if key not in getattr(given, name).model_fields_set
        ),
    ]
    return (
        source,
        *([f"Left to their defaults: {'; '.join(defaults)}."] if defaults else []),
        "The blades' forces are those of a blade element in a single stream tube, with a normal "
        f"force coefficient of at most {darrieus.LARGEST_NORMAL:g}, even along the blade and at "
        f"its quarter chord. The shaft's drag coefficient is {SHAFT_DRAG}, up to its bearings.",
        "In the case release, the strongest gust meets the rotor at its running speed, and the "
        "clutch passes its largest torque. In runaway the clutch has let go, in that gust. The "
        "load factor is on the water's forces and the torque. Weight is taken in air.",
        f"The blades are solid, with lugs at {MOUNT:.0%} of the chord, joined by full-penetration "
        f"welds. The arms stand {darrieus.OVERHANG:.1%} of the height from the tips, where an even "
        "load does not turn a blade in its joints.",
        "The shaft's bending tilts the hubs against each other and racks the arms. The blades are "
        "taken as rigid in that, and as giving the shaft no help.",
    )
