"""What the file asks of a guyed pole, vetted."""

from collections.abc import Iterator

from ....core.errors import InputError
from ....core.machine_elements import bolts
from ....core.machine_elements.bolts import BoltCircle
from ....core.machine_elements.pipes import SCHEDULE_80
from ....core.machine_elements.rigging import ROPES
from ....core.machine_elements.series import round_down
from ..head import Head
from ..inputs import TowerTable
from .mast import LEAST_OVERHANG, NECK_WELD, Duty, nut_room

_LOWEST_GUYS = 800.0
_FLANGE_RIM = 50.0
_PIPE_TO_BLADE = 0.07  # the radius of a usual pole, over the depth of the blades' tips


def duty_under(given: TowerTable, head: Head, prefix: str) -> Duty:
    duty = Duty(given, head, prefix, head.fixing or _usual_fixing(head.seat_diameter))
    for key, problem in _faults(duty):
        raise InputError(problem, prefix + key)
    return duty


def reach(given: TowerTable, seat_diameter: float, depth: float) -> float:
    """The radius that the pole may fill `depth` under its top, with a flange, on a usual pipe."""
    pipe = given.pole.pipe.outside / 2 if given.pole.pipe else _PIPE_TO_BLADE * max(depth, 0) + 15
    return max(seat_diameter / 2, pipe + _FLANGE_RIM)


def _usual_fixing(seat: float) -> BoltCircle:
    (bolt,) = bolts.choices(8 if seat < 130 else 10 if seat < 180 else 12 if seat < 260 else 16, "")
    return BoltCircle(bolt, 4 if seat < 130 else 8, round_down(seat - 2.4 * bolt.clearance_hole, 5))


def _faults(duty: Duty) -> Iterator[tuple[str, str]]:
    given, steel, fixing = duty.given, duty.steel, duty.fixing
    if not steel.is_steel or steel.yield_strength > 460:
        yield "material", f'the pole is welded from mild steel, not {steel.name}; write "ST-37"'
    if steel.tensile_strength is None:
        yield "material", 'the welds need it; add tensile_strength = "... MPa"'
    if duty.head.mount != "plate":
        yield "head.mount", 'a pole ends in a flange; write "plate", or leave this key out'
    if given.pole.pipe and given.pole.schedule:
        yield "pole.schedule", "pole.pipe already gives the wall; leave one of the two out"
    if given.guy.diameter and all(rope.diameter != given.guy.diameter for rope in ROPES):
        yield "guy.diameter", f"write one of: {', '.join(f'{r.diameter:g}' for r in ROPES)} mm"
    if duty.top_level > (highest := given.height - LEAST_OVERHANG):
        yield (
            "guy.height",
            f"the top flange needs room above the guys; write {highest:g} mm or less",
        )
    if duty.top_level < _LOWEST_GUYS:
        least = given.height + _LOWEST_GUYS - duty.top_level
        yield "height", f"there is no room for guys under the blades; write {least:g} mm or more"
    if fixing.diameter - 2 * nut_room(fixing.bolt, NECK_WELD) < SCHEDULE_80[0].outside:
        key = "type" if duty.prefix else "head.seat_diameter"
        yield key, "no pipe fits between the bolts of so small a seat; it needs 70 mm or more"
