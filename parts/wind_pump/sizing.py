"""The hand calculation of a wind pump: the machine that is built, and then its motion."""

from ...core.sheet import Sheet
from ...core.sizing.driver import Driver
from ...core.strength import check_weldable
from ..components.rotor.tail import check_tail
from ..components.shaft.sizing import check_shaft
from ..machine import Sizing
from ..tower.embedded import write_tower
from .check_head import check_frame
from .check_motion import check_motion
from .check_output import check_output
from .check_pump import check_room
from .check_rotor import check_free_rotor
from .dimensions import WindPump
from .duty import Duty, read_duty
from .inputs import Inputs
from .masses import items
from .remarks import write_remarks
from .search import search
from .stated import state_dimensions


def size(given: Inputs, reserves: Driver) -> Sizing[WindPump]:
    (pump, of_machine), sheet = _machine(read_duty(given), reserves), Sheet()
    state_dimensions(sheet, given, pump)
    check_motion(sheet, pump, given.crank)
    sheet.include(of_machine)
    return Sizing.of(pump, sheet, items(pump))


def _machine(duty: Duty, reserves: Driver) -> tuple[WindPump, Sheet]:
    """All that does not depend on the crank's given motion, which a sweep may vary."""
    pump, sheet = search(duty, reserves), Sheet()
    check_output(sheet, pump.balance)
    check_free_rotor(sheet, pump.rotor)
    check_shaft(sheet, pump.shaft)
    check_weldable(sheet, "crank.carbon", "crank.material", pump.links.crank.material)
    check_frame(sheet, pump.rotor, pump.shaft, pump.links, pump.frame)
    check_tail(sheet, pump.rotor, pump.frame.tail)
    check_room(sheet, pump.links, pump.tower)
    write_remarks(sheet, pump)
    write_tower(sheet, pump.tower)
    return pump, sheet
