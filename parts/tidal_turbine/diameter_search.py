"""The largest rotor that the generator and the clutch can take."""

from ...core.elements.series import round_down
from ...core.rotor import power
from . import mechanics
from .duty import Duty, diameters, duty_at
from .loading import held_torque, loading
from .performance import vet_point

STEP = 10.0  # mm, of a sized diameter


def largest_allowed(duty: Duty, most: float) -> Duty:
    """No larger than `most`; or else the smallest. A given diameter is kept."""
    given, table = duty.given, duty.table
    if not given.rotor.diameter:
        least, diameter = diameters(given, table)[0], round_down(most, STEP)
        while diameter > least and not _allowed(duty_at(given, table, diameter)):
            diameter -= STEP
        duty = duty_at(given, table, max(diameter, least))
    if table:
        where = f"between its rows, at {table.shown(duty.diameter)}, "
        vet_point(given.water, duty.diameter, duty.speed, duty.power, where, "performance")
    return duty


def _allowed(duty: Duty) -> bool:
    given = duty.given
    most = min(duty.limit, given.clutch.torque or duty.limit)
    if power.delivered_power(given.gearbox.efficiency, duty.power) > given.generator.power:
        return False
    if mechanics.with_margin(given.generator.margin, duty.torque) > most:
        return False
    found = loading(duty, given.blade.chord or duty.suited_chord)
    return held_torque(duty, found.running.turn) <= found.release_torque <= duty.limit or (
        # A given release torque that is above the limit fails, whatever the rotor.
        (given.clutch.torque or 0) > duty.limit >= held_torque(duty, found.running.turn)
    )
