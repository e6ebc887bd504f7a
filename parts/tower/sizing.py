"""The hand calculation of a tower.

What needs numpy is imported late: a turbine imports this package even where it has no tower.
"""

from collections.abc import Mapping

from ...core.sheet import Sheet
from ...core.strength import check_weldable
from ..components.rotor.site import load_factor_warnings
from ..machine import Sizing
from .dimensions import Tower
from .duty import read_duty
from .inputs import Inputs
from .masses import items
from .stated import state_dimensions, state_winds


def size(given: Inputs, reserves: Mapping[str, float]) -> Sizing[Tower]:
    from .search import search

    tower, sheet = search(read_duty(given), reserves), Sheet()
    write_tower(sheet, tower)
    state_winds(sheet, given)
    sheet.warnings += load_factor_warnings(given.site.load_factor)
    return Sizing.of(tower, sheet, items(tower))


def write_tower(sheet: Sheet, tower: Tower) -> None:
    from ...system.blas_threads import one_blas_thread
    from .check_fatigue import check_fatigue
    from .check_foundation import check_feet, check_footing
    from .check_members import check_members
    from .check_welds import check_brace_welds
    from .check_whole import check_clearance, check_plate, check_stiffness
    from .loading import loaded
    from .remarks import write_remarks
    from .response import state_response

    own = Sheet()  # the remarks speak of the tower's checks alone
    state_dimensions(own, tower)
    with one_blas_thread():
        frame = loaded(tower.duty, tower.lattice)
        state_response(own, frame)
        check_members(own, frame)
        check_brace_welds(own, frame)
        check_stiffness(own, frame)
        check_fatigue(own, frame)
        check_clearance(own, tower.duty, tower.lattice)
        check_plate(own, tower.duty)
        check_feet(own, frame, tower.foot)
        check_footing(own, frame, tower.foot, tower.footing)
    prefix = tower.duty.prefix
    check_weldable(own, f"{prefix}frame.carbon", f"{prefix}material", tower.duty.given.material)
    write_remarks(own, tower)
    sheet.include(own)
