"""From the vanes outwards: the drive, then what it stands or floats on, then the electrics."""

from collections.abc import Mapping
from dataclasses import replace

from ...core.choosing import first_passing
from ...core.machine_elements.tubes import TUBES, Tube
from ...core.sheet import Sheet
from .check_frame import check_frame, rail_loads
from .dimensions import Plant
from .drive import Drive
from .drive_search import size_drive
from .duty import Duty
from .frame import Frame, on_ground
from .masses import carried, together
from .raft import Raft
from .raft_search import size_raft
from .wheel_search import hub_weld, size_vanes

_USUAL_RAIL = 80.0


def search(duty: Duty, reserves: Mapping[str, float]) -> Plant:
    vanes, profile = size_vanes(duty, reserves.get(duty.vane, 1.0)), duty.given.frame.profile
    rail = max(profile.side if profile else 0, _USUAL_RAIL)
    while True:  # the layout leaves room for the rails, so a wider tube means another round
        drive = size_drive(vanes, rail, reserves)
        frame, raft = _stand(drive, [profile] if profile else list(TUBES))
        if frame.tube.side <= rail:
            break
        rail = frame.tube.side
    return Plant(drive, hub_weld(drive.wheel), frame, raft)


def _stand(drive: Drive, tubes: list[Tube]) -> tuple[Frame, Raft | None]:
    loads = rail_loads(drive)

    def check(sheet: Sheet, frame: Frame) -> None:
        check_frame(sheet, frame, loads)

    if drive.duty.type != "undershot":
        return first_passing((on_ground(drive, tube) for tube in tubes), check), None
    load = together(carried(drive).values())
    while True:  # a heavier frame may need larger pontoons, and those a heavier frame
        raft = size_raft(drive, tubes[0], load)
        tube = first_passing((replace(raft.frame, tube=tube) for tube in tubes), check).tube
        if tube == tubes[0]:
            return raft.frame, raft
        tubes = tubes[tubes.index(tube) :]
