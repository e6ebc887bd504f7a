"""The hand checks of the frame as a whole: stiffness, room for the blades, and its top."""

import math

import numpy as np

from ...core.formulas import Working, highest
from ...core.machine_elements.angles import Profile
from ...core.messages import msg
from ...core.sheet import Sheet, work
from ...core.strength import hold
from . import mechanics
from .dimensions import PLATE_RIM, Duty, Lattice, Outline
from .loading import Loaded, worst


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


def _room(duty: Duty, outline: Outline, brace: Profile) -> tuple[Working, float] | None:
    """What the tower takes at the level of the lowest blade tip, and what the blades leave it."""
    sweep = duty.head.sweep
    if sweep is None or sweep.radius + sweep.clearance <= sweep.hub_height:
        return None
    z = min(duty.summit, duty.given.height + sweep.hub_height - sweep.radius)
    width, depth = outline.width(z, 0), outline.width(z, 1)
    taken = work(mechanics.corner_radius, width, depth, max(brace.width, PLATE_RIM))
    return taken, sweep.overhang - sweep.clearance


def clears_blades(duty: Duty, outline: Outline, brace: Profile) -> bool:
    room = _room(duty, outline, brace)
    return room is None or room[0].result <= room[1]


def check_clearance(sheet: Sheet, duty: Duty, lattice: Lattice) -> None:
    if room := _room(duty, lattice.outline, lattice.brace):
        sheet.check(
            "blade_clearance", "The tower's corner, within the blades' reach", *room,
            source="The rotor's overhang, less the clearance that its blades need",
            advice=msg("Give the rotor more overhang, or use a narrower {prefix}top_width and "
                       "{prefix}base_width.", prefix=duty.prefix),
        )  # fmt: skip


def check_plate(sheet: Sheet, duty: Duty) -> None:
    if duty.plate:
        terms = (max(duty.top), duty.head.seat_diameter - duty.head.opening, duty.plate)
        stress = highest(
            work(mechanics.head_plate_stress, abs(force[2]), math.hypot(*moment[:2]), *terms)
            for force, moment in duty.head.seat_loads
        )
        hold(
            sheet, "plate.bending", "Bending of the head plate", stress, duty.given.material,
            msg("Use a greater {prefix}plate.thickness.", prefix=duty.prefix),
        )  # fmt: skip
