"""The hand checks of a rotor's blades, their bolts and its hub, each in its worst load case."""

from collections.abc import Callable

from .....core.formulas import highest
from .....core.machine_elements import welds
from .....core.materials import Material
from .....core.messages import msg
from .....core.rotor import load_cases
from .....core.sheet import Sheet, work
from ..cases import blade_loads
from ..checks import (
    BOLT_CATEGORY,
    SMALLER,
    STIFFER,
    WELD_CATEGORY,
    Stress,
    along_span,
    check_stiffness,
    worst,
)
from . import stresses as stress
from .dimensions import SolidRotor

_ROOT = msg("Use a greater blade.thickness or blade.root_chord.")
_BOLTS = msg("Use a larger hub.bolt_diameter, or a wider blade.root_chord.")
_ARM = msg("Use a greater hub.arm_thickness.")
_BOSS = msg("Use a larger hub.diameter or shaft.")


def _checker(sheet: Sheet, rotor: SolidRotor) -> Callable[..., None]:
    def assess(
        id: str,
        title: str,
        stress: Stress[SolidRotor],
        material: Material,
        advice: str,
        share: float = 1.0,
    ) -> None:
        demand, case = worst(rotor, stress)
        title = msg("{title}, {case}", title=msg(title), case=msg(case))
        source = material.allowable_source if share == 1 else "Half the allowable, as a pressure"
        sheet.check(id, title, demand, share * material.allowable, source=source, advice=advice)

    return assess


def check_root(sheet: Sheet, rotor: SolidRotor) -> None:
    """The blade, its bolts and its arm."""
    assess = _checker(sheet, rotor)
    blade, steel, grade = rotor.blade.material, rotor.hub.material, rotor.hub.fixing.grade
    assess("blade.bending", "Blade along its span", along_span, blade, STIFFER)
    assess("blade.hole", "Blade at its outer bolt", stress.blade_hole, blade, _ROOT)
    assess("blade.bearing", "Bolt on the blade's hole", stress.bolt_bearing, blade, _BOLTS)
    assess("blade.clamp_pressure", "Clamp plate on the blade", stress.on_blade, blade, _BOLTS, 0.5)
    check_stiffness(sheet, rotor)
    assess("hub.bolt", "Blade bolt", stress.in_bolt, grade, _BOLTS)
    assess("hub.clamp", "Clamp plate in bending", stress.in_clamp, steel, _BOLTS)
    assess("hub.arm_hole", "Arm at its inner bolt", stress.arm_hole, steel, _ARM)
    assess("hub.arm", "Arm at its weld", stress.arm_root, steel, _ARM)
    ranges = blade_loads(rotor)[0]  # the running case's loads come with every turn
    sheet.check(
        "blade.fatigue", "Range of stress in the running blade",
        highest((along_span(rotor, ranges), stress.blade_hole(rotor, ranges))),
        work(load_cases.fatigue_range, blade.tensile_strength or blade.yield_strength),
        advice=STIFFER,
    )  # fmt: skip
    sheet.check(
        "hub.bolt_fatigue", "Range of stress in a running blade's bolt",
        stress.along_bolt(rotor, ranges), work(welds.endless_range, BOLT_CATEGORY), advice=_BOLTS,
    )  # fmt: skip
    sheet.check(
        "hub.weld_fatigue", "Range of stress in a running arm's weld",
        stress.arm_root(rotor, ranges), work(welds.endless_range, WELD_CATEGORY), advice=_ARM,
    )  # fmt: skip


def check_boss(sheet: Sheet, rotor: SolidRotor) -> None:
    assess, steel = _checker(sheet, rotor), rotor.hub.material
    assess("hub.bore_pressure", "Shaft on the hub's bore", stress.bore_pressure, steel, _BOSS, 0.5)
    assess("hub.boss", "Boss at its bore", stress.in_boss, steel, _BOSS)
    if rotor.hub.web:
        assess("hub.web", "Web at the boss", stress.in_web, steel, SMALLER)
    assess("hub.wall", "Boss over its keyway", stress.in_wall, steel, _BOSS)
