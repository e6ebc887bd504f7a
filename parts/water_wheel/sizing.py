"""The hand calculation of the whole plant, from the water to the sockets."""

from collections.abc import Mapping

from ...core.sheet import Sheet
from ...core.strength import check_weldable
from ..machine import Sizing
from .check_drive import check_drive
from .check_electrics import check_electrics
from .check_frame import check_frame, rail_loads
from .check_hull import check_hull
from .check_raft import check_mooring, check_raft
from .check_wheel import check_wheel
from .dimensions import Plant
from .duty import read_duty
from .inputs import Inputs
from .masses import items
from .remarks import write_remarks
from .search import search
from .stated import state_dimensions, state_hydraulics


def size(given: Inputs, reserves: Mapping[str, float]) -> Sizing[Plant]:
    plant, sheet = search(read_duty(given), reserves), Sheet()
    state_dimensions(sheet, plant)
    state_hydraulics(sheet, plant.drive.duty)
    check_wheel(sheet, plant.drive.wheel, plant.hub_weld)
    check_drive(sheet, plant.drive)
    check_frame(sheet, plant.frame, rail_loads(plant.drive))
    check_weldable(sheet, "wheel.carbon", "wheel.material", given.wheel.material)
    check_weldable(sheet, "frame.carbon", "frame.material", given.frame.material)
    check_electrics(sheet, plant.drive, plant.electrics)
    if plant.raft:
        check_raft(sheet, plant.raft)
        check_hull(sheet, plant.raft)
        check_mooring(sheet, plant.raft, plant.line_strength)
    write_remarks(sheet, plant)
    return Sizing.of(plant, sheet, items(plant))
