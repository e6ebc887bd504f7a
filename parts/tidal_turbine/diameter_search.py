"""The largest rotor that the generator and the clutch can take."""

from ...core.machine_elements.series import round_down
from ...core.rotor import power
from . import mechanics
from .duty import Duty, diameters, duty_at
from .loading import held_torque, running_turn, setting_for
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
    if power.delivered_power(given.gearbox.efficiency, duty.power) > given.generator.power:
        return False
    # The margin first, since the peak in a turn takes far longer to find.
    if not _fits(duty, mechanics.with_margin(given.generator.margin, duty.torque)):
        return False
    running = running_turn(duty, given.blade.chord or duty.suited_chord)
    return _fits(duty, held_torque(duty, running))


def _fits(duty: Duty, held: float) -> bool:
    """The clutch's whole band lies between `held` and the generator's limit."""
    needed, given = setting_for(duty, held), duty.given.clutch.torque
    # A given setting that is too high fails, and a rotor is not made smaller for it.
    return needed <= (given or needed) and duty.band.top(needed).result <= duty.limit
