"""The hand calculation of the whole plant, from the water to the sockets."""

from collections.abc import Mapping

from ...core.sheet import Sheet
from ...core.strength import check_weldable
from ..machine import Sizing
from .check_drive import check_drive
from .check_frame import check_frame, rail_loads
from .check_hull import check_hull
from .check_raft import check_mooring, check_raft
from .check_wheel import check_wheel
from .dimensions import Plant
from .electrics import check_electrics
from .inputs import Inputs
from .remarks import write_remarks
from .search import search
from .values import state_values
from .wheel_types import read_duty


def size(given: Inputs, reserves: Mapping[str, float]) -> Sizing[Plant]:
    plant, sheet = search(read_duty(given), reserves), Sheet()
    bought = Sheet()
    sized = check_electrics(bought, plant.drive)
    if plant.raft:
        check_raft(bought, plant.raft)
        check_hull(bought, plant.raft)
        sized["mooring.strength"] = check_mooring(bought, plant.raft)
    state_values(sheet, plant, sized)
    check_wheel(sheet, plant.drive.wheel, plant.hub_weld)
    check_drive(sheet, plant.drive)
    check_frame(sheet, plant.frame, rail_loads(plant.drive))
    check_weldable(sheet, "wheel.carbon", "wheel.material", given.wheel.material)
    check_weldable(sheet, "frame.carbon", "frame.material", given.frame.material)
    sheet.include(bought)
    write_remarks(sheet, plant)
    return Sizing.of(plant, sheet, plant.items)
