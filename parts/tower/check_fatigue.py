"""The frame's fatigue under a rotor: as it runs, and where its blades pass in step with a mode."""

import math
from dataclasses import replace

from ...core.formulas import Working, highest
from ...core.machine_elements import welds
from ...core.machine_elements.frames import Response
from ...core.messages import msg
from ...core.sheet import Sheet, work
from ...core.units import in_unit
from . import mechanics
from .check_members import stresses, worst_stress
from .head import Rotor
from .loading import Loaded, pushed, resonating
from .shaking import resonant_speeds

FATIGUE_CATEGORY = 36.0  # MPa: the lowest of EN 1993-1-9, for a fillet weld that carries the load
_SWAYS = 2  # modes, one each way


def check_fatigue(sheet: Sheet, tower: Loaded) -> dict[str, float]:
    """Gives the utilisation in resonance of the "leg" and the "brace" that are shaken hardest."""
    rotor, prefix = tower.duty.head.rotor, tower.duty.prefix
    if rotor is None:
        return {}
    limit = work(welds.endless_range, FATIGUE_CATEGORY)
    advice = msg("Use a wider {prefix}base_width, a larger {prefix}profile or a lower "
                 "{prefix}height.", prefix=prefix)  # fmt: skip
    if rotor.thrust_range:
        running = highest(_greatest(tower, pushed(tower, rotor.thrust_range)).values())
        title = "Range of stress under the running rotor's thrust"
        sheet.check(f"{prefix}fatigue", title, running, limit, advice=advice)
    if not rotor.thrust:
        return {}
    speeds = resonant_speeds(rotor, tower.frequencies)
    # The two sways lie so close that together they answer a force from any side.
    sway = speeds[:_SWAYS][-1] if speeds else rotor.fastest
    tuning = 1.0 if speeds else rotor.blades * sway / (math.tau * tower.frequencies[0])
    force = sheet.value(
        f"{prefix}resonance.force",
        msg("Range of the force that sways the tower at {sway:.0f} rpm", sway=in_unit(sway, "rpm")),
        _force(rotor, sway, tuning),
    )
    found = [(_greatest(tower, pushed(tower, force)), sway)]
    if speeds:
        shaken = resonating(tower, [_force(rotor, speed, 1.0).result for speed in speeds])
        for sections, speed in zip(shaken.sections, speeds, strict=True):
            found.append((_greatest(tower, replace(shaken, sections=sections[None])), speed))
    stress, speed = max(
        ((highest(groups.values()), speed) for groups, speed in found),
        key=lambda pair: pair[0].result,
    )
    sheet.check(
        f"{prefix}resonance",
        msg("Range of stress while the blades sway the tower at {speed:.0f} rpm",
            speed=in_unit(speed, "rpm")),
        stress, limit,
        advice=msg("{advice} Or hold the rotor under that speed.", advice=msg(advice)),
    )  # fmt: skip
    return {
        group: max(groups[group].result for groups, _ in found) / limit.result
        for group in found[0][0]
    }


def _force(rotor: Rotor, speed: float, tuning: float) -> Working:
    thrust = rotor.thrust * (speed / rotor.fastest) ** 2
    return work(mechanics.resonant_force, thrust, rotor.blades, tuning)


def _greatest(tower: Loaded, response: Response) -> dict[str, Working]:
    shaken = replace(tower, response=response)
    groups = {"leg": stresses(shaken, True), "brace": stresses(shaken, False)}
    return {name: worst_stress(found)[0] for name, found in groups.items() if len(found.bars)}
