"""The hand calculation of a turbine, and of its tower."""

from collections.abc import Mapping

from ...core.sheet import Sheet
from ..components.gears.drive import check_drive
from ..components.rotor.sheet import write_rotor
from ..machine import Sizing
from ..tower.embedded import write_tower
from .check_nacelle import check_nacelle
from .check_output import check_output
from .dimensions import Turbine
from .duty import read_duty
from .inputs import Inputs
from .masses import items
from .remarks import write_remarks
from .search import search
from .stated import state_dimensions


def size(given: Inputs, reserves: Mapping[str, float]) -> Sizing[Turbine]:
    turbine, sheet = search(read_duty(given), reserves), Sheet()
    write_rotor(sheet, turbine.rotor)
    state_dimensions(sheet, turbine)
    check_output(sheet, turbine)
    check_drive(sheet, turbine.drive)
    check_nacelle(sheet, turbine.rotor, turbine.drive, turbine.nacelle)
    write_remarks(sheet, turbine)
    if turbine.tower:
        write_tower(sheet, turbine.tower)
    return Sizing.of(turbine, sheet, items(turbine))
