"""The hand checks of the frame as a whole: stiffness, fatigue, the blades' room, and its top."""

import math

import numpy as np

from ...core.arrays import Floats
from ...core.formulas import Working, highest
from ...core.machine_elements import welds
from ...core.messages import msg
from ...core.sheet import Sheet, work
from ...core.strength import hold
from ...core.units import in_unit
from . import mechanics
from .check_members import stresses, worst_stress
from .dimensions import PLATE_RIM, Duty, Lattice, Outline
from .head import Excitation
from .loading import Loaded, worst

# Of the lowest category in EN 1993-1-9, 36 MPa: a fillet weld that carries the load.
ENDURANCE = work(welds.endless_range, 36.0)
_SWAYS = 2  # modes, one each way


def check_stiffness(sheet: Sheet, tower: Loaded) -> None:
    duty, prefix = tower.duty, tower.duty.prefix
    (case,) = worst(np.linalg.norm(tower.seat_moves, axis=1))
    sheet.check(
        "top.deflection",
        msg("Deflection of the head's seat, {name}", name=tower.name(case)),
        work(mechanics.deflection, *tower.seat_moves[case].tolist()), duty.allowable_deflection,
        source=msg("{prefix}allowable_deflection; a hundredth of the height unless given",
                   prefix=prefix),
        advice=msg("Use a wider {prefix}base_width, a larger {prefix}profile, or bracing.",
                   prefix=prefix),
    )  # fmt: skip
    for band in duty.head.bands:
        gaps = [work(mechanics.separation, f, band.low, band.high) for f in tower.frequencies]
        mode = min(range(len(gaps)), key=lambda n: gaps[n].result)
        sheet.check(
            f"frequency.{band.name}",
            msg("Mode {mode} keeps clear of {title}", mode=mode + 1, title=msg(band.title)),
            gaps[mode], 1.0, at_least=True,
            advice=msg("Change {prefix}base_width or {prefix}height, or keep the rotor from "
                       "running at the speed that excites this mode.", prefix=prefix),
        )  # fmt: skip


def check_fatigue(sheet: Sheet, tower: Loaded) -> None:
    rotor, prefix = tower.duty.head.rotor, tower.duty.prefix
    if rotor is None:
        return
    advice = msg("Use a wider {prefix}base_width, a larger {prefix}profile or a lower "
                 "{prefix}height.", prefix=prefix)  # fmt: skip
    if rotor.thrust_range:
        running = _greatest(tower, tower.pushed(rotor.thrust_range).sections)
        title = "Range of stress under the running rotor's thrust"
        sheet.check("fatigue", title, running, ENDURANCE, advice=advice)
    if not rotor.thrust:
        return
    reached = (frequency for frequency in tower.frequencies if frequency <= rotor.passing)
    speeds = [min(math.tau * frequency / rotor.blades, rotor.fastest) for frequency in reached]
    # The two sways lie so close that together they answer a force from any side.
    sway = speeds[:_SWAYS][-1] if speeds else rotor.fastest
    tuning = 1.0 if speeds else rotor.blades * sway / (math.tau * tower.frequencies[0])
    force = sheet.value(
        "resonance.force",
        msg("Range of the force that sways the tower at {sway:.0f} rpm", sway=in_unit(sway, "rpm")),
        swaying_force(rotor, sway, tuning),
    )
    found = [(_greatest(tower, tower.pushed(force).sections), sway)]
    if speeds:
        shaken = tower.resonating([swaying_force(rotor, speed, 1.0).result for speed in speeds])
        for mode, speed in zip(shaken.sections, speeds, strict=True):
            found.append((_greatest(tower, mode[None]), speed))
    stress, speed = max(found, key=lambda pair: pair[0].result)
    sheet.check(
        "resonance",
        msg("Range of stress while the blades sway the tower at {speed:.0f} rpm",
            speed=in_unit(speed, "rpm")),
        stress, ENDURANCE,
        advice=msg("{advice} Or hold the rotor under that speed.", advice=msg(advice)),
    )  # fmt: skip


def swaying_force(rotor: Excitation, speed: float, tuning: float) -> Working:
    thrust = rotor.thrust * (speed / rotor.fastest) ** 2
    return work(mechanics.resonant_force, thrust, rotor.blades, tuning)


def _greatest(tower: Loaded, sections: Floats) -> Working:
    groups = (stresses(tower, legs, sections) for legs in (True, False))
    return highest(worst_stress(group)[0] for group in groups if len(group.bars))


def _at_blade_tip(duty: Duty, outline: Outline) -> tuple[float, float, float] | None:
    """The tower's sides at the level of the lowest tip, and the radius that the blades leave it."""
    sweep = duty.head.sweep
    if sweep is None or sweep.radius + sweep.clearance <= sweep.hub_height:
        return None
    z = min(duty.summit, duty.given.height + sweep.hub_height - sweep.radius)
    return outline.width(z, 0), outline.width(z, 1), sweep.overhang - sweep.clearance


def widest_clear_brace(duty: Duty, outline: Outline) -> float:
    """The width at which `mechanics.corner_radius` just fills the blades' room; 0 if none does."""
    if not (room := _at_blade_tip(duty, outline)):
        return math.inf
    width, depth, radius = room
    diagonal = math.sqrt(max(8 * max(radius, 0) ** 2 - (width - depth) ** 2, 0))
    return widest if (widest := (diagonal - width - depth) / 4) >= PLATE_RIM else 0.0


def check_clearance(sheet: Sheet, duty: Duty, lattice: Lattice) -> None:
    if room := _at_blade_tip(duty, lattice.outline):
        sheet.check(
            "blade_clearance", "The tower's corner, within the blades' reach",
            work(mechanics.corner_radius, *room[:2], max(lattice.brace.width, PLATE_RIM)), room[2],
            source="The rotor's overhang, less the clearance that its blades need",
            advice=msg("Give the rotor more overhang, or use a narrower {prefix}top_width and "
                       "{prefix}base_width.", prefix=duty.prefix),
        )  # fmt: skip


def check_plate(sheet: Sheet, duty: Duty) -> None:
    if duty.plate:
        # The strip's worst section passes through the opening and two of the bolts' holes.
        holes = sum(diameter for _, diameter in duty.plate_holes[: 2 + bool(duty.head.opening)])
        terms = (max(duty.top), duty.head.seat_diameter - holes, duty.plate)
        stress = highest(
            work(mechanics.head_plate_stress, abs(force[2]), math.hypot(*moment[:2]), *terms)
            for force, moment in duty.head.seat_loads
        )
        hold(
            sheet, "plate.bending", "Bending of the head plate", stress, duty.given.material,
            msg("Use a greater {prefix}plate.thickness.", prefix=duty.prefix),
        )  # fmt: skip
