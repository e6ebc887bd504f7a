"""The hand checks of the sheet blades and their clips, each in its worst load case."""

import math
from collections.abc import Callable, Iterator

from .....core.formulas import Working, highest
from .....core.machine_elements import struts, welds
from .....core.materials import Material
from .....core.messages import msg
from .....core.rotor import cantilever, fixings
from .....core.rotor.cantilever import about_chord
from .....core.rotor.load_cases import TO_ULTIMATE
from .....core.sheet import Sheet, work
from .....core.strength import hold
from .....core.units import GRAVITY
from ..cases import BladeLoad, blade_loads
from ..checks import SMALLER
from . import mechanics
from .blade import CURVE, HALF_ANGLE
from .dimensions import SheetRotor
from .loads import flap_of, spin_of
from .wheel import Clip, weld_leg

BUCKLING_LIMIT = 2.0
# MPa, after EN 1993-1-9 (recalled, not checked): a punched hole, a thread, a tube that is fillet
# welded to a solid, and a tube with a welded attachment.
_HOLE, _THREAD, TUBE_END, ATTACHMENT = 80.0, 50.0, 40.0, 71.0
_THICKER = msg("Use a greater blade.thickness, or more rotor.blades.")
_BOLTS = msg("Use a larger hub.bolt_diameter or blade.thickness.")
Stress = Callable[[SheetRotor, BladeLoad], Working]


def worst(rotor: SheetRotor, stress: Stress) -> tuple[Working, BladeLoad]:
    found = ((stress(rotor, load), load) for load in blade_loads(rotor))
    return max(found, key=lambda pair: pair[0].result)


def titled(title: str, load: BladeLoad) -> str:
    return msg("{title}, {case}", title=title, case=msg(load.case.name))


def hold_worst(
    sheet: Sheet, rotor: SheetRotor, id: str, title: str, stress: Stress, of: Material, advice: str
) -> None:
    demand, load = worst(rotor, stress)
    hold(sheet, id, titled(msg(title), load), demand, of, advice)


def endure(sheet: Sheet, id: str, title: str, range_: Working, category: float) -> None:
    sheet.check(id, title, range_, work(welds.endless_range, category), advice=SMALLER)


def peak_flap(rotor: SheetRotor, load: BladeLoad) -> float:
    """On a blade itself. The wheel's own inertia in yawing does not pass through it."""
    return load.flap if load.case.swings else sum(flap_of(load, rotor.blades))


def _pull(rotor: SheetRotor, load: BladeLoad) -> float:
    """Along a blade, with its weight."""
    spin = spin_of(load, rotor.duty.max_speed)
    return rotor.blade.mass * (rotor.blade.centre * spin**2 + 2 * load.case.factor * GRAVITY)


def along_span(rotor: SheetRotor, load: BladeLoad) -> Working:
    blade, flap, pull = rotor.blade, peak_flap(rotor, load), _pull(rotor, load)
    rows = []
    for piece, share in zip(blade.beam.slices, blade.bending(load.shares), strict=True):
        across, along = about_chord(abs(share) * flap, abs(share) * load.edge, piece.pitch)
        cut = piece.section
        rows.append((pull / 2, cut.area, across, cut.flap_modulus, along, cut.edge_modulus))
    return work(cantilever.section_stress, *max(rows, key=lambda r: cantilever.section_stress(*r)))


def in_sheet(rotor: SheetRotor, load: BladeLoad) -> Working:
    blade, flap, along = rotor.blade, peak_flap(rotor, load), along_span(rotor, load).result
    beyond = 1 - min(clip.saddle for clip in rotor.wheel.clips) / HALF_ANGLE
    pressure, chord = max(
        (
            (about_chord(flap, load.edge, s.pitch)[0] * share / (s.chord * s.length), s.chord)
            for s, share in zip(blade.beam.slices, load.shares, strict=True)
        ),
        key=lambda pair: pair[0] * pair[1] ** 2,
    )
    return work(mechanics.shell_stress, along, pressure, chord, beyond, blade.thickness)


def _on_clips(rotor: SheetRotor, load: BladeLoad) -> Iterator[tuple[Clip, float, float, float]]:
    """Across the blade, along its chord, and round the wheel."""
    flap = peak_flap(rotor, load)
    for clip, share in zip(rotor.wheel.clips, rotor.blade.reactions(load.shares), strict=True):
        share = abs(share)
        yield clip, *about_chord(share * flap, share * load.edge, clip.pitch), share * load.edge


def _on_bolts(rotor: SheetRotor, load: BladeLoad) -> Iterator[tuple[float, float]]:
    """The tension, as if the wind came from behind, and the shear if one clip takes the pull."""
    for clip, normal, along, _ in _on_clips(rotor, load):
        tension = mechanics.bolt_pull(normal, clip.chord, clip.bolt_spacing)
        yield tension, math.hypot(_pull(rotor, load), along) / 2


def _bolt(rotor: SheetRotor, load: BladeLoad) -> Working:
    area = rotor.bolt.stress_area
    return highest(work(fixings.bolt_stress, *on, area) for on in _on_bolts(rotor, load))


def _hole(rotor: SheetRotor, load: BladeLoad) -> Working:
    tension, shear = map(max, zip(*_on_bolts(rotor, load), strict=True))
    bolt, thickness = rotor.bolt, rotor.blade.thickness
    return highest((
        work(fixings.bearing_pressure, shear, bolt.diameter, thickness),
        work(mechanics.punching_stress, tension, bolt.head_diameter, thickness),
    ))  # fmt: skip


def _clip(rotor: SheetRotor, load: BladeLoad) -> Working:
    return highest(
        work(mechanics.clip_stress, normal, sideways, _pull(rotor, load) / 2, clip.span,
             clip.height, clip.width, clip.thickness, clip.bolt.clearance_hole)
        for clip, normal, _, sideways in _on_clips(rotor, load)
    )  # fmt: skip


def clip_weld(rotor: SheetRotor, load: BladeLoad) -> Working:
    ring, pull, found = rotor.wheel.ring, _pull(rotor, load) / 2, []
    for clip, normal, _, sideways in _on_clips(rotor, load):
        group = welds.round_rectangle(0.75 * ring.side, clip.thickness, weld_leg(ring))
        weak, strong = mechanics.foot_moments(sideways, pull, clip.height)
        loads = (pull / 2, sideways, normal, weak, strong, 0.0)
        found.append(group.stresses([TO_ULTIMATE * one for one in loads]))
    return highest(work(welds.resultant_stress, *stresses) for stresses in found)


def check_blade(sheet: Sheet, rotor: SheetRotor) -> None:
    """The sheet, its bolts and its clips."""
    blade, steel, running = rotor.blade, rotor.hub.material, blade_loads(rotor)[0]
    metal, grade = blade.material, rotor.brief.hub.bolt_grade
    hold_worst(sheet, rotor, "blade.shell", msg("Blade on its clips"), in_sheet, metal, _THICKER)
    stress, load = worst(rotor, along_span)
    curve = CURVE * max(blade.planform.chords)
    critical = mechanics.panel_buckling_stress(metal.youngs_modulus, blade.thickness, curve)
    area = blade.beam.slices[0].section.area
    sheet.check(
        "blade.local_buckling", titled(msg("Buckling factor of the blade's edge"), load),
        work(struts.buckling_factor, critical * area, stress.result * area), BUCKLING_LIMIT,
        source="Twice the factored load, as in a study", advice=_THICKER, at_least=True,
    )  # fmt: skip
    hold_worst(sheet, rotor, "blade.hole", msg("Blade at its bolts"), _hole, metal, _BOLTS)
    hold_worst(sheet, rotor, "hub.bolt", msg("Blade bolt"), _bolt, grade, _BOLTS)
    hold_worst(sheet, rotor, "clip.bending", msg("A blade's clip"), _clip, steel, SMALLER)
    # A light alloy's detail categories are lower, about as its stiffness is.
    category = _HOLE * min(metal.youngs_modulus / steel.youngs_modulus, 1)
    for id, title, range_, of in (
        ("blade.fatigue", msg("Range of stress in the running blade"), in_sheet, category),
        ("hub.bolt_fatigue", msg("Range of stress in a running blade's bolt"), _bolt, _THREAD),
        ("clip.fatigue", msg("Range of stress in a running clip"), _clip, ATTACHMENT),
    ):
        endure(sheet, id, title, range_(rotor, running), of)
