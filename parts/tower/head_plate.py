"""The plate on which the head stands."""

import math

from ...core.elements.series import next_size
from ...core.formulas import Working
from ...core.sheet import work
from . import mechanics
from .dimensions import PLATES, Duty


def plate_stress(duty: Duty, thickness: float) -> Working:
    head = duty.head
    terms = (max(duty.top), head.seat_diameter - head.opening, thickness)
    stresses = (
        work(mechanics.head_plate_stress, abs(force[2]), math.hypot(*moment[:2]), *terms)
        for force, moment in map(head.on_seat, head.loads.values())
    )
    return max(stresses, key=lambda stress: stress.result)


def plate_thickness(duty: Duty, reserve: float) -> float:
    given = duty.given
    if duty.head.mount != "plate":
        return 0.0
    needed = math.sqrt(reserve * plate_stress(duty, 1.0).result / given.material.allowable)
    # A thin plate would let the head rock, and be warped by its welds.
    return given.plate.thickness or next_size(max(needed, max(duty.top) / 30), PLATES)
