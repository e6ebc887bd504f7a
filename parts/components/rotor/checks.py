"""The hand checks of a rotor's blades, their bolts and its hub, each in its worst load case."""

import math
from collections.abc import Callable

from ....core.checks import Check
from ....core.formulas import Working, highest
from ....core.machine_elements import welds
from ....core.materials import Material
from ....core.messages import msg
from ....core.rotor import load_cases
from ....core.rotor.cantilever import about_chord
from ....core.sheet import Sheet, work
from ....core.units import FREQUENCY, in_unit
from . import stresses as stress
from .cases import BladeLoad, blade_loads
from .dimensions import Rotor
from .inputs import BladeTable

Stress = Callable[[Rotor, BladeLoad], Working]
LARGEST_SLOPE = 0.2  # rad, the same as in a study
_DEFLECTION_SHARE = 0.1  # of the radius
_SEPARATION = 1.1
FREQUENCY_SOURCE = msg("10 % above the rotor's highest speed, the margin that WISDEM uses")
_BOLT_CATEGORY, _WELD_CATEGORY = 50.0, 71.0  # MPa, of a thread and of a full-penetration tee
_STIFFER = msg("Use a greater blade.thickness or blade.root_chord, or a thicker blade.section.")
_ROOT = msg("Use a greater blade.thickness or blade.root_chord.")
_BOLTS = msg("Use a larger hub.bolt_diameter, or a wider blade.root_chord.")
_ARM = msg("Use a greater hub.arm_thickness.")
_BOSS = msg("Use a larger hub.diameter or shaft.")
SMALLER = msg("Take a smaller rotor.")


def worst(rotor: Rotor, stress: Stress) -> tuple[Working, str]:
    """With the name of its case."""
    found = ((stress(rotor, load), load.case.name) for load in blade_loads(rotor))
    return max(found, key=lambda pair: pair[0].result)


def _checker(sheet: Sheet, rotor: Rotor) -> Callable[..., None]:
    def assess(
        id: str, title: str, stress: Stress, material: Material, advice: str, share: float = 1.0
    ) -> None:
        demand, case = worst(rotor, stress)
        title = msg("{title}, {case}", title=msg(title), case=msg(case))
        source = material.allowable_source if share == 1 else "Half the allowable, as a pressure"
        sheet.check(id, title, demand, share * material.allowable, source=source, advice=advice)

    return assess


def check_root(sheet: Sheet, rotor: Rotor) -> None:
    """The blade, its bolts and its arm."""
    assess = _checker(sheet, rotor)
    blade, steel, grade = rotor.blade.material, rotor.hub.material, rotor.hub.fixing.grade
    assess("blade.bending", "Blade along its span", stress.along_span, blade, _STIFFER)
    assess("blade.hole", "Blade at its outer bolt", stress.blade_hole, blade, _ROOT)
    assess("blade.bearing", "Bolt on the blade's hole", stress.bolt_bearing, blade, _BOLTS)
    assess("blade.clamp_pressure", "Clamp plate on the blade", stress.on_blade, blade, _BOLTS, 0.5)
    _stiffness(sheet, rotor)
    assess("hub.bolt", "Blade bolt", stress.in_bolt, grade, _BOLTS)
    assess("hub.clamp", "Clamp plate in bending", stress.in_clamp, steel, _BOLTS)
    assess("hub.arm_hole", "Arm at its inner bolt", stress.arm_hole, steel, _ARM)
    assess("hub.arm", "Arm at its weld", stress.arm_root, steel, _ARM)
    ranges = blade_loads(rotor)[0]  # the running case's loads come with every turn
    sheet.check(
        "blade.fatigue", "Range of stress in the running blade",
        highest((stress.along_span(rotor, ranges), stress.blade_hole(rotor, ranges))),
        work(load_cases.fatigue_range, blade.tensile_strength or blade.yield_strength),
        advice=_STIFFER,
    )  # fmt: skip
    sheet.check(
        "hub.bolt_fatigue", "Range of stress in a running blade's bolt",
        stress.along_bolt(rotor, ranges), work(welds.endless_range, _BOLT_CATEGORY), advice=_BOLTS,
    )  # fmt: skip
    sheet.check(
        "hub.weld_fatigue", "Range of stress in a running arm's weld",
        stress.arm_root(rotor, ranges), work(welds.endless_range, _WELD_CATEGORY), advice=_ARM,
    )  # fmt: skip


def check_boss(sheet: Sheet, rotor: Rotor) -> None:
    assess, steel = _checker(sheet, rotor), rotor.hub.material
    assess("hub.bore_pressure", "Shaft on the hub's bore", stress.bore_pressure, steel, _BOSS, 0.5)
    assess("hub.boss", "Boss at its bore", stress.in_boss, steel, _BOSS)
    if rotor.hub.web:
        assess("hub.web", "Web at the boss", stress.in_web, steel, SMALLER)
    assess("hub.wall", "Boss over its keyway", stress.in_wall, steel, _BOSS)


def allowed_deflection(given: BladeTable, radius: float) -> float:
    """Of a blade's tip."""
    return given.allowable_deflection or _DEFLECTION_SHARE * radius


def tip_room(deflection: float) -> float:
    """What a tip that bends so far needs before the tower: a strike is an ultimate limit."""
    return load_cases.TO_ULTIMATE * deflection


def bent(rotor: Rotor, load: BladeLoad) -> tuple[float, float]:
    """The tip's deflection and slope, as if the blade were flat and took it all the weak way."""
    blade = rotor.blade
    weakest = max(about_chord(load.flap, load.edge, p)[0] for p in (blade.pitch, blade.root_pitch))
    forces = [weakest * share for share in load.shares]
    return blade.beam.elastic_line(forces, rotor.root_flexibility)[1:]


def _stiffness(sheet: Sheet, rotor: Rotor) -> None:
    lines = [(*bent(rotor, load), load.case.name) for load in blade_loads(rotor)]
    (deflection, _, case), (_, slope, steepest) = max(lines), max(lines, key=lambda line: line[1])
    given, unit = rotor.brief.blade.allowable_deflection, FREQUENCY.shown
    sheet.checks += [
        Check(
            "blade.deflection", msg("Deflection of the blade's tip, {case}", case=msg(case)),
            deflection, allowed_deflection(rotor.brief.blade, rotor.blade.radius), "mm",
            "Given in the design file" if given else "A tenth of the radius", _STIFFER,
        ),
        Check(
            "blade.slope", msg("Slope of the blade's tip, {steepest}", steepest=msg(steepest)),
            in_unit(slope, "deg"), in_unit(LARGEST_SLOPE, "deg"), "deg", "The end of linear theory",
            _STIFFER,
        ),
        Check(
            "blade.frequency", "The blade's first frequency at rest", rotor.frequency,
            least_frequency(rotor), unit, FREQUENCY_SOURCE,
            msg("{stiffer} Or hold the rotor to a lower rotor.max_speed.", stiffer=_STIFFER),
            at_least=True,
        ),
    ]  # fmt: skip


def least_frequency(rotor: Rotor) -> float:
    return _SEPARATION * rotor.duty.max_speed / (2 * math.pi)
