"""The plate on which the head stands."""

import math

from ...core.formulas import Working, highest
from ...core.machine_elements.series import next_size
from ...core.sheet import work
from . import mechanics
from .dimensions import PLATES, Duty

_TURN = 0.0007  # rad, by which a sized plate lets its seat tilt under the factored loads


def plate_stress(duty: Duty, thickness: float) -> Working:
    head = duty.head
    terms = (max(duty.top), head.seat_diameter - head.opening, thickness)
    stresses = (
        work(mechanics.head_plate_stress, abs(force[2]), math.hypot(*moment[:2]), *terms)
        for force, moment in map(head.on_seat, head.loads.values())
    )
    return highest(stresses)


def plate_thickness(duty: Duty, reserve: float) -> float:
    given, steel = duty.given, duty.given.material
    if duty.head.mount != "plate":
        return 0.0
    strong = math.sqrt(reserve * plate_stress(duty, 1.0).result / steel.allowable)
    tilt = max(math.hypot(*duty.head.on_seat(load)[1][:2]) for load in duty.head.loads.values())
    # As a beam of its whole width. A softer plate lets the head rock, and bends the legs' tops.
    stiff = (tilt * max(duty.top) / min(duty.top) / (steel.youngs_modulus * _TURN)) ** (1 / 3)
    flat = max(duty.top) / 30  # or its welds would warp it
    return given.plate.thickness or next_size(max(strong, stiff, flat), PLATES)
