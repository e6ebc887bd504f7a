"""The frame's fatigue under a rotor: as it runs, and where its blades pass in step with a mode."""

import math

from ...core.arrays import Floats
from ...core.formulas import Working, highest
from ...core.machine_elements import welds
from ...core.messages import msg
from ...core.sheet import Sheet, work
from ...core.units import in_unit
from . import mechanics
from .check_members import stresses, worst_stress
from .head import Excitation
from .loading import Loaded

# Of the lowest category in EN 1993-1-9, 36 MPa: a fillet weld that carries the load.
ENDURANCE = work(welds.endless_range, 36.0)
_SWAYS = 2  # modes, one each way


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
        found += zip(
            (_greatest(tower, mode[None]) for mode in shaken.sections), speeds, strict=True
        )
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
