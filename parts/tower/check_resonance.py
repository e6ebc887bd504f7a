"""The frame's fatigue at a speed at which the passing blades shake it in step with its sway."""

from dataclasses import replace

import numpy as np

from ...core.elements import welds
from ...core.sheet import Sheet, work
from ...core.units import in_unit
from . import mechanics
from .check_members import stresses, worst_stress
from .loading import Loaded, pushed
from .shaking import resonant_speeds

FATIGUE_CATEGORY = 36.0  # MPa: the lowest of EN 1993-1-9, for a fillet weld that carries the load
_SWAYS = 2  # modes, one each way


def check_resonance(sheet: Sheet, tower: Loaded) -> None:
    rotor, prefix = tower.duty.head.rotor, tower.duty.prefix
    if not (rotor and rotor.thrust):
        return
    if not (speeds := resonant_speeds(rotor, tower.frequencies[:_SWAYS])):
        return
    thrust, rpm = rotor.thrust * (speeds[-1] / rotor.fastest) ** 2, in_unit(speeds[-1], "rpm")
    force = sheet.value(
        f"{prefix}resonance.force", f"Range of the force that sways the tower at {rpm:.0f} rpm",
        work(mechanics.resonant_force, thrust, rotor.blades),
    )  # fmt: skip
    shaken = replace(tower, response=pushed(tower, force))
    groups = [found for legs in (True, False) if len((found := stresses(shaken, legs)).bars)]
    sheet.check(
        f"{prefix}resonance", f"Range of stress while the blades sway the tower at {rpm:.0f} rpm",
        worst_stress(max(groups, key=lambda found: np.max(found.combined)))[0],
        work(welds.endless_range, FATIGUE_CATEGORY),
        advice=f"Use a wider {prefix}base_width, a larger {prefix}profile or a lower "
        f"{prefix}height, or hold rotor.max_speed under that speed.",
    )  # fmt: skip
